/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Scrolls the History page's table over a million results. */

#include <math.h>

#include "history/sg-test-history.h"
#include "sg-bench-window.h"
#include "sg-bench.h"

#define N_RESULTS         1000000
#define RESULTS_PER_PART  20
#define RESULTS_PER_BATCH 10000
#define PART_PAUSE        (2 * G_TIME_SPAN_MINUTE)

#define N_FRAMES      200
#define WHEEL_PIXELS  60
#define MOST_STALL_MS 50

static void
store_results (const char *location)
{
  g_autoptr (SgHistory) history = sg_test_open_history (location);
  gint64 start = sg_test_time ("2024-01-01T00:00:00Z");

  for (guint n = 0; n < N_RESULTS;)
    {
      SgHistoryBatch *batch = sg_history_batch_new (NULL);

      for (guint i = 0; i < RESULTS_PER_BATCH; i++, n++)
        {
          g_autofree char *serial = g_strdup_printf ("S%06u", n / RESULTS_PER_PART);
          g_autofree char *name = g_strdup_printf ("Diameter %u", n % RESULTS_PER_PART);
          g_autoptr (SgResult) result =
              sg_test_make_result (serial, name, start + n / RESULTS_PER_PART * PART_PAUSE,
                                   g_random_double_range (9, 11.005));

          sg_history_batch_add_result (batch, result);
        }
      sg_test_store (history, batch);
    }
}

static GtkWidget *
show_all_results (GtkWidget *window)
{
  GtkWidget *view;

  gtk_widget_activate_action (window, "win.page", "s", "history");
  sg_test_wait_until (sg_test_find_by_id (window, "views") != NULL);
  gtk_stack_set_visible_child_name (sg_test_find_by_id (window, "views"), "results");
  sg_test_wait_until ((view = sg_test_find_by_type (window, GTK_TYPE_COLUMN_VIEW)) != NULL);
  gtk_menu_button_popup (sg_test_find_by_id (window, "period_button"));
  sg_test_wait_for_jobs ();

  sg_bench_window_take_usage ();
  sg_test_press (window, "All Time");
  sg_test_wait_until (
      g_list_model_get_n_items (G_LIST_MODEL (gtk_column_view_get_model (GTK_COLUMN_VIEW (view))))
      == N_RESULTS);
  sg_test_wait_for_jobs ();
  sg_bench_report ("a million results: shown after", sg_bench_window_take_usage ().seconds, "s",
                   SG_BENCH_AT_MOST, NAN);

  /* The new rows have no height until they are laid out. */
  sg_test_wait_for_frame (view);
  return view;
}

static void
scroll (GtkWidget *view, const char *what, double pixels_per_frame)
{
  GtkAdjustment *position = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view));
  g_autofree char *title = g_strdup_printf ("%s: frames", what);
  SgBenchUsage usage;

  sg_bench_window_take_usage ();
  for (guint frame = 0; frame < N_FRAMES; frame++)
    {
      gtk_adjustment_set_value (position, gtk_adjustment_get_value (position) + pixels_per_frame);
      sg_test_wait_for_frame (view);
    }
  usage = sg_bench_window_take_usage ();

  sg_bench_report (title, N_FRAMES / usage.seconds, "per second", SG_BENCH_AT_LEAST, NAN);
  sg_bench_window_report_stall (what, usage, MOST_STALL_MS);
}

int
main (int argc, char **argv)
{
  g_autofree char *location = NULL;
  GtkWidget *window;
  GtkWidget *view;

  sg_test_window_init (&argc, &argv);
  location = sg_bench_scratch_path ("history.db");
  store_results (location);
  window = sg_bench_window_open (location, NULL);
  view = show_all_results (window);

  scroll (view, "scrolling by the wheel", WHEEL_PIXELS);
  scroll (view, "dragging the scrollbar",
          gtk_adjustment_get_upper (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (view)))
              / N_FRAMES);
  sg_test_wait_until (sg_test_find_text (view, "S000000") != NULL);

  sg_bench_window_close (window);
  return 0;
}
