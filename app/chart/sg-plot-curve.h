/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-plot.h"

/* One curve within a frame whose axes are set, at a cost that follows the frame's width. A stepped
 * curve holds its last value until now, which may be NAN. The curve's factor must not be 0. */
void sg_curve_paint (const SgCurve *self,
                     cairo_t *cr,
                     const SgChartStyle *style,
                     const SgChartFrame *frame,
                     double now);

SgColor sg_curve_get_color (const SgCurve *self, const SgChartStyle *style);
