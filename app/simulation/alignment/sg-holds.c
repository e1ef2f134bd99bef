/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-holds.h"

#include "simulation/sg-search.h"

/* Tool changes and spindle starts are over within this. */
#define LONGEST_MACHINE_WAIT_S 30.0

static SgHold *
get_hold (const SgHolds *self, guint index)
{
  return &g_array_index (self->holds, SgHold, index);
}

static guint
count_started (const SgHolds *self, double time_s)
{
  return sg_search_count_until (self->holds, G_STRUCT_OFFSET (SgHold, start_s), time_s);
}

static double
get_held_through (const SgHold *hold)
{
  return hold->held_before_s + hold->end_s - hold->start_s;
}

void
sg_holds_add (SgHolds *self, double start_s, double end_s)
{
  SgHold hold = { start_s, end_s };
  guint index = count_started (self, end_s);

  if (!(end_s > start_s))
    return;

  while (index > 0 && get_hold (self, index - 1)->end_s >= start_s)
    {
      index--;
      hold.start_s = fmin (hold.start_s, get_hold (self, index)->start_s);
      hold.end_s = fmax (hold.end_s, get_hold (self, index)->end_s);
      g_array_remove_index (self->holds, index);
    }
  g_array_insert_val (self->holds, index, hold);

  for (guint i = MAX (index, 1); i < self->holds->len; i++)
    get_hold (self, i)->held_before_s = get_held_through (get_hold (self, i - 1));
}

/* Adds the times at which a channel has @value, if they last @min_duration_s. */
static void
add_times_at (SgHolds *self,
              const SgRun *run,
              SgRunChannel channel,
              double value,
              double min_duration_s)
{
  SgTrace *trace = sg_run_get_trace (run, channel);
  guint length = trace != NULL ? sg_trace_get_length (trace) : 0;
  double since_s = NAN;
  double start_s, end_s;

  sg_run_get_span (run, &start_s, &end_s);
  for (guint i = 0; i <= length; i++)
    {
      SgSample sample = i < length ? sg_trace_get (trace, i) : (SgSample){ end_s, NAN };

      if (sample.value == value)
        {
          since_s = fmin (since_s, sample.time);
          continue;
        }
      if (sample.time - since_s >= min_duration_s)
        sg_holds_add (self, since_s, sample.time);
      since_s = NAN;
    }
}

SgHolds *
sg_holds_new (const SgRun *run, double longest_dwell_s)
{
  SgHolds *self = g_new0 (SgHolds, 1);

  self->holds = g_array_new (FALSE, FALSE, sizeof (SgHold));
  add_times_at (self, run, SG_RUN_EXECUTION, SG_RUN_HELD, 0);
  add_times_at (self, run, SG_RUN_FEED_OVERRIDE, 0, 0);
  add_times_at (self, run, SG_RUN_FEED, 0, LONGEST_MACHINE_WAIT_S + longest_dwell_s);

  return self;
}

void
sg_holds_free (SgHolds *self)
{
  g_array_unref (self->holds);
  g_free (self);
}

gboolean
sg_holds_contain (const SgHolds *self, double time_s)
{
  guint n_started = count_started (self, time_s);

  return n_started > 0 && time_s < get_hold (self, n_started - 1)->end_s;
}

static double
get_held_until (const SgHolds *self, double time_s)
{
  guint n_started = count_started (self, time_s);
  const SgHold *hold = n_started > 0 ? get_hold (self, n_started - 1) : NULL;

  return hold != NULL ? hold->held_before_s + (fmin (time_s, hold->end_s) - hold->start_s) : 0;
}

double
sg_holds_get_time_between (const SgHolds *self, double from_s, double to_s)
{
  return get_held_until (self, to_s) - get_held_until (self, from_s);
}

double
sg_holds_to_running (const SgHolds *self, double time_s)
{
  return time_s - get_held_until (self, time_s);
}

double
sg_holds_from_running (const SgHolds *self, double running_s)
{
  guint low = 0;
  guint high = self->holds->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (get_hold (self, middle)->start_s - get_hold (self, middle)->held_before_s < running_s)
        low = middle + 1;
      else
        high = middle;
    }

  return low > 0 ? running_s + get_held_through (get_hold (self, low - 1)) : running_s;
}
