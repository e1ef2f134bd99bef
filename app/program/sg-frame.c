/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-frame.h"

#define NEGLIGIBLE 1e-9

static gboolean
is_direction (SgVector vector)
{
  double length = sg_vector_length (vector);

  return isfinite (length) && length > NEGLIGIBLE;
}

SgFrame
sg_frame_from_axes (SgVector origin, SgVector z, SgVector x)
{
  z = is_direction (z) ? sg_vector_normalize (z) : SG_VECTOR_Z;
  x = sg_vector_reject (x, z);
  if (!is_direction (x))
    x = sg_vector_reject (SG_VECTOR_X, z);
  if (!is_direction (x))
    x = sg_vector_reject (SG_VECTOR_Y, z);
  x = sg_vector_normalize (x);

  return (SgFrame){ origin, x, sg_vector_cross (z, x), z };
}

SgFrame
sg_frame_compose (const SgFrame *self, const SgFrame *child)
{
  return (SgFrame){
    sg_frame_map_point (self, child->origin),
    sg_frame_map_direction (self, child->x),
    sg_frame_map_direction (self, child->y),
    sg_frame_map_direction (self, child->z),
  };
}

SgFrame
sg_frame_invert (const SgFrame *self)
{
  SgFrame inverse = {
    .x = { self->x.x, self->y.x, self->z.x },
    .y = { self->x.y, self->y.y, self->z.y },
    .z = { self->x.z, self->y.z, self->z.z },
  };

  inverse.origin = sg_frame_map_direction (&inverse, sg_vector_scale (self->origin, -1));
  return inverse;
}

gboolean
sg_frame_equal (const SgFrame *a, const SgFrame *b)
{
  return sg_vector_distance (a->origin, b->origin) < NEGLIGIBLE
         && sg_vector_distance (a->x, b->x) < NEGLIGIBLE
         && sg_vector_distance (a->z, b->z) < NEGLIGIBLE;
}

SgVector
sg_frame_map_direction (const SgFrame *self, SgVector direction)
{
  SgVector mapped = sg_vector_scale (self->x, direction.x);

  return sg_vector_advance (sg_vector_advance (mapped, self->y, direction.y), self->z, direction.z);
}

SgVector
sg_frame_map_point (const SgFrame *self, SgVector point)
{
  return sg_vector_add (self->origin, sg_frame_map_direction (self, point));
}

void
sg_frame_map_move (const SgFrame *self, SgMove *move)
{
  move->start = sg_frame_map_point (self, move->start);
  move->end = sg_frame_map_point (self, move->end);
  move->center = sg_frame_map_point (self, move->center);
  move->axis = sg_frame_map_direction (self, move->axis);
  move->tool_axis = sg_frame_map_direction (self, move->tool_axis);
}
