/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/sg-file.h"
#include "base/sg-time.h"
#include "quality/sg-qif-writer.h"
#include "quality/sg-result-table.h"
#include "quality/sg-verdict.h"
#include "sg-bench.h"

#define N_CHARACTERISTICS 20

typedef char *(*Writer) (GPtrArray *results);

static GPtrArray *
make_results (guint n_results)
{
  GPtrArray *results = sg_result_array_new ();

  for (guint i = 0; i < n_results; i++)
    {
      SgResult *result = sg_result_new ();
      guint part = i / N_CHARACTERISTICS;

      result->instance = g_strdup_printf ("%u", part);
      result->serial = g_strdup (result->instance);
      result->characteristic = g_strdup_printf ("Bore %u", i % N_CHARACTERISTICS);
      result->time = G_GINT64_CONSTANT (1700000007000000) + part * G_TIME_SPAN_MINUTE;
      result->time_source = SG_TIME_MEASURED;
      result->lower = 9.95;
      result->upper = 10.05;
      result->actual = round (10000 + 40 * sin (i)) / 1000;
      sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
      g_ptr_array_add (results, result);
    }

  return results;
}

static char *
write_qif (GPtrArray *results)
{
  return sg_qif_write (results, NULL);
}

static char *
write_dfq (GPtrArray *results)
{
  GString *text =
      g_string_new ("K0100 " G_STRINGIFY (N_CHARACTERISTICS) "\nK2110/0 9.95\nK2111/0 10.05\n");

  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = results->pdata[i];
      g_autofree char *time = sg_time_format_local (result->time, "%d.%m.%Y/%H:%M:%S");

      g_string_append_printf (text,
                              "%.3f\x14"
                              "0\x14%s%c",
                              result->actual, time,
                              (i + 1) % N_CHARACTERISTICS == 0 ? '\n' : '\x0f');
    }

  return g_string_free (text, FALSE);
}

/* In a process of its own: a child's peak memory starts at that of its parent. */
static void
write_file (const char *path, Writer writer, guint n_results)
{
  pid_t child = fork ();
  int status;

  if (child == 0)
    _exit (sg_file_save (path, writer (make_results (n_results)), -1, NULL) ? 0 : 1);

  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  g_assert_cmpint (status, ==, 0);
}

static SgBenchCost
time_reading (Writer writer, guint n_results)
{
  g_autofree char *path = sg_bench_scratch_path ("inspection");
  const char *const command[] = { sg_bench_get_cli (), "results", path, "--format", "csv", NULL };

  write_file (path, writer, n_results);
  return sg_bench_time_program (command, 3);
}

static void
bench_format (const char *what, Writer writer, guint n_results)
{
  SgBenchCost small = time_reading (writer, n_results / 10);
  SgBenchCost tenfold = time_reading (writer, n_results);

  sg_bench_report (what, n_results / tenfold.cpu_seconds, "results/s", SG_BENCH_AT_LEAST, NAN);
  sg_bench_report_scaling (what, small, tenfold);
}

int
main (void)
{
  bench_format ("results of a QIF file", write_qif, 100000);
  bench_format ("results of a DFQ file", write_dfq, 200000);
  bench_format ("results of a CSV file", sg_results_to_csv, 200000);
  return 0;
}
