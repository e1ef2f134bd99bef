/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <signal.h>
#include <string.h>

#include "agent/sg-agent.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

static SgAgent *
agent_new (void)
{
  g_autofree char *devices = sg_test_make_gauge_devices ("Feature! Reading!");
  SgAgent *agent = sg_agent_new (devices, NULL, NULL);

  sg_agent_push_shdr (
      agent, NULL,
      "2024-05-06T07:00:10Z|Feature|Bore|Reading|10.012\n2024-05-06T07:00:11Z|Feature|Bore|Reading|10.012");
  return agent;
}

/* Reads lines until one holds @words, then interrupts the command, which must end well. */
static char *
read_until (GSubprocess *process, const char *words)
{
  g_autoptr (GDataInputStream) out =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  char *line = NULL;

  do
    {
      g_free (line);
      line = g_data_input_stream_read_line (out, NULL, NULL, NULL);
      g_assert_nonnull (line);
    }
  while (strstr (line, words) == NULL);

  g_subprocess_send_signal (process, SIGINT);
  g_assert_true (g_subprocess_wait_check (process, NULL, NULL));
  return line;
}

static void
test_watch (void)
{
  g_autoptr (SgAgent) agent = agent_new ();
  g_autoptr (GSubprocess) process =
      sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE, "watch", sg_agent_get_url (agent), "--map",
                         "actualpoint=Reading", "--unit", "inch", "--format", "csv", NULL);
  g_autofree char *line = read_until (process, "07:00:11");

  g_assert_true (
      g_str_has_prefix (line, "2024-05-06T07:00:11Z,Gauge,,,Bore,,,,,10.012,inch,none,false,"));
}

static void
test_observations (void)
{
  g_autoptr (SgAgent) agent = agent_new ();
  g_autofree char *text = g_strdup_printf ("# The cell\r\n{\"version\": 1, \"url\": \"%s\"}\r\n",
                                           sg_agent_get_url (agent));
  g_autofree char *agents = sg_test_scratch_file ("agents", text);
  g_autoptr (GSubprocess) process =
      sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE, "watch", "--agents", agents,
                         "--observations", "--format", "csv", NULL);
  g_autofree char *line = read_until (process, "10.012");

  g_assert_true (g_pattern_match_simple ("2024-05-06T07:00:10Z,Gauge,item1,*,10.012", line));
}

static void
test_demo (void)
{
  g_autoptr (GSubprocess) process =
      sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE, "watch", "--demo", NULL);
  g_autofree char *line = read_until (process, "pass");

  g_assert_nonnull (strstr (line, "CMM"));
}

static void
test_reader_goes (void)
{
  g_autoptr (SgAgent) agent = agent_new ();
  g_autoptr (GSubprocess) process =
      sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                         "watch", sg_agent_get_url (agent), "--observations", NULL);

  g_assert_true (g_input_stream_close (g_subprocess_get_stdout_pipe (process), NULL, NULL));
  sg_agent_push_shdr (agent, NULL, "|Reading|1");
  sg_test_wait_until (g_subprocess_get_identifier (process) == NULL);
}

static void
assert_ends (SgTestRun *run, int status, const char *words)
{
  g_assert_cmpint (run->status, ==, status);
  g_assert_nonnull (strstr (run->err, words));
  sg_test_run_free (run);
}

static void
test_refusals (void)
{
  g_autofree char *letter =
      sg_test_scratch_file ("letter.db", "This is somebody's letter, and no database at all.");
  g_autofree char *missing = sg_test_scratch_path ("missing");
  g_autofree char *url = g_filename_to_uri (missing, NULL, NULL);

  assert_ends (sg_test_run_cli ("watch", NULL), 2, "address");
  assert_ends (sg_test_run_cli ("watch", url, "--for", "soon", NULL), 2, "--for");
  assert_ends (sg_test_run_cli ("watch", url, "--map", "Size=a", NULL), 2, "--map");
  assert_ends (sg_test_run_cli ("watch", "ftp://cell", NULL), 1, "not an agent’s address");
  assert_ends (sg_test_run_cli ("watch", url, "--for", "0.2", NULL), 1, "No agent answered");
  assert_ends (sg_test_run_cli ("record", url, NULL), 2, "--db");
  assert_ends (sg_test_run_cli ("record", url, "--db", letter, NULL), 1, "letter.db");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/live-commands/watch", test_watch);
  g_test_add_func ("/live-commands/observations", test_observations);
  g_test_add_func ("/live-commands/demo", test_demo);
  g_test_add_func ("/live-commands/reader-goes", test_reader_goes);
  g_test_add_func ("/live-commands/refusals", test_refusals);
  return g_test_run ();
}
