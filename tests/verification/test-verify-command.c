/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-number.h"
#include "program/sg-program.h"
#include "support/pdf/sg-test-pdf.h"
#include "support/sg-test.h"

/* A slot with a rounded end, and on line 9 a pass back at the given depth. */
#define MILL_PROGRAM(depth)                                                                        \
  "G21 G90 G17\nT1 M6\nS4000 M3\nG0 X5 Y5 Z5\nG1 Z-2 F600\nX30\nG3 X30 Y15 I0 J5\nG1 X26 Z" depth  \
  "\nX5\nG0 Z5\nM30\n"

#define MILL_OPTIONS "--stock", "block:40,20,10", "--tool", "1:flat:4", "--machine", "mill"

static char *
simulate (const char *program, const char *rate)
{
  char *trace = sg_test_scratch_path ("trace.csv");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("simulate", program, "-o", trace, "--rate", rate, NULL);

  g_assert_cmpint (run->status, ==, 0);
  return trace;
}

/* Takes @run. */
static JsonObject *
parse (SgTestRun *run)
{
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);

  sg_test_run_free (run);
  return json_object_ref (g_ptr_array_index (objects, 0));
}

static guint
count_regions (JsonObject *verification)
{
  return json_array_get_length (json_object_get_array_member (verification, "regions"));
}

static void
test_finds_gouge (void)
{
  g_autofree char *planned = sg_test_scratch_file ("planned.nc", MILL_PROGRAM ("-2"));
  g_autofree char *deeper = sg_test_scratch_file ("deeper.nc", MILL_PROGRAM ("-2.025"));
  g_autofree char *trace = simulate (deeper, "10");
  g_autoptr (JsonObject) found =
      parse (sg_test_run_cli ("verify", planned, trace, MILL_OPTIONS, "--format", "json", NULL));
  g_autoptr (JsonObject) tolerated = parse (sg_test_run_cli (
      "verify", planned, trace, MILL_OPTIONS, "--tolerance", "0.03", "--format", "json", NULL));
  JsonObject *region =
      json_array_get_object_element (json_object_get_array_member (found, "regions"), 0);

  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (found, "max_gouge_mm"), 0.025,
                                  0.002);
  g_assert_cmpfloat (json_object_get_double_member (found, "max_excess_mm"), <, 0.003);
  g_assert_cmpfloat (json_object_get_double_member (found, "resolution_mm"), >, 0);
  g_assert_cmpstr (json_object_get_string_member (region, "kind"), ==, "gouge");
  g_assert_cmpint (json_object_get_int_member (region, "line"), ==, 9);
  g_assert_cmpuint (count_regions (tolerated), ==, 0);
}

/* As a lathe logs it: X as a diameter, and in machine coordinates. */
static char *
to_machine_coordinates (const char *trace)
{
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;
  g_autoptr (GString) moved = g_string_new ("time_s,x_mm,z_mm\n");

  g_assert_true (g_file_get_contents (trace, &text, NULL, NULL));
  g_assert_true (g_str_has_prefix (text, "time_s,x_mm,y_mm,z_mm"));
  lines = g_strsplit (g_strchomp (text), "\n", -1);

  for (guint i = 1; lines[i] != NULL; i++)
    {
      g_auto (GStrv) fields = g_strsplit (lines[i], ",", -1);
      char x[SG_NUMBER_SIZE], z[SG_NUMBER_SIZE];

      g_string_append_printf (
          moved, "%s,%s,%s\n", fields[0],
          sg_number_format_fixed (x, 2 * g_ascii_strtod (fields[1], NULL) - 240, 3),
          sg_number_format_fixed (z, g_ascii_strtod (fields[3], NULL) - 387.654, 3));
    }

  return sg_test_scratch_file ("machine.csv", moved->str);
}

static void
test_lathe_in_machine_coordinates (void)
{
  g_autofree char *trace = simulate (SG_SAMPLE_SHAFT, "3");
  g_autofree char *logged = to_machine_coordinates (trace);
  g_autoptr (JsonObject) verification =
      parse (sg_test_run_cli ("verify", SG_SAMPLE_SHAFT, logged, "--format", "json", NULL));
  JsonArray *offset = json_object_get_array_member (verification, "work_offset_mm");

  g_assert_cmpuint (count_regions (verification), ==, 0);
  g_assert_cmpfloat (json_object_get_double_member (verification, "coverage_pct"), >, 99);
  g_assert_cmpfloat_with_epsilon (json_array_get_double_element (offset, 0), -120, 0.002);
  g_assert_cmpfloat_with_epsilon (json_array_get_double_element (offset, 2), -387.654, 0.002);
}

static void
test_outputs (void)
{
  g_autofree char *planned = sg_test_scratch_file ("<b>&.nc", MILL_PROGRAM ("-2"));
  g_autofree char *higher = sg_test_scratch_file ("higher.nc", MILL_PROGRAM ("-1.9"));
  g_autofree char *trace = simulate (higher, "20");
  g_autofree char *stl = sg_test_scratch_path ("part.STL");
  g_autofree char *pdf = sg_test_scratch_path ("report.pdf");
  g_autoptr (SgTestRun) part =
      sg_test_run_cli ("verify", planned, trace, MILL_OPTIONS, "-o", stl, NULL);
  g_autoptr (SgTestRun) report =
      sg_test_run_cli ("verify", planned, trace, MILL_OPTIONS, "-o", pdf, NULL);
  g_autofree char *text = NULL;

  g_assert_cmpint (part->status, ==, 0);
  g_assert_true (g_file_test (stl, G_FILE_TEST_IS_REGULAR));
  g_assert_cmpint (report->status, ==, 0);

  text = sg_test_read_pdf (pdf);
  if (text == NULL)
    return;

  g_assert_nonnull (strstr (text, "<b>&.nc"));
  g_assert_nonnull (strstr (text, "Peak power"));
  g_assert_nonnull (strstr (text, "1 region is past 0.020 mm"));
  g_assert_nonnull (strstr (text, "0.100 mm"));
}

static void
test_refusals (void)
{
  g_autofree char *program = sg_test_scratch_file ("planned.nc", MILL_PROGRAM ("-2"));
  g_autofree char *power =
      sg_test_scratch_file ("power.csv", "time_s,power_w\n0,500\n1,900\n2,500\n");
  g_autoptr (SgTestRun) no_positions = sg_test_run_cli ("verify", program, power, NULL);
  g_autoptr (SgTestRun) no_tolerance =
      sg_test_run_cli ("verify", program, power, "--tolerance", "0", NULL);
  g_autoptr (SgTestRun) wrong_suffix =
      sg_test_run_cli ("verify", program, power, "-o", "part.obj", NULL);

  g_assert_cmpint (no_positions->status, ==, 1);
  g_assert_nonnull (strstr (no_positions->err, "power.csv"));
  g_assert_nonnull (strstr (no_positions->err, "positions"));
  g_assert_cmpint (no_tolerance->status, ==, 2);
  g_assert_cmpint (wrong_suffix->status, ==, 2);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/verify-command/finds-gouge", test_finds_gouge);
  g_test_add_func ("/verify-command/lathe-in-machine-coordinates",
                   test_lathe_in_machine_coordinates);
  g_test_add_func ("/verify-command/outputs", test_outputs);
  g_test_add_func ("/verify-command/refusals", test_refusals);
  return g_test_run ();
}
