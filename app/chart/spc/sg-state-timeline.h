/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"
#include "history/sg-history-timeline.h"

/* One device's states as a strip over a clock axis. */
typedef struct
{
  const GArray *spans; /* SgStateSpan */
  gint64 from;
  gint64 to;
  gboolean has_axis; /* strips that are stacked share the last one's, and its key */
} SgStateTimeline;

double sg_state_timeline_get_height (const SgStateTimeline *self, const SgChartStyle *style);

/* The span at @x, or NULL. */
const SgStateSpan *sg_state_timeline_pick (const SgStateTimeline *self, double width, double x);

/* An SgPaintFunc. */
void sg_state_timeline_paint (cairo_t *cr,
                              const SgChartStyle *style,
                              double width,
                              double height,
                              gpointer timeline);
