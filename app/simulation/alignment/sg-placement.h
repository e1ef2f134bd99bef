/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-tracker.h"
#include "simulation/alignment/sg-warp.h"
#include "simulation/sg-comparison.h"

/* How logged coordinates relate to the program's. */
typedef struct
{
  SgVector offset;
  gboolean x_is_diameter;
} SgPlacement;

SgVector sg_placement_apply (const SgPlacement *self, SgVector logged);

/* The placement under which the array of SgSighting, in logged coordinates, follows the route best.
 * @warp is NULL, or a mapping of time that is already known. */
SgPlacement sg_placement_find (const SgRoute *route,
                               const SgMotion *motion,
                               GArray *sightings,
                               const SgWarp *warp,
                               const SgCompareOptions *options);
