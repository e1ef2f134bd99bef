/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-alignment.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>

#include "base/sg-error.h"
#include "base/sg-progress.h"
#include "base/sg-units.h"
#include "simulation/alignment/sg-line-anchors.h"
#include "simulation/alignment/sg-place-anchors.h"
#include "simulation/alignment/sg-power-anchors.h"

/* The log reaches an end of the program if no more motion than this lies beyond its outermost
 * anchor, apart from what falls between two of its samples. */
#define UNSEEN_MOTION_S 3.0

/* An earlier run must be this much more like the simulation to be picked. */
#define LIKENESS_MARGIN 1.05
#define LIKENESS_PARTS  50

#define MIN_CRUISE_S     0.5
#define MIN_FEED_SAMPLES 5

static double
get_longest_dwell (const SgRoute *route)
{
  double longest_s = 0;

  for (guint i = 0; i < route->legs->len; i++)
    {
      if (sg_route_get_leg (route, i)->is_dwell)
        longest_s = fmax (longest_s, sg_route_get_leg (route, i)->feed);
    }

  return longest_s;
}

/* Rapids do not count, since the way to and from a machine's home is seldom in the program. */
static double
get_feed_time (const SgMotion *motion, double from_s, double to_s)
{
  double sum_s = 0;

  for (guint i = sg_motion_find_period (motion, from_s);
       i < motion->periods->len && sg_motion_get_period (motion, i)->start_s < to_s; i++)
    {
      const SgPeriod *period = sg_motion_get_period (motion, i);

      if (period->activity == SG_ACTIVITY_AIR_FEED)
        sum_s += fmax (
            fmin (to_s, period->start_s + period->duration_s) - fmax (from_s, period->start_s), 0);
    }

  return sum_s;
}

static double
get_anchor_interval (GArray *anchors)
{
  const SgAnchor *first = &g_array_index (anchors, SgAnchor, 0);

  return first->kind == SG_ANCHOR_LINE ? first->high
         : anchors->len > 2 ? first[anchors->len / 2 + 1].time_s - first[anchors->len / 2].time_s
                            : 0;
}

/* When execution last became active before @time_s, or NAN; and how long before that it was last
 * seen idle. */
static double
find_start (const SgRun *run, double time_s, double *doubt_s)
{
  SgTrace *execution = sg_run_get_trace (run, SG_RUN_EXECUTION);
  double start_s = NAN;

  *doubt_s = 0;
  for (guint i = execution != NULL ? sg_trace_count_until (execution, time_s) : 0; i-- > 0;)
    {
      SgSample sample = sg_trace_get (execution, i);

      if (sample.value == SG_RUN_IDLE)
        {
          *doubt_s = i > 0 && sg_trace_get (execution, i - 1).value == SG_RUN_IDLE
                         ? start_s - sample.time
                         : 0;
          break;
        }
      if (sample.value == SG_RUN_ACTIVE)
        start_s = sample.time;
    }

  return start_s;
}

static double
find_end (const SgRun *run, double time_s, double *doubt_s)
{
  SgTrace *execution = sg_run_get_trace (run, SG_RUN_EXECUTION);
  guint length = execution != NULL ? sg_trace_get_length (execution) : 0;

  for (guint i = length > 0 ? MAX (sg_trace_count_until (execution, time_s), 1) : 0; i < length;
       i++)
    {
      SgSample before = sg_trace_get (execution, i - 1);
      SgSample sample = sg_trace_get (execution, i);

      if (sample.value != SG_RUN_IDLE || before.value == SG_RUN_IDLE)
        continue;

      *doubt_s = i > 1 && sg_trace_get (execution, i - 2).value == before.value
                     ? sample.time - before.time
                     : 0;
      return sample.time;
    }

  return NAN;
}

/* Anchors that the tool's position gives while it waits for the start or after the end would
 * contradict the control's word. */
static void
drop_anchors_outside (GArray *anchors, double start_s, double end_s)
{
  guint n_kept = 0;

  for (guint i = 0; i < anchors->len; i++)
    {
      const SgAnchor *anchor = &g_array_index (anchors, SgAnchor, i);

      if (!(anchor->time_s < start_s || anchor->time_s > end_s))
        g_array_index (anchors, SgAnchor, n_kept++) = *anchor;
    }
  g_array_set_size (anchors, n_kept);
}

/* Adds the program's start and end where the control reports them, and returns the program time up
 * to which the log can be believed. */
static double
add_ends (SgAlignment *self, const SgRoute *route, const SgMotion *motion, const SgRun *run)
{
  const SgAnchor *first = &g_array_index (self->anchors, SgAnchor, 0);
  const SgAnchor *last = first + self->anchors->len - 1;
  double unseen_s = UNSEEN_MOTION_S + 2 * get_anchor_interval (self->anchors);
  SgAnchor start = { .kind = SG_ANCHOR_START };
  SgAnchor end = { .kind = SG_ANCHOR_END };
  double first_s, last_s, unused;

  sg_anchor_get_bounds (first, route, motion, &first_s, &unused);
  sg_anchor_get_bounds (last, route, motion, &unused, &last_s);
  if (last->kind == SG_ANCHOR_LINE)
    last_s = sg_motion_get_leg_time (motion, route, last->last_leg, 1);
  if (get_feed_time (motion, last_s, INFINITY) <= unseen_s)
    last_s = motion->duration_s;

  start.time_s = get_feed_time (motion, 0, first_s) <= unseen_s
                     ? find_start (run, first[self->anchors->len / 2].time_s, &start.high)
                     : NAN;
  end.time_s = find_end (run, first[self->anchors->len / 2].time_s, &end.high);
  drop_anchors_outside (self->anchors, start.time_s, end.time_s);

  if (!isnan (start.time_s))
    g_array_prepend_val (self->anchors, start);
  if (!isnan (end.time_s) && last_s >= motion->duration_s)
    g_array_append_val (self->anchors, end);
  self->end_s = fmin (self->end_s, end.time_s);

  return fmin (last_s, motion->duration_s);
}

static gboolean
is_allowed (const SgCompareOptions *options, SgAlignMethod method)
{
  return options->method == SG_ALIGN_AUTOMATIC || options->method == method;
}

static GArray *
find_places (SgAlignment *self,
             const SgRoute *route,
             const SgMotion *motion,
             GArray *sightings,
             GArray *time_anchors,
             const SgCompareOptions *options)
{
  g_autoptr (SgWarp) warp =
      time_anchors != NULL ? sg_warp_new (time_anchors, self->holds, route, motion) : NULL;
  GArray *anchors;

  if (sightings->len == 0)
    return NULL;

  self->has_positions = TRUE;
  self->placement = sg_placement_find (route, motion, sightings, warp, options);
  anchors = sg_place_anchors_find (route, motion, sightings, &self->placement, self->holds);
  self->positions_fit = anchors != NULL;

  return anchors;
}

static void
choose_anchors (SgAlignment *self,
                const SgRoute *route,
                const SgMotion *motion,
                const SgSimulation *simulation,
                const SgRun *run,
                const SgCompareOptions *options)
{
  g_autoptr (GArray) lines =
      options->method != SG_ALIGN_POSITION ? sg_line_anchors_find (route, run) : NULL;
  g_autoptr (GArray) sightings = sg_sightings_list (route, run, lines);
  g_autoptr (GArray) places = find_places (self, route, motion, sightings, lines, options);

  if (options->method == SG_ALIGN_MANUAL)
    {
      SgAnchor anchor = { options->time_offset_s, .kind = SG_ANCHOR_TIME };

      self->method = SG_ALIGN_MANUAL;
      self->anchors = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (SgAnchor)), anchor);
    }
  else if (lines != NULL && is_allowed (options, SG_ALIGN_LINE))
    {
      /* Lines say which move, and positions how far along it. */
      self->method = SG_ALIGN_LINE;
      self->anchors = g_array_ref (places != NULL ? places : lines);
    }
  else if (places != NULL && is_allowed (options, SG_ALIGN_POSITION))
    {
      self->method = SG_ALIGN_POSITION;
      self->anchors = g_array_ref (places);
    }
  else if (simulation != NULL && is_allowed (options, SG_ALIGN_POWER))
    {
      self->method = SG_ALIGN_POWER;
      self->anchors = sg_power_anchors_find (simulation, run, self->holds);
    }

  /* Positions that could not be placed on their own may be once the time is known. */
  if (self->anchors != NULL && lines == NULL && places == NULL)
    places = find_places (self, route, motion, sightings, self->anchors, options);
}

static void
refuse (const SgRun *run, const SgCompareOptions *options, gboolean may_use_power, GError **error)
{
  const char *reason = _ (
      "Neither its lines, its positions nor its power follow the program. Check that it is a run of this program, or give the time offset.");

  if (options->method == SG_ALIGN_LINE)
    reason = _ ("It has no line numbers that follow the program.");
  else if (options->method == SG_ALIGN_POSITION)
    reason = _ ("It has no positions that follow the program.");
  else if (options->method == SG_ALIGN_POWER)
    reason = _ ("It has no power or load that follows the program.");
  else if (!may_use_power)
    reason = _ ("It has neither line numbers nor positions that follow the program.");

  sg_set_error_at (error, SG_ERROR_UNSUPPORTED, sg_run_get_name (run), 0, "%s", reason);
}

SgAlignment *
sg_alignment_new (const SgRoute *route,
                  const SgMotion *motion,
                  const SgSimulation *simulation,
                  const SgRun *run,
                  const SgCompareOptions *options,
                  GError **error)
{
  g_autoptr (SgAlignment) self = g_new0 (SgAlignment, 1);
  double last_s = motion->duration_s;
  double low_s, high_s, lag_s;

  self->holds = sg_holds_new (run, get_longest_dwell (route));
  if (sg_run_get_span (run, &self->start_s, &self->end_s))
    choose_anchors (self, route, motion, simulation, run, options);
  if (sg_is_cancelled (error))
    return NULL;
  if (self->anchors == NULL)
    {
      refuse (run, options, simulation != NULL, error);
      return NULL;
    }

  if (self->method == SG_ALIGN_LINE || self->method == SG_ALIGN_POSITION)
    last_s = add_ends (self, route, motion, run);
  self->warp = sg_warp_new (self->anchors, self->holds, route, motion);

  if (simulation != NULL && self->method == SG_ALIGN_LINE && !self->positions_fit
      && sg_warp_get_rigid_lag (self->warp, &low_s, &high_s)
      && !isnan (lag_s = sg_power_refine_lag (simulation, run, self->holds, low_s, high_s)))
    sg_warp_set_rigid_lag (self->warp, lag_s);

  self->start_s = fmax (self->start_s, sg_warp_to_run (self->warp, 0));
  self->end_s = fmin (self->end_s, sg_warp_to_run (self->warp, last_s));
  if (!(self->end_s > self->start_s))
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, sg_run_get_name (run), 0,
                       _ ("With this alignment, it has no time in common with the program."));
      return NULL;
    }

  return g_steal_pointer (&self);
}

void
sg_alignment_free (SgAlignment *self)
{
  g_clear_pointer (&self->anchors, g_array_unref);
  g_clear_pointer (&self->warp, sg_warp_free);
  sg_holds_free (self->holds);
  g_free (self);
}

static double
get_program_time (const SgAlignment *self)
{
  return sg_warp_to_program (self->warp, self->end_s)
         - sg_warp_to_program (self->warp, self->start_s);
}

double
sg_alignment_get_pace (const SgAlignment *self)
{
  return get_program_time (self)
         / (self->end_s - self->start_s
            - sg_holds_get_time_between (self->holds, self->start_s, self->end_s));
}

/* Another program has lines of the same numbers, but seldom spends its time on the same ones. */
static double
get_likeness (const SgAlignment *self, const SgMotion *motion)
{
  double from_s = sg_warp_to_program (self->warp, self->start_s);
  double part_s = get_program_time (self) / LIKENESS_PARTS;
  double common_s = 0;
  double longer_s = motion->duration_s - get_program_time (self);

  for (guint i = 0; i < LIKENESS_PARTS; i++)
    {
      double start_s = sg_warp_to_run (self->warp, from_s + i * part_s);
      double end_s = sg_warp_to_run (self->warp, from_s + (i + 1) * part_s);
      double measured_s = end_s - start_s - sg_holds_get_time_between (self->holds, start_s, end_s);

      common_s += fmin (measured_s, part_s);
      longer_s += fmax (measured_s, part_s);
    }

  return common_s / longer_s;
}

guint
sg_alignment_pick_run (const SgRoute *route,
                       const SgMotion *motion,
                       const SgSimulation *simulation,
                       GPtrArray *runs)
{
  const SgCompareOptions automatic = { 0 };
  guint best = runs->len - 1;
  double best_likeness = 0;

  for (guint i = runs->len; runs->len > 1 && i-- > 0 && !sg_is_cancelled (NULL);)
    {
      const SgRun *run = g_ptr_array_index (runs, i);
      g_autoptr (SgAlignment) alignment = NULL;
      double start_s, end_s;

      /* A run cannot be more alike than its length allows. */
      sg_run_get_span (run, &start_s, &end_s);
      if (fmin ((end_s - start_s) / motion->duration_s, 1) <= best_likeness * LIKENESS_MARGIN)
        continue;

      alignment = sg_alignment_new (route, motion, simulation, run, &automatic, NULL);
      if (alignment != NULL && get_likeness (alignment, motion) > best_likeness * LIKENESS_MARGIN)
        {
          best = i;
          best_likeness = get_likeness (alignment, motion);
        }
    }

  return best;
}

double
sg_alignment_get_feed_ratio (const SgAlignment *self, const SgMotion *motion, const SgRun *run)
{
  g_autoptr (GArray) ratios = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < motion->periods->len; i++)
    {
      const SgPeriod *period = sg_motion_get_period (motion, i);
      double time_s, override, ratio;

      if (period->duration_s < MIN_CRUISE_S || period->limit != SG_FEED_LIMIT_MACHINE
          || !(period->programmed_speed > 0))
        continue;

      time_s = sg_warp_to_run (self->warp, period->start_s + period->duration_s / 2);
      override = sg_run_get_value (run, SG_RUN_FEED_OVERRIDE, time_s) / 100;
      ratio = sg_run_get_value (run, SG_RUN_FEED, time_s)
              / (period->top_speed * SG_SECONDS_PER_MINUTE) / (isnan (override) ? 1 : override);
      if (time_s >= self->start_s && time_s <= self->end_s && ratio > 0 && isfinite (ratio))
        g_array_append_val (ratios, ratio);
    }

  return ratios->len >= MIN_FEED_SAMPLES
             ? gsl_stats_median ((double *) (gpointer) ratios->data, 1, ratios->len)
             : NAN;
}
