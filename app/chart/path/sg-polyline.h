/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/path/sg-camera.h"

#define SG_POLYLINE_NO_PEN G_MAXUINT8

/* A tool's path for drawing: points in order of time, in blocks that know their extent, so that
 * what is out of sight or smaller than a pixel costs next to nothing. Fill it on one thread; after
 * that it is read-only. */
typedef struct _SgPolyline SgPolyline;

/* Which segments to draw, and how. */
typedef struct
{
  guint pens; /* a bit for each */
  double from_s;
  double to_s;
  double width;
  double dash; /* 0 for a solid line */
} SgStroke;

SgPolyline *sg_polyline_new (void);
SgPolyline *sg_polyline_ref (SgPolyline *self);
void sg_polyline_unref (SgPolyline *self);

/* @pen, below 32, is that of the segment that ends at @point. SG_POLYLINE_NO_PEN leaves a gap. */
void sg_polyline_append (SgPolyline *self, SgVector point, double time_s, guint8 pen);

/* A bit for each pen in use. */
guint sg_polyline_get_pens (const SgPolyline *self);

/* Widens a box to hold the segments of @pens. */
void sg_polyline_extend_bounds (const SgPolyline *self, guint pens, SgVector *low, SgVector *high);

/* Draws with @cr's source. */
void sg_polyline_stroke (const SgPolyline *self,
                         cairo_t *cr,
                         const SgProjection *projection,
                         const SgStroke *stroke);

/* The time of the point drawn nearest to (@x, @y), if that is nearer than *@distance, which it then
 * becomes. Otherwise NAN. */
double sg_polyline_pick (const SgPolyline *self,
                         const SgProjection *projection,
                         double x,
                         double y,
                         double *distance);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPolyline, sg_polyline_unref)
