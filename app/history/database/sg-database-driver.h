/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"
#include "history/sg-history-error.h"

/* What each kind of database supplies. Failures go to sg_database_fail_because(). */
typedef struct
{
  SgDialect dialect;
  void (*close) (SgDatabase *database);
  void (*adopt) (SgDatabase *database); /* optional */
  void (*begin) (SgDatabase *database, SgDatabaseAccess access);
  void (*roll_back) (SgDatabase *database);
  void (*run_script) (SgDatabase *database, const char *sql);

  /* Returns the driver's cursor, or NULL on failure. Text has its size set, and is valid
   * UTF-8; names arrive as text. */
  gpointer (*query) (SgDatabase *database,
                     const char *sql,
                     const SgSqlValue *values,
                     guint n_values);
  gboolean (*next) (SgDatabase *database, gpointer cursor);
  guint64 (*count_changes) (SgDatabase *database, gpointer cursor);
  /* Leaves @value alone for NULL. */
  void (*read) (gpointer cursor, int column, SgSqlValue *value);
  void (*finish) (gpointer cursor);
} SgDatabaseDriver;

struct _SgDatabase
{
  const SgDatabaseDriver *driver;
  gpointer connection;
  char *name;
  GError *error;
};

#define SG_DATABASE_LOCK_WAIT_MS 5000

/* Words @code for the user; @detail is the database's own message. */
void sg_database_fail_because (SgDatabase *self, SgHistoryError code, const char *detail);

void sg_database_connect_sqlite (SgDatabase *self, const char *path, SgDatabaseAccess access);
void sg_database_connect_postgresql (SgDatabase *self, const char *uri);
