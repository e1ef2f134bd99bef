/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "history/sg-history-error.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-shifts.h"

const SgHistoryFilter *
sg_history_filter_or_all (const SgHistoryFilter *self)
{
  static const SgHistoryFilter all = { 0 };

  return self != NULL ? self : &all;
}

SgHistoryFilter *
sg_history_filter_copy (const SgHistoryFilter *self)
{
  SgHistoryFilter *copy = g_memdup2 (sg_history_filter_or_all (self), sizeof *self);

  copy->shift = g_strdup (copy->shift);
  copy->device = g_strdup (copy->device);
  copy->part = g_strdup (copy->part);
  copy->serial = g_strdup (copy->serial);
  copy->feature = g_strdup (copy->feature);
  copy->characteristic = g_strdup (copy->characteristic);
  copy->instance = g_strdup (copy->instance);

  return copy;
}

void
sg_history_filter_free (SgHistoryFilter *self)
{
  g_free ((char *) self->shift);
  g_free ((char *) self->device);
  g_free ((char *) self->part);
  g_free ((char *) self->serial);
  g_free ((char *) self->feature);
  g_free ((char *) self->characteristic);
  g_free ((char *) self->instance);
  g_free (self);
}

void
sg_history_filter_set_series (SgHistoryFilter *self, const SgResult *result)
{
  g_return_if_fail (self != NULL && result != NULL);

  self->part = sg_text_or_empty (result->part);
  self->feature = sg_text_or_empty (result->feature);
  self->characteristic = sg_text_or_empty (result->characteristic);
}

SgTimeRange
sg_history_filter_get_range (const SgHistoryFilter *self)
{
  return (SgTimeRange){ self->from != 0 ? self->from : G_MININT64,
                        self->to != 0 ? self->to : G_MAXINT64 };
}

SgTimeRange
sg_database_read_time_span (SgDatabase *database)
{
  /* A time of 0 is unknown.  */
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT min (first_time), max (last_time) FROM ("
      " SELECT (SELECT min (time) FROM results WHERE time > 0) AS first_time, (SELECT max (time) FROM results) AS last_time"
      " UNION ALL SELECT first_time, last_time FROM streams WHERE first_time <= last_time"
      " UNION ALL SELECT (SELECT min (time) FROM states WHERE device = d.device), (SELECT max (time) FROM states WHERE device = d.device)"
      " FROM devices d) AS spans",
      NULL);
  SgTimeRange span = { 0 };

  if (sg_rows_next (rows))
    {
      span.from = sg_rows_read_integer (rows);
      span.to = sg_rows_read_integer (rows);
    }
  if (span.to != 0 && span.to < G_MAXINT64)
    span.to++;

  return span;
}

static void
check_shift_name (SgDatabase *database, const GPtrArray *shifts, const char *name)
{
  g_autoptr (GString) known = g_string_new (NULL);

  for (guint i = 0; i < shifts->len; i++)
    {
      const SgShift *shift = shifts->pdata[i];

      if (sg_shift_has_name (shift, name))
        return;
      g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", shift->name);
    }

  sg_database_fail (database, g_error_new (SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
                                           _ ("There is no shift called “%s”. The shifts are: %s."),
                                           name, known->str));
}

GArray *
sg_history_filter_list_periods (const SgHistoryFilter *self,
                                SgDatabase *database,
                                const GPtrArray *shifts)
{
  SgTimeRange span =
      self->from == 0 || self->to == 0 ? sg_database_read_time_span (database) : (SgTimeRange){ 0 };
  g_autoptr (GArray) all = sg_shifts_list_periods (
      shifts, NULL, self->from != 0 ? self->from : span.from, self->to != 0 ? self->to : span.to);

  if (self->shift == NULL)
    return g_steal_pointer (&all);

  GArray *named = g_array_new (FALSE, FALSE, sizeof (SgShiftPeriod));

  check_shift_name (database, shifts, self->shift);
  for (guint i = 0; i < all->len; i++)
    if (sg_shift_has_name (g_array_index (all, SgShiftPeriod, i).shift, self->shift))
      g_array_append_vals (named, &g_array_index (all, SgShiftPeriod, i), 1);

  return named;
}

GArray *
sg_history_filter_list_ranges (const SgHistoryFilter *self, SgDatabase *database)
{
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (SgTimeRange));
  SgTimeRange whole = sg_history_filter_get_range (self);

  if (self->shift == NULL)
    return g_array_append_val (ranges, whole);

  g_autoptr (GPtrArray) shifts = sg_database_read_shifts (database);
  g_autoptr (GArray) periods = sg_history_filter_list_periods (self, database, shifts);

  for (guint i = 0; i < periods->len; i++)
    {
      const SgShiftPeriod *period = &g_array_index (periods, SgShiftPeriod, i);
      SgTimeRange range = { MAX (period->from, whole.from), MIN (period->to, whole.to) };

      g_array_append_val (ranges, range);
    }

  return ranges;
}

gboolean
sg_time_ranges_overlap (const GArray *ranges, gint64 first, gint64 last)
{
  guint low = 0;
  guint high = ranges->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (ranges, SgTimeRange, middle).to <= first)
        low = middle + 1;
      else
        high = middle;
    }

  return low < ranges->len && g_array_index (ranges, SgTimeRange, low).from <= last;
}

void
sg_query_match_range (SgQuery *query, const char *column, const SgTimeRange *range)
{
  if (range->from != G_MININT64)
    {
      g_string_append_printf (query->sql, " AND %s", column);
      sg_query_add (query, " >= ?", SG_SQL_VALUES (SG_SQL_INTEGER (range->from)));
    }
  if (range->to != G_MAXINT64)
    {
      g_string_append_printf (query->sql, " AND %s", column);
      sg_query_add (query, " < ?", SG_SQL_VALUES (SG_SQL_INTEGER (range->to)));
    }
}

void
sg_query_match_series (SgQuery *query, const SgHistoryFilter *filter)
{
  if (filter->device == NULL && filter->part == NULL && filter->feature == NULL
      && filter->characteristic == NULL)
    return;

  /* With a serial or an instance, the "+ 0" keeps the planner on that far narrower index. */
  sg_query_add (query,
                filter->serial != NULL || filter->instance != NULL ? " AND r.series + 0"
                                                                   : " AND r.series",
                NULL);
  sg_query_add (query, " IN (SELECT id FROM series WHERE TRUE", NULL);
  sg_query_match (query, "part", filter->part);
  sg_query_match (query, "feature", filter->feature);
  sg_query_match (query, "characteristic", filter->characteristic);
  sg_query_match (query, "device", filter->device);
  sg_query_add (query, ")", NULL);
}

void
sg_query_match_results (SgQuery *query, const SgHistoryFilter *filter)
{
  sg_query_match_series (query, filter);

  if (filter->serial != NULL || filter->instance != NULL)
    {
      sg_query_add (query, " AND r.inspection IN (SELECT id FROM inspections WHERE TRUE", NULL);
      sg_query_match (query, "serial", filter->serial);
      sg_query_match (query, "instance", filter->instance);
      sg_query_add (query, ")", NULL);
    }

  if (filter->verdicts != 0)
    sg_query_add (query, " AND (? >> r.verdict) & 1 = 1",
                  SG_SQL_VALUES (SG_SQL_INTEGER (filter->verdicts)));
}
