/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-trend.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define SIGNIFICANCE              0.01
#define FEWEST_SIGNIFICANT_POINTS 6

static SgTrend
fit_pairs (const double *x, const double *y, guint n)
{
  SgTrend trend = { .n = n, .mean_x = gsl_stats_mean (x, 1, n) };
  double intercept_variance, covariance, slope_variance, squares;
  double score;

  gsl_fit_linear (x, 1, y, 1, n, &trend.intercept, &trend.slope, &intercept_variance, &covariance,
                  &slope_variance, &squares);
  trend.slope_error = sqrt (slope_variance);
  trend.residual_sigma = sqrt (squares / (n - 2));
  trend.correlation = gsl_stats_correlation (x, 1, y, 1, n);

  score = fabs (trend.slope / trend.slope_error);
  if (isfinite (score))
    trend.p_value = 2 * gsl_cdf_tdist_Q (score, n - 2);
  else if (isfinite (trend.slope))
    trend.p_value = trend.slope == 0 ? 1 : 0; /* every point is on the line */
  else
    trend.p_value = NAN;

  return trend;
}

SgTrend
sg_trend_fit (const double *x, const double *y, guint n_values)
{
  g_autofree double *kept_x = g_new (double, n_values);
  g_autofree double *kept_y = g_new (double, n_values);
  guint n = 0;

  for (guint i = 0; i < n_values; i++)
    {
      kept_x[n] = x != NULL ? x[i] : i + 1.0;
      kept_y[n] = y[i];
      n += !isnan (kept_x[n]) && !isnan (kept_y[n]);
    }
  if (n < 3)
    return (SgTrend){ n, NAN, NAN, NAN, NAN, NAN, NAN, NAN };

  return fit_pairs (kept_x, kept_y, n);
}

double
sg_trend_get_value (const SgTrend *self, double x)
{
  return self->intercept + self->slope * x;
}

double
sg_trend_get_error (const SgTrend *self, double x)
{
  return hypot (self->residual_sigma / sqrt (self->n), self->slope_error * (x - self->mean_x));
}

gboolean
sg_trend_is_significant (const SgTrend *self)
{
  return self->n >= FEWEST_SIGNIFICANT_POINTS && self->p_value < SIGNIFICANCE;
}
