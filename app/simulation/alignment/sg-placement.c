/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-placement.h"

#include <gsl/gsl_statistics_double.h>

#include "base/sg-vector.h"

#define MAX_TRIAL_SIGHTINGS 400
#define REFINING_ROUNDS     3
#define REWEIGHTINGS        8
#define MIN_SPREAD_MM       0.002

/* Keeps a direction in which the route gives no hold from drifting. */
#define DAMPING 1e-3

/* A smaller offset is an error of the machine, which must show, and not another origin. */
#define MIN_WORK_OFFSET_MM 0.5

/* A later guess must be this much better to replace an earlier, plainer one. */
#define PREFERENCE 0.05

/* What two clouds of points can be laid together by. The ends come early: the tool waits there,
 * whereas it may turn back between two samples. */
typedef enum
{
  MARK_ORIGIN,
  MARK_FIRST,
  MARK_LAST,
  MARK_LOWEST,
  MARK_HIGHEST,
  MARK_MEDIAN,
  N_MARKS,
} Mark;

typedef struct
{
  const SgRoute *route;
  const SgTracker *tracker;
  GArray *logged; /* SgSighting */
  GArray *placed;
  gboolean offset_is_fixed;
  SgPlacement best;
  double best_misfit;
} Finder;

SgVector
sg_placement_apply (const SgPlacement *self, SgVector logged)
{
  if (self->x_is_diameter)
    logged.x /= 2;

  return sg_vector_subtract (logged, self->offset);
}

static GArray *
thin_out (GArray *sightings)
{
  GArray *few = g_array_new (FALSE, FALSE, sizeof (SgSighting));

  for (guint i = 0; i < sightings->len; i += sightings->len / MAX_TRIAL_SIGHTINGS + 1)
    g_array_append_val (few, g_array_index (sightings, SgSighting, i));

  return few;
}

/* Zero on an axis that is not logged. */
static SgVector
get_mark (GArray *points, Mark mark)
{
  g_autofree double *values = g_new (double, points->len);
  SgVector result = { 0 };

  for (int axis = 0; axis < SG_N_AXES && mark != MARK_ORIGIN; axis++)
    {
      double value;

      for (guint i = 0; i < points->len; i++)
        values[i] = sg_vector_get (g_array_index (points, SgVector, i), axis);

      if (isnan (values[0]) || mark == MARK_FIRST)
        value = values[0];
      else if (mark == MARK_LAST)
        value = values[points->len - 1];
      else if (mark == MARK_MEDIAN)
        value = gsl_stats_median (values, 1, points->len);
      else
        value = (mark == MARK_LOWEST ? gsl_stats_min : gsl_stats_max) (values, 1, points->len);
      sg_vector_set (&result, axis, value);
    }

  return result;
}

static SgVector
zero_unknown (SgVector vector)
{
  return sg_vector (isnan (vector.x) ? 0 : vector.x, isnan (vector.y) ? 0 : vector.y,
                    isnan (vector.z) ? 0 : vector.z);
}

static SgVector
get_planned_position (const SgRoute *route, const SgMotion *motion, double time_s)
{
  const SgPeriod *period = sg_motion_get_period (motion, sg_motion_find_period (motion, time_s));
  const SgLeg *leg = sg_route_get_leg (route, period->leg);
  SgMove move;

  sg_route_get_move (route, leg, &move);
  return sg_move_get_point (&move, sg_period_get_move_fraction (period, leg, time_s));
}

/* Even in the time of motion, as sightings are, with both ends. */
static GArray *
list_planned_positions (const SgRoute *route, const SgMotion *motion)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (SgVector));
  guint n_steps = 10 * MAX_TRIAL_SIGHTINGS;

  for (guint i = 0; i <= n_steps; i++)
    {
      double time_s = motion->duration_s * i / n_steps;
      SgVector point = get_planned_position (route, motion, time_s);

      if (i == 0
          || sg_vector_distance (point, g_array_index (points, SgVector, points->len - 1)) > 0)
        g_array_append_val (points, point);
    }

  return points;
}

static double
follow (Finder *finder, const SgPlacement *placement)
{
  g_array_set_size (finder->placed, 0);
  for (guint i = 0; i < finder->logged->len; i++)
    {
      SgSighting sighting = g_array_index (finder->logged, SgSighting, i);

      sighting.position = sg_placement_apply (placement, sighting.position);
      g_array_append_val (finder->placed, sighting);
    }

  return sg_tracker_follow (finder->tracker, finder->placed);
}

typedef struct
{
  SgVector miss;
  SgVector direction; /* along which a shift changes nothing; zero at a corner */
} Miss;

static GArray *
list_misses (const Finder *finder)
{
  GArray *misses = g_array_new (FALSE, FALSE, sizeof (Miss));

  for (guint i = 0; i < finder->placed->len; i++)
    {
      const SgSighting *sighting = &g_array_index (finder->placed, SgSighting, i);
      const SgLeg *leg = sg_route_get_leg (finder->route, sighting->leg);
      double along = leg->from + sighting->fraction * (leg->to - leg->from);
      Miss miss = { 0 };
      SgMove move;

      if (isnan (sighting->distance))
        continue;

      sg_route_get_move (finder->route, leg, &move);
      miss.miss =
          zero_unknown (sg_vector_subtract (sighting->position, sg_move_get_point (&move, along)));
      if (sighting->fraction > 0 && sighting->fraction < 1)
        miss.direction = sg_move_get_direction (&move, along);
      g_array_append_val (misses, miss);
    }

  return misses;
}

/* Least squares across the route, with less weight on what lies more than @spread off. */
static SgVector
improve_shift (GArray *misses, SgVector shift, double spread)
{
  SgVector rows[SG_N_AXES] = { { DAMPING, 0, 0 }, { 0, DAMPING, 0 }, { 0, 0, DAMPING } };
  SgVector sum = { 0 };
  SgVector step = { 0 };

  for (guint i = 0; i < misses->len; i++)
    {
      const Miss *miss = &g_array_index (misses, Miss, i);
      SgVector across = sg_vector_reject (sg_vector_subtract (miss->miss, shift), miss->direction);
      double weight = 1 / (1 + sg_vector_dot (across, across) / (spread * spread));

      sum = sg_vector_advance (sum, across, weight);
      for (int axis = 0; axis < SG_N_AXES; axis++)
        rows[axis] = sg_vector_advance (
            rows[axis],
            sg_vector_reject (sg_vector (axis == 0, axis == 1, axis == 2), miss->direction),
            weight);
    }

  for (int axis = 0; axis < SG_N_AXES; axis++)
    step = sg_vector_advance (
        step, sg_vector_cross (rows[(axis + 1) % SG_N_AXES], rows[(axis + 2) % SG_N_AXES]),
        sg_vector_get (sum, axis));

  return sg_vector_advance (shift, step,
                            1 / sg_vector_dot (rows[0], sg_vector_cross (rows[1], rows[2])));
}

static SgVector
find_shift (const Finder *finder)
{
  g_autoptr (GArray) misses = list_misses (finder);
  SgVector shift = { 0 };
  double spread = 0;

  for (guint i = 0; i < misses->len; i++)
    spread = fmax (spread, sg_vector_length (g_array_index (misses, Miss, i).miss));
  for (guint i = 0; i < REWEIGHTINGS; i++, spread /= 2)
    shift = improve_shift (misses, shift, fmax (spread, MIN_SPREAD_MM));

  return shift;
}

static void
try_placement (Finder *finder, SgPlacement placement)
{
  double misfit = follow (finder, &placement);

  for (guint i = 0; i < REFINING_ROUNDS && !finder->offset_is_fixed; i++)
    {
      SgPlacement shifted = { sg_vector_add (placement.offset, find_shift (finder)),
                              placement.x_is_diameter };
      double shifted_misfit = follow (finder, &shifted);

      if (shifted_misfit > misfit + PREFERENCE)
        break;
      placement = shifted;
      misfit = shifted_misfit;
    }

  if (misfit < finder->best_misfit - PREFERENCE)
    {
      finder->best = placement;
      finder->best_misfit = misfit;
    }
}

static void
try_offsets (Finder *finder,
             const SgMotion *motion,
             GArray *sightings,
             const SgWarp *warp,
             gboolean x_is_diameter)
{
  g_autoptr (GArray) planned = list_planned_positions (finder->route, motion);
  g_autoptr (GArray) logged = g_array_new (FALSE, FALSE, sizeof (SgVector));
  SgPlacement unshifted = { .x_is_diameter = x_is_diameter };

  for (guint i = 0; i < sightings->len; i++)
    {
      const SgSighting *sighting = &g_array_index (sightings, SgSighting, i);
      SgVector point = sg_placement_apply (&unshifted, sighting->position);

      if (warp != NULL)
        point = sg_vector_subtract (
            point, get_planned_position (finder->route, motion,
                                         sg_warp_to_program (warp, sighting->time_s)));
      g_array_append_val (logged, point);
    }

  if (warp != NULL)
    {
      try_placement (finder, unshifted);
      try_placement (finder,
                     (SgPlacement){ zero_unknown (get_mark (logged, MARK_MEDIAN)), x_is_diameter });
      return;
    }

  for (Mark mark = 0; mark < N_MARKS; mark++)
    try_placement (finder, (SgPlacement){ zero_unknown (sg_vector_subtract (
                                              get_mark (logged, mark), get_mark (planned, mark))),
                                          x_is_diameter });
}

SgPlacement
sg_placement_find (const SgRoute *route,
                   const SgMotion *motion,
                   GArray *sightings,
                   const SgWarp *warp,
                   const SgCompareOptions *options)
{
  g_autoptr (SgTracker) tracker = sg_tracker_new (route, motion);
  g_autoptr (GArray) logged = thin_out (sightings);
  g_autoptr (GArray) placed = g_array_new (FALSE, FALSE, sizeof (SgSighting));
  Finder finder = {
    route, tracker, logged, placed, options->has_work_offset, .best_misfit = INFINITY
  };
  gboolean may_be_diameter =
      options->x_mode == SG_X_DIAMETER
      || (options->x_mode == SG_X_AUTOMATIC && route->plan->machine == SG_MACHINE_LATHE);

  for (int is_diameter = options->x_mode == SG_X_DIAMETER; is_diameter <= may_be_diameter;
       is_diameter++)
    {
      if (options->has_work_offset)
        try_placement (&finder, (SgPlacement){ options->work_offset, is_diameter });
      else
        try_offsets (&finder, motion, sightings, warp, is_diameter);
    }

  if (!options->has_work_offset && sg_vector_length (finder.best.offset) < MIN_WORK_OFFSET_MM)
    finder.best.offset = sg_vector (0, 0, 0);

  return finder.best;
}
