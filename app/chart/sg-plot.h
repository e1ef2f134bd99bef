/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-chart-frame.h"
#include "trace/sg-trace.h"

#define SG_N_CURSORS 2

typedef enum
{
  SG_CURVE_LINE,  /* straight between samples */
  SG_CURVE_STEPS, /* each value holds until the next, as agents report; right for states */
} SgCurveShape;

/* Zeroes are the defaults. */
typedef struct
{
  SgTrace *trace;
  const char *name;
  guint color; /* an index into the style's series */
  SgCurveShape shape;
  gboolean faint;     /* a backdrop to the others; left out of the legend if it has no name */
  double factor;      /* for the display unit; 0 is 1 */
  double time_offset; /* added to the trace's times */
} SgCurve;

/* Panels of curves, stacked over one time axis. */
typedef struct _SgPlot SgPlot;

/* time_kind is SG_AXIS_CLOCK, SG_AXIS_NUMBERS for elapsed seconds, or SG_AXIS_COUNTS for rows. */
SgPlot *sg_plot_new (SgAxisKind time_kind);
SgPlot *sg_plot_ref (SgPlot *self);
void sg_plot_unref (SgPlot *self);

/* unit may be NULL. decimals is for the legend; -1 suits them to the values. */
void sg_plot_add_panel (SgPlot *self, const char *title, const char *unit, int decimals);

/* To the last panel. The plot keeps the trace and copies the name. */
void sg_plot_add_curve (SgPlot *self, const SgCurve *curve);

guint sg_plot_get_n_panels (SgPlot *self);

/* The time that the curves cover. FALSE while they are empty. */
gboolean sg_plot_get_extent (SgPlot *self, double *from, double *to);

/* The time shown: the extent until one is set, and again after setting NAN. */
void sg_plot_set_range (SgPlot *self, double from, double to);
void sg_plot_get_range (SgPlot *self, double *from, double *to);

/* Stepped curves hold their last value up to this time, which extends the extent. */
void sg_plot_set_now (SgPlot *self, double time);

/* The legend reads values at cursor 0, and differences from cursor 1. NAN removes one. */
void sg_plot_set_cursor (SgPlot *self, guint cursor, double time);
double sg_plot_get_cursor (SgPlot *self, guint cursor);

/* Tints a stretch of time, such as the selected step. NAN removes it. */
void sg_plot_set_highlight (SgPlot *self, double from, double to);

/* The time axis as it is painted at this width. */
SgAxis sg_plot_get_time_axis (SgPlot *self, const SgChartStyle *style, double width);

/* An SgPaintFunc. */
void
sg_plot_paint (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer plot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPlot, sg_plot_unref)
