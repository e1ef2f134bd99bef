/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <cairo.h>

#include "chart/sg-chart-style.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

typedef struct
{
  double x;
  double y;
  double width;
  double height;
} SgRect;

/* Paints something into width by height units from the origin. */
typedef void (*SgPaintFunc) (cairo_t *cr,
                             const SgChartStyle *style,
                             double width,
                             double height,
                             gpointer user_data);

/* Without flags, text starts at its point and is centred on it vertically. */
typedef enum
{
  SG_TEXT_PLAIN = 0,
  SG_TEXT_CENTERED = 1 << 0,
  SG_TEXT_ENDING = 1 << 1,
  SG_TEXT_ABOVE = 1 << 2,
  SG_TEXT_BELOW = 1 << 3,
  SG_TEXT_BOLD = 1 << 4,
  SG_TEXT_UPWARDS = 1 << 5, /* turned; the other flags turn with it */
} SgTextFlags;

void sg_paint_set_color (cairo_t *cr, SgColor color);
void sg_paint_set_translucent (cairo_t *cr, SgColor color, double alpha);

/* One line of plain text in tabular figures, in the current colour. It is cut short with an
 * ellipsis past max_width, unless that is 0. Returns its width. */
double sg_paint_text (cairo_t *cr,
                      const SgChartStyle *style,
                      const char *text,
                      double x,
                      double y,
                      SgTextFlags flags,
                      double max_width);
double
sg_paint_measure_text (cairo_t *cr, const SgChartStyle *style, const char *text, SgTextFlags flags);

/* A sharp horizontal or vertical line, one unit wide, in the current colour. */
void sg_paint_rule (cairo_t *cr, double x1, double y1, double x2, double y2);

/* A data point in its verdict's colour and shape: ring, dot, triangle or cross. */
void sg_paint_verdict_marker (cairo_t *cr,
                              const SgChartStyle *style,
                              SgVerdict verdict,
                              double x,
                              double y,
                              double radius);
