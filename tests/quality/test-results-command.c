/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "support/sg-test.h"

static void
test_keys (void)
{
  g_autofree char *path = sg_test_fixture_path ("qif/bracket.qif");
  g_autoptr (SgTestRun) json = sg_test_run_cli ("results", path, "--format", "json", NULL);
  g_autoptr (SgTestRun) csv = sg_test_run_cli ("results", path, "--format", "csv", NULL);
  g_autoptr (GPtrArray) rows = sg_test_run_parse_json (json);

  g_assert_cmpuint (rows->len, ==, 5);
  g_assert_cmpstr (json_object_get_string_member (rows->pdata[0], "time"), ==,
                   "2024-03-05T07:15:30Z");
  g_assert_cmpfloat (json_object_get_double_member (rows->pdata[0], "upper"), ==, 8.2);
  g_assert_true (json_object_get_null_member (rows->pdata[0], "device"));
  g_assert_false (json_object_get_boolean_member (rows->pdata[0], "conflict"));
  g_assert_cmpstr (json_object_get_string_member (rows->pdata[3], "verdict"), ==, "fail");
  g_assert_nonnull (strstr (json->err, "copies are left out"));
  g_assert_true (g_str_has_prefix (
      csv->out,
      "time,device,part,serial,feature,characteristic,nominal,lower,upper,actual,unit,verdict,conflict,"));
}

static void
test_options (void)
{
  g_autofree char *path =
      sg_test_scratch_file ("a.csv", "date,name,lsl,usl,actual\n01/02/2024,A,9,11,10.6\n");
  g_autoptr (SgTestRun) unsure = sg_test_run_cli ("results", path, NULL);
  g_autoptr (SgTestRun) told =
      sg_test_run_cli ("results", path, "--dates", "day-first", "--warning", "50", NULL);

  g_assert_cmpint (unsure->status, ==, 1);
  g_assert_nonnull (strstr (unsure->err, "--dates"));
  g_assert_cmpint (told->status, ==, 0);
  g_assert_nonnull (strstr (told->out, "caution"));
}

static void
test_bad_file_among_good (void)
{
  g_autofree char *bad = sg_test_scratch_file ("bad.csv", "name,actual\nA,1.5\nB,x\n");
  g_autofree char *good = sg_test_scratch_file ("good.csv", "name,actual\nGood,1.5\n");
  g_autoptr (SgTestRun) run = sg_test_run_cli ("results", bad, good, "--format", "csv", NULL);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_nonnull (strstr (run->err, "bad.csv, line 3"));
  g_assert_nonnull (strstr (run->out, ",Good,"));
  g_assert_null (strstr (run->out, ",A,"));
}

static void
test_history (void)
{
  g_autofree char *path = sg_test_fixture_path ("results-csv/long.csv");
  g_autofree char *db = sg_test_scratch_path ("history.db");
  g_autoptr (SgTestRun) import = sg_test_run_cli ("import", path, "--db", db, NULL);
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("results", "--db", db, "--verdict", "fail", "--format", "json", NULL);
  g_autoptr (GPtrArray) rows = sg_test_run_parse_json (run);

  g_assert_cmpint (import->status, ==, 0);
  g_assert_cmpuint (rows->len, ==, 1);
  g_assert_cmpfloat (json_object_get_double_member (rows->pdata[0], "actual"), ==, 12.561);
}

static void
test_usage (void)
{
  g_autoptr (SgTestRun) nothing = sg_test_run_cli ("results", NULL);
  g_autoptr (SgTestRun) filtered = sg_test_run_cli ("results", "a.csv", "--serial", "1", NULL);

  g_assert_cmpint (nothing->status, ==, 2);
  g_assert_cmpint (filtered->status, ==, 2);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/results/keys", test_keys);
  g_test_add_func ("/results/options", test_options);
  g_test_add_func ("/results/bad-file-among-good", test_bad_file_among_good);
  g_test_add_func ("/results/history", test_history);
  g_test_add_func ("/results/usage", test_usage);
  return g_test_run ();
}
