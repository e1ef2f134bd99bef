/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Compares the statistics with R's qcc and SixSigma, the NIST/SEMATECH handbook
 * and NIST's Statistical Reference Datasets. */

#include <math.h>

#include "spc/sg-analysis.h"
#include "spc/sg-gauge-study.h"
#include "support/sg-test.h"

#define EXACT 1e-9
/* qcc's d3 table is good to five digits. */
#define TABULATED 2e-5

#define POINT_FIELD(name) G_STRUCT_OFFSET (SgControlPoint, name)

/* Skips the test and returns NULL without the corpus. */
static GStrv
read_lines (const char *name)
{
  g_autofree char *relative = g_build_filename ("spc", name, NULL);
  g_autofree char *path = sg_test_corpus_path (relative);
  g_autofree char *text = NULL;

  if (path == NULL)
    return NULL;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  return g_strsplit (g_strchomp (text), "\n", -1);
}

static void
append_numbers (GArray *numbers, const char *text)
{
  g_auto (GStrv) words = g_strsplit_set (text, " \t\r", -1);

  for (guint i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0')
      {
        double number = g_str_equal (words[i], "NA") ? NAN : g_ascii_strtod (words[i], NULL);

        g_array_append_val (numbers, number);
      }
}

static GArray *
numbers_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (double));
}

static double *
numbers_of (GArray *numbers)
{
  return &g_array_index (numbers, double, 0);
}

static GArray *
read_column (const char *name, guint column)
{
  g_auto (GStrv) lines = read_lines (name);
  GArray *numbers = numbers_new ();

  for (guint i = 1; lines[i] != NULL; i++)
    {
      g_auto (GStrv) cells = g_strsplit (lines[i], ",", -1);

      append_numbers (numbers, cells[column]);
    }

  return numbers;
}

/* NULL if the reference has no such row. */
static GArray *
look_up (GStrv expected, const char *name, const char *quantity)
{
  g_autofree char *prefix = g_strdup_printf ("%s\t%s", name, quantity);

  for (guint i = 0; expected[i] != NULL; i++)
    if (g_str_has_prefix (expected[i], prefix)
        && strchr ("\t", expected[i][strlen (prefix)]) != NULL)
      {
        GArray *numbers = numbers_new ();

        append_numbers (numbers, expected[i] + strlen (prefix));
        return numbers;
      }

  return NULL;
}

static void
assert_close (double actual, double expected, double tolerance)
{
  if (isnan (expected))
    g_assert_true (isnan (actual));
  else
    g_assert_cmpfloat_with_epsilon (actual, expected, tolerance * fabs (expected) + 1e-12);
}

static void
check (GStrv expected,
       const char *name,
       const char *quantity,
       const double *actual,
       guint n,
       double tolerance)
{
  g_autoptr (GArray) numbers = look_up (expected, name, quantity);

  g_test_message ("%s %s", name, quantity);
  g_assert_cmpuint (numbers->len, >=, n);
  for (guint i = 0; i < n; i++)
    assert_close (actual[i], numbers_of (numbers)[i], tolerance);
}

/* The reference has no entry for the first moving range, and one for a limit that never changes. */
static void
check_field (GStrv expected,
             const char *name,
             const char *quantity,
             const SgControlChart *chart,
             glong field,
             double tolerance)
{
  g_autoptr (GArray) numbers = look_up (expected, name, quantity);
  guint skipped = chart->statistic == SG_STATISTIC_MOVING_RANGE;

  g_test_message ("%s %s", name, quantity);
  g_assert_true (numbers->len == 1 || numbers->len == chart->n_points - skipped);
  for (guint i = skipped; i < chart->n_points; i++)
    assert_close (G_STRUCT_MEMBER (double, &chart->points[i], field),
                  numbers_of (numbers)[numbers->len > 1 ? i - skipped : 0], tolerance);
}

static void
check_signals (GStrv expected,
               const char *name,
               const char *quantity,
               const SgControlChart *chart,
               guint rule)
{
  g_autoptr (GArray) numbers = look_up (expected, name, quantity);
  guint skipped = chart->statistic == SG_STATISTIC_MOVING_RANGE;

  g_test_message ("%s %s", name, quantity);
  g_assert_cmpuint (sg_control_chart_count_broken (chart, SG_RULE (rule)), ==, numbers->len);
  for (guint i = 0; i < numbers->len; i++)
    g_assert_true (chart->points[(guint) numbers_of (numbers)[i] - 1 + skipped].broken
                   & SG_RULE (rule));
}

static void
check_chart (GStrv expected,
             const char *name,
             const SgControlChart *chart,
             double sigma,
             double tolerance)
{
  check (expected, name, "sigma", &sigma, 1, EXACT);
  check_field (expected, name, "center", chart, POINT_FIELD (center), EXACT);
  check_field (expected, name, "points", chart, POINT_FIELD (value), EXACT);
  check_field (expected, name, "lcl", chart, POINT_FIELD (lower), tolerance);
  check_field (expected, name, "ucl", chart, POINT_FIELD (upper), tolerance);
  check_signals (expected, name, "beyond_limits", chart, 1);
}

static void
check_rules (GStrv expected, const char *name, const SgControlChart *chart)
{
  for (guint rule = 1; rule <= SG_N_NELSON_RULES; rule++)
    {
      g_autofree char *quantity = g_strdup_printf ("nelson_%u", rule);

      check_signals (expected, name, quantity, chart, rule);
    }
}

static void
check_sums (GStrv expected, const char *name, const SgAnalysis *analysis)
{
  check_field (expected, name, "upper_sum", analysis->primary, POINT_FIELD (value), EXACT);
  check_field (expected, name, "lower_sum", analysis->secondary, POINT_FIELD (value), EXACT);
  check_signals (expected, name, "upper_signals", analysis->primary, 1);
  check_signals (expected, name, "lower_signals", analysis->secondary, 1);
}

static SgAnalysisOptions
options_for (SgChartType chart, guint subgroup_size, guint baseline)
{
  SgAnalysisOptions options = sg_analysis_options_default ();

  options.chart = chart;
  options.subgroup_size = subgroup_size;
  options.baseline = baseline;

  return options;
}

static SgAnalysis *
analyse (GArray *values, SgAnalysisOptions options)
{
  return sg_analysis_new (&(SgStudyData){ numbers_of (values), values->len, NULL, NULL,
                                          sg_tolerance_from_limits (NAN, NAN) },
                          &options);
}

static void
test_constants (void)
{
  g_auto (GStrv) expected = read_lines ("constants.expected.tsv");
  double d2[24], d3[24];

  if (expected == NULL)
    return;

  for (guint i = 0; i < 24; i++)
    {
      d2[i] = sg_constant_d2 (i + 2);
      d3[i] = sg_constant_d3 (i + 2);
    }
  check (expected, "d2", "n_2_to_25", d2, 24, EXACT);
  check (expected, "d3", "n_2_to_25", d3, 20, TABULATED);
}

static void
test_piston_ring_charts (void)
{
  g_auto (GStrv) expected = read_lines ("pistonrings.expected.tsv");
  g_autoptr (SgAnalysis) range = NULL, deviation = NULL, pooled = NULL, ewma = NULL, cusum = NULL,
                         single = NULL;
  g_autoptr (GArray) rings = NULL;
  SgAnalysisOptions pooling = options_for (SG_CHART_XBAR_S, 5, 25);

  if (expected == NULL)
    return;

  pooling.pools_sigma = TRUE;
  rings = read_column ("pistonrings.csv", 0);
  range = analyse (rings, options_for (SG_CHART_AUTOMATIC, 5, 25));
  deviation = analyse (rings, options_for (SG_CHART_XBAR_S, 5, 25));
  pooled = analyse (rings, pooling);
  ewma = analyse (rings, options_for (SG_CHART_EWMA, 5, 25));
  cusum = analyse (rings, options_for (SG_CHART_CUSUM, 5, 25));
  single = analyse (rings, options_for (SG_CHART_AUTOMATIC, 0, 0));

  check_chart (expected, "xbar_sigma_from_R", range->primary, range->process.sigma, EXACT);
  check_rules (expected, "xbar_sigma_from_R", range->primary);
  check_chart (expected, "R", range->secondary, range->process.sigma, TABULATED);
  check_chart (expected, "xbar_sigma_from_S", deviation->primary, deviation->process.sigma, EXACT);
  check_chart (expected, "S", deviation->secondary, deviation->process.sigma, EXACT);
  check_chart (expected, "xbar_sigma_pooled", pooled->primary, pooled->process.sigma, EXACT);
  check_chart (expected, "means_ewma_lambda0.2_L3", ewma->primary, ewma->process.sigma, EXACT);
  check_sums (expected, "means_cusum_k0.5_h5", cusum);
  check_chart (expected, "individuals_all_200", single->primary, single->process.sigma, EXACT);
  check_rules (expected, "individuals_all_200", single->primary);
}

static void
test_unequal_subgroups (void)
{
  g_auto (GStrv) expected = read_lines ("pistonrings.expected.tsv");
  g_autoptr (GArray) rings = NULL, dropped = NULL;
  g_autoptr (SgAnalysis) analysis = NULL;

  if (expected == NULL)
    return;

  rings = g_array_set_size (read_column ("pistonrings.csv", 0), 125);
  dropped = look_up (expected, "unequal_sizes", "dropped_rows");
  for (guint i = 0; i < dropped->len; i++)
    numbers_of (rings)[(guint) numbers_of (dropped)[i] - 1] = NAN;
  analysis = analyse (rings, options_for (SG_CHART_XBAR_R, 5, 0));

  check_chart (expected, "unequal_sizes_xbar", analysis->primary, analysis->process.sigma, EXACT);
  check_chart (expected, "unequal_sizes_R", analysis->secondary, analysis->process.sigma,
               TABULATED);
}

static void
check_estimate (GStrv expected, const char *name, const char *quantity, SgEstimate estimate)
{
  check (expected, name, quantity, (double[]){ estimate.value, estimate.low, estimate.high }, 3,
         1e-8);
}

static void
test_capability (void)
{
  const char *const cases[] = { "capability", "capability_off_target", "capability_tight",
                                "capability_upper_only", "performance_overall_sd" };
  g_auto (GStrv) expected = read_lines ("pistonrings.expected.tsv");

  for (guint i = 0; expected != NULL && i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) rings = read_column ("pistonrings.csv", 0);
      g_autoptr (GArray) limits = look_up (expected, cases[i], "lsl_usl_target");
      SgTolerance tolerance = { numbers_of (limits)[0], numbers_of (limits)[1],
                                numbers_of (limits)[2], FALSE, FALSE };
      SgAnalysisOptions options = options_for (SG_CHART_AUTOMATIC, 5, 25);
      g_autoptr (SgAnalysis) analysis = sg_analysis_new (
          &(SgStudyData){ numbers_of (rings), rings->len, NULL, NULL, tolerance }, &options);
      gboolean overall = g_str_has_prefix (cases[i], "performance");
      SgCapability capability = overall ? analysis->overall : analysis->within;
      /* qcc's intervals for the two sides are one-sided, which is a two-sided 90 %. */
      SgCapability sides = sg_capability_compute (
          &tolerance, analysis->studied.mean,
          overall ? analysis->studied.sigma : analysis->process.sigma, 125, 0.90);

      check_estimate (expected, cases[i], "Cp_value_lo_hi", capability.potential);
      check_estimate (expected, cases[i], "Cp_l_value_lo_hi", sides.lower_side);
      check_estimate (expected, cases[i], "Cp_u_value_lo_hi", sides.upper_side);
      check (expected, cases[i], "Cpm_value_lo_hi", &capability.on_target, 1, EXACT);
      if (isnan (tolerance.lower))
        check (expected, cases[i], "Cp_u_value_lo_hi", &capability.actual.value, 1, EXACT);
      else
        check_estimate (expected, cases[i], "Cp_k_value_lo_hi", capability.actual);
    }
}

static void
test_viscosity (void)
{
  g_auto (GStrv) expected = read_lines ("viscosity.expected.tsv");
  g_autoptr (SgAnalysis) single = NULL, ewma = NULL, cusum = NULL;
  g_autoptr (GArray) batches = NULL;

  if (expected == NULL)
    return;

  batches = read_column ("viscosity.csv", 1);
  single = analyse (batches, options_for (SG_CHART_I_MR, 0, 20));
  ewma = analyse (batches, options_for (SG_CHART_EWMA, 0, 20));
  cusum = analyse (batches, options_for (SG_CHART_CUSUM, 0, 20));

  check_chart (expected, "individuals", single->primary, single->process.sigma, EXACT);
  check_rules (expected, "individuals", single->primary);
  check_chart (expected, "moving_range", single->secondary, single->process.sigma, TABULATED);
  check_chart (expected, "individuals_ewma_lambda0.2_L3", ewma->primary, ewma->process.sigma,
               EXACT);
  check_sums (expected, "individuals_cusum_k0.5_h5", cusum);
}

static void
test_orange_juice (void)
{
  g_auto (GStrv) expected = read_lines ("orangejuice.expected.tsv");
  g_autoptr (GArray) cans = numbers_new (), failures = NULL;
  g_autoptr (SgAnalysis) analysis = NULL;

  if (expected == NULL)
    return;

  failures = read_column ("orangejuice.csv", 1);
  for (guint i = 0; i < 50 * failures->len; i++)
    append_numbers (cans, i % 50 < numbers_of (failures)[i / 50] ? "1" : "0");
  analysis = analyse (cans, options_for (SG_CHART_P, 50, 30));

  check_chart (expected, "p", analysis->primary, analysis->process.sigma, EXACT);
}

/* The handbook rounds what it prints, and sometimes what it goes on with. */
static void
test_handbook (void)
{
  g_auto (GStrv) expected = read_lines ("handbook.expected.tsv");
  g_autoptr (GArray) flow = NULL, smoothed = NULL, summed = NULL;
  g_autoptr (SgAnalysis) single = NULL, ewma = NULL, cusum = NULL;
  SgAnalysisOptions options = options_for (SG_CHART_EWMA, 0, 0);

  if (expected == NULL)
    return;

  flow = look_up (expected, "individuals_6.3.2.2", "data");
  single = analyse (flow, options_for (SG_CHART_I_MR, 0, 0));
  check_field (expected, "individuals_6.3.2.2", "mean_moving_range", single->secondary,
               POINT_FIELD (center), 3e-5);
  check_field (expected, "individuals_6.3.2.2", "lcl", single->primary, POINT_FIELD (lower), 2e-6);
  check_field (expected, "individuals_6.3.2.2", "ucl", single->primary, POINT_FIELD (upper), 2e-6);

  smoothed = look_up (expected, "ewma_6.3.2.4", "data");
  options.frozen = sg_process_from_moments (50, 2.0539);
  options.tuning.ewma_weight = 0.3;
  ewma = analyse (smoothed, options);
  check_field (expected, "ewma_6.3.2.4", "points", ewma->primary, POINT_FIELD (value), 2e-4);
  check (expected, "ewma_6.3.2.4", "steady_ucl",
         &sg_analysis_get_typical_point (ewma, ewma->primary)->upper, 1, 2e-6);

  summed = look_up (expected, "cusum_6.3.2.3", "data");
  options.chart = SG_CHART_CUSUM;
  options.frozen = sg_process_from_moments (325, 0.635);
  options.tuning.cusum_interval = 4.1959 / 0.635;
  cusum = analyse (summed, options);
  check_signals (expected, "cusum_6.3.2.3", "upper_signals", cusum->primary, 1);
}

static void
test_gauge_study (void)
{
  static const char *const rows[SG_N_GAUGE_SOURCES] = {
    "Total_Gage_R_R", "Repeatability",  "Reproducibility", "operator", NULL,
    "Part-To-Part",   "Total_Variation"
  };
  g_auto (GStrv) expected = read_lines ("gauge-rr.expected.tsv");
  g_auto (GStrv) lines = expected != NULL ? read_lines ("gauge-rr.csv") : NULL;
  SgGaugeReading readings[27];
  SgGaugeStudy study;

  if (expected == NULL)
    return;

  for (guint i = 0; i < G_N_ELEMENTS (readings); i++)
    {
      g_auto (GStrv) cells = g_strsplit (lines[i + 1], ",", -1);

      readings[i] = (SgGaugeReading){ g_intern_string (cells[0]), g_intern_string (cells[1]),
                                      g_ascii_strtod (cells[3], NULL) };
    }
  g_assert_true (
      sg_gauge_study_compute (&study, readings, G_N_ELEMENTS (readings), 1.8 - 0.7, NULL));

  check (expected, "gauge_rr", "interaction_p", &study.interaction_p, 1, EXACT);
  check (expected, "gauge_rr", "distinct_categories", &study.distinct_categories, 1, EXACT);
  for (guint i = 0; i < SG_N_GAUGE_SOURCES; i++)
    if (rows[i] != NULL)
      {
        g_autofree char *quantity =
            g_strconcat (rows[i], "_variance_pctContribution_sd_6sd_pctStudy_pctTolerance", NULL);
        const SgGaugeComponent *part = &study.components[i];
        double actual[] = { part->variance,
                            round (100 * part->percent_contribution) / 100,
                            part->sigma,
                            6 * part->sigma,
                            round (100 * part->percent_study) / 100,
                            round (100 * part->percent_tolerance) / 100 };

        check (expected, "gauge_rr", quantity, actual, G_N_ELEMENTS (actual), EXACT);
      }
}

/* The numbers after the last line that holds @marker. */
static GArray *
read_after (GStrv lines, const char *marker, gboolean same_line)
{
  GArray *numbers = numbers_new ();

  for (guint i = 0; lines[i] != NULL; i++)
    {
      const char *found = strstr (lines[i], marker);

      if (found != NULL)
        g_array_set_size (numbers, 0);
      if (same_line && found != NULL)
        append_numbers (numbers, strchr (found, ':') != NULL ? strchr (found, ':') + 1
                                                             : found + strlen (marker));
      else if (!same_line && found == NULL)
        append_numbers (numbers, lines[i]);
    }
  g_assert_cmpuint (numbers->len, >, 0);

  return numbers;
}

static void
test_certified_summaries (void)
{
  const char *const names[] = { "Lew",     "Lottery", "Mavro",   "Michelso",
                                "NumAcc1", "NumAcc2", "NumAcc3", "NumAcc4" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *name = g_strdup_printf ("strd/%s.dat", names[i]);
      g_auto (GStrv) lines = read_lines (name);
      g_autoptr (GArray) values = NULL, mean = NULL, sigma = NULL;
      SgSummary summary;

      if (lines == NULL)
        return;

      values = read_after (lines, "-----", FALSE);
      mean = read_after (lines, "Sample Mean", TRUE);
      sigma = read_after (lines, "(denom. = n-1)", TRUE);
      summary = sg_summary_compute (numbers_of (values), values->len);
      assert_close (summary.mean, numbers_of (mean)[0], 1e-14);
      /* The last two sets hold more digits than a double does. */
      assert_close (summary.sigma, numbers_of (sigma)[0], i >= 6 ? 1e-8 : 1e-12);
    }
}

static void
test_certified_line_and_anova (void)
{
  g_auto (GStrv) line = read_lines ("strd/Norris.dat");
  g_auto (GStrv) anova = line != NULL ? read_lines ("strd/SiRstvt.dat") : NULL;
  g_autoptr (GArray) pairs = NULL, intercept = NULL, slope = NULL, table = NULL, within = NULL,
                     between = NULL;
  SgGaugeReading readings[25];
  SgGaugeStudy study;
  double x[36], y[36];
  SgTrend trend;

  if (line == NULL)
    return;

  pairs = read_after (line, "Data:", FALSE);
  intercept = read_after (line, "  B0  ", TRUE);
  slope = read_after (line, "  B1  ", TRUE);
  for (guint i = 0; i < 36; i++)
    {
      y[i] = numbers_of (pairs)[2 * i];
      x[i] = numbers_of (pairs)[2 * i + 1];
    }
  trend = sg_trend_fit (x, y, 36);
  assert_close (trend.intercept, numbers_of (intercept)[0], 1e-11);
  assert_close (sg_trend_get_error (&trend, 0), numbers_of (intercept)[1], 1e-11);
  assert_close (trend.slope, numbers_of (slope)[0], 1e-13);
  assert_close (trend.slope_error, numbers_of (slope)[1], 1e-11);

  table = read_after (anova, "1          2", FALSE);
  within = read_after (anova, "Within Instrument", TRUE);
  between = read_after (anova, "Between Instrument", TRUE);
  for (guint i = 0; i < 25; i++)
    readings[i] = (SgGaugeReading){ &"abcde"[i % 5], NULL, numbers_of (table)[i] };
  g_assert_true (sg_gauge_study_compute (&study, readings, 25, NAN, NULL));
  assert_close (study.components[SG_GAUGE_SOURCE_REPEATABILITY].variance, numbers_of (within)[2],
                1e-11);
  assert_close (study.components[SG_GAUGE_SOURCE_PART].variance,
                (numbers_of (between)[2] - numbers_of (within)[2]) / 5, 1e-10);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc/references/constants", test_constants);
  g_test_add_func ("/spc/references/piston-rings", test_piston_ring_charts);
  g_test_add_func ("/spc/references/unequal-subgroups", test_unequal_subgroups);
  g_test_add_func ("/spc/references/capability", test_capability);
  g_test_add_func ("/spc/references/viscosity", test_viscosity);
  g_test_add_func ("/spc/references/orange-juice", test_orange_juice);
  g_test_add_func ("/spc/references/handbook", test_handbook);
  g_test_add_func ("/spc/references/gauge-study", test_gauge_study);
  g_test_add_func ("/spc/references/certified-summaries", test_certified_summaries);
  g_test_add_func ("/spc/references/certified-line-and-anova", test_certified_line_and_anova);

  return g_test_run ();
}
