/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-query.h"
#include "history/sg-history-filter.h"
#include "history/sg-history.h"

struct _SgHistory
{
  GObject parent_instance;

  char *location;
  char *temporary_folder;
  gboolean writable;
  gint64 token; /* random and not 0: tells this recorder from its twin */

  GMutex lock; /* over all that follows */
  SgDatabase *database;
  gint64 today; /* the day for which chunks have a partition */

  /* What is known to be stored. It is forgotten when a transaction fails. */
  GHashTable *series_rows; /* names → gint64 */
  GHashTable *item_rows;   /* agent → the rows of its model's items */
  GHashTable *clear_items; /* the rows of condition items that last said all is clear */
};

/* Takes the lock and begins a transaction. */
SgDatabase *sg_history_begin (SgHistory *self, SgDatabaseAccess access);

/* Begins a transaction in which chunks can be stored. */
SgDatabase *sg_history_begin_recording (SgHistory *self);

gboolean sg_history_end (SgHistory *self, GError **error);

/* Ends the transaction and returns @answer, or on failure frees it and returns NULL. */
gpointer
sg_history_end_with (SgHistory *self, gpointer answer, GDestroyNotify free_answer, GError **error);
GPtrArray *sg_history_end_with_list (SgHistory *self, GPtrArray *list, GError **error);

/* Runs one statement in a transaction of its own. */
gboolean
sg_history_change (SgHistory *self, const char *sql, const SgSqlValue *values, GError **error);
