/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "runs/sg-run-file.h"
#include "simulation/sg-power-fit.h"
#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"
#include "trace/files/sg-run-split.h"

#define LINE      SG_TEST_CHANNEL (LINE)
#define POWER     SG_TEST_CHANNEL (POWER)
#define EXECUTION SG_TEST_CHANNEL (EXECUTION)
#define POSITIONS SG_TEST_POSITIONS

/* In the middle of the first long pass. */
#define MID_CUT_S 14.0

static SgSimulation *turning;

static SgSimulation *
get_turning (void)
{
  g_autoptr (SgPlan) plan = NULL;

  if (turning == NULL)
    {
      plan = sg_test_read_gcode (sg_test_turning_program, SG_MACHINE_LATHE, SG_TEST_BAR);
      turning = sg_test_simulate (plan, NULL);
    }

  return turning;
}

static SgComparison *
compare (SgSimulation *simulation, SgRun *run, const SgCompareOptions *options)
{
  g_autoptr (GError) error = NULL;
  SgComparison *comparison = sg_comparison_new (simulation, run, options, &error);

  g_assert_no_error (error);
  return comparison;
}

static SgComparison *
compare_logged (SgTestLogger logger)
{
  g_autoptr (SgRun) run = sg_test_log_run (get_turning (), &logger);

  return compare (get_turning (), run, NULL);
}

static void
assert_same_run (const SgComparison *comparison,
                 SgAlignMethod method,
                 double lead_s,
                 double tolerance_s)
{
  const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

  g_assert_cmpint (summary->method, ==, method);
  g_assert_true (summary->complete);
  g_assert_cmpfloat_with_epsilon (summary->time_offset_s, lead_s, tolerance_s);
  g_assert_cmpfloat_with_epsilon (summary->whole.measured_time_s, summary->whole.simulated_time_s,
                                  3 * tolerance_s);
}

static void
test_each_method (void)
{
  static const guint channels[] = { [SG_ALIGN_LINE] = LINE | POWER,
                                    [SG_ALIGN_POSITION] = POSITIONS | POWER,
                                    [SG_ALIGN_POWER] = POWER };

  for (SgAlignMethod method = SG_ALIGN_LINE; method <= SG_ALIGN_POWER; method++)
    {
      g_autoptr (SgComparison) comparison =
          compare_logged ((SgTestLogger){ channels[method], .lead_s = 7.33 });
      const SgDifference *whole = &sg_comparison_get_summary (comparison)->whole;

      assert_same_run (comparison, method, 7.33, 0.01);
      g_assert_cmpfloat (whole->power_rms_w, <, 10);
      g_assert_cmpfloat_with_epsilon (whole->energy_error_pct, 0, 1);
      g_assert_cmpint (isnan (whole->position_rms_mm) != 0, ==, method != SG_ALIGN_POSITION);
    }
}

static void
test_work_offset_and_diameter (void)
{
  for (guint with_line = 0; with_line <= 1; with_line++)
    {
      g_autoptr (SgComparison) comparison = compare_logged ((SgTestLogger){
          POSITIONS | (with_line ? LINE : 0), 3, 2, 0.6, 0.002, { -120, 0, -315.5 }, TRUE });
      const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

      assert_same_run (comparison, with_line ? SG_ALIGN_LINE : SG_ALIGN_POSITION, 2, 0.02);
      g_assert_true (summary->x_is_diameter);
      g_assert_cmpfloat (sg_vector_distance (summary->work_offset, sg_vector (-120, 0, -315.5)), <,
                         0.002);
      g_assert_cmpfloat (summary->whole.position_rms_mm, <, 0.003);
      g_assert_true (sg_test_has_note (sg_comparison_get_notes (comparison), "work offset"));
    }
}

/* Along one straight line a small shift fits as well as none, and the wait before the start then
 * seems to lie on the first move. */
static void
test_one_hole (void)
{
  static const double offsets[] = { -150, -0.03 };
  g_autoptr (SgPlan) plan =
      sg_test_read_gcode ("G21\nT1 M6\nS600 M3\nG0 X0 Y0 Z45\nZ25\nG1 Z8.18 F90\nG0 Z45\nM30\n",
                          SG_MACHINE_MILL, (SgStockShape){ 0 });
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (offsets); i++)
    {
      SgTestLogger logger = { POSITIONS, .lead_s = 5, .work_offset = { 0, 0, offsets[i] } };
      g_autoptr (SgRun) run = sg_test_log_run (simulation, &logger);
      g_autoptr (SgComparison) comparison = compare (simulation, run, NULL);

      g_assert_cmpfloat_with_epsilon (sg_comparison_get_summary (comparison)->time_offset_s, 5,
                                      0.1);
    }
}

static void
test_small_error_is_no_work_offset (void)
{
  g_autoptr (SgComparison) comparison =
      compare_logged ((SgTestLogger){ POSITIONS, .work_offset = { 0.025, 0, 0 } });
  const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

  g_assert_cmpfloat (sg_vector_length (summary->work_offset), ==, 0);
  g_assert_cmpfloat_with_epsilon (summary->whole.position_max_mm, 0.025, 1e-4);
  g_assert_cmpfloat_with_epsilon (sg_comparison_get_step (comparison, 1)->position_max_mm, 0.025,
                                  1e-4);
}

static void
test_feed_hold (void)
{
  static const guint channels[] = { LINE | POWER | EXECUTION, POWER | EXECUTION,
                                    POSITIONS | POWER };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (channels); i++)
    {
      g_autoptr (SgComparison) comparison =
          compare_logged ((SgTestLogger){ channels[i / 2], .lead_s = 3, .only_changes = i % 2,
                                          .hold_at_s = MID_CUT_S, .hold_s = 20 });
      const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

      g_assert_cmpfloat_with_epsilon (summary->time_offset_s, 3, 0.15);
      g_assert_cmpfloat_with_epsilon (sg_comparison_get_step (comparison, 0)->hold_s, 20, 0.25);
      g_assert_cmpfloat (sg_comparison_get_step (comparison, 1)->hold_s, ==, 0);
      g_assert_cmpfloat_with_epsilon (summary->whole.measured_time_s,
                                      summary->whole.simulated_time_s, 0.3);
      g_assert_cmpfloat_with_epsilon (summary->whole.energy_error_pct, 0, 1.5);
      g_assert_cmpfloat_with_epsilon (
          sg_comparison_to_program_time (comparison, 3 + MID_CUT_S + 10), MID_CUT_S, 0.2);
    }
}

static void
test_override (void)
{
  static const guint channels[] = { LINE | SG_TEST_CHANNEL (FEED_OVERRIDE), POSITIONS, POWER };

  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      g_autoptr (SgComparison) comparison = compare_logged (
          (SgTestLogger){ channels[i], .lead_s = 1, .override_from_s = 20, .override = 0.7 });

      for (guint line = 13; line <= 21; line += 4)
        {
          double program_s = sg_simulation_get_line_time (get_turning (), line);

          g_assert_cmpfloat_with_epsilon (
              sg_comparison_to_program_time (comparison, 21 + (program_s - 20) / 0.7), program_s,
              channels[i] == POWER ? 0.7 : 0.15);
        }
      g_assert_cmpint (
          sg_test_has_note (sg_comparison_get_notes (comparison), "between 70 and 100"), ==,
          i == 0);
    }
}

static void
test_run_in_progress (void)
{
  static const guint channels[] = { LINE | POWER, POSITIONS | POWER, POWER };

  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      g_autoptr (SgComparison) comparison = compare_logged ((SgTestLogger){
          channels[i], .lead_s = 2, .work_offset = { 10, 0, 200 }, .stop_at_s = 25 });
      const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

      g_assert_false (summary->complete);
      g_assert_cmpfloat_with_epsilon (summary->time_offset_s, 2, 0.05);
      g_assert_cmpfloat_with_epsilon (summary->whole.simulated_time_s, 25, 0.2);
      g_assert_cmpfloat_with_epsilon (summary->whole.energy_error_pct, 0, 1.5);
      g_assert_cmpfloat (sg_comparison_get_step (comparison, 1)->coverage, ==, 0);
      g_assert_true (isnan (sg_comparison_get_step (comparison, 1)->measured_time_s));
    }
}

static void
test_log_begins_late (void)
{
  static const guint channels[] = { LINE, POSITIONS, POWER };

  for (guint i = 0; i < G_N_ELEMENTS (channels); i++)
    {
      g_autoptr (SgRun) whole =
          sg_test_log_run (get_turning (), &(SgTestLogger){ channels[i] | EXECUTION });
      g_autoptr (SgRun) late = sg_run_copy (whole, 22, INFINITY);
      g_autoptr (SgComparison) comparison = compare (get_turning (), late, NULL);

      g_assert_cmpfloat_with_epsilon (sg_comparison_get_summary (comparison)->time_offset_s, 0,
                                      0.1);
      g_assert_true (sg_test_has_note (sg_comparison_get_notes (comparison), "begins after"));
    }
}

static void
test_gap (void)
{
  g_autoptr (SgRun) whole = sg_test_log_run (get_turning (), &(SgTestLogger){ LINE | POWER });
  g_autoptr (SgRun) broken = sg_run_new ("broken", 0);
  g_autoptr (SgComparison) comparison = NULL;
  const SgDifference *difference;

  for (guint i = 0; i < sg_trace_get_length (sg_run_get_trace (whole, SG_RUN_LINE)); i++)
    {
      double time_s = sg_trace_get (sg_run_get_trace (whole, SG_RUN_LINE), i).time;

      for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
        sg_run_append (broken, channel, time_s,
                       time_s > 10 && time_s < 30 ? NAN
                                                  : sg_run_get_value (whole, channel, time_s));
    }

  comparison = compare (get_turning (), broken, NULL);
  difference = &sg_comparison_get_summary (comparison)->whole;
  g_assert_cmpfloat_with_epsilon (difference->energy_error_pct, 0, 1.5);
  g_assert_cmpfloat (difference->measured_energy_j, <,
                     0.7 * sg_simulation_get_totals (get_turning ())->energy_j);
}

static void
test_manual (void)
{
  SgCompareOptions options = { SG_ALIGN_MANUAL, 6, TRUE, { 0, 0, 1 }, SG_X_RADIUS };
  g_autoptr (SgRun) run =
      sg_test_log_run (get_turning (), &(SgTestLogger){ LINE | POSITIONS | POWER, .lead_s = 5 });
  g_autoptr (SgComparison) comparison = compare (get_turning (), run, &options);
  const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);

  assert_same_run (comparison, SG_ALIGN_MANUAL, 6, 1e-6);
  g_assert_cmpfloat (summary->work_offset.z, ==, 1);
  g_assert_cmpfloat (summary->whole.power_rms_w, >, 300);

  options.time_offset_s = 1000;
  g_assert_null (sg_comparison_new (get_turning (), run, &options, NULL));
}

static void
test_load_is_not_watts (void)
{
  g_autoptr (SgComparison) comparison =
      compare_logged ((SgTestLogger){ SG_TEST_CHANNEL (SPINDLE_LOAD), .lead_s = 4 });
  const SgDifference *whole = &sg_comparison_get_summary (comparison)->whole;
  SgPowerFit fit;

  assert_same_run (comparison, SG_ALIGN_POWER, 4, 0.02);
  g_assert_true (isnan (whole->power_rms_w) && isnan (whole->measured_energy_j)
                 && isnan (whole->measured_peak_w));
  g_assert_true (sg_test_has_note (sg_comparison_get_notes (comparison), "per cent"));
  g_assert_false (sg_power_fit (comparison, &fit, NULL, NULL));
}

static void
test_spindle_power_alone (void)
{
  g_autoptr (SgComparison) comparison =
      compare_logged ((SgTestLogger){ LINE | SG_TEST_CHANNEL (SPINDLE_POWER), 50 });

  g_assert_cmpint (sg_comparison_get_summary (comparison)->power_channel, ==, SG_RUN_SPINDLE_POWER);
  g_assert_cmpfloat_with_epsilon (sg_comparison_get_summary (comparison)->whole.energy_error_pct, 0,
                                  1);
}

static void
test_one_axis (void)
{
  g_autoptr (SgComparison) comparison =
      compare_logged ((SgTestLogger){ SG_TEST_CHANNEL (Z), .lead_s = 3 });

  assert_same_run (comparison, SG_ALIGN_POSITION, 3, 0.1);
  g_assert_true (sg_test_has_note (sg_comparison_get_notes (comparison), "lacks an axis"));
}

static SgSimulation *
simulate_loop (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_gcode (
      "O1\nN10 G21 G17 G90 G0 X0 Y0 Z0\nN20 M98 P2 L6\nN30 M30\n"
      "O2\nN500 G91 G1 Z-1. F300.\nN510 X30. F900.\nN520 G3 Y20. R10.\nN530 G1 X-30.\nN540 Y-20.\nN550 M99\n",
      SG_MACHINE_MILL, (SgStockShape){ 0 });

  return sg_test_simulate (plan, NULL);
}

/* Every pass has the same lines, and lies 1 mm under the one before. */
static void
test_loop (void)
{
  g_autoptr (SgSimulation) simulation = simulate_loop ();

  for (SgAlignMethod method = SG_ALIGN_LINE; method <= SG_ALIGN_POSITION; method++)
    {
      SgTestLogger logger = { method == SG_ALIGN_LINE ? LINE : POSITIONS, 4, 2,
                              .work_offset = { -300, -200, -150 } };
      g_autoptr (SgRun) run = sg_test_log_run (simulation, &logger);
      g_autoptr (SgComparison) comparison = compare (simulation, run, NULL);

      assert_same_run (comparison, method, 2, 0.1);
    }
}

static void
test_n_words_and_feed_unit (void)
{
  g_autoptr (SgSimulation) simulation = simulate_loop ();
  g_autoptr (SgRun) run = sg_run_new ("fanuc", 0);
  g_autoptr (SgComparison) comparison = NULL;

  for (guint i = 0; i * 0.1 < sg_simulation_get_duration (simulation) + 3; i++)
    {
      SgMachineState state = sg_test_get_state (simulation, i * 0.1 - 3);

      sg_run_append (run, SG_RUN_LINE, i * 0.1, i < 30 ? 10 : 500 + 10 * (state.line - 6.0));
      sg_run_append (run, SG_RUN_FEED, i * 0.1, 60 * state.feed_mm_min);
    }

  comparison = compare (simulation, run, NULL);
  assert_same_run (comparison, SG_ALIGN_LINE, 3, 0.1);
  g_assert_true (sg_test_has_note (sg_comparison_get_notes (comparison), "multiplied by 0.01667"));
  g_assert_cmpfloat (sg_comparison_get_summary (comparison)->whole.feed_rms_mm_min, <, 100);
}

static void
test_other_program (void)
{
  g_autoptr (SgSimulation) other = simulate_loop ();
  g_autoptr (SgRun) run = sg_test_log_run (other, &(SgTestLogger){ POSITIONS });
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_comparison_new (get_turning (), run, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
}

static void
test_other_tools (void)
{
  for (guint tool = 1; tool <= 9; tool += 8)
    {
      g_autoptr (SgRun) run =
          sg_test_log_run (get_turning (), &(SgTestLogger){ LINE, .stop_at_s = 30 });
      g_autoptr (SgComparison) comparison = NULL;

      sg_run_append (run, SG_RUN_TOOL, 0, 101 * tool);
      comparison = compare (get_turning (), run, NULL);
      g_assert_cmpint (sg_test_has_note (sg_comparison_get_notes (comparison), "logged tools"), ==,
                       tool != 1);
    }
}

static void
test_noise_is_not_aligned (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autoptr (SgRun) run = sg_run_new ("noise", 0);

  for (guint i = 0; i < 500; i++)
    sg_run_append (run, SG_RUN_POWER, i * 0.1, g_rand_double_range (random, 900, 4000));

  g_assert_null (sg_comparison_new (get_turning (), run, NULL, NULL));
}

static void
append_run (SgRun *log, const SgSimulation *simulation, double start_s, double stop_at_s)
{
  g_autoptr (SgRun) run = sg_test_log_run (
      simulation, &(SgTestLogger){ LINE | EXECUTION, .lead_s = 2, .stop_at_s = stop_at_s });

  for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
    {
      SgTrace *trace = sg_run_get_trace (run, channel);

      for (guint i = 0; trace != NULL && i < sg_trace_get_length (trace); i++)
        sg_run_append (log, channel, start_s + sg_trace_get (trace, i).time,
                       sg_trace_get (trace, i).value);
    }
}

static void
test_pick_run (void)
{
  g_autoptr (SgSimulation) other = simulate_loop ();
  g_autoptr (SgRun) log = sg_run_new ("shift", 0);
  g_autoptr (GPtrArray) runs = NULL;
  g_autoptr (SgComparison) comparison = NULL;

  append_run (log, get_turning (), 0, 0);
  append_run (log, get_turning (), 100, 0);
  append_run (log, other, 200, 0);
  append_run (log, get_turning (), 300, 20);
  runs = sg_run_split (log);

  g_assert_cmpuint (runs->len, ==, 4);
  g_assert_cmpuint (sg_comparison_pick_run (get_turning (), runs), ==, 1);
  g_assert_cmpuint (sg_comparison_pick_run (other, runs), ==, 2);
  comparison = compare (get_turning (), runs->pdata[1], NULL);
  assert_same_run (comparison, SG_ALIGN_LINE, 102, 0.1);
}

static void
test_fit (void)
{
  g_autoptr (SgSimulation) real = sg_test_simulate (
      sg_simulation_get_plan (get_turning ()), "body.power_w=1400", "coolant.power_w=300",
      "material.kc11=611", "spindle.application_inertia_kg_m2=0.16", NULL);
  g_autoptr (SgRun) run =
      sg_test_log_run (real, &(SgTestLogger){ LINE | POSITIONS | POWER, 20, 2 });
  g_autoptr (SgComparison) comparison = compare (get_turning (), run, NULL);
  const SgMachine *before = &sg_simulation_get_setup (get_turning ())->machine;
  SgPowerFit fit;

  g_assert_true (sg_power_fit (comparison, &fit, NULL, NULL));
  g_assert_cmpfloat (fit.rms_before_w, >, 400);
  g_assert_cmpfloat (fit.energy_error_before_pct, >, 10);
  g_assert_cmpfloat (fit.rms_after_w, <, 30);
  g_assert_cmpfloat_with_epsilon (fit.energy_error_after_pct, 0, 0.5);

  g_assert_false (fit.setup.machine.typical);
  g_assert_cmpfloat_with_epsilon (fit.setup.machine.base_power_w, 1400, 30);
  g_assert_cmpfloat_with_epsilon (fit.setup.machine.coolant_power_w, 300, 30);
  g_assert_cmpfloat_with_epsilon (fit.setup.machine.cutting_factor, 1.3, 0.02);
  g_assert_cmpfloat_with_epsilon (sg_machine_get_spindle_inertia (&fit.setup.machine), 0.22, 0.005);
  g_assert_cmpfloat (fit.setup.machine.control.tool_change_s, ==, before->control.tool_change_s);
}

static void
test_export (void)
{
  g_autoptr (SgComparison) comparison = compare_logged ((SgTestLogger){
      POSITIONS | POWER, .lead_s = 5, .work_offset = { 0, 0, 100 }, .x_is_diameter = TRUE });
  g_autofree char *path = sg_test_scratch_path ("overlay.csv");
  g_autoptr (SgRun) read = NULL;
  g_autofree char *text = NULL;
  SgMachineState state = sg_test_get_state (get_turning (), MID_CUT_S);

  g_assert_true (sg_comparison_save_csv (comparison, path, NULL));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_true (
      g_str_has_prefix (text, "time_s,program_time_s,step,x_mm,simulated_x_mm,residual_x_mm,"));

  read = sg_run_file_open (path, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (sg_run_get_value (read, SG_RUN_X, 5.01 + MID_CUT_S),
                                  state.position.x, 0.001);
  g_assert_cmpfloat_with_epsilon (sg_run_get_value (read, SG_RUN_Z, 5.01 + MID_CUT_S),
                                  state.position.z, 0.001);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/comparison/each-method", test_each_method);
  g_test_add_func ("/comparison/work-offset-and-diameter", test_work_offset_and_diameter);
  g_test_add_func ("/comparison/one-hole", test_one_hole);
  g_test_add_func ("/comparison/small-error-is-no-work-offset", test_small_error_is_no_work_offset);
  g_test_add_func ("/comparison/feed-hold", test_feed_hold);
  g_test_add_func ("/comparison/override", test_override);
  g_test_add_func ("/comparison/run-in-progress", test_run_in_progress);
  g_test_add_func ("/comparison/log-begins-late", test_log_begins_late);
  g_test_add_func ("/comparison/gap", test_gap);
  g_test_add_func ("/comparison/manual", test_manual);
  g_test_add_func ("/comparison/load-is-not-watts", test_load_is_not_watts);
  g_test_add_func ("/comparison/spindle-power-alone", test_spindle_power_alone);
  g_test_add_func ("/comparison/one-axis", test_one_axis);
  g_test_add_func ("/comparison/loop", test_loop);
  g_test_add_func ("/comparison/n-words-and-feed-unit", test_n_words_and_feed_unit);
  g_test_add_func ("/comparison/other-program", test_other_program);
  g_test_add_func ("/comparison/other-tools", test_other_tools);
  g_test_add_func ("/comparison/noise-is-not-aligned", test_noise_is_not_aligned);
  g_test_add_func ("/comparison/pick-run", test_pick_run);
  g_test_add_func ("/comparison/fit", test_fit);
  g_test_add_func ("/comparison/export", test_export);

  return g_test_run ();
}
