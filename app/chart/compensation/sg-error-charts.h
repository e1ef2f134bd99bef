/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/sg-paint.h"
#include "compensation/sg-circle.h"
#include "compensation/sg-position-fit.h"
#include "program/sg-plan.h"

/* What the painters below draw from. Each leaves its chart empty without the parts that it
 * needs. */
typedef struct
{
  const SgAxisErrors *errors;
  const SgPositionFit *fit;
  const SgCircleTest *circle;
  GArray *outline; /* from sg_error_charts_outline_plan () */
  SgLengthUnit unit;
} SgErrorCharts;

/* The cutting moves as SgVector, thinned to what a chart can show. A NAN point lifts the pen. */
GArray *sg_error_charts_outline_plan (const SgPlan *plan);

/* These are SgPaintFunc, and take an SgErrorCharts. */

/* Each feature's error, and what the fit leaves of it. */
void sg_error_charts_paint_features (cairo_t *cr,
                                     const SgChartStyle *style,
                                     double width,
                                     double height,
                                     gpointer charts);
/* The nominal, uncompensated and compensated paths of the program. */
void sg_error_charts_paint_program (cairo_t *cr,
                                    const SgChartStyle *style,
                                    double width,
                                    double height,
                                    gpointer charts);
/* The same for the circle: Figure 11 of Jaimes, Álvares and Peña (2024). */
void sg_error_charts_paint_circle (cairo_t *cr,
                                   const SgChartStyle *style,
                                   double width,
                                   double height,
                                   gpointer charts);
/* Each axis around the circle: their Figure 12, less the nominal, which would hide a real machine's
 * errors. */
void sg_error_charts_paint_circle_axes (cairo_t *cr,
                                        const SgChartStyle *style,
                                        double width,
                                        double height,
                                        gpointer charts);
