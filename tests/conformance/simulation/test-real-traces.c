/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-run-file.h"
#include "simulation/sg-test-simulation.h"
#include "support/sg-test.h"

#define HAS(name) SG_TEST_CHANNEL (name)

static void
test_channels (void)
{
  static const struct
  {
    const char *path;
    guint channels;
    double duration_s; /* as its source states, or NAN */
  } logs[] = {
    { "nc/traces/nist-hurco/box_op2_run14.shdr.txt",
      HAS (LINE) | HAS (FEED) | HAS (SPINDLE_SPEED) | HAS (TOOL) | HAS (EXECUTION), 112.3 },
    { "nc/traces/mill-energy-per-block/Training9.csv",
      SG_TEST_POSITIONS | HAS (FEED) | HAS (SPINDLE_SPEED) | HAS (SPINDLE_LOAD), NAN },
    { "nc/traces/mill-energy-per-block/Training14.csv",
      SG_TEST_POSITIONS | HAS (FEED) | HAS (SPINDLE_SPEED) | HAS (SPINDLE_LOAD), NAN },
    { "nc/traces/sinumerik-edge/example.json",
      SG_TEST_POSITIONS | HAS (SPINDLE_POWER) | HAS (SPINDLE_LOAD), 7.6 + 7.7 },
    { "mtconnect/logs/umich-cnc/experiment_01.csv",
      SG_TEST_POSITIONS | HAS (SPINDLE_POWER) | HAS (LINE) | HAS (FEED), 105.5 },
    { "mtconnect/logs/cppagent-demo/okuma.txt",
      SG_TEST_POSITIONS | HAS (SPINDLE_LOAD) | HAS (FEED) | HAS (SPINDLE_SPEED) | HAS (EXECUTION),
      NAN },
    { "mtconnect/logs/nist-sms/GFAgie01-20161005-20161006.txt",
      SG_TEST_POSITIONS | HAS (LINE) | HAS (EXECUTION), NAN },
    { "mtconnect/logs/nist-sms/Mazak01-20161103-20161104.txt",
      SG_TEST_POSITIONS | HAS (SPINDLE_LOAD) | HAS (FEED) | HAS (EXECUTION), NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (logs); i++)
    {
      g_autofree char *path = sg_test_corpus_path (logs[i].path);
      g_autoptr (GError) error = NULL;
      g_autoptr (SgRun) run =
          path != NULL ? sg_run_file_open (path, &(SgRunFileOptions){ .rate_hz = 10 }, &error)
                       : NULL;
      guint found = 0;
      double start_s, end_s;

      if (path == NULL)
        return;

      g_test_message ("%s", logs[i].path);
      g_assert_no_error (error);
      for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
        found |= (guint) (sg_run_get_trace (run, channel) != NULL) << channel;

      /* None has the whole machine's watts, however many loads and energies it has. */
      g_assert_cmphex (found & (logs[i].channels | HAS (POWER)), ==, logs[i].channels);
      g_assert_true (sg_run_get_span (run, &start_s, &end_s));
      g_assert_false (fabs (end_s - start_s - logs[i].duration_s) > 0.3);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/real-traces/channels", test_channels);

  return g_test_run ();
}
