/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test.h"

#define MILL "G21 G17 G90\nT1 M6\nS1000 M3\nG0 X0 Y0 Z1\nG1 Z-1 F100\n"

/* An input of a start and then a piece many times over, which a command must refuse. */
typedef struct
{
  const char *name;
  const char *command;
  const char *start;
  const char *piece;
  guint n_pieces;
  const char *words;
} Excess;

static const Excess excesses[] = {
  { "turns.nc", "plan", MILL, "G2 I100 P9999\n", 500, "moves" },
  { "line.nc", "plan", MILL "G1 X1 (", "a", 70000, "line 6: This line is longer" },
  { "brackets.nc", "plan", MILL "#1=", "[", 60000, "line 6: This expression is nested" },
  { "signs.nc", "plan", MILL "#1=", "-", 60000, "line 6: This expression is nested" },
  { "far.nc", "plan", MILL "G91\n", "X6000000\n", 2, "line 8: This block moves more than 10 km" },
  { "tools.nc", "plan", MILL "N1 #1=#1+1\nT#1 M6\nGOTO 1\n", "", 0, "1000 tools" },
  { "dwell.nc", "simulate", MILL, "G4 P86400.\n", 31, "30 days" },
  { "creep.nc", "simulate", MILL "G1 X100000 F0.001\n", "", 0, "30 days" },
  { "deep.qif", "results", "<QIFDocument>", "<a>", 100000, "line 1" },
  { "wide.csv", "results", "feature,actual", ",a", 20000, "16384 columns" },
};

static void
test_excess (gconstpointer data)
{
  const Excess *excess = data;
  g_autoptr (GString) text = g_string_new (excess->start);
  g_autofree char *path = NULL;
  g_autoptr (SgTestRun) run = NULL;

  for (guint i = 0; i < excess->n_pieces; i++)
    g_string_append (text, excess->piece);
  path = sg_test_scratch_file (excess->name, text->str);
  run = sg_test_run_cli (excess->command, path, NULL);

  g_test_message ("%s", run->err);
  g_assert_cmpint (run->status, ==, 1);
  g_assert_nonnull (strstr (run->err, path));
  g_assert_nonnull (strstr (run->err, excess->words));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  for (guint i = 0; i < G_N_ELEMENTS (excesses); i++)
    {
      g_autofree char *path = g_strconcat ("/limits/", excesses[i].name, NULL);

      g_test_add_data_func (path, &excesses[i], test_excess);
    }

  return g_test_run ();
}
