/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "quality/sg-qif-writer.h"
#include "quality/sg-result-table.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

#define N_SEEDS 40
#define KEPT_KEYS                                                                                  \
  "time time_source device part serial feature characteristic kind nominal lower upper bonus "     \
  "natural_zero actual unit verdict conflict"

static void
assert_same (GPtrArray *read, GPtrArray *written, const char *keys)
{
  g_autofree char *read_text = sg_test_describe_results (read, keys);
  g_autofree char *written_text = sg_test_describe_results (written, keys);
  g_auto (GStrv) read_rows = g_strsplit (read_text, "; ", -1);
  g_auto (GStrv) written_rows = g_strsplit (written_text, "; ", -1);

  for (guint i = 0; i == 0 || written_rows[i - 1] != NULL; i++)
    g_assert_cmpstr (read_rows[i], ==, written_rows[i]);
}

static void
test_qif_round_trip (void)
{
  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (GPtrArray) results = sg_test_make_random_results (seed, 1 + seed);
      g_autofree char *text = sg_qif_write (results, NULL);
      g_autofree char *again = sg_qif_write (results, NULL);
      g_autoptr (SgInspection) inspection = sg_test_read_text (text);

      assert_same (inspection->results, results, KEPT_KEYS " instance");
      g_assert_cmpstr (again, ==, text);
    }
}

static void
test_csv_round_trip (void)
{
  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (GPtrArray) results = sg_test_make_random_results (seed, 1 + seed);
      g_autofree char *text = sg_results_to_csv (results);
      g_autoptr (SgInspection) inspection = sg_test_read_text (text);

      g_assert_null (strstr (text, ",=SUM"));
      assert_same (inspection->results, results, KEPT_KEYS " status instance");
    }
}

static void
test_features (void)
{
  g_autoptr (SgInspection) first = sg_test_read_fixture ("qif/bracket.qif");
  g_autofree char *text = sg_qif_write (first->results, first->features);
  g_autoptr (SgInspection) second = sg_test_read_text (text);

  assert_same (second->results, first->results, KEPT_KEYS " remark");
  g_assert_cmpuint (second->features->len, ==, first->features->len);
  for (guint i = 0; i < first->features->len; i++)
    {
      const SgMeasuredFeature *written = first->features->pdata[i];
      const SgMeasuredFeature *read = second->features->pdata[i];

      g_assert_cmpstr (read->name, ==, written->name);
      g_assert_cmpmem (read->nominal, sizeof read->nominal, written->nominal,
                       sizeof written->nominal);
      g_assert_cmpmem (read->measured, sizeof read->measured, written->measured,
                       sizeof written->measured);
      g_assert_cmpfloat (read->measured_diameter, ==, written->measured_diameter);
      g_assert_cmpint (read->side, ==, written->side);
      g_assert_cmpint (read->copied, ==, written->copied);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/writers/qif-round-trip", test_qif_round_trip);
  g_test_add_func ("/writers/csv-round-trip", test_csv_round_trip);
  g_test_add_func ("/writers/features", test_features);
  return g_test_run ();
}
