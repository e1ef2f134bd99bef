/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-distribution.h"

#include <gsl/gsl_sf_erf.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>

#define FEWEST_BINS   5
#define FEWEST_TESTED 8
#define MOST_SORTED   5000
#define SIGNIFICANCE  0.01
/* A² grows with n for any departure at all. Per value it measures the size of
 * the departure: a uniform distribution has about this much. */
#define LARGE_DEPARTURE 0.01

/* The values in order; of a long series, an evenly spread sample. */
static double *
sort_sample (const double *values, guint n_values, guint *n_sorted)
{
  guint n_taken = MIN (n_values, MOST_SORTED);
  double *sorted = g_new (double, n_taken);

  *n_sorted = 0;
  for (guint i = 0; i < n_taken; i++)
    {
      sorted[*n_sorted] = values[(guint64) i * n_values / n_taken];
      *n_sorted += !isnan (sorted[*n_sorted]);
    }
  gsl_sort (sorted, 1, *n_sorted);

  return sorted;
}

/* The smallest real difference between two values. */
static double
find_resolution (const double *values, guint n_values, double span)
{
  guint n;
  g_autofree double *sorted = sort_sample (values, n_values, &n);
  double resolution = span;

  for (guint i = 1; i < n; i++)
    if (sorted[i] - sorted[i - 1] > span * 1e-6)
      resolution = fmin (resolution, sorted[i] - sorted[i - 1]);

  return resolution;
}

SgHistogram
sg_histogram_compute (const double *values, guint n_values)
{
  SgSummary summary = sg_summary_compute (values, n_values);
  double span = summary.maximum - summary.minimum;
  SgHistogram histogram = { 0 };
  double resolution, wanted;

  if (!isfinite (span))
    return histogram;

  resolution =
      span > 0 ? find_resolution (values, n_values, span) : fmax (fabs (summary.mean), 1) * 1e-4;
  wanted = CLAMP (ceil (sqrt (summary.n)), FEWEST_BINS, SG_HISTOGRAM_MOST_BINS);
  histogram.start = summary.minimum - resolution / 2;
  histogram.bin_width = resolution * ceil ((round (span / resolution) + 1) / wanted);

  for (guint i = 0; i < n_values; i++)
    if (!isnan (values[i]))
      {
        guint bin = (guint) fmin ((values[i] - histogram.start) / histogram.bin_width,
                                  SG_HISTOGRAM_MOST_BINS - 1);

        histogram.counts[bin]++;
        histogram.n_bins = MAX (histogram.n_bins, bin + 1);
      }

  return histogram;
}

/* D'Agostino and Stephens's fit, for a mean and sigma taken from the data. */
static double
anderson_darling_p (double statistic, guint n)
{
  double a = fmin (statistic * (1 + 0.75 / n + 2.25 / n / n), 100);

  if (a >= 0.6)
    return exp (1.2937 - 5.709 * a + 0.0186 * a * a);
  if (a >= 0.34)
    return exp (0.9177 - 4.279 * a - 1.38 * a * a);
  if (a >= 0.2)
    return 1 - exp (-8.318 + 42.796 * a - 59.938 * a * a);
  return 1 - exp (-13.436 + 101.14 * a - 223.73 * a * a);
}

static double
log_normal_tail (double score)
{
  return gsl_sf_log_erfc (score / G_SQRT2) - G_LN2;
}

SgNormality
sg_normality_test (const double *values, guint n_values)
{
  guint n;
  g_autofree double *sorted = sort_sample (values, n_values, &n);
  SgSummary summary = sg_summary_compute (sorted, n);
  SgNormality normality = { NAN, NAN, FALSE };
  double sum = 0;

  if (n < FEWEST_TESTED || !isnormal (summary.sigma))
    return normality;

  for (guint i = 0; i < n; i++)
    sum += (2.0 * i + 1)
           * (log_normal_tail ((summary.mean - sorted[i]) / summary.sigma)
              + log_normal_tail ((sorted[n - 1 - i] - summary.mean) / summary.sigma));

  normality.statistic = -sum / n - n;
  normality.p_value = anderson_darling_p (normality.statistic, n);
  normality.is_far_from_normal =
      normality.p_value < SIGNIFICANCE && normality.statistic / n > LARGE_DEPARTURE;

  return normality;
}
