/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/history-suite.h"
#include "history/sg-test-postgresql.h"
#include "support/sg-test.h"

static void
run_on (const char *location, gconstpointer func)
{
  g_autoptr (SgHistory) history = sg_test_open_history (location);

  ((SuiteFunc) func) (history);
}

static void
run_on_file (gconstpointer func)
{
  g_autofree char *path = sg_test_scratch_path ("Prüfstand #1?/100%.db");

  run_on (path, func);
}

static void
run_on_server (gconstpointer func)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri != NULL)
    run_on (uri, func);
}

void
suite_add (const char *name, SuiteFunc func)
{
  g_autofree char *on_file = g_strconcat ("/history/sqlite/", name, NULL);
  g_autofree char *on_server = g_strconcat ("/history/postgresql/", name, NULL);

  g_test_add_data_func (on_file, func, run_on_file);
  g_test_add_data_func (on_server, func, run_on_server);
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);

  suite_add_queries ();
  suite_add_recording ();

  return g_test_run ();
}
