/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "history/sg-history-results.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

static void
assert_stored_as_read (SgHistory *history, const SgInspection *inspection)
{
  g_autoptr (GPtrArray) stored =
      sg_history_list_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);

  g_assert_cmpuint (stored->len, ==, inspection->results->len);
  for (guint i = 0; i < stored->len; i++)
    {
      const SgResult *read = inspection->results->pdata[i];
      const SgResult *kept = stored->pdata[i];

      g_assert_cmpstr (kept->serial, ==, read->serial);
      g_assert_cmpstr (kept->feature, ==, read->feature);
      g_assert_cmpstr (kept->characteristic, ==, read->characteristic);
      g_assert_cmpint (kept->verdict, ==, read->verdict);
      g_assert_true (kept->actual == read->actual
                     || (isnan (kept->actual) && isnan (read->actual)));
    }
}

/* No two rows of a file share a key, and reading it again gives the same keys. Returns how many
 * rows. */
static guint
import_twice (const char *path)
{
  g_autoptr (SgInspection) first = sg_inspection_read_file (path, NULL, NULL);

  if (first == NULL)
    return 0;

  g_autoptr (SgInspection) second = sg_inspection_read_file (path, NULL, NULL);
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  SgHistoryAdded added = { 0 };

  g_test_message ("%s", path);
  g_assert_true (sg_history_import (history, first, &added, NULL));
  g_assert_true (sg_history_import (history, second, &added, NULL));
  g_assert_cmpuint (added.results, ==, first->results->len);
  g_assert_cmpuint (added.features, ==, first->features->len);
  assert_stored_as_read (history, first);

  return first->results->len;
}

static void
test_folder (gconstpointer name)
{
  g_autofree char *relative = g_build_filename ("inspection", name, NULL);
  g_autofree char *folder = sg_test_corpus_path (relative);
  g_autoptr (GDir) files = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  guint n_results = 0;

  if (files == NULL)
    return;

  for (const char *file = g_dir_read_name (files); file != NULL; file = g_dir_read_name (files))
    {
      g_autofree char *path = g_build_filename (folder, file, NULL);

      if (!g_str_has_suffix (file, ".tsv"))
        n_results += import_twice (path);
    }

  g_assert_cmpuint (n_results, >, 0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_data_func ("/import-corpus/dfq", "dfq", test_folder);
  g_test_add_data_func ("/import-corpus/qif20", "qif20", test_folder);
  g_test_add_data_func ("/import-corpus/qif21", "qif21", test_folder);
  g_test_add_data_func ("/import-corpus/qif30", "qif30", test_folder);

  return g_test_run ();
}
