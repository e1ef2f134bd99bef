/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Opens shifts of one machine's year, and stores a plant's samples and results in both stores. */

#include <glib/gstdio.h>
#include <math.h>

#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-summary.h"
#include "history/sg-history-timeline.h"
#include "history/sg-test-history.h"
#include "history/sg-test-postgresql.h"
#include "quality/sg-verdict.h"
#include "sg-bench.h"

#define YEAR             (365 * G_TIME_SPAN_DAY)
#define SHIFT            (8 * G_TIME_SPAN_HOUR)
#define RESULTS_PER_YEAR 5000000
#define RESULTS_PER_PART 20
#define PARTS_PER_BATCH  500

/* One machine: twenty signals at 5 Hz, committed once a second for an hour. */
#define N_SIGNALS        20
#define RATE_HZ          5
#define RECORDED_SECONDS 3600

static gint64
get_start (void)
{
  return sg_test_time ("2024-01-01T00:00:00Z");
}

/* Keys are digests, as the readers make them, so they arrive in no order. */
static void
add_part (SgHistoryBatch *batch, guint part, GRand *random)
{
  gint64 time = get_start () + YEAR / (RESULTS_PER_YEAR / RESULTS_PER_PART) * part;
  g_autofree char *serial = g_strdup_printf ("S%06u", part);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_MD5, serial, -1);

  for (guint i = 0; i < RESULTS_PER_PART; i++)
    {
      g_autofree char *name = g_strdup_printf ("Diameter %u", i);
      g_autoptr (SgResult) result =
          sg_test_make_result (serial, name, time, g_rand_double_range (random, 9, 11.005));

      g_free (result->key);
      g_free (result->instance);
      result->key = g_strdup_printf ("%s-%u", digest, i);
      result->instance = g_strdup (digest);
      sg_history_batch_add_result (batch, result);
    }
}

typedef struct
{
  const char *location;
  guint n_results;
  SgHistoryFilter filter;
} Work;

static void
store_results (gpointer data)
{
  const Work *work = data;
  g_autoptr (SgHistory) history = sg_test_open_history (work->location);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint part = 0; part < work->n_results / RESULTS_PER_PART;)
    {
      SgHistoryBatch *batch = sg_history_batch_new (NULL);

      for (guint i = 0; i < PARTS_PER_BATCH; i++)
        add_part (batch, part++, random);
      sg_test_store (history, batch);
    }
}

/* All that the History page asks for, with every result of the shift, on a new connection. */
static void
open_shift (gpointer data)
{
  const Work *work = data;
  g_autoptr (SgHistory) history = sg_history_open (work->location, SG_HISTORY_READ_ONLY, NULL);
  g_auto (GStrv) devices = sg_history_list_devices (history, NULL);
  g_auto (GStrv) parts = sg_history_list_parts (history, NULL);
  g_autoptr (GPtrArray) results =
      sg_history_list_results (history, &work->filter, SG_RESULTS_NEWEST_FIRST, 0, NULL);
  g_autoptr (GPtrArray) shifts = sg_history_list_shift_yields (history, &work->filter, NULL);
  g_autoptr (GPtrArray) series = sg_history_count_series (history, &work->filter, NULL);
  g_autoptr (GHashTable) notes = sg_history_list_marks (history, &work->filter, SG_MARK_NOTE, NULL);
  SgYield yield;
  gint64 from;
  gint64 to;

  g_assert_true (sg_history_get_time_span (history, &from, &to, NULL));
  g_assert_true (sg_history_get_yield (history, &work->filter, &yield, NULL));
  g_assert_true (yield.parts > 200 && results->len == yield.parts * RESULTS_PER_PART);
}

static void
report (const char *store, const char *what, double figure, const char *unit, double at_most)
{
  g_autofree char *title = g_strdup_printf ("%s: %s", store, what);

  sg_bench_report (title, figure, unit, SG_BENCH_AT_MOST, at_most);
}

static double
get_size (const char *location)
{
  GStatBuf status;

  if (!sg_history_location_is_server (location))
    return g_stat (location, &status) == 0 ? (double) status.st_size : NAN;

  g_free (sg_test_postgresql_run (location, "VACUUM ANALYZE"));

  g_autofree char *size =
      sg_test_postgresql_run (location, "SELECT pg_database_size (current_database ())");
  return g_ascii_strtod (size, NULL);
}

static double
get_empty_size (const char *location)
{
  g_object_unref (sg_test_open_history (location));
  return get_size (location);
}

static void
bench_results (const char *store, const char *location, guint n_results)
{
  const guint n_shifts = 20;
  g_autofree char *what =
      g_strdup_printf ("slowest of %u shifts among %u results", n_shifts, n_results);
  Work work = { location, n_results };
  double empty = get_empty_size (location);
  SgBenchCost cost = sg_bench_time (store_results, &work, 1);
  double slowest = 0;

  report (store, "results stored", n_results / cost.wall_seconds, "per second", NAN);
  report (store, "size of a result", (get_size (location) - empty) / n_results, "bytes", NAN);

  for (guint i = 0; i < n_shifts; i++)
    {
      work.filter.from = get_start () + YEAR / RESULTS_PER_YEAR * n_results / n_shifts * i;
      work.filter.to = work.filter.from + SHIFT;
      work.filter.device = i % 2 == 0 ? "CMM" : NULL;
      slowest = MAX (slowest, sg_bench_time (open_shift, &work, 1).wall_seconds);
    }
  report (store, what, 1000 * slowest, "ms", n_results == RESULTS_PER_YEAR ? 200 : NAN);
}

static SgDeviceModel *
make_model (void)
{
  g_autoptr (GString) xml = g_string_new (
      "<MTConnectDevices><Devices><Device id='d' name='Mill' uuid='mill'><DataItems>");

  for (guint i = 0; i < N_SIGNALS; i++)
    g_string_append_printf (xml, "<DataItem id='s%u' category='SAMPLE' type='POSITION'/>", i);
  g_string_append (xml, "</DataItems></Device></Devices></MTConnectDevices>");

  return sg_device_model_parse (xml->str, -1, NULL);
}

/* Values wander by up to 5 in steps of 0.001, and times jitter by 2 ms in steps of a
 * microsecond. */
static GPtrArray *
make_recording (void)
{
  g_autoptr (SgDeviceModel) model = make_model ();
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  GPtrArray *batches = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_batch_unref);
  double values[N_SIGNALS] = { 0 };
  guint64 sequence = 1;

  for (guint second = 0; second < RECORDED_SECONDS; second++)
    {
      SgBatch *batch = sg_batch_new (model);

      batch->from_sequence = sequence;
      for (guint i = 0; i < RATE_HZ * N_SIGNALS; i++)
        {
          gint64 tick = second * RATE_HZ + i / N_SIGNALS;
          char text[G_ASCII_DTOSTR_BUF_SIZE];

          values[i % N_SIGNALS] += g_rand_double_range (random, -5, 5);
          sg_batch_add (batch, sg_device_model_get_item (model, i % N_SIGNALS), sequence++,
                        get_start () + tick * G_USEC_PER_SEC / RATE_HZ
                            + g_rand_int_range (random, 0, 2000),
                        g_ascii_formatd (text, sizeof text, "%.3f", values[i % N_SIGNALS]));
        }
      batch->cursor = (SgCursor){ SG_TEST_INSTANCE, sequence, 0 };
      g_ptr_array_add (batches, batch);
    }

  return batches;
}

typedef struct
{
  const char *location;
  GPtrArray *batches;
} Recording;

static void
store_samples (gpointer data)
{
  const Recording *recording = data;
  g_autoptr (SgHistory) history = sg_test_open_history (recording->location);

  for (guint i = 0; i < recording->batches->len; i++)
    sg_test_store (history,
                   sg_test_wrap_observations (sg_batch_ref (recording->batches->pdata[i])));
}

/* Without the journal, whose room on a server is used again and does not grow with the samples. */
static double
get_packed_size (const char *uri)
{
  g_autofree char *size = sg_test_postgresql_run (
      uri, "SELECT sum (pg_total_relation_size (inhrelid)) / (SELECT sum (n_samples) FROM chunks)"
           " FROM pg_inherits WHERE inhparent = 'chunks'::regclass");

  return g_ascii_strtod (size, NULL);
}

static void
bench_samples (const char *store, const char *location)
{
  const double n_samples = RECORDED_SECONDS * RATE_HZ * N_SIGNALS;
  g_autoptr (GPtrArray) batches = make_recording ();
  double empty = get_empty_size (location);
  SgBenchCost cost = sg_bench_time (store_samples, &(Recording){ location, batches }, 1);

  report (store, "commits of 100 samples on one connection", RECORDED_SECONDS / cost.wall_seconds,
          "per second", NAN);
  report (store, "size of a sample",
          sg_history_location_is_server (location) ? get_packed_size (location)
                                                   : (get_size (location) - empty) / n_samples,
          "bytes", NAN);
}

int
main (void)
{
  g_autofree char *samples_file = sg_bench_scratch_path ("samples.db");
  g_autofree char *results_file = sg_bench_scratch_path ("results.db");

  bench_samples ("SQLite", samples_file);

  if (sg_test_postgresql_is_installed ())
    {
      g_autofree char *samples_uri = sg_test_postgresql_new_database ();
      g_autofree char *results_uri = sg_test_postgresql_new_database ();

      bench_samples ("PostgreSQL", samples_uri);
      bench_results ("PostgreSQL", results_uri, RESULTS_PER_YEAR / 25);
    }

  bench_results ("SQLite", results_file, RESULTS_PER_YEAR);
  return 0;
}
