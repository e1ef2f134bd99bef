/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "program/step/sg-ap238-writer.h"
#include "program/step/sg-part21.h"
#include "toolpath/sg-test-plan.h"

#define TOLERANCE_MM 0.01

enum
{
  COLUMN_FILE = 0,
  COLUMN_ENTITIES = 2,
  COLUMN_N_STEPS = 4,
  COLUMN_STEPS = 5,
  COLUMN_TOOLS = 6,
  COLUMN_FEED = 12,
  COLUMN_RAPID = 13,
  COLUMN_BOUNDS = 14,
  N_COLUMNS = 16,
};

typedef struct
{
  guint n_steps;
  guint n_with_path;
  guint n_from_features;
  guint n_generated;
  double worst_gouge;
} Tally;

static double
to_number (const char *text)
{
  double number;

  g_assert_true (sg_number_parse (text, &number));
  return number;
}

static void
check_steps (const SgPlan *plan, char **row)
{
  g_auto (GStrv) names = g_strsplit (row[COLUMN_STEPS], " | ", -1);

  g_assert_cmpfloat (plan->steps->len, ==, to_number (row[COLUMN_N_STEPS]));
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      g_autofree char *type = g_ascii_strdown (step->operation->type_name, -1);
      g_autofree char *name = g_strdup_printf ("%s[%s]", step->name, type);

      g_assert_cmpstr (name, ==, names[i]);
    }
}

/* Whether @entry, as in "NAME:type D=20", describes @tool. Some entries lack a size that files
 * give. */
static gboolean
describes (const char *entry, const SgTool *tool)
{
  const char *size = strstr (entry, " D=");

  return g_str_has_prefix (entry, tool->name) && entry[strlen (tool->name)] == ':'
         && (size == NULL || fabs (to_number (size + 3) - tool->diameter) < 1e-9);
}

static void
check_tools (const SgPlan *plan, const char *expected)
{
  g_auto (GStrv) entries = g_strsplit (g_str_equal (expected, "-") ? "" : expected, " | ", -1);

  g_assert_cmpuint (plan->tools->len, ==, g_strv_length (entries));
  for (guint i = 0; i < plan->tools->len; i++)
    g_assert_true (describes (entries[i], g_ptr_array_index (plan->tools, i)));
}

static void
check_lengths (const char *path, char **row)
{
  g_autoptr (SgPlan) plan = sg_program_open (path, NULL, NULL, NULL);
  g_auto (GStrv) bounds = g_strsplit_set (row[COLUMN_BOUNDS], "[,]", -1);
  SgVector low, high;

  g_assert_cmpint (sg_plan_get_bounds (plan, &low, &high), ==,
                   !g_str_equal (row[COLUMN_FEED], "-"));
  if (g_str_equal (row[COLUMN_FEED], "-"))
    return;

  for (int axis = 0; axis < 3; axis++)
    {
      g_assert_cmpfloat_with_epsilon (sg_vector_get (low, axis), to_number (bounds[3 * axis + 1]),
                                      0.002);
      g_assert_cmpfloat_with_epsilon (sg_vector_get (high, axis), to_number (bounds[3 * axis + 2]),
                                      0.002);
    }

  g_assert_true (sg_toolpath_complete (plan, NULL, NULL));
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, to_number (row[COLUMN_FEED]),
                                  0.0005);
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).rapid, to_number (row[COLUMN_RAPID]),
                                  0.0005);
}

static void
check_generated_paths (const SgPlan *plan, Tally *tally)
{
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      g_assert_true ((step->path == NULL) != (step->problem == NULL));
      tally->n_steps++;
      tally->n_with_path += step->path != NULL;
      tally->n_from_features += step->is_generated || step->path == NULL;
      tally->n_generated += step->is_generated;

      if (step->is_generated && plan->machine == SG_MACHINE_MILL)
        tally->worst_gouge = fmax (tally->worst_gouge, sg_test_measure_milling_gouge (step));
      g_assert_cmpfloat (tally->worst_gouge, <, TOLERANCE_MM);
    }
}

static void
check_file (char **row, Tally *tally)
{
  g_autofree char *relative_path = g_build_filename ("nc", row[COLUMN_FILE], NULL);
  g_autofree char *path = sg_test_corpus_path (relative_path);
  g_autofree char *text = sg_file_load_text (path, NULL, NULL);
  g_autoptr (SgPart21) file = sg_part21_parse (text, path, NULL, NULL);
  g_autoptr (SgPlan) plan = sg_test_open_plan (path);

  g_test_message ("%s", row[COLUMN_FILE]);
  g_assert_cmpfloat (sg_part21_get_n_instances (file), ==, to_number (row[COLUMN_ENTITIES]));
  g_assert_cmpuint (sg_part21_get_dangling_line (file), ==, 0);
  check_steps (plan, row);
  check_tools (plan, row[COLUMN_TOOLS]);
  check_lengths (path, row);
  check_generated_paths (plan, tally);
}

static void
test_expected (void)
{
  g_autofree char *path = sg_test_corpus_path ("nc/expected.tsv");
  g_autofree char *table = path != NULL ? sg_file_load_text (path, NULL, NULL) : NULL;
  char *cursor = table;
  Tally tally = { 0 };

  if (path == NULL)
    return;

  sg_text_next_line (&cursor);
  for (const char *line; (line = sg_text_next_line (&cursor)) != NULL;)
    {
      g_auto (GStrv) row = g_strsplit (line, "\t", -1);

      g_assert_cmpuint (g_strv_length (row), ==, N_COLUMNS);
      check_file (row, &tally);
    }

  g_test_message (
      "%u of %u steps have a path; %u of %u that give only features; worst gouge %.4f mm",
      tally.n_with_path, tally.n_steps, tally.n_generated, tally.n_from_features,
      tally.worst_gouge);
  g_assert_cmpfloat (tally.n_generated, >=, 0.85 * tally.n_from_features);
}

static SgPlan *
open_corpus_plan (const char *name)
{
  g_autofree char *relative_path = g_build_filename ("nc", name, NULL);
  g_autofree char *path = sg_test_corpus_path (relative_path);

  return path != NULL ? sg_test_open_plan (path) : NULL;
}

static double
get_turning_example_radius (double z)
{
  return z > 160 ? 0 : z > 110 ? 20 + 20 * (160 - z) / 50 : 40;
}

static void
test_turning_example (void)
{
  g_autoptr (SgPlan) plan = open_corpus_plan ("ap238/p12_example1_turning.stpnc");
  double error;

  if (plan == NULL)
    return;

  g_assert_false (sg_plan_is_partial (plan));
  g_array_unref (sg_test_cut_stock (plan, 0.02));
  error = sg_test_measure_turned_error (plan, get_turning_example_radius, 0, plan->stock.high.z);
  g_test_message ("The part is within %.4f mm of its features", error);
  g_assert_cmpfloat (error, <, TOLERANCE_MM);
  g_assert_cmpfloat (sg_test_measure_turning_gouge (plan), <, TOLERANCE_MM);
}

/* The first cut of a step, with what each writer is known to mean by its numbers. */
static void
test_speeds (void)
{
  static const struct
  {
    const char *file;
    guint step;
    double rpm; /* at a radius of 50 mm */
    double feed_rate;
  } cuts[] = {
    { "iso14649/nist/ex1.stp", 2, 1080, 1800 },
    { "iso14649/grima/furo.p21", 0, 583.568, 0.175 * 583.568 },
    { "iso14649/grima/testBoxy.p21", 0, 1114.085, 0.073 * 1114.085 },
    { "iso14649/grima/cachorrinho1.p21", 0, 9230, 111.1 },
    { "ap238/p11_example1_milling.stpnc", 0, 720, 2400 },
    { "ap238/p12_example1_turning.stpnc", 2, 1500 / G_PI, 450 / G_PI },
    { "ap238/steptools_inch_square.stpnc", 0, 3000, 50800 },
    { "ap238/nextnc_turning.stpnc", 0, 800 / G_PI, 80 / G_PI },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cuts); i++)
    {
      g_autoptr (SgPlan) plan = open_corpus_plan (cuts[i].file);
      SgTechnology technology;

      if (plan == NULL)
        return;

      technology = sg_test_get_first_cut (g_ptr_array_index (plan->steps, cuts[i].step)).technology;
      g_assert_cmpfloat_with_epsilon (sg_technology_get_rpm (&technology, 50), cuts[i].rpm, 0.01);
      g_assert_cmpfloat_with_epsilon (sg_technology_get_feed_rate (&technology, cuts[i].rpm),
                                      cuts[i].feed_rate, 0.01);
    }
}

/* ex1E.stp is NIST's interpreter's path for ex1.stp, so the two must leave the same part. */
static void
test_same_part_as_nist (void)
{
  g_autoptr (SgPlan) ours = open_corpus_plan ("iso14649/nist/ex1.stp");
  g_autoptr (SgPlan) theirs = open_corpus_plan ("iso14649/nist/ex1E.stp");
  double volumes[2] = { 0 };

  for (int i = 0; ours != NULL && i < 2; i++)
    {
      g_autoptr (GArray) removed = sg_test_cut_stock (i == 0 ? ours : theirs, 0.4);

      for (guint j = 0; j < removed->len; j++)
        volumes[i] += g_array_index (removed, double, j);
    }

  if (ours != NULL)
    g_assert_cmpfloat_with_epsilon (volumes[0] / volumes[1], 1, 0.005);
}

static void
test_rapids_are_clear (void)
{
  static const char *const files[] = {
    "iso14649/grima/Peca_Defesa.p21",
    "iso14649/grima/RanhuraPerfilVee.p21",
    "iso14649/grima/oneHoleOneSlotOneStepOnePoket.p21",
    "iso14649/grima/testePrecedencias.p21",
    "iso14649/grima/cachorrinho1.p21",
    "iso14649/grima/testBoxy.p21",
    "ap238/p11_example1_milling.stpnc",
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (SgPlan) plan = open_corpus_plan (files[i]);

      if (plan != NULL)
        g_array_unref (sg_test_cut_stock (plan, 1));
    }
}

static SgVector
enlarge (SgVector point, gpointer user_data)
{
  return sg_vector_scale (point, 1.01);
}

static void
test_rewriting (void)
{
  static const char *const files[] = { "nc/ap238/simple_block_cc1.stpnc",
                                       "nc/ap238/steptools_inch_square.stpnc",
                                       "nc/ap238/nextnc_turning.stpnc" };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path = sg_test_corpus_path (files[i]);
      g_autofree char *text = path != NULL ? sg_file_load_text (path, NULL, NULL) : NULL;
      g_autoptr (GBytes) bytes = NULL;
      g_autoptr (SgPlan) before = NULL;
      g_autoptr (SgPlan) after = NULL;

      if (path == NULL)
        return;

      bytes = sg_ap238_rewrite (text, path, &(SgAp238Options){ enlarge, NULL, 1e-4 }, NULL, NULL);
      before = sg_test_open_plan (path);
      after = sg_program_read (bytes, path, NULL, NULL, NULL);
      g_assert_cmpfloat_with_epsilon (sg_plan_measure (after).feed / sg_plan_measure (before).feed,
                                      1.01, 1e-5);
      g_assert_cmpfloat_with_epsilon (sg_plan_measure (after).link, 0, 1e-9);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/step-nc-files/expected", test_expected);
  g_test_add_func ("/step-nc-files/turning-example", test_turning_example);
  g_test_add_func ("/step-nc-files/speeds", test_speeds);
  g_test_add_func ("/step-nc-files/same-part-as-nist", test_same_part_as_nist);
  g_test_add_func ("/step-nc-files/rapids-are-clear", test_rapids_are_clear);
  g_test_add_func ("/step-nc-files/rewriting", test_rewriting);
  return g_test_run ();
}
