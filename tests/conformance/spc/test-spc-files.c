/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Runs the spc and report commands on real files. */

#include <math.h>

#include "support/sg-test.h"

static JsonObject *
find_series (GPtrArray *all, const char *name, guint occurrence)
{
  for (guint i = 0; i < all->len; i++)
    if (g_strcmp0 (json_object_get_string_member (all->pdata[i], "characteristic"), name) == 0
        && occurrence-- == 0)
      return all->pdata[i];

  g_error ("There is no series “%s”", name);
}

/* Each file records the part's number as a characteristic with limits of 1 and 1001. The vendor
 * ignores that lower limit, which nothing in the file allows, so its Cpk is our Cpu. */
static const char *
match_key (const char *characteristic, const char *key)
{
  if (g_str_equal (characteristic, "Part Number") && g_str_has_suffix (key, "pk"))
    return key[0] == 'c' ? "cpu" : "ppu";

  return key;
}

/* Returns how many of the vendor's rows were compared. */
static guint
compare_with_vendor (const char *results_name, const char *figures_name)
{
  static const struct
  {
    const char *key;
    guint column;
    double tolerance; /* the vendor's one-pass standard deviation loses digits */
  } figures[] = { { "n", 2, 0 },      { "mean", 4, 1e-12 }, { "sigma_overall", 7, 2e-5 },
                  { "cp", 8, 1e-6 },  { "cpk", 9, 1e-6 },   { "pp", 10, 2e-5 },
                  { "ppk", 11, 2e-5 } };
  g_autofree char *results_path = sg_test_corpus_path (results_name);
  g_autofree char *figures_path = sg_test_corpus_path (figures_name);
  g_autoptr (SgTestRun) run = sg_test_run_cli ("spc", results_path, "--format=json", NULL);
  g_autoptr (GPtrArray) all = sg_test_run_parse_json (run);
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) lines = NULL;

  g_assert_true (g_file_get_contents (figures_path, &text, NULL, NULL));
  lines = g_strsplit (g_strchomp (text), "\n", -1);

  for (guint row = 1; lines[row] != NULL; row++)
    {
      g_auto (GStrv) cells = g_strsplit (lines[row], "\t", -1);
      guint occurrence = GPOINTER_TO_UINT (g_hash_table_lookup (seen, cells[0]));
      JsonObject *series = find_series (all, cells[0], occurrence);

      g_test_message ("%s", cells[0]);
      g_hash_table_insert (seen, g_strdup (cells[0]), GUINT_TO_POINTER (occurrence + 1));
      for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
        {
          double expected = g_ascii_strtod (cells[figures[i].column], NULL);

          g_assert_cmpfloat_with_epsilon (
              json_object_get_double_member (series, match_key (cells[0], figures[i].key)),
              expected, figures[i].tolerance * fabs (expected) + 1e-12);
        }
    }

  return g_strv_length (lines) - 1;
}

static void
test_vendor_capability (void)
{
  g_autofree char *folder = sg_test_corpus_path ("inspection/qif21");

  if (folder != NULL)
    g_assert_cmpuint (compare_with_vendor ("inspection/qif21/FAIR_Plate_Results.qif",
                                           "inspection/qif21/FAIR_Plate_Results.stats.tsv")
                          + compare_with_vendor ("inspection/qif21/FAIR_Box_Results.qif",
                                                 "inspection/qif21/FAIR_Box_Results.stats.tsv"),
                      ==, 83);
}

/* The textbook tables, as they are; the figures are qcc's and SixSigma's. */
static void
test_textbook_tables (void)
{
  static const struct
  {
    const char *file, *options[3], *key;
    double expected;
  } cases[] = {
    { "spc/pistonrings.csv", { "--subgroup=5", "--baseline=25" }, "ucl", 74.014304007 },
    { "spc/pistonrings.csv",
      { "--subgroup-column=sample", "--baseline=25", "--upper=74.05" },
      "cpk",
      1.66321944933 },
    { "spc/viscosity.csv", { "--baseline=20" }, "lcl", 32.565043673 },
    { "spc/orangejuice.csv", { "--size-column=size", "--baseline=30" }, "ucl", 0.410239118595 },
    { "spc/gauge-rr.csv", { "--gauge" }, "interaction_p", 0.446187904825 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = sg_test_corpus_path (cases[i].file);
      g_autoptr (SgTestRun) run = NULL;
      g_autoptr (GPtrArray) all = NULL;

      if (path == NULL)
        return;

      run = sg_test_run_cli ("spc", "--format=json", path, cases[i].options[0], cases[i].options[1],
                             cases[i].options[2], NULL);
      all = sg_test_run_parse_json (run);
      g_assert_cmpuint (all->len, ==, 1);
      g_assert_cmpfloat_with_epsilon (json_object_get_double_member (all->pdata[0], cases[i].key),
                                      cases[i].expected, 1e-8);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc/files/vendor-capability", test_vendor_capability);
  g_test_add_func ("/spc/files/textbook-tables", test_textbook_tables);

  return g_test_run ();
}
