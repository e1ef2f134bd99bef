/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-axis.h"
#include "chart/sg-paint.h"
#include "series/sg-series.h"

#define SG_NO_POINT (-1)

/* The control charts of an analysed series, one above the other. */
typedef struct
{
  const SgSeries *series;
  int selected; /* a point from 0, or SG_NO_POINT */
  double from;  /* the point numbers in view; equal for all of them */
  double to;
} SgControlPlot;

/* An SgPaintFunc. */
void sg_control_plot_paint (cairo_t *cr,
                            const SgChartStyle *style,
                            double width,
                            double height,
                            gpointer plot);

/* The axis of point numbers, which count from 1, as it is painted at this width. */
SgAxis
sg_control_plot_get_axis (const SgControlPlot *self, const SgChartStyle *style, double width);

/* The point at @x. Where points crowd, one that breaks a rule wins over its neighbours. */
int
sg_control_plot_pick (const SgControlPlot *self, const SgChartStyle *style, double width, double x);
