/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "stock/sg-cutter.h"

/* The convex volume that a cutter passes through on a straight move with a fixed axis. */
typedef struct
{
  SgCutter cutter;
  SgVector start;
  SgVector end;
  SgVector axis;

  /* The move as seen from above. */
  double run;
  double heading_x;
  double heading_y;
  double slope;
} SgSweep;

/* @axis is a unit vector from the tip to the holder, or zero for +Z. */
void
sg_sweep_init (SgSweep *self, const SgCutter *cutter, SgVector start, SgVector end, SgVector axis);
gboolean sg_sweep_is_upright (const SgSweep *self);

/* For an upright sweep: the lowest Z that it reaches at (@x, @y), or INFINITY.
 * It may also return INFINITY when that Z is not below @ceiling. */
double sg_sweep_get_floor (const SgSweep *self, double x, double y, double ceiling);
/* For an upright sweep: a Z that it does not go below within @margin of (@x, @y). */
double sg_sweep_get_floor_bound (const SgSweep *self, double x, double y, double margin);

/* Where the vertical line through @from first comes within @margin of the sweep,
 * going from @from to the height @to_z. NAN if it never does. */
double sg_sweep_cast (const SgSweep *self, SgVector from, double to_z, double margin);

/* The distance from @point to the sweep; 0 inside it. */
double sg_sweep_get_distance (const SgSweep *self, SgVector point);
