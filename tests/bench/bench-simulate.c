/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "sg-bench.h"

#define N_RUNS          3
#define SMALL_BLOCKS    30000
#define BLOCKS_PER_TURN 300
#define TURNS_PER_LEVEL 10

/* A spiral pocket in short blocks, as CAM writes them, that goes on down level by level. */
static char *
write_program (const char *name, guint n_blocks)
{
  g_autoptr (GString) text =
      g_string_new ("G21 G17 G90\nT1 M6\nS8000 M3\nG0 X50. Y50. Z2.\nG1 F3000.\n");
  char *path = sg_bench_scratch_path (name);
  char x[SG_NUMBER_SIZE], y[SG_NUMBER_SIZE], z[SG_NUMBER_SIZE];

  for (guint i = 0; i < n_blocks; i++)
    {
      double turns = (double) i / BLOCKS_PER_TURN;
      double radius = 5 + 3.5 * fabs (fmod (turns, 2 * TURNS_PER_LEVEL) - TURNS_PER_LEVEL);

      g_string_append_printf (
          text, "X%s Y%s Z%s\n",
          sg_number_format_fixed (x, 50 + radius * cos (2 * G_PI * turns), 3),
          sg_number_format_fixed (y, 50 + radius * sin (2 * G_PI * turns), 3),
          sg_number_format_fixed (z, -0.5 * floor (1 + turns / TURNS_PER_LEVEL), 3));
    }
  g_string_append (text, "M30\n");
  g_assert_true (sg_file_save (path, text->str, -1, NULL));

  return path;
}

static void
measure (const char *name, guint n_blocks, SgBenchCost *simulating, SgBenchCost *comparing)
{
  g_autofree char *program = write_program (name, n_blocks);
  g_autofree char *trace = g_strconcat (program, ".csv", NULL);
  const char *simulate[] = {
    sg_bench_get_cli (), "simulate", program, "--stock", "block:100,100,60", "--tool",
    "1:flat:8",          "-o",       trace,   NULL
  };
  const char *compare[] = { sg_bench_get_cli (), "compare", program,    trace, "--stock",
                            "block:100,100,60",  "--tool",  "1:flat:8", NULL };

  *simulating = sg_bench_time_program (simulate, N_RUNS);
  *comparing = sg_bench_time_program (compare, N_RUNS);
}

static SgBenchCost
measure_reading (const char *name, guint n_rows)
{
  g_autoptr (GString) text = g_string_new ("time_s,x_mm,y_mm,z_mm,power_w,line\n");
  g_autofree char *path = sg_bench_scratch_path (name);
  g_autofree char *picture = sg_bench_scratch_path ("plot.png");
  const char *plot[] = { sg_bench_get_cli (), "plot", path, "-o", picture, NULL };

  for (guint i = 0; i < n_rows; i++)
    g_string_append_printf (text, "%u.%03u,%u.125,%u.5,-%u.25,%u.75,%u\n", i / 1000, i % 1000,
                            i / 5000, i / 7000, i / 90000, 900 + i % 50, i / 100);
  g_assert_true (sg_file_save (path, text->str, -1, NULL));

  return sg_bench_time_program (plot, N_RUNS);
}

int
main (void)
{
  SgBenchCost small[2], tenfold[2];

  measure ("small.nc", SMALL_BLOCKS, &small[0], &small[1]);
  measure ("tenfold.nc", 10 * SMALL_BLOCKS, &tenfold[0], &tenfold[1]);

  sg_bench_report ("simulate, 300,000 milling blocks", tenfold[0].cpu_seconds, "s",
                   SG_BENCH_AT_MOST, NAN);
  sg_bench_report_scaling ("simulate", small[0], tenfold[0]);
  sg_bench_report_scaling ("compare", small[1], tenfold[1]);
  sg_bench_report_scaling ("trace CSV", measure_reading ("small.csv", 100000),
                           measure_reading ("tenfold.csv", 1000000));

  return 0;
}
