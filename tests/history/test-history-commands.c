/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "history/sg-test-history.h"
#include "history/sg-test-postgresql.h"
#include "support/sg-test.h"

#define HEADING "time,part,serial,characteristic,nominal,lower,upper,actual\n"

static const char two_shifts[] = HEADING "2024-05-06T13:00:00Z,Shaft,1,Bore,10,9,11,10.0\n"
                                         "2024-05-06T23:00:00Z,Shaft,2,Bore,10,9,11,11.5\n"
                                         "2024-05-07T01:00:00Z,Shaft,3,Bore,10,9,11,10.1\n";

/* Takes @run. */
static void
assert_output (SgTestRun *run, const char *expected)
{
  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);
  g_assert_cmpstr (run->out, ==, expected);
  sg_test_run_free (run);
}

static void
assert_refused (SgTestRun *run, int status, const char *message)
{
  g_assert_cmpint (run->status, ==, status);
  g_assert_nonnull (strstr (run->err, message));
  sg_test_run_free (run);
}

static void
assert_import (const char *path, const char *db, gint64 added, gint64 existing)
{
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("import", path, "--db", db, "--format", "json", NULL);
  g_autoptr (GPtrArray) files = sg_test_run_parse_json (run);

  g_assert_cmpint (json_object_get_int_member (files->pdata[0], "added"), ==, added);
  g_assert_cmpint (json_object_get_int_member (files->pdata[0], "existing"), ==, existing);
}

static guint
count_results (const char *db)
{
  g_autoptr (SgTestRun) run = sg_test_run_cli ("results", "--db", db, "--format", "json", NULL);
  g_autoptr (GPtrArray) results = sg_test_run_parse_json (run);

  return results->len;
}

static void
test_import (void)
{
  g_autofree char *db = sg_test_scratch_path ("history.db");
  g_autofree char *good = sg_test_scratch_file ("good.csv", two_shifts);
  g_autofree char *renamed = sg_test_scratch_file ("renamed.csv", two_shifts);
  g_autofree char *bad =
      sg_test_scratch_file ("bad.csv", HEADING "2024-06-01T13:00:00Z,Shaft,8,Bore,10,9,11,10.0\n"
                                               "2024-06-01T14:00:00Z,Shaft,9,Bore,10,9,11,1x.0\n");
  g_autofree char *timeless =
      sg_test_scratch_file ("timeless.csv", "characteristic,actual\nLength,5.5\n");

  assert_import (good, db, 3, 0);
  assert_import (renamed, db, 0, 3);

  g_autoptr (SgTestRun) mixed = sg_test_run_cli ("import", bad, timeless, "--db", db, NULL);

  g_assert_cmpint (mixed->status, ==, 1);
  g_assert_nonnull (strstr (mixed->err, "bad.csv, line 3"));
  g_assert_nonnull (strstr (mixed->err, "when the file was last changed"));
  g_assert_cmpuint (count_results (db), ==, 4);

  assert_refused (sg_test_run_cli ("import", good, NULL), 2, "--db");
  assert_refused (sg_test_run_cli ("import", good, "--db", good, NULL), 1,
                  "not a Shopgauge history");
}

static void
test_shifts (void)
{
  g_autofree char *db = sg_test_scratch_path ("history.db");
  g_autofree char *file = sg_test_scratch_file ("results.csv", two_shifts);

  assert_import (file, db, 3, 0);
  assert_output (
      sg_test_run_cli ("shifts", "--db", db, "--set", "Early=6-18@sat-tue", "--set",
                       "Late=18:00-6:00@mon", "--format", "csv", NULL),
      "shift,start,end,days\nEarly,06:00,18:00,\"mon,tue,sat,sun\"\nLate,18:00,06:00,mon\n");
  assert_output (
      sg_test_run_cli ("shifts", "--db", db, "--worked", "--shift", "late", "--format", "csv",
                       NULL),
      "shift,from,to,parts,failed,first_pass_yield,availability,performance,quality,oee\n"
      "Late,2024-05-06T18:00:00Z,2024-05-07T06:00:00Z,2,1,0.5,,,,\n");

  assert_refused (
      sg_test_run_cli ("shifts", "--db", db, "--set", "A=6-14", "--set", "B=13-22", NULL), 1,
      "overlap");
  assert_refused (sg_test_run_cli ("shifts", "--db", db, "--set", "A=early", NULL), 2,
                  "--set needs");
  assert_refused (sg_test_run_cli ("results", "--db", db, "--shift", "Night", NULL), 1,
                  "Early, Late");
  assert_refused (sg_test_run_cli ("results", "--db", db, "--from", "soon", NULL), 2, "--from");
}

static char *
make_recording (void)
{
  char *db = sg_test_scratch_path ("history.db");
  g_autoptr (SgHistory) history = sg_test_open_history (db);
  SgHistoryBatch *batch = sg_test_wrap_observations (sg_test_read_shdr (
      7, "2024-05-06T14:00:00Z|power|1.50|execution|READY\n2024-05-06T15:00:00Z|power|2\n"));

  sg_history_batch_add_gap (batch, &(SgGap){ SG_GAP_RESTART, sg_test_time ("2024-05-06T13:00:00Z"),
                                             sg_test_time ("2024-05-06T14:00:00Z"), 1, 90, 0 });
  sg_test_store (history, batch);
  return db;
}

static void
test_observations_and_gaps (void)
{
  g_autofree char *db = make_recording ();

  assert_output (sg_test_run_cli ("observations", "--db", db, "--item", "Power", "--to",
                                  "2024-05-06 15:00", "--format", "csv", NULL),
                 "time,device,item,sequence,value\n2024-05-06T14:00:00Z,Lathe,power,7,1.50\n");
  assert_output (sg_test_run_cli ("gaps", "--db", db, "--format", "csv", NULL),
                 "agent,from,to,reason,from_sequence,to_sequence\n" SG_TEST_AGENT
                 ",2024-05-06T13:00:00Z,2024-05-06T14:00:00Z,restart,90,\n");
  assert_output (
      sg_test_run_cli ("gaps", "--db", db, "--from", "2024-05-07", "--format", "json", NULL), "");
  assert_refused (sg_test_run_cli ("observations", "--db", db, "--item", "absent", NULL), 1,
                  "no data item");
}

static void
test_retention (void)
{
  g_autofree char *db = make_recording ();

  assert_output (sg_test_run_cli ("retention", "--db", db, "--days", "90", "--format", "csv", NULL),
                 "days\n90\n");
  assert_output (sg_test_run_cli ("retention", "--db", db, "--format", "csv", NULL), "days\n90\n");
  assert_refused (sg_test_run_cli ("retention", "--db", db, "--days", "-1", NULL), 2, "--days");
}

static void
test_copy_to_server (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autofree char *db = make_recording ();
  g_autofree char *file = sg_test_scratch_file ("results.csv", two_shifts);

  assert_import (file, db, 3, 0);
  assert_output (sg_test_run_cli ("copy", db, "--db", uri, "--format", "csv", NULL),
                 "results,features,observations\n3,0,3\n");
  assert_output (sg_test_run_cli ("copy", db, "--db", uri, "--format", "csv", NULL),
                 "results,features,observations\n0,0,0\n");
  assert_import (file, uri, 0, 3);
  g_assert_cmpuint (count_results (uri), ==, 3);
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);

  g_test_add_func ("/history-commands/import", test_import);
  g_test_add_func ("/history-commands/shifts", test_shifts);
  g_test_add_func ("/history-commands/observations-and-gaps", test_observations_and_gaps);
  g_test_add_func ("/history-commands/retention", test_retention);
  g_test_add_func ("/history-commands/copy-to-server", test_copy_to_server);

  return g_test_run ();
}
