/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "history/sg-history-decisions.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-test-history.h"
#include "report/sg-test-two-shifts.h"
#include "support/sg-test.h"

/* Runs the command on a file with this content, and returns its only object. */
static JsonObject *
analyse (const char *content,
         const char *first,
         const char *second,
         const char *third,
         const char *fourth)
{
  g_autofree char *path = sg_test_scratch_file ("values.csv", content);
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("spc", "--format=json", path, first, second, third, fourth, NULL);
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);

  g_assert_cmpuint (objects->len, ==, 1);

  return json_object_ref (objects->pdata[0]);
}

#define assert_number(object, key, expected)                                                       \
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (object, key), expected, 1e-9)

static void
test_plain_columns (void)
{
  const char *const spellings[] = {
    "1.5\n2.5\n1.5\n2.5\n",
    "value\n1.5\n2.5\n1.5\n2.5\n",
    "Bohrung\r\n1,5\r\n2,5\r\n\r\n1,5\r\n2,5\r\n",
    "batch,viscosity,trial\n1,1.5,TRUE\n2,2.5,TRUE\n3,1.5,TRUE\n4,2.5,FALSE\n",
    "Line 3\n\nsample;Bore\n1;1,5\n2;2,5\n3;1,5\n4;2,5\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (JsonObject) series = analyse (spellings[i], "--lower=-1", "--upper=8", NULL, NULL);

      assert_number (series, "n", 4);
      assert_number (series, "sigma_within", 1 / 1.128);
      assert_number (series, "sigma_overall", sqrt (1.0 / 3));
      assert_number (series, "ucl", 2 + 3 / 1.128);
      assert_number (series, "cp", 1.5 * 1.128);
      assert_number (series, "cpk", 1.128);
      assert_number (series, "systematic_error", 1.5);
    }
}

static void
test_subgroup_layouts (void)
{
  const char *const layouts[][2] = {
    { "x\n1\n3\n2\n4\n20\n22\n", "--subgroup=2" },
    { "lot,x\nA,1\nA,3\nB,2\nB,4\nC,20\nC,22\n", "--subgroup-column=LOT" },
    { "x1,x2\n1,3\n2,4\n20,22\n", "--subgroup-rows" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_autoptr (JsonObject) series =
          analyse (layouts[i][0], layouts[i][1], "--baseline=2", "--rules=1", "--upper=10");
      JsonArray *violations = json_object_get_array_member (series, "violations");

      g_assert_cmpstr (json_object_get_string_member (series, "chart"), ==, "xbar-r");
      assert_number (series, "center", 2.5);
      assert_number (series, "ucl", 2.5 + 3 * 2 / 1.128 / sqrt (2));
      assert_number (series, "cpk", 7.5 / (3 * 2 / 1.128));
      g_assert_true (json_object_get_null_member (series, "cp"));
      g_assert_cmpuint (json_array_get_length (violations), ==, 1);
      assert_number (json_array_get_object_element (violations, 0), "point", 3);
    }
}

static void
test_other_charts (void)
{
  g_autoptr (JsonObject) counts =
      analyse ("sample,failed,size\n1,10,100\n2,30,100\n", "--size-column=size", NULL, NULL, NULL);
  g_autoptr (JsonObject) judged =
      analyse ("1\n9\n1\n1\n", "--chart=p", "--subgroup=2", "--upper=5", NULL);
  g_autoptr (JsonObject) ewma = analyse ("1\n2\n1\n2\n", "--chart=ewma", "--lambda=1", NULL, NULL);
  g_autoptr (JsonObject) cusum =
      analyse ("1\n2\n1\n2\n-9\n", "--chart=cusum", "--baseline=4", "--cusum-h=4", "--points");

  assert_number (counts, "ucl", 0.2 + 3 * 0.04);
  assert_number (judged, "center", 0.25);
  assert_number (ewma, "ucl", 1.5 + 3 / 1.128);
  assert_number (cusum, "lcl", -4);
  assert_number (
      json_array_get_object_element (json_object_get_array_member (cusum, "violations"), 0),
      "point", 5);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (cusum, "points")), ==, 5);
}

static void
test_gauge_study (void)
{
  g_autoptr (JsonObject) study = analyse (
      "Part,Operator,Trial,Value\n1,A,1,18.1\n1,A,2,17.9\n1,B,1,12.1\n1,B,2,11.9\n2,A,1,6.1\n2,A,2,5.9\n2,B,1,4.1\n2,B,2,3.9\n",
      "--gauge", "--lower=0", "--upper=60", NULL);

  assert_number (study, "appraisers", 2);
  assert_number (study, "tolerance_pct", 10 * sqrt (10.01));
  g_assert_nonnull (strstr (json_object_get_string_member (study, "model"), "6 sigma"));
}

static void
test_history (void)
{
  g_autofree char *location = sg_test_scratch_path ("history.db");
  g_autoptr (SgHistory) history = sg_test_open_history (location);
  g_autoptr (GPtrArray) stray = NULL, day = NULL, evening = NULL;
  g_autoptr (SgTestRun) day_run = NULL, evening_run = NULL;
  g_autofree char *key = NULL;

  sg_test_store_two_shifts (history);
  stray = sg_history_list_results (
      history, &(SgHistoryFilter){ .serial = "S7", .characteristic = "Journal" },
      SG_RESULTS_AS_STORED, 0, NULL);
  key = sg_series_key_for_result (stray->pdata[0]);
  g_assert_true (sg_history_set_mark (history, ((SgResult *) stray->pdata[0])->key,
                                      SG_MARK_EXCLUSION, "Chip", NULL));
  g_assert_true (sg_history_freeze_limits (history, key, &(SgFrozenLimits){ 10, 0.1 }, NULL));

  day_run = sg_test_run_cli ("spc", "--db", location, "--shift=Day", "--characteristic=journal",
                             "--format=json", NULL);
  day = sg_test_run_parse_json (day_run);
  assert_number (day->pdata[0], "n", 39);
  assert_number (day->pdata[0], "ucl", 10.3);

  /* The line passes 11 between S78 and S79; this stops at S70. */
  evening_run =
      sg_test_run_cli ("spc", "--db", location, "--from=2024-05-06T14:00:00Z",
                       "--to=2024-05-06T20:00:00Z", "--worst-first", "--format=json", NULL);
  evening = sg_test_run_parse_json (evening_run);
  g_assert_cmpuint (evening->len, ==, 2);
  for (guint i = 0; i < 2; i++)
    if (g_str_equal (json_object_get_string_member (evening->pdata[i], "characteristic"),
                     "Journal"))
      assert_number (evening->pdata[i], "parts_left", 8);
    else
      g_assert_true (json_object_get_null_member (evening->pdata[i], "parts_left"));
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *content, *option, *message;
    int status;
  } cases[] = {
    { "x\n1\n2\n", "--subgroup=0", "whole number", 2 },
    { "x\n1\n2\n", "--chart=xbar-r", "needs subgroups", 2 },
    { "x\n1\n2\n", "--chart=pie", "no chart", 2 },
    { "x\n1\n2\n", "--rules=9", "1 to 8", 2 },
    { "x\n1\n2\n", "--db=other.db", "either files or --db", 2 },
    { "x\n1\n2\n", "--characteristic=y", "No series is called “y”", 1 },
    { "x\n1\n2\n", "--subgroup-column=lot", "no column “lot”", 1 },
    { "x\n1\n2\n", "--gauge", "two or more parts", 1 },
    { "x\n1\n2\n3..5\n4\n", "--points", "line 4", 1 },
    { "failed,size\n7,5\n", "--size-column=size", "7 failed of 5", 1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = sg_test_scratch_file ("values.csv", cases[i].content);
      g_autoptr (SgTestRun) run = sg_test_run_cli ("spc", path, cases[i].option, NULL);

      g_test_message ("%s", run->err);
      g_assert_cmpint (run->status, ==, cases[i].status);
      g_assert_nonnull (strstr (run->err, cases[i].message));
    }
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc-command/plain-columns", test_plain_columns);
  g_test_add_func ("/spc-command/subgroups", test_subgroup_layouts);
  g_test_add_func ("/spc-command/other-charts", test_other_charts);
  g_test_add_func ("/spc-command/gauge", test_gauge_study);
  g_test_add_func ("/spc-command/history", test_history);
  g_test_add_func ("/spc-command/refusals", test_refusals);

  return g_test_run ();
}
