/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-vector.h"

/* Widens the box from @low to @high to hold @point. An empty box runs from +INFINITY to -INFINITY.
 */
static inline void
sg_vector_extend_box (SgVector point, SgVector *low, SgVector *high)
{
  *low = sg_vector (MIN (low->x, point.x), MIN (low->y, point.y), MIN (low->z, point.z));
  *high = sg_vector (MAX (high->x, point.x), MAX (high->y, point.y), MAX (high->z, point.z));
}

/* The fraction of the way from @from to @to that is nearest to @point. */
static inline double
sg_vector_locate_on_segment (SgVector point, SgVector from, SgVector to)
{
  SgVector travel = sg_vector_subtract (to, from);
  double length_squared = sg_vector_dot (travel, travel);
  double along = length_squared > 0
                     ? sg_vector_dot (sg_vector_subtract (point, from), travel) / length_squared
                     : 0;

  return CLAMP (along, 0, 1);
}
