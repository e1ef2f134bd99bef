/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-size-error.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

#include "base/sg-units.h"

static const struct
{
  const char *name;
  const char *label;
} offset_kinds[] = {
  [SG_OFFSET_CUTTER_RADIUS] = { "cutter-radius", N_ ("Cutter radius") },
  [SG_OFFSET_CUTTER_DIAMETER] = { "cutter-diameter", N_ ("Cutter diameter") },
  [SG_OFFSET_LATHE_DIAMETER] = { "lathe-diameter", N_ ("Lathe X as a diameter, and Z") },
  [SG_OFFSET_LATHE_RADIUS] = { "lathe-radius", N_ ("Lathe X as a radius, and Z") },
  [SG_OFFSET_TOOL_LENGTH] = { "tool-length", N_ ("Tool length") },
};

static gboolean
is_size (const SgResult *result)
{
  if (result->kind != SG_CHARACTERISTIC_OTHER)
    return result->kind == SG_CHARACTERISTIC_DIAMETER || result->kind == SG_CHARACTERISTIC_RADIUS
           || result->kind == SG_CHARACTERISTIC_LENGTH;

  return result->nominal > 0 && !result->natural_zero
         && (result->unit == NULL || !isnan (sg_units_get_mm (result->unit)));
}

GPtrArray *
sg_size_error_collect (GPtrArray *results, const SgSeriesDecisions *decisions)
{
  g_autoptr (GPtrArray) sizes = g_ptr_array_new ();
  GPtrArray *series;

  for (guint i = 0; i < results->len; i++)
    if (is_size (results->pdata[i]))
      g_ptr_array_add (sizes, results->pdata[i]);

  series = sg_series_group (sizes);
  for (guint i = 0; i < series->len; i++)
    sg_series_analyse (series->pdata[i], NULL, decisions);

  return series;
}

/* By how much the offset must grow for the size to grow by one. */
static double
find_gain (SgCharacteristicKind kind, SgOffsetKind offset, SgFeatureSide side, const char **advice)
{
  gboolean is_lathe = offset == SG_OFFSET_LATHE_DIAMETER || offset == SG_OFFSET_LATHE_RADIUS;
  gboolean is_diametral = offset == SG_OFFSET_LATHE_DIAMETER || offset == SG_OFFSET_CUTTER_DIAMETER;
  double gain = (is_diametral ? 2.0 : 1.0) / (kind == SG_CHARACTERISTIC_RADIUS ? 1 : 2);

  if (offset == SG_OFFSET_TOOL_LENGTH
      && (kind == SG_CHARACTERISTIC_DIAMETER || kind == SG_CHARACTERISTIC_RADIUS))
    {
      *advice = _ ("A tool’s length does not change a diameter.");
      return NAN;
    }

  if (is_lathe && kind == SG_CHARACTERISTIC_OTHER)
    *advice = _ ("The results do not say what kind of size this is. It is taken to be a diameter.");

  /* On a lathe +X makes shafts and bores larger alike. */
  if (is_lathe && kind != SG_CHARACTERISTIC_LENGTH)
    return gain;

  if (is_lathe || offset == SG_OFFSET_TOOL_LENGTH)
    {
      *advice = _ (
          "This holds if the tool cuts only one of the two faces: the upper for an outside size, the lower for an inside one.");
      gain = 1;
    }

  if (side == SG_SIDE_UNKNOWN)
    {
      *advice = _ ("Say whether this is an inside or an outside size: the sign depends on it.");
      return NAN;
    }

  /* A larger offset keeps the tool further from the material. */
  return side == SG_SIDE_OUTSIDE ? gain : -gain;
}

SgSizeError
sg_size_error_compute (const SgSeries *series, SgOffsetKind offset, SgFeatureSide side)
{
  const SgAnalysis *analysis = series->analysis;
  const SgResult *result = sg_series_get_latest (series);
  const SgTolerance *tolerance = &analysis->tolerance;
  SgSizeError self = { .n = analysis->summary.n,
                       .mean = analysis->summary.mean,
                       .cpk = analysis->within.actual.value };
  double margin = NAN, error;

  /* The nominal of a fit such as H7 is one of its limits, and aiming there would scrap half the
   * parts. */
  self.aim = (tolerance->lower + tolerance->upper) / 2;
  if (isnan (self.aim) && !(result->nominal <= tolerance->lower)
      && !(result->nominal >= tolerance->upper))
    self.aim = result->nominal;

  if (self.n > 1)
    margin = gsl_cdf_tdist_Qinv ((1 - SG_CONFIDENCE) / 2, self.n - 1) * analysis->summary.sigma
             / sqrt (self.n);

  error = self.aim - self.mean;
  self.error = (SgEstimate){ error, error - margin, error + margin };
  self.is_significant = fabs (error) > margin;
  self.offset_change =
      error
      * find_gain (result->kind, offset, result->side != SG_SIDE_UNKNOWN ? result->side : side,
                   &self.advice);
  self.expected_cpk =
      sg_capability_compute (tolerance, self.aim, analysis->process.sigma, self.n, SG_CONFIDENCE)
          .actual.value;

  if (isnan (error))
    self.advice = _ ("There is no value, or no size to aim at.");
  else if (isnan (self.offset_change))
    return self;
  else if (self.n < 2)
    self.advice =
        _ ("One part cannot tell an error from chance. Measure more before you change the offset.");
  else if (!self.is_significant)
    self.advice = _ ("No significant error. Leave the offset as it is.");
  else if (sg_trend_is_significant (&analysis->trend))
    self.advice = _ ("The size is drifting, so the mean lags behind it. Go by the latest parts.");

  return self;
}

gboolean
sg_offset_kind_from_string (const char *text, SgOffsetKind *kind)
{
  for (guint i = 0; i < G_N_ELEMENTS (offset_kinds); i++)
    if (g_ascii_strcasecmp (text, offset_kinds[i].name) == 0)
      {
        *kind = i;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_offset_kind_get_label (SgOffsetKind kind)
{
  return _ (offset_kinds[kind].label);
}
