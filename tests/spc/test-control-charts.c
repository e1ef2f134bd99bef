/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_randist.h>
#include <math.h>

#include "spc/sg-analysis.h"
#include "support/sg-test.h"

static double *
normal_values (guint n, double mean, double sigma, gulong seed)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  double *values = g_new (double, n);

  gsl_rng_set (random, seed);
  for (guint i = 0; i < n; i++)
    values[i] = mean + gsl_ran_gaussian (random, sigma);
  gsl_rng_free (random);

  return values;
}

static SgAnalysis *
analyse (const double *values, guint n, const guint8 *excluded, const SgAnalysisOptions *options)
{
  SgStudyData sample = { values, n, excluded, NULL, sg_tolerance_from_limits (-10, 10) };

  return sg_analysis_new (&sample, options);
}

/* Each pattern, and its mirror image, must fire on its last point and no sooner. */
static void
test_each_rule (void)
{
  static const struct
  {
    guint n;
    double scores[15];
  } patterns[SG_N_NELSON_RULES] = {
    { 3, { 0, 3.0, 3.1 } },
    { 11, { 0.5, 0, 0.5, 0.4, 0.5, 0.5, 0.2, 0.5, 0.5, 0.1, 0.5 } },
    { 8, { -0.6, -0.5, -0.5, -0.3, -0.1, 0.1, 0.3, 0.5 } },
    { 14, { 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1 } },
    { 5, { 2.1, -2.1, 0, 2.1, 2.1 } },
    { 7, { 1.5, -1.5, 0, 1.5, 1.5, 1.5, 1.5 } },
    { 15, { 0.9, 0.9, -0.9, -0.9, 0, 0, 0.9, 0.9, -0.9, -0.9, 0, 0, 0.5, 0.5, -0.5 } },
    { 8, { 1.5, 1.5, -1.5, -1.5, 1.5, 1.5, -1.5, -1.5 } },
  };

  for (guint rule = 1; rule <= SG_N_NELSON_RULES; rule++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        SgNelson nelson = { 0 };
        guint n = patterns[rule - 1].n;

        for (guint i = 0; i < n; i++)
          {
            SgRules broken =
                sg_nelson_push (&nelson, 50 + sign * 2 * patterns[rule - 1].scores[i], 50, 2);

            g_assert_cmpuint (broken & SG_RULE (rule), ==, i == n - 1 ? SG_RULE (rule) : 0);
          }
      }
}

static void
test_zones_narrow_with_subgroup_size (void)
{
  /* Means of four at 0.6 sigma are 1.2 standard errors out: rule 6, and not rule 7. */
  double values[64];
  SgAnalysisOptions options = sg_analysis_options_default ();
  g_autoptr (SgAnalysis) analysis = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    values[i] = i % 2 ? 1.6 : -0.4;
  options.subgroup_size = 4;
  options.frozen = sg_process_from_moments (0, 1);
  analysis = analyse (values, G_N_ELEMENTS (values), NULL, &options);

  g_assert_cmpfloat (analysis->primary->points[0].upper, ==, 1.5);
  g_assert_cmpuint (analysis->primary->points[4].broken, ==, SG_RULE (6));
  g_assert_cmpuint (sg_control_chart_count_broken (analysis->primary, SG_RULE (7)), ==, 0);
}

static void
assert_same_limits (const SgControlChart *a, const SgControlChart *b, guint index)
{
  if (a == NULL)
    return;

  g_assert_true (isfinite (a->points[index].center));
  g_assert_cmpmem (&a->points[index].center, sizeof (double), &b->points[index].center,
                   sizeof (double));
  g_assert_cmpmem (&a->points[index].lower, sizeof (double), &b->points[index].lower,
                   sizeof (double));
  g_assert_cmpmem (&a->points[index].upper, sizeof (double), &b->points[index].upper,
                   sizeof (double));
}

static void
test_later_and_excluded_values_leave_limits_alone (void)
{
  for (SgChartType chart = SG_CHART_I_MR; chart < SG_N_CHART_TYPES; chart++)
    {
      g_autofree double *values = normal_values (200, 0, 1, 1);
      SgAnalysisOptions options = sg_analysis_options_default ();
      g_autoptr (SgAnalysis) alone = NULL, with_baseline = NULL, with_exclusions = NULL;
      guint8 excluded[200] = { 0 };

      for (guint i = 0; i < 200; i++)
        {
          excluded[i] = i >= 100;
          values[i] = i >= 100 ? 8 + 3 * values[i] : values[i];
          values[i] = chart == SG_CHART_P ? values[i] > 1 : values[i];
        }

      options.chart = chart;
      options.subgroup_size = 5;
      alone = analyse (values, 100, NULL, &options);
      with_exclusions = analyse (values, 200, excluded, &options);
      options.baseline = alone->n_subgroups;
      with_baseline = analyse (values, 200, NULL, &options);

      g_assert_cmpint (alone->chart, ==, chart);
      assert_same_limits (alone->primary, with_baseline->primary, 19);
      assert_same_limits (alone->secondary, with_baseline->secondary, 19);
      assert_same_limits (alone->primary, with_exclusions->primary, 19);
      assert_same_limits (alone->secondary, with_exclusions->secondary, 19);
      g_assert_cmpfloat (alone->process.sigma, ==, with_baseline->process.sigma);
      g_assert_cmpuint (sg_control_chart_count_broken (with_baseline->primary, SG_RULE (1)), >=,
                        15);
      g_assert_cmpuint (sg_control_chart_count_broken (with_exclusions->primary, SG_RULES_ALL), ==,
                        sg_control_chart_count_broken (alone->primary, SG_RULES_ALL));
    }
}

static void
test_moving_range_steps_over_an_exclusion (void)
{
  const double values[] = { 1, 2, 90, 4 };
  const guint8 excluded[] = { 0, 0, 1, 0 };
  SgAnalysisOptions options = sg_analysis_options_default ();
  g_autoptr (SgAnalysis) analysis = analyse (values, 4, excluded, &options);

  g_assert_cmpfloat_with_epsilon (analysis->process.sigma, 1.5 / 1.128, 1e-12);
  g_assert_cmpfloat (analysis->primary->points[2].value, ==, 90);
  g_assert_true (analysis->primary->points[2].excluded);
  g_assert_cmpfloat (analysis->secondary->points[3].value, ==, 2);
  g_assert_cmpuint (analysis->summary.n, ==, 3);
}

static SgCaveats
caveats_of (const double *values, guint n)
{
  SgAnalysisOptions options = sg_analysis_options_default ();
  g_autoptr (SgAnalysis) analysis = analyse (values, n, NULL, &options);

  return analysis->caveats;
}

static void
test_caveats (void)
{
  g_autofree double *values = normal_values (20000, 0, 1, 2);
  const double constant[] = { 3, 3, 3 };

  g_assert_cmpuint (caveats_of (values, 20000), ==, 0);
  g_assert_true (caveats_of (values, 29) & SG_CAVEAT_FEW_VALUES);
  g_assert_true (caveats_of (constant, 3) & SG_CAVEAT_NO_VARIATION);

  for (guint i = 0; i < 100; i++)
    {
      values[i] += i >= 50 ? 2.5 : 0;
      values[100 + i] = exp (values[100 + i]);
    }
  g_assert_true (caveats_of (values, 100) & SG_CAVEAT_UNSTABLE);
  g_assert_true (caveats_of (values + 100, 100) & SG_CAVEAT_NOT_NORMAL);
}

static void
test_degenerate_samples (void)
{
  const double samples[][9] = { { 5, 5, 5, 5, 5, 5, 5, 5, 5 },
                                { 1e308, -1e308, 1e308, 0, 1e-308, 1e200, 2, 3, 4 },
                                { NAN, 1, NAN, NAN, NAN, NAN, NAN, NAN, 1 } };

  for (guint sample = 0; sample < G_N_ELEMENTS (samples); sample++)
    for (SgChartType chart = 0; chart < SG_N_CHART_TYPES; chart++)
      for (guint n = 0; n <= 9; n++)
        {
          SgAnalysisOptions options = sg_analysis_options_default ();
          g_autoptr (SgAnalysis) analysis = NULL;

          options.chart = chart;
          options.subgroup_size = n % 3;
          analysis = analyse (samples[sample], n, NULL, &options);
          g_assert_false (isinf (analysis->within.actual.value));
          if (sample != 1)
            g_assert_true (isnan (analysis->within.actual.value));
        }
}

static void
test_histogram_follows_the_gauge_steps (void)
{
  double values[1200];
  SgHistogram histogram;

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    values[i] = 40 + 0.001 * (i % 60);
  histogram = sg_histogram_compute (values, G_N_ELEMENTS (values));

  g_assert_cmpuint (histogram.n_bins, ==, 30);
  for (guint i = 0; i < histogram.n_bins; i++)
    g_assert_cmpuint (histogram.counts[i], ==, 40);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc/charts/each-rule", test_each_rule);
  g_test_add_func ("/spc/charts/zones", test_zones_narrow_with_subgroup_size);
  g_test_add_func ("/spc/charts/baseline", test_later_and_excluded_values_leave_limits_alone);
  g_test_add_func ("/spc/charts/exclusion", test_moving_range_steps_over_an_exclusion);
  g_test_add_func ("/spc/charts/caveats", test_caveats);
  g_test_add_func ("/spc/charts/degenerate", test_degenerate_samples);
  g_test_add_func ("/spc/charts/histogram", test_histogram_follows_the_gauge_steps);

  return g_test_run ();
}
