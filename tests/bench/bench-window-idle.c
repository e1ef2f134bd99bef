/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What each page costs while fifty agents are connected and have nothing new to say. */

#include "sg-bench-plant.h"
#include "sg-bench-window.h"
#include "sg-bench.h"

#define N_AGENTS       50
#define N_PAST_RESULTS 100

/* Long enough for scrollbars to fade, and then for two heartbeats. */
#define SETTLING_SECONDS 3
#define SECONDS          8

int
main (int argc, char **argv)
{
  static const char *const pages[] = { "shop", "machine", "history", "compare", "compensate" };
  g_autoptr (SgBenchPlant) plant = NULL;
  g_autofree char *location = NULL;
  GtkWidget *window;

  sg_bench_plant_serve_if_asked (argc, argv);
  sg_test_window_init (&argc, &argv);
  location = sg_bench_scratch_path ("history.db");
  plant = sg_bench_plant_new (N_AGENTS, N_PAST_RESULTS);
  window = sg_bench_window_open (location, sg_bench_plant_get_urls (plant));

  for (guint i = 0; i < N_AGENTS; i++)
    sg_test_wait_until (
        sg_shop_device_get_status (sg_bench_window_get_device (window, i))->last_part != NULL);

  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    {
      g_autofree char *title = g_strdup_printf ("idle on the %s page", pages[i]);

      gtk_widget_activate_action (window, "win.page", "s", pages[i]);
      sg_test_wait_for_jobs ();
      sg_bench_window_run (SETTLING_SECONDS);
      sg_bench_window_take_usage ();
      sg_bench_window_run (SECONDS);
      sg_bench_report (title, sg_bench_window_take_usage ().percent_of_a_core, "% of a core",
                       SG_BENCH_AT_MOST, 1);
    }

  sg_bench_window_close (window);
  return 0;
}
