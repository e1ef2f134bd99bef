/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-time.h"
#include "history/history-suite.h"
#include "history/sg-history-batch-private.h"
#include "history/sg-history-copy.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-samples.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-timeline.h"
#include "history/sg-history-writer.h"

static guint64
store_power (SgHistory *history, guint64 first, guint64 end)
{
  return sg_test_store (history, sg_test_wrap_observations (sg_test_make_power (first, end)))
      .observations;
}

static void
store_gap (SgHistory *history, SgGap gap)
{
  SgHistoryBatch *batch = sg_history_batch_new (SG_TEST_AGENT);

  sg_history_batch_add_gap (batch, &gap);
  sg_test_store (history, batch);
}

static guint
count_gaps (SgHistory *history)
{
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (history, NULL, NULL);

  return gaps->len;
}

/* Times repeat and go back, as they do on real agents. */
static void
test_every_kind (SgHistory *history)
{
  sg_test_store_shdr (
      history, G_MAXUINT64 - 10,
      "2024-05-06T14:00:00Z|power|1.50|power|UNAVAILABLE|position|1 -2.5 3e-3\n"
      "2016-01-01T00:00:00Z|current|3|100|1 2 3|variables|a=1|system|FAULT|E1|2|HIGH|Hot|program|Ø 40\n");

  for (guint sealed = 0; sealed < 2; sealed++)
    {
      g_autofree char *dump = sg_test_dump_observations (history);

      g_assert_cmpstr (dump, ==,
                       "18446744073709551605 power=1.50\n"
                       "18446744073709551606 power=UNAVAILABLE\n"
                       "18446744073709551607 position=1 -2.5 3e-3\n"
                       "18446744073709551608 current=1 2 3\n"
                       "18446744073709551609 variables=a=1\n"
                       "18446744073709551610 system=FAULT|E1|2|HIGH|Hot\n"
                       "18446744073709551611 program=Ø 40\n");
      g_assert_true (sg_history_seal (history, SG_TEST_AGENT, NULL));
    }
}

static void
test_cursor (SgHistory *history)
{
  g_autoptr (GBytes) state = g_bytes_new_static ("half\0a result", sizeof "half\0a result");
  g_autoptr (GBytes) stored = NULL;
  SgHistoryBatch *batch = sg_history_batch_new (SG_TEST_AGENT);
  SgCursor cursor;

  g_assert_true (sg_history_get_cursor (history, SG_TEST_AGENT, &cursor, &stored, NULL));
  g_assert_true (cursor.instance_id == 0 && cursor.next_sequence == 0 && stored == NULL);

  sg_history_batch_set_cursor (batch, &(SgCursor){ SG_TEST_INSTANCE, 50, 7 }, state);
  sg_test_store (history, batch);

  /* A recorder that lags does not move it back. */
  store_power (history, 1, 20);
  g_assert_true (sg_history_get_cursor (history, SG_TEST_AGENT, &cursor, &stored, NULL));
  g_assert_true (cursor.instance_id == SG_TEST_INSTANCE && cursor.next_sequence == 50
                 && cursor.time == 7);
  g_assert_true (g_bytes_equal (stored, state));

  batch = sg_history_batch_new (SG_TEST_AGENT);
  sg_history_batch_set_cursor (batch, &(SgCursor){ 5, 3, 8 }, NULL);
  sg_test_store (history, batch);
  g_assert_true (sg_history_get_cursor (history, SG_TEST_AGENT, &cursor, NULL, NULL));
  g_assert_true (cursor.instance_id == 5 && cursor.next_sequence == 3);
}

static void
test_overlaps_and_holes (SgHistory *history)
{
  SgBatch *snapshot = sg_test_make_power (150, 151);

  snapshot->from_sequence = snapshot->cursor.next_sequence = 200;
  sg_test_store (history, sg_test_wrap_observations (snapshot));

  g_assert_cmpuint (store_power (history, 200, 300), ==, 100);
  g_assert_cmpuint (store_power (history, 1, 100), ==, 99);
  g_assert_true (sg_history_seal (history, SG_TEST_AGENT, NULL));
  g_assert_cmpuint (store_power (history, 50, 310), ==, 109);
  g_assert_cmpuint (store_power (history, 1, 310), ==, 0);
  sg_test_assert_power (history, 1, 310);
}

static void
test_numbers_used_again (SgHistory *history)
{
  const SgGap reset = { SG_GAP_SEQUENCE_RESET, 1, 2, SG_TEST_INSTANCE, 3, 0 };
  g_autoptr (SgHistory) twin = sg_test_open_history (sg_history_get_location (history));
  SgCursor cursor;

  store_power (history, 1, 4);
  store_gap (history, reset);
  g_assert_cmpuint (store_power (history, 1, 2), ==, 1);
  store_gap (twin, reset);
  g_assert_cmpuint (store_power (twin, 1, 3), ==, 1);

  g_autofree char *dump = sg_test_dump_observations (history);

  g_assert_cmpstr (dump, ==, "1 power=0.1\n2 power=0.2\n3 power=0.3\n1 power=0.1\n2 power=0.2\n");
  g_assert_true (sg_history_get_cursor (history, SG_TEST_AGENT, &cursor, NULL, NULL));
  g_assert_cmpuint (cursor.next_sequence, ==, 3);
  g_assert_cmpuint (count_gaps (history), ==, 1);
}

static void
test_gaps_of_two_recorders (SgHistory *history)
{
  store_power (history, 1, 10);
  store_gap (history, (SgGap){ SG_GAP_OVERRUN, 10, 30, SG_TEST_INSTANCE, 10, 29 });
  store_power (history, 30, 40);
  store_power (history, 10, 20);
  store_gap (history, (SgGap){ SG_GAP_OVERRUN, 20, 31, SG_TEST_INSTANCE, 20, 30 });

  g_autoptr (GPtrArray) gaps =
      sg_history_list_gaps (history, &(SgHistoryFilter){ .device = "Lathe" }, NULL);

  g_assert_cmpuint (gaps->len, ==, 1);
  const SgGap *gap = &((SgRecordedGap *) gaps->pdata[0])->gap;
  g_assert_true (gap->from_sequence == 20 && gap->to_sequence == 29 && gap->from_time == 20
                 && gap->to_time == 30);

  store_power (history, 20, 30);
  g_assert_cmpuint (count_gaps (history), ==, 0);

  store_gap (history, (SgGap){ SG_GAP_RESTART, 35, 50, SG_TEST_INSTANCE, 35, 0 });
  store_gap (history, (SgGap){ SG_GAP_RESTART, 40, 51, SG_TEST_INSTANCE, 40, 0 });
  g_assert_cmpuint (count_gaps (history), ==, 1);
}

static void
test_two_writers (SgHistory *history)
{
  const guint64 end = 40000;
  SgHistoryWriter *writers[2];
  guint64 next[2] = { 1, 1 };
  guint64 n_results = 0;
  guint64 n_observations = 0;

  for (guint i = 0; i < 2; i++)
    writers[i] = sg_history_writer_new (sg_history_get_location (history), NULL, NULL, NULL);

  while (next[0] < end || next[1] < end)
    {
      guint i = g_test_rand_bit () ? 1 : 0;
      guint64 step = (guint64) g_test_rand_int_range (1, 900);
      guint64 stop = MIN (end, next[i] + step);
      SgHistoryBatch *batch = sg_test_wrap_observations (sg_test_make_power (next[i], stop));

      for (; next[i] < stop; next[i]++)
        if (next[i] % 1000 == 0)
          {
            g_autoptr (SgResult) result = sg_test_make_result ("1", "bore", (gint64) next[i], 10);

            sg_history_batch_add_result (batch, result);
          }

      sg_history_writer_push (writers[i], batch);
      if (g_test_rand_bit ())
        g_assert_true (sg_history_writer_flush (writers[i], NULL));
    }

  for (guint i = 0; i < 2; i++)
    {
      g_assert_true (sg_history_writer_flush (writers[i], NULL));
      n_results += sg_history_writer_get_added (writers[i]).results;
      n_observations += sg_history_writer_get_added (writers[i]).observations;
      sg_history_writer_free (writers[i]);
    }

  g_assert_cmpuint (n_results, ==, 39);
  g_assert_cmpuint (n_observations, ==, end - 1);
  sg_test_assert_power (history, 1, end);
}

static SgTrace *
read_trace (SgHistory *history, const char *type, guint axis, gint64 from, gint64 to)
{
  g_autoptr (GPtrArray) items = sg_history_list_items (history, "Lathe", NULL);

  return sg_history_read_trace (history, sg_recorded_items_find_type (items, type), axis, from, to,
                                NULL);
}

static void
test_traces (SgHistory *history)
{
  const gint64 start = sg_test_time ("2024-05-06T14:00:00Z");
  const double second = sg_time_to_seconds (start);

  sg_test_store_shdr (
      history, 1, "2024-05-06T13:00:00Z|power|1|position|1 2 3\n2024-05-06T13:30:00Z|power|2\n");
  g_assert_true (sg_history_seal (history, SG_TEST_AGENT, NULL));
  sg_test_store_shdr (
      history, 4,
      "2024-05-06T14:00:10Z|power|UNAVAILABLE|current|3|2|5 6 7\n2024-05-06T14:00:20Z|power|3\n"
      "2024-05-06T14:00:40Z|power|4\n2024-05-06T14:00:50Z|line|1\n");
  store_gap (history, (SgGap){ SG_GAP_OVERRUN, start + 30 * G_USEC_PER_SEC,
                               start + 40 * G_USEC_PER_SEC, SG_TEST_INSTANCE, 90, 99 });

  g_autoptr (SgTrace) power = read_trace (history, "WATTAGE", 0, start, start + G_TIME_SPAN_HOUR);
  g_autoptr (SgTrace) z =
      read_trace (history, "PATH_POSITION", 2, start, start + G_TIME_SPAN_SECOND);
  g_autoptr (SgTrace) current =
      read_trace (history, "AMPERAGE", 0, start, start + G_TIME_SPAN_HOUR);

  g_assert_true (sg_trace_get (power, 0).time == second && sg_trace_get (power, 0).value == 2);
  g_assert_true (isnan (sg_trace_get_value_at (power, second + 15)));
  g_assert_cmpfloat (sg_trace_get_value_at (power, second + 29), ==, 3);
  g_assert_true (isnan (sg_trace_get_value_at (power, second + 35)));
  g_assert_true (sg_trace_get_last (power).time == second + 50
                 && sg_trace_get_last (power).value == 4);
  g_assert_cmpfloat (sg_trace_get_value_at (z, second), ==, 3);
  g_assert_true (sg_trace_get (current, 1).time == second + 9.5
                 && sg_trace_get (current, 1).value == 6);
}

static void
test_agent_moves (SgHistory *history)
{
  g_autoptr (SgBatch) later = sg_test_make_power (10, 20);
  SgHistoryBatch *batch = sg_history_batch_new ("http://127.0.0.1:5001");

  store_power (history, 1, 10);
  sg_history_batch_add_observations (batch, later);
  sg_test_store (history, batch);

  g_autoptr (GPtrArray) items = sg_history_list_items (history, "Lathe", NULL);
  g_autoptr (SgTrace) power = read_trace (history, "WATTAGE", 0, G_MININT64, G_MAXINT64);

  g_assert_cmpuint (items->len, ==, sg_device_model_get_n_items (later->model));
  g_assert_cmpuint (sg_trace_get_length (power), ==, 19);
}

static void
test_retention (SgHistory *history)
{
  const gint64 now = g_get_real_time ();

  store_power (history, 1, 100);
  sg_test_store_result (history, sg_test_make_result ("1", "bore", 1, 10));

  /* Nothing goes by default, and age counts from storing: these samples are stamped 2024. */
  g_assert_true (sg_history_expire_samples (history, now + 999 * G_TIME_SPAN_DAY, NULL));
  g_assert_true (sg_history_set_retention (history, 30, NULL));
  g_assert_true (sg_history_expire_samples (history, now + 29 * G_TIME_SPAN_DAY, NULL));
  sg_test_assert_power (history, 1, 100);

  g_assert_true (sg_history_expire_samples (history, now + 39 * G_TIME_SPAN_DAY, NULL));
  sg_test_assert_power (history, 0, 0);

  g_autoptr (GPtrArray) results =
      sg_history_list_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);
  g_assert_cmpuint (results->len, ==, 1);

  store_power (history, 100, 110);
  g_assert_true (sg_history_seal (history, SG_TEST_AGENT, NULL));
  sg_test_assert_power (history, 100, 110);
}

static void
test_copy (SgHistory *history)
{
  const guint64 end = 70000;
  g_autoptr (SgHistory) local = sg_history_open_temporary (NULL);
  g_autoptr (SgHistory) back = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) result = sg_test_make_result ("1", "bore", 1, 12);
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();
  SgHistoryAdded added = { 0 };
  SgCursor cursor;

  store_power (local, 1, end - 10);
  store_power (local, end - 10, end);
  store_gap (local, (SgGap){ SG_GAP_RESTART, 1, 2, 5, 6, 0 });
  sg_test_store_result (local, sg_result_ref (result));
  sg_shifts_add (shifts, "Only", 0, 0, SG_EVERY_WEEKDAY);
  g_assert_true (sg_history_set_shifts (local, shifts, NULL));
  g_assert_true (sg_history_set_mark (local, result->key, SG_MARK_NOTE, "Scrapped", NULL));
  store_power (history, 500, 600);

  for (guint i = 0; i < 2; i++)
    {
      g_assert_true (sg_history_copy (local, history, &added, NULL));
      g_assert_cmpuint (added.results, ==, 1);
      g_assert_cmpuint (added.observations, ==, end - 1 - 100);
    }

  g_assert_true (sg_history_copy (history, back, NULL, NULL));
  sg_test_assert_power (back, 1, end);
  g_assert_cmpuint (count_gaps (back), ==, 1);
  g_assert_true (sg_history_get_cursor (back, SG_TEST_AGENT, &cursor, NULL, NULL));
  g_assert_cmpuint (cursor.next_sequence, ==, end);

  g_autoptr (GHashTable) notes =
      sg_history_list_marks (back, &(SgHistoryFilter){ .shift = "Only" }, SG_MARK_NOTE, NULL);
  g_assert_cmpstr (((SgMark *) g_hash_table_lookup (notes, result->key))->text, ==, "Scrapped");
}

static void
test_reader (SgHistory *history)
{
  g_autoptr (SgHistory) reader =
      sg_history_open (sg_history_get_location (history), SG_HISTORY_READ_ONLY, NULL);
  g_autoptr (GError) error = NULL;

  store_power (history, 1, 10);
  sg_test_assert_power (reader, 1, 10);

  g_assert_true (sg_history_is_writable (history));
  g_assert_false (sg_history_is_writable (reader));
  g_assert_false (sg_history_set_retention (reader, 1, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY);

  store_power (history, 10, 20);
  sg_test_assert_power (reader, 1, 20);
}

void
suite_add_recording (void)
{
  suite_add ("every-kind", test_every_kind);
  suite_add ("cursor", test_cursor);
  suite_add ("overlaps-and-holes", test_overlaps_and_holes);
  suite_add ("numbers-used-again", test_numbers_used_again);
  suite_add ("gaps-of-two-recorders", test_gaps_of_two_recorders);
  suite_add ("two-writers", test_two_writers);
  suite_add ("traces", test_traces);
  suite_add ("agent-moves", test_agent_moves);
  suite_add ("retention", test_retention);
  suite_add ("copy", test_copy);
  suite_add ("reader", test_reader);
}
