/* SPDX-License-Identifier: GPL-3.0-or-later */

/* How soon a result that an agent sends is a row on the screen, while its plots are running. */

#include <math.h>

#include "sg-bench-plant.h"
#include "sg-bench-window.h"
#include "sg-bench.h"

#define SECONDS         30
#define MOST_LATENCY_MS 100

int
main (int argc, char **argv)
{
  g_autoptr (SgBenchPlant) plant = NULL;
  g_autofree char *location = NULL;
  SgBenchUsage usage;
  GtkWidget *window;

  sg_bench_plant_serve_if_asked (argc, argv);
  sg_test_window_init (&argc, &argv);
  location = sg_bench_scratch_path ("history.db");
  plant = sg_bench_plant_new (1, SG_SHOP_MAX_ROWS);
  window = sg_bench_window_open (location, sg_bench_plant_get_urls (plant));

  sg_test_wait_until (
      g_list_model_get_n_items (sg_shop_device_get_rows (sg_bench_window_get_device (window, 0)))
      == SG_SHOP_MAX_ROWS);
  sg_bench_plant_start (plant);
  sg_bench_window_report_latency (window, sg_bench_window_get_device (window, 0), "one agent",
                                  SECONDS, MOST_LATENCY_MS);
  usage = sg_bench_window_take_usage ();
  sg_bench_report ("one agent: processor", usage.percent_of_a_core, "% of a core", SG_BENCH_AT_MOST,
                   NAN);
  sg_bench_window_report_stall ("one agent", usage, NAN);

  sg_bench_window_close (window);
  return 0;
}
