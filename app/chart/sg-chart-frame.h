/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-axis.h"
#include "chart/sg-paint.h"

/* The plotting area of a chart, with its two axes. */
typedef struct
{
  SgRect area;
  SgAxis x;
  SgAxis y;
} SgChartFrame;

/* Places the area within bounds and leaves room for ticks and titles. The margins follow the text
 * size alone, so that nothing jumps when a label changes. Fit the axes afterwards. */
void sg_chart_frame_init (SgChartFrame *self, const SgChartStyle *style, SgRect bounds);

/* For a layout of the caller's own. */
void sg_chart_frame_set_area (SgChartFrame *self, SgRect area);

/* Widens one axis so that a unit is as long on both. */
void sg_chart_frame_equalize (SgChartFrame *self);

/* Grid, tick labels and titles, which may be NULL. */
void sg_chart_frame_paint (const SgChartFrame *self,
                           cairo_t *cr,
                           const SgChartStyle *style,
                           const char *x_title,
                           const char *y_title);

/* Its parts, for charts that share an axis. */
void sg_chart_frame_paint_x (const SgChartFrame *self,
                             cairo_t *cr,
                             const SgChartStyle *style,
                             gboolean labelled,
                             const char *title);
void sg_chart_frame_paint_y (const SgChartFrame *self,
                             cairo_t *cr,
                             const SgChartStyle *style,
                             const char *title);

void sg_chart_frame_clip (const SgChartFrame *self, cairo_t *cr);

/* In text sizes. */
#define SG_CHART_LEFT_MARGIN   6.5
#define SG_CHART_RIGHT_MARGIN  1.2
#define SG_CHART_TOP_MARGIN    0.8
#define SG_CHART_BOTTOM_MARGIN 3.4
