/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-motion.h"

/* A logged position, and where on the route it was found. */
typedef struct
{
  double time_s;
  double before_s; /* when the log last saw the tool elsewhere */
  double moving_s; /* how long the tool has been moving by then */
  SgVector position;
  guint first_leg; /* the legs that other evidence allows */
  guint last_leg;

  guint leg;
  double fraction;
  double distance; /* from the route; NAN when it was not found */
} SgSighting;

/* Follows sightings along a route, never backward. Where the route passes a place several times,
 * it keeps several readings open and lets what follows decide. */
typedef struct _SgTracker SgTracker;

SgTracker *sg_tracker_new (const SgRoute *route, const SgMotion *motion);
void sg_tracker_free (SgTracker *self);

/* Fills in the array of SgSighting, whose positions are in the program's coordinates.
 * Returns the mean misfit, which is lower for a better fit. */
double sg_tracker_follow (const SgTracker *self, GArray *sightings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTracker, sg_tracker_free)
