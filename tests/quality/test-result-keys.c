/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-test-results.h"
#include "support/sg-test.h"

#define SIX_VALUES "Bore\n1.1\n1.2\n1.3\n1.4\n1.5\n1.6\n"
#define TIMED      "time,name,actual\n"

/* How many results a store would hold after both. */
static guint
count_keys (const char *first, const char *second)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  const char *const texts[] = { first, second };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (SgInspection) inspection = sg_test_read_text (texts[i]);

      for (guint j = 0; j < inspection->results->len; j++)
        g_hash_table_add (keys, g_strdup (sg_test_get_result (inspection->results, j)->key));
    }

  return g_hash_table_size (keys);
}

static void
test_same_content (void)
{
  g_assert_cmpuint (
      count_keys ("name,actual\nA,1.5\nA,1.5\n", "Title\r\nNAME;ACTUAL\r\nA;1,50\r\nA;1,50\r\n"),
      ==, 2);
}

static void
test_growing_file (void)
{
  g_assert_cmpuint (count_keys (SIX_VALUES, SIX_VALUES "1.6\n1.1\n"), ==, 8);
  g_assert_cmpuint (count_keys (TIMED "2024-01-01 10:00:07,A,1.5\n",
                                TIMED "2024-01-01 10:00:07,A,1.5\n2024-01-01 10:00:07,B,2.5\n"),
                    ==, 2);
}

static void
test_overlapping_exports (void)
{
  g_assert_cmpuint (count_keys (TIMED "2024-01-01 10:00:07,A,1.5\n2024-01-01 10:01:07,A,1.6\n",
                                TIMED "2024-01-01 10:01:07,A,1.6\n2024-01-01 10:02:07,A,1.5\n"),
                    ==, 3);
}

/* A value, a date or a sample's number that two files share by chance does not make them one. */
static void
test_chance_likeness (void)
{
  g_assert_cmpuint (count_keys ("Bore\n1.1\n1.2\n", "Bore\n1.1\n1.3\n"), ==, 4);
  g_assert_cmpuint (count_keys ("serial,Bore\n1,1.1\n2,1.2\n", "serial,Bore\n1,1.1\n2,1.3\n"), ==,
                    4);
  g_assert_cmpuint (count_keys (TIMED "2024-01-01,A,1.5\n2024-01-01,A,1.6\n",
                                TIMED "2024-01-01,A,1.5\n2024-01-01,A,1.7\n"),
                    ==, 4);
}

static void
test_changed_report (void)
{
  g_autofree char *path = sg_test_fixture_path ("qif/bracket.qif");
  g_autofree char *text = NULL;
  g_autoptr (GString) changed = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  changed = g_string_new (text);
  g_assert_cmpuint (g_string_replace (changed, "90.2", "90.3", 0), ==, 1);
  g_assert_cmpuint (count_keys (text, text), ==, 5);
  g_assert_cmpuint (count_keys (text, changed->str), ==, 10);
}

/* Stores hold these keys, so a change would import every file anew. */
static void
test_stable (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("qif/bracket.qif");

  g_assert_cmpstr (sg_test_get_result (inspection->results, 0)->key, ==,
                   "1c96ecd9a935f8b01844f70edc196722");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/keys/same-content", test_same_content);
  g_test_add_func ("/keys/growing-file", test_growing_file);
  g_test_add_func ("/keys/overlapping-exports", test_overlapping_exports);
  g_test_add_func ("/keys/chance-likeness", test_chance_likeness);
  g_test_add_func ("/keys/changed-report", test_changed_report);
  g_test_add_func ("/keys/stable", test_stable);
  return g_test_run ();
}
