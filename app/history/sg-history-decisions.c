/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-decisions.h"

#include "history/sg-history-marks.h"
#include "history/sg-history-private.h"

gboolean
sg_history_freeze_limits (SgHistory *self,
                          const char *series_key,
                          const SgFrozenLimits *limits,
                          GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (series_key != NULL, FALSE);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_WRITE);

  sg_database_run (database, "DELETE FROM baselines WHERE series_key = ?",
                   SG_SQL_VALUES (SG_SQL_TEXT (series_key)));
  if (limits != NULL)
    sg_database_run (
        database, "INSERT INTO baselines (series_key, mean, sigma, time) VALUES (?, ?, ?, ?)",
        SG_SQL_VALUES (SG_SQL_TEXT (series_key), SG_SQL_REAL (limits->mean),
                       SG_SQL_REAL (limits->sigma), SG_SQL_INTEGER (g_get_real_time ())));

  return sg_history_end (self, error);
}

static GHashTable *
read_frozen (SgDatabase *database)
{
  GHashTable *frozen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT series_key, mean, sigma FROM baselines", NULL);

  while (sg_rows_next (rows))
    {
      char *key = g_strdup (sg_rows_read_text (rows));
      SgFrozenLimits *limits = g_new0 (SgFrozenLimits, 1);

      limits->mean = sg_rows_read_real (rows);
      limits->sigma = sg_rows_read_real (rows);
      g_hash_table_insert (frozen, key, limits);
    }

  return frozen;
}

static GHashTable *
read_excluded (SgDatabase *database)
{
  GHashTable *excluded = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT result_key, text FROM marks WHERE kind = ?",
                         SG_SQL_VALUES (SG_SQL_INTEGER (SG_MARK_EXCLUSION)));

  while (sg_rows_next (rows))
    {
      char *key = g_strdup (sg_rows_read_text (rows));

      g_hash_table_insert (excluded, key, g_strdup (sg_rows_read_text (rows)));
    }

  return excluded;
}

gboolean
sg_history_get_decisions (SgHistory *self, SgSeriesDecisions *decisions, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (decisions != NULL, FALSE);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GHashTable) frozen = read_frozen (database);
  g_autoptr (GHashTable) excluded = read_excluded (database);

  if (!sg_history_end (self, error))
    return FALSE;

  decisions->frozen = g_steal_pointer (&frozen);
  decisions->excluded = g_steal_pointer (&excluded);
  return TRUE;
}
