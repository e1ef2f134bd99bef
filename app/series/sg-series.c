/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "series/sg-series.h"

#include <math.h>

#include "base/sg-text.h"
#include "quality/sg-verdict.h"

#define MOST_DECIMALS 7
#define KEY_SEPARATOR "\x1f"

void
sg_series_decisions_clear (SgSeriesDecisions *self)
{
  g_clear_pointer (&self->frozen, g_hash_table_unref);
  g_clear_pointer (&self->excluded, g_hash_table_unref);
}

char *
sg_series_key_for_result (const SgResult *result)
{
  g_return_val_if_fail (result != NULL, NULL);

  return g_strjoin (KEY_SEPARATOR, sg_text_or_empty (result->part),
                    sg_text_or_empty (result->feature), sg_text_or_empty (result->characteristic),
                    sg_text_or_empty (result->unit), NULL);
}

SgTolerance
sg_series_tolerance_for_result (const SgResult *result)
{
  SgTolerance tolerance = sg_tolerance_from_limits (NAN, NAN);

  g_return_val_if_fail (result != NULL, tolerance);

  tolerance.target = result->nominal;
  if (sg_result_has_usable_limits (result) && result->status != SG_STATUS_BASIC)
    {
      tolerance.lower = result->lower;
      tolerance.upper = result->upper;
      tolerance.lower_is_natural = result->natural_zero;
    }

  return tolerance;
}

GPtrArray *
sg_series_group (GPtrArray *results)
{
  g_autoptr (GHashTable) by_key = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *all = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_series_free);

  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];
      g_autofree char *key = sg_series_key_for_result (result);
      SgSeries *series = g_hash_table_lookup (by_key, key);

      if (series == NULL)
        {
          series = g_new0 (SgSeries, 1);
          series->key = g_steal_pointer (&key);
          series->results = sg_result_array_new ();
          g_hash_table_insert (by_key, series->key, series);
          g_ptr_array_add (all, series);
        }
      g_ptr_array_add (series->results, sg_result_ref (result));
      series->counts[result->verdict]++;
    }

  return all;
}

SgSeries *
sg_series_copy (const SgSeries *self)
{
  SgSeries *copy;

  g_return_val_if_fail (self != NULL, NULL);

  copy = g_new0 (SgSeries, 1);
  copy->key = g_strdup (self->key);
  copy->results = g_ptr_array_ref (self->results);
  copy->subgroups_by_serial = self->subgroups_by_serial;
  copy->display_unit = self->display_unit;
  memcpy (copy->counts, self->counts, sizeof self->counts);

  return copy;
}

static void
forget_analysis (SgSeries *self)
{
  g_clear_pointer (&self->charted, g_ptr_array_unref);
  g_clear_pointer (&self->analysis, sg_analysis_free);
}

void
sg_series_free (SgSeries *self)
{
  if (self == NULL)
    return;

  forget_analysis (self);
  g_ptr_array_unref (self->results);
  g_free (self->key);
  g_free (self);
}

static GPtrArray *
select_charted (const SgSeries *self, SgChartType chart)
{
  GPtrArray *charted = g_ptr_array_sized_new (self->results->len);

  for (guint i = 0; i < self->results->len; i++)
    {
      SgResult *result = self->results->pdata[i];

      if (chart == SG_CHART_P ? result->verdict != SG_VERDICT_NONE
                              : sg_result_has_valid_value (result))
        g_ptr_array_add (charted, result);
    }

  return charted;
}

static gboolean
has_only_verdicts (const SgSeries *self)
{
  if (self->counts[SG_VERDICT_NONE] == self->results->len)
    return FALSE;
  if (sg_series_get_latest (self)->kind == SG_CHARACTERISTIC_ATTRIBUTE)
    return TRUE;

  for (guint i = 0; i < self->results->len; i++)
    if (sg_result_has_valid_value (self->results->pdata[i]))
      return FALSE;

  return TRUE;
}

static gboolean
limit_differs (double a, double b)
{
  return !isnan (a) != !isnan (b) || fabs (a - b) > 1e-9 * fabs (a);
}

/* Takes the latest limits, since a drawing is revised forward. */
static SgTolerance
find_tolerance (GPtrArray *results, SgCaveats *caveats)
{
  SgTolerance latest = sg_tolerance_from_limits (NAN, NAN);

  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = results->pdata[i];
      SgTolerance own = sg_series_tolerance_for_result (result);
      gboolean had_limits = !isnan (latest.lower) || !isnan (latest.upper);

      if (result->conflict)
        *caveats |= SG_CAVEAT_LIMITS_CONFLICT;
      if (had_limits && isnan (own.lower) && isnan (own.upper))
        continue;
      if (had_limits
          && (limit_differs (latest.lower, own.lower) || limit_differs (latest.upper, own.upper)))
        *caveats |= SG_CAVEAT_LIMITS_CHANGED;
      latest = own;
    }

  return latest;
}

static guint *
label_by_serial (GPtrArray *results)
{
  guint *labels = g_new0 (guint, results->len);

  for (guint i = 1; i < results->len; i++)
    {
      const SgResult *previous = results->pdata[i - 1];
      const SgResult *result = results->pdata[i];

      labels[i] = labels[i - 1] + (g_strcmp0 (previous->serial, result->serial) != 0);
    }

  return labels;
}

static gpointer
look_up (GHashTable *table, const char *key)
{
  return table != NULL && key != NULL ? g_hash_table_lookup (table, key) : NULL;
}

void
sg_series_analyse (SgSeries *self,
                   const SgAnalysisOptions *options,
                   const SgSeriesDecisions *decisions)
{
  SgAnalysisOptions chosen = options != NULL ? *options : sg_analysis_options_default ();
  SgSeriesDecisions decided = decisions != NULL ? *decisions : (SgSeriesDecisions){ 0 };
  const SgFrozenLimits *frozen;
  g_autofree double *values = NULL;
  g_autofree guint8 *excluded = NULL;
  g_autofree guint *labels = NULL;
  double factor;
  SgCaveats caveats = 0;
  SgStudyData sample = { 0 };

  g_return_if_fail (self != NULL);

  if (chosen.chart == SG_CHART_AUTOMATIC && has_only_verdicts (self))
    chosen.chart = SG_CHART_P;

  self->conversion = sg_units_convert (
      chosen.chart == SG_CHART_P ? NULL : sg_series_get_latest (self)->unit, self->display_unit);
  factor = self->conversion.factor;

  /* Frozen limits describe values, except in a series that has none. */
  frozen = look_up (decided.frozen, self->key);
  if (frozen != NULL && chosen.baseline == 0
      && (chosen.chart == SG_CHART_P) == has_only_verdicts (self))
    chosen.frozen = sg_process_from_moments (factor * frozen->mean, factor * frozen->sigma);

  forget_analysis (self);
  self->charted = select_charted (self, chosen.chart);
  sample.n_values = self->charted->len;
  sample.values = values = g_new (double, sample.n_values);
  sample.excluded = excluded = g_new (guint8, sample.n_values);
  if (self->subgroups_by_serial)
    sample.subgroup_labels = labels = label_by_serial (self->charted);
  sample.tolerance = find_tolerance (self->charted, &caveats);
  sample.tolerance.lower *= factor;
  sample.tolerance.upper *= factor;
  sample.tolerance.target *= factor;

  for (guint i = 0; i < sample.n_values; i++)
    {
      const SgResult *result = self->charted->pdata[i];

      values[i] =
          chosen.chart == SG_CHART_P ? result->verdict == SG_VERDICT_FAIL : factor * result->actual;
      excluded[i] = look_up (decided.excluded, result->key) != NULL;
    }

  self->analysis = sg_analysis_new (&sample, &chosen);
  if (chosen.chart != SG_CHART_P)
    self->analysis->caveats |= caveats;
}

gboolean
sg_series_propose_limits (const SgSeries *self, SgFrozenLimits *limits)
{
  const SgProcess *process = &self->analysis->process;

  *limits = (SgFrozenLimits){ process->mean / self->conversion.factor,
                              process->sigma / self->conversion.factor };

  return isnormal (limits->sigma)
         && (self->analysis->chart == SG_CHART_P) == has_only_verdicts (self);
}

gboolean
sg_series_study_gauge (const SgSeries *self, double width, SgGaugeStudy *study, GError **error)
{
  g_autoptr (GPtrArray) measured = select_charted (self, SG_CHART_I_MR);
  g_autofree SgGaugeReading *readings = g_new (SgGaugeReading, measured->len);
  SgCaveats caveats = 0;
  SgTolerance tolerance = find_tolerance (measured, &caveats);

  for (guint i = 0; i < measured->len; i++)
    {
      const SgResult *result = measured->pdata[i];

      readings[i] = (SgGaugeReading){ result->serial, result->device, result->actual };
    }

  return sg_gauge_study_compute (study, readings, measured->len,
                                 isnan (width) ? tolerance.upper - tolerance.lower : width, error);
}

static double
share (const SgSeries *self, SgVerdict verdict)
{
  return (double) self->counts[verdict] / self->results->len;
}

/* A steady drift has a fine Cpk, and only its Ppk tells. Without either, a series is the best. */
static double
get_lowest_index (const SgSeries *self)
{
  return fmin (fmin (self->analysis->within.actual.value, self->analysis->overall.actual.value),
               INFINITY);
}

static int
compare_numbers (double a, double b)
{
  return (a > b) - (a < b);
}

static int
compare_worst_first (gconstpointer a, gconstpointer b)
{
  const SgSeries *first = *(SgSeries *const *) a;
  const SgSeries *second = *(SgSeries *const *) b;
  int order = compare_numbers (share (second, SG_VERDICT_FAIL), share (first, SG_VERDICT_FAIL));

  if (order == 0)
    order = compare_numbers (get_lowest_index (first), get_lowest_index (second));
  if (order == 0)
    order = compare_numbers (share (second, SG_VERDICT_CAUTION), share (first, SG_VERDICT_CAUTION));

  return order;
}

void
sg_series_sort_worst_first (GPtrArray *series)
{
  g_ptr_array_sort (series, compare_worst_first);
}

const SgResult *
sg_series_get_latest (const SgSeries *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->results->pdata[self->results->len - 1];
}

int
sg_series_get_decimals (const SgSeries *self)
{
  double sigma = self->analysis != NULL ? self->analysis->summary.sigma : NAN;

  /* Enough for three digits of the scatter. */
  if (isnormal (sigma))
    return (int) CLAMP (2 - floor (log10 (sigma)), 0, MOST_DECIMALS);

  return MIN (sg_result_get_display_decimals (sg_series_get_latest (self)) + 1, MOST_DECIMALS);
}

char *
sg_series_format_title (const char *part, const char *feature, const char *characteristic)
{
  g_autofree char *label = sg_result_dup_label (
      &(SgResult){ .feature = (char *) feature, .characteristic = (char *) characteristic });

  return part != NULL ? g_strconcat (part, " · ", label, NULL) : g_steal_pointer (&label);
}

char *
sg_series_dup_title (const SgSeries *self)
{
  const SgResult *latest = sg_series_get_latest (self);

  return sg_series_format_title (latest->part, latest->feature, latest->characteristic);
}

SgVerdict
sg_series_get_verdict (const SgSeries *self)
{
  SgVerdict verdict = SG_VERDICT_FAIL;

  while (verdict > SG_VERDICT_NONE && self->counts[verdict] == 0)
    verdict--;

  return verdict;
}
