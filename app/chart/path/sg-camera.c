/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-camera.h"

#include "program/sg-move.h"

#define FILL           0.9
#define LEAST_ZOOM     0.05
#define MOST_ZOOM      5000.0
#define SMALLEST_SCENE 1.0 /* mm */
#define PAPER_DENSITY  3.0

static SgVector
rotate (SgVector vector, SgVector axis, double angle)
{
  SgVector across = sg_vector_reject (vector, axis);

  return sg_vector_advance (sg_vector_advance (vector, across, cos (angle) - 1),
                            sg_vector_cross (axis, across), sin (angle));
}

void
sg_camera_init (SgCamera *self, SgViewPlane plane, gboolean is_lathe)
{
  SgViewPlane front = is_lathe ? SG_VIEW_ZX : SG_VIEW_XZ;
  SgViewPlane basis = plane == SG_VIEW_3D ? front : plane;

  *self = (SgCamera){
    .plane = plane,
    .right = basis == SG_VIEW_ZX   ? SG_VECTOR_Z
             : basis == SG_VIEW_YZ ? SG_VECTOR_Y
                                   : SG_VECTOR_X,
    .up = basis == SG_VIEW_ZX   ? SG_VECTOR_X
          : basis == SG_VIEW_XY ? SG_VECTOR_Y
                                : SG_VECTOR_Z,
    .vertical = is_lathe ? SG_VECTOR_X : SG_VECTOR_Z,
    .zoom = 1,
  };

  if (plane == SG_VIEW_3D)
    sg_camera_turn (self, -G_PI / 7, is_lathe ? G_PI / 9 : G_PI / 5);
}

void
sg_camera_turn (SgCamera *self, double sideways, double down)
{
  self->plane = SG_VIEW_3D;
  self->right = rotate (self->right, self->vertical, -sideways);
  self->up = rotate (rotate (self->up, self->vertical, -sideways), self->right, -down);
}

void
sg_camera_pan (SgCamera *self, const SgProjection *projection, double x, double y)
{
  self->pan = sg_vector_advance (self->pan, self->right, -x / projection->scale);
  self->pan = sg_vector_advance (self->pan, self->up, y / projection->scale);
}

void
sg_camera_zoom (SgCamera *self, const SgProjection *projection, double factor, double x, double y)
{
  SgVector middle = sg_projection_apply (projection, projection->center);
  double zoom = CLAMP (self->zoom * factor, LEAST_ZOOM, MOST_ZOOM);
  double share = 1 - self->zoom / zoom;

  sg_camera_pan (self, projection, share * (middle.x - x), share * (middle.y - y));
  self->zoom = zoom;
}

static double
get_extent (SgVector size, SgVector direction)
{
  return MAX (fabs (size.x * direction.x) + fabs (size.y * direction.y)
                  + fabs (size.z * direction.z),
              SMALLEST_SCENE);
}

SgProjection
sg_camera_project (const SgCamera *self, SgVector low, SgVector high, SgRect area)
{
  SgVector size = sg_vector_subtract (high, low);
  SgCamera fitted = *self;

  /* The scale must not change while the scene turns. */
  if (self->plane == SG_VIEW_3D)
    sg_camera_init (&fitted, SG_VIEW_3D, self->vertical.x > 0);

  area.width = MAX (area.width, 1);
  area.height = MAX (area.height, 1);

  return (SgProjection){
    .area = area,
    .center = sg_vector_add (sg_vector_interpolate (low, high, 0.5), self->pan),
    .right = self->right,
    .up = self->up,
    .toward = sg_vector_cross (self->right, self->up),
    .scale = FILL * self->zoom
             * MIN (area.width / get_extent (size, fitted.right),
                    area.height / get_extent (size, fitted.up)),
  };
}

double
sg_projection_to_pixels (const SgProjection *self, cairo_t *cr, SgProjection *pixels)
{
  cairo_surface_t *target = cairo_get_target (cr);
  cairo_surface_type_t type = cairo_surface_get_type (target);
  double density;
  double vertical_density;

  cairo_surface_get_device_scale (target, &density, &vertical_density);
  if (type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG)
    density = PAPER_DENSITY;

  *pixels = *self;
  pixels->area = (SgRect){ 0, 0, self->area.width * density, self->area.height * density };
  pixels->scale *= density;
  return density;
}
