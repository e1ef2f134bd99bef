/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "cause/sg-cause.h"
#include "chart/sg-paint.h"

/* Each part's deviation against one factor, with the limits, and a ring round the part in
 * question. */
typedef struct
{
  const SgCause *cause;
  const SgFactor *factor; /* NULL paints nothing */
  SgLengthUnit length_unit;
} SgScatterPlot;

/* An SgPaintFunc for an SgScatterPlot. */
void sg_scatter_plot_paint (cairo_t *cr,
                            const SgChartStyle *style,
                            double width,
                            double height,
                            gpointer user_data);
