/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <malloc.h>
#include <math.h>

#include "bench/sg-bench.h"
#include "spc/sg-analysis.h"

#define FEW_VALUES        100000
#define FEW_ROWS          30000
#define N_CHARACTERISTICS 10

static double
draw_value (GRand *random)
{
  return 40
         + round (10 * (g_rand_double (random) + g_rand_double (random) + g_rand_double (random)))
               / 1000;
}

static void
analyse (gpointer data)
{
  SgAnalysisOptions options = sg_analysis_options_default ();

  sg_analysis_free (sg_analysis_new (data, &options));
}

static SgBenchCost
time_analysis (guint n)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autofree double *values = g_new (double, n);

  for (guint i = 0; i < n; i++)
    values[i] = draw_value (random);

  return sg_bench_time (
      analyse, &(SgStudyData){ values, n, NULL, NULL, sg_tolerance_from_limits (39.98, 40.05) }, 7);
}

static SgBenchCost
time_command (guint n)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GString) text = g_string_new ("serial,characteristic,lower,upper,actual\n");
  g_autofree char *path = sg_bench_scratch_path ("results.csv");

  for (guint i = 0; i < n; i++)
    g_string_append_printf (text, "%u,C%u,39.98,40.05,%.3f\n", i / N_CHARACTERISTICS,
                            i % N_CHARACTERISTICS, draw_value (random));
  g_assert_true (g_file_set_contents (path, text->str, (gssize) text->len, NULL));

  return sg_bench_time_program (
      (const char *[]){ sg_bench_get_cli (), "spc", path, "--format=json", NULL }, 3);
}

int
main (void)
{
  SgBenchCost small_file = time_command (FEW_ROWS);
  SgBenchCost large_file = time_command (10 * FEW_ROWS);
  SgBenchCost few, many;

  /* Otherwise only the larger run would pay for fresh pages, while the smaller reused its heap. */
  mallopt (M_MMAP_THRESHOLD, 64 * 1024);
  few = time_analysis (FEW_VALUES);
  many = time_analysis (10 * FEW_VALUES);

  sg_bench_report_scaling ("spc of a results CSV", small_file, large_file);
  sg_bench_report ("analysis of a million values", 1000 * many.cpu_seconds, "ms", SG_BENCH_AT_MOST,
                   NAN);
  sg_bench_report_scaling ("analysis of one series", few, many);

  return 0;
}
