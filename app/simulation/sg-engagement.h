/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"

#include "simulation/sg-motion.h"
#include "simulation/sg-power.h"

/* A stretch of time in which the tool meets the stock evenly. */
typedef struct
{
  double start_s;
  double end_s;
  float section;       /* mm³ removed for each mm of travel */
  float radius;        /* at which the cutting force acts */
  float tool_radius;   /* turning: the tool's X in the middle of the stretch; NAN in milling */
  float cutting_force; /* N/mm² */
  float feed_ratio;    /* of the feed force to the cutting force */
  float passive_ratio;
} SgEngagement;

/* Removes the stock move by move, and returns an array of SgEngagement in the order of time.
 * Sentences for the user are added to @notes. */
GArray *sg_engagements_find (const SgRoute *route,
                             const SgMotion *motion,
                             const SgMaterial *material,
                             GPtrArray *notes,
                             SgProgress *progress,
                             GError **error);

/* Sets the cutting power and forces of @load, whose velocity and spindle speed are known.
 * Returns the rate of removal in mm³/s. */
double sg_engagement_apply (const SgEngagement *self, SgVector position, SgLoad *load);
