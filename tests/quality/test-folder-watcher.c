/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <string.h>

#include "base/sg-error.h"
#include "quality/sg-folder-scan.h"
#include "quality/sg-folder-watcher.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

/* More than the scan waits for a file that looks unfinished. */
#define MANY_LOOKS 25

typedef struct
{
  char *folder;
  char *ledger;
  SgFolderScan *scan;
  GPtrArray *results;
  GPtrArray *refusals;
  char *problem;
} Fixture;

static void
restart (Fixture *self)
{
  g_clear_pointer (&self->scan, sg_folder_scan_free);
  self->scan = sg_folder_scan_new (self->folder, self->ledger, NULL);
}

static void
set_up (Fixture *self, gconstpointer data)
{
  self->folder = sg_test_scratch_path ("reports");
  self->ledger = sg_test_scratch_path ("ledger");
  self->results = sg_result_array_new ();
  self->refusals = g_ptr_array_new_with_free_func (g_free);
  g_assert_no_errno (g_mkdir (self->folder, 0700));
  restart (self);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  sg_folder_scan_free (self->scan);
  g_ptr_array_unref (self->refusals);
  g_ptr_array_unref (self->results);
  g_free (self->problem);
  g_free (self->ledger);
  g_free (self->folder);
}

static void
append (Fixture *self, const char *name, const char *text)
{
  g_autofree char *path = g_build_filename (self->folder, name, NULL);
  FILE *file = g_fopen (path, "a");

  g_assert_cmpint (fputs (text, file), >=, 0);
  g_assert_no_errno (fclose (file));
}

static void
collect (Fixture *self, const char *path, SgInspection *inspection)
{
  for (guint i = 0; i < inspection->results->len; i++)
    g_ptr_array_add (self->results, sg_result_ref (inspection->results->pdata[i]));
}

static void
look (Fixture *self, guint n_looks)
{
  for (guint i = 0; i < n_looks; i++)
    {
      g_autoptr (SgFolderNews) news = sg_folder_scan_look (self->scan);

      for (guint j = 0; j < news->findings->len; j++)
        {
          SgFolderFinding *finding = news->findings->pdata[j];

          if (finding->inspection != NULL)
            collect (self, finding->path, finding->inspection);
          else
            g_ptr_array_add (self->refusals, g_strdup (finding->message));
        }

      g_free (self->problem);
      self->problem = g_strdup (news->problem);
      sg_folder_scan_commit (self->scan);
    }
}

static void
test_half_written (Fixture *self, gconstpointer data)
{
  append (self, "a.csv", "name,actual\nBore,10.0");
  append (self, "b.qif",
          "<QIFDocument><Results><MeasurementResults><LengthCharacteristicMeasurement>");
  look (self, 5);
  append (self, "a.csv", "63\n");
  look (self, 1);
  g_assert_cmpuint (self->results->len, ==, 0);

  look (self, 1);
  sg_test_assert_results (self->results, "actual", "10.063");

  append (
      self, "b.qif",
      "<Value>5</Value></LengthCharacteristicMeasurement></MeasurementResults></Results></QIFDocument>");
  append (self, "c.csv", "name,actual\nBore,10.2");
  look (self, MANY_LOOKS);
  sg_test_assert_results (self->results, "actual", "10.063; 5; 10.2");
  g_assert_cmpuint (self->refusals->len, ==, 0);
}

static void
test_bad_file (Fixture *self, gconstpointer data)
{
  append (self, "bad.csv", "name,actual\nBore,ten\n");
  append (self, "report.pdf", "%PDF");
  append (self, "~$open.csv", "locked");
  append (self, "good.csv", "name,actual\nBore,10.1\n");
  look (self, MANY_LOOKS);

  sg_test_assert_results (self->results, "actual", "10.1");
  g_assert_cmpuint (self->refusals->len, ==, 1);
  g_assert_true (sg_test_any_holds (self->refusals, "bad.csv, line 2"));
}

static void
test_restart (Fixture *self, gconstpointer data)
{
  g_autofree char *old_path = g_build_filename (self->folder, "a.csv", NULL);
  g_autofree char *new_path = g_build_filename (self->folder, "tab\there.csv", NULL);

  append (self, "a.csv", "Bore\n10.1\n");
  append (self, "grows.csv", "Bore\n20.1\n");
  look (self, 2);
  restart (self);
  look (self, 2);
  g_assert_cmpuint (self->results->len, ==, 2);

  g_assert_no_errno (g_rename (old_path, new_path));
  append (self, "grows.csv", "20.1\n");
  restart (self);
  look (self, 2);
  restart (self);
  look (self, 2);
  sg_test_assert_results (self->results, "actual", "10.1; 20.1; 20.1");
}

static void
test_overwritten (Fixture *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "last.csv", NULL);

  append (self, "last.csv", "Bore\n10.1\n");
  look (self, 2);
  g_assert_true (g_file_set_contents (path, "Bore\n10.25\n", -1, NULL));
  look (self, 2);
  sg_test_assert_results (self->results, "actual", "10.1; 10.25");
}

static void
test_pair (Fixture *self, gconstpointer data)
{
  append (self, "lot.dfx", "10.1\n");
  look (self, MANY_LOOKS);
  append (self, "lot.dfd", "K0100 1\nK2002/1 Bore\n");
  look (self, MANY_LOOKS);
  append (self, "lot.dfx", "10.2\n");
  look (self, 2);
  sg_test_assert_results (self->results, "characteristic actual", "Bore 10.1; Bore 10.2");
  g_assert_cmpuint (self->refusals->len, ==, 1);
}

static void
test_share_away (Fixture *self, gconstpointer data)
{
  g_autofree char *elsewhere = sg_test_scratch_path ("elsewhere");

  append (self, "a.csv", "Bore\n10.1\n");
  look (self, 2);
  g_assert_no_errno (g_rename (self->folder, elsewhere));
  look (self, 1);
  g_assert_nonnull (self->problem);

  /* The bare mount point. */
  g_assert_no_errno (g_mkdir (self->folder, 0700));
  look (self, 300);
  g_assert_no_errno (g_rename (elsewhere, self->folder));
  look (self, 3);
  g_assert_null (self->problem);
  g_assert_cmpuint (self->results->len, ==, 1);
}

static void
test_bad_ledger (Fixture *self, gconstpointer data)
{
  g_autoptr (GError) newer = NULL;
  g_autoptr (GError) damaged = NULL;

  g_assert_true (g_file_set_contents (self->ledger, "shopgauge-folder-ledger 2\n", -1, NULL));
  g_assert_null (sg_folder_watcher_new (self->folder, self->ledger, &newer));
  g_assert_error (newer, SG_ERROR, SG_ERROR_NEWER_VERSION);

  g_assert_true (
      g_file_set_contents (self->ledger, "shopgauge-folder-ledger 1\nhalf a line", -1, NULL));
  g_assert_null (sg_folder_watcher_new (self->folder, self->ledger, &damaged));
  g_assert_error (damaged, SG_ERROR, SG_ERROR_INVALID);
}

static void
test_watcher (Fixture *self, gconstpointer data)
{
  g_autoptr (SgFolderWatcher) watcher = sg_folder_watcher_new (self->folder, NULL, NULL);
  const guint n_files = 120;

  for (guint i = 0; i < n_files; i++)
    {
      g_autofree char *name = g_strdup_printf ("%03u.csv", i);
      g_autofree char *text = g_strdup_printf ("Bore\n%u\n", i);

      append (self, name, text);
    }

  g_signal_connect_swapped (watcher, "inspection", G_CALLBACK (collect), self);
  sg_folder_watcher_set_interval (watcher, 5);
  sg_folder_watcher_start (watcher);
  sg_test_wait_until (self->results->len == n_files);
  sg_folder_watcher_stop (watcher);
  sg_test_wait_until (!sg_folder_watcher_is_busy (watcher));

  for (guint i = 0; i < n_files; i++)
    g_assert_cmpfloat (sg_test_get_result (self->results, i)->actual, ==, i);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add ("/folder/half-written", Fixture, NULL, set_up, test_half_written, tear_down);
  g_test_add ("/folder/bad-file", Fixture, NULL, set_up, test_bad_file, tear_down);
  g_test_add ("/folder/restart", Fixture, NULL, set_up, test_restart, tear_down);
  g_test_add ("/folder/overwritten", Fixture, NULL, set_up, test_overwritten, tear_down);
  g_test_add ("/folder/pair", Fixture, NULL, set_up, test_pair, tear_down);
  g_test_add ("/folder/share-away", Fixture, NULL, set_up, test_share_away, tear_down);
  g_test_add ("/folder/bad-ledger", Fixture, NULL, set_up, test_bad_ledger, tear_down);
  g_test_add ("/folder/watcher", Fixture, NULL, set_up, test_watcher, tear_down);
  return g_test_run ();
}
