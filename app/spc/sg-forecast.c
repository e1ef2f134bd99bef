/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-forecast.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define JUMP_SIGMAS               4.5
#define MEDIAN_DEVIATION_TO_SIGMA 1.4826
#define MEAN_DEVIATION_TO_SIGMA   1.2533
#define TAIL                      0.05
#define HORIZON_PARTS             100000
#define STRIDE_DIVISOR            100

/* The smallest move; 0 if there was only one, which shows a jump as well as a step. */
static double
find_gauge_step (const double *moves, guint n_moves)
{
  double step = INFINITY;
  guint n_steps = 0;

  for (guint i = 0; i < n_moves; i++)
    if (moves[i] != 0)
      {
        step = fmin (step, fabs (moves[i]));
        n_steps++;
      }

  return n_steps > 1 ? step : 0;
}

/* The size past which a move from one value to the next is no longer noise.
 * Medians keep the jumps themselves out of the estimate. */
static double
find_jump_size (const double *moves, guint n_moves, double *usual_move)
{
  double work[SG_FORECAST_WINDOW];
  double median_deviation, mean_deviation;

  memcpy (work, moves, n_moves * sizeof *moves);
  *usual_move = gsl_stats_median (work, 1, n_moves);
  for (guint i = 0; i < n_moves; i++)
    work[i] = fabs (moves[i] - *usual_move);
  mean_deviation = gsl_stats_mean (work, 1, n_moves);
  median_deviation = gsl_stats_median (work, 1, n_moves);

  /* A coarse gauge repeats its last reading most of the time. Its median
   * deviation is zero, and one step of its display is no jump. */
  if (median_deviation < mean_deviation / 100)
    return fmax (JUMP_SIGMAS * MEAN_DEVIATION_TO_SIGMA * mean_deviation,
                 1.5 * find_gauge_step (moves, n_moves));

  return JUMP_SIGMAS * MEDIAN_DEVIATION_TO_SIGMA * median_deviation;
}

/* Blanks all that came before the last lasting jump, and lone spikes after it. */
static void
keep_latest_run (double *values, guint n_values)
{
  guint positions[SG_FORECAST_WINDOW];
  double moves[SG_FORECAST_WINDOW];
  double usual, jump;
  guint n = 0, start = 0;

  for (guint i = 0; i < n_values; i++)
    if (!isnan (values[i]))
      positions[n++] = i;
  if (n < 3)
    return;

  for (guint i = 0; i + 1 < n; i++)
    moves[i] = values[positions[i + 1]] - values[positions[i]];
  jump = find_jump_size (moves, n - 1, &usual);

  for (guint i = 0; i + 1 < n; i++)
    {
      if (fabs (moves[i] - usual) <= fmax (jump, fabs (usual) / 100))
        continue;
      if (i + 2 < n && fabs (moves[i] + moves[i + 1] - 2 * usual) <= jump)
        values[positions[++i]] = NAN;
      else
        start = positions[i + 1];
    }
  for (guint i = 0; i < start; i++)
    values[i] = NAN;
}

/* Counts parts until the chance that all were good falls to @survival, with
 * the line moved @shift standard errors toward the limit. */
static double
count_good_parts (const SgForecast *self, guint last_sample, double shift, double survival)
{
  double sign = self->toward_upper ? 1 : -1;
  double log_all_good = 0;
  guint parts = 0;

  while (parts < HORIZON_PARTS)
    {
      guint stride = 1 + parts / STRIDE_DIVISOR;
      double sample = last_sample + parts + (stride + 1) / 2.0;
      double room = sign * (self->limit - sg_trend_get_value (&self->trend, sample))
                    - shift * sg_trend_get_error (&self->trend, sample);
      double score = room / self->trend.residual_sigma;

      /* Without scatter, a part exactly on the limit gives 0 / 0, and is good. */
      if (!isnan (score))
        log_all_good += stride * log (gsl_cdf_ugaussian_P (score));
      if (log_all_good < log (survival))
        return parts;
      parts += stride;
    }

  return INFINITY;
}

gboolean
sg_forecast_compute (SgForecast *self,
                     const double *values,
                     guint n_values,
                     const SgTolerance *tolerance)
{
  double window[SG_FORECAST_WINDOW];
  guint n = MIN (n_values, SG_FORECAST_WINDOW);
  double shift;

  g_return_val_if_fail (self != NULL && tolerance != NULL, FALSE);

  for (guint i = 0; i < n; i++)
    window[i] = values[n_values - n + i];
  keep_latest_run (window, n);
  self->trend = sg_trend_fit (NULL, window, n);
  self->toward_upper = self->trend.slope > 0;
  self->limit = self->toward_upper ? tolerance->upper : tolerance->lower;
  if (!sg_trend_is_significant (&self->trend) || isnan (self->limit)
      || (self->toward_upper ? tolerance->upper_is_natural : tolerance->lower_is_natural))
    return FALSE;

  shift = gsl_cdf_tdist_Qinv (TAIL, self->trend.n - 2);
  self->fewest = count_good_parts (self, n, shift, 1 - TAIL);
  self->likely = count_good_parts (self, n, 0, 0.5);
  self->most = count_good_parts (self, n, -shift, TAIL);

  return isfinite (self->likely);
}

char *
sg_forecast_describe (const SgForecast *self)
{
  guint fewest = (guint) self->fewest;
  guint most = isfinite (self->most) ? (guint) self->most : 0;

  if (isinf (self->most))
    return g_strdup_printf (
        self->toward_upper
            ? ngettext ("Drifting up: at least %u part left before the upper limit.",
                        "Drifting up: at least %u parts left before the upper limit.", fewest)
            : ngettext ("Drifting down: at least %u part left before the lower limit.",
                        "Drifting down: at least %u parts left before the lower limit.", fewest),
        fewest);
  if (most == 0)
    return g_strdup (self->toward_upper ? _ ("Drifting up, and already at the upper limit.")
                                        : _ ("Drifting down, and already at the lower limit."));

  return g_strdup_printf (
      self->toward_upper
          ? ngettext ("Drifting up: %u to %u part left before the upper limit.",
                      "Drifting up: %u to %u parts left before the upper limit.", most)
          : ngettext ("Drifting down: %u to %u part left before the lower limit.",
                      "Drifting down: %u to %u parts left before the lower limit.", most),
      fewest, most);
}
