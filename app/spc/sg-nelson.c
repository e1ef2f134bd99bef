/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-nelson.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

#define LAST(count)    ((1u << (count)) - 1)
#define ALTERNATE_BITS 0x55555555u

static gboolean
all_of_last (guint32 history, guint count)
{
  return (history & LAST (count)) == LAST (count);
}

/* The newest point must be one of them, or a point back inside would be blamed. */
static gboolean
all_but_one_of_last (const SgNelson *self, guint32 history, guint count)
{
  guint32 misses = ~history & LAST (count);

  return self->n_points >= count && (history & 1) && (misses & (misses - 1)) == 0;
}

static SgRules
match_patterns (const SgNelson *self)
{
  guint32 outside = self->beyond[1][0] | self->beyond[1][1];
  SgRules rules = 0;

  for (guint side = 0; side < 2; side++)
    {
      if (all_of_last (self->beyond[0][side], 9))
        rules |= SG_RULE (2);
      /* Six points make five moves, and fourteen make thirteen. */
      if (all_of_last (self->moved[side], 5))
        rules |= SG_RULE (3);
      if (all_of_last (
              (self->moved[side] & ALTERNATE_BITS) | (self->moved[!side] & ~ALTERNATE_BITS), 13))
        rules |= SG_RULE (4);
      if (all_but_one_of_last (self, self->beyond[2][side], 3))
        rules |= SG_RULE (5);
      if (all_but_one_of_last (self, self->beyond[1][side], 5))
        rules |= SG_RULE (6);
    }
  if (self->n_points >= 15 && all_of_last (~outside, 15))
    rules |= SG_RULE (7);
  if (all_of_last (outside, 8) && (self->beyond[1][0] & LAST (8))
      && (self->beyond[1][1] & LAST (8)))
    rules |= SG_RULE (8);

  return rules;
}

SgRules
sg_nelson_push (SgNelson *self, double value, double center, double standard_error)
{
  /* Means that are equal in decimal may differ in their last bits. */
  double rounding = 8 * DBL_EPSILON * fabs (center);

  g_return_val_if_fail (self != NULL, 0);

  if (isnan (value) || !(standard_error > 0))
    return 0;

  for (guint side = 0; side < 2; side++)
    {
      double sign = side == 0 ? 1 : -1;
      gboolean moved = self->n_points > 0 && sign * (value - self->previous) > rounding;

      for (guint zone = 0; zone < G_N_ELEMENTS (self->beyond); zone++)
        self->beyond[zone][side] = self->beyond[zone][side] << 1
                                   | (sign * (value - center) > zone * standard_error + rounding);
      self->moved[side] = self->moved[side] << 1 | moved;
    }
  self->previous = value;
  self->n_points++;

  return match_patterns (self)
         | (fabs (value - center) > 3 * standard_error + rounding ? SG_RULE (1) : 0);
}

const char *
sg_nelson_describe (guint rule)
{
  static const char *const descriptions[SG_N_NELSON_RULES] = {
    N_ ("a point beyond a control limit"),
    N_ ("nine points in a row on one side of the centre"),
    N_ ("six points in a row rising or falling"),
    N_ ("fourteen points in a row going up and down in turn"),
    N_ ("two of three points beyond two sigma on one side"),
    N_ ("four of five points beyond one sigma on one side"),
    N_ ("fifteen points in a row within one sigma"),
    N_ ("eight points in a row beyond one sigma, on both sides"),
  };

  g_return_val_if_fail (rule >= 1 && rule <= SG_N_NELSON_RULES, "");

  return _ (descriptions[rule - 1]);
}
