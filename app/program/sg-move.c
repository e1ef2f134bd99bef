/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-move.h"

#include "base/sg-units.h"

#define SAME_POINT_MM 1e-7
#define MAX_CHORDS    100000

double
sg_technology_get_rpm (const SgTechnology *self, double radius)
{
  double rpm;

  if (self->spindle_direction == SG_SPINDLE_STOPPED || self->spindle_speed <= 0)
    return 0;
  if (self->spindle_mode == SG_SPINDLE_FIXED_SPEED)
    return self->spindle_speed;

  rpm = fabs (radius) > 0 ? SG_MM_PER_METRE * self->spindle_speed / (2 * G_PI * fabs (radius))
                          : INFINITY;
  return self->spindle_limit > 0 ? MIN (rpm, self->spindle_limit) : rpm;
}

double
sg_technology_get_feed_rate (const SgTechnology *self, double rpm)
{
  return self->feed_mode == SG_FEED_PER_REVOLUTION ? self->feed * rpm : self->feed;
}

gboolean
sg_technology_equal (const SgTechnology *a, const SgTechnology *b)
{
  return a->feed == b->feed && a->spindle_speed == b->spindle_speed
         && a->spindle_limit == b->spindle_limit && a->feed_mode == b->feed_mode
         && a->spindle_mode == b->spindle_mode && a->spindle_direction == b->spindle_direction
         && a->cutter_side == b->cutter_side && a->coolant == b->coolant
         && a->exact_stop == b->exact_stop && a->is_synchronized == b->is_synchronized;
}

void
sg_bounds_extend (SgVector point, SgVector *low, SgVector *high)
{
  *low = sg_vector (MIN (low->x, point.x), MIN (low->y, point.y), MIN (low->z, point.z));
  *high = sg_vector (MAX (high->x, point.x), MAX (high->y, point.y), MAX (high->z, point.z));
}

double
sg_line_locate (SgVector point, SgVector from, SgVector to)
{
  SgVector along = sg_vector_subtract (to, from);
  double square = sg_vector_dot (along, along);
  double fraction =
      square > 0 ? sg_vector_dot (sg_vector_subtract (point, from), along) / square : 0;

  return CLAMP (fraction, 0, 1);
}

static SgVector
radial_part (SgVector point, SgVector center, SgVector axis)
{
  return sg_vector_reject (sg_vector_subtract (point, center), axis);
}

double
sg_arc_get_sweep (SgVector start, SgVector end, SgVector center, SgVector axis)
{
  SgVector from = radial_part (start, center, axis);
  SgVector to = radial_part (end, center, axis);
  double angle;

  if (sg_vector_distance (from, to) < SAME_POINT_MM)
    return 2 * G_PI;

  angle = atan2 (sg_vector_dot (sg_vector_cross (from, to), axis), sg_vector_dot (from, to));
  return angle > 0 ? angle : angle + 2 * G_PI;
}

SgMove
sg_move_join_through (SgVector start, SgVector via, SgVector end)
{
  SgVector a = sg_vector_subtract (via, start);
  SgVector b = sg_vector_subtract (end, start);
  SgVector normal = sg_vector_cross (a, b);
  SgMove move = { .start = start, .end = end };
  SgVector weighted;

  if (sg_vector_length (normal) < SAME_POINT_MM * SAME_POINT_MM)
    return move;

  weighted = sg_vector_subtract (sg_vector_scale (b, sg_vector_dot (a, a)),
                                 sg_vector_scale (a, sg_vector_dot (b, b)));
  move.kind = SG_MOVE_ARC;
  move.center = sg_vector_advance (start, sg_vector_cross (weighted, normal),
                                   0.5 / sg_vector_dot (normal, normal));
  move.axis = sg_vector_normalize (normal);
  move.sweep = sg_arc_get_sweep (start, end, move.center, move.axis);
  return move;
}

static double
radius_at (const SgMove *self, SgVector point)
{
  return sg_vector_length (radial_part (point, self->center, self->axis));
}

static double
rise (const SgMove *self)
{
  return sg_vector_dot (sg_vector_subtract (self->end, self->start), self->axis);
}

double
sg_move_get_radius (const SgMove *self)
{
  return (radius_at (self, self->start) + radius_at (self, self->end)) / 2;
}

double
sg_move_get_length (const SgMove *self)
{
  if (self->kind == SG_MOVE_ARC)
    return hypot (sg_move_get_radius (self) * self->sweep, rise (self));

  return sg_vector_distance (self->start, self->end);
}

/* The unit vector from the axis to the tool. */
static SgVector
outward_at (const SgMove *self, double fraction)
{
  SgVector first = sg_vector_normalize (radial_part (self->start, self->center, self->axis));
  double angle = self->sweep * fraction;

  return sg_vector_advance (sg_vector_scale (first, cos (angle)),
                            sg_vector_cross (self->axis, first), sin (angle));
}

SgVector
sg_move_get_point (const SgMove *self, double fraction)
{
  double radius, height;

  if (fraction <= 0)
    return self->start;
  if (fraction >= 1)
    return self->end;
  if (self->kind != SG_MOVE_ARC)
    return sg_vector_interpolate (self->start, self->end, fraction);

  radius = (1 - fraction) * radius_at (self, self->start) + fraction * radius_at (self, self->end);
  height = sg_vector_dot (sg_vector_subtract (self->start, self->center), self->axis)
           + fraction * rise (self);
  return sg_vector_advance (sg_vector_advance (self->center, self->axis, height),
                            outward_at (self, fraction), radius);
}

SgVector
sg_move_get_direction (const SgMove *self, double fraction)
{
  SgVector around;

  if (self->kind != SG_MOVE_ARC)
    return sg_vector_normalize (sg_vector_subtract (self->end, self->start));

  around = sg_vector_scale (sg_vector_cross (self->axis, outward_at (self, fraction)),
                            sg_move_get_radius (self) * self->sweep);
  return sg_vector_normalize (sg_vector_advance (around, self->axis, rise (self)));
}

guint
sg_move_count_chords (const SgMove *self, double tolerance)
{
  double radius, chord_angle, count;

  g_return_val_if_fail (tolerance > 0, 1);

  if (self->kind != SG_MOVE_ARC)
    return 1;

  radius = sg_move_get_radius (self);
  chord_angle = radius > tolerance ? MIN (2 * acos (1 - tolerance / radius), G_PI_2) : G_PI_2;
  count = ceil (self->sweep / chord_angle);
  return count > 1 ? (guint) MIN (count, MAX_CHORDS) : 1;
}

void
sg_move_flatten (const SgMove *self, double tolerance, GArray *points)
{
  guint n_chords = sg_move_count_chords (self, tolerance);

  for (guint i = 1; i <= n_chords; i++)
    {
      SgVector point = sg_move_get_point (self, (double) i / n_chords);

      g_array_append_val (points, point);
    }
}
