/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-bench.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "support/sg-test.h"

#define MAX_SCALING 12

double
sg_bench_read_clock (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static SgBenchCost
keep_cheapest (SgBenchCost a, SgBenchCost b)
{
  return (SgBenchCost){ fmin (a.cpu_seconds, b.cpu_seconds), fmin (a.wall_seconds, b.wall_seconds),
                        fmin (a.peak_bytes, b.peak_bytes) };
}

SgBenchCost
sg_bench_time (SgBenchFunc func, gpointer data, guint n_runs)
{
  SgBenchCost best = { NAN, NAN, NAN };

  for (guint run = 0; run < n_runs; run++)
    {
      double cpu_start = sg_bench_read_clock (CLOCK_PROCESS_CPUTIME_ID);
      double wall_start = sg_bench_read_clock (CLOCK_MONOTONIC);

      func (data);
      best = keep_cheapest (
          best, (SgBenchCost){ sg_bench_read_clock (CLOCK_PROCESS_CPUTIME_ID) - cpu_start,
                               sg_bench_read_clock (CLOCK_MONOTONIC) - wall_start, NAN });
    }
  return best;
}

static double
to_seconds (struct timeval time)
{
  return (double) time.tv_sec + (double) time.tv_usec / G_USEC_PER_SEC;
}

static SgBenchCost
time_program (const char *const *arguments, guint n_runs, int expected_status)
{
  GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL
                      | G_SPAWN_STDERR_TO_DEV_NULL;
  SgBenchCost best = { NAN, NAN, NAN };

  for (guint run = 0; run < n_runs; run++)
    {
      g_autoptr (GError) error = NULL;
      double start = sg_bench_read_clock (CLOCK_MONOTONIC);
      struct rusage usage;
      GPid child;
      int status;

      if (!g_spawn_async (NULL, (char **) arguments, NULL, flags, NULL, NULL, &child, &error)
          || wait4 (child, &status, 0, &usage) < 0)
        g_error ("%s failed: %s", arguments[0], error != NULL ? error->message : "it was lost");
      if (!WIFEXITED (status) || WEXITSTATUS (status) != expected_status)
        g_error ("%s ended with the wait status %d", arguments[0], status);

      best = keep_cheapest (
          best, (SgBenchCost){ to_seconds (usage.ru_utime) + to_seconds (usage.ru_stime),
                               sg_bench_read_clock (CLOCK_MONOTONIC) - start,
                               (double) usage.ru_maxrss * 1024 });
    }
  return best;
}

SgBenchCost
sg_bench_time_program (const char *const *arguments, guint n_runs)
{
  return time_program (arguments, n_runs, EXIT_SUCCESS);
}

SgBenchCost
sg_bench_time_refusal (const char *const *arguments)
{
  return time_program (arguments, 1, EXIT_FAILURE);
}

const char *
sg_bench_get_cli (void)
{
  static char *path;

  if (path == NULL)
    {
      g_autofree char *self = g_file_read_link ("/proc/self/exe", NULL);
      g_autofree char *folder = g_path_get_dirname (self);

      path = g_canonicalize_filename ("../../app/cli/shopgauge-cli", folder);
    }
  return path;
}

char *
sg_bench_scratch_path (const char *name)
{
  return g_build_filename (sg_test_get_private_directory (), name, NULL);
}

void
sg_bench_report (const char *what,
                 double figure,
                 const char *unit,
                 SgBenchBound bound,
                 double target)
{
  gboolean met = bound == SG_BENCH_AT_MOST ? figure <= target : figure >= target;

  printf ("%-72s %10.4g %s", what, figure, unit);
  if (!isnan (target))
    printf ("  (%s %g: %s)", bound == SG_BENCH_AT_MOST ? "at most" : "at least", target,
            met ? "met" : "MISSED");
  putchar ('\n');
  fflush (stdout);
}

void
sg_bench_report_scaling (const char *what, SgBenchCost small, SgBenchCost tenfold)
{
  g_autofree char *time = g_strdup_printf ("%s: time on 10 times the input", what);
  g_autofree char *memory = g_strdup_printf ("%s: memory on 10 times the input", what);

  sg_bench_report (time, tenfold.cpu_seconds / small.cpu_seconds, "x", SG_BENCH_AT_MOST,
                   MAX_SCALING);
  if (!isnan (small.peak_bytes))
    sg_bench_report (memory, tenfold.peak_bytes / small.peak_bytes, "x", SG_BENCH_AT_MOST,
                     MAX_SCALING);
}
