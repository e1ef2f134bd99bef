/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "history/samples/sg-chunk.h"
#include "history/samples/sg-coverage.h"
#include "support/sg-test.h"

/* Returns the packed size. */
static gsize
assert_round_trip (const SgSampleList *original)
{
  g_autoptr (SgSampleList) read = sg_sample_list_new ();
  guint n_samples = original->samples->len;
  gsize size = 0;

  for (guint done = 0; done < n_samples;)
    {
      g_autoptr (GString) chunk = g_string_new (NULL);

      done +=
          sg_chunk_pack (sg_sample_list_get (original, done), n_samples - done, chunk).n_samples;
      g_assert_true (sg_chunk_unpack ((const guint8 *) chunk->str, chunk->len, read));
      size += chunk->len;
    }

  g_assert_cmpuint (read->samples->len, ==, n_samples);
  for (guint i = 0; i < n_samples; i++)
    {
      g_assert_cmpuint (sg_sample_list_get (read, i)->sequence, ==,
                        sg_sample_list_get (original, i)->sequence);
      g_assert_cmpint (sg_sample_list_get (read, i)->time, ==,
                       sg_sample_list_get (original, i)->time);
      g_assert_cmpstr (sg_sample_list_get (read, i)->value, ==,
                       sg_sample_list_get (original, i)->value);
    }

  return size;
}

static void
test_spellings (void)
{
  static const char *const values[] = {
    "",
    "0",
    "-0",
    "-0.000",
    "007",
    "+1.50",
    "1.",
    ".5",
    "-.5",
    "0.0000000000",
    "4.6438000000",
    "3.135110449E-006",
    "999999999999999999",
    "-999999999999999999",
    "9999999999999999999",
    "0.12345678901234567890123",
    "1.2.3",
    "1-2--3",
    "N10 G01 X-1.25",
    "\001a",
    "UNAVAILABLE",
    "1 2 3 4 5 6 7 8 9 10 11 12.5",
    "Ø 40",
  };
  g_autoptr (SgSampleList) samples = sg_sample_list_new ();

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    sg_sample_list_add (samples, i % 3 == 0 ? G_MAXUINT64 - i : i,
                        i % 2 == 0 ? G_MAXINT64 : G_MININT64, values[i], -1);

  assert_round_trip (samples);
}

static void
test_random_text (void)
{
  static const char alphabet[] = "00001239..--  Ea\001\xff";
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (SgSampleList) samples = sg_sample_list_new ();
  guint64 sequence = 0;

  for (guint i = 0; i < 30000; i++)
    {
      char text[40];
      int length = g_rand_int_range (random, 0, sizeof text);
      int n_letters = g_rand_boolean (random) ? 9 : (int) strlen (alphabet);

      for (int j = 0; j < length; j++)
        text[j] = alphabet[g_rand_int_range (random, 0, n_letters)];
      sequence += (guint64) g_rand_int_range (random, 1, 300);
      sg_sample_list_add (samples, sequence, (gint64) g_rand_int (random) * 125, text, length);
    }

  assert_round_trip (samples);
}

static void
test_steady_signal_is_small (void)
{
  g_autoptr (SgSampleList) samples = sg_sample_list_new ();

  for (guint i = 0; i < 10000; i++)
    {
      g_autofree char *value = g_strdup_printf ("%u.%03u", 100 + i / 1000, i % 1000);

      sg_sample_list_add (samples, 1 + 7 * i, (gint64) i * 100000, value, -1);
    }

  /* A byte each for sequence, time and value, and the heads of three chunks. */
  g_assert_cmpuint (assert_round_trip (samples), <, 3 * 10000 + 100);
}

static void
test_damage_is_refused (void)
{
  const SgRecordedSample samples[] = { { 1, 5, "1.5 2" }, { 2, 9, "READY" } };
  g_autoptr (GString) chunk = g_string_new (NULL);
  g_autoptr (SgSampleList) read = sg_sample_list_new ();

  sg_chunk_pack (samples, G_N_ELEMENTS (samples), chunk);
  for (gsize size = 0; size <= chunk->len + 1; size++)
    g_assert_cmpint (sg_chunk_unpack ((const guint8 *) chunk->str, size, read), ==,
                     size == chunk->len);

  chunk->str[0]++;
  g_assert_false (sg_chunk_unpack ((const guint8 *) chunk->str, chunk->len, read));
}

static void
test_coverage (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  g_autoptr (GArray) coverage = sg_coverage_unpack (NULL, 0);
  gboolean covered[410] = { 0 };

  for (guint round = 0; round < 300; round++)
    {
      guint first = (guint) g_rand_int_range (random, 0, 400);
      guint end = first + (guint) g_rand_int_range (random, 0, 8);

      sg_coverage_add (coverage, first, end);
      for (guint i = first; i < end; i++)
        covered[i] = TRUE;

      g_autoptr (GString) bytes = sg_coverage_pack (coverage);
      g_autoptr (GArray) read = sg_coverage_unpack ((const guint8 *) bytes->str, bytes->len);

      for (guint i = 0; i < G_N_ELEMENTS (covered); i++)
        {
          const SgSequenceRange *range = sg_coverage_find (read, i);

          g_assert_cmpint (range != NULL, ==, covered[i]);
          g_assert_true (range == NULL || !covered[range->end]);
        }
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/chunk/spellings", test_spellings);
  g_test_add_func ("/chunk/random-text", test_random_text);
  g_test_add_func ("/chunk/steady-signal-is-small", test_steady_signal_is_small);
  g_test_add_func ("/chunk/damage-is-refused", test_damage_is_refused);
  g_test_add_func ("/chunk/coverage", test_coverage);

  return g_test_run ();
}
