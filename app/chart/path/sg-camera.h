/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-vector.h"
#include "chart/sg-paint.h"

typedef enum
{
  SG_VIEW_3D,
  SG_VIEW_XY,
  SG_VIEW_XZ,
  SG_VIEW_YZ,
  SG_VIEW_ZX, /* as a lathe is drawn */
} SgViewPlane;

/* How the user looks at a scene, whatever its size. */
typedef struct
{
  SgViewPlane plane;
  SgVector right;
  SgVector up;
  SgVector vertical; /* the scene turns about this */
  double zoom;       /* 1 fits the scene */
  SgVector pan;      /* from the scene's middle to the view's */
} SgCamera;

/* A parallel projection of one scene into one area. */
typedef struct
{
  SgRect area;
  SgVector center;
  SgVector right;
  SgVector up;
  SgVector toward; /* the viewer */
  double scale;    /* units for each mm */
} SgProjection;

void sg_camera_init (SgCamera *self, SgViewPlane plane, gboolean is_lathe);

/* Turns the scene as a drag to the right and down would, by radians. */
void sg_camera_turn (SgCamera *self, double sideways, double down);
/* These take units of the camera's present @projection. Zooming keeps what is at (@x, @y) in
 * place. */
void sg_camera_pan (SgCamera *self, const SgProjection *projection, double x, double y);
void
sg_camera_zoom (SgCamera *self, const SgProjection *projection, double factor, double x, double y);

/* For the scene in the box from @low to @high. */
SgProjection sg_camera_project (const SgCamera *self, SgVector low, SgVector high, SgRect area);

/* The place of @point in the area, with its nearness to the viewer as Z. */
static inline SgVector
sg_projection_apply (const SgProjection *self, SgVector point)
{
  SgVector offset = sg_vector_scale (sg_vector_subtract (point, self->center), self->scale);

  return sg_vector (self->area.x + self->area.width / 2 + sg_vector_dot (offset, self->right),
                    self->area.y + self->area.height / 2 - sg_vector_dot (offset, self->up),
                    sg_vector_dot (offset, self->toward));
}

/* The same view in the pixels of an image that covers the area, for the resolution of @cr's target.
 * Returns the pixels for each unit. */
double sg_projection_to_pixels (const SgProjection *self, cairo_t *cr, SgProjection *pixels);
