/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-power-anchors.h"

#include <gsl/gsl_statistics_double.h>

#include "simulation/sg-simulation-private.h"
#include "trace/files/sg-run-integral.h"

#define MAX_BINS             1500
#define MIN_BINS             8
#define MIN_CORRELATION      0.5
#define MAX_REFINING_SAMPLES 3000
#define REFINING_STEPS       20
#define REFINING_ROUNDS      2

/* Of equally good lags, the one that starts the program with the log wins by this much. */
#define EARLY_PREFERENCE 1e-3

/* Time is stretched only if one lag fits worse than this, and stretching cuts the misfit to the
 * given share. */
#define RIGID_CORRELATION      0.98
#define STRETCHED_MISFIT_SHARE 0.6

/* In standard deviations of the power. */
#define STRETCH_COST         0.15
#define MAX_STRETCHED_MISFIT 0.4
#define MIN_EDGE             0.2

/* Power that varies by less than this share of its mean is level. */
#define MIN_VARIATION 1e-6

typedef enum
{
  STEP_BEGIN,
  STEP_BOTH,
  STEP_MEASURED,
  STEP_SIMULATED,
} Step;

/* Mean powers over equal bins of time. The simulated ones have an idle bin at each end. */
typedef struct
{
  double start_s; /* running time */
  double bin_s;
  guint n_measured;
  guint n_simulated;
  double measured[MAX_BINS + 1];
  double simulated[MAX_BINS + 3];
} Bins;

static SgRunChannel
choose_channel (const SgRun *run)
{
  for (SgRunChannel channel = SG_RUN_POWER; channel <= SG_RUN_SPINDLE_LOAD; channel++)
    {
      if (sg_run_get_trace (run, channel) != NULL)
        return channel;
    }

  return SG_RUN_N_CHANNELS;
}

double
sg_power_refine_lag (const SgSimulation *simulation,
                     const SgRun *run,
                     const SgHolds *holds,
                     double low_s,
                     double high_s)
{
  SgRunChannel channel = choose_channel (run);
  SgTrace *trace = channel < SG_RUN_N_CHANNELS ? sg_run_get_trace (run, channel) : NULL;
  guint length = trace != NULL ? sg_trace_get_length (trace) : 0;
  g_autofree double *times = g_new (double, 3 * (gsize) MAX_REFINING_SAMPLES);
  double *measured = times + MAX_REFINING_SAMPLES;
  double *simulated = measured + MAX_REFINING_SAMPLES;
  double best = -INFINITY;
  double best_s = NAN;
  guint n_samples = 0;

  for (guint i = 0; i < length; i += length / MAX_REFINING_SAMPLES + 1)
    {
      SgSample sample = sg_trace_get (trace, i);

      times[n_samples] = sg_holds_to_running (holds, sample.time);
      measured[n_samples] = sample.value;
      n_samples += !isnan (sample.value) && !sg_holds_contain (holds, sample.time);
    }

  for (guint round = 0; round < REFINING_ROUNDS && n_samples >= MIN_BINS && !isnan (low_s); round++)
    {
      double step_s = (high_s - low_s) / REFINING_STEPS;

      for (guint step = 0; step <= REFINING_STEPS; step++)
        {
          double correlation;

          for (guint i = 0; i < n_samples; i++)
            {
              SgMachineState state;

              sg_simulation_get_state (simulation, times[i] - low_s - step * step_s, &state);
              simulated[i] = sg_machine_state_get (
                  &state, channel == SG_RUN_SPINDLE_LOAD ? SG_RUN_SPINDLE_POWER : channel);
            }

          correlation = gsl_stats_correlation (measured, 1, simulated, 1, n_samples);
          best_s = correlation > best ? low_s + step * step_s : best_s;
          best = fmax (best, correlation);
        }
      low_s = best_s - step_s;
      high_s = best_s + step_s;
    }

  return best_s;
}

static gboolean
fill_bins (Bins *bins,
           const SgSimulation *simulation,
           const SgRun *run,
           SgRunChannel channel,
           const SgHolds *holds)
{
  double interval_s = sg_run_get_interval (run, channel);
  double duration_s = sg_simulation_get_duration (simulation);
  double start_s, end_s, length_s;

  sg_run_get_span (run, &start_s, &end_s);
  bins->start_s = sg_holds_to_running (holds, start_s);
  length_s = sg_holds_to_running (holds, end_s) - bins->start_s;
  bins->bin_s = fmax (fmin (interval_s, length_s / (MIN_BINS * MIN_BINS)),
                      fmax (length_s, duration_s) / MAX_BINS);
  if (!(length_s >= MIN_BINS * bins->bin_s && bins->bin_s > 0))
    return FALSE;

  bins->n_measured = (guint) (length_s / bins->bin_s);
  for (guint i = 0; i < bins->n_measured; i++)
    {
      double from_s = sg_holds_from_running (holds, bins->start_s + i * bins->bin_s);
      double mean =
          sg_run_integrate (run, channel, interval_s, from_s, from_s + bins->bin_s) / bins->bin_s;

      bins->measured[i] = !isnan (mean) ? mean : i > 0 ? bins->measured[i - 1] : 0;
    }

  if (!(gsl_stats_sd (bins->measured, 1, bins->n_measured)
        > MIN_VARIATION * fabs (gsl_stats_mean (bins->measured, 1, bins->n_measured))))
    return FALSE;

  bins->n_simulated = (guint) (duration_s / bins->bin_s) + 2;
  bins->simulated[0] = bins->simulated[bins->n_simulated - 1] =
      channel == SG_RUN_POWER ? simulation->setup.machine.base_power_w : 0;
  for (guint i = 1; i + 1 < bins->n_simulated; i++)
    {
      SgTotals totals = { 0 };

      sg_simulation_add_up (simulation, (i - 1) * bins->bin_s, i * bins->bin_s,
                            channel != SG_RUN_POWER, &totals);
      bins->simulated[i] =
          (channel == SG_RUN_CUTTING_POWER ? totals.cutting_energy_j : totals.energy_j)
          / bins->bin_s;
    }

  return TRUE;
}

/* The simulated bins under the measured ones when the program starts at measured bin @lag. */
static void
shift_simulated (const Bins *bins, int lag, double *shifted)
{
  for (int i = 0; i < (int) bins->n_measured; i++)
    shifted[i] = bins->simulated[CLAMP (i - lag + 1, 0, (int) bins->n_simulated - 1)];
}

static double
find_rigid_lag (const Bins *bins, int *best_lag)
{
  int overlap = (int) MIN (bins->n_measured, bins->n_simulated) / 2;
  double shifted[MAX_BINS + 1];
  double best = -1;

  for (int lag = overlap - (int) bins->n_simulated; lag <= (int) bins->n_measured - overlap; lag++)
    {
      double score;

      shift_simulated (bins, lag, shifted);
      score = gsl_stats_correlation (bins->measured, 1, shifted, 1, bins->n_measured)
              - EARLY_PREFERENCE * abs (lag) / MAX_BINS;
      if (score > best)
        {
          best = score;
          *best_lag = lag;
        }
    }

  return best;
}

/* Shifts and scales @values as it takes to give @model a mean of 0 and a standard deviation of
 * 1. */
static void
standardize (double *values, guint n_values, const double *model, guint model_length)
{
  double mean = gsl_stats_mean (model, 1, model_length);
  double spread = gsl_stats_sd (model, 1, model_length);

  for (guint i = 0; i < n_values; i++)
    values[i] = (values[i] - mean) / spread;
}

/* Brings both to one scale by the part in which they overlap at @lag, and returns the misfit
 * there. */
static double
standardize_at_lag (Bins *bins, int lag)
{
  double shifted[MAX_BINS + 1];
  double misfit = 0;

  shift_simulated (bins, lag, shifted);
  standardize (bins->simulated, bins->n_simulated, shifted, bins->n_measured);
  standardize (bins->measured, bins->n_measured, bins->measured, bins->n_measured);

  shift_simulated (bins, lag, shifted);
  for (guint i = 0; i < bins->n_measured; i++)
    misfit += fabs (bins->measured[i] - shifted[i]);

  return misfit;
}

/* Dynamic time warping that may begin and end anywhere in the program. Returns the least cost, with
 * the simulated bin at which its path ends in @last. */
static double
find_steps (const Bins *bins, guint8 *steps, guint *last)
{
  guint width = bins->n_simulated;
  double above[MAX_BINS + 3] = { 0 };
  double row[MAX_BINS + 3];

  for (guint i = 0; i < bins->n_measured; i++)
    {
      for (guint j = 0; j < width; j++)
        {
          gboolean is_idle = j == 0 || j + 1 == width;
          Step step = i > 0 ? STEP_MEASURED : STEP_BEGIN;
          double cost = above[j] + (i > 0 && !is_idle ? STRETCH_COST : 0);

          if (i > 0 && j > 0 && above[j - 1] <= cost)
            {
              step = STEP_BOTH;
              cost = above[j - 1];
            }
          if (i > 0 && j > 0 && row[j - 1] + STRETCH_COST < cost)
            {
              step = STEP_SIMULATED;
              cost = row[j - 1] + STRETCH_COST;
            }
          row[j] = cost + fabs (bins->measured[i] - bins->simulated[j]);
          steps[i * width + j] = step;
        }
      memcpy (above, row, width * sizeof *row);
    }

  *last = (guint) gsl_stats_min_index (above, 1, width);
  return above[*last];
}

/* NULL unless it costs less than @cost, which is then lowered. */
static GArray *
stretch (const Bins *bins, const SgHolds *holds, double *cost)
{
  g_autofree guint8 *steps = g_malloc ((gsize) bins->n_measured * bins->n_simulated);
  g_autoptr (GArray) anchors = g_array_new (FALSE, FALSE, sizeof (SgAnchor));
  guint i = bins->n_measured - 1;
  guint j;
  double own_cost = find_steps (bins, steps, &j);

  if (!(own_cost < *cost))
    return NULL;

  *cost = own_cost;
  for (Step step; (step = steps[i * bins->n_simulated + j]) != STEP_BEGIN;
       i -= step != STEP_SIMULATED, j -= step != STEP_MEASURED)
    {
      double program_s = ((double) j - 1) * bins->bin_s;
      SgAnchor anchor = { sg_holds_from_running (holds, bins->start_s + i * bins->bin_s),
                          program_s - bins->bin_s / 2, program_s + bins->bin_s / 2,
                          SG_ANCHOR_TIME };

      /* Where power is level, any stretching fits as well, so only its changes are anchors. */
      if (step == STEP_BOTH && fabs (bins->simulated[j] - bins->simulated[j - 1]) > MIN_EDGE)
        g_array_prepend_val (anchors, anchor);
    }

  return anchors->len > 0 ? g_steal_pointer (&anchors) : NULL;
}

/* The overlap gives the right scale for part of a run, and the whole program for a run that one lag
 * fits badly. */
static GArray *
stretch_at_best_scale (Bins *bins, int lag, const SgHolds *holds)
{
  double cost = fmin (STRETCHED_MISFIT_SHARE * standardize_at_lag (bins, lag),
                      MAX_STRETCHED_MISFIT * bins->n_measured);
  g_autoptr (GArray) by_overlap = stretch (bins, holds, &cost);
  GArray *by_whole;

  standardize (bins->simulated, bins->n_simulated, bins->simulated, bins->n_simulated);
  by_whole = stretch (bins, holds, &cost);

  return by_whole != NULL ? by_whole : g_steal_pointer (&by_overlap);
}

GArray *
sg_power_anchors_find (const SgSimulation *simulation, const SgRun *run, const SgHolds *holds)
{
  SgRunChannel channel = choose_channel (run);
  g_autofree Bins *bins = g_new (Bins, 1);
  SgAnchor anchor = { .kind = SG_ANCHOR_TIME };
  GArray *anchors;
  double correlation, lag_s, refined_s;
  int lag = 0;

  if (channel == SG_RUN_N_CHANNELS || !fill_bins (bins, simulation, run, channel, holds))
    return NULL;

  correlation = find_rigid_lag (bins, &lag);
  if (correlation < RIGID_CORRELATION
      && (anchors = stretch_at_best_scale (bins, lag, holds)) != NULL)
    return anchors;
  if (correlation < MIN_CORRELATION)
    return NULL;

  lag_s = bins->start_s + lag * bins->bin_s;
  refined_s =
      sg_power_refine_lag (simulation, run, holds, lag_s - bins->bin_s, lag_s + bins->bin_s);
  anchor.time_s = sg_holds_from_running (holds, isnan (refined_s) ? lag_s : refined_s);

  return g_array_append_val (g_array_new (FALSE, FALSE, sizeof (SgAnchor)), anchor);
}
