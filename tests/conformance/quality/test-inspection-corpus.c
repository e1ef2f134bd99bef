/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each QIF file has its rows beside it, printed by an independent reader that follows the schema to
 * the letter. Where we differ on purpose, the functions below say how and why. */

#include <math.h>
#include <string.h>

#include "base/sg-csv.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

enum
{
  SERIAL,
  NAME,
  TYPE,
  FEATURE,
  NOMINAL,
  LOWER,
  UPPER,
  VALUE,
  UNIT,
  STATUS,
  NAIVE,
  INFORMED,
  BONUS
};
enum
{
  FEATURE_NAME = 1,
  NOMINAL_POINT = 3,
  MEASURED_POINT,
  NOMINAL_DIAMETER = 7,
  MEASURED_DIAMETER
};

typedef struct
{
  guint files;
  guint rows;
  guint features;
  guint twins;
  guint limits_called_offsets;
  guint counterbores;
  guint negative_zones;
  guint conflicts;
  const SgResult *counterbore; /* the last of this file */
} Counts;

static double
get_number (SgCsvReader *row, guint column)
{
  double number;

  return sg_number_parse (sg_csv_reader_get_field (row, column), &number) ? number : NAN;
}

static void
assert_number (double ours, double expected)
{
  if (isnan (expected))
    g_assert_true (isnan (ours));
  else
    g_assert_cmpfloat_with_epsilon (ours, expected, 1e-9);
}

static void
assert_text (const char *ours, SgCsvReader *row, guint column)
{
  g_assert_cmpstr (ours != NULL ? ours : "", ==, sg_csv_reader_get_field (row, column));
}

static gboolean
has (SgCsvReader *row, guint column, const char *text)
{
  return g_str_equal (sg_csv_reader_get_field (row, column), text);
}

static void
check_limits (const char *name, const SgResult *result, SgCsvReader *row, Counts *counts)
{
  double nominal = get_number (row, NOMINAL);
  double lower = get_number (row, LOWER);
  double upper = get_number (row, UPPER);
  double shift = 0;

  if (g_str_has_prefix (name, "mitutoyo_statistics") && lower > nominal)
    {
      /* The writer flags absolute limits as offsets: 1.8 to 2.2 around 2 is not 3.8 to 4.2. */
      shift = -nominal;
      counts->limits_called_offsets++;
    }
  else if (g_str_has_prefix (name, "BoxResults") && has (row, NAME, "DIAMETER7")
           && result->actual > 9)
    {
      /* The item of the 6.6 mm holes also serves their counterbores, which are defined as 11 mm. */
      shift = 11 - nominal;
      nominal = 11;
      counts->counterbores++;
      counts->counterbore = result;
    }
  else if (upper < 0 && lower == 0)
    {
      /* A zone of -0.13, which the writer judged by its size. */
      upper = -upper;
      counts->negative_zones++;
    }

  assert_number (result->nominal, nominal);
  assert_number (result->lower, lower + shift);
  assert_number (result->upper, upper + shift);
  /* The bonus of a counterbore follows from its mended limits, 11 ± 0.254. */
  if (counts->counterbore != NULL && g_strcmp0 (result->feature, counts->counterbore->feature) == 0
      && !has (row, BONUS, ""))
    assert_number (result->bonus, counts->counterbore->actual - 10.746);
  else
    assert_number (isnan (result->bonus) ? 0 : result->bonus, fmax (get_number (row, BONUS), 0));
}

static void
check_verdict (const SgResult *result, SgCsvReader *row, Counts *counts)
{
  if (has (row, STATUS, "FAIL"))
    g_assert_cmpint (result->verdict, ==, SG_VERDICT_FAIL);
  else if (has (row, STATUS, "PASS"))
    g_assert_true (result->verdict == SG_VERDICT_PASS || result->verdict == SG_VERDICT_CAUTION);
  else
    g_assert_cmpint (result->verdict, ==, SG_VERDICT_NONE);

  /* -0.50011 passes a limit of -0.5. The file does not say that it rounded, so this stays a
   * conflict. */
  if (result->conflict)
    {
      g_assert_cmpstr (result->characteristic, ==, "W1RISMRA13V");
      g_assert_cmpint (result->verdict, ==, SG_VERDICT_CAUTION);
      counts->conflicts++;
    }
}

/* Returns NULL if the file has no such table. */
static SgCsvReader *
open_table (const char *path, const char *suffix, char **text)
{
  g_autofree char *stem = g_strndup (path, (gsize) (strrchr (path, '.') - path));
  g_autofree char *table_path = g_strconcat (stem, suffix, NULL);
  SgCsvReader *table;

  *text = sg_file_load_text (table_path, NULL, NULL);
  if (*text == NULL)
    return NULL;

  table = sg_csv_reader_new (*text, '\t', table_path);
  g_assert_true (sg_csv_reader_next (table, NULL));
  return table;
}

static void
check_results (const char *path, GPtrArray *results, Counts *counts)
{
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *text = NULL;
  g_autoptr (SgCsvReader) row = open_table (path, ".expected.tsv", &text);
  guint index = 0;

  counts->counterbore = NULL;
  for (; sg_csv_reader_next (row, NULL); counts->rows++)
    {
      const SgResult *result;

      /* Each point profile is written twice, the second time as 0, which would ruin its
       * statistics. */
      if (has (row, TYPE, "PointProfile") && get_number (row, VALUE) == 0)
        {
          assert_text (sg_test_get_result (results, index - 1)->characteristic, row, NAME);
          counts->twins++;
          continue;
        }

      result = sg_test_get_result (results, index++);
      assert_text (result->serial, row, SERIAL);
      assert_text (result->feature, row, FEATURE);
      assert_text (result->unit, row, UNIT);
      /* A row needs a name, so one without takes its type and id. */
      if (!has (row, NAME, ""))
        assert_text (result->characteristic, row, NAME);
      assert_number (result->actual, get_number (row, VALUE));
      check_limits (name, result, row, counts);
      check_verdict (result, row, counts);
    }

  g_assert_cmpuint (results->len, ==, index);
}

static void
assert_point (const double *point, const char *text)
{
  for (guint axis = 0; axis < 3; axis++)
    assert_number (point[axis], g_ascii_strtod (text, (char **) &text));
}

static void
check_features (const char *path, GPtrArray *features, Counts *counts)
{
  g_autofree char *text = NULL;
  g_autoptr (SgCsvReader) row = open_table (path, ".features.tsv", &text);
  guint index = 0;

  while (row != NULL && sg_csv_reader_next (row, NULL))
    {
      const SgMeasuredFeature *feature;

      /* Only features with both points are of use to us. */
      if (has (row, NOMINAL_POINT, "") || has (row, MEASURED_POINT, ""))
        continue;

      g_assert_cmpuint (index, <, features->len);
      feature = features->pdata[index++];
      assert_text (feature->serial, row, SERIAL);
      assert_text (feature->name, row, FEATURE_NAME);
      assert_point (feature->nominal, sg_csv_reader_get_field (row, NOMINAL_POINT));
      assert_point (feature->measured, sg_csv_reader_get_field (row, MEASURED_POINT));
      assert_number (feature->nominal_diameter, get_number (row, NOMINAL_DIAMETER));
      assert_number (feature->measured_diameter, get_number (row, MEASURED_DIAMETER));
    }

  g_assert_cmpuint (features->len, ==, index);
  counts->features += index;
}

static void
check_folder (const char *folder, Counts *counts)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while ((name = g_dir_read_name (listing)) != NULL)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (SgInspection) inspection = NULL;
      g_autoptr (GError) error = NULL;

      if (g_str_has_suffix (name, ".tsv"))
        continue;

      g_test_message ("%s", name);
      inspection = sg_inspection_read_file (path, NULL, &error);
      g_assert_no_error (error);
      check_results (path, inspection->results, counts);
      check_features (path, inspection->features, counts);
      counts->files++;
    }
}

static void
test_qif (void)
{
  static const char *const folders[] = { "inspection/qif20", "inspection/qif21",
                                         "inspection/qif30" };
  Counts counts = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *folder = sg_test_corpus_path (folders[i]);

      if (folder == NULL)
        return;
      check_folder (folder, &counts);
    }

  g_test_message (
      "%u files, %u rows, %u features; %u twins, %u limits called offsets, %u counterbores, %u negative zones, %u conflicts",
      counts.files, counts.rows, counts.features, counts.twins, counts.limits_called_offsets,
      counts.counterbores, counts.negative_zones, counts.conflicts);
  g_assert_cmpuint (counts.files, ==, 25);
  g_assert_cmpuint (counts.counterbores, ==, 76);
  g_assert_cmpuint (counts.conflicts, ==, 2);
}

/* The counts of values are the corpus's own, less the 160 fillers of SAMPLE_DATA_5Shots. */
static void
test_other_formats (void)
{
  static const struct
  {
    const char *path;
    guint n_results;
    const char *first;
  } files[] = {
    { "dfq/testmeasures.dfq", 10, "Diameter 200 300 249.96 cm pass" },
    { "dfq/basicDfq_threeParts_differentNumberOfCharacteristics.dfq", 26,
      "<characteristic_code_1> 1 2 1.6 - pass" },
    { "dfq/attributiveDfq_attributiveCharacteristic_and_errorLogSheet.dfq", 2,
      "<characteristic_code_1> - - 1 - fail" },
    { "dfq/basicDfq_singlePart_singleCharacteristic_noValues.dfq", 0, "" },
    { "dfq/2604020002.dfd", 6, "Meas ID - - 1500 - none" },
    { "dfq/2604020002.dfx", 6, "Meas ID - - 1500 - none" },
    { "no-licence/SAMPLE_DATA.dfq", 2240 },
    { "no-licence/SAMPLE_DATA_5Shots.dfq", 1880 - 160 },
    { "no-licence/MESSDATE.txt", 95 },
    { "no-licence/test_chr.txt", 30 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *relative = g_build_filename ("inspection", files[i].path, NULL);
      g_autofree char *path = sg_test_corpus_path (relative);
      g_autoptr (SgInspection) inspection = NULL;
      g_autoptr (GError) error = NULL;

      if (path == NULL)
        return;

      inspection = sg_inspection_read_file (path, NULL, &error);
      g_assert_no_error (error);
      g_assert_cmpuint (inspection->results->len, ==, files[i].n_results);

      /* Calypso's own column of excesses is a second opinion on each verdict. */
      for (guint j = 0; inspection->format == SG_INSPECTION_CALYPSO && j < files[i].n_results; j++)
        {
          const SgResult *result = inspection->results->pdata[j];

          g_assert_false (result->conflict);
          g_assert_cmpint (result->verdict == SG_VERDICT_FAIL, ==,
                           result->status == SG_STATUS_FAIL);
        }

      g_ptr_array_set_size (inspection->results, (int) MIN (files[i].n_results, 1));
      if (files[i].first != NULL)
        sg_test_assert_results (inspection->results,
                                "characteristic lower upper actual unit verdict", files[i].first);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/inspection-corpus/qif", test_qif);
  g_test_add_func ("/inspection-corpus/other-formats", test_other_formats);
  return g_test_run ();
}
