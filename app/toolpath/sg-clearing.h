/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-generator.h"

/* Patterns that take a tool's axis over a region. Each appends polylines to @passes, in the order
 * of cutting. Closed ones have the uncut side on their right. */

/* Rings at most @stepover apart, from the inside out, that leave nothing between them for a tool of
 * @radius. They stop where the tool has reached @width in from the region's edge. */
void sg_clearing_add_rings (const SgRegion *region,
                            double stepover,
                            double radius,
                            double width,
                            GPtrArray *passes);

/* Parallel lanes along the unit vector @direction; every other one backwards if
 * @is_bidirectional. */
gboolean sg_clearing_add_lanes (const SgRegion *region,
                                SgVector direction,
                                double stepover,
                                gboolean is_bidirectional,
                                GPtrArray *passes,
                                GError **error);
