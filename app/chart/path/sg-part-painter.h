/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/path/sg-camera.h"
#include "verification/sg-verification.h"

/* The width of the colour scale, in text sizes. */
#define SG_PART_SCALE_WIDTH 8.5

/* The part as it was cut, shaded, and coloured where it is past the tolerance. */
void sg_part_paint (const SgVerification *verification,
                    cairo_t *cr,
                    const SgChartStyle *style,
                    const SgProjection *projection);

void sg_part_paint_scale (const SgVerification *verification,
                          cairo_t *cr,
                          const SgChartStyle *style,
                          SgRect bounds,
                          SgLengthUnit unit);
