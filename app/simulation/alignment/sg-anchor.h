/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-motion.h"

typedef enum
{
  SG_ANCHOR_START,
  SG_ANCHOR_LINE,  /* a line began, at most "high" seconds earlier */
  SG_ANCHOR_PLACE, /* the tool is between "low" and "high" mm along the route */
  SG_ANCHOR_TIME,  /* the program time is between "low" and "high" */
  SG_ANCHOR_END,
} SgAnchorKind;

/* What one instant of a measured run says about the progress of the program. All kinds but
 * SG_ANCHOR_TIME hold for any timing of the route, so that a fit can try others. */
typedef struct
{
  double time_s; /* run time */
  double low;
  double high;
  SgAnchorKind kind;
  guint line;
  guint first_leg; /* of the line */
  guint last_leg;
} SgAnchor;

/* The program times between which the anchor's instant lies. */
void sg_anchor_get_bounds (const SgAnchor *self,
                           const SgRoute *route,
                           const SgMotion *motion,
                           double *low_s,
                           double *high_s);

/* About how far along the route the tool is, for a line or a place. */
double sg_anchor_get_distance (const SgAnchor *self, const SgRoute *route);
