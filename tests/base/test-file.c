/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "support/sg-test.h"

static void
test_round_trip (void)
{
  g_autofree char *path = sg_test_scratch_path ("Prüfplan.TXT");
  g_autofree char *link = sg_test_scratch_path ("link");
  g_autofree char *text = NULL;

  g_assert_true (sg_file_save (path, "old", -1, NULL));
  g_assert_no_errno (symlink (path, link));
  g_assert_true (sg_file_save (link, "new", -1, NULL));

  text = sg_file_load_text (path, NULL, NULL);
  g_assert_cmpstr (text, ==, "new");
  g_assert_true (sg_file_is_same (path, link));
  g_assert_true (sg_file_has_suffix (path, ".txt"));
}

static void
test_refusals_name_the_file (void)
{
  g_autofree char *huge = sg_test_scratch_file ("huge.csv", "");
  g_autofree char *missing = sg_test_scratch_path ("missing.csv");
  g_autoptr (GError) too_large = NULL;
  g_autoptr (GError) not_found = NULL;

  g_assert_no_errno (truncate (huge, (off_t) SG_MAX_FILE_SIZE + 1));
  g_assert_null (sg_file_load (huge, &too_large));
  g_assert_error (too_large, SG_ERROR, SG_ERROR_LIMIT);
  g_assert_nonnull (strstr (too_large->message, "huge.csv"));

  g_assert_null (sg_file_load (missing, &not_found));
  g_assert_error (not_found, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  g_assert_nonnull (strstr (not_found->message, "missing.csv"));
}

static void
test_full_disk_keeps_the_old_file (void)
{
  g_autofree char *path = sg_test_scratch_file ("report.csv", "old");
  g_autofree char *content = g_strnfill (8192, 'x');
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;
  struct rlimit before;

  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &before);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, before.rlim_max });
  sg_file_save (path, content, -1, &error);
  setrlimit (RLIMIT_FSIZE, &before);

  g_assert_nonnull (error);
  g_assert_true (g_str_has_prefix (error->message, path));
  text = sg_file_load_text (path, NULL, NULL);
  g_assert_cmpstr (text, ==, "old");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/file/round-trip", test_round_trip);
  g_test_add_func ("/file/refusals-name-the-file", test_refusals_name_the_file);
  g_test_add_func ("/file/full-disk-keeps-the-old-file", test_full_disk_keeps_the_old_file);
  return g_test_run ();
}
