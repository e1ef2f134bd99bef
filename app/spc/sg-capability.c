/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-capability.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Past this, GSL's search for a quantile may fail to converge, and the
 * Wilson-Hilferty cube is right to seven digits. */
#define LARGEST_EXACT_FREEDOM 1000

SgTolerance
sg_tolerance_from_limits (double lower, double upper)
{
  return (SgTolerance){ .lower = lower, .upper = upper, .target = NAN };
}

/* The target, or else the middle of two real limits, or else a natural bound. */
static double
get_aim (const SgTolerance *self)
{
  g_return_val_if_fail (self != NULL, NAN);

  if (!isnan (self->target))
    return self->target;
  if (self->lower_is_natural)
    return self->lower;
  if (self->upper_is_natural)
    return self->upper;
  return (self->lower + self->upper) / 2;
}

double
sg_tolerance_get_systematic_error (const SgTolerance *self, double mean)
{
  return get_aim (self) - mean;
}

/* The quantile of a sample's standard deviation over the true one. */
static double
sigma_ratio_quantile (double probability, guint freedom)
{
  double spread = 2.0 / (9.0 * freedom);

  if (freedom <= LARGEST_EXACT_FREEDOM)
    return sqrt (gsl_cdf_chisq_Pinv (probability, freedom) / freedom);
  return pow (1 - spread + gsl_cdf_ugaussian_Pinv (probability) * sqrt (spread), 1.5);
}

static SgEstimate
estimate_potential (double value, guint n, double tail)
{
  if (isnan (value) || n < 2)
    return (SgEstimate){ value, NAN, NAN };

  return (SgEstimate){ value, value * sigma_ratio_quantile (tail, n - 1),
                       value * sigma_ratio_quantile (1 - tail, n - 1) };
}

/* Bissell's interval, in the form that also holds at zero and below. */
static SgEstimate
estimate_side (double value, guint n, double tail)
{
  double margin = n < 2 ? NAN
                        : gsl_cdf_ugaussian_Qinv (tail)
                              * sqrt (1 / (9.0 * n) + value * value / (2.0 * (n - 1)));

  return (SgEstimate){ value, value - margin, value + margin };
}

static double
fraction_beyond (double side)
{
  return isnan (side) ? 0 : gsl_cdf_ugaussian_Q (3 * side);
}

SgCapability
sg_capability_compute (const SgTolerance *tolerance,
                       double mean,
                       double sigma,
                       guint n,
                       double confidence)
{
  double tail = (1 - confidence) / 2;
  double width = tolerance->upper - tolerance->lower;
  double usable_sigma = sigma > 0 && !(width <= 0) ? sigma : NAN;
  double lower = tolerance->lower_is_natural ? NAN : (mean - tolerance->lower) / (3 * usable_sigma);
  double upper = tolerance->upper_is_natural ? NAN : (tolerance->upper - mean) / (3 * usable_sigma);
  double worse = fmin (lower, upper);

  return (SgCapability){
    .potential = estimate_potential (width / (6 * usable_sigma), n, tail),
    .actual = estimate_side (worse, n, tail),
    .lower_side = estimate_side (lower, n, tail),
    .upper_side = estimate_side (upper, n, tail),
    .on_target = width / (6 * hypot (usable_sigma, mean - get_aim (tolerance))),
    .expected_outside = isnan (worse) ? NAN : fraction_beyond (lower) + fraction_beyond (upper),
  };
}
