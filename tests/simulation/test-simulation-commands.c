/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"

#define BAR "--stock", "cylinder:60,80", "--format", "json"

static JsonObject *
take_object (SgTestRun *finished)
{
  g_autoptr (SgTestRun) run = finished;
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);

  g_assert_cmpuint (objects->len, ==, 1);
  return json_object_ref (objects->pdata[0]);
}

static int
take_status (SgTestRun *finished)
{
  g_autoptr (SgTestRun) run = finished;

  return run->status;
}

static double
get_number (JsonObject *object, const char *key)
{
  g_assert_false (json_object_get_null_member (object, key));
  return json_object_get_double_member (object, key);
}

static void
test_simulate (void)
{
  g_autofree char *program = sg_test_scratch_file ("shaft.nc", sg_test_turning_program);
  g_autofree char *trace = sg_test_scratch_path ("run.csv");
  g_autoptr (JsonObject) run =
      take_object (sg_test_run_cli ("simulate", program, BAR, "-o", trace, "--rate", "4", NULL));
  g_autoptr (JsonObject) steel =
      take_object (sg_test_run_cli ("simulate", program, BAR, "--material", "C45", NULL));
  g_autofree char *text = NULL;
  g_auto (GStrv) rows = NULL;

  g_assert_cmpfloat (get_number (run, "time_s"), >, get_number (run, "programmed_time_s"));
  g_assert_cmpfloat (get_number (steel, "energy_j"), >, 1.5 * get_number (run, "energy_j"));
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (run, "steps")), ==, 2);

  g_assert_true (g_file_get_contents (trace, &text, NULL, NULL));
  rows = g_strsplit (g_strchomp (text), "\n", -1);
  g_assert_true (g_str_has_prefix (
      rows[0], "time_s,x_mm,y_mm,z_mm,power_w,spindle_power_w,cutting_power_w,line,"));
  g_assert_cmpuint (g_strv_length (rows), ==, (guint) ceil (4 * get_number (run, "time_s")) + 2);
}

static void
test_compare_and_fit (void)
{
  g_autofree char *program = sg_test_scratch_file ("shaft.nc", sg_test_turning_program);
  g_autofree char *trace = sg_test_scratch_path ("run.csv");
  g_autofree char *profile = sg_test_scratch_path ("fitted.machine");
  g_autoptr (JsonObject) real = take_object (
      sg_test_run_cli ("simulate", program, BAR, "-o", trace, "--set", "body.power_w=1200", NULL));
  g_autoptr (JsonObject) before =
      take_object (sg_test_run_cli ("compare", program, trace, BAR, "--fit", profile, NULL));
  g_autoptr (JsonObject) after =
      take_object (sg_test_run_cli ("compare", program, trace, BAR, "--machine", profile, NULL));
  double extra_j = 300 * get_number (real, "time_s");

  g_assert_cmpfloat_with_epsilon (get_number (before, "time_offset_s"), 0, 0.01);
  g_assert_cmpfloat_with_epsilon (get_number (before, "power_rms_w"), 300, 5);
  g_assert_cmpfloat (get_number (before, "position_rms_mm"), <, 1e-4);
  g_assert_cmpfloat_with_epsilon (get_number (before, "energy_error_pct"),
                                  100 * extra_j / (get_number (real, "energy_j") - extra_j), 0.7);
  g_assert_cmpfloat (get_number (after, "power_rms_w"), <, 10);
  g_assert_cmpfloat_with_epsilon (get_number (after, "power_rms_w"),
                                  get_number (before, "fitted_power_rms_w"), 1e-6);
}

static void
test_calibrate (void)
{
  g_autofree char *program = sg_test_scratch_file ("shaft.nc", sg_test_turning_program);
  g_autofree char *trace = sg_test_scratch_path ("run.csv");
  g_autofree char *profile = sg_test_scratch_path ("fitted.machine");
  g_autoptr (JsonObject) real = take_object (sg_test_run_cli (
      "simulate", program, BAR, "-o", trace, "--set", "control.feed_acceleration_mm_s2=8", NULL));
  g_autoptr (JsonObject) fit = take_object (
      sg_test_run_cli ("calibrate", "--run", program, trace, "-o", profile, BAR, NULL));
  g_autoptr (JsonObject) predicted =
      take_object (sg_test_run_cli ("simulate", program, BAR, "--machine", profile, NULL));
  JsonObject *run = json_array_get_object_element (json_object_get_array_member (fit, "runs"), 0);

  g_assert_cmpfloat (get_number (run, "error_before_pct"), <, -4);
  g_assert_cmpfloat_with_epsilon (get_number (run, "error_pct"), 0, 1);
  g_assert_cmpfloat_with_epsilon (get_number (predicted, "time_s") / get_number (real, "time_s"), 1,
                                  0.01);
}

static void
test_statuses (void)
{
  g_autofree char *program = sg_test_scratch_file ("shaft.nc", sg_test_turning_program);
  g_autofree char *flat = sg_test_scratch_file ("flat.csv", "time_s,power_w\n0,900\n1,900\n");

  g_assert_cmpint (take_status (sg_test_run_cli ("simulate", program, "--rate", "0", NULL)), ==, 2);
  g_assert_cmpint (
      take_status (sg_test_run_cli ("simulate", program, "--set", "body.colour=1", NULL)), ==, 2);
  g_assert_cmpint (take_status (sg_test_run_cli ("simulate", program, "-o", program, NULL)), ==, 2);
  g_assert_cmpint (take_status (sg_test_run_cli ("simulate", program, "--machine", flat, NULL)), ==,
                   1);
  g_assert_cmpint (take_status (sg_test_run_cli ("compare", program, flat, NULL)), ==, 1);
  g_assert_cmpint (take_status (sg_test_run_cli ("compare", program, flat, "--offset", "0", NULL)),
                   ==, 0);
  g_assert_cmpint (
      take_status (sg_test_run_cli ("compare", program, flat, "--align", "luck", NULL)), ==, 2);
  g_assert_cmpint (take_status (sg_test_run_cli ("compare", program, flat, "-o", flat, NULL)), ==,
                   2);
  g_assert_cmpint (take_status (sg_test_run_cli ("calibrate", "--run", program, NULL)), ==, 2);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/simulation-commands/simulate", test_simulate);
  g_test_add_func ("/simulation-commands/compare-and-fit", test_compare_and_fit);
  g_test_add_func ("/simulation-commands/calibrate", test_calibrate);
  g_test_add_func ("/simulation-commands/statuses", test_statuses);

  return g_test_run ();
}
