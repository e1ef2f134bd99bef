/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What it costs to find out that an input is past one of the large limits. */

#include <glib/gstdio.h>
#include <math.h>

#include "sg-bench.h"

#define MOST_MIB 1024

#define MILL   "G21 G17 G90\nT1 M6\nS1000 M3\nG0 X0 Y0 Z1\nG1 Z-1 F100\n"
#define LATHE  "G21 G18 G90\nT0101\nG50 S6000\nG96 S200 M3\nG0 X200. Z0\nG99 G1 F5.\n"
#define PART21 "ISO-10303-21;HEADER;FILE_SCHEMA(('MACHINING_SCHEMA'));ENDSEC;DATA;\n"

/* A start, and then a piece many times over. A piece that begins with '#' is numbered. */
typedef struct
{
  const char *what;
  const char *command[6];
  const char *start;
  const char *piece;
  guint n_pieces;
} Excess;

static const Excess excesses[] = {
  { "lines of G-code", { "plan" }, MILL, "X1.\nX0\n", 4100000 },
  { "arcs of G-code", { "plan" }, MILL, "G2I1.\n", 4100000 },
  { "an endless loop", { "plan" }, MILL "N1 #1=1-#1\n#2=#1*2+3\nG1 X#1\nGOTO 1\n", "", 0 },
  { "changes of speed", { "simulate", "--machine", "lathe" }, LATHE, "X4.\nX400.\n", 200000 },
  { "simulated days", { "simulate" }, MILL, "X200.\nX0\n", 3900000 },
  { "moves to write",
    { "post", "--control", "fanuc", "-o", "/dev/null" },
    MILL "G91\n",
    "X1.F111\nX-1.F222\n",
    3900000 },
  { "Part 21 instances", { "plan" }, PART21, "#=A(1,2,3,4,5);\n", 3100000 },
  { "XML elements", { "results" }, "<QIFDocument>", "<a>1</a>", 2100000 },
  { "rows of a table", { "results" }, "feature,nominal,actual\n", "Bore,1,1\n", 2100000 },
  { "results in a table", { "results" }, "feature,nominal,actual\n", "Bore,1,1\n", 1990000 },
  { "results in a DFQ file", { "results" }, "K0100 1\nK2002/1 Bore\n", "1.01\n", 20000000 },
};

static void
write_input (const Excess *excess, const char *path)
{
  FILE *file = g_fopen (path, "we");

  fputs (excess->start, file);
  for (guint i = 1; i <= excess->n_pieces; i++)
    if (*excess->piece == '#')
      fprintf (file, "#%u%s", i, excess->piece + 1);
    else
      fputs (excess->piece, file);
  g_assert_cmpint (fclose (file), ==, 0);
}

int
main (void)
{
  g_autofree char *path = sg_bench_scratch_path ("input");

  for (const Excess *excess = excesses; excess < excesses + G_N_ELEMENTS (excesses); excess++)
    {
      g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
      g_autofree char *time = g_strdup_printf ("%s: refused after", excess->what);
      g_autofree char *memory = g_strdup_printf ("%s: memory", excess->what);
      g_auto (GStrv) arguments = NULL;
      SgBenchCost cost;

      write_input (excess, path);
      g_strv_builder_add (builder, sg_bench_get_cli ());
      g_strv_builder_addv (builder, (const char **) excess->command);
      g_strv_builder_add (builder, path);
      arguments = g_strv_builder_end (builder);

      cost = sg_bench_time_refusal ((const char *const *) arguments);
      sg_bench_report (time, cost.cpu_seconds, "s", SG_BENCH_AT_MOST, NAN);
      sg_bench_report (memory, cost.peak_bytes / (1 << 20), "MiB", SG_BENCH_AT_MOST, MOST_MIB);
    }

  return EXIT_SUCCESS;
}
