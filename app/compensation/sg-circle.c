/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-circle.h"

#include <gsl/gsl_linalg.h>

#include "base/sg-units.h"

#define MAX_ITERATIONS    100
#define CONVERGED_STEP    1e-15
#define MIN_WIDTH_RATIO   1e-14
#define DEFAULT_RADIUS_MM 50

/* The points' centroid, and their directions of greatest, middle and least spread. */
static gboolean
find_principal_frame (const SgVector *points, guint n_points, SgAffine *frame)
{
  double scatter[3][3] = { { 0 } }, directions[3][3], spreads[3];
  gsl_matrix_view scatter_view = gsl_matrix_view_array (*scatter, 3, 3);
  gsl_matrix_view directions_view = gsl_matrix_view_array (*directions, 3, 3);
  gsl_vector_view spreads_view = gsl_vector_view_array (spreads, 3);
  double work[3];
  gsl_vector_view work_view = gsl_vector_view_array (work, 3);

  frame->origin = sg_vector (0, 0, 0);
  for (guint i = 0; i < n_points; i++)
    frame->origin = sg_vector_advance (frame->origin, points[i], 1.0 / n_points);
  if (!sg_vector_is_finite (frame->origin))
    return FALSE;

  for (guint i = 0; i < n_points; i++)
    {
      SgVector offset = sg_vector_subtract (points[i], frame->origin);

      for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
          scatter[row][column] += sg_vector_get (offset, row) * sg_vector_get (offset, column);
    }

  gsl_linalg_SV_decomp (&scatter_view.matrix, &directions_view.matrix, &spreads_view.vector,
                        &work_view.vector);
  for (int i = 0; i < 3; i++)
    frame->axes[i] = sg_vector (directions[0][i], directions[1][i], directions[2][i]);

  return spreads[1] > spreads[0] * MIN_WIDTH_RATIO;
}

/* Least squares for three unknowns: the rows are summed into the normal equations. */
static void
add_equation (SgAffine *equations, SgVector row, double value)
{
  for (int i = 0; i < 3; i++)
    equations->axes[i] = sg_vector_advance (equations->axes[i], row, sg_vector_get (row, i));
  equations->origin = sg_vector_advance (equations->origin, row, -value);
}

static SgVector
solve_equations (const SgAffine *equations)
{
  return sg_affine_invert (equations).origin;
}

/* Circles are held as x, y and radius. This algebraic fit is biased on short arcs, but is a good
 * start. */
static SgVector
guess_circle (const SgVector *points, guint n_points)
{
  SgAffine equations = { 0 };
  SgVector circle;

  for (guint i = 0; i < n_points; i++)
    add_equation (&equations, sg_vector (2 * points[i].x, 2 * points[i].y, 1),
                  pow (points[i].x, 2) + pow (points[i].y, 2));

  circle = solve_equations (&equations);
  circle.z = sqrt (circle.z + circle.x * circle.x + circle.y * circle.y);
  return circle;
}

/* A Gauss–Newton step on the true distances. */
static SgVector
find_step (const SgVector *points, guint n_points, SgVector circle)
{
  SgAffine equations = { 0 };

  for (guint i = 0; i < n_points; i++)
    {
      SgVector spoke = sg_vector (points[i].x - circle.x, points[i].y - circle.y, 0);
      SgVector row = sg_vector_normalize (spoke);

      row.z = 1;
      add_equation (&equations, row, sg_vector_length (spoke) - circle.z);
    }

  return solve_equations (&equations);
}

gboolean
sg_circle_fit (SgCircle *self, const SgVector *points, guint n_points)
{
  g_autofree SgVector *flat = g_new (SgVector, n_points);
  double nearest = INFINITY, furthest = 0;
  SgAffine frame, to_frame;
  SgVector circle;

  if (n_points < 3 || !find_principal_frame (points, n_points, &frame))
    return FALSE;

  to_frame = sg_affine_invert (&frame);
  for (guint i = 0; i < n_points; i++)
    flat[i] = sg_affine_apply_linear (&to_frame, sg_vector_subtract (points[i], frame.origin));

  circle = guess_circle (flat, n_points);
  for (guint i = 0; i < MAX_ITERATIONS; i++)
    {
      SgVector step = find_step (flat, n_points, circle);

      circle = sg_vector_add (circle, step);
      if (sg_vector_length (step) <= CONVERGED_STEP * circle.z)
        break;
    }

  for (guint i = 0; i < n_points; i++)
    {
      nearest = MIN (nearest, hypot (flat[i].x - circle.x, flat[i].y - circle.y));
      furthest = MAX (furthest, hypot (flat[i].x - circle.x, flat[i].y - circle.y));
    }

  *self = (SgCircle){ sg_affine_apply (&frame, sg_vector (circle.x, circle.y, 0)), frame.axes[2],
                      circle.z, furthest - nearest };
  return sg_vector_is_finite (circle);
}

static SgVector
place_circle (const SgAxisErrors *errors, int first, int second, double *radius)
{
  SgVector size = sg_vector_subtract (errors->region_high, errors->region_low);
  SgVector center = sg_vector_advance (errors->region_low, size, 0.5);
  double fitting = fmin (sg_vector_get (size, first), sg_vector_get (size, second)) / 2;

  if (isnan (*radius))
    *radius = fitting > 0 ? fitting : DEFAULT_RADIUS_MM;

  for (int axis = 0; axis < 3; axis++)
    if (isnan (sg_vector_get (center, axis)))
      sg_vector_set (&center, axis, axis == first || axis == second ? 2 * *radius : 0);

  return center;
}

SgCircleTest *
sg_circle_test_new (const SgAxisErrors *errors, double radius)
{
  SgAffine forward = sg_axis_errors_get_applied (errors), inverse = sg_affine_invert (&forward);
  SgCircleTest *self = g_new0 (SgCircleTest, 1);
  int first, second;
  SgVector center;

  self->axes = errors->axes;
  sg_axes_get_plane (errors->axes, &first, &second);
  center = place_circle (errors, first, second, &radius);

  for (guint i = 0; i < SG_CIRCLE_TEST_N_POINTS; i++)
    {
      SgVector point =
          sg_vector_advance (center, SG_AFFINE_IDENTITY.axes[first], radius * cos (sg_radians (i)));

      self->nominal[i] =
          sg_vector_advance (point, SG_AFFINE_IDENTITY.axes[second], radius * sin (sg_radians (i)));
      self->uncompensated[i] = sg_affine_apply (&forward, self->nominal[i]);
      self->commanded[i] = sg_affine_apply (&inverse, self->nominal[i]);
      self->compensated[i] = sg_affine_apply (&forward, self->commanded[i]);
      self->largest_error_before =
          MAX (self->largest_error_before,
               sg_vector_distance (self->uncompensated[i], self->nominal[i]));
      self->largest_error_after = MAX (self->largest_error_after,
                                       sg_vector_distance (self->compensated[i], self->nominal[i]));
    }

  sg_circle_fit (&self->before, self->uncompensated, SG_CIRCLE_TEST_N_POINTS - 1);
  sg_circle_fit (&self->after, self->compensated, SG_CIRCLE_TEST_N_POINTS - 1);
  return self;
}
