/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-comparison-private.h"
#include "simulation/sg-search.h"
#include "trace/files/sg-run-integral.h"

/* With uneven sampling each sample counts for its own time, but a silence for no more than this
 * many usual intervals. */
#define MAX_WEIGHT 4.0

static double
get_rms (SgTrace *trace, double from_s, double to_s)
{
  guint first = trace != NULL ? sg_trace_count_until (trace, nextafter (from_s, -INFINITY)) : 0;
  guint end = trace != NULL ? sg_trace_count_until (trace, to_s) : 0;
  double longest_s = first < end ? MAX_WEIGHT * (to_s - from_s) / (end - first) : 0;
  double squares = 0;
  double weights = 0;

  for (guint i = first; i < end; i++)
    {
      SgSample sample = sg_trace_get (trace, i);
      double weight = fmin (sg_trace_get (trace, i + 1).time - sample.time, longest_s);

      if (isnan (sample.value))
        continue;
      squares += weight * sample.value * sample.value;
      weights += weight;
    }

  return weights > 0 ? sqrt (squares / weights) : NAN;
}

static double
get_highest (SgTrace *trace, double from_s, double to_s)
{
  guint end = trace != NULL ? sg_trace_count_until (trace, to_s) : 0;
  double highest = NAN;

  for (guint i = end > 0 ? sg_trace_count_until (trace, nextafter (from_s, -INFINITY)) : 0; i < end;
       i++)
    highest = fmax (highest, sg_trace_get (trace, i).value);

  return highest;
}

/* The first time after @time_s at which a hold or a gap in the power begins or ends. */
static double
find_break (const SgComparison *self, SgTrace *power, double time_s, double until_s)
{
  GArray *holds = self->alignment->holds->holds;
  guint n_started = sg_search_count_until (holds, G_STRUCT_OFFSET (SgHold, start_s), time_s);
  gboolean in_gap = isnan (sg_trace_get_value_at (power, time_s));
  SgSample sample;

  if (sg_holds_contain (self->alignment->holds, time_s))
    return fmin (until_s, g_array_index (holds, SgHold, n_started - 1).end_s);
  if (n_started < holds->len)
    until_s = fmin (until_s, g_array_index (holds, SgHold, n_started).start_s);

  for (guint i = sg_trace_count_until (power, time_s);
       (sample = sg_trace_get (power, i)).time < until_s; i++)
    {
      if (in_gap ? !isnan (sample.value) : isnan (sample.value))
        return sample.time;
    }

  return until_s;
}

static void
measure_energy (const SgComparison *self, SgDifference *difference)
{
  SgRunChannel channel = self->summary.power_channel;
  SgTrace *power = sg_run_get_trace (self->run, channel);
  double interval_s = sg_run_get_interval (self->run, channel);
  const SgWarp *warp = self->alignment->warp;
  SgTotals simulated = { 0 };
  double measured_j = 0;

  for (double from_s = difference->start_s, to_s; from_s < difference->end_s; from_s = to_s)
    {
      double energy_j;

      to_s = find_break (self, power, from_s, difference->end_s);
      energy_j = sg_run_integrate (self->run, channel, interval_s, from_s, to_s);
      if (isnan (energy_j) || sg_holds_contain (self->alignment->holds, from_s))
        continue;

      measured_j += energy_j;
      sg_simulation_add_up (self->simulation, sg_warp_to_program (warp, from_s),
                            sg_warp_to_program (warp, to_s), channel != SG_RUN_POWER, &simulated);
    }

  if (simulated.time_s == 0)
    return;

  difference->simulated_energy_j = simulated.energy_j;
  difference->simulated_peak_w = simulated.peak_power_w;
  difference->measured_energy_j = measured_j;
  difference->energy_error_pct =
      simulated.energy_j > 0 ? 100 * (measured_j - simulated.energy_j) / simulated.energy_j : NAN;
}

SgDifference
sg_comparison_measure (const SgComparison *self, double from_s, double to_s)
{
  const SgAlignment *alignment = self->alignment;
  SgRunChannel channel = self->summary.power_channel;
  SgDifference difference = { 0,   NAN, NAN, NAN, NAN, NAN, NAN, NAN,
                              NAN, NAN, NAN, NAN, NAN, NAN, NAN };
  double first_s = fmax (from_s, sg_warp_to_program (alignment->warp, alignment->start_s));
  double last_s = fmin (to_s, sg_warp_to_program (alignment->warp, alignment->end_s));
  SgTotals simulated = { 0 };

  if (last_s <= first_s)
    return difference;

  difference.coverage = (last_s - first_s) / (to_s - from_s);
  difference.start_s = first_s > from_s
                           ? alignment->start_s
                           : fmax (sg_warp_to_run (alignment->warp, from_s), alignment->start_s);
  difference.end_s = last_s < to_s
                         ? alignment->end_s
                         : fmin (sg_warp_to_run (alignment->warp, to_s), alignment->end_s);
  difference.simulated_time_s = last_s - first_s;
  difference.measured_time_s = sg_holds_to_running (alignment->holds, difference.end_s)
                               - sg_holds_to_running (alignment->holds, difference.start_s);
  difference.hold_s =
      sg_holds_get_time_between (alignment->holds, difference.start_s, difference.end_s);

  if (sg_run_get_trace (self->run, channel) != NULL)
    measure_energy (self, &difference);
  else
    {
      sg_simulation_add_up (self->simulation, first_s, last_s, FALSE, &simulated);
      difference.simulated_energy_j = simulated.energy_j;
      difference.simulated_peak_w = simulated.peak_power_w;
    }

  difference.measured_peak_w =
      get_highest (sg_run_get_trace (self->measured, channel), first_s, last_s);
  difference.power_rms_w = get_rms (sg_run_get_trace (self->residuals, channel), first_s, last_s);
  difference.position_rms_mm = get_rms (self->deviation, first_s, last_s);
  difference.position_max_mm = get_highest (self->deviation, first_s, last_s);
  difference.feed_rms_mm_min =
      get_rms (sg_run_get_trace (self->residuals, SG_RUN_FEED), first_s, last_s);

  return difference;
}
