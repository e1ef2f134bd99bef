/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-measurements.h"

#include <glib/gi18n.h>

#include "compensation/sg-feature-group.h"
#include "compensation/sg-size-error.h"
#include "history/sg-history-decisions.h"
#include "history/sg-history-results.h"
#include "quality/sg-inspection.h"

/* A part's features may be stamped a little before or after its results. */
#define INSPECTION_SPAN G_TIME_SPAN_HOUR

static SgMeasurements *
measurements_new (GPtrArray *features, GPtrArray *results, const SgSeriesDecisions *decisions)
{
  SgMeasurements *self = g_new0 (SgMeasurements, 1);

  self->groups = sg_feature_group_collect (features);
  self->sizes = sg_size_error_collect (results, decisions);
  self->wanted = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->warnings = g_ptr_array_new_with_free_func (g_free);

  return self;
}

void
sg_measurements_free (SgMeasurements *self)
{
  g_free (self->title);
  g_free (self->source);
  g_ptr_array_unref (self->groups);
  g_ptr_array_unref (self->sizes);
  g_hash_table_unref (self->wanted);
  g_ptr_array_unref (self->warnings);
  g_free (self);
}

gboolean
sg_measurements_is_empty (const SgMeasurements *self)
{
  return self->groups->len == 0 && self->sizes->len == 0;
}

SgMeasurements *
sg_measurements_read_files (GPtrArray *paths, SgProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) features = sg_measured_feature_array_new (),
                        results = sg_result_array_new ();
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *name = g_filename_display_basename (paths->pdata[0]);
  guint n_others = paths->len - 1;
  SgMeasurements *self;

  for (guint i = 0; i < paths->len; i++)
    {
      g_autoptr (SgInspection) inspection = sg_inspection_read_file (paths->pdata[i], NULL, error);

      if (inspection == NULL || !sg_progress_update (progress, (double) i / paths->len, error))
        return NULL;

      for (guint j = 0; j < inspection->features->len; j++)
        g_ptr_array_add (features, sg_measured_feature_ref (inspection->features->pdata[j]));
      for (guint j = 0; j < inspection->results->len; j++)
        g_ptr_array_add (results, sg_result_ref (inspection->results->pdata[j]));
      for (guint j = 0; j < inspection->warnings->len; j++)
        g_ptr_array_add (warnings, g_strdup (inspection->warnings->pdata[j]));
    }

  self = measurements_new (features, results, NULL);
  g_ptr_array_extend_and_steal (self->warnings, g_steal_pointer (&warnings));
  self->source =
      n_others > 0 ? g_strdup_printf ("%s and %u more", name, n_others) : g_strdup (name);
  self->title =
      n_others > 0 ? g_strdup_printf (
          ngettext ("%s and %u more file", "%s and %u more files", n_others), name, n_others)
                   : g_strdup (name);
  return self;
}

static char *
describe_history (gint64 from, gint64 to)
{
  char first[SG_TIME_SIZE], last[SG_TIME_SIZE];

  return g_strdup_printf ("history, %.10s to %.10s", sg_time_format_iso (first, from),
                          sg_time_format_iso (last, to));
}

SgMeasurements *
sg_measurements_read_recent (const char *location, gboolean needs_features, GError **error)
{
  g_autoptr (SgHistory) history = sg_history_open (location, SG_HISTORY_READ_WRITE, error);
  g_autoptr (GPtrArray) features = NULL, results = NULL;
  g_auto (SgSeriesDecisions) decisions = { 0 };
  g_autofree char *end = NULL;
  SgHistoryFilter filter = { 0 };
  SgMeasurements *self;

  if (history == NULL || !sg_history_get_time_span (history, &filter.from, &filter.to, error))
    return NULL;

  filter.from = MAX (filter.from, filter.to - G_TIME_SPAN_DAY);
  if ((features = sg_history_list_features (history, &filter, error)) == NULL
      || (needs_features && features->len == 0)
      || (results = sg_history_list_results (history, &filter, SG_RESULTS_OLDEST_FIRST, 0, error))
             == NULL
      || !sg_history_get_decisions (history, &decisions, error))
    return NULL;

  end = sg_time_format_local (filter.to, "%x %R");
  self = measurements_new (features, results, &decisions);
  self->source = describe_history (filter.from, filter.to);
  self->title = g_strdup_printf (_ ("History, the day up to %s"), end);
  return self;
}

static GPtrArray *
list_features_of_parts (SgHistory *history,
                        GPtrArray *results,
                        gint64 from,
                        gint64 to,
                        GError **error)
{
  g_autoptr (GHashTable) instances = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) by_time = g_hash_table_new (g_int64_hash, g_int64_equal);
  SgHistoryFilter filter = { .from = MAX (from - INSPECTION_SPAN, 0), .to = to + INSPECTION_SPAN };
  g_autoptr (GPtrArray) nearby = sg_history_list_features (history, &filter, error);
  GPtrArray *features;

  if (nearby == NULL)
    return NULL;

  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];

      if (result->instance != NULL)
        g_hash_table_add (instances, result->instance);
      if (result->time_source == SG_TIME_MEASURED)
        g_hash_table_insert (by_time, &result->time, result);
    }

  features = sg_measured_feature_array_new ();
  for (guint i = 0; i < nearby->len; i++)
    {
      SgMeasuredFeature *feature = nearby->pdata[i];
      const SgResult *twin = g_hash_table_lookup (by_time, &feature->time);

      /* Positions may come in a report of their own, from the same gauge at the same instant. */
      if ((feature->instance != NULL && g_hash_table_contains (instances, feature->instance))
          || (twin != NULL && g_strcmp0 (twin->device, feature->device) == 0))
        g_ptr_array_add (features, sg_measured_feature_ref (feature));
    }

  return features;
}

static int
compare_times (gconstpointer first, gconstpointer second)
{
  const SgResult *a = *(SgResult *const *) first, *b = *(SgResult *const *) second;

  return (a->time > b->time) - (a->time < b->time);
}

SgMeasurements *
sg_measurements_read_selection (const char *location, GPtrArray *results, GError **error)
{
  g_autoptr (SgHistory) history = sg_history_open (location, SG_HISTORY_READ_WRITE, error);
  g_autoptr (GPtrArray) features = NULL;
  g_auto (SgSeriesDecisions) decisions = { 0 };
  SgMeasurements *self;
  gint64 from, to;

  g_return_val_if_fail (results->len > 0, NULL);

  /* Tables list the newest first, and a trend needs them as they were made. */
  g_ptr_array_sort (results, compare_times);
  from = ((SgResult *) results->pdata[0])->time;
  to = ((SgResult *) results->pdata[results->len - 1])->time;

  if (history == NULL
      || (features = list_features_of_parts (history, results, from, to, error)) == NULL
      || !sg_history_get_decisions (history, &decisions, error))
    return NULL;

  self = measurements_new (features, results, &decisions);
  self->source = describe_history (from, to);
  self->title = g_strdup_printf (
      ngettext ("%u selected result", "%u selected results", results->len), results->len);

  for (guint i = 0; i < results->len; i++)
    if (((SgResult *) results->pdata[i])->feature != NULL)
      g_hash_table_add (self->wanted, g_strdup (((SgResult *) results->pdata[i])->feature));

  return self;
}
