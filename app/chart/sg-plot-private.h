/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-plot.h"

typedef struct
{
  char *title;
  char *unit;
  int decimals;
  GArray *curves; /* SgCurve, which own their trace and name */
} SgPlotPanel;

struct _SgPlot
{
  SgAxisKind time_kind;
  GArray *panels;
  double from;
  double to;
  double now;
  double cursors[SG_N_CURSORS];
  double highlight_from;
  double highlight_to;
};

/* Title, names and readings on the line above the frame. */
void sg_plot_paint_legend (SgPlot *self,
                           const SgPlotPanel *panel,
                           cairo_t *cr,
                           const SgChartStyle *style,
                           const SgChartFrame *frame);
