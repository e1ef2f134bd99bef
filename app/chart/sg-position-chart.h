/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"
#include "trace/sg-trace.h"

/* One axis against another over a stretch of time, to scale, with a dot at its end. */
typedef struct
{
  SgTrace *traces[2]; /* across, then up */
  const char *titles[2];
  double factor; /* to the unit in the titles */
  double from;
  double to;
} SgPositionChart;

void sg_position_chart_paint (const SgPositionChart *self,
                              cairo_t *cr,
                              const SgChartStyle *style,
                              double width,
                              double height);
