/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"
#include "support/sg-test.h"

static SgResult *
judge (double lower, double upper, double actual, SgStatus status)
{
  SgResult *result = sg_result_new ();

  result->characteristic = g_strdup ("Bore");
  result->unit = g_strdup ("mm");
  result->lower = lower;
  result->upper = upper;
  result->actual = actual;
  result->status = status;
  sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
  return result;
}

static void
test_table (void)
{
  static const struct
  {
    double lower, upper, actual;
    SgStatus status;
    SgVerdict verdict;
    gboolean conflict;
  } cases[] = {
    { 9, 11, 12, SG_STATUS_FAIL, SG_VERDICT_FAIL },
    { 9, 11, 10, SG_STATUS_FAIL, SG_VERDICT_FAIL, TRUE },
    { NAN, NAN, NAN, SG_STATUS_FAIL, SG_VERDICT_FAIL },
    { 9, 11, 11.001, SG_STATUS_UNSTATED, SG_VERDICT_FAIL },
    { 9, 11, 8.999, SG_STATUS_UNSTATED, SG_VERDICT_FAIL },
    { 9, 11, 11.001, SG_STATUS_PASS, SG_VERDICT_CAUTION, TRUE },
    { 9, 11, 10.81, SG_STATUS_PASS, SG_VERDICT_CAUTION },
    { 9, 11, 9.19, SG_STATUS_UNSTATED, SG_VERDICT_CAUTION },
    { 9, 11, 10.8, SG_STATUS_UNSTATED, SG_VERDICT_PASS },
    { 9, 11, 9.2, SG_STATUS_UNSTATED, SG_VERDICT_PASS },
    { 9, 11, 11, SG_STATUS_UNSTATED, SG_VERDICT_CAUTION },
    { NAN, 11, -500, SG_STATUS_UNSTATED, SG_VERDICT_PASS },
    { 9, NAN, 8, SG_STATUS_UNSTATED, SG_VERDICT_FAIL },
    { NAN, NAN, 10, SG_STATUS_PASS, SG_VERDICT_PASS },
    { NAN, NAN, 10, SG_STATUS_UNSTATED, SG_VERDICT_NONE },
    { 9, 11, NAN, SG_STATUS_UNSTATED, SG_VERDICT_NONE },
    { 9, 11, 12, SG_STATUS_BASIC, SG_VERDICT_NONE },
    { 9, 11, 10, SG_STATUS_INVALID, SG_VERDICT_NONE },
    { 11, 9, 10, SG_STATUS_UNSTATED, SG_VERDICT_NONE },
    /* Figure 4 of Michaloski and others, 2013: both limits are 44, and only the status can tell. */
    { 44, 44, 44.0002, SG_STATUS_PASS, SG_VERDICT_PASS },
    { 44, 44, 43.9996, SG_STATUS_FAIL, SG_VERDICT_FAIL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SgResult) result =
          judge (cases[i].lower, cases[i].upper, cases[i].actual, cases[i].status);

      g_test_message ("case %u", i);
      g_assert_cmpint (result->verdict, ==, cases[i].verdict);
      g_assert_cmpint (result->conflict, ==, cases[i].conflict);
    }
}

static void
test_on_limit (void)
{
  for (int nominal = 1; nominal < 3000; nominal += 7)
    for (int tolerance = 1; tolerance < 300; tolerance += 13)
      {
        double lower = nominal / 10.0 - tolerance / 1000.0;
        double upper = nominal / 10.0 + tolerance / 1000.0;
        g_autoptr (SgResult) low =
            judge (lower, upper, (nominal * 100 - tolerance) / 1000.0, SG_STATUS_UNSTATED);
        g_autoptr (SgResult) high =
            judge (lower, upper, (nominal * 100 + tolerance) / 1000.0, SG_STATUS_UNSTATED);
        g_autoptr (SgResult) over = judge (lower, upper, upper + 1e-7, SG_STATUS_UNSTATED);

        g_assert_cmpint (low->verdict, ==, SG_VERDICT_CAUTION);
        g_assert_cmpint (high->verdict, ==, SG_VERDICT_CAUTION);
        g_assert_cmpint (over->verdict, ==, SG_VERDICT_FAIL);
      }
}

static SgVerdict
rejudge (SgResult *result, double actual, double warning_fraction)
{
  result->actual = actual;
  sg_result_judge (result, warning_fraction);
  return result->verdict;
}

static void
test_natural_zero (void)
{
  g_autoptr (SgResult) result = judge (0, 0.1, 0.001, SG_STATUS_UNSTATED);

  g_assert_cmpint (result->verdict, ==, SG_VERDICT_CAUTION);

  result->natural_zero = TRUE;
  g_assert_cmpint (rejudge (result, 0, 0.8), ==, SG_VERDICT_PASS);
  g_assert_cmpint (rejudge (result, 0.08, 0.8), ==, SG_VERDICT_PASS);
  g_assert_cmpint (rejudge (result, 0.081, 0.8), ==, SG_VERDICT_CAUTION);
  g_assert_cmpint (rejudge (result, 0.11, 0.8), ==, SG_VERDICT_FAIL);

  result->bonus = 0.1;
  g_assert_cmpint (rejudge (result, 0.11, 0.8), ==, SG_VERDICT_PASS);
  g_assert_cmpint (rejudge (result, 0.21, 0.8), ==, SG_VERDICT_FAIL);
}

static void
test_warning_limits (void)
{
  g_autoptr (SgResult) result = judge (9, 11, 10, SG_STATUS_UNSTATED);

  g_assert_cmpint (rejudge (result, 10.6, 0.5), ==, SG_VERDICT_CAUTION);
  g_assert_cmpint (rejudge (result, 11, 1), ==, SG_VERDICT_PASS);

  result->upper_warning = 10.2;
  g_assert_cmpint (rejudge (result, 10.3, 0.8), ==, SG_VERDICT_CAUTION);
  g_assert_cmpint (rejudge (result, 9.1, 0.8), ==, SG_VERDICT_PASS);
}

static void
test_explain (void)
{
  g_autoptr (SgResult) over = judge (39.975, 40.025, 40.033, SG_STATUS_UNSTATED);
  g_autoptr (SgResult) barely = judge (39.975, 40.025, 40.02501, SG_STATUS_UNSTATED);
  g_autoptr (SgResult) reversed = judge (11, 9, 10, SG_STATUS_PASS);
  g_autofree char *over_text = NULL;
  g_autofree char *barely_text = NULL;
  g_autofree char *reversed_text = sg_result_explain (reversed);

  over->decimals = barely->decimals = 3;
  over_text = sg_result_explain (over);
  barely_text = sg_result_explain (barely);
  g_assert_cmpstr (over_text, ==, "Bore is 0.008 mm over its upper limit.");
  g_assert_cmpstr (barely_text, ==, "Bore is 0.00001 mm over its upper limit.");
  g_assert_cmpstr (reversed_text, ==, "The limits of Bore contradict each other and are not used.");

  g_assert_true (sg_result_is_worse (over, barely));
  g_assert_false (sg_result_is_worse (reversed, barely));
}

static void
test_kinds (void)
{
  g_assert_cmpint (sg_characteristic_kind_guess ("Roundness Large Dia"), ==,
                   SG_CHARACTERISTIC_FORM);
  g_assert_cmpint (sg_characteristic_kind_guess ("Ø40 journal"), ==, SG_CHARACTERISTIC_DIAMETER);
  g_assert_cmpint (sg_characteristic_kind_guess ("DIMENSION_X_LOCATION"), ==,
                   SG_CHARACTERISTIC_COORDINATE);
  g_assert_cmpint (sg_characteristic_kind_guess ("TotalRunout"), ==, SG_CHARACTERISTIC_RUNOUT);
  g_assert_cmpint (sg_characteristic_kind_guess ("Radial force"), ==, SG_CHARACTERISTIC_OTHER);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/verdict/table", test_table);
  g_test_add_func ("/verdict/on-limit", test_on_limit);
  g_test_add_func ("/verdict/natural-zero", test_natural_zero);
  g_test_add_func ("/verdict/warning-limits", test_warning_limits);
  g_test_add_func ("/verdict/explain", test_explain);
  g_test_add_func ("/verdict/kinds", test_kinds);
  return g_test_run ();
}
