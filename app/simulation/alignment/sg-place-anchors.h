/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-placement.h"

/* An SgSighting for each logged position at which the tool had moved, thinned out in a long log.
 * @line_anchors, which may be NULL, narrow down their legs. */
GArray *sg_sightings_list (const SgRoute *route, const SgRun *run, GArray *line_anchors);

/* An SgAnchor for each sighting that lies on the route, or NULL when most do not. Standstills in
 * the middle of a cut are added to @holds. */
GArray *sg_place_anchors_find (const SgRoute *route,
                               const SgMotion *motion,
                               GArray *sightings,
                               const SgPlacement *placement,
                               SgHolds *holds);
