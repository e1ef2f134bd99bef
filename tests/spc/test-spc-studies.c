/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

#include "spc/sg-forecast.h"
#include "spc/sg-gauge-study.h"
#include "spc/sg-process.h"
#include "support/sg-test.h"

/* Tables 1 and 2 of the kinematic compensation paper cited in docs/statistics.md,
 * for a specification of 170.5 ± 1. Their inputs have four decimals. */
static void
test_published_capability (void)
{
  static const struct
  {
    double cp, cpk, mean, mean_range, systematic_error;
  } rows[] = {
    { 0.8450, 0.3000, 171.1449, 0.4449, -0.6449 }, { 0.8408, 0.7911, 170.4408, 0.4471, 0.0591 },
    { 0.6805, 0.6646, 170.5233, 0.5524, -0.0233 }, { 0.6013, 0.5647, 170.5608, 0.6252, -0.0608 },
    { 0.8430, 0.3711, 171.0598, 0.4459, -0.5598 }, { 0.8229, 0.2388, 171.2097, 0.4568, -0.7097 },
  };
  SgTolerance tolerance = sg_tolerance_from_limits (169.5, 171.5);

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      SgCapability capability = sg_capability_compute (
          &tolerance, rows[i].mean, rows[i].mean_range / sg_constant_d2 (2), 30, SG_CONFIDENCE);

      g_assert_cmpfloat_with_epsilon (capability.potential.value, rows[i].cp, 3e-4);
      g_assert_cmpfloat_with_epsilon (capability.actual.value, rows[i].cpk, 3e-4);
      g_assert_cmpfloat_with_epsilon (sg_tolerance_get_systematic_error (&tolerance, rows[i].mean),
                                      rows[i].systematic_error, 1.5e-4);
    }
}

static void
test_one_sided_limits (void)
{
  SgTolerance tolerance = sg_tolerance_from_limits (NAN, 10);
  SgCapability capability = sg_capability_compute (&tolerance, 1, 1, 50, SG_CONFIDENCE);

  g_assert_true (isnan (capability.potential.value));
  g_assert_cmpfloat (capability.actual.value, ==, 3);

  tolerance.lower = 0;
  tolerance.lower_is_natural = TRUE;
  capability = sg_capability_compute (&tolerance, 1, 1, 50, SG_CONFIDENCE);
  g_assert_cmpfloat_with_epsilon (capability.potential.value, 10.0 / 6, 1e-12);
  g_assert_cmpfloat (capability.actual.value, ==, 3);

  capability = sg_capability_compute (&tolerance, 13, 1, 50, SG_CONFIDENCE);
  g_assert_cmpfloat (capability.actual.value, ==, -1);
  g_assert_cmpfloat (capability.actual.low, <, -1);
  g_assert_cmpfloat (capability.actual.high, >, -1);
}

static void
test_interval_of_a_large_sample (void)
{
  SgTolerance tolerance = sg_tolerance_from_limits (-3, 3);
  SgCapability capability = sg_capability_compute (&tolerance, 0, 1, 1502, SG_CONFIDENCE);

  g_assert_cmpfloat_with_epsilon (gsl_cdf_chisq_P (1501 * pow (capability.potential.low, 2), 1501),
                                  0.025, 1e-5);
}

static void
test_forecast_without_noise (void)
{
  SgTolerance tolerance = sg_tolerance_from_limits (-0.5, 30.5);
  double values[30];
  SgForecast forecast;

  for (guint i = 0; i < 30; i++)
    values[i] = i;
  g_assert_true (sg_forecast_compute (&forecast, values, 21, &tolerance));
  g_assert_cmpfloat (forecast.fewest, ==, 10);
  g_assert_cmpfloat (forecast.most, ==, 10);

  /* A lone spike is passed over, and a new tool ends the drift. */
  values[18] = 29;
  g_assert_true (sg_forecast_compute (&forecast, values, 21, &tolerance));
  g_assert_cmpfloat (forecast.likely, ==, 10);
  values[29] = 0;
  g_assert_false (sg_forecast_compute (&forecast, values, 30, &tolerance));

  tolerance.upper = NAN;
  g_assert_false (sg_forecast_compute (&forecast, values, 15, &tolerance));
}

static void
test_forecast_range_holds_the_first_bad_part (void)
{
  SgTolerance tolerance = sg_tolerance_from_limits (-12, 12);
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  guint n_made = 0, n_right = 0;
  double width = 0;

  for (guint run = 0; run < 400; run++)
    {
      double values[40];
      SgForecast forecast;
      guint good = 0;

      for (guint i = 0; i < 40; i++)
        values[i] = -0.15 * i + gsl_ran_gaussian (random, 1);
      if (!sg_forecast_compute (&forecast, values, 40, &tolerance))
        continue;

      while (-0.15 * (40 + good) + gsl_ran_gaussian (random, 1) >= -12)
        good++;
      n_made++;
      n_right += good >= forecast.fewest && good <= forecast.most;
      width += fmin (forecast.most - forecast.fewest, 200);
    }
  gsl_rng_free (random);

  g_test_message ("%u of %u ranges held the first bad part; mean width %.1f parts", n_right, n_made,
                  width / n_made);
  g_assert_cmpuint (n_made, >=, 380);
  g_assert_cmpuint (n_right, >=, n_made * 9 / 10);
  g_assert_cmpfloat (width / n_made, <, 50);
}

static void
test_gauge_study_with_interaction (void)
{
  /* Cell means are 10 ± 5 (part) ± 2 (appraiser) ± 1 (interaction), and repeats ± 0.1.
   * The mean squares are thus 200, 32, 8 and 0.02. */
  SgGaugeReading readings[] = {
    { "1", "A", 18.1 }, { "1", "A", 17.9 }, { "1", "B", 12.1 }, { "1", "B", 11.9 },
    { "2", "A", 6.1 },  { "2", "A", 5.9 },  { "2", "B", 4.1 },  { "2", "B", 3.9 },
  };
  g_autoptr (GError) error = NULL;
  SgGaugeStudy study;

  g_assert_true (sg_gauge_study_compute (&study, readings, 8, NAN, NULL));
  g_assert_true (study.keeps_interaction);
  g_assert_cmpfloat_with_epsilon (study.components[SG_GAUGE_SOURCE_REPEATABILITY].variance, 0.02,
                                  1e-9);
  g_assert_cmpfloat_with_epsilon (study.components[SG_GAUGE_SOURCE_INTERACTION].variance, 3.99,
                                  1e-9);
  g_assert_cmpfloat_with_epsilon (study.components[SG_GAUGE_SOURCE_APPRAISER].variance, 6, 1e-9);
  g_assert_cmpfloat_with_epsilon (study.components[SG_GAUGE_SOURCE_PART].variance, 48, 1e-9);

  g_assert_false (sg_gauge_study_compute (&study, readings, 7, NAN, &error));
  g_assert_nonnull (strstr (error->message, "part “2” has 1 of 2 readings by “B”"));
  g_assert_false (sg_gauge_study_compute (&study, readings, 4, NAN, NULL));
  g_assert_false (sg_gauge_study_compute (&study, readings, 0, NAN, NULL));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc/capability/published", test_published_capability);
  g_test_add_func ("/spc/capability/one-sided", test_one_sided_limits);
  g_test_add_func ("/spc/capability/large-sample", test_interval_of_a_large_sample);
  g_test_add_func ("/spc/forecast/without-noise", test_forecast_without_noise);
  g_test_add_func ("/spc/forecast/coverage", test_forecast_range_holds_the_first_bad_part);
  g_test_add_func ("/spc/gauge-study/interaction", test_gauge_study_with_interaction);

  return g_test_run ();
}
