/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <sqlite3.h>
#include <string.h>
#include <sys/resource.h>

#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"
#include "history/sg-history-writer.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

static void
run_sql (const char *path, const char *sql)
{
  sqlite3 *handle;

  g_assert_cmpint (sqlite3_open (path, &handle), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (handle, sql, NULL, NULL, NULL), ==, SQLITE_OK);
  sqlite3_close (handle);
}

static char *
make_history (void)
{
  char *path = sg_test_scratch_path ("history.db");
  g_autoptr (SgHistory) history = sg_test_open_history (path);

  sg_test_store (history, sg_test_wrap_observations (sg_test_make_power (1, 10)));
  return path;
}

static GBytes *
load (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return g_file_load_bytes (file, NULL, NULL, NULL);
}

static void
assert_refused_untouched (const char *path, SgHistoryError code)
{
  g_autoptr (GBytes) before = load (path);
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_history_writer_new (path, NULL, NULL, &error));
  g_assert_error (error, SG_HISTORY_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, path));

  g_autoptr (GBytes) after = load (path);
  g_assert_true (g_bytes_equal (before, after));
}

static void
test_other_files (void)
{
  g_autofree char *text = sg_test_scratch_file ("results.csv", "part,actual\nShaft,10.01\n");
  g_autofree char *byte = sg_test_scratch_file ("byte", "x");
  g_autofree char *foreign = sg_test_scratch_path ("foreign.db");

  run_sql (foreign, "CREATE TABLE addresses (name)");
  assert_refused_untouched (text, SG_HISTORY_ERROR_DAMAGED);
  assert_refused_untouched (byte, SG_HISTORY_ERROR_DAMAGED);
  assert_refused_untouched (foreign, SG_HISTORY_ERROR_DAMAGED);
}

static void
test_cut_short (void)
{
  g_autofree char *path = make_history ();

  g_assert_cmpint (truncate (path, 30000), ==, 0);
  assert_refused_untouched (path, SG_HISTORY_ERROR_DAMAGED);
}

static void
test_newer (void)
{
  g_autofree char *path = make_history ();

  run_sql (path, "UPDATE shopgauge_schema SET version = version + 1");
  assert_refused_untouched (path, SG_HISTORY_ERROR_TOO_NEW);
}

static void
test_reading_creates_nothing (void)
{
  g_autofree char *path = sg_test_scratch_path ("absent.db");
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_history_open (path, SG_HISTORY_READ_ONLY, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
}

static void
test_default_and_temporary (void)
{
  SgHistory *temporary = sg_history_open_temporary (NULL);
  g_autofree char *folder = g_path_get_dirname (sg_history_get_location (temporary));
  g_autoptr (SgHistory) usual = sg_test_open_history (NULL);

  g_assert_true (g_str_has_prefix (sg_history_get_location (usual), g_get_user_data_dir ()));
  sg_test_store_result (temporary, sg_test_make_result ("1", "bore", 1, 10));
  g_object_unref (temporary);
  g_assert_false (g_file_test (folder, G_FILE_TEST_EXISTS));
}

static void
push_power (SgHistoryWriter *writer, guint64 first, guint64 end)
{
  sg_history_writer_push (writer, sg_test_wrap_observations (sg_test_make_power (first, end)));
}

static void
count_reports (const GError *trouble, gpointer counts)
{
  g_atomic_int_inc (&((int *) counts)[trouble != NULL ? 0 : 1]);
}

static void
test_locked (void)
{
  g_autofree char *path = make_history ();
  int reports[2] = { 0 };
  g_autoptr (SgHistoryWriter) writer = sg_history_writer_new (path, count_reports, reports, NULL);
  g_autoptr (SgHistory) reader = sg_history_open (path, SG_HISTORY_READ_ONLY, NULL);
  sqlite3 *other;

  g_assert_true (sg_history_writer_flush (writer, NULL));
  sqlite3_open (path, &other);
  g_assert_cmpint (sqlite3_exec (other, "BEGIN IMMEDIATE", NULL, NULL, NULL), ==, SQLITE_OK);
  push_power (writer, 10, 20);
  sg_test_wait_until (g_atomic_int_get (&reports[0]) == 1);

  g_autoptr (GError) trouble = sg_history_writer_dup_trouble (writer);
  g_assert_error (trouble, SG_HISTORY_ERROR, SG_HISTORY_ERROR_LOCKED);
  sg_test_assert_power (reader, 1, 10);

  sqlite3_close (other);
  g_assert_true (sg_history_writer_flush (writer, NULL));
  g_assert_cmpint (g_atomic_int_get (&reports[1]), ==, 1);
  sg_test_assert_power (reader, 1, 20);
}

/* A limit on the size of files stands in for a full disk, for the history and the spool alike. */
static void
set_disk_full (gboolean full)
{
  struct rlimit limit;

  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &limit);
  limit.rlim_cur = full ? 0 : limit.rlim_max;
  setrlimit (RLIMIT_FSIZE, &limit);
}

static GError *
flush_onto_full_disk (SgHistoryWriter *writer, SgHistoryBatch *batch)
{
  GError *error = NULL;

  sg_history_writer_push (writer, batch);
  sg_history_writer_flush (writer, &error);
  return error;
}

static void
test_full_disk (void)
{
  g_autofree char *path = make_history ();
  g_autoptr (SgHistoryWriter) writer = sg_history_writer_new (path, NULL, NULL, NULL);

  set_disk_full (TRUE);
  g_autoptr (GError) error =
      flush_onto_full_disk (writer, sg_test_wrap_observations (sg_test_make_power (10, 20)));
  set_disk_full (FALSE);

  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_FULL);
  g_assert_true (sg_history_writer_flush (writer, NULL));

  g_autoptr (SgHistory) history = sg_test_open_history (path);
  sg_test_assert_power (history, 1, 20);
}

static void
test_full_for_long (void)
{
  g_autofree char *path = make_history ();
  g_autoptr (SgHistoryWriter) writer = sg_history_writer_new (path, NULL, NULL, NULL);
  g_autoptr (SgResult) result = sg_test_make_result ("1", "bore", 1, 10);
  g_autoptr (SgBatch) flood = sg_test_make_power (10, 1010);
  SgHistoryBatch *batch = sg_history_batch_new (SG_TEST_AGENT);

  sg_history_batch_add_result (batch, result);
  set_disk_full (TRUE);
  g_autoptr (GError) first =
      flush_onto_full_disk (writer, sg_test_wrap_observations (sg_batch_ref (flood)));

  /* The same thousand, a thousand times over, are more than the writer holds. */
  for (guint i = 0; i < 1000; i++)
    sg_history_batch_add_observations (batch, flood);
  g_autoptr (GError) second = flush_onto_full_disk (writer, batch);
  set_disk_full (FALSE);

  g_assert_true (first != NULL && second != NULL);
  g_assert_true (sg_history_writer_flush (writer, NULL));

  g_autoptr (SgHistory) history = sg_test_open_history (path);
  g_autoptr (SgResult) kept = sg_history_find_result (history, result->key, NULL);
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (history, NULL, NULL);

  g_assert_nonnull (kept);
  g_assert_cmpuint (gaps->len, ==, 1);
  const SgGap *gap = &((SgRecordedGap *) gaps->pdata[0])->gap;
  g_assert_true (gap->reason == SG_GAP_NOT_STORED && gap->from_sequence == 10
                 && gap->to_sequence == 1009);
}

static void
test_damaged_samples (void)
{
  g_autofree char *path = make_history ();

  run_sql (path, "UPDATE journal SET data = substr (data, 1, 20)");

  g_autoptr (SgTestRun) run = sg_test_run_cli ("observations", "--db", path, NULL);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_nonnull (strstr (run->err, "is damaged"));
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);

  g_test_add_func ("/history-file/other-files", test_other_files);
  g_test_add_func ("/history-file/cut-short", test_cut_short);
  g_test_add_func ("/history-file/newer", test_newer);
  g_test_add_func ("/history-file/reading-creates-nothing", test_reading_creates_nothing);
  g_test_add_func ("/history-file/default-and-temporary", test_default_and_temporary);
  g_test_add_func ("/history-file/locked", test_locked);
  g_test_add_func ("/history-file/full-disk", test_full_disk);
  g_test_add_func ("/history-file/full-for-long", test_full_for_long);
  g_test_add_func ("/history-file/damaged-samples", test_damaged_samples);

  return g_test_run ();
}
