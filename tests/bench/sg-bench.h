/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <time.h>

typedef void (*SgBenchFunc) (gpointer data);

typedef struct
{
  double cpu_seconds;
  double wall_seconds;
  double peak_bytes; /* resident; NAN from sg_bench_time () */
} SgBenchCost;

typedef enum
{
  SG_BENCH_AT_MOST,
  SG_BENCH_AT_LEAST,
} SgBenchBound;

/* In seconds. */
double sg_bench_read_clock (clockid_t clock);

/* The cheapest of n_runs calls, counting all threads. */
SgBenchCost sg_bench_time (SgBenchFunc func, gpointer data, guint n_runs);

/* The cheapest of n_runs runs of a program, which must succeed. Its output is dropped. */
SgBenchCost sg_bench_time_program (const char *const *arguments, guint n_runs);

/* One run of a program that must refuse its input. */
SgBenchCost sg_bench_time_refusal (const char *const *arguments);

/* The built shopgauge-cli. */
const char *sg_bench_get_cli (void);

/* A name in a directory that is removed when the benchmark ends. */
char *sg_bench_scratch_path (const char *name);

/* Prints a figure with its target and whether it is met. A target of NAN is only a figure. */
void sg_bench_report (const char *what,
                      double figure,
                      const char *unit,
                      SgBenchBound bound,
                      double target);

/* Reports both ratios against the rule that ten times the input costs at most twelve times. */
void sg_bench_report_scaling (const char *what, SgBenchCost small, SgBenchCost tenfold);
