/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"

/* Labelled horizontal bars, each with a failed part: the Pareto chart, and shifts side by side. */
typedef struct _SgBarList SgBarList;

/* From SgSeriesCount with the most failures first. Past @most_bars, the rest share the last. */
SgBarList *sg_bar_list_new_pareto (const GPtrArray *failures, guint most_bars);

/* From the last @most_bars of some SgShiftYield. */
SgBarList *sg_bar_list_new_shifts (const GPtrArray *shifts, guint most_bars);
void sg_bar_list_free (SgBarList *self);

double sg_bar_list_get_height (const SgBarList *self, const SgChartStyle *style);

/* The index of what the bar at @y was made from, or -1. */
int sg_bar_list_pick (const SgBarList *self, const SgChartStyle *style, double y);

/* The bars as text, for screen readers. */
char *sg_bar_list_describe (const SgBarList *self);

/* An SgPaintFunc. */
void sg_bar_list_paint (cairo_t *cr,
                        const SgChartStyle *style,
                        double width,
                        double height,
                        gpointer list);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgBarList, sg_bar_list_free)
