/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-results.h"

#include <glib/gi18n.h>

#include "history/sg-history-filter-private.h"
#include "history/sg-history-private.h"
#include "history/sg-result-rows.h"

/* How many results sg_history_foreach_result () holds at a time. */
#define PAGE_RESULTS 4096

static void
select_in_range (SgDatabase *database,
                 const SgHistoryFilter *filter,
                 const SgTimeRange *range,
                 SgResultOrder order,
                 guint limit,
                 GArray *ids)
{
  g_autoptr (SgQuery) query = sg_query_new ("SELECT r.id FROM results r WHERE TRUE");

  sg_query_match_range (query, "r.time", range);
  sg_query_match_results (query, filter);

  /* The order in which they were stored is restored afterwards, over all ranges. */
  if (order != SG_RESULTS_AS_STORED)
    sg_query_add (query,
                  order == SG_RESULTS_NEWEST_FIRST ? " ORDER BY r.time DESC, r.id DESC"
                                                   : " ORDER BY r.time, r.id",
                  NULL);
  if (order != SG_RESULTS_AS_STORED && limit > 0)
    sg_query_add (query, " LIMIT ?", SG_SQL_VALUES (SG_SQL_INTEGER (limit - ids->len)));

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      gint64 id = sg_rows_read_integer (rows);

      g_array_append_val (ids, id);
    }
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  gint64 first = *(const gint64 *) a;
  gint64 second = *(const gint64 *) b;

  return (first > second) - (first < second);
}

GArray *
sg_history_select_results (SgHistory *self,
                           const SgHistoryFilter *filter,
                           SgResultOrder order,
                           guint limit,
                           GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  GArray *ids = g_array_new (FALSE, FALSE, sizeof (gint64));

  for (guint i = 0;
       i < ranges->len && (limit == 0 || ids->len < limit || order == SG_RESULTS_AS_STORED); i++)
    {
      guint index = order == SG_RESULTS_NEWEST_FIRST ? ranges->len - 1 - i : i;

      select_in_range (database, filter, &g_array_index (ranges, SgTimeRange, index), order, limit,
                       ids);
    }

  if (order == SG_RESULTS_AS_STORED)
    g_array_sort (ids, compare_ids);
  if (limit > 0 && ids->len > limit)
    g_array_set_size (ids, limit);

  return sg_history_end_with (self, ids, (GDestroyNotify) g_array_unref, error);
}

/* Always asks for as many ids as a statement can take, repeating the last, so that there is only
 * one statement. */
static void
load_group (SgDatabase *database, const gint64 *ids, guint n_ids, GPtrArray *results)
{
  g_autoptr (SgQuery) query = sg_result_rows_query ();
  g_autoptr (GHashTable) found =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, (GDestroyNotify) sg_result_unref);

  for (guint i = 0; i < SG_DATABASE_MAX_VALUES; i++)
    sg_query_add (query, i == 0 ? " AND r.id IN (?" : ",?",
                  SG_SQL_VALUES (SG_SQL_INTEGER (ids[MIN (i, n_ids - 1)])));
  sg_query_add (query, ")", NULL);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      SgResult *result = sg_result_rows_read (rows);

      g_hash_table_replace (found, &result->id, result);
    }

  for (guint i = 0; i < n_ids; i++)
    {
      SgResult *result = g_hash_table_lookup (found, &ids[i]);

      if (result != NULL)
        g_ptr_array_add (results, sg_result_ref (result));
      else
        sg_database_fail_damaged (database, _ ("a result is missing"));
    }
}

GPtrArray *
sg_history_load_results (SgHistory *self, const gint64 *ids, guint n_ids, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (ids != NULL || n_ids == 0, NULL);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  GPtrArray *results = sg_result_array_new ();

  for (guint i = 0; i < n_ids && !sg_database_has_failed (database); i += SG_DATABASE_MAX_VALUES)
    load_group (database, ids + i, MIN (n_ids - i, SG_DATABASE_MAX_VALUES), results);

  return sg_history_end_with_list (self, results, error);
}

GPtrArray *
sg_history_list_results (SgHistory *self,
                         const SgHistoryFilter *filter,
                         SgResultOrder order,
                         guint limit,
                         GError **error)
{
  g_autoptr (GArray) ids = sg_history_select_results (self, filter, order, limit, error);

  return ids != NULL ? sg_history_load_results (self, (const gint64 *) ids->data, ids->len, error)
                     : NULL;
}

gboolean
sg_history_foreach_result (SgHistory *self,
                           const SgHistoryFilter *filter,
                           SgResultOrder order,
                           SgResultFunc func,
                           gpointer user_data,
                           GError **error)
{
  g_return_val_if_fail (func != NULL, FALSE);

  g_autoptr (GArray) ids = sg_history_select_results (self, filter, order, 0, error);

  if (ids == NULL)
    return FALSE;

  for (guint start = 0; start < ids->len; start += PAGE_RESULTS)
    {
      g_autoptr (GPtrArray) page = sg_history_load_results (
          self, &g_array_index (ids, gint64, start), MIN (ids->len - start, PAGE_RESULTS), error);

      if (page == NULL)
        return FALSE;

      for (guint i = 0; i < page->len; i++)
        if (!func (page->pdata[i], user_data))
          return TRUE;
    }

  return TRUE;
}

static SgResult *
find_result (SgDatabase *database, const char *key)
{
  g_autoptr (SgQuery) query = sg_result_rows_query ();

  sg_query_add (query, " AND r.key = ?", SG_SQL_VALUES (SG_SQL_TEXT (key)));

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  if (sg_rows_next (rows))
    return sg_result_rows_read (rows);

  sg_database_fail (database, g_error_new (SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
                                           _ ("That result is not in the history %s."),
                                           sg_database_get_name (database)));
  return NULL;
}

SgResult *
sg_history_find_result (SgHistory *self, const char *key, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (key != NULL, NULL);

  SgResult *result = find_result (sg_history_begin (self, SG_DATABASE_READ), key);

  return sg_history_end_with (self, result, (GDestroyNotify) sg_result_unref, error);
}

static void
add_features (SgDatabase *database,
              const SgHistoryFilter *filter,
              const SgTimeRange *range,
              GPtrArray *features)
{
  g_autoptr (SgQuery) query = sg_feature_rows_query ();

  sg_query_match_range (query, "time", range);
  sg_query_match (query, "device", filter->device);
  sg_query_match (query, "part", filter->part);
  sg_query_match (query, "serial", filter->serial);
  sg_query_match (query, "name", filter->feature);
  sg_query_match (query, "instance", filter->instance);
  sg_query_add (query, " ORDER BY time, id", NULL);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    g_ptr_array_add (features, sg_feature_rows_read (rows));
}

GPtrArray *
sg_history_list_features (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  GPtrArray *features = sg_measured_feature_array_new ();

  for (guint i = 0; i < ranges->len; i++)
    add_features (database, filter, &g_array_index (ranges, SgTimeRange, i), features);

  return sg_history_end_with_list (self, features, error);
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (*(const char *const *) a, *(const char *const *) b);
}

static GStrv
list_names (SgHistory *self, const char *sql, GError **error)
{
  g_autoptr (GPtrArray) names =
      sg_database_query_names (sg_history_begin (self, SG_DATABASE_READ), sql, NULL);

  if (!sg_history_end (self, error))
    return NULL;

  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_steal (names, NULL);
}

GStrv
sg_history_list_devices (SgHistory *self, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return list_names (self,
                     "SELECT device FROM series UNION SELECT device FROM devices"
                     " UNION SELECT device FROM items WHERE type = 'EXECUTION'",
                     error);
}

GStrv
sg_history_list_parts (SgHistory *self, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return list_names (self, "SELECT DISTINCT part FROM series", error);
}

gboolean
sg_history_get_time_span (SgHistory *self, gint64 *from, gint64 *to, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (from != NULL && to != NULL, FALSE);

  SgTimeRange span = sg_database_read_time_span (sg_history_begin (self, SG_DATABASE_READ));

  *from = span.from;
  *to = span.to;
  return sg_history_end (self, error);
}
