/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "chart/spc/sg-control-plot.h"

/* The control charts of a series. A tap or the arrow keys select a point. Pinch,
 * Ctrl and the wheel, or + and - zoom; a drag then pans, and Escape shows all.
 *
 *   void point-selected (SgControlChartView *) */
#define SG_TYPE_CONTROL_CHART_VIEW (sg_control_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (SgControlChartView, sg_control_chart_view, SG, CONTROL_CHART_VIEW, AdwBin)

/* @series is analysed, or NULL, and must last until the next call. The zoom stays. */
void sg_control_chart_view_set_series (SgControlChartView *self, const SgSeries *series);
void sg_control_chart_view_show_all (SgControlChartView *self);

/* A point counts from 0, or is SG_NO_POINT. */
void sg_control_chart_view_select (SgControlChartView *self, int point);
int sg_control_chart_view_get_selected (SgControlChartView *self);
