/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-qif-writer.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

static void
add_document (GStrvBuilder *command, const char *name, GPtrArray *results, GPtrArray *features)
{
  g_autofree char *text = sg_qif_write (results, features);
  g_autofree char *path = sg_test_scratch_file (name, text);

  g_strv_builder_add (command, path);
}

static void
test_valid (void)
{
  static const char *const sources[] = {
    "inspection/qif30/QIF_PTS_SAMPLE.QIF",
    "inspection/qif20/WIDGET_QIF_RESULTS.QIF",
    "inspection/dfq/2604020002.dfd",
    "inspection/no-licence/test_chr.txt",
  };
  g_autofree char *schema =
      sg_test_corpus_path ("inspection/xsd/qif-3.0/QIFApplications/QIFDocument.xsd");
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GPtrArray) random = sg_test_make_random_results (1, 300);
  g_autoptr (SgInspection) table = sg_test_read_fixture ("results-csv/features.csv");
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) command = NULL;
  g_autofree char *complaints = NULL;
  int status;

  if (schema == NULL)
    return;

  g_strv_builder_add_many (builder, "xmllint", "--nonet", "--noout", "--schema", schema, NULL);
  add_document (builder, "random.qif", random, NULL);
  add_document (builder, "features.qif", table->results, table->features);
  add_document (builder, "empty.qif", table->results, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    {
      g_autofree char *path = sg_test_corpus_path (sources[i]);
      g_autofree char *name = g_strdup_printf ("%u.qif", i);
      g_autoptr (SgInspection) inspection =
          path != NULL ? sg_inspection_read_file (path, NULL, NULL) : NULL;

      if (path == NULL)
        return;
      add_document (builder, name, inspection->results, inspection->features);
    }

  command = g_strv_builder_end (builder);
  g_spawn_sync (NULL, command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, &complaints, &status,
                &error);
  g_assert_no_error (error);
  g_test_message ("%.3000s", complaints);
  g_assert_cmpint (status, ==, 0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/qif-schema/valid", test_valid);
  return g_test_run ();
}
