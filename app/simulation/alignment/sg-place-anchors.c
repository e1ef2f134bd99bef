/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-place-anchors.h"

#include <gsl/gsl_statistics_double.h>

#define MAX_SIGHTINGS          20000
#define MIN_SIGHTINGS          5
#define STILL_MM               0.0005
#define MAX_MEDIAN_DISTANCE_MM 1.0

/* Noise along the route is taken to be like that across it. */
#define NOISE_FACTOR 4.0

/* An interval this many times the usual one was a standstill, or a gap in the log. */
#define LONG_INTERVAL     2.5
#define MIN_HOLD_S        1.0
#define HOLD_CLEARANCE_MM 0.2

static double
get_known_distance (SgVector a, SgVector b)
{
  SgVector step = sg_vector_subtract (a, b);

  return sqrt (fmax (step.x * step.x, 0) + fmax (step.y * step.y, 0) + fmax (step.z * step.z, 0));
}

static double
get_usual_interval (const SgRun *run)
{
  double shortest = INFINITY;

  for (SgRunChannel channel = SG_RUN_X; channel <= SG_RUN_Z; channel++)
    {
      if (sg_run_get_interval (run, channel) > 0)
        shortest = fmin (shortest, sg_run_get_interval (run, channel));
    }

  return isfinite (shortest) ? shortest : 0;
}

/* A line may be logged a moment before or after the position, so the lines on either side count
 * too. */
static void
narrow_legs (GArray *sightings, GArray *line_anchors)
{
  guint n_before = 0;

  for (guint i = 0; i < sightings->len; i++)
    {
      SgSighting *sighting = &g_array_index (sightings, SgSighting, i);

      while (n_before < line_anchors->len
             && g_array_index (line_anchors, SgAnchor, n_before).time_s <= sighting->time_s)
        n_before++;
      if (n_before >= 2)
        sighting->first_leg = g_array_index (line_anchors, SgAnchor, n_before - 2).first_leg;
      if (n_before < line_anchors->len)
        sighting->last_leg = g_array_index (line_anchors, SgAnchor, n_before).last_leg;
    }
}

GArray *
sg_sightings_list (const SgRoute *route, const SgRun *run, GArray *line_anchors)
{
  g_autoptr (GArray) points = sg_run_list_points (run);
  GArray *sightings = g_array_new (FALSE, FALSE, sizeof (SgSighting));
  guint stride = points->len / MAX_SIGHTINGS + 1;
  double usual_s = get_usual_interval (run) * stride;
  SgSighting sighting = { .last_leg = route->legs->len - 1 };

  for (guint i = 0; i < points->len; i += stride)
    {
      SgRunPoint point = g_array_index (points, SgRunPoint, i);
      double interval_s =
          i > 0 ? point.time_s - g_array_index (points, SgRunPoint, i - stride).time_s : 0;

      if (route->plan->machine == SG_MACHINE_LATHE)
        point.position.y = 0;
      if (i > 0 && get_known_distance (point.position, sighting.position) < STILL_MM)
        continue;

      sighting.before_s =
          point.time_s - (interval_s > LONG_INTERVAL * usual_s ? usual_s : interval_s);
      sighting.time_s = point.time_s;
      sighting.moving_s += point.time_s - sighting.before_s;
      sighting.position = point.position;
      g_array_append_val (sightings, sighting);
    }

  if (line_anchors != NULL)
    narrow_legs (sightings, line_anchors);

  return sightings;
}

static double
get_median_distance (GArray *sightings)
{
  g_autofree double *distances = g_new (double, sightings->len);

  for (guint i = 0; i < sightings->len; i++)
    distances[i] = fmin (g_array_index (sightings, SgSighting, i).distance, G_MAXFLOAT);

  return gsl_stats_median (distances, 1, sightings->len);
}

/* Whether the program keeps feeding through a place, so that a standstill there is not its own. */
static gboolean
is_mid_cut (const SgRoute *route, const SgAnchor *anchor)
{
  const SgLeg *last = sg_route_get_leg (route, route->legs->len - 1);

  if (anchor->low < HOLD_CLEARANCE_MM
      || anchor->high > last->distance + last->length - HOLD_CLEARANCE_MM)
    return FALSE;

  for (guint i = sg_route_find_distance (route, anchor->low - HOLD_CLEARANCE_MM);
       i <= sg_route_find_distance (route, anchor->high + HOLD_CLEARANCE_MM); i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, i);

      if (leg->is_rapid || leg->is_dwell || leg->changes_tool)
        return FALSE;
    }

  return TRUE;
}

static void
add_holds (GArray *anchors, const SgRoute *route, const SgMotion *motion, SgHolds *holds)
{
  guint end;

  for (guint first = 0; first < anchors->len; first = end)
    {
      const SgAnchor *anchor = &g_array_index (anchors, SgAnchor, first);
      double low_s, high_s, until_s;

      for (end = first + 1;
           end < anchors->len && g_array_index (anchors, SgAnchor, end).low <= anchor->high;)
        end++;

      until_s = g_array_index (anchors, SgAnchor, end - 1).time_s;
      sg_anchor_get_bounds (anchor, route, motion, &low_s, &high_s);
      if (until_s - anchor->time_s > MIN_HOLD_S + NOISE_FACTOR * (high_s - low_s)
          && is_mid_cut (route, anchor))
        sg_holds_add (holds, anchor->time_s, until_s);
    }
}

/* The tool stayed at the last anchor until just before @sighting, unless the log has a gap
 * there. */
static void
add_standstill (GArray *anchors,
                const SgSighting *sighting,
                const SgAnchor *next,
                const SgRoute *route,
                const SgMotion *motion)
{
  SgAnchor still = g_array_index (anchors, SgAnchor, anchors->len - 1);
  double low_s, left_s, reached_s, high_s;

  sg_anchor_get_bounds (&still, route, motion, &low_s, &left_s);
  sg_anchor_get_bounds (next, route, motion, &reached_s, &high_s);
  if (sighting->before_s > still.time_s + (sighting->time_s - sighting->before_s) / 2
      && reached_s - left_s < LONG_INTERVAL * (sighting->time_s - sighting->before_s))
    {
      still.time_s = sighting->before_s;
      g_array_append_val (anchors, still);
    }
}

GArray *
sg_place_anchors_find (const SgRoute *route,
                       const SgMotion *motion,
                       GArray *sightings,
                       const SgPlacement *placement,
                       SgHolds *holds)
{
  g_autoptr (SgTracker) tracker = sg_tracker_new (route, motion);
  g_autoptr (GArray) placed = g_array_copy (sightings);
  SgSighting *first = (SgSighting *) (gpointer) placed->data;
  GArray *anchors;
  double noise;

  if (placed->len < MIN_SIGHTINGS)
    return NULL;

  for (guint i = 0; i < placed->len; i++)
    first[i].position = sg_placement_apply (placement, first[i].position);
  sg_tracker_follow (tracker, placed);
  if ((noise = get_median_distance (placed)) > MAX_MEDIAN_DISTANCE_MM)
    return NULL;

  anchors = g_array_new (FALSE, FALSE, sizeof (SgAnchor));
  for (guint i = 0; i < placed->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, first[i].leg);
      double along = leg->distance + first[i].fraction * leg->length;
      double doubt = STILL_MM + NOISE_FACTOR * noise + first[i].distance;
      SgAnchor anchor = { first[i].time_s, along - doubt, along + doubt, SG_ANCHOR_PLACE };

      if (isnan (doubt))
        continue;
      /* A tool that waits a hair along its first move has not begun it. */
      if (i == 0 && anchor.low < HOLD_CLEARANCE_MM)
        anchor.low = -doubt;
      if (i > 0 && !isnan (first[i - 1].distance))
        add_standstill (anchors, &first[i], &anchor, route, motion);
      g_array_append_val (anchors, anchor);
    }

  /* With an axis missing, a move along it looks like a standstill. */
  if (sg_vector_is_finite (first->position))
    add_holds (anchors, route, motion, holds);

  return anchors;
}
