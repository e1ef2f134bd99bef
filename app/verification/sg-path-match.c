/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-path-match.h"

#include <gsl/gsl_statistics_double.h>

#include "program/sg-move.h"

/* A machine may run this many times its programmed feed, with overrides and uneven timestamps. */
#define FASTEST_PACE  2.5
#define FASTEST_RAPID 2000.0 /* mm/s */

/* Whatever the timestamps say, a path this many times the way between two samples is plausible. */
#define LONGEST_DETOUR 1.6

/* In mm: by how much another stretch of the path must be nearer, for a sample to be put there. */
#define JUMP_MARGIN     0.002
#define BACKWARD_MARGIN 0.02

/* Past this many mm from the path, the whole program is searched for a better place. */
#define DOUBTFUL_DISTANCE 0.5
#define MAX_CANDIDATES    12
#define TRIAL_SAMPLES     200

/* A move shows a shift on an axis only if it runs across that axis. */
#define ACROSS 0.2

#define SAMPLES_PER_UPDATE 256

typedef struct
{
  guint cut;
  double fraction;
  double distance;
} Place;

typedef struct
{
  const SgCutList *planned;
  const SgCutTree *tree;
  const GArray *samples;
  double *times; /* the least time, and the length, from the start to each cut */
  double *lengths;
  double pace;
  double interval_s;
} Matcher;

/* How far the machine can have gone: either bound will do. */
typedef struct
{
  double time_s;
  double length;
} Reach;

static SgMatchedSample *
get_sample (const GArray *samples, guint index)
{
  return &g_array_index (samples, SgMatchedSample, index);
}

static double
get_total (const double *totals, Place place)
{
  return totals[place.cut] + place.fraction * (totals[place.cut + 1] - totals[place.cut]);
}

static gboolean
is_within (const Matcher *self, Place from, Place to, Reach reach)
{
  return fabs (get_total (self->times, to) - get_total (self->times, from)) <= reach.time_s
         || fabs (get_total (self->lengths, to) - get_total (self->lengths, from)) <= reach.length;
}

/* The interval before counts too, as a sample may have been placed early on a stretch that is run
 * twice. */
static Reach
get_reach (const Matcher *self, guint index)
{
  const SgMatchedSample *sample = get_sample (self->samples, index);
  const SgMatchedSample *previous = get_sample (self->samples, index > 0 ? index - 1 : 0);

  return (Reach){
    .time_s = self->pace
              * (MAX (sample->interval_s, self->interval_s)
                 + MAX (previous->interval_s, self->interval_s)),
    .length = LONGEST_DETOUR * sg_vector_distance (sample->position, previous->position),
  };
}

static Place
project (const Matcher *self, guint index, SgVector point, double first, double last)
{
  const SgCut *cut = sg_cut_list_get (self->planned, index);
  double along = sg_line_locate (point, cut->start, cut->end);
  double fraction = CLAMP (along, first, last);

  return (
      Place){ index, fraction,
              sg_vector_distance (point, sg_vector_interpolate (cut->start, cut->end, fraction)) };
}

static Place
search_around (const Matcher *self, Place from, SgVector point, Reach reach)
{
  Place best = project (self, from.cut, point, from.fraction, 1);
  double to_beat;

  for (guint i = from.cut + 1;
       i < self->planned->cuts->len && is_within (self, from, (Place){ i, 0, 0 }, reach); i++)
    {
      Place place = project (self, i, point, 0, 1);

      if (place.distance
          < best.distance - (i == best.cut + 1 && best.fraction == 1 ? 0 : JUMP_MARGIN))
        best = place;
    }

  to_beat = best.distance - BACKWARD_MARGIN;
  for (guint i = from.cut + 1; to_beat > 0 && i-- > 0;)
    {
      Place place = project (self, i, point, 0, i == from.cut ? from.fraction : 1);

      if (place.distance < to_beat)
        {
          best = place;
          to_beat = place.distance;
        }

      if (!is_within (self, from, (Place){ i, 0, 0 }, reach))
        break;
    }

  return best;
}

/* How badly the samples that follow fit, if the one at @index is at @place. Stops at @limit. */
static double
try_place (const Matcher *self, guint index, Place place, double limit)
{
  double misfit = MIN (place.distance, SG_STRAY_DISTANCE);

  for (guint i = index + 1; i < MIN (index + TRIAL_SAMPLES, self->samples->len) && misfit < limit;
       i++)
    {
      Place next =
          search_around (self, place, get_sample (self->samples, i)->position, get_reach (self, i));

      misfit += MIN (next.distance, SG_STRAY_DISTANCE);
      if (next.distance <= SG_STRAY_DISTANCE)
        place = next;
    }

  return misfit;
}

/* The nearest place on each stretch of the path that passes by, keeping the nearest stretches. */
static GArray *
list_candidates (const Matcher *self, SgVector point)
{
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint));
  GArray *places = g_array_new (FALSE, FALSE, sizeof (Place));

  sg_cut_tree_list_near (self->tree, point, SG_STRAY_DISTANCE, near);
  for (guint i = 0; i < near->len; i++)
    {
      guint cut = g_array_index (near, guint, i);
      Place place = project (self, cut, point, 0, 1);
      guint farthest = 0;

      if (place.distance > SG_STRAY_DISTANCE
          || (cut > 0 && project (self, cut - 1, point, 0, 1).distance <= place.distance)
          || (cut + 1 < self->planned->cuts->len
              && project (self, cut + 1, point, 0, 1).distance < place.distance))
        continue;

      g_array_append_val (places, place);
      if (places->len <= MAX_CANDIDATES)
        continue;

      for (guint j = 1; j < places->len; j++)
        if (g_array_index (places, Place, j).distance
            >= g_array_index (places, Place, farthest).distance)
          farthest = j;
      g_array_remove_index (places, farthest);
    }

  return places;
}

/* Returns @local unless another place suits the following samples much better. Of equal
 * places it takes the first that is not behind @from. */
static Place
search_everywhere (const Matcher *self, guint index, Place from, Place local)
{
  g_autoptr (GArray) places = list_candidates (self, get_sample (self->samples, index)->position);
  double limit = INFINITY;
  Place best = local;

  if (places->len > 0 && local.distance <= SG_STRAY_DISTANCE)
    limit = try_place (self, index, local, INFINITY) / 2;
  else if (places->len > 0 && isfinite (local.distance))
    limit = try_place (self, index, (Place){ from.cut, from.fraction, INFINITY }, INFINITY) * 0.8;

  for (int behind = FALSE; behind <= TRUE; behind++)
    for (guint i = 0; i < places->len; i++)
      {
        Place place = g_array_index (places, Place, i);
        double misfit =
            (place.cut < from.cut) == behind ? try_place (self, index, place, limit) : INFINITY;

        if (misfit < limit)
          {
            best = place;
            limit = misfit * 0.8 - JUMP_MARGIN;
          }
      }

  return best;
}

static void
matcher_measure_plan (Matcher *self)
{
  guint n_cuts = self->planned->cuts->len;
  double duration = get_sample (self->samples, self->samples->len - 1)->time_s
                    - get_sample (self->samples, 0)->time_s;

  self->times[0] = self->lengths[0] = 0;
  for (guint i = 0; i < n_cuts; i++)
    {
      const SgCut *cut = sg_cut_list_get (self->planned, i);
      double length = sg_vector_distance (cut->start, cut->end);

      self->times[i + 1] = self->times[i] + length / MIN (cut->feed, FASTEST_RAPID);
      self->lengths[i + 1] = self->lengths[i] + length;
    }

  self->interval_s = sg_matched_samples_get_interval (self->samples);
  self->pace = FASTEST_PACE;

  /* A log replayed faster than life covers its path in less time than the feeds allow. */
  if (duration > 0)
    {
      double travelled = 0;

      for (guint i = 1; i < self->samples->len; i++)
        travelled += sg_vector_distance (get_sample (self->samples, i - 1)->position,
                                         get_sample (self->samples, i)->position);

      self->pace *=
          MAX (1, self->times[n_cuts] * MIN (1, travelled / self->lengths[n_cuts]) / duration);
    }
}

static void
place_sample (const Matcher *self, SgMatchedSample *sample, Place place, gboolean is_stray)
{
  const SgCut *cut = sg_cut_list_get (self->planned, place.cut);

  sample->is_stray = is_stray;
  sample->cut = place.cut;
  sample->fraction = place.fraction;
  sample->deviation = sg_vector_subtract (
      sample->position, sg_vector_interpolate (cut->start, cut->end, place.fraction));
}

gboolean
sg_path_match (const SgCutList *planned,
               const SgCutTree *tree,
               GArray *samples,
               SgProgress *progress,
               GError **error)
{
  g_autofree double *times = g_new (double, planned->cuts->len + 1);
  g_autofree double *lengths = g_new (double, planned->cuts->len + 1);
  Matcher self = { planned, tree, samples, times, lengths, 0, 0 };
  Place current = { 0, 0, INFINITY };
  Reach leaving = { 0, 0 };
  guint next_search = 0;

  g_return_val_if_fail (planned->cuts->len > 0 && samples->len > 0, FALSE);

  matcher_measure_plan (&self);
  for (guint i = 0; i < samples->len; i++)
    {
      SgMatchedSample *sample = get_sample (samples, i);
      gboolean was_stray = i > 0 && sample[-1].is_stray;
      Reach reach = get_reach (&self, i);
      Place place = current;

      if (i % SAMPLES_PER_UPDATE == 0
          && !sg_progress_update (progress, (double) i / samples->len, error))
        return FALSE;

      /* Time spent elsewhere was not spent on the path, but that of leaving and returning may have
       * been. */
      if (was_stray)
        reach.time_s += leaving.time_s;
      else
        leaving = reach;

      if (isfinite (current.distance))
        place = search_around (&self, current, sample->position, reach);

      if (place.distance > DOUBTFUL_DISTANCE
          && (i >= next_search || (place.distance > SG_STRAY_DISTANCE && !was_stray)))
        {
          place = search_everywhere (&self, i, current, place);
          next_search =
              i + (place.distance > SG_STRAY_DISTANCE ? 1 + TRIAL_SAMPLES / 50 : TRIAL_SAMPLES / 4);
          next_search = isfinite (place.distance) ? next_search : 0;
        }

      sample->is_reachable = is_within (&self, current, place, reach);
      if (place.distance <= SG_STRAY_DISTANCE)
        current = place;

      place_sample (&self, sample, current, place.distance > SG_STRAY_DISTANCE);
    }

  return TRUE;
}

double
sg_matched_samples_get_interval (const GArray *samples)
{
  g_autofree double *intervals = g_new (double, samples->len);

  for (guint i = 1; i < samples->len; i++)
    intervals[i - 1] = get_sample (samples, i)->interval_s;

  return samples->len > 1 ? gsl_stats_median (intervals, 1, samples->len - 1) : 0;
}

static double
get_shift_along (const GArray *samples, const SgCutList *planned, SgVector axis)
{
  g_autofree double *shifts = g_new (double, samples->len);
  guint n_shifts = 0;

  for (guint i = 0; i < samples->len; i++)
    {
      const SgMatchedSample *sample = get_sample (samples, i);
      const SgCut *cut = sg_cut_list_get (planned, sample->cut);
      SgVector direction = sg_vector_normalize (sg_vector_subtract (cut->end, cut->start));

      if (!sample->is_stray && !cut->is_link && fabs (sg_vector_dot (direction, axis)) < ACROSS)
        shifts[n_shifts++] = sg_vector_dot (sample->deviation, axis);
    }

  return n_shifts > 0 ? gsl_stats_median (shifts, 1, n_shifts) : 0;
}

SgVector
sg_matched_samples_get_shift (const GArray *samples, const SgCutList *planned)
{
  return sg_vector (get_shift_along (samples, planned, SG_VECTOR_X),
                    get_shift_along (samples, planned, SG_VECTOR_Y),
                    get_shift_along (samples, planned, SG_VECTOR_Z));
}
