/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-anchor.h"

static double
get_time_at (const SgRoute *route, const SgMotion *motion, double distance)
{
  guint index = sg_route_find_distance (route, distance);
  const SgLeg *leg = sg_route_get_leg (route, index);

  if (distance <= 0)
    return -INFINITY;
  if (distance >= leg->distance + leg->length && index + 1 == route->legs->len)
    return INFINITY;

  return sg_motion_get_leg_time (motion, route, index,
                                 leg->length > 0 ? (distance - leg->distance) / leg->length : 0);
}

static void
get_line_bounds (const SgAnchor *self,
                 const SgRoute *route,
                 const SgMotion *motion,
                 double *low_s,
                 double *high_s)
{
  guint index = g_array_index (motion->leg_periods, guint, self->first_leg);
  const SgPeriod *period = sg_motion_get_period (motion, index);
  gboolean is_tool_change = sg_route_get_leg (route, self->first_leg)->line != self->line;
  double end_s =
      is_tool_change ? period->start_s : sg_motion_get_leg_time (motion, route, self->last_leg, 1);

  /* The line begins with the waits that come before its first move. */
  *low_s = period->start_s;
  while (index-- > 0 && (period = sg_motion_get_period (motion, index))->leg == self->first_leg)
    {
      if (period->line == self->line)
        *low_s = period->start_s;
    }

  *high_s = fmin (end_s, *low_s + self->high);
}

void
sg_anchor_get_bounds (const SgAnchor *self,
                      const SgRoute *route,
                      const SgMotion *motion,
                      double *low_s,
                      double *high_s)
{
  switch (self->kind)
    {
    case SG_ANCHOR_START:
      *low_s = 0;
      *high_s = self->high;
      break;
    case SG_ANCHOR_LINE:
      get_line_bounds (self, route, motion, low_s, high_s);
      break;
    case SG_ANCHOR_PLACE:
      *low_s = get_time_at (route, motion, self->low);
      *high_s = get_time_at (route, motion, self->high);
      break;
    case SG_ANCHOR_TIME:
      *low_s = self->low;
      *high_s = self->high;
      break;
    case SG_ANCHOR_END:
    default:
      *low_s = motion->duration_s;
      *high_s = motion->duration_s + self->high;
    }
}

double
sg_anchor_get_distance (const SgAnchor *self, const SgRoute *route)
{
  return self->kind == SG_ANCHOR_LINE ? sg_route_get_leg (route, self->first_leg)->distance
                                      : (self->low + self->high) / 2;
}
