/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "base/sg-file.h"
#include "mtconnect/sg-current.h"
#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

static SgBatch *
read_lines (const char *text, guint *n_unknown)
{
  SgDeviceModel *model = sg_test_get_model ();
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (text, -1);
  SgBatch *batch = sg_batch_new (model);
  SgShdrLine line;

  for (*n_unknown = 0; sg_shdr_reader_next (reader, &line);)
    *n_unknown +=
        sg_shdr_line_read (&line, sg_device_model_get_device (model, 0), line.time, batch);
  return batch;
}

static void
append_value (GString *text, const SgObservation *observation)
{
  g_autofree char *value = sg_observation_format_value (observation);

  g_string_append_printf (text, "%s;", value);
}

static void
test_log (void)
{
  static const char *const line_ends[] = { "\n", "\r\n", "\r" };
  g_autofree char *path = sg_test_fixture_path ("shdr/mill.shdr");
  g_autofree char *log = sg_file_load_text (path, NULL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (line_ends); i++)
    {
      g_autoptr (GString) text = g_string_new (log);
      g_autoptr (GString) values = g_string_new (NULL);
      g_autoptr (SgBatch) batch = NULL;
      guint n_unknown;

      g_string_replace (text, "\n", line_ends[i], 0);
      batch = read_lines (text->str, &n_unknown);
      for (guint j = 0; j < batch->n_observations; j++)
        append_value (values, &batch->observations[j]);
      /* 2 inches, 212 °F and 60 feet a minute. */
      g_assert_cmpstr (
          values->str, ==,
          "AVAILABLE;1200.50;50.8;100;304.8;FAULT|E1|2|HIGH|Door <open>;4 5 6;Prüfung;a=1 b=\"two words\" c;"
          ":MANUAL G54={X=1 Y=\"2 3\"} G55;left|right;1 2 3;0.5;3;");
      g_assert_cmpuint (n_unknown, ==, 1);
      g_assert_cmpint (batch->observations[6].time - batch->observations[5].time, ==,
                       G_USEC_PER_SEC / 2);
      g_assert_cmpfloat (batch->observations[6].series.rate, ==, 100);
      g_assert_cmpint (batch->observations[13].time, ==, 0);
    }
}

static void
test_assets (void)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (
      "\n|@ASSET@|A|Part|--multiline--X\n<a>\n|</a>\n--multiline--X\n|@ASSET@|B|Part|<b>|</b>", -1);
  SgShdrLine line;

  g_assert_true (sg_shdr_reader_next (reader, &line));
  g_assert_true (sg_shdr_line_is_asset_command (&line));
  g_assert_cmpstr (line.fields[3], ==, "<a>\n|</a>\n");
  g_assert_true (sg_shdr_reader_next (reader, &line));
  g_assert_cmpuint (line.number, ==, 6);
  g_assert_cmpstr (line.fields[3], ==, "<b>|</b>");
  g_assert_false (sg_shdr_reader_next (reader, &line));
}

static void
test_state (void)
{
  static const char *const cases[][2] = {
    { "|system|FAULT|1\n|system|WARNING|2\n|system|FAULT|1|||again",
      "WARNING|2|||;FAULT|1|||again;" },
    { "|system|FAULT|1\n|system|WARNING|2\n|system|NORMAL|1", "WARNING|2|||;" },
    { "|system|FAULT|1\n|system|WARNING|2\n|system|NORMAL", "NORMAL||||;" },
    { "|system|FAULT|1\n|system|NORMAL|9", "FAULT|1|||;" },
    { "|system|FAULT|1:a\n|system|FAULT|1:b", "FAULT|1|||;FAULT|1|||;" },
    { "|system|FAULT|1\n|system|FAULT|2\n|system|UNAVAILABLE", "UNAVAILABLE;" },
    { "|variables|a=1 b=2\n|variables|c=3 a=4 b", "a=4 c=3;" },
    { "|variables|a=1\n|variables|:DAY b=2", "b=2;" },
    { "|variables|a=1\n|variables|UNAVAILABLE\n|variables|b=2", "b=2;" },
    { "|offsets|G54={X=1 Y=2} G55={X=3}\n|offsets|G54={Z=4}", "G54={Z=4} G55={X=3};" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint n_unknown;
      g_autoptr (SgBatch) batch = read_lines (cases[i][0], &n_unknown);
      g_autoptr (SgCurrent) current = sg_current_new (batch->model);
      g_autoptr (GString) values = g_string_new (NULL);
      const SgDataItem *item = batch->observations[0].item;

      for (guint j = 0; j < batch->n_observations; j++)
        sg_current_apply (current, &batch->observations[j]);
      for (guint j = 0; j < sg_current_count (current, item); j++)
        append_value (values, sg_current_get (current, item, j));
      g_assert_cmpstr (values->str, ==, cases[i][1]);
    }
}

static void
test_set_round_trip (void)
{
  static const char alphabet[] = "ab1 \"'{}\\=";
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (guint i = 0; i < 200; i++)
    {
      char value[8] = { 0 };
      SgEntry entries[] = { { .key = "k", .value = value }, { .key = "last", .value = "1" } };
      SgObservation set = { .kind = SG_VALUE_DATA_SET,
                            .set = { entries, G_N_ELEMENTS (entries), NULL } };
      g_autofree char *text = NULL;
      g_autofree char *line = NULL;
      g_autoptr (SgBatch) batch = NULL;
      guint n_unknown;

      for (guint j = 0; j < i % sizeof value; j++)
        value[j] = alphabet[g_rand_int_range (random, 0, sizeof alphabet - 1)];
      text = sg_observation_format_value (&set);
      line = g_strconcat ("|variables|", text, NULL);
      batch = read_lines (line, &n_unknown);
      g_assert_cmpuint (batch->observations[0].set.n_entries, ==, 2);
      g_assert_cmpstr (batch->observations[0].set.entries[0].value, ==, value);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/shdr/log", test_log);
  g_test_add_func ("/shdr/assets", test_assets);
  g_test_add_func ("/shdr/state", test_state);
  g_test_add_func ("/shdr/set-round-trip", test_set_round_trip);
  return g_test_run ();
}
