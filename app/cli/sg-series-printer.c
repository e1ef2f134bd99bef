/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-series-printer.h"

#include <math.h>

#include "spc/sg-capability.h"

#define PERCENT_DECIMALS 1

static void
add_names (SgPrinter *printer, const SgSeries *series)
{
  const SgResult *latest = sg_series_get_latest (series);

  sg_printer_add_text (printer, "part", latest->part);
  sg_printer_add_text (printer, "feature", latest->feature);
  sg_printer_add_text (printer, "characteristic", latest->characteristic);
}

static void
add_limits (SgPrinter *printer,
            const SgControlPoint *point,
            const char *const keys[3],
            int decimals)
{
  sg_printer_add_number (printer, keys[0], point != NULL ? point->center : NAN, decimals);
  sg_printer_add_number (printer, keys[1], point != NULL ? point->lower : NAN, decimals);
  sg_printer_add_number (printer, keys[2], point != NULL ? point->upper : NAN, decimals);
}

/* Both sums of a CUSUM make one chart, whose lower limit is the second's. */
static void
add_control_limits (SgPrinter *printer, const SgAnalysis *analysis, int decimals)
{
  const SgControlPoint *typical = sg_analysis_get_typical_point (analysis, analysis->primary);
  SgControlPoint both;

  if (typical != NULL && analysis->chart == SG_CHART_CUSUM)
    {
      both = (SgControlPoint){ .lower = -typical->upper, .upper = typical->upper };
      typical = &both;
    }
  add_limits (printer, typical, (const char *[]){ "center", "lcl", "ucl" }, decimals);
}

static void
add_violations (SgPrinter *printer,
                const char *key,
                const SgControlChart *chart,
                const SgControlChart *also)
{
  sg_printer_begin_list (printer, key);
  for (guint i = 0; chart != NULL && i < chart->n_points; i++)
    {
      SgRules broken = chart->points[i].broken | (also != NULL ? also->points[i].broken : 0);

      for (guint rule = 1; rule <= SG_N_NELSON_RULES; rule++)
        if (broken & SG_RULE (rule))
          {
            sg_printer_add_count (printer, "rule", rule);
            sg_printer_add_count (printer, "point", i + 1);
            sg_printer_end_object (printer);
          }
    }
  sg_printer_end_list (printer);
}

static void
add_interval (SgPrinter *printer, const char *key, SgEstimate estimate)
{
  sg_printer_begin_list (printer, key);
  sg_printer_add_number (printer, NULL, estimate.low, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, NULL, estimate.high, SG_INDEX_DECIMALS);
  sg_printer_end_list (printer);
}

static void
add_indices (SgPrinter *printer, const SgAnalysis *analysis)
{
  sg_printer_add_number (printer, "cp", analysis->within.potential.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "cpk", analysis->within.actual.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "pp", analysis->overall.potential.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "ppk", analysis->overall.actual.value, SG_INDEX_DECIMALS);
}

static void
add_caveats (SgPrinter *printer, SgCaveats caveats)
{
  sg_printer_begin_list (printer, "caveats");
  for (guint caveat = 1; caveat <= SG_CAVEAT_LAST; caveat <<= 1)
    if (caveats & caveat)
      sg_printer_add_text (printer, NULL, sg_caveat_to_string (caveat));
  sg_printer_end_list (printer);
}

static void
add_capability_details (SgPrinter *printer, const SgAnalysis *analysis)
{
  sg_printer_add_count (printer, "capability_n", analysis->studied.n);
  add_interval (printer, "cp_interval", analysis->within.potential);
  add_interval (printer, "cpk_interval", analysis->within.actual);
  add_interval (printer, "pp_interval", analysis->overall.potential);
  add_interval (printer, "ppk_interval", analysis->overall.actual);
  sg_printer_add_number (printer, "cpl", analysis->within.lower_side.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "cpu", analysis->within.upper_side.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "ppl", analysis->overall.lower_side.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "ppu", analysis->overall.upper_side.value, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "cpm", analysis->within.on_target, SG_INDEX_DECIMALS);
  sg_printer_add_number (printer, "expected_ppm", 1e6 * analysis->overall.expected_outside, 0);
  sg_printer_add_number (printer, "normality_p", analysis->normality.p_value, 3);
  add_caveats (printer, analysis->caveats);
}

static void
add_drift (SgPrinter *printer, const SgAnalysis *analysis, int decimals)
{
  const SgForecast *forecast = analysis->has_forecast ? &analysis->forecast : NULL;

  sg_printer_add_number (printer, "systematic_error", analysis->systematic_error, decimals);
  sg_printer_add_number (printer, "trend_intercept", analysis->trend.intercept, decimals);
  sg_printer_add_number (printer, "trend_slope", analysis->trend.slope, decimals + 2);
  sg_printer_add_number (printer, "trend_p", analysis->trend.p_value, 4);
  sg_printer_add_boolean (printer, "trend_significant", sg_trend_is_significant (&analysis->trend));
  sg_printer_add_number (printer, "forecast_limit", forecast != NULL ? forecast->limit : NAN,
                         decimals);
  sg_printer_add_number (printer, "parts_left", forecast != NULL ? forecast->likely : NAN, 0);
  sg_printer_add_number (printer, "parts_left_min", forecast != NULL ? forecast->fewest : NAN, 0);
  sg_printer_add_number (printer, "parts_left_max",
                         forecast != NULL && isfinite (forecast->most) ? forecast->most : NAN, 0);
}

static void
add_points (SgPrinter *printer, const SgSeries *series, int decimals)
{
  const SgAnalysis *analysis = series->analysis;

  sg_printer_begin_list (printer, "points");
  for (guint i = 0; i < analysis->n_subgroups; i++)
    {
      const SgResult *first = series->charted->pdata[analysis->subgroups[i].first];

      sg_printer_add_count (printer, "point", i + 1);
      sg_printer_add_text (printer, "serial", first->serial);
      sg_printer_add_count (printer, "n", analysis->subgroups[i].summary.n);
      sg_printer_add_number (printer, "value", analysis->primary->points[i].value, decimals);
      add_limits (printer, &analysis->primary->points[i],
                  (const char *[]){ "center", "lcl", "ucl" }, decimals);
      sg_printer_add_number (
          printer, "second_value",
          analysis->secondary != NULL ? analysis->secondary->points[i].value : NAN, decimals);
      sg_printer_add_boolean (printer, "excluded", analysis->subgroups[i].excluded);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

void
sg_print_series (SgPrinter *printer, const SgSeries *series, gboolean with_points)
{
  const SgAnalysis *analysis = series->analysis;
  gboolean is_cusum = analysis->chart == SG_CHART_CUSUM;
  const SgControlChart *spread = is_cusum ? NULL : analysis->secondary;
  int decimals = sg_series_get_decimals (series);

  add_names (printer, series);
  sg_printer_add_count (printer, "n", analysis->summary.n);
  sg_printer_add_number (printer, "mean", analysis->summary.mean, decimals);
  sg_printer_add_number (printer, "sigma_within", analysis->process.sigma, decimals);
  sg_printer_add_number (printer, "sigma_overall", analysis->studied.sigma, decimals);
  add_control_limits (printer, analysis, decimals);
  add_indices (printer, analysis);
  add_violations (printer, "violations", analysis->primary, is_cusum ? analysis->secondary : NULL);

  sg_printer_add_text (printer, "unit", sg_series_get_latest (series)->unit);
  sg_printer_add_number (printer, "lower", analysis->tolerance.lower, decimals);
  sg_printer_add_number (printer, "upper", analysis->tolerance.upper, decimals);
  sg_printer_add_count (printer, "failed", series->counts[SG_VERDICT_FAIL]);
  sg_printer_add_count (printer, "excluded", analysis->n_excluded);
  sg_printer_add_text (printer, "chart", sg_chart_type_to_string (analysis->chart));
  sg_printer_add_count (printer, "subgroup", analysis->subgroup_size);
  sg_printer_add_count (printer, "baseline", analysis->n_baseline);
  sg_printer_add_boolean (printer, "frozen", analysis->is_frozen);
  add_limits (printer, spread != NULL ? sg_analysis_get_typical_point (analysis, spread) : NULL,
              (const char *[]){ "spread_center", "spread_lcl", "spread_ucl" }, decimals);
  add_violations (printer, "spread_violations", spread, NULL);
  add_capability_details (printer, analysis);
  add_drift (printer, analysis, decimals);
  if (with_points)
    add_points (printer, series, decimals);
  sg_printer_end_object (printer);
}

void
sg_print_series_briefly (SgPrinter *printer, const SgSeries *series)
{
  const SgAnalysis *analysis = series->analysis;
  int decimals = sg_series_get_decimals (series);

  add_names (printer, series);
  sg_printer_add_count (printer, "n", analysis->summary.n);
  sg_printer_add_number (printer, "mean", analysis->summary.mean, decimals);
  sg_printer_add_number (printer, "sigma_within", analysis->process.sigma, decimals);
  sg_printer_add_number (printer, "sigma_overall", analysis->studied.sigma, decimals);
  add_indices (printer, analysis);
  sg_printer_add_count (printer, "signals",
                        sg_control_chart_count_broken (analysis->primary, SG_RULES_ALL));
  add_caveats (printer, analysis->caveats);
  sg_printer_end_object (printer);
}

void
sg_print_gauge_study (SgPrinter *printer, const SgSeries *series, const SgGaugeStudy *study)
{
  const SgGaugeComponent *gauge = &study->components[SG_GAUGE_SOURCE_GAUGE];
  g_autofree char *model = sg_gauge_study_describe_model (study);
  int decimals = sg_series_get_decimals (series);

  add_names (printer, series);
  sg_printer_add_count (printer, "parts", study->n_parts);
  sg_printer_add_count (printer, "appraisers", study->n_appraisers);
  sg_printer_add_count (printer, "trials", study->n_trials);
  sg_printer_add_number (printer, "study_pct", gauge->percent_study, PERCENT_DECIMALS);
  sg_printer_add_number (printer, "tolerance_pct", gauge->percent_tolerance, PERCENT_DECIMALS);
  sg_printer_add_number (printer, "distinct_categories", study->distinct_categories, 0);
  sg_printer_add_number (printer, "interaction_p", study->interaction_p, 3);
  sg_printer_add_text (printer, "model", model);
  sg_printer_add_text (printer, "outcome", sg_gauge_study_describe_outcome (study));

  sg_printer_begin_list (printer, "components");
  for (SgGaugeSource source = 0; source < SG_N_GAUGE_SOURCES; source++)
    {
      const SgGaugeComponent *component = &study->components[source];

      sg_printer_add_text (printer, "source", sg_gauge_source_to_string (source));
      sg_printer_add_number (printer, "variance", component->variance, 2 * decimals);
      sg_printer_add_number (printer, "sigma", component->sigma, decimals);
      sg_printer_add_number (printer, "contribution_pct", component->percent_contribution,
                             PERCENT_DECIMALS);
      sg_printer_add_number (printer, "study_pct", component->percent_study, PERCENT_DECIMALS);
      sg_printer_add_number (printer, "tolerance_pct", component->percent_tolerance,
                             PERCENT_DECIMALS);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
  sg_printer_end_object (printer);
}
