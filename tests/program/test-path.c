/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-frame.h"
#include "program/sg-plan.h"
#include "support/sg-test.h"

static void
assert_near (SgVector a, SgVector b)
{
  g_assert_cmpfloat (sg_vector_distance (a, b), <, 1e-9);
}

static const SgMove two_turn_helix = {
  .kind = SG_MOVE_ARC,
  .start = { 10, 0, 0 },
  .end = { 10, 0, -6 },
  .axis = { 0, 0, 1 },
  .sweep = 4 * G_PI,
};

static void
test_helix (void)
{
  g_assert_cmpfloat_with_epsilon (sg_move_get_length (&two_turn_helix), hypot (40 * G_PI, 6), 1e-9);
  assert_near (sg_move_get_point (&two_turn_helix, 0.125), sg_vector (0, 10, -0.75));
  assert_near (sg_move_get_direction (&two_turn_helix, 0),
               sg_vector_normalize (sg_vector (0, 40 * G_PI, -6)));
}

static void
test_sweep (void)
{
  SgVector x = SG_VECTOR_X;

  g_assert_cmpfloat_with_epsilon (sg_arc_get_sweep (SG_VECTOR_Z, x, SG_VECTOR_ZERO, SG_VECTOR_Y),
                                  G_PI_2, 1e-12);
  g_assert_cmpfloat_with_epsilon (sg_arc_get_sweep (x, SG_VECTOR_Z, SG_VECTOR_ZERO, SG_VECTOR_Y),
                                  3 * G_PI_2, 1e-12);
  g_assert_cmpfloat (sg_arc_get_sweep (x, x, SG_VECTOR_ZERO, SG_VECTOR_Z), ==, 2 * G_PI);
}

static void
test_flatten (void)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SgVector));

  g_array_append_vals (points, &two_turn_helix.start, 1);
  sg_move_flatten (&two_turn_helix, 0.01, points);

  for (guint i = 1; i < points->len; i++)
    {
      SgVector middle = sg_vector_interpolate (g_array_index (points, SgVector, i - 1),
                                               g_array_index (points, SgVector, i), 0.5);
      double sag = 10 - hypot (middle.x, middle.y);

      g_assert_cmpfloat (sag, <=, 0.01);
      g_assert_cmpfloat (sag, >, 0.009);
    }
  assert_near (g_array_index (points, SgVector, points->len - 1), two_turn_helix.end);
}

static void
test_packing (void)
{
  g_autoptr (SgPath) path = sg_path_new (SG_VECTOR_ZERO);
  SgPathLengths lengths;
  SgMove move;

  sg_path_append (path, &(SgMove){ .role = SG_ROLE_RAPID, .end = { 3, 4, 0 }, .line = 7 });
  sg_path_append (path, &(SgMove){ .kind = SG_MOVE_DWELL, .dwell = 1.5 });
  sg_path_append (
      path, &(SgMove){ .end = { 3, 4, -2 }, .tool_axis = { 1, 0, 0 }, .technology.feed = 90 });
  sg_path_append (path, &(SgMove){ .end = { 3, 4, 9 }, .is_link = TRUE });

  sg_path_get_move (path, 0, &move);
  g_assert_true (move.is_rapid);
  g_assert_cmpuint (move.line, ==, 7);
  assert_near (move.tool_axis, SG_VECTOR_ZERO);
  sg_path_get_move (path, 1, &move);
  g_assert_cmpfloat (move.dwell, ==, 1.5);
  assert_near (move.end, sg_vector (3, 4, 0));
  sg_path_get_move (path, 2, &move);
  g_assert_cmpfloat (move.technology.feed, ==, 90);
  assert_near (move.tool_axis, SG_VECTOR_X);

  lengths = sg_path_measure (path);
  g_assert_cmpfloat (lengths.rapid, ==, 5);
  g_assert_cmpfloat (lengths.feed, ==, 2);
  g_assert_cmpfloat (lengths.link, ==, 11);
}

static void
test_surface_speed (void)
{
  SgTechnology technology = {
    .spindle_speed = 100 * G_PI,
    .spindle_limit = 3000,
    .spindle_mode = SG_SPINDLE_SURFACE_SPEED,
    .spindle_direction = SG_SPINDLE_CLOCKWISE,
  };

  g_assert_cmpfloat_with_epsilon (sg_technology_get_rpm (&technology, 50), 1000, 1e-9);
  g_assert_cmpfloat (sg_technology_get_rpm (&technology, 0), ==, 3000);
}

static void
test_frame (void)
{
  SgFrame frame =
      sg_frame_from_axes (sg_vector (1, 2, 3), sg_vector (2, 0, 0), sg_vector (1, 1, 0));
  SgFrame inverse = sg_frame_invert (&frame);

  assert_near (sg_frame_map_point (&frame, sg_vector (10, 20, 30)), sg_vector (31, 12, 23));
  assert_near (sg_frame_map_point (&inverse, sg_vector (31, 12, 23)), sg_vector (10, 20, 30));
}

static void
test_source_lines (void)
{
  g_autoptr (SgPlan) plan = sg_plan_new ("a.nc", SG_PROGRAM_GCODE);
  g_autoptr (GBytes) text = g_bytes_new_static ("G0\r\n\nG1\rM2", 10);
  g_autofree char *third = NULL;

  sg_plan_set_source (plan, text);
  third = sg_plan_dup_line (plan, 3);
  g_assert_cmpuint (sg_plan_get_n_lines (plan), ==, 4);
  g_assert_cmpstr (third, ==, "G1");
  g_assert_null (sg_plan_dup_line (plan, 5));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/path/helix", test_helix);
  g_test_add_func ("/path/sweep", test_sweep);
  g_test_add_func ("/path/flatten", test_flatten);
  g_test_add_func ("/path/packing", test_packing);
  g_test_add_func ("/path/surface-speed", test_surface_speed);
  g_test_add_func ("/path/frame", test_frame);
  g_test_add_func ("/path/source-lines", test_source_lines);
  return g_test_run ();
}
