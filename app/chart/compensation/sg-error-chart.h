/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/sg-chart-frame.h"
#include "compensation/sg-axis-errors.h"

/* What the charts of axis errors share: a legend above a frame, and lengths in the user's unit. */
typedef struct
{
  cairo_t *cr;
  const SgChartStyle *style;
  SgChartFrame frame;
  SgConversion unit;
  int first; /* the axes of the plane that is drawn */
  int second;
  double magnification;
} SgErrorChart;

typedef struct
{
  const char *label;
  SgColor color;
  gboolean is_dashed;
} SgErrorStroke;

/* Paints the legend and leaves the frame's axes to be fitted. */
SgErrorChart sg_error_chart_begin (cairo_t *cr,
                                   const SgChartStyle *style,
                                   double width,
                                   double height,
                                   SgAxes axes,
                                   SgLengthUnit unit,
                                   const SgErrorStroke *strokes,
                                   guint n_strokes);

/* Fits and paints the frame around a box in mm, to one scale, and magnifies errors up to
 * @largest_error so that they can be seen. The magnification is stated on the chart. */
void
sg_error_chart_paint_plane (SgErrorChart *self, SgVector low, SgVector high, double largest_error);

/* Where @point is drawn when it is moved by its magnified @error. */
void sg_error_chart_place (const SgErrorChart *self,
                           SgVector point,
                           SgVector error,
                           double *x,
                           double *y);
/* The size of @vector within the plane. */
double sg_error_chart_measure (const SgErrorChart *self, SgVector vector);
/* Strokes the current path. */
void sg_error_chart_stroke (const SgErrorChart *self, const SgErrorStroke *stroke);
