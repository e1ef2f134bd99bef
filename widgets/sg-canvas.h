/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "chart/sg-paint.h"

/* A surface for the painters in app/chart, in the desktop's colours and text size. It has no ground
 * of its own: put it on a .card or a .view. Give it an accessible label.
 *
 *   void pressed (SgCanvas *, double x, double y)   a tap or click that was not a drag */
#define SG_TYPE_CANVAS (sg_canvas_get_type ())
G_DECLARE_FINAL_TYPE (SgCanvas, sg_canvas, SG, CANVAS, GtkDrawingArea)

void sg_canvas_set_painter (SgCanvas *self, SgPaintFunc paint, gpointer user_data);

/* The style that it paints with, for hit tests. */
SgChartStyle sg_canvas_get_style (SgCanvas *self);
