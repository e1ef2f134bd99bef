/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-snapshot.h"

#include <glib/gi18n.h>

#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"

#define MOST_ANALYSED_RESULTS 100000

void
sg_history_query_free (SgHistoryQuery *self)
{
  g_free (self->location);
  sg_history_filter_free (self->filter);
  g_free (self);
}

static gboolean
load_choices (SgHistorySnapshot *self, GError **error)
{
  self->devices = sg_history_list_devices (self->history, error);
  if (self->devices != NULL)
    self->parts = sg_history_list_parts (self->history, error);
  if (self->parts != NULL)
    self->shifts = sg_history_get_shifts (self->history, error);

  return self->shifts != NULL
         && sg_history_get_time_span (self->history, &self->from, &self->to, error);
}

/* The shift of the last result, since a machine that stands idle over the
 * weekend goes on reporting. Outside any shift, the day that led up to it. */
static gboolean
narrow_to_latest_shift (SgHistorySnapshot *self, SgHistoryFilter *filter, GError **error)
{
  g_autoptr (GPtrArray) newest =
      sg_history_list_results (self->history, NULL, SG_RESULTS_NEWEST_FIRST, 1, error);
  g_autoptr (GArray) periods = NULL;
  gint64 time;

  if (newest == NULL)
    return FALSE;

  filter->from = filter->to = 0;
  time = newest->len > 0 ? ((const SgResult *) newest->pdata[0])->time : self->to - 1;
  if (time <= 0)
    return TRUE;

  periods = sg_shifts_list_periods (self->shifts, NULL, time, time + 1);
  filter->from =
      periods->len > 0 ? g_array_index (periods, SgShiftPeriod, 0).from : time - G_TIME_SPAN_DAY;
  filter->to = periods->len > 0 ? g_array_index (periods, SgShiftPeriod, 0).to : time + 1;

  return TRUE;
}

static GHashTable *
collect_annotations (const SgReview *review)
{
  GHashTable *annotations = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  GHashTableIter iter;
  gpointer key, mark;

  g_hash_table_iter_init (&iter, review->notes);
  while (g_hash_table_iter_next (&iter, &key, &mark))
    g_hash_table_insert (annotations, g_strdup (key), g_strdup (((SgMark *) mark)->text));

  g_hash_table_iter_init (&iter, review->exclusions);
  while (g_hash_table_iter_next (&iter, &key, &mark))
    {
      g_autofree char *reason = g_strdup_printf (_ ("Excluded: %s"), ((SgMark *) mark)->text);

      g_hash_table_insert (annotations, g_strdup (key),
                           g_strjoin (" · ", reason, g_hash_table_lookup (annotations, key), NULL));
    }

  return annotations;
}

SgHistorySnapshot *
sg_history_snapshot_load (const SgHistoryQuery *query, SgProgress *progress, GError **error)
{
  g_autoptr (SgHistorySnapshot) self = g_new0 (SgHistorySnapshot, 1);
  SgReviewOptions options = { sg_analysis_options_default (), query->display_unit,
                              MOST_ANALYSED_RESULTS };
  SgHistoryFilter filter = *query->filter;
  gint64 start = g_get_monotonic_time ();

  self->history = sg_history_open (query->location, SG_HISTORY_READ_WRITE, error);
  if (self->history == NULL || !load_choices (self, error))
    return NULL;
  if (query->wants_latest_shift && !narrow_to_latest_shift (self, &filter, error))
    return NULL;

  self->review = sg_review_load (self->history, &filter, &options, progress, error);
  if (self->review != NULL)
    self->ids =
        sg_history_select_results (self->history, &filter, SG_RESULTS_OLDEST_FIRST, 0, error);
  if (self->ids == NULL)
    return NULL;

  self->annotations = collect_annotations (self->review);
  self->load_time = g_get_monotonic_time () - start;
  g_debug ("Found and analysed %u results in %" G_GINT64_FORMAT " ms", self->ids->len,
           self->load_time / 1000);

  return g_steal_pointer (&self);
}

void
sg_history_snapshot_free (SgHistorySnapshot *self)
{
  g_clear_object (&self->history);
  g_strfreev (self->devices);
  g_strfreev (self->parts);
  g_clear_pointer (&self->shifts, g_ptr_array_unref);
  g_clear_pointer (&self->review, sg_review_unref);
  g_clear_pointer (&self->ids, g_array_unref);
  g_clear_pointer (&self->annotations, g_hash_table_unref);
  g_free (self);
}
