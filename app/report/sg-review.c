/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/sg-review.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-time.h"
#include "history/sg-history-decisions.h"
#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"
#include "series/sg-series-text.h"

/* How far back shifts are fetched to stand beside the chosen ones. */
#define COMPARED_TIME              (2 * G_TIME_SPAN_DAY)
#define COMPARED_TIME_OF_ONE_SHIFT (7 * G_TIME_SPAN_DAY)

static void
device_review_free (gpointer data)
{
  SgDeviceReview *device = data;

  g_clear_pointer (&device->timeline, g_array_unref);
  g_free (device->name);
  g_free (device);
}

static gboolean
has_known_state (const SgDeviceReview *device)
{
  for (guint i = 0; i < device->timeline->len; i++)
    if (g_array_index (device->timeline, SgStateSpan, i).state != SG_DEVICE_UNKNOWN)
      return TRUE;

  return FALSE;
}

static gboolean
load_device (SgReview *self, SgHistory *history, const char *name, GError **error)
{
  SgHistoryFilter filter = {
    .from = self->from, .to = self->to, .shift = self->filter->shift, .device = name
  };
  SgDeviceReview *device = g_new0 (SgDeviceReview, 1);

  g_ptr_array_add (self->devices, device);
  device->name = g_strdup (name);
  device->timeline = sg_history_get_timeline (history, &filter, error);
  if (device->timeline == NULL)
    return FALSE;

  if (!has_known_state (device))
    return g_ptr_array_remove (self->devices, device);

  return sg_history_get_effectiveness (history, &filter, &device->effectiveness, error)
         && sg_history_get_ideal_cycle (history, name, NULL, &device->ideal_cycle, error);
}

static gboolean
load_machines (SgReview *self, SgHistory *history, GError **error)
{
  g_auto (GStrv) names = sg_history_list_devices (history, error);

  if (names == NULL)
    return FALSE;

  self->devices = g_ptr_array_new_with_free_func (device_review_free);
  for (guint i = 0; names[i] != NULL; i++)
    if ((self->filter->device == NULL || g_str_equal (self->filter->device, names[i]))
        && !load_device (self, history, names[i], error))
      return FALSE;

  self->conditions = sg_history_list_conditions (history, self->filter, error);
  if (self->conditions != NULL)
    self->gaps = sg_history_list_gaps (history, self->filter, error);

  return self->gaps != NULL;
}

static gboolean
load_shifts (SgReview *self, SgHistory *history, const SgHistoryFilter *filter, GError **error)
{
  SgHistoryFilter wider = *filter;

  self->shifts = sg_history_list_shift_yields (history, filter, error);
  if (self->shifts == NULL)
    return FALSE;

  wider.from = self->to - (filter->shift != NULL ? COMPARED_TIME_OF_ONE_SHIFT : COMPARED_TIME);
  self->nearby_shifts = wider.from < filter->from
                            ? sg_history_list_shift_yields (history, &wider, error)
                            : g_ptr_array_ref (self->shifts);

  return self->nearby_shifts != NULL;
}

static gboolean
load_totals (SgReview *self, SgHistory *history, const SgHistoryFilter *filter, GError **error)
{
  guint n_failing = 0;

  if (!sg_history_get_time_span (history, &self->from, &self->to, error)
      || !sg_history_get_yield (history, filter, &self->yield, error))
    return FALSE;

  self->from = filter->from != 0 ? filter->from : self->from;
  self->to = MAX (self->from, filter->to != 0 ? filter->to : self->to);
  if (load_shifts (self, history, filter, error))
    self->failures = sg_history_count_series (history, filter, error);
  if (self->failures == NULL)
    return FALSE;

  while (n_failing < self->failures->len
         && ((SgSeriesCount *) self->failures->pdata[n_failing])->results[SG_VERDICT_FAIL] > 0)
    n_failing++;
  g_ptr_array_set_size (self->failures, (int) n_failing);

  return TRUE;
}

static gboolean
load_marks (SgReview *self, SgHistory *history, const SgHistoryFilter *filter, GError **error)
{
  self->notes = sg_history_list_marks (history, filter, SG_MARK_NOTE, error);
  if (self->notes != NULL)
    self->exclusions = sg_history_list_marks (history, filter, SG_MARK_EXCLUSION, error);

  return self->exclusions != NULL && sg_history_get_decisions (history, &self->decisions, error);
}

static gboolean
load_results (SgReview *self,
              SgHistory *history,
              const SgHistoryFilter *filter,
              guint most_results,
              GError **error)
{
  g_autoptr (GArray) ids =
      sg_history_select_results (history, filter, SG_RESULTS_OLDEST_FIRST, 0, error);
  guint n;

  if (ids == NULL)
    return FALSE;

  n = MIN (ids->len, most_results);
  self->is_truncated = n < ids->len;
  self->results =
      n > 0
          ? sg_history_load_results (history, &g_array_index (ids, gint64, ids->len - n), n, error)
          : sg_result_array_new ();

  return self->results != NULL;
}

static gboolean
analyse (SgReview *self, const SgReviewOptions *options, SgProgress *progress, GError **error)
{
  self->series = sg_series_group (self->results);
  for (guint i = 0; i < self->series->len; i++)
    {
      SgSeries *series = self->series->pdata[i];

      if (!sg_progress_update (progress, 0.8 + 0.2 * i / self->series->len, error))
        return FALSE;
      series->display_unit = options->display_unit;
      sg_series_analyse (series, &options->analysis, &self->decisions);
    }
  sg_series_sort_worst_first (self->series);

  return TRUE;
}

SgReview *
sg_review_load (SgHistory *history,
                const SgHistoryFilter *filter,
                const SgReviewOptions *options,
                SgProgress *progress,
                GError **error)
{
  g_autoptr (SgReview) self = NULL;
  SgHistoryFilter any_verdict;

  g_return_val_if_fail (SG_IS_HISTORY (history) && filter != NULL, NULL);

  self = g_atomic_rc_box_new0 (SgReview);
  self->filter = sg_history_filter_copy (filter);
  any_verdict = *filter;
  any_verdict.verdicts = 0;

  if (sg_progress_update (progress, 0, error) && load_totals (self, history, &any_verdict, error)
      && sg_progress_update (progress, 0.2, error) && load_machines (self, history, error)
      && load_marks (self, history, &any_verdict, error)
      && sg_progress_update (progress, 0.4, error)
      && load_results (self, history, &any_verdict, options->most_results, error)
      && analyse (self, options, progress, error))
    return g_steal_pointer (&self);

  return NULL;
}

static void
review_clear (gpointer data)
{
  SgReview *self = data;

  sg_history_filter_free (self->filter);
  g_clear_pointer (&self->shifts, g_ptr_array_unref);
  g_clear_pointer (&self->nearby_shifts, g_ptr_array_unref);
  g_clear_pointer (&self->failures, g_ptr_array_unref);
  g_clear_pointer (&self->devices, g_ptr_array_unref);
  g_clear_pointer (&self->conditions, g_ptr_array_unref);
  g_clear_pointer (&self->gaps, g_ptr_array_unref);
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_clear_pointer (&self->series, g_ptr_array_unref);
  g_clear_pointer (&self->notes, g_hash_table_unref);
  g_clear_pointer (&self->exclusions, g_hash_table_unref);
  sg_series_decisions_clear (&self->decisions);
}

SgReview *
sg_review_ref (SgReview *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
sg_review_unref (SgReview *self)
{
  g_atomic_rc_box_release_full (self, review_clear);
}

SgSeries *
sg_review_find_series (const SgReview *self, const char *key)
{
  for (guint i = 0; key != NULL && i < self->series->len; i++)
    if (g_str_equal (((SgSeries *) self->series->pdata[i])->key, key))
      return self->series->pdata[i];

  return NULL;
}

char *
sg_review_describe_scope (const SgReview *self)
{
  const SgHistoryFilter *filter = self->filter;
  const char *const labels[] = { _ ("Shift"),  _ ("Device"),  _ ("Part"),
                                 _ ("Serial"), _ ("Feature"), _ ("Characteristic") };
  const char *const values[] = { filter->shift,  filter->device,  filter->part,
                                 filter->serial, filter->feature, filter->characteristic };
  g_autofree char *from = sg_time_format_local (self->from, "%F %R");
  g_autofree char *to = sg_time_format_local (self->to, "%F %R %Z");
  GString *text = g_string_new (NULL);

  if (self->to != 0)
    g_string_printf (text, "%s – %s", from, to);
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    if (values[i] != NULL)
      g_string_append_printf (text, "%s%s: %s", text->len > 0 ? " · " : "", labels[i], values[i]);

  return g_string_free (text, FALSE);
}

static void
append_count (GString *text, const char *phrase, guint64 count)
{
  if (text->len > 0)
    g_string_append (text, " · ");
  g_string_append_printf (text, "%s: %" G_GUINT64_FORMAT, phrase, count);
}

char *
sg_review_describe_counts (const SgReview *self)
{
  const SgYield *yield = &self->yield;
  GString *text = g_string_new (NULL);
  guint64 n_results = 0;

  for (guint i = 0; i < SG_N_VERDICTS; i++)
    n_results += yield->results[i];

  append_count (text, _ ("Parts"), yield->parts);
  append_count (text, _ ("Failed parts"), yield->failed_parts);
  if (yield->reinspections > 0)
    append_count (text, _ ("Reinspections"), yield->reinspections);
  append_count (text, _ ("Results"), n_results);
  append_count (text, _ ("Failed"), yield->results[SG_VERDICT_FAIL]);
  append_count (text, _ ("Cautions"), yield->results[SG_VERDICT_CAUTION]);

  return g_string_free (text, FALSE);
}

char *
sg_device_review_describe (const SgDeviceReview *self)
{
  g_autofree char *availability = sg_format_percentage (self->effectiveness.availability);
  g_autofree char *performance = sg_format_percentage (self->effectiveness.performance);
  g_autofree char *quality = sg_format_percentage (self->effectiveness.quality);
  g_autofree char *oee = sg_format_percentage (self->effectiveness.oee);

  if (isnan (self->effectiveness.performance))
    return g_strdup_printf (_ ("Availability %s"), availability);

  return g_strdup_printf (_ ("Availability %s × performance %s × quality %s = OEE %s"),
                          availability, performance, quality, oee);
}

GStrv
sg_review_list_cautions (const SgReview *self)
{
  GPtrArray *sentences = g_ptr_array_new ();
  guint seen_sources = 0;
  guint n = self->results->len;

  for (guint i = 0; i < n; i++)
    {
      SgTimeSource source = ((const SgResult *) self->results->pdata[i])->time_source;

      if (!(seen_sources & 1U << source) && sg_time_source_describe (source) != NULL)
        g_ptr_array_add (sentences, g_strdup_printf (_ ("For some results: %s"),
                                                     sg_time_source_describe (source)));
      seen_sources |= 1U << source;
    }

  if (self->gaps->len > 0)
    g_ptr_array_add (
        sentences,
        g_strdup_printf (ngettext ("The recording has %u gap, so results may be missing.",
                                   "The recording has %u gaps, so results may be missing.",
                                   self->gaps->len),
                         self->gaps->len));
  if (self->is_truncated)
    g_ptr_array_add (
        sentences,
        g_strdup_printf (
            ngettext (
                "The statistics use the latest %u result. Narrow the filters to go further back.",
                "The statistics use the latest %u results. Narrow the filters to go further back.",
                n),
            n));
  g_ptr_array_add (sentences, NULL);

  return (GStrv) g_ptr_array_free (sentences, FALSE);
}

const char *
sg_review_get_mark_text (GHashTable *marks, const SgResult *result)
{
  const SgMark *mark = result->key != NULL ? g_hash_table_lookup (marks, result->key) : NULL;

  return mark != NULL ? mark->text : NULL;
}
