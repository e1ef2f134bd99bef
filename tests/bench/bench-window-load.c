/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fifty agents at 1,000 observations a second each, recorded, with the window open.
 *
 * Memory must stay flat for weeks, not for the length of a benchmark. So the rows and traces are
 * filled to their bounds first: the rows by the agents' backlog, and the traces directly. */

#include <math.h>

#include "history/sg-history-results.h"
#include "history/sg-history-samples.h"
#include "history/sg-history-timeline.h"
#include "history/sg-test-history.h"
#include "sg-bench-plant.h"
#include "sg-bench-window.h"
#include "sg-bench.h"

#define N_AGENTS         50
#define N_PAST_RESULTS   SG_SHOP_MAX_ROWS
#define PAST_SAMPLE_RATE 100
#define N_PAST_SAMPLES   40000

#define WARM_UP_SECONDS 4
#define PAGE_SECONDS    15

#define MOST_MEGABYTES 300
#define MOST_GROWTH_MB 5
#define MOST_STALL_MS  50

static double
read_megabytes (const char *field)
{
  g_autofree char *status = NULL;

  g_assert_true (g_file_get_contents ("/proc/self/status", &status, NULL, NULL));
  return g_ascii_strtod (strstr (status, field) + strlen (field), NULL) * 1024 / 1e6;
}

static guint
count_up_to_date (SgShopDevice **devices, gint64 since)
{
  guint count = 0;

  for (guint i = 0; i < N_AGENTS; i++)
    {
      const SgResult *last = sg_shop_device_get_status (devices[i])->last_part;

      count += last != NULL && last->time >= since;
    }
  return count;
}

static void
fill_traces (SgShopDevice *device)
{
  GPtrArray *signals = sg_shop_device_get_signals (device);
  double now = (double) g_get_real_time () / G_USEC_PER_SEC;

  for (guint i = 0; i < signals->len; i++)
    {
      SgTrace *trace = ((SgSignal *) signals->pdata[i])->trace;

      sg_trace_clear (trace);
      for (guint age = N_PAST_SAMPLES; age > 0; age--)
        sg_trace_append (trace, now - (double) age / PAST_SAMPLE_RATE,
                         100 + 50 * sin (age / 200.0));
      g_assert_cmpuint (sg_trace_get_length (trace), <, N_PAST_SAMPLES);
    }
}

static void
report_usage (const char *page)
{
  SgBenchUsage usage = sg_bench_window_take_usage ();
  g_autofree char *title = g_strdup_printf ("%s: processor", page);

  sg_bench_report (title, usage.percent_of_a_core, "% of a core", SG_BENCH_AT_MOST, 100);
  sg_bench_window_report_stall (page, usage, MOST_STALL_MS);
}

static gboolean
count_observation (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer count)
{
  ++*(guint64 *) count;
  return TRUE;
}

static void
report_losses (const char *location, SgBenchSent sent)
{
  g_autoptr (SgHistory) history = sg_test_open_history (location);
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (history, NULL, NULL);
  g_autoptr (GArray) results =
      sg_history_select_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);
  guint64 n_stored = 0;

  g_assert_true (
      sg_history_foreach_observation (history, NULL, NULL, count_observation, &n_stored, NULL));
  sg_bench_report ("observations sent", (double) sent.observations, "", SG_BENCH_AT_LEAST, NAN);
  sg_bench_report ("observations lost or stored twice",
                   fabs ((double) sent.observations - (double) n_stored), "", SG_BENCH_AT_MOST, 0);
  sg_bench_report ("results lost or stored twice", fabs ((double) sent.results - results->len), "",
                   SG_BENCH_AT_MOST, 0);
  sg_bench_report ("gaps", gaps->len, "", SG_BENCH_AT_MOST, 0);
}

int
main (int argc, char **argv)
{
  g_autoptr (SgBenchPlant) plant = NULL;
  g_autofree char *location = NULL;
  SgShopDevice *devices[N_AGENTS];
  gint64 last_part_time;
  SgBenchUsage catching_up;
  SgBenchSent sent;
  GtkWidget *window;
  double megabytes;

  sg_bench_plant_serve_if_asked (argc, argv);
  sg_test_window_init (&argc, &argv);
  location = sg_bench_scratch_path ("history.db");
  last_part_time = g_get_real_time () - 5 * G_TIME_SPAN_MINUTE;
  plant = sg_bench_plant_new (N_AGENTS, N_PAST_RESULTS);
  window = sg_bench_window_open (location, sg_bench_plant_get_urls (plant));

  for (guint i = 0; i < N_AGENTS; i++)
    {
      while (sg_shop_device_get_status (sg_bench_window_get_device (window, i))->uuid == NULL)
        sg_bench_window_run (0.1);
      devices[i] = sg_bench_window_get_device (window, i);
    }
  sg_test_wait_for_frame (window);
  sg_bench_window_report_stall ("connecting", sg_bench_window_take_usage (), NAN);

  while (count_up_to_date (devices, last_part_time) < N_AGENTS)
    sg_bench_window_run (0.1);
  catching_up = sg_bench_window_take_usage ();
  sg_bench_report ("backlog: results taken in", N_AGENTS * N_PAST_RESULTS / catching_up.seconds,
                   "per second", SG_BENCH_AT_LEAST, NAN);
  sg_bench_window_report_stall ("backlog", catching_up, NAN);

  for (guint i = 0; i < N_AGENTS; i++)
    fill_traces (devices[i]);
  sg_bench_plant_start (plant);
  sg_bench_window_run (WARM_UP_SECONDS);

  megabytes = read_megabytes ("VmRSS:");
  sg_bench_window_take_usage ();
  sg_bench_window_run (PAGE_SECONDS);
  report_usage ("Shop page");
  sg_bench_report ("Shop page: growth of memory", read_megabytes ("VmRSS:") - megabytes, "MB",
                   SG_BENCH_AT_MOST, MOST_GROWTH_MB);

  sg_bench_window_report_latency (window, devices[0], "Machine page", PAGE_SECONDS, NAN);
  report_usage ("Machine page");
  sg_bench_report ("memory at its peak", read_megabytes ("VmHWM:"), "MB", SG_BENCH_AT_MOST,
                   MOST_MEGABYTES);

  /* Whatever has not been stored by then counts as lost. */
  sent = sg_bench_plant_stop (plant);
  sg_bench_window_run (2);
  sg_bench_window_close (window);
  report_losses (location, sent);
  return 0;
}
