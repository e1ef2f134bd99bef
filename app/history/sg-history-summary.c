/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-summary.h"

#include <math.h>

#include "base/sg-text.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-private.h"
#include "history/sg-shifts.h"

static void
count_results (SgDatabase *database,
               const SgHistoryFilter *filter,
               const SgTimeRange *range,
               SgYield *yield)
{
  g_autoptr (SgQuery) query = sg_query_new ("SELECT ");

  /* One pass without the sorting of a GROUP BY. */
  for (guint verdict = 0; verdict < SG_N_VERDICTS; verdict++)
    g_string_append_printf (query->sql, "%scount (*) FILTER (WHERE r.verdict = %u)",
                            verdict > 0 ? ", " : "", verdict);
  sg_query_add (query, " FROM results r WHERE TRUE", NULL);
  sg_query_match_range (query, "r.time", range);
  sg_query_match_results (query, filter);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    for (guint verdict = 0; verdict < SG_N_VERDICTS; verdict++)
      yield->results[verdict] += (guint64) sg_rows_read_integer (rows);
}

/* A part belongs to the range in which its inspection began, with all of its results. */
static void
count_parts (SgDatabase *database,
             const SgHistoryFilter *filter,
             const SgTimeRange *range,
             SgYield *yield)
{
  SgHistoryFilter within_inspection = *filter;
  g_autoptr (SgQuery) query =
      sg_query_new ("SELECT (SELECT max (r.verdict) FROM results r WHERE r.inspection = i.id");

  /* The query is on one inspection at a time, whatever the filter says. */
  within_inspection.instance = "";
  sg_query_match_series (query, &within_inspection);
  sg_query_add (
      query,
      "), CASE WHEN i.serial <> '' AND EXISTS (SELECT 1 FROM inspections e WHERE e.serial = i.serial"
      " AND e.time <= i.time AND (e.time < i.time OR e.id < i.id) AND EXISTS (SELECT 1 FROM results x"
      " WHERE x.inspection = e.id AND EXISTS (SELECT 1 FROM results y"
      " WHERE y.inspection = i.id AND y.series + 0 = x.series + 0)))"
      " THEN 1 ELSE 0 END FROM inspections i WHERE TRUE",
      NULL);
  sg_query_match_range (query, "i.time", range);
  sg_query_match (query, "i.serial", filter->serial);
  sg_query_match (query, "i.instance", filter->instance);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      SgVerdict worst = sg_rows_read_choice (rows, SG_VERDICT_FAIL);

      if (worst == SG_VERDICT_NONE)
        continue;

      if (sg_rows_read_integer (rows) != 0)
        yield->reinspections++;
      else
        {
          yield->parts++;
          yield->failed_parts += worst == SG_VERDICT_FAIL ? 1 : 0;
        }
    }
}

static gboolean
has_results (const SgYield *yield)
{
  for (guint verdict = 0; verdict < SG_N_VERDICTS; verdict++)
    if (yield->results[verdict] > 0)
      return TRUE;

  return FALSE;
}

static SgYield
compute_yield (SgDatabase *database,
               const SgHistoryFilter *filter,
               const SgTimeRange *ranges,
               guint n_ranges)
{
  SgHistoryFilter all_verdicts = *filter;
  SgYield yield = { 0 };

  all_verdicts.verdicts = 0;
  for (guint i = 0; i < n_ranges; i++)
    {
      count_results (database, &all_verdicts, &ranges[i], &yield);
      if (has_results (&yield))
        count_parts (database, &all_verdicts, &ranges[i], &yield);
    }

  yield.first_pass_yield =
      yield.parts > 0 ? (double) (yield.parts - yield.failed_parts) / (double) yield.parts : NAN;
  return yield;
}

gboolean
sg_history_get_yield (SgHistory *self,
                      const SgHistoryFilter *filter,
                      SgYield *yield,
                      GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (yield != NULL, FALSE);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);

  *yield = compute_yield (database, filter, (const SgTimeRange *) ranges->data, ranges->len);
  return sg_history_end (self, error);
}

static void
free_shift_yield (gpointer data)
{
  SgShiftYield *shift = data;

  g_free (shift->name);
  g_free (shift);
}

GPtrArray *
sg_history_list_shift_yields (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GPtrArray) shifts = sg_database_read_shifts (database);
  g_autoptr (GArray) periods = sg_history_filter_list_periods (filter, database, shifts);
  GPtrArray *yields = g_ptr_array_new_with_free_func (free_shift_yield);
  SgTimeRange whole = sg_history_filter_get_range (filter);

  for (guint i = 0; i < periods->len; i++)
    {
      const SgShiftPeriod *period = &g_array_index (periods, SgShiftPeriod, i);
      SgTimeRange range = { MAX (period->from, whole.from), MIN (period->to, whole.to) };
      SgShiftYield shift = { .from = period->from,
                             .to = period->to,
                             .yield = compute_yield (database, filter, &range, 1) };

      if (!has_results (&shift.yield))
        continue;

      shift.name = g_strdup (period->shift->name);
      g_ptr_array_add (yields, g_memdup2 (&shift, sizeof shift));
    }

  return sg_history_end_with_list (self, yields, error);
}

static void
free_series_count (gpointer data)
{
  SgSeriesCount *count = data;

  g_free (count->part);
  g_free (count->feature);
  g_free (count->characteristic);
  g_free (count);
}

/* @by_names finds the members of @counts, and joins what several devices measured. */
static void
add_series_counts (SgDatabase *database,
                   const SgHistoryFilter *filter,
                   const SgTimeRange *range,
                   GHashTable *by_names,
                   GPtrArray *counts)
{
  g_autoptr (SgQuery) query =
      sg_query_new ("SELECT s.part, s.feature, s.characteristic, c.verdict, c.n FROM"
                    " (SELECT r.series, r.verdict, count (*) AS n FROM results r WHERE TRUE");

  sg_query_match_range (query, "r.time", range);
  sg_query_match_results (query, filter);
  sg_query_add (
      query, " GROUP BY r.verdict, r.series) AS c JOIN series s ON s.id = c.series ORDER BY s.id",
      NULL);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      g_autofree char *part = sg_rows_dup_text (rows);
      g_autofree char *feature = sg_rows_dup_text (rows);
      g_autofree char *characteristic = sg_rows_dup_text (rows);
      g_autofree char *names = g_strjoin ("\xff", sg_text_or_empty (part),
                                          sg_text_or_empty (feature), characteristic, NULL);
      SgVerdict verdict = sg_rows_read_choice (rows, SG_VERDICT_FAIL);
      SgSeriesCount *count = g_hash_table_lookup (by_names, names);

      if (count == NULL)
        {
          count = g_new0 (SgSeriesCount, 1);
          count->part = g_steal_pointer (&part);
          count->feature = g_steal_pointer (&feature);
          count->characteristic = g_steal_pointer (&characteristic);
          g_ptr_array_add (counts, count);
          g_hash_table_insert (by_names, g_steal_pointer (&names), count);
        }
      count->results[verdict] += (guint64) sg_rows_read_integer (rows);
    }
}

static int
compare_worst_first (gconstpointer a, gconstpointer b)
{
  const guint64 *first = (*(const SgSeriesCount *const *) a)->results;
  const guint64 *second = (*(const SgSeriesCount *const *) b)->results;
  SgVerdict deciding =
      first[SG_VERDICT_FAIL] != second[SG_VERDICT_FAIL] ? SG_VERDICT_FAIL : SG_VERDICT_CAUTION;

  return (first[deciding] < second[deciding]) - (first[deciding] > second[deciding]);
}

GPtrArray *
sg_history_count_series (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  g_autoptr (GHashTable) by_names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *counts = g_ptr_array_new_with_free_func (free_series_count);

  for (guint i = 0; i < ranges->len; i++)
    add_series_counts (database, filter, &g_array_index (ranges, SgTimeRange, i), by_names, counts);
  g_ptr_array_sort (counts, compare_worst_first);

  return sg_history_end_with_list (self, counts, error);
}
