/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/sg-paint.h"

/* Successive results of one characteristic against the latest one's limits. */
typedef struct
{
  const GPtrArray *results; /* SgResult, oldest first */
  const SgResult *selected; /* ringed; nullable */
  SgLengthUnit unit;
  double warning_fraction;
} SgRunChart;

/* An SgPaintFunc. */
void sg_run_chart_paint (cairo_t *cr,
                         const SgChartStyle *style,
                         double width,
                         double height,
                         gpointer chart);
