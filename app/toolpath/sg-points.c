/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-points.h"

#define MIN_ARC_SEGMENTS  3
#define MIN_ARC_RADIUS_MM 0.02
#define MAX_ARC_RADIUS_MM 2000.0
#define MAX_ARC_SWEEP     (1.01 * G_PI)

typedef gboolean (*FitFunc) (const SgVector *points,
                             guint n_segments,
                             double tolerance,
                             SgMove *move);

GPtrArray *
sg_points_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
}

double
sg_points_get_length (const GArray *self)
{
  double length = 0;

  for (guint i = 1; i < self->len; i++)
    length += sg_vector_distance (sg_points_get (self, i - 1), sg_points_get (self, i));
  return length;
}

GArray *
sg_points_slice (const GArray *self, double from, double to)
{
  GArray *slice = sg_outline_new ();
  double start = 0;

  for (guint i = 1; i < self->len && (slice->len == 0 || start < to); i++)
    {
      SgVector a = sg_points_get (self, i - 1);
      SgVector b = sg_points_get (self, i);
      double length = sg_vector_distance (a, b);

      if (length > 0 && start + length > from)
        {
          if (slice->len == 0)
            sg_outline_add (slice, sg_vector_interpolate (a, b, MAX (from - start, 0) / length));
          sg_outline_add (slice, start + length <= to
                                     ? b
                                     : sg_vector_interpolate (a, b, MAX (to - start, 0) / length));
        }
      start += length;
    }

  if (slice->len == 0)
    sg_outline_add (slice, sg_points_get_last (self));
  return slice;
}

static SgVector
find_nearest_on_line (SgVector a, SgVector b, SgVector point)
{
  return sg_vector_interpolate (a, b, sg_line_locate (point, a, b));
}

GArray *
sg_points_restart (const GArray *self, SgVector point)
{
  GArray *restarted = sg_outline_new ();
  SgVector start = sg_points_get (self, 0);
  guint next = 1;

  for (guint i = 1; i < self->len; i++)
    {
      SgVector nearest =
          find_nearest_on_line (sg_points_get (self, i - 1), sg_points_get (self, i), point);

      if (sg_vector_distance (nearest, point) < sg_vector_distance (start, point))
        {
          start = nearest;
          next = i;
        }
    }

  sg_outline_add (restarted, start);
  for (guint i = 0; i + 1 < self->len; i++)
    sg_outline_add (restarted, sg_points_get (self, (next + i) % (self->len - 1)));
  sg_outline_add (restarted, start);
  return restarted;
}

static gboolean
fit_line (const SgVector *points, guint n_segments, double tolerance, SgMove *move)
{
  for (guint i = 1; i < n_segments; i++)
    if (sg_vector_distance (points[i],
                            find_nearest_on_line (points[0], points[n_segments], points[i]))
        > tolerance)
      return FALSE;

  *move = (SgMove){ .start = points[0], .end = points[n_segments] };
  return TRUE;
}

static gboolean
fit_arc (const SgVector *points, guint n_segments, double tolerance, SgMove *move)
{
  SgMove arc = sg_move_join_through (points[0], points[n_segments / 2], points[n_segments]);
  double radius = sg_vector_distance (arc.start, arc.center);
  double length = 0;

  if (arc.kind != SG_MOVE_ARC || radius < MIN_ARC_RADIUS_MM || radius > MAX_ARC_RADIUS_MM
      || arc.sweep > MAX_ARC_SWEEP)
    return FALSE;

  for (guint i = 1; i <= n_segments; i++)
    {
      SgVector middle = sg_vector_interpolate (points[i - 1], points[i], 0.5);

      if (fabs (sg_vector_distance (points[i], arc.center) - radius) > tolerance
          || fabs (sg_vector_distance (middle, arc.center) - radius) > tolerance)
        return FALSE;
      length += sg_vector_distance (points[i - 1], points[i]);
    }

  /* Points that double back lie on the circle too. */
  if (length > radius * arc.sweep * 1.01 + tolerance)
    return FALSE;

  *move = arc;
  return TRUE;
}

/* Doubles the number of segments while they fit, and then halves the step. */
static guint
grow (FitFunc fit, const SgVector *points, guint least, guint most, double tolerance, SgMove *move)
{
  guint fitted = 0;
  guint step = least;
  gboolean is_growing = TRUE;

  while (step > 0)
    {
      gboolean fits = fitted + step >= least && fitted + step <= most
                      && fit (points, fitted + step, tolerance, move);

      fitted += fits ? step : 0;
      is_growing &= fits;
      step = is_growing ? fitted : fits ? step : step / 2;
    }

  return fitted;
}

guint
sg_points_fit_move (const GArray *self, guint first, double tolerance, SgMove *move)
{
  const SgVector *points = &g_array_index (self, SgVector, first);
  guint n_left = self->len - 1 - first;
  guint in_line = grow (fit_line, points, 1, n_left, tolerance / 2, move);
  SgMove arc;
  guint in_arc =
      grow (fit_arc, points, MAX (in_line + 1, MIN_ARC_SEGMENTS), n_left, tolerance, &arc);

  if (in_arc > 0)
    *move = arc;
  return first + MAX (in_line, in_arc);
}
