/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-feed-curve-fit.h"

#include <gsl/gsl_fit.h>

#include "base/sg-units.h"
#include "simulation/sg-fit.h"

/* A section is a long row of feed blocks of about one length; rounded coordinates make them
 * uneven. */
#define MIN_SECTION_BLOCKS 100
#define MAX_LENGTH_RATIO   1.15
#define SMOOTHED_BLOCKS    8

/* A test program is little else than such sections. */
#define MIN_SECTION_SHARE 0.8
#define MIN_POINTS        3

/* A section that comes this near its programmed feed was not held back by the control. */
#define REACHED_SHARE 0.9

/* The feed is taken from the middle of a section, where it has settled. */
#define EDGE_SHARE 0.05

typedef struct
{
  double spacing_mm;
  double feed_mm_min;
} Point;

static gboolean
is_feed_block (const SgRoute *route, guint index)
{
  const SgLeg *leg = index < route->legs->len ? sg_route_get_leg (route, index) : NULL;

  return leg != NULL && !leg->is_rapid && !leg->is_dwell && !leg->is_per_revolution
         && isinf (leg->radius);
}

static double
get_mean_length (const SgRoute *route, guint first, guint end)
{
  const SgLeg *last = sg_route_get_leg (route, end - 1);

  return (last->distance + last->length - sg_route_get_leg (route, first)->distance)
         / (end - first);
}

static guint
find_section_end (const SgRoute *route, guint first)
{
  guint end = first + 1;

  for (; is_feed_block (route, first) && is_feed_block (route, end); end++)
    {
      if (end - first >= 2 * SMOOTHED_BLOCKS
          && fabs (log (get_mean_length (route, end + 1 - SMOOTHED_BLOCKS, end + 1)
                        / get_mean_length (route, first, end)))
                 > log (MAX_LENGTH_RATIO))
        break;
    }

  return end;
}

/* In mm/min, from the line through the marks between two legs; NAN with fewer than two. */
static double
measure_feed (const SgTimedRun *run, guint first, guint last)
{
  g_autofree double *times = g_new (double, run->marks->len);
  g_autofree double *distances = g_new (double, run->marks->len);
  double intercept, slope, unused;
  guint n_marks = 0;

  for (guint i = 0; i < run->marks->len; i++)
    {
      const SgAnchor *mark = &g_array_index (run->marks, SgAnchor, i);

      if (mark->kind != SG_ANCHOR_LINE && mark->kind != SG_ANCHOR_PLACE)
        continue;
      times[n_marks] = mark->time_s;
      distances[n_marks] = sg_anchor_get_distance (mark, run->route);
      n_marks += distances[n_marks] >= sg_route_get_leg (run->route, first)->distance
                 && distances[n_marks] <= sg_route_get_leg (run->route, last)->distance;
    }

  if (n_marks < 2)
    return NAN;

  gsl_fit_linear (times, 1, distances, 1, n_marks, &intercept, &slope, &unused, &unused, &unused,
                  &unused);
  return slope * SG_SECONDS_PER_MINUTE;
}

static int
compare_spacings (gconstpointer a, gconstpointer b)
{
  const Point *first = a;
  const Point *second = b;

  return (first->spacing_mm > second->spacing_mm) - (first->spacing_mm < second->spacing_mm);
}

/* By rising spacing; empty for an ordinary program. */
static GArray *
measure_sections (const SgTimedRun *run)
{
  const SgRoute *route = run->route;
  GArray *points = g_array_new (FALSE, FALSE, sizeof (Point));
  guint n_in_sections = 0;

  for (guint first = 0, end; first < route->legs->len; first = end)
    {
      guint edge;
      Point point;

      if ((end = find_section_end (route, first)) - first < MIN_SECTION_BLOCKS)
        continue;

      n_in_sections += end - first;
      edge = MAX ((guint) (EDGE_SHARE * (end - first)), SMOOTHED_BLOCKS);
      point = (Point){ get_mean_length (route, first + edge, end - edge),
                       measure_feed (run, first + edge, end - edge) };
      if (point.feed_mm_min > 0
          && point.feed_mm_min < REACHED_SHARE * sg_route_get_leg (route, first + edge)->feed
                                     * run->overrides[first + edge])
        g_array_append_val (points, point);
    }

  if (n_in_sections < MIN_SECTION_SHARE * route->legs->len)
    g_array_set_size (points, 0);
  g_array_sort (points, compare_spacings);

  return points;
}

gboolean
sg_feed_curve_fit (const SgTimedRun *run, SgMachineControl *control)
{
  g_autoptr (GArray) points = measure_sections (run);
  SgFeedCurve curve = { 0 };
  double slope, unused;

  for (guint i = 0; i < points->len && curve.n_points < SG_FEED_CURVE_MAX_POINTS; i++)
    {
      const Point *point = &g_array_index (points, Point, i);

      if (curve.n_points > 0
          && point->spacing_mm < MAX_LENGTH_RATIO * curve.spacing_mm[curve.n_points - 1])
        continue;

      /* Once the feed stops growing with the length, the circle's curvature is the limit, not the
       * control. */
      if (curve.n_points >= MIN_POINTS
          && point->feed_mm_min / point->spacing_mm < REACHED_SHARE
                                                          * curve.feed_mm_min[curve.n_points - 1]
                                                          / curve.spacing_mm[curve.n_points - 1])
        break;

      curve.spacing_mm[curve.n_points] = sg_fit_round (point->spacing_mm);
      curve.feed_mm_min[curve.n_points++] = sg_fit_round (point->feed_mm_min);
    }

  if (curve.n_points < MIN_POINTS)
    return FALSE;

  gsl_fit_mul (curve.spacing_mm, 1, curve.feed_mm_min, 1, curve.n_points, &slope, &unused, &unused);
  control->feed_curve = curve;
  control->block_time_ms = sg_fit_round (1000 * SG_SECONDS_PER_MINUTE / slope);

  return TRUE;
}
