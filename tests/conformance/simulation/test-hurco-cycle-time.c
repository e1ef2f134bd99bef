/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-run-file.h"
#include "simulation/sg-calibration.h"
#include "simulation/sg-comparison.h"
#include "support/sg-test.h"
#include "toolpath/sg-toolpath.h"

#define HURCO "nc/traces/nist-hurco/"
#define PLATE "mtconnect/logs/nist-sms/"

/* The times are read off the logs: from ACTIVE to PROGRAM_COMPLETED, less the pauses. */
typedef struct
{
  const char *program;
  const char *log;
  double measured_s;
  double paused_s;
} Pair;

static const Pair hurco02[] = {
  { HURCO "box_op2.nc", HURCO "box_op2_run14.shdr.txt", 112.3 },
  { HURCO "box_op2.nc", HURCO "box_op2_run15.shdr.txt", 112.4 },
  { HURCO "box_op3.nc", HURCO "box_op3_run14.shdr.txt", 391.8 },
  { HURCO "box_op3.nc", HURCO "box_op3_run15.shdr.txt", 392.0 },
};

static const Pair hurco04[] = {
  { HURCO "cover_engrave.nc", HURCO "cover_engrave_run14.shdr.txt", 80.2 },
  { HURCO "cover_engrave.nc", HURCO "cover_engrave_run15.shdr.txt", 80.1 },
  { PLATE "NIST_MTC_CRADA_PLATE-8.NC", PLATE "Plate-Hurco04-08of20.txt", 1076.9, 13.0 },
  { PLATE "NIST_MTC_CRADA_PLATE-15.NC", PLATE "Plate-Hurco04-15of20.txt", 1355.8 },
  { PLATE "NIST_MTC_CRADA_PLATE-16.NC", PLATE "Plate-Hurco04-16of20.txt", 920.4, 89.2 },
};

static gboolean
open_pair (const Pair *pair, SgPlan **plan, SgRun **log)
{
  g_autofree char *program_path = sg_test_corpus_path (pair->program);
  g_autofree char *log_path = program_path != NULL ? sg_test_corpus_path (pair->log) : NULL;
  g_autoptr (GError) error = NULL;

  if (log_path == NULL)
    return FALSE;

  *plan = sg_toolpath_open (program_path, NULL, NULL, &error);
  g_assert_no_error (error);
  *log = sg_run_file_open (log_path, NULL, &error);
  g_assert_no_error (error);

  return TRUE;
}

static SgCalibration *
open_calibration (const Pair *pairs, guint n_pairs)
{
  g_autoptr (SgCalibration) calibration = NULL;
  SgMachine typical;

  sg_machine_init_typical (&typical, SG_MACHINE_MILL);
  calibration = sg_calibration_new (&typical);
  for (guint i = 0; i < n_pairs; i++)
    {
      g_autoptr (SgPlan) plan = NULL;
      g_autoptr (SgRun) log = NULL;

      if (!open_pair (&pairs[i], &plan, &log))
        return NULL;
      g_assert_true (sg_calibration_add_run (calibration, plan, log, NULL));
    }

  return g_steal_pointer (&calibration);
}

static void
check_leaving_out (const Pair *pairs, guint n_pairs)
{
  g_autoptr (SgCalibration) calibration = open_calibration (pairs, n_pairs);
  g_autofree SgTiming *timings = g_new (SgTiming, n_pairs);

  if (calibration == NULL)
    return;

  g_assert_true (sg_calibration_leave_out (calibration, timings, NULL, NULL));
  for (guint i = 0; i < n_pairs; i++)
    {
      g_test_message ("%s: %+.2f %%", pairs[i].log, timings[i].error_pct);
      g_assert_cmpfloat_with_epsilon (timings[i].measured_s, pairs[i].measured_s, 0.5);
      g_assert_cmpfloat_with_epsilon (timings[i].paused_s, pairs[i].paused_s, 0.5);
      g_assert_cmpfloat_with_epsilon (timings[i].error_pct, 0, 5);
    }
}

static void
test_hurco02 (void)
{
  check_leaving_out (hurco02, G_N_ELEMENTS (hurco02));
}

static void
test_hurco04 (void)
{
  check_leaving_out (hurco04, G_N_ELEMENTS (hurco04));
}

/* On a machine fitted to another program, the simulated feed follows the logged one. */
static void
test_overlay (void)
{
  g_autoptr (SgCalibration) calibration = open_calibration (&hurco02[0], 1);
  g_autoptr (SgPlan) plan = NULL;
  g_autoptr (SgRun) log = NULL;
  g_autoptr (SgSimulation) simulation = NULL;
  g_autoptr (SgComparison) comparison = NULL;
  const SgComparisonSummary *summary;
  SgSetup setup;

  if (calibration == NULL || !open_pair (&hurco02[2], &plan, &log))
    return;

  g_assert_true (sg_setup_init (&setup, plan, NULL, NULL, NULL, NULL));
  g_assert_true (sg_calibration_fit (calibration, &setup.machine, NULL, NULL));
  simulation = sg_simulation_new (plan, &setup, NULL, NULL);
  comparison = sg_comparison_new (simulation, log, NULL, NULL);
  summary = sg_comparison_get_summary (comparison);

  g_assert_cmpint (summary->method, ==, SG_ALIGN_LINE);
  g_assert_true (summary->complete);
  g_assert_true (isnan (summary->whole.power_rms_w) && isnan (summary->whole.position_rms_mm));
  g_test_message ("feed: %.0f mm/min rms", summary->whole.feed_rms_mm_min);

  for (guint step = 0; step < plan->steps->len; step++)
    {
      const SgDifference *difference = sg_comparison_get_step (comparison, step);
      double middle_s = (difference->start_s + difference->end_s) / 2;
      const SgWorkingstep *planned = g_ptr_array_index (plan->steps, step);

      g_assert_cmpfloat (sg_run_get_value (log, SG_RUN_TOOL, middle_s), ==, planned->tool->number);
    }

  /* The program feeds at 762 mm/min. */
  g_assert_cmpfloat (summary->whole.feed_rms_mm_min, <, 762 / 4.0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/hurco-cycle-time/hurco02", test_hurco02);
  g_test_add_func ("/hurco-cycle-time/hurco04", test_hurco04);
  g_test_add_func ("/hurco-cycle-time/overlay", test_overlay);

  return g_test_run ();
}
