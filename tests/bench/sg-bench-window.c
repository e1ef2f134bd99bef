/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "sg-bench-window.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "sg-bench.h"
#include "ui/sg-application.h"
#include "ui/shop/sg-device-tile.h"

typedef struct
{
  double wall;
  double cpu;
} Clocks;

static Clocks period_start; /* of the process */
static Clocks turn_start;   /* of the main thread */
static Clocks longest_turn;

static Clocks
read_clocks (clockid_t cpu_clock)
{
  return (Clocks){ sg_bench_read_clock (CLOCK_MONOTONIC), sg_bench_read_clock (cpu_clock) };
}

static int
poll_between_turns (GPollFD *descriptors, guint n_descriptors, int timeout)
{
  Clocks now = read_clocks (CLOCK_THREAD_CPUTIME_ID);
  int n_ready;

  longest_turn.wall = fmax (longest_turn.wall, now.wall - turn_start.wall);
  longest_turn.cpu = fmax (longest_turn.cpu, now.cpu - turn_start.cpu);
  n_ready = g_poll (descriptors, n_descriptors, timeout);
  turn_start = read_clocks (CLOCK_THREAD_CPUTIME_ID);
  return n_ready;
}

SgBenchUsage
sg_bench_window_take_usage (void)
{
  Clocks now = read_clocks (CLOCK_PROCESS_CPUTIME_ID);
  double seconds = now.wall - period_start.wall;
  SgBenchUsage usage = { seconds, 100 * (now.cpu - period_start.cpu) / seconds,
                         1000 * longest_turn.wall, 1000 * longest_turn.cpu };

  period_start = now;
  turn_start = read_clocks (CLOCK_THREAD_CPUTIME_ID);
  longest_turn = (Clocks){ 0 };
  return usage;
}

static void
save_agents (GSettings *settings, const char *const *urls)
{
  g_autoptr (GPtrArray) entries = g_ptr_array_new_with_free_func (g_free);

  for (; urls != NULL && *urls != NULL; urls++)
    {
      g_autoptr (SgAgentConfig) config = sg_agent_config_new (*urls);

      g_ptr_array_add (entries, sg_agent_config_to_string (config));
    }
  g_ptr_array_add (entries, NULL);
  g_settings_set_strv (settings, "agents", (const char *const *) entries->pdata);
}

GtkWidget *
sg_bench_window_open (const char *history, const char *const *urls)
{
  g_autoptr (GSettings) settings = g_settings_new (SG_APP_ID);
  GApplication *application = G_APPLICATION (sg_application_new ());
  GtkWidget *window;

  /* As a test, the program would print every debug message among the figures. */
  g_log_set_default_handler (g_log_default_handler, NULL);
  g_log_set_debug_enabled (FALSE);

  g_settings_set_string (settings, "history-location", history);
  g_settings_set (settings, "window-size", "(ii)", 1280, 800);
  save_agents (settings, urls);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);

  g_assert_true (g_application_register (application, NULL, NULL));
  g_application_activate (application);
  window = GTK_WIDGET (gtk_application_get_active_window (GTK_APPLICATION (application)));
  sg_test_wait_until (gtk_widget_get_mapped (window));
  sg_test_wait_for_frame (window);

  g_main_context_set_poll_func (NULL, poll_between_turns);
  sg_bench_window_take_usage ();
  return window;
}

void
sg_bench_window_close (GtkWidget *window)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (window));

  gtk_window_destroy (GTK_WINDOW (window));
  g_signal_emit_by_name (application, "shutdown");
}

SgShopDevice *
sg_bench_window_get_device (GtkWidget *window, guint position)
{
  GtkFlowBox *tiles = sg_test_find_by_id (window, "tiles");

  return sg_device_tile_get_device (
      SG_DEVICE_TILE (gtk_flow_box_get_child_at_index (tiles, (int) position)));
}

void
sg_bench_window_run (double seconds)
{
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);

  g_timeout_add_once ((guint) (1000 * seconds), (GSourceOnceFunc) g_main_loop_quit, loop);
  g_main_loop_run (loop);
}

void
sg_bench_window_report_stall (const char *what, SgBenchUsage usage, double target_ms)
{
  g_autofree char *wall = g_strdup_printf ("%s: longest stall", what);
  g_autofree char *cpu = g_strdup_printf ("%s: longest stall, CPU time", what);

  sg_bench_report (wall, usage.longest_turn_ms, "ms", SG_BENCH_AT_MOST, target_ms);
  sg_bench_report (cpu, usage.longest_turn_cpu_ms, "ms", SG_BENCH_AT_MOST, target_ms);
}

typedef struct
{
  GtkWidget *table;
  GListModel *rows;
  gint64 newest_painted;
  GArray *latencies; /* in ms */
} Watch;

static SgResult *
get_result (GListModel *rows, guint position)
{
  g_autoptr (SgShopRow) row = g_list_model_get_item (rows, position);

  return row != NULL ? sg_shop_row_get_result (row) : NULL;
}

/* A result counts as painted once a frame that shows its value has reached the X server. */
static void
painted_cb (Watch *watch)
{
  const SgResult *newest = get_result (watch->rows, 0);
  const SgResult *result;
  g_autofree char *value = NULL;
  gint64 now;

  if (newest == NULL || newest->time <= watch->newest_painted)
    return;

  value = g_strdup_printf ("%.4f", newest->actual);
  if (sg_test_find_text (watch->table, value) == NULL)
    return;

  gdk_display_sync (gtk_widget_get_display (watch->table));
  now = g_get_real_time ();
  for (guint i = 0;
       (result = get_result (watch->rows, i)) != NULL && result->time > watch->newest_painted; i++)
    {
      double latency = (double) (now - result->time) / G_TIME_SPAN_MILLISECOND;

      g_array_append_val (watch->latencies, latency);
    }
  watch->newest_painted = newest->time;
}

static void
report_quantile (const char *what, GArray *sorted, guint percent, double target_ms)
{
  g_autofree char *title =
      g_strdup_printf ("%s: %u %% of %u results painted within", what, percent, sorted->len);

  sg_bench_report (title, g_array_index (sorted, double, (sorted->len * percent + 99) / 100 - 1),
                   "ms", SG_BENCH_AT_MOST, target_ms);
}

void
sg_bench_window_report_latency (GtkWidget *window,
                                SgShopDevice *device,
                                const char *what,
                                double seconds,
                                double target_ms)
{
  g_autoptr (GArray) latencies = g_array_new (FALSE, FALSE, sizeof (double));
  GdkFrameClock *clock = gtk_widget_get_frame_clock (window);
  Watch watch = { .rows = sg_shop_device_get_rows (device), .latencies = latencies };
  gulong handler;

  gtk_widget_activate_action (window, "app.show-machine", "s",
                              sg_shop_device_get_status (device)->uuid);
  sg_test_wait_until ((watch.table = sg_test_find_by_id (window, "table")) != NULL);
  sg_bench_window_run (1);

  sg_bench_window_take_usage ();
  watch.newest_painted = g_get_real_time ();
  handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (painted_cb), &watch);
  sg_bench_window_run (seconds);
  g_signal_handler_disconnect (clock, handler);

  g_assert_cmpuint (latencies->len, >, 0);
  gsl_sort ((double *) latencies->data, 1, latencies->len);
  report_quantile (what, latencies, 50, NAN);
  report_quantile (what, latencies, 99, target_ms);
}
