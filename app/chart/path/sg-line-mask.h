/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"

/* Smooth lines drawn straight into a mask. Cairo's stroker takes seconds over a path that crosses
 * itself many thousands of times, where this takes the pixels that it touches. */
typedef struct _SgLineMask SgLineMask;

/* All in pixels. A @dash of 0 is solid. */
SgLineMask *sg_line_mask_new (int width, int height, double line_width, double dash);
void sg_line_mask_free (SgLineMask *self);

void sg_line_mask_draw (SgLineMask *self, double x1, double y1, double x2, double y2);

/* Paints @cr's source through the lines, with @density pixels for each unit from (@x, @y). */
void sg_line_mask_paint (SgLineMask *self, cairo_t *cr, double x, double y, double density);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgLineMask, sg_line_mask_free)
