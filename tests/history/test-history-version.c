/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <sqlite3.h>

#include "history/sg-history-decisions.h"
#include "history/sg-history-links.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-timeline.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

/* The fixture is a dump of a history of format 1. It must never change, and must always open. */
static SgHistory *
open_version_1 (void)
{
  g_autofree char *dump = sg_test_fixture_path ("history/version-1.sql");
  g_autofree char *path = sg_test_scratch_path ("history.db");
  g_autofree char *sql = NULL;
  sqlite3 *handle;

  g_assert_true (g_file_get_contents (dump, &sql, NULL, NULL));
  g_assert_cmpint (sqlite3_open (path, &handle), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (handle, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (handle);

  return sg_test_open_history (path);
}

static void
test_results (void)
{
  g_autoptr (SgHistory) history = open_version_1 ();
  g_autoptr (GPtrArray) results = sg_history_list_results (
      history, &(SgHistoryFilter){ .shift = "All day" }, SG_RESULTS_AS_STORED, 0, NULL);
  g_autoptr (GPtrArray) features = sg_history_list_features (history, NULL, NULL);
  g_autoptr (GHashTable) notes = sg_history_list_marks (history, NULL, SG_MARK_NOTE, NULL);
  SgSeriesDecisions decisions;

  g_assert_cmpuint (results->len, ==, 1);
  const SgResult *result = results->pdata[0];

  g_assert_true (result->actual == 11.25 && result->upper == 11
                 && result->verdict == SG_VERDICT_FAIL && result->reason == SG_REASON_ABOVE_UPPER);
  g_assert_cmpstr (result->serial, ==, "0147");
  g_assert_cmpfloat (((SgMeasuredFeature *) features->pdata[0])->measured[0], ==, 20.01);
  g_assert_cmpstr (((SgMark *) g_hash_table_lookup (notes, result->key))->text, ==, "Scrapped");

  g_assert_true (sg_history_get_decisions (history, &decisions, NULL));
  g_autoptr (GHashTable) frozen = decisions.frozen;
  g_autoptr (GHashTable) excluded = decisions.excluded;
  g_autoptr (SgStepLink) link = sg_history_get_step_link (history, result, NULL);
  g_autoptr (GHashTable) runs = sg_history_list_run_links (history, "Lathe", NULL);

  g_assert_cmpfloat (((SgFrozenLimits *) g_hash_table_lookup (frozen, "bore"))->sigma, ==, 0.25);
  g_assert_cmpstr (g_hash_table_lookup (excluded, result->key), ==, "Chip");
  g_assert_cmpstr (link->tool, ==, "3");
  g_assert_true (g_hash_table_contains (runs, result->instance));
}

static void
test_recording (void)
{
  const SgHistoryFilter lathe = { .device = "Lathe" };
  g_autoptr (SgHistory) history = open_version_1 ();
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (history, NULL, NULL);
  g_autoptr (GPtrArray) conditions = sg_history_list_conditions (history, NULL, NULL);
  g_autoptr (GArray) states = sg_history_get_timeline (history, &lathe, NULL);
  SgCursor cursor;
  double ideal;
  guint days;

  g_assert_cmpint (((SgRecordedGap *) gaps->pdata[0])->gap.reason, ==, SG_GAP_RESTART);
  g_assert_cmpstr (((SgConditionSpan *) conditions->pdata[0])->message, ==, "Hot");
  g_assert_cmpint (g_array_index (states, SgStateSpan, 0).state, ==, SG_DEVICE_RUNNING);
  g_assert_true (sg_history_get_cursor (history, SG_TEST_AGENT, &cursor, NULL, NULL)
                 && cursor.next_sequence == 7);
  g_assert_true (sg_history_get_ideal_cycle (history, "Lathe", NULL, &ideal, NULL) && ideal == 90);
  g_assert_true (sg_history_get_retention (history, &days, NULL) && days == 400);

  /* Recording goes on where it stopped. */
  sg_test_store (history, sg_test_wrap_observations (sg_test_make_power (5, 8)));

  g_autofree char *dump = sg_test_dump_observations (history);
  g_assert_cmpstr (
      dump, ==,
      "1 execution=ACTIVE\n2 power=1500.25\n3 position=1.5000000000 -2 007\n4 power=1499.5\n"
      "5 system=FAULT|E1|||Hot\n6 power=UNAVAILABLE\n7 power=0.7\n");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/history-version/1/results", test_results);
  g_test_add_func ("/history-version/1/recording", test_recording);

  return g_test_run ();
}
