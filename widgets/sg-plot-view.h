/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "chart/sg-plot.h"

/* Shows an SgPlot. Drag pans; wheel, pinch, + and - zoom; a tap or the arrow keys place a cursor,
 * and the next tap reads differences from it. A button, or Escape, goes back to the whole plot or
 * to live.
 *
 *   void time-selected (SgPlotView *, double time)   by the user only
 *   void view-changed (SgPlotView *)                 it is about to repaint */
#define SG_TYPE_PLOT_VIEW (sg_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (SgPlotView, sg_plot_view, SG, PLOT_VIEW, AdwBin)

/* plot may be NULL. What the user has zoomed to, and the cursors, carry over to the new plot. */
void sg_plot_view_set_plot (SgPlotView *self, SgPlot *plot);
SgPlot *sg_plot_view_get_plot (SgPlotView *self);

/* Repaints, after the plot or its traces have changed. */
void sg_plot_view_refresh (SgPlotView *self);

/* Follows the last so many seconds instead of showing everything; 0 turns that off. */
void sg_plot_view_set_live_span (SgPlotView *self, double seconds);

/* Leaves one cursor at time, and pans to it if need be. */
void sg_plot_view_select_time (SgPlotView *self, double time);

void sg_plot_view_get_range (SgPlotView *self, double *from, double *to);
void sg_plot_view_reset (SgPlotView *self);
