/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"
#include "compensation/sg-test-machine.h"
#include "program/step/sg-ap238-writer.h"
#include "support/pdf/sg-test-pdf.h"
#include "toolpath/sg-test-plan.h"
#include "toolpath/sg-toolpath.h"

#define NOISE_MM 0.002
#define N_PARTS  5

static SgAffine
bend_machine (double rotation, double offset)
{
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);

  sg_axis_errors_set (&errors, SG_AXIS_X_ANGLE_XY, rotation);
  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, rotation + 0.05);
  sg_axis_errors_set (&errors, SG_AXIS_SCALE_X, 0.9998);
  sg_axis_errors_set (&errors, SG_AXIS_SCALE_Y, 1.0001);
  sg_axis_errors_set (&errors, SG_AXIS_OFFSET_Y, offset);
  return sg_axis_errors_get_forward (&errors);
}

/* Measures parts from @machine and returns the path of the fitted errors. @option may be NULL. */
static char *
fit_machine (const SgAffine *machine, const char *option)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  g_autofree char *table = sg_test_measure_pattern (random, machine, N_PARTS, NOISE_MM);
  g_autofree char *path = sg_test_scratch_file ("holes.csv", table);
  char *errors = sg_test_scratch_path ("mill.errors");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("compensate", "fit", path, "-o", errors, option, NULL);

  g_assert_cmpint (run->status, ==, 0);
  return errors;
}

static SgPlan *
apply (const char *program, const char *errors)
{
  g_autofree char *output = sg_test_scratch_path ("compensated");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("compensate", "apply", program, "--errors", errors, "-o", output, NULL);

  g_test_message ("%s", run->err);
  g_assert_cmpint (run->status, ==, 0);
  return sg_test_open_plan (output);
}

static void
assert_loop_closes (const char *program,
                    SgProgramFormat format,
                    const SgAffine *machine,
                    const char *errors)
{
  g_autoptr (SgPlan) nominal = sg_test_open_plan (program), compensated = apply (program, errors);
  double before = sg_test_measure_miss (nominal, nominal, machine),
         after = sg_test_measure_miss (nominal, compensated, machine);

  g_test_message ("Largest error %.4f mm before, %.4f mm after", before, after);
  g_assert_cmpint (compensated->format, ==, format);
  g_assert_cmpfloat (before, >, 0.05);
  g_assert_cmpfloat (after, <=, 0.05 * before);
  g_assert_true (sg_test_any_holds (compensated->notes, "COMPENSATED"));
  g_assert_true (sg_test_any_holds (compensated->notes,
                                    format == SG_PROGRAM_GCODE ? "HOLES.CSV" : "holes.csv"));
}

static void
test_gcode (void)
{
  g_autofree char *program = sg_test_fixture_path ("gcode/bracket.nc");
  SgAffine machine = bend_machine (0, 0);
  g_autofree char *errors = fit_machine (&machine, NULL);

  assert_loop_closes (program, SG_PROGRAM_GCODE, &machine, errors);
}

static void
test_ap238 (void)
{
  g_autofree char *explicit_paths = sg_test_scratch_path ("plate.stpnc");
  g_autofree char *compensated = sg_test_scratch_path ("compensated");
  g_autoptr (SgTestRun) again = NULL;
  g_autoptr (SgPlan) plate = sg_test_open_plan (SG_SAMPLE_PLATE);
  g_autoptr (GBytes) bytes =
      sg_ap238_write (plate, &(SgAp238Options){ .chord_tolerance = 0.001 }, NULL, NULL);
  SgAffine machine = bend_machine (0.03, 0.04);
  g_autofree char *errors = fit_machine (&machine, "--confirm-frame");

  g_assert_true (sg_file_save (explicit_paths, g_bytes_get_data (bytes, NULL),
                               (gssize) g_bytes_get_size (bytes), NULL));
  assert_loop_closes (SG_SAMPLE_PLATE, SG_PROGRAM_AP238, &machine, errors);
  assert_loop_closes (explicit_paths, SG_PROGRAM_AP238, &machine, errors);

  again = sg_test_run_cli ("compensate", "apply", compensated, "--errors", errors, "-o",
                           explicit_paths, NULL);
  sg_test_assert_contains (again->err, "compensated already");
}

static void
test_lathe (void)
{
  g_autofree char *errors = sg_test_scratch_path ("lathe.errors"),
                  *mill_errors = sg_test_fixture_path ("axis-errors/mill.errors");
  g_autofree char *path = sg_test_scratch_file (
      "turned.csv", "feature,nominal_x,nominal_y,nominal_z,measured_x,measured_y,measured_z\n"
                    "A,20,0,0,20.0101,0,0\nB,20,0,-100,19.9099,0,-100\nC,40,0,-100,39.9101,0,-100\n"
                    "D,40,0,0,40.0099,0,0\nE,30,0,-50,29.96,0,-50\n");
  g_autoptr (SgTestRun) fit = sg_test_run_cli ("compensate", "fit", path, "--axes", "zx",
                                               "--confirm-frame", "-o", errors, NULL);
  g_autoptr (SgTestRun) wrong_plane = sg_test_run_cli ("compensate", "apply", SG_SAMPLE_SHAFT,
                                                       "--errors", mill_errors, "-o", path, NULL);
  g_autoptr (SgPlan) nominal = sg_test_open_plan (SG_SAMPLE_SHAFT),
                     compensated = apply (SG_SAMPLE_SHAFT, errors);
  const SgAffine machine = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0.001, 0, 1 } }, { 0.01, 0, 0 } };

  g_assert_cmpint (fit->status, ==, 0);
  g_assert_cmpfloat (sg_test_measure_miss (nominal, compensated, &machine), <=,
                     0.05 * sg_test_measure_miss (nominal, nominal, &machine));
  g_assert_cmpint (wrong_plane->status, ==, 1);
  sg_test_assert_contains (wrong_plane->err, "lathe program");
}

static void
test_frame_needs_confirming (void)
{
  g_autofree char *program =
      sg_test_scratch_file ("line.nc", "G21 G90\nG0 X0. Y0. Z1.\nG1 X100. F99.\nM30\n");
  SgAffine machine = bend_machine (0.5, 3);
  g_autofree char *errors = fit_machine (&machine, NULL);
  g_autoptr (SgPlan) compensated = apply (program, errors);
  SgMove cut = sg_test_get_move (compensated, -1);

  sg_assert_point (cut.start, 0, 0, 1);
  g_assert_cmpfloat (cut.end.y, ==, 0);
  g_assert_cmpfloat_with_epsilon (cut.end.x, 100.02, 0.002);
}

static void
assert_nothing_written (const char *program, const char *errors, const char *words)
{
  g_autofree char *output = sg_test_scratch_path ("refused.nc");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("compensate", "apply", program, "--errors", errors, "-o", output, NULL);

  g_assert_cmpint (run->status, ==, 1);
  sg_test_assert_contains (run->err, words);
  g_assert_false (g_file_test (output, G_FILE_TEST_EXISTS));
}

static void
test_refusals (void)
{
  g_autofree char *noise = fit_machine (&SG_AFFINE_IDENTITY, NULL),
                  *errors = sg_test_fixture_path ("axis-errors/mill.errors");
  g_autofree char *plain = sg_test_scratch_file ("plain.nc", "G21\nG0 X1. Y1. Z1.\nM30\n"),
                  *text = NULL;
  g_autofree char *rotated =
      sg_test_scratch_file ("rotated.nc", "G21\nG0 X1. Y1. Z1.\nG68 R5.\nM30\n");
  g_autoptr (SgTestRun) onto_itself =
      sg_test_run_cli ("compensate", "apply", plain, "--errors", errors, "-o", plain, NULL);
  g_autoptr (SgTestRun) misused = sg_test_run_cli ("compensate", "bend", NULL);

  assert_nothing_written (plain, noise, "no significant error");
  assert_nothing_written (rotated, errors, "rotated.nc, line 3");

  text = sg_file_load_text (plain, NULL, NULL);
  g_assert_cmpint (onto_itself->status, ==, 1);
  g_assert_cmpstr (text, ==, "G21\nG0 X1. Y1. Z1.\nM30\n");
  g_assert_cmpint (misused->status, ==, 2);
}

static void
test_warnings (void)
{
  g_autofree char *near =
      sg_test_scratch_file ("near.nc", "G21\nG0 X9. Y9. Z1.\nG1 Y90. F9.\nM30\n");
  g_autofree char *far =
      sg_test_scratch_file ("far.nc", "G21\nG0 X9. Y9. Z1.\nG1 Y900. F9.\nM30\n");
  g_autofree char *once = sg_test_scratch_path ("once.nc"),
                  *twice = sg_test_scratch_path ("twice.nc");
  g_autofree char *record = sg_test_scratch_path ("record.pdf"), *words = NULL;
  SgAffine machine = bend_machine (0, 0);
  g_autofree char *errors = fit_machine (&machine, "--confirm-frame");
  g_autoptr (SgTestRun) first =
      sg_test_run_cli ("compensate", "apply", near, "--errors", errors, "-o", once, NULL);
  g_autoptr (SgTestRun) second =
      sg_test_run_cli ("compensate", "apply", once, "--errors", errors, "-o", twice, NULL);
  g_autoptr (SgTestRun) outside = sg_test_run_cli ("compensate", "apply", far, "--errors", errors,
                                                   "-o", twice, "--pdf", record, NULL);

  g_assert_cmpstr (first->err, ==, "");
  sg_test_assert_contains (second->err, "compensated already");
  sg_test_assert_contains (outside->err, "795.0 mm outside the measured region in Y");
  sg_test_assert_contains (outside->err, "above the limit");

  words = sg_test_read_pdf (record);
  if (words != NULL)
    {
      sg_test_assert_contains (words, "Squareness");
      sg_test_assert_contains (words, "outside the measured region");
    }
}

static void
test_encoding_survives (void)
{
  g_autoptr (GBytes) original =
      sg_text_encode ("G21 (Größe)\r\nG0 X9. Y90. Z1.\r\nM30\r\n", SG_ENCODING_WINDOWS_1252);
  g_autofree char *path = sg_test_scratch_path ("größe.nc"),
                  *output = sg_test_scratch_path ("compensated");
  g_autofree char *errors = sg_test_fixture_path ("axis-errors/mill.errors"), *text = NULL;

  g_assert_true (sg_file_save (path, g_bytes_get_data (original, NULL),
                               (gssize) g_bytes_get_size (original), NULL));
  sg_plan_unref (apply (path, errors));
  g_assert_true (g_file_get_contents (output, &text, NULL, NULL));
  g_assert_nonnull (strstr (text, ")\r\nG21 (Gr\366\337e)\r\nG0 X9.0"));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/closed-loop/gcode", test_gcode);
  g_test_add_func ("/closed-loop/ap238", test_ap238);
  g_test_add_func ("/closed-loop/lathe", test_lathe);
  g_test_add_func ("/closed-loop/frame-needs-confirming", test_frame_needs_confirming);
  g_test_add_func ("/closed-loop/refusals", test_refusals);
  g_test_add_func ("/closed-loop/warnings", test_warnings);
  g_test_add_func ("/closed-loop/encoding-survives", test_encoding_survives);

  return g_test_run ();
}
