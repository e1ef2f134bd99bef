/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <stdio.h>

#include "base/sg-number.h"
#include "sg-bench.h"

#define N_BLOCKS 1000000
#define N_RUNS   3

static char *
write_file (const char *name, const char *content)
{
  char *path = sg_bench_scratch_path (name);

  if (!g_file_set_contents (path, content, -1, NULL))
    g_error ("Cannot write %s", path);

  return path;
}

/* A finishing pass over a wavy surface, as CAM writes it. It is written in pieces, because a
 * program that is started from here begins with this one's peak memory. */
static char *
write_program (const char *name, guint n_blocks)
{
  char *path = write_file (name, "G21 G17 G90\nT1 M6\nS8000 M3\nG0 X0. Y0. Z5.\nF1500.\n");
  FILE *file = fopen (path, "a");
  char x[SG_NUMBER_SIZE], y[SG_NUMBER_SIZE], z[SG_NUMBER_SIZE];

  for (guint i = 0; i < n_blocks; i++)
    fprintf (file, "G1 X%s Y%s Z%s\n", sg_number_format_fixed (x, 100 + 100 * sin (i * 0.002), 3),
             sg_number_format_fixed (y, i * 1e-4, 3),
             sg_number_format_fixed (z, cos (i * 0.01) - 2, 3));

  fputs ("M2\n", file);
  fclose (file);
  return path;
}

static SgBenchCost
time_plan (const char *program)
{
  return sg_bench_time_program ((const char *[]){ sg_bench_get_cli (), "plan", program, NULL },
                                N_RUNS);
}

static SgBenchCost
time_compensation (const char *program)
{
  g_autofree char *errors = write_file (
      "errors", "[Shopgauge axis errors]\nversion=1\ny_angle_deg=0.02\nframe_confirmed=true\n");
  g_autofree char *output = sg_bench_scratch_path ("compensated.nc");

  return sg_bench_time_program ((const char *[]){ sg_bench_get_cli (), "compensate", "apply",
                                                  program, "--errors", errors, "-o", output, NULL },
                                1);
}

static void
compare_with_rs274 (const char *program, SgBenchCost ours)
{
  const char *folder = g_getenv ("SHOPGAUGE_RS274_DIR");
  g_autofree char *launcher =
      folder != NULL
          ? g_build_filename (folder, "rs274", NULL)
          : g_build_filename (g_get_user_cache_dir (), "shopgauge", "rs274", "rs274", NULL);
  g_autofree char *tools = write_file ("tool.tbl", "T1 P1 Z0 D0\n"),
                  *variables = write_file ("rs274.var", "");
  g_autofree char *home = g_path_get_dirname (tools);
  SgBenchCost theirs;

  if (!g_file_test (launcher, G_FILE_TEST_IS_EXECUTABLE))
    {
      g_print ("rs274 is absent: run tests/tools/fetch-rs274\n");
      return;
    }

  g_setenv ("HOME", home, TRUE);
  theirs = sg_bench_time_program (
      (const char *[]){ launcher, "-t", tools, "-v", variables, "-g", program, "/dev/null", NULL },
      N_RUNS);
  sg_bench_report ("plan of a million G-code blocks, against rs274",
                   theirs.cpu_seconds / ours.cpu_seconds, "times faster", SG_BENCH_AT_LEAST, 5);
}

int
main (void)
{
  g_autofree char *small = write_program ("small.ngc", N_BLOCKS / 10),
                  *large = write_program ("large.ngc", N_BLOCKS);
  SgBenchCost cost = time_plan (large);

  sg_bench_report ("plan of a million G-code blocks", cost.cpu_seconds, "s", SG_BENCH_AT_MOST, NAN);
  sg_bench_report_scaling ("G-code reader", time_plan (small), cost);
  sg_bench_report_scaling ("G-code compensation", time_compensation (small),
                           time_compensation (large));
  compare_with_rs274 (large, cost);

  return 0;
}
