/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"

/* Plain trapezoids at 100 mm/s². */
#define PLAIN                                                                                      \
  "control.smoothing_time_ms=0", "control.feed_acceleration_mm_s2=100", "control.block_time_ms=0"

static SgPlan *
read_milling (const char *moves)
{
  g_autofree char *text = g_strconcat ("G21 G17 G90\nG0 X0 Y0 Z0\n", moves, "M30\n", NULL);

  return sg_test_read_gcode (text, SG_MACHINE_MILL, (SgStockShape){ 0 });
}

static double
get_time (const SgSimulation *simulation, SgActivity activity)
{
  return sg_simulation_get_totals (simulation)->activity_s[activity];
}

static void
test_trapezoid (void)
{
  g_autoptr (SgPlan) plan = read_milling ("G1 X100. F1200.\n");
  g_autoptr (SgSimulation) simulation =
      sg_test_simulate (plan, PLAIN, "x.deceleration_mm_s2=50", NULL);

  /* 0.2 s up and 0.4 s down cover 6 mm, which leaves 94 at 20 mm/s. */
  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (simulation), 5.3, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_simulation_get_totals (simulation)->programmed_time_s, 5,
                                  1e-6);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 0.1).position.x, 0.5, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 2).position.x, 38, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 5.1).position.x, 99, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 5.1).feed_mm_min, 600, 1e-3);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 99).position.x, 100, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_simulation_get_line_time (simulation, 3), 0, 1e-6);
}

static void
test_short_move (void)
{
  g_autoptr (SgPlan) plan = read_milling ("G1 X1. F6000.\n");
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, PLAIN, NULL);
  guint n_stretches;
  const SgSlowStretch *stretches = sg_simulation_get_slow_stretches (simulation, &n_stretches);

  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (simulation), 0.2, 1e-6);
  g_assert_cmpuint (n_stretches, ==, 1);
  g_assert_cmpuint (stretches->first_line, ==, 3);
  g_assert_cmpint (stretches->limit, ==, SG_FEED_LIMIT_ACCELERATION);
  g_assert_cmpfloat_with_epsilon (stretches->lost_s, 0.19, 1e-6);
}

/* A feed word must not slow a rapid, and the slowest axis sets the pace of a straight diagonal. */
static void
test_rapid (void)
{
  g_autoptr (SgPlan) plan = read_milling ("F1.\nG0 X300. Z400.\n");
  g_autoptr (SgSimulation) simulation =
      sg_test_simulate (plan, PLAIN, "z.rapid_mm_min=6000", "z.acceleration_mm_s2=1000",
                        "z.deceleration_mm_s2=1000", NULL);

  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (simulation), 4.1, 1e-5);
  for (guint i = 1; i < 82; i++)
    {
      SgVector position = sg_test_get_state (simulation, i * 0.05).position;

      g_assert_cmpfloat_with_epsilon (position.x / position.z, 0.75, 1e-9);
    }
}

static void
test_corners (void)
{
  g_autoptr (SgPlan) straight = read_milling ("G1 X50. F1200.\nX100.\n");
  g_autoptr (SgPlan) square = read_milling ("G1 X50. F1200.\nY50.\n");
  g_autoptr (SgSimulation) through = sg_test_simulate (straight, PLAIN, NULL);
  g_autoptr (SgSimulation) blind =
      sg_test_simulate (straight, PLAIN, "control.look_ahead_blocks=0", NULL);
  g_autoptr (SgSimulation) around =
      sg_test_simulate (square, PLAIN, "control.corner_speed_mm_min=600", NULL);
  double corner_s = sg_simulation_get_line_time (around, 4);

  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (through), 5.2, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (blind), 5.4, 1e-6);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (around, corner_s).feed_mm_min, 600 / G_SQRT2,
                                  1e-3);
}

static void
test_tight_arc (void)
{
  g_autoptr (SgPlan) plan = read_milling ("G2 I1. F6000.\n");
  g_autoptr (SgSimulation) simulation =
      sg_test_simulate (plan, PLAIN, "control.curve_acceleration_mm_s2=25", NULL);
  guint n_stretches;

  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (simulation), 2 * G_PI / 5 + 0.05,
                                  1e-5);
  g_assert_cmpint (sg_simulation_get_slow_stretches (simulation, &n_stretches)->limit, ==,
                   SG_FEED_LIMIT_CURVATURE);
}

/* Vijayaraghavan and others found 14847 in/min for each inch of spacing, which is 4.041 ms a
 * block. */
static void
test_block_time (void)
{
  g_autoptr (GString) moves = g_string_new ("G20 G1 F100.\n");
  g_autoptr (SgPlan) plan = NULL;
  g_autoptr (SgSimulation) simulation = NULL;
  char number[SG_NUMBER_SIZE];
  guint n_stretches;
  const SgSlowStretch *stretch;

  for (guint i = 1; i <= 2000; i++)
    g_string_append_printf (
        moves, "X%s\n",
        sg_number_format_fixed (number, i <= 1000 ? i * 0.001 : 1 + (i - 1000) * 0.01, 4));
  plan = read_milling (moves->str);
  simulation = sg_test_simulate (plan, "control.block_time_ms=4.041", NULL);

  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 2).feed_mm_min / 25.4, 14.847,
                                  0.002);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (simulation, 7).feed_mm_min / 25.4, 100, 0.002);
  g_assert_cmpfloat_with_epsilon (sg_simulation_get_duration (simulation), 4.041 + 6, 0.1);

  stretch = sg_simulation_get_slow_stretches (simulation, &n_stretches);
  g_assert_cmpint (stretch->limit, ==, SG_FEED_LIMIT_BLOCK_TIME);
  g_assert_cmpuint (stretch->first_line, ==, 4);
  g_assert_cmpuint (stretch->n_blocks, >=, 1000);
  g_assert_cmpuint (stretch->n_blocks, <, 1010);
}

static void
test_spindle_ramp (void)
{
  g_autoptr (SgPlan) plan = read_milling ("S6000 M3\nG1 X10. F600.\nM4\nX20.\n");
  g_autoptr (SgSimulation) torque = sg_test_simulate (plan, "spindle.acceleration_rad_s2=100",
                                                      "spindle.deceleration_rad_s2=200", NULL);
  g_autoptr (SgSimulation) power =
      sg_test_simulate (plan, "spindle.acceleration_rad_s2=1e6", "spindle.deceleration_rad_s2=1e6",
                        "spindle.rated_power_w=1000", NULL);
  double speed = 200 * G_PI;

  /* It starts, reverses and stops. At rated power each of those takes its kinetic energy over that
   * power. */
  g_assert_cmpfloat_with_epsilon (get_time (torque, SG_ACTIVITY_SPINDLE_WAIT),
                                  2 * (speed / 100 + speed / 200), 1e-4);
  g_assert_cmpfloat_with_epsilon (sg_test_get_state (torque, G_PI).spindle_rpm, 3000, 0.01);
  g_assert_cmpfloat (sg_test_get_state (torque, G_PI).position.x, ==, 0);
  g_assert_cmpfloat_with_epsilon (get_time (power, SG_ACTIVITY_SPINDLE_WAIT),
                                  4 * 0.016 * speed * speed / 2 / 1000, 1e-3);
}

static void
test_surface_speed (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode ("G21 G18 G99\nG50 S2000\nG96 S100 M3\nG0 X100. Z0\nG1 X0 F0.1\nM30\n",
                          SG_MACHINE_LATHE, (SgStockShape){ 0 });
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);
  double capped_radius = 100000 / (2 * G_PI * 2000);
  double expected_s = 60
                      * (G_PI * (50 * 50 - capped_radius * capped_radius) / (0.1 * 100000)
                         + capped_radius / (0.1 * 2000));

  g_assert_cmpfloat_with_epsilon (sg_simulation_get_totals (simulation)->programmed_time_s,
                                  expected_s, 0.001 * expected_s);
  for (guint second = 1; second < expected_s; second++)
    {
      SgMachineState state = sg_test_get_state (simulation, second);

      g_assert_cmpfloat_with_epsilon (
          state.spindle_rpm / fmin (100000 / (2 * G_PI * state.position.x), 2000), 1, 0.01);
      g_assert_cmpfloat_with_epsilon (state.feed_mm_min / state.spindle_rpm, 0.1, 0.003);
    }
}

static void
test_waits (void)
{
  g_autoptr (SgPlan) two = read_milling ("T1 M6\nM8\nG1 X10. F600.\nG4 P1500\nT2 M6\nG1 X0\n");
  g_autoptr (SgPlan) one = read_milling ("T1 M6\nG1 X10. F600.\n");
  g_autoptr (SgSimulation) changing =
      sg_test_simulate (two, "control.tool_change_s=7", "coolant.start_time_s=2",
                        "control.start_time_s=3", "control.end_time_s=1", NULL);
  g_autoptr (SgSimulation) keeping =
      sg_test_simulate (one, "control.tool_change_s=7", "control.home_time_s=2", NULL);

  g_assert_cmpfloat_with_epsilon (get_time (changing, SG_ACTIVITY_TOOL_CHANGE), 14, 1e-6);
  g_assert_cmpfloat_with_epsilon (get_time (changing, SG_ACTIVITY_DWELL), 1.5, 1e-6);
  g_assert_cmpfloat_with_epsilon (get_time (changing, SG_ACTIVITY_CONTROL), 4, 1e-6);
  g_assert_cmpfloat (get_time (changing, SG_ACTIVITY_COOLANT_WAIT), >=, 2);
  g_assert_cmpfloat (get_time (keeping, SG_ACTIVITY_TOOL_CHANGE), ==, 0);
  g_assert_cmpfloat_with_epsilon (get_time (keeping, SG_ACTIVITY_RAPID), 4, 1e-6);
}

/* On random paths the tool never jumps, never outruns its feed and never speeds up faster than it
 * may. */
static void
test_limits_hold (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (GString) moves = g_string_new ("G91 G1 F3000.\n");
  g_autoptr (SgPlan) plan = NULL;
  g_autoptr (SgSimulation) simulation = NULL;
  const double step_s = 0.002;
  SgMachineState before;

  for (guint i = 0; i < 300; i++)
    g_string_append_printf (moves, "X%d.%d Y%d.\n", g_rand_int_range (random, 0, 3),
                            g_rand_int_range (random, 0, 3),
                            g_rand_int_range (random, -1, 2) * (i % 7 == 0));
  plan = read_milling (moves->str);
  simulation = sg_test_simulate (plan, PLAIN, NULL);

  before = sg_test_get_state (simulation, 0);
  for (guint i = 1; i * step_s < sg_simulation_get_duration (simulation) + 1; i++)
    {
      SgMachineState state = sg_test_get_state (simulation, i * step_s);

      g_assert_cmpfloat (state.feed_mm_min, <=, 3000.001);
      g_assert_cmpfloat (fabs (state.feed_mm_min - before.feed_mm_min) / 60, <=, 100.001 * step_s);
      g_assert_cmpfloat (sg_vector_distance (state.position, before.position), <=,
                         (fmax (state.feed_mm_min, before.feed_mm_min) / 60 + 100 * step_s)
                             * step_s);
      before = state;
    }
}

static void
test_shortfalls (void)
{
  g_autoptr (SgPlan) plan = read_milling ("S20000 M3\nG1 X10. F100.\nM5 G95\nX20. F0.1\n");
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);

  g_assert_true (sg_test_has_note (sg_simulation_get_notes (simulation), "20000 rpm"));
  g_assert_true (sg_test_has_note (sg_simulation_get_notes (simulation), "line 6"));
  g_assert_true (sg_test_has_note (sg_simulation_get_notes (simulation), "typical"));
}

static void
test_refusals (void)
{
  g_autoptr (SgPlan) endless = read_milling ("G1 X1000. F0.001\n");
  g_autoptr (SgPlan) plain = read_milling ("G1 X1. F100.\n");
  g_autoptr (SgPlan) empty = sg_plan_new ("empty.nc", SG_PROGRAM_GCODE);
  g_autoptr (SgProgress) progress = sg_progress_new ();
  g_autoptr (GError) error = NULL;
  SgSetup setup = sg_test_make_setup (endless, NULL);

  g_assert_null (sg_simulation_new (endless, &setup, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_LIMIT);
  g_clear_error (&error);

  g_assert_null (sg_simulation_new (empty, &setup, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  sg_progress_cancel (progress);
  g_assert_null (sg_simulation_new (plain, &setup, progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/motion/trapezoid", test_trapezoid);
  g_test_add_func ("/motion/short-move", test_short_move);
  g_test_add_func ("/motion/rapid", test_rapid);
  g_test_add_func ("/motion/corners", test_corners);
  g_test_add_func ("/motion/tight-arc", test_tight_arc);
  g_test_add_func ("/motion/block-time", test_block_time);
  g_test_add_func ("/motion/spindle-ramp", test_spindle_ramp);
  g_test_add_func ("/motion/surface-speed", test_surface_speed);
  g_test_add_func ("/motion/waits", test_waits);
  g_test_add_func ("/motion/limits-hold", test_limits_hold);
  g_test_add_func ("/motion/shortfalls", test_shortfalls);
  g_test_add_func ("/motion/refusals", test_refusals);

  return g_test_run ();
}
