/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"

/* A result's limits as a bar, its caution zones tinted, and a marker at its value. A value far
 * outside sits at the edge. Paints nothing without a value and a band. */
void sg_tolerance_band_paint (cairo_t *cr,
                              const SgChartStyle *style,
                              SgRect bounds,
                              const SgResult *result,
                              double warning_fraction);
