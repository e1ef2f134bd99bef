/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-generator.h"

/* How a rotating tool fits a milled feature, in the feature's frame. */

/* How far inside the feature's top outline the tool's axis must stay when its tip is at @z.
 * INFINITY below the floor. */
double sg_wall_get_standoff (const SgFeature *feature, const SgTool *tool, double z);
/* The lowest height, down to @lowest, at which the standoff is at most @room. */
double
sg_wall_find_bottom (const SgFeature *feature, const SgTool *tool, double room, double lowest);
/* From the tip to where the tool has its full diameter. */
double sg_wall_get_tip_length (const SgTool *tool);

typedef struct
{
  double stock_top;
  double stock_bottom;
  double retract;  /* safe for moves across the feature */
  double security; /* where a step starts and ends */
} SgHeights;

/* Makes @feature's frame the generator's. Fails if the step has already cut along another axis. */
gboolean sg_wall_begin (SgGenerator *generator,
                        const SgFeature *feature,
                        SgHeights *heights,
                        GError **error);
/* Takes the tool clear of the stock to the retract height above @point. */
void sg_wall_travel_to (SgGenerator *generator, const SgHeights *heights, SgVector point);
