/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-feed-test.h"

#include "base/sg-number.h"

#define RADIUS_MM          25.0
#define BLOCKS_PER_SPACING 1500
#define DECIMALS           4

static const double spacings_mm[] = { 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5 };

/* The circle keeps to +X and +Y or, on a lathe, to +X and +Z. */
static void
append_point (GString *text, double angle, gboolean is_lathe)
{
  char first[SG_NUMBER_SIZE];
  char second[SG_NUMBER_SIZE];
  double x = RADIUS_MM * (1 - cos (angle));
  double other = RADIUS_MM * (1 - sin (angle));

  g_string_append_printf (text, "X%s %c%s\n",
                          sg_number_format_fixed (first, is_lathe ? 2 * x : x, DECIMALS),
                          is_lathe ? 'Z' : 'Y', sg_number_format_fixed (second, other, DECIMALS));
}

char *
sg_feed_test_generate (const SgMachine *machine)
{
  gboolean is_lathe = machine->kind == SG_MACHINE_LATHE;
  GString *text = g_string_new (
      "%\nO8000 (MAXIMUM FEED TEST)\n(RUN IT IN AIR, WITHOUT A PART, AND RECORD LINE NUMBERS OR POSITIONS)\n");
  char number[SG_NUMBER_SIZE];
  double angle = 0;

  g_string_append (
      text,
      is_lathe
          ? "(IT MOVES FROM X0 TO X100 AND FROM Z0 TO Z50 - SET THE WORK OFFSET SO THAT THIS IS CLEAR)\nG21 G18 G40 G98\nG0 "
          : "(IT MOVES FROM X0 TO X50 AND FROM Y0 TO Y50 - SET THE WORK OFFSET AND Z SO THAT THIS IS CLEAR)\nG21 G17 G40 G90 G94\nG0 ");
  append_point (text, angle, is_lathe);
  g_string_append_printf (text, "G1 F%s\n",
                          sg_number_format_fixed (number, machine->control.max_feed_mm_min, 1));

  for (guint i = 0; i < G_N_ELEMENTS (spacings_mm); i++)
    {
      g_string_append_printf (text, "(BLOCKS OF %s MM)\n",
                              sg_number_format (number, spacings_mm[i]));
      for (guint j = 0; j < BLOCKS_PER_SPACING; j++)
        {
          angle += 2 * asin (spacings_mm[i] / (2 * RADIUS_MM));
          append_point (text, angle, is_lathe);
        }
    }

  g_string_append (text, "M30\n%\n");
  return g_string_free (text, FALSE);
}
