/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"
#include "toolpath/sg-toolpath.h"
#include "verification/sg-verification.h"

/* No public run has both a program and positions, so real programs are run on the simulator, with
 * its corner speeds and waits, and logged as slowly as an agent does. */
static void
test_faithful_run (gconstpointer relative_path)
{
  g_autofree char *path = sg_test_corpus_path (relative_path);
  g_autoptr (SgPlan) plan = NULL;
  g_autoptr (SgSimulation) simulation = NULL;
  g_autoptr (SgRun) run = NULL;
  g_autoptr (SgVerification) verification = NULL;
  const SgVerificationSummary *summary;

  if (path == NULL)
    return;

  plan = sg_toolpath_open (path, NULL, NULL, NULL);
  simulation = sg_test_simulate (plan, NULL);
  run = sg_test_log_run (simulation, &(SgTestLogger){ .channels = SG_TEST_POSITIONS,
                                                      .rate_hz = 3,
                                                      .jitter = 0.3,
                                                      .only_changes = TRUE,
                                                      .hold_at_s = 20,
                                                      .hold_s = 30 });
  verification = sg_verification_new (
      plan, run, &(SgVerifyOptions){ .pitch = plan->machine == SG_MACHINE_MILL ? 0.5 : 0 }, NULL,
      NULL);
  summary = sg_verification_get_summary (verification);

  g_assert_cmpfloat (summary->max_gouge, <=, summary->depth_resolution);
  g_assert_cmpfloat (summary->max_excess, <=, summary->depth_resolution);
  g_assert_cmpfloat (summary->depth_resolution, <, 0.005);
  g_assert_cmpfloat (summary->coverage, >, 0.99);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_data_func ("/verify-corpus/haas-mill", "nc/gcode/haas_mill_1003.nc",
                        test_faithful_run);
  g_test_add_data_func ("/verify-corpus/haas-lathe", "nc/gcode/haas_lathe_hp2.nc",
                        test_faithful_run);
  g_test_add_data_func ("/verify-corpus/fanuc-drilling", "nc/gcode/fanuc_mill_d2mi_fixture.nc",
                        test_faithful_run);
  g_test_add_data_func ("/verify-corpus/hurco", "nc/traces/nist-hurco/box_op3.nc",
                        test_faithful_run);
  g_test_add_data_func ("/verify-corpus/ap238-turning", "nc/ap238/p12_example1_turning.stpnc",
                        test_faithful_run);
  return g_test_run ();
}
