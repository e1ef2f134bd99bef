/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-activity.h"
#include "simulation/sg-route.h"

/* The feed that a move without one is given, in mm/min. */
#define SG_FALLBACK_FEED 500.0

/* How fast one leg may be travelled, in mm/s and mm/s². */
typedef struct
{
  double entry_speed;
  double speed_limit;
  float acceleration;
  float deceleration;
  float programmed_speed; /* NAN for a rapid; 0 when the program gives no feed */
  SgFeedLimit limit;
} SgPace;

/* Plans the speeds as a control's look-ahead does. Returns a new array with an element for each
 * leg, and one more for the stop at the end. @overrides is as for sg_motion_new (). */
SgPace *sg_look_ahead (const SgRoute *route, const SgMachine *machine, const float *overrides);

/* Whether the axes come to rest between two legs. */
gboolean sg_look_ahead_stops_between (const SgLeg *previous, const SgLeg *leg);
