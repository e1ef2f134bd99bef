/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-units.h"
#include "compensation/sg-axis-errors-file.h"
#include "compensation/sg-circle.h"
#include "compensation/sg-test-machine.h"

#define HEAD "[Shopgauge axis errors]\nversion=1\n"

/* Table 3 of Jaimes, Álvares and Peña (2024), which prints row 3's m_y without its sign. The
 * commands that reach (100, 50) were worked out apart from this code. */
static void
test_paper (void)
{
  static const struct
  {
    const char *y_origin, *x_angle, *y_angle;
    double m_x, m_y, command_x, command_y;
  } rows[] = {
    { "-5,15", "10", "-15", 17.4146, 8.3071, 101.911896, 17.913575 },
    { "-5,15", "10", "15", 13.2452, 7.5575, 110.902897, 16.297229 },
    { "20,2", "10", "-15", -12.9424, -10.6089, 71.554888, 36.829561 },
    { "20,2", "-10", "15", -8.3732, -6.7769, 98.970109, 67.485491 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_autoptr (SgTestRun) run =
          sg_test_run_cli ("compensate", "model", "--x-origin", "10,10", "--y-origin",
                           rows[i].y_origin, "--x-angle", rows[i].x_angle, "--y-angle",
                           rows[i].y_angle, "--point", "100,50", "--format", "json", NULL);
      g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);
      JsonObject *model = objects->pdata[0];
      JsonArray *command = json_object_get_array_member (model, "commanded_mm");

      g_assert_cmpfloat_with_epsilon (json_object_get_double_member (model, "m_x"), rows[i].m_x,
                                      5e-5);
      g_assert_cmpfloat_with_epsilon (json_object_get_double_member (model, "m_y"), rows[i].m_y,
                                      5e-5);
      g_assert_cmpfloat_with_epsilon (json_array_get_double_element (command, 0), rows[i].command_x,
                                      5e-7);
      g_assert_cmpfloat_with_epsilon (json_array_get_double_element (command, 1), rows[i].command_y,
                                      5e-7);
      g_assert_true (json_object_get_null_member (model, "significant"));
    }
}

static void
test_round_trips (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 600; i++)
    {
      SgAxisErrors errors = sg_test_draw_errors (random, i % 3, 20, 0.2, 50), recovered = errors,
                   read;
      SgAffine forward = sg_axis_errors_get_forward (&errors),
               inverse = sg_affine_invert (&forward);
      SgVector point =
          sg_vector (sg_test_draw_normal (random, 300), sg_test_draw_normal (random, 300),
                     sg_test_draw_normal (random, 300));
      g_autofree char *text = sg_axis_errors_to_text (&errors);

      g_assert_cmpfloat (
          sg_vector_distance (sg_affine_apply (&forward, sg_affine_apply (&inverse, point)), point),
          <, 1e-9);
      sg_axis_errors_set_forward (&recovered, &forward);
      g_assert_true (sg_axis_errors_parse (&read, text, "errors", NULL));
      g_assert_cmpint (read.axes, ==, errors.axes);

      for (guint j = 0; j < SG_AXIS_N_PARAMETERS; j++)
        {
          g_assert_cmpfloat_with_epsilon (recovered.values[j], errors.values[j], 1e-9);
          g_assert_cmpfloat (read.values[j], ==, errors.values[j]);
        }
    }
}

/* Without a confirmed frame, all distances are still corrected, and the reference axis does not
 * turn. */
static void
test_unconfirmed_frame (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (SgAxes axes = SG_AXES_XY; axes <= SG_AXES_XYZ; axes++)
    {
      SgAxisErrors errors = sg_test_draw_errors (random, axes, 1, 0.01, 5);
      SgAffine machine = sg_axis_errors_get_forward (&errors), applied;
      SgVector span = sg_vector (30, -40, 20), reference;

      errors.is_frame_confirmed = FALSE;
      applied = sg_axis_errors_get_applied (&errors);
      reference = sg_vector_normalize (applied.axes[axes == SG_AXES_ZX ? 2 : 0]);

      sg_assert_point (applied.origin, 0, 0, 0);
      sg_assert_point (reference, axes != SG_AXES_ZX, 0, axes == SG_AXES_ZX);
      g_assert_cmpfloat_with_epsilon (sg_vector_length (sg_affine_apply_linear (&applied, span)),
                                      sg_vector_length (sg_affine_apply_linear (&machine, span)),
                                      1e-9);
    }
}

static void
assert_refused (const char *text, SgErrorCode code, const char *words)
{
  g_autoptr (GError) error = NULL;
  SgAxisErrors errors;

  g_assert_false (sg_axis_errors_parse (&errors, text, "mill.errors", &error));
  g_assert_error (error, SG_ERROR, (int) code);
  sg_test_assert_contains (error->message, words);
}

static void
test_file (void)
{
  SgAxisErrors errors;

  g_assert_true (sg_axis_errors_parse (
      &errors, "# typed\r\n[SHOPGAUGE AXIS ERRORS]\r\nVersion = 1\r\nY_ANGLE_DEG = 0,02\r\n",
      "typed", NULL));
  g_assert_cmpfloat (errors.values[SG_AXIS_SQUARENESS_XY], ==, 0.02);
  g_assert_false (errors.is_frame_confirmed);

  assert_refused ("[Shopgauge axis errors]\nversion=2\nwarp=1\n", SG_ERROR_NEWER_VERSION, "newer");
  assert_refused ("[Shopgauge axis errors]\nx_scale=1\n", SG_ERROR_INVALID, "no version");
  assert_refused ("G1 X1\n", SG_ERROR_INVALID, "not a file of axis errors");
  assert_refused (HEAD "y_angel_deg=1\n", SG_ERROR_INVALID, "mill.errors, line 3");
  assert_refused (HEAD "x_scale=one\n", SG_ERROR_INVALID, "line 3");
  assert_refused (HEAD "x_scale=0\n", SG_ERROR_INVALID, "out of range");
  assert_refused (HEAD "z_scale=1.1\n", SG_ERROR_INVALID, "does not belong");
  assert_refused (HEAD "squareness_deg=0.1\n", SG_ERROR_INVALID, "follows from the angles");
  assert_refused (HEAD "x_angle_deg=45\ny_angle_deg=-45\n", SG_ERROR_INVALID, "parallel");
}

/* A shear of θ makes an ellipse whose half axes are r·√(1 ± sin θ). */
static void
test_circle (void)
{
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);
  const SgVector line[] = { { 0, 0, 0 }, { 1, 1, 1 }, { 2, 2, 2 } };
  g_autofree SgCircleTest *test = NULL;
  SgCircle circle;

  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, 2);
  test = sg_circle_test_new (&errors, 40);

  g_assert_cmpfloat_with_epsilon (
      test->before.roundness,
      40 * (sqrt (1 + sin (sg_radians (2))) - sqrt (1 - sin (sg_radians (2)))), 1e-3);
  g_assert_cmpfloat_with_epsilon (test->after.radius, 40, 1e-9);
  g_assert_cmpfloat (test->largest_error_after, <, 1e-9);
  g_assert_false (sg_circle_fit (&circle, line, G_N_ELEMENTS (line)));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/axis-errors/paper", test_paper);
  g_test_add_func ("/axis-errors/round-trips", test_round_trips);
  g_test_add_func ("/axis-errors/unconfirmed-frame", test_unconfirmed_frame);
  g_test_add_func ("/axis-errors/file", test_file);
  g_test_add_func ("/axis-errors/circle", test_circle);

  return g_test_run ();
}
