/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include "shop/sg-shop.h"
#include "support/sg-test-window.h"

/* What the process did between two calls of sg_bench_window_take_usage (). A turn is one pass of
 * the main loop, during which the window answers nobody. */
typedef struct
{
  double seconds;
  double percent_of_a_core; /* all threads */
  double longest_turn_ms;
  double longest_turn_cpu_ms;
} SgBenchUsage;

/* Starts the real application at 1280 × 800, recording these agents (nullable) into the history. */
GtkWidget *sg_bench_window_open (const char *history, const char *const *urls);

/* Quits, which completes the history. */
void sg_bench_window_close (GtkWidget *window);

/* The device of a tile; the Shop page must be showing. Transfer none. */
SgShopDevice *sg_bench_window_get_device (GtkWidget *window, guint position);

/* Runs the main loop, adding no wake-ups to it. */
void sg_bench_window_run (double seconds);

SgBenchUsage sg_bench_window_take_usage (void);

/* Reports the longest turn by both clocks. A target of NAN is only a figure. */
void sg_bench_window_report_stall (const char *what, SgBenchUsage usage, double target_ms);

/* Shows the machine for so long, and reports how soon each new result was on the screen. */
void sg_bench_window_report_latency (GtkWidget *window,
                                     SgShopDevice *device,
                                     const char *what,
                                     double seconds,
                                     double target_ms);
