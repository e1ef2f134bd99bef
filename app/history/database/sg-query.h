/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"

/* A statement put together from pieces, each with the values of its own placeholders. */
typedef struct
{
  GString *sql;
  SgSqlValue values[SG_DATABASE_MAX_VALUES + 1];
  guint n_values;
} SgQuery;

SgQuery *sg_query_new (const char *sql);
void sg_query_free (SgQuery *self);

/* @values is nullable. What they point to must last until the query has run. */
void sg_query_add (SgQuery *self, const char *sql, const SgSqlValue *values);

/* Adds "AND @column = @name", unless @name is NULL. */
void sg_query_match (SgQuery *self, const char *column, const char *name);

SgRows *sg_query_run (const SgQuery *self, SgDatabase *database);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgQuery, sg_query_free)
