/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-timed-run.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "simulation/alignment/sg-alignment.h"
#include "trace/files/sg-run-split.h"

/* Marks lie at least this far apart, so that a stretch is long against the log's sampling. */
#define MIN_STRETCH_S 1.0
#define MAX_STRETCHES 1000

/* A place at which the tool waits tells no time. A line's doubt is only that of the sampling. */
#define MAX_PLACE_DOUBT_S 0.2
#define MAX_LINE_DOUBT_S  5.0

/* The expected scatter of a stretch, beyond that of its marks, and of a whole run. */
#define STRETCH_SCATTER_S     0.05
#define STRETCH_SCATTER_SHARE 0.02
#define WHOLE_SCATTER_SHARE   0.002

/* An override that the log does not show is believed from the feed only within these bounds, and
 * not when it is this near 1. */
#define MIN_OVERRIDE          0.02
#define MAX_INFERRED_OVERRIDE 2.0
#define MIN_INFERRED_OVERRIDE 0.2
#define UNNOTICEABLE_OVERRIDE 0.03

static const SgAnchor *
get_mark (const SgTimedRun *self, guint index)
{
  return &g_array_index (self->marks, SgAnchor, index);
}

/* For each leg, whether the same tool feeds both before it, or in it, and after. On the way to and
 * from a cut, each control waits for its spindle in another block, so marks there would mislead. */
static gboolean *
find_working_legs (const SgRoute *route)
{
  gboolean *is_working = g_new0 (gboolean, route->legs->len);
  guint since = G_MAXUINT;

  for (guint i = 0; i < route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, i);

      if (leg->changes_tool)
        since = G_MAXUINT;
      if (leg->is_rapid || leg->is_dwell)
        continue;

      for (since = MIN (since, i); since <= i; since++)
        is_working[since] = TRUE;
    }

  return is_working;
}

static gboolean
is_telling (const SgAnchor *anchor, const SgRoute *route, const gboolean *is_working)
{
  if (anchor->kind == SG_ANCHOR_PLACE)
    return is_working[sg_route_find_distance (route, sg_anchor_get_distance (anchor, route))];
  if (anchor->kind == SG_ANCHOR_LINE)
    return sg_route_get_leg (route, anchor->first_leg)->changes_tool
           || (anchor->first_leg > 0 && is_working[anchor->first_leg - 1]);

  return TRUE;
}

/* A lone anchor stands at the edge of a wait, and tells that wait from its neighbours. */
static void
choose_marks (SgTimedRun *self, const SgAlignment *alignment, const SgMotion *motion)
{
  GArray *anchors = alignment->anchors;
  double spacing_s = fmax (MIN_STRETCH_S, (alignment->end_s - alignment->start_s) / MAX_STRETCHES);
  g_autofree gboolean *is_working = find_working_legs (self->route);
  SgAnchor previous = { .time_s = NAN };

  for (guint i = 0; i < anchors->len; i++)
    {
      SgAnchor anchor = g_array_index (anchors, SgAnchor, i);
      double low_s, high_s, last_s;

      sg_anchor_get_bounds (&anchor, self->route, motion, &low_s, &high_s);
      if (!is_telling (&anchor, self->route, is_working)
          || high_s - low_s
                 > (anchor.kind == SG_ANCHOR_PLACE ? MAX_PLACE_DOUBT_S : MAX_LINE_DOUBT_S))
        continue;

      anchor.time_s = sg_holds_to_running (alignment->holds, anchor.time_s);
      last_s = self->marks->len > 0 ? get_mark (self, self->marks->len - 1)->time_s : -INFINITY;
      if (previous.time_s > last_s
          && (anchor.time_s - previous.time_s >= spacing_s
              || previous.time_s - last_s >= spacing_s))
        g_array_append_val (self->marks, previous);
      previous = anchor;
    }

  if (!isnan (previous.time_s))
    g_array_append_val (self->marks, previous);
}

/* The mean over a time, with @unknown wherever the log has no value. */
static double
get_mean_override (const SgRun *run,
                   SgRunChannel channel,
                   const SgHolds *holds,
                   double from_s,
                   double to_s,
                   double unknown)
{
  SgTrace *trace = sg_run_get_trace (run, channel);
  double value = sg_run_get_value (run, channel, from_s) / 100;
  double sum = 0;
  double weights = 0;

  for (guint i = trace != NULL ? sg_trace_count_until (trace, from_s) : 0;
       trace != NULL && from_s < to_s; i++)
    {
      SgSample next = sg_trace_get (trace, i);
      double until_s = fmin (next.time, to_s);
      double weight = until_s - from_s - sg_holds_get_time_between (holds, from_s, until_s);

      sum += weight * (isnan (value) ? unknown : value);
      weights += weight;
      from_s = until_s;
      if (from_s < to_s)
        value = next.value / 100;
    }

  return fmax (weights > 0 ? sum / weights : isnan (value) ? unknown : value, MIN_OVERRIDE);
}

static void
find_overrides (SgTimedRun *self,
                const SgAlignment *alignment,
                const SgMotion *motion,
                const SgRun *run)
{
  double inferred = sg_alignment_get_feed_ratio (alignment, motion, run);

  if (!(inferred >= MIN_INFERRED_OVERRIDE && inferred <= MAX_INFERRED_OVERRIDE
        && fabs (inferred - 1) > UNNOTICEABLE_OVERRIDE))
    inferred = 1;

  self->overrides = g_new (float, self->route->legs->len);
  for (guint i = 0; i < self->route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (self->route, i);
      const SgPeriod *period = sg_motion_get_leg_period (motion, i);
      double from_s = sg_warp_to_run (alignment->warp, period->start_s);
      double to_s = sg_warp_to_run (alignment->warp, period->start_s + period->duration_s);
      double override =
          get_mean_override (run, leg->is_rapid ? SG_RUN_RAPID_OVERRIDE : SG_RUN_FEED_OVERRIDE,
                             alignment->holds, from_s, to_s, leg->is_rapid ? 1 : inferred);

      if (leg->is_per_revolution && !leg->is_rapid)
        override *=
            get_mean_override (run, SG_RUN_SPINDLE_OVERRIDE, alignment->holds, from_s, to_s, 1);
      self->overrides[i] = (float) override;
    }
}

SgTimedRun *
sg_timed_run_new (SgPlan *plan, SgRun *log, const SgMachine *machine, GError **error)
{
  const SgCompareOptions automatic = { 0 };
  g_autoptr (SgTimedRun) self = g_new0 (SgTimedRun, 1);
  g_autoptr (GPtrArray) runs = sg_run_split (log);
  g_autoptr (SgMotion) motion = NULL;
  g_autoptr (SgAlignment) alignment = NULL;
  const SgRun *run;

  self->marks = g_array_new (FALSE, FALSE, sizeof (SgAnchor));
  if ((self->route = sg_route_new (plan, error)) == NULL)
    return NULL;

  motion = sg_motion_new (self->route, machine, NULL);
  run = g_ptr_array_index (runs, sg_alignment_pick_run (self->route, motion, NULL, runs));
  if ((alignment = sg_alignment_new (self->route, motion, NULL, run, &automatic, error)) == NULL)
    return NULL;

  choose_marks (self, alignment, motion);
  if (self->marks->len < 2)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, sg_run_get_name (log), 0,
                       _ ("It is too short, or sampled too slowly, to time the program by."));
      return NULL;
    }

  find_overrides (self, alignment, motion, run);
  self->paused_s =
      sg_holds_get_time_between (alignment->holds, alignment->start_s, alignment->end_s);

  return g_steal_pointer (&self);
}

void
sg_timed_run_free (SgTimedRun *self)
{
  g_clear_pointer (&self->route, sg_route_free);
  g_array_unref (self->marks);
  g_free (self->overrides);
  g_free (self);
}

typedef struct
{
  double time_s;
  double variance;
} Prediction;

static Prediction
predict (const SgTimedRun *self, const SgMotion *motion, guint mark)
{
  const SgAnchor *anchor = get_mark (self, mark);
  double doubt_s = anchor->kind == SG_ANCHOR_PLACE ? 0 : anchor->high;
  double low_s, high_s;

  /* The variance is that of an even spread, and must not depend on the machine that is tried. */
  sg_anchor_get_bounds (anchor, self->route, motion, &low_s, &high_s);
  return (Prediction){ (low_s + high_s) / 2, doubt_s * doubt_s / 12 };
}

static double
get_misfit (const SgTimedRun *self,
            guint first,
            Prediction from,
            guint last,
            Prediction to,
            double scatter_share)
{
  double measured_s = get_mark (self, last)->time_s - get_mark (self, first)->time_s;
  double scatter_s = hypot (STRETCH_SCATTER_S, scatter_share * measured_s);

  return (to.time_s - from.time_s - measured_s)
         / sqrt (from.variance + to.variance + scatter_s * scatter_s);
}

void
sg_timed_run_compute_misfits (const SgTimedRun *self, const SgMachine *machine, double *misfits)
{
  g_autoptr (SgMotion) motion = sg_motion_new (self->route, machine, self->overrides);
  Prediction first = predict (self, motion, 0);
  Prediction previous = first;

  for (guint i = 1; i < self->marks->len; i++)
    {
      Prediction next = predict (self, motion, i);

      misfits[i] = get_misfit (self, i - 1, previous, i, next, STRETCH_SCATTER_SHARE);
      previous = next;
    }

  misfits[0] = get_misfit (self, 0, first, self->marks->len - 1, previous, WHOLE_SCATTER_SHARE);
}

SgTiming
sg_timed_run_get_timing (const SgTimedRun *self, const SgMachine *machine)
{
  g_autoptr (SgMotion) motion = sg_motion_new (self->route, machine, self->overrides);
  guint last = self->marks->len - 1;
  double from_s = predict (self, motion, 0).time_s;
  double to_s = predict (self, motion, last).time_s;
  SgTiming timing = { get_mark (self, last)->time_s - get_mark (self, 0)->time_s, self->paused_s,
                      to_s - from_s };

  timing.error_pct = 100 * (timing.predicted_s - timing.measured_s) / timing.measured_s;
  for (guint i = 0; i < motion->periods->len; i++)
    {
      const SgPeriod *period = sg_motion_get_period (motion, i);
      double covered_s =
          fmin (period->start_s + period->duration_s, to_s) - fmax (period->start_s, from_s);

      if (period->programmed_speed > 0 && covered_s > 0)
        timing.programmed_s += covered_s / period->duration_s
                               * sg_route_get_leg (self->route, period->leg)->length
                               * self->overrides[period->leg] / period->programmed_speed;
    }

  return timing;
}

gboolean
sg_timed_run_has_same_program (const SgTimedRun *self, const SgTimedRun *other)
{
  if (self->route->legs->len != other->route->legs->len)
    return FALSE;

  for (guint i = 0; i < self->route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (self->route, i);
      const SgLeg *other_leg = sg_route_get_leg (other->route, i);

      if (leg->length != other_leg->length || leg->feed != other_leg->feed)
        return FALSE;
    }

  return TRUE;
}
