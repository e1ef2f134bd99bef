/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-tracker.h"

#include "base/sg-progress.h"

#define BEAM_WIDTH  8
#define BEAM_MARGIN 40.0

/* Distances cost little below the first, and a sighting beyond the second is off the route. */
#define NEAR_MM         0.2
#define FAR_MM          10.0
#define MAX_BACKSTEP_MM 0.2

/* The real machine may be this many times faster than the simulated one. */
#define MAX_PACE        3.0
#define WINDOW_SLACK_S  0.5
#define MAX_WINDOW_LEGS 4000
#define PACE_SLACK_S    0.1
#define MAX_PACE_COST   3.0

/* A log may begin in the middle of a program, so its first sightings are sought everywhere. */
#define OPEN_SIGHTINGS 3

#define NO_PARENT G_MAXUINT

struct _SgTracker
{
  const SgRoute *route;
  const SgMotion *motion;
  double *moving_s; /* the simulated time in motion before each leg, and after the last */
};

/* One reading of the sightings so far. */
typedef struct
{
  double cost;
  double progress_s; /* in simulated motion */
  double along;      /* mm along the route */
  double fraction;
  double distance;
  guint leg;
  guint seen; /* the sighting at which it was last on the route */
  guint parent;
} Reading;

typedef struct
{
  const SgTracker *tracker;
  const SgSighting *sightings;
  guint index;
  GArray *history;
  guint first_parent; /* in the history; they reach to its end */
  Reading beam[BEAM_WIDTH];
  guint n_readings;
} Search;

SgTracker *
sg_tracker_new (const SgRoute *route, const SgMotion *motion)
{
  SgTracker *self = g_new0 (SgTracker, 1);

  self->route = route;
  self->motion = motion;
  self->moving_s = g_new0 (double, route->legs->len + 1);
  for (guint i = 0; i < route->legs->len; i++)
    {
      const SgPeriod *period = sg_motion_get_leg_period (motion, i);

      self->moving_s[i + 1] = self->moving_s[i] + (period->top_speed > 0 ? period->duration_s : 0);
    }

  return self;
}

void
sg_tracker_free (SgTracker *self)
{
  g_free (self->moving_s);
  g_free (self);
}

static double
get_distance_cost (double distance)
{
  return log1p (distance * distance / (NEAR_MM * NEAR_MM));
}

static double
get_lost_cost (void)
{
  return get_distance_cost (FAR_MM) + MAX_PACE_COST;
}

static const Reading *
get_reading (const Search *search, guint index)
{
  return &g_array_index (search->history, Reading, index);
}

/* The beam is kept in the order of cost. */
static void
offer (Search *search, const Reading *reading)
{
  guint place = search->n_readings;

  if (place == BEAM_WIDTH && reading->cost >= search->beam[--place].cost)
    return;

  search->n_readings = place + 1;
  for (; place > 0 && search->beam[place - 1].cost > reading->cost; place--)
    search->beam[place] = search->beam[place - 1];
  search->beam[place] = *reading;
}

static void
offer_place (Search *search, guint index, double fraction, double distance)
{
  const SgTracker *self = search->tracker;
  const SgLeg *leg = sg_route_get_leg (self->route, index);
  double progress_s = self->moving_s[index]
                      + sg_motion_get_leg_time (self->motion, self->route, index, fraction)
                      - sg_motion_get_leg_period (self->motion, index)->start_s;
  Reading best = { INFINITY,     progress_s, leg->distance + fraction * leg->length,
                   fraction,     distance,   index,
                   search->index };

  for (guint i = search->first_parent; i < search->history->len; i++)
    {
      const Reading *parent = get_reading (search, i);
      double expected_s =
          search->sightings[search->index].moving_s - search->sightings[parent->seen].moving_s;
      double cost =
          parent->cost
          + fmin (fabs (progress_s - parent->progress_s - expected_s) / (expected_s + PACE_SLACK_S),
                  MAX_PACE_COST);

      if (best.along >= parent->along - MAX_BACKSTEP_MM && cost < best.cost)
        {
          best.cost = cost;
          best.parent = i;
        }
    }

  best.cost += get_distance_cost (distance);
  if (isfinite (best.cost))
    offer (search, &best);
}

/* Offers each place at which the route is nearer than on either side of it. */
static void
scan_legs (Search *search, guint first, guint last)
{
  const SgRoute *route = search->tracker->route;
  gboolean was_nearing = TRUE;

  for (guint i = first; i <= last; i++)
    {
      double fraction, distance;

      if (sg_route_get_leg (route, i)->length == 0 && i < last)
        continue;

      distance = sg_route_project (route, i, search->sightings[search->index].position, &fraction);
      if (distance < FAR_MM && (fraction > 0 || was_nearing) && (fraction < 1 || i == last))
        offer_place (search, i, fraction, distance);
      was_nearing = fraction >= 1;
    }
}

static guint
find_window_end (const Search *search, const Reading *parent)
{
  const SgTracker *self = search->tracker;
  double reach_s =
      parent->progress_s + WINDOW_SLACK_S
      + MAX_PACE
            * (search->sightings[search->index].time_s - search->sightings[parent->seen].time_s);
  guint limit = self->route->legs->len - 1;
  guint last = parent->leg;

  if (parent->seen + 1 < search->index)
    limit = MIN (limit, last + MAX_WINDOW_LEGS);
  while (last < limit && self->moving_s[last + 1] <= reach_s)
    last++;

  return last;
}

static int
compare_legs (gconstpointer a, gconstpointer b)
{
  const Reading *first = a;
  const Reading *second = b;

  return (first->leg > second->leg) - (first->leg < second->leg);
}

static void
scan_windows (Search *search)
{
  const SgSighting *sighting = &search->sightings[search->index];
  guint next = sighting->first_leg;

  if (search->index < OPEN_SIGHTINGS
      || sighting->last_leg - sighting->first_leg < BEAM_WIDTH * BEAM_WIDTH)
    {
      scan_legs (search, sighting->first_leg, sighting->last_leg);
      return;
    }

  for (guint i = search->first_parent; i < search->history->len; i++)
    {
      const Reading *parent = get_reading (search, i);
      guint last = find_window_end (search, parent);

      last = MIN (last, sighting->last_leg);
      if (last >= next)
        scan_legs (search, MAX (next, parent->leg), last);
      next = MAX (next, last + 1);
    }
}

/* Moves the beam to the history, beside the reading that the program has not begun yet. */
static void
close_beam (Search *search, guint n_lost)
{
  Reading unbegun = { n_lost * get_lost_cost (), .distance = NAN, .parent = NO_PARENT };

  search->first_parent = search->history->len;
  for (guint i = 0;
       i < search->n_readings && search->beam[i].cost <= search->beam[0].cost + BEAM_MARGIN; i++)
    g_array_append_val (search->history, search->beam[i]);
  if (search->n_readings == 0 || unbegun.cost <= search->beam[0].cost + BEAM_MARGIN)
    g_array_append_val (search->history, unbegun);

  qsort (&g_array_index (search->history, Reading, search->first_parent),
         search->history->len - search->first_parent, sizeof (Reading), compare_legs);
  search->n_readings = 0;
}

static double
trace_back (const Search *search, GArray *sightings)
{
  guint best = search->first_parent;
  double cost;

  for (guint i = best; i < search->history->len; i++)
    best = get_reading (search, i)->cost < get_reading (search, best)->cost ? i : best;
  cost = get_reading (search, best)->cost;

  for (guint i = sightings->len; i-- > 0;)
    {
      SgSighting *sighting = &g_array_index (sightings, SgSighting, i);
      const Reading *reading = get_reading (search, best);

      sighting->leg = reading->leg;
      sighting->fraction = reading->fraction;
      sighting->distance = reading->distance;
      if (reading->parent != NO_PARENT)
        best = reading->parent;
    }

  return cost / sightings->len;
}

double
sg_tracker_follow (const SgTracker *self, GArray *sightings)
{
  g_autoptr (GArray) history = g_array_new (FALSE, FALSE, sizeof (Reading));
  Search search = { self, (const SgSighting *) (gpointer) sightings->data, .history = history };

  close_beam (&search, 0);
  for (; search.index < sightings->len; search.index++)
    {
      if (!sg_is_cancelled (NULL))
        scan_windows (&search);
      for (guint i = search.first_parent; i < history->len; i++)
        {
          Reading lost = *get_reading (&search, i);

          if (lost.parent == NO_PARENT)
            continue;
          lost.cost += get_lost_cost ();
          lost.distance = NAN;
          lost.parent = i;
          offer (&search, &lost);
        }
      close_beam (&search, search.index + 1);
    }

  return trace_back (&search, sightings);
}
