/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"
#include "series/sg-series.h"

/* Both are SgPaintFuncs of an analysed SgSeries. */

/* With the tolerance limits, and the normal curves of both sigmas. */
void sg_histogram_paint (cairo_t *cr,
                         const SgChartStyle *style,
                         double width,
                         double height,
                         gpointer series);

/* The latest values over their tolerance band, without axes. */
void sg_sparkline_paint (cairo_t *cr,
                         const SgChartStyle *style,
                         double width,
                         double height,
                         gpointer series);
