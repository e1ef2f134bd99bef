/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-sweep.h"

/* Searches stop within this many mm. */
#define PRECISION      1e-4
#define MAX_ITERATIONS 48
#define UPRIGHT        (1 - 1e-12)

void
sg_sweep_init (SgSweep *self, const SgCutter *cutter, SgVector start, SgVector end, SgVector axis)
{
  SgVector travel = sg_vector_subtract (end, start);
  double run = sqrt (travel.x * travel.x + travel.y * travel.y);
  gboolean is_plunge = run < 1e-9;

  *self = (SgSweep){
    .cutter = *cutter,
    .start = start,
    .end = end,
    .axis = sg_vector_dot (axis, axis) > 0 ? axis : SG_VECTOR_Z,
    .run = is_plunge ? 0 : run,
    .heading_x = is_plunge ? 1 : travel.x / run,
    .heading_y = is_plunge ? 0 : travel.y / run,
    .slope = is_plunge ? 0 : travel.z / run,
  };
}

gboolean
sg_sweep_is_upright (const SgSweep *self)
{
  return self->axis.z > UPRIGHT;
}

/* How the underside's height over a point changes as the cutter goes on,
 * when its axis is @past beyond the point and @across to the side. */
static double
get_floor_gradient (const SgSweep *self, double past, double across)
{
  const SgCutter *cutter = &self->cutter;
  double radius = sqrt (past * past + across * across);
  double beyond_flat = radius - (cutter->radius - cutter->corner_radius);
  double steepness = cutter->point_slope;

  if (steepness == 0 && beyond_flat > 0)
    {
      double rest = cutter->corner_radius * cutter->corner_radius - beyond_flat * beyond_flat;

      steepness = beyond_flat / sqrt (MAX (rest, 1e-18));
    }

  return self->slope + (radius > 0 ? steepness * past / radius : 0);
}

/* How far past the point, between @first and @last, the cutter's axis is when it cuts deepest
 * there. */
static double
find_deepest_pass (const SgSweep *self, double first, double last, double across, double half_chord)
{
  const SgCutter *cutter = &self->cutter;

  if (cutter->corner_radius == cutter->radius)
    return CLAMP (-self->slope * half_chord / sqrt (1 + self->slope * self->slope), first, last);

  if (cutter->corner_radius == 0 && cutter->point_slope == 0)
    return self->slope > 0 ? first : last;

  if (get_floor_gradient (self, first, across) >= 0)
    return first;
  if (get_floor_gradient (self, last, across) <= 0)
    return last;

  while (last - first > PRECISION)
    {
      double middle = (first + last) / 2;

      if (get_floor_gradient (self, middle, across) < 0)
        first = middle;
      else
        last = middle;
    }

  return (first + last) / 2;
}

double
sg_sweep_get_floor (const SgSweep *self, double x, double y, double ceiling)
{
  double along = (x - self->start.x) * self->heading_x + (y - self->start.y) * self->heading_y;
  double across = (y - self->start.y) * self->heading_x - (x - self->start.x) * self->heading_y;
  double past = CLAMP (along, 0, self->run) - along;
  double nearest_squared = past * past + across * across;
  double radius_squared = self->cutter.radius * self->cutter.radius;
  double half_chord;
  double bound;

  if (nearest_squared > radius_squared)
    return INFINITY;

  bound = MIN (self->start.z, self->end.z)
          + sg_cutter_get_height (&self->cutter, sqrt (nearest_squared));
  if (bound >= ceiling)
    return INFINITY;
  if (self->slope == 0)
    return bound;

  half_chord = sqrt (radius_squared - across * across);
  past = find_deepest_pass (self, MAX (-half_chord, -along), MIN (half_chord, self->run - along),
                            across, half_chord);

  return self->start.z + self->slope * (along + past)
         + sg_cutter_get_height (&self->cutter, sqrt (past * past + across * across));
}

double
sg_sweep_get_floor_bound (const SgSweep *self, double x, double y, double margin)
{
  double along = (x - self->start.x) * self->heading_x + (y - self->start.y) * self->heading_y;
  double across = (y - self->start.y) * self->heading_x - (x - self->start.x) * self->heading_y;
  double past = CLAMP (along, 0, self->run) - along;
  double nearest = sqrt (past * past + across * across) - margin;

  if (nearest > self->cutter.radius)
    return INFINITY;

  return MIN (self->start.z, self->end.z) + sg_cutter_get_height (&self->cutter, MAX (nearest, 0));
}

/* The cutter is a sharp core, grown by its corner radius. Returns the way from
 * the core to @point when the tip has gone @fraction of the move. */
static SgVector
get_offset_from_core (const SgSweep *self, SgVector point, double fraction)
{
  const SgCutter *cutter = &self->cutter;
  SgVector relative =
      sg_vector_subtract (point, sg_vector_interpolate (self->start, self->end, fraction));
  SgVector radial = sg_vector_reject (relative, self->axis);
  double radius = sg_vector_length (radial);
  double height = sg_vector_dot (relative, self->axis) - cutter->corner_radius;
  double rim = cutter->radius - cutter->corner_radius;
  double slope = cutter->point_slope;
  double nearest_radius = MIN (radius, rim);
  double nearest_height = height;

  if (height < slope * nearest_radius)
    {
      nearest_radius = CLAMP ((radius + slope * height) / (1 + slope * slope), 0, rim);
      nearest_height = slope * nearest_radius;
    }

  return sg_vector_advance (sg_vector_scale (radial, radius > 0 ? 1 - nearest_radius / radius : 0),
                            self->axis, height - nearest_height);
}

/* The distance is convex along the move, and shrinks while the tool heads the way of the offset.
 * False position finds the turn at once on most surfaces, and halving guards the rest. */
static SgVector
get_offset_from_swept_core (const SgSweep *self, SgVector point)
{
  SgVector travel = sg_vector_subtract (self->end, self->start);
  double fractions[2] = { 0, 1 };
  double approaches[2];
  SgVector offset = get_offset_from_core (self, point, 0);
  double length;

  approaches[0] = sg_vector_dot (offset, travel);
  if (approaches[0] <= 0)
    return offset;

  offset = get_offset_from_core (self, point, 1);
  approaches[1] = sg_vector_dot (offset, travel);
  if (approaches[1] >= 0)
    return offset;

  length = sg_vector_length (travel);
  for (guint i = 0; i < MAX_ITERATIONS && (fractions[1] - fractions[0]) * length > PRECISION; i++)
    {
      double share = i % 2 == 0 ? approaches[0] / (approaches[0] - approaches[1]) : 0.5;
      double fraction = fractions[0] + share * (fractions[1] - fractions[0]);
      double approach;

      offset = get_offset_from_core (self, point, fraction);
      approach = sg_vector_dot (offset, travel);
      if (fabs (approach) * (fractions[1] - fractions[0])
          <= PRECISION / 10 * sg_vector_length (offset))
        break;

      fractions[approach < 0] = fraction;
      approaches[approach < 0] = approach;
    }

  return offset;
}

double
sg_sweep_get_distance (const SgSweep *self, SgVector point)
{
  double distance =
      sg_vector_length (get_offset_from_swept_core (self, point)) - self->cutter.corner_radius;

  return MAX (distance, 0);
}

/* Newton's method: from outside a convex solid it never steps past the surface. */
double
sg_sweep_cast (const SgSweep *self, SgVector from, double to_z, double margin)
{
  double direction = to_z > from.z ? 1 : -1;

  for (guint i = 0; i < MAX_ITERATIONS; i++)
    {
      SgVector offset = get_offset_from_swept_core (self, from);
      double distance = sg_vector_length (offset);
      double gap = distance - self->cutter.corner_radius - margin;

      if (gap <= 2 * PRECISION)
        return from.z;
      if (offset.z * direction >= 0)
        return NAN;

      /* Near a sharp core the offset's direction is uncertain, so no step is much longer than the
       * gap. */
      from.z +=
          direction * gap * MIN (distance / fabs (offset.z), gap < 100 * PRECISION ? 4 : INFINITY);
      if ((from.z - to_z) * direction > 0)
        return NAN;
    }

  return NAN;
}
