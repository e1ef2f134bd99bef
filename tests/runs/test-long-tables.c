/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tables that are longer than one piece of text. Row i is at i seconds, and its power is i % 1000.
 */

#include "base/sg-file.h"
#include "base/sg-text-pieces.h"
#include "runs/sg-run-file.h"
#include "support/sg-test.h"

#define N_ROWS 60000

static GString *
make_table (const char *separator, const char *tail)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "time_s%spower_w%snote\n", separator, separator);
  for (guint i = 0; i < N_ROWS; i++)
    g_string_append_printf (text, "%u%s%u%s%s", i, separator, i % 1000, separator, tail);
  g_assert_cmpuint (text->len, >, 2 * SG_TEXT_PIECE_SIZE);
  return text;
}

static SgRecording *
read_table (const GString *text, SgEncoding encoding, guint n_stretches, GError **error)
{
  g_autofree char *path = sg_test_scratch_path ("long.csv");
  g_autoptr (GBytes) bytes = sg_text_encode (text->str, encoding);

  g_assert_true (
      sg_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), NULL));
  return sg_run_file_read (path, &(SgRunFileOptions){ .n_stretches = n_stretches }, error);
}

static SgTrace *
get_trace (const SgRecording *recording, guint column)
{
  return ((const SgColumn *) recording->columns->pdata[column])->trace;
}

static void
test_every_row_is_read (void)
{
  static const struct
  {
    const char *tail;
    const char *note;
    SgEncoding encoding;
  } cases[] = {
    { "cut\n", "cut", SG_ENCODING_UTF8 },
    { "größer\r\n", "größer", SG_ENCODING_UTF8_BOM },
    { "cut\r", "cut", SG_ENCODING_UTF8 },
    { "größer\n", "größer", SG_ENCODING_WINDOWS_1252 },
    { "größer\n", "größer", SG_ENCODING_UTF16LE },
    { "\"a\n\n\n\n\n\n\n\n\n\n\n\nb\"\n", "a\n\n\n\n\n\n\n\n\n\n\n\nb", SG_ENCODING_UTF8 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = make_table (",", cases[i].tail);
      g_autoptr (GError) error = NULL;
      g_autoptr (SgRecording) recording = read_table (text, cases[i].encoding, 0, &error);

      g_assert_no_error (error);
      g_assert_cmpuint (sg_trace_get_length (get_trace (recording, 0)), ==, N_ROWS);
      for (guint row = 0; row < N_ROWS; row++)
        {
          g_assert_cmpfloat (sg_trace_get (get_trace (recording, 0), row).time, ==, row);
          g_assert_cmpfloat (sg_trace_get (get_trace (recording, 0), row).value, ==, row % 1000);
        }
      g_assert_cmpstr (sg_trace_get_state_name (get_trace (recording, 1), 0), ==, cases[i].note);
      g_assert_null (sg_trace_get_state_name (get_trace (recording, 1), 1));
    }
}

static void
test_the_last_row_counts (void)
{
  static const struct
  {
    const char *separator;
    const char *row;
    SgEncoding encoding;
  } cases[] = {
    { ",", "70000,1.5", SG_ENCODING_UTF8 },
    { ",", "70000,1.5\x1a", SG_ENCODING_UTF8 },
    { ",", "70000,1.5,größer\n", SG_ENCODING_WINDOWS_1252 },
    { ";", "70000;1.500\n", SG_ENCODING_UTF8 },
    { ";", "70000;1,500\n", SG_ENCODING_UTF8 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text =
          g_string_append (make_table (cases[i].separator, "\n"), cases[i].row);
      g_autoptr (GError) error = NULL;
      g_autoptr (SgRecording) recording = read_table (text, cases[i].encoding, 0, &error);

      g_assert_no_error (error);
      g_assert_cmpfloat (sg_trace_get_last (get_trace (recording, 0)).value, ==, 1.5);
    }
}

static void
test_a_late_fault_names_its_line (void)
{
  g_autoptr (GString) text = g_string_append (make_table (",", "\n"), "70000,much\n");
  g_autoptr (GError) error = NULL;

  g_assert_null (read_table (text, SG_ENCODING_UTF8, 0, &error));
  g_assert_nonnull (strstr (error->message, "60002"));
  g_assert_nonnull (strstr (error->message, "much"));
}

/* The rows that come last are out of order, and fall among some that were thinned long before. */
static void
test_thinning_keeps_spikes_and_gaps (void)
{
  g_autoptr (GString) text = make_table (",", "\n");
  g_autoptr (SgRecording) recording = NULL;
  SgTrace *trace;
  double low, high;

  g_string_replace (text, "\n20123,123,", "\n20123,5000,", 1);
  g_string_replace (text, "\n30500,500,", "\n30500,NaN,", 1);
  g_string_append (text, "10500.5,-70\n");
  recording = read_table (text, SG_ENCODING_UTF8, 100, NULL);
  trace = get_trace (recording, 0);

  g_assert_cmpuint (sg_trace_get_length (trace), <, N_ROWS / 10);
  g_assert_cmpfloat (sg_trace_get (trace, 0).time, ==, 0);
  g_assert_cmpfloat (sg_trace_get_last (trace).time, ==, N_ROWS - 1);
  g_assert_cmpfloat (sg_trace_get_value_at (trace, 20123), ==, 5000);
  g_assert_cmpfloat (sg_trace_get_value_at (trace, 10500.5), ==, -70);
  g_assert_cmpfloat (sg_trace_get_value_at (trace, 30499.5), ==, 499);
  g_assert_true (isnan (sg_trace_get_value_at (trace, 30500.5)));
  g_assert_cmpfloat (sg_trace_get_value_at (trace, 30501), ==, 501);

  /* Every tooth of the saw still reaches from its foot to its tip. */
  for (guint start = 40000; start < N_ROWS; start += 1000)
    {
      g_assert_true (sg_trace_get_range (trace, start, start + 999, &low, &high));
      g_assert_cmpfloat (low, ==, 0);
      g_assert_cmpfloat (high, ==, 999);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/long-tables/every-row-is-read", test_every_row_is_read);
  g_test_add_func ("/long-tables/the-last-row-counts", test_the_last_row_counts);
  g_test_add_func ("/long-tables/a-late-fault-names-its-line", test_a_late_fault_names_its_line);
  g_test_add_func ("/long-tables/thinning-keeps-spikes-and-gaps",
                   test_thinning_keeps_spikes_and_gaps);

  return g_test_run ();
}
