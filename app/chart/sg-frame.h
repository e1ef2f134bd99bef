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
} SgFrame;

/* Places the area within bounds and leaves room for ticks and titles. The margins follow the text
 * size alone, so that nothing jumps when a label changes. Fit the axes afterwards. */
void sg_frame_init (SgFrame *self, const SgChartStyle *style, SgRect bounds);

/* For a layout of the caller's own. */
void sg_frame_set_area (SgFrame *self, SgRect area);

/* Widens one axis so that a unit is as long on both. */
void sg_frame_equalize (SgFrame *self);

/* Grid, tick labels and titles, which may be NULL. */
void sg_frame_paint (const SgFrame *self,
                     cairo_t *cr,
                     const SgChartStyle *style,
                     const char *x_title,
                     const char *y_title);

/* Its parts, for charts that share an axis. */
void sg_frame_paint_x (const SgFrame *self,
                       cairo_t *cr,
                       const SgChartStyle *style,
                       gboolean labelled,
                       const char *title);
void
sg_frame_paint_y (const SgFrame *self, cairo_t *cr, const SgChartStyle *style, const char *title);

void sg_frame_clip (const SgFrame *self, cairo_t *cr);

/* In text sizes. */
#define SG_FRAME_LEFT_MARGIN   6.5
#define SG_FRAME_RIGHT_MARGIN  1.2
#define SG_FRAME_TOP_MARGIN    0.8
#define SG_FRAME_BOTTOM_MARGIN 3.4
