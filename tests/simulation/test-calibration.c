/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "simulation/sg-calibration.h"
#include "simulation/sg-feed-test.h"
#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"

#define SLOW_MACHINE                                                                               \
  "control.feed_acceleration_mm_s2=300", "control.corner_speed_mm_min=120",                        \
      "control.curve_acceleration_mm_s2=300", "control.tool_change_s=7.5",                         \
      "control.start_time_s=2", "spindle.acceleration_rad_s2=250",                                 \
      "spindle.deceleration_rad_s2=250"

#define LINE_LOG (SG_TEST_CHANNEL (LINE) | SG_TEST_CHANNEL (EXECUTION))

/* Zigzags of random lengths with each of several tools. */
static SgPlan *
make_program (guint seed, guint n_tools)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (GString) text = g_string_new ("G21 G17 G90\n");

  for (guint tool = 1; tool <= n_tools; tool++)
    {
      g_string_append_printf (text, "T%u M6\nS%d M3\nG90 G0 X0 Y0 Z5.\nG1 Z-1. F%d.\nG91\n", tool,
                              g_rand_int_range (random, 3000, 9000),
                              g_rand_int_range (random, 800, 2500));
      for (guint i = 0; i < 60; i++)
        g_string_append_printf (text, i % 10 == 9 ? "G2 X%d. Y%d. R20.\n" : "G1 X%d. Y%d.\n",
                                g_rand_int_range (random, 1, 8), g_rand_int_range (random, -6, 7));
      g_string_append (text, "G90 G0 Z20.\nM5\n");
    }
  g_string_append (text, "M30\n");

  return sg_test_read_gcode (text->str, SG_MACHINE_MILL,
                             sg_stock_shape_block (sg_vector (0, 0, -50), sg_vector (1, 1, -49)));
}

static SgCalibration *
start_calibration (void)
{
  SgMachine typical;

  sg_machine_init_typical (&typical, SG_MACHINE_MILL);
  return sg_calibration_new (&typical);
}

static void
add_run (SgCalibration *calibration, const SgSimulation *real, SgTestLogger logger)
{
  g_autoptr (SgRun) log = sg_test_log_run (real, &logger);
  g_autoptr (GError) error = NULL;

  sg_calibration_add_run (calibration, sg_simulation_get_plan (real), log, &error);
  g_assert_no_error (error);
}

static double
get_error_pct (const SgSimulation *real, const SgMachine *machine)
{
  SgSetup setup = *sg_simulation_get_setup (real);
  g_autoptr (SgSimulation) predicted = NULL;

  setup.machine = *machine;
  predicted = sg_simulation_new (sg_simulation_get_plan (real), &setup, NULL, NULL);

  return 100 * (sg_simulation_get_duration (predicted) / sg_simulation_get_duration (real) - 1);
}

static void
test_predicts_another_program (void)
{
  static const guint channels[] = { LINE_LOG, SG_TEST_POSITIONS | SG_TEST_CHANNEL (EXECUTION) };
  g_autoptr (SgPlan) seen_plan = make_program (1, 3);
  g_autoptr (SgPlan) unseen_plan = make_program (2, 2);
  g_autoptr (SgSimulation) seen = sg_test_simulate (seen_plan, SLOW_MACHINE, NULL);
  g_autoptr (SgSimulation) unseen = sg_test_simulate (unseen_plan, SLOW_MACHINE, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      g_autoptr (SgCalibration) calibration = start_calibration ();
      SgMachine machine;

      sg_machine_init_typical (&machine, SG_MACHINE_MILL);
      g_assert_cmpfloat (get_error_pct (unseen, &machine), <, -20);

      add_run (calibration, seen,
               (SgTestLogger){ channels[i], 6, 1, .hold_at_s = 20, .hold_s = 45 });
      g_assert_true (sg_calibration_fit (calibration, &machine, NULL, NULL));

      /* Positions do not show where a tool change ends and the wait for the spindle begins. */
      g_assert_cmpfloat_with_epsilon (get_error_pct (unseen, &machine), 0, i == 0 ? 1 : 5);
      g_assert_cmpfloat_with_epsilon (sg_calibration_get_timing (calibration, 0, &machine).paused_s,
                                      45, 0.4);
      g_assert_cmpfloat (machine.base_power_w, ==,
                         sg_simulation_get_setup (seen)->machine.base_power_w);
    }
}

/* The same path at half the feed is what an override of 50 % gives. */
static void
test_override (void)
{
  const char *moves = "X40.\nY40.\nX0\nY1.\nX39.\nY39.\nX1.\nY2.\nX38.\nY38.\nM30\n";
  g_autofree char *full = g_strconcat ("G21 G17 G90\nG0 X0 Y0 Z0\nG1 F1200.\n", moves, NULL);
  g_autofree char *half = g_strconcat ("G21 G17 G90\nG0 X0 Y0 Z0\nG1 F600.\n", moves, NULL);
  g_autoptr (SgPlan) plan = sg_test_read_gcode (full, SG_MACHINE_MILL, (SgStockShape){ 0 });
  g_autoptr (SgPlan) slowed = sg_test_read_gcode (half, SG_MACHINE_MILL, (SgStockShape){ 0 });
  g_autoptr (SgSimulation) real = sg_test_simulate (slowed, NULL);

  for (guint is_logged = 0; is_logged <= 1; is_logged++)
    {
      g_autoptr (SgCalibration) calibration = start_calibration ();
      g_autoptr (SgRun) log = sg_test_log_run (
          real,
          &(SgTestLogger){ LINE_LOG | (is_logged ? 0 : SG_TEST_CHANNEL (FEED)), .lead_s = 1 });

      if (is_logged)
        sg_run_append (log, SG_RUN_FEED_OVERRIDE, 0, 50);
      g_assert_true (sg_calibration_add_run (calibration, plan, log, NULL));
      g_assert_cmpfloat_with_epsilon (
          sg_calibration_get_timing (calibration, 0, &sg_simulation_get_setup (real)->machine)
              .error_pct,
          0, 0.5);
    }
}

/* A control that follows Table 2 of Vijayaraghavan and others, in mm. */
static void
test_feed_curve (void)
{
  const char *curve =
      "control.feed_curve=0.00254:17.78;0.00635:91.44;0.0127:182.88;0.01905:266.7;0.0254:370.84;0.0635:904.24;0.127:1808.48;0.1905:2710.18;0.254:3751.07";
  g_autoptr (SgCalibration) calibration = start_calibration ();
  g_autoptr (SgPlan) plan = NULL;
  g_autoptr (SgSimulation) real = NULL;
  g_autofree char *text = NULL;
  const SgFeedCurve *found;
  SgMachine machine;

  sg_machine_init_typical (&machine, SG_MACHINE_MILL);
  text = sg_feed_test_generate (&machine);
  plan = sg_test_read_gcode (text, SG_MACHINE_MILL,
                             sg_stock_shape_block (sg_vector (0, 0, -50), sg_vector (1, 1, -49)));
  real = sg_test_simulate (plan, curve, NULL);
  add_run (calibration, real, (SgTestLogger){ SG_TEST_CHANNEL (LINE) });
  g_assert_true (sg_calibration_fit (calibration, &machine, NULL, NULL));

  found = &machine.control.feed_curve;
  g_assert_cmpuint (found->n_points, ==, 8);
  for (guint i = 0; i < found->n_points; i++)
    g_assert_cmpfloat_with_epsilon (
        found->feed_mm_min[i]
            / sg_feed_curve_get_feed (&sg_simulation_get_setup (real)->machine.control.feed_curve,
                                      found->spacing_mm[i]),
        1, 0.015);
  g_assert_cmpfloat_with_epsilon (machine.control.block_time_ms, 4.041, 0.1);
}

static void
test_lathe_test_program (void)
{
  g_autoptr (SgPlan) plan = NULL;
  g_autofree char *text = NULL;
  SgVector low, high;
  SgMachine machine;

  sg_machine_init_typical (&machine, SG_MACHINE_LATHE);
  text = sg_feed_test_generate (&machine);
  plan = sg_test_read_gcode (text, SG_MACHINE_LATHE, (SgStockShape){ 0 });

  g_assert_true (sg_plan_get_bounds (plan, &low, &high));
  g_assert_cmpfloat (sg_vector_length (low), <, 0.01);
  g_assert_cmpfloat (sg_vector_distance (high, sg_vector (50, 0, 50)), <, 0.01);
}

static void
test_refusals (void)
{
  g_autoptr (SgPlan) plan = make_program (1, 1);
  g_autoptr (SgSimulation) real = sg_test_simulate (plan, NULL);
  g_autoptr (SgRun) power = sg_test_log_run (real, &(SgTestLogger){ SG_TEST_CHANNEL (POWER) });
  g_autoptr (SgCalibration) calibration = start_calibration ();
  g_autoptr (SgProgress) progress = sg_progress_new ();
  g_autoptr (GError) error = NULL;
  SgMachine machine;

  g_assert_false (sg_calibration_add_run (calibration, plan, power, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  add_run (calibration, real, (SgTestLogger){ LINE_LOG });
  add_run (calibration, real, (SgTestLogger){ LINE_LOG });
  g_assert_false (sg_calibration_can_leave_out (calibration));

  sg_progress_cancel (progress);
  g_assert_false (sg_calibration_fit (calibration, &machine, progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/calibration/predicts-another-program", test_predicts_another_program);
  g_test_add_func ("/calibration/override", test_override);
  g_test_add_func ("/calibration/feed-curve", test_feed_curve);
  g_test_add_func ("/calibration/lathe-test-program", test_lathe_test_program);
  g_test_add_func ("/calibration/refusals", test_refusals);

  return g_test_run ();
}
