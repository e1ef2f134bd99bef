/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-process.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

/* From size 2. d2 has the three decimals of the printed tables, because the
 * programs that users check us against divide by those. */
static const struct
{
  double d2;
  double d3;
} range_constants[SG_LARGEST_RANGE_SUBGROUP - 1] = {
  { 1.128, 0.852502 }, { 1.693, 0.888368 }, { 2.059, 0.879808 }, { 2.326, 0.864082 },
  { 2.534, 0.848040 }, { 2.704, 0.833205 }, { 2.847, 0.819831 }, { 2.970, 0.807834 },
  { 3.078, 0.797051 }, { 3.173, 0.787315 }, { 3.258, 0.778478 }, { 3.336, 0.770416 },
  { 3.407, 0.763023 }, { 3.472, 0.756211 }, { 3.532, 0.749908 }, { 3.588, 0.744052 },
  { 3.640, 0.738591 }, { 3.689, 0.733481 }, { 3.735, 0.728686 }, { 3.778, 0.724173 },
  { 3.819, 0.719915 }, { 3.858, 0.715887 }, { 3.895, 0.712068 }, { 3.931, 0.708441 },
};

double
sg_constant_d2 (guint size)
{
  return size >= 2 && size <= SG_LARGEST_RANGE_SUBGROUP ? range_constants[size - 2].d2 : NAN;
}

double
sg_constant_d3 (guint size)
{
  return size >= 2 && size <= SG_LARGEST_RANGE_SUBGROUP ? range_constants[size - 2].d3 : NAN;
}

double
sg_constant_c4 (guint size)
{
  if (size < 2)
    return NAN;

  return sqrt (2.0 / (size - 1)) * gsl_sf_poch ((size - 1) / 2.0, 0.5);
}

SgProcess
sg_process_from_moments (double mean, double sigma)
{
  return (SgProcess){ mean, sigma, NAN, NAN };
}

typedef struct
{
  double origin;
  double sum;
  double weight;
} Average;

static void
average_add (Average *average, double value, double weight)
{
  if (isnan (value))
    return;
  if (average->weight == 0)
    average->origin = value;
  average->sum += (value - average->origin) * weight;
  average->weight += weight;
}

static double
average_get (const Average *average)
{
  return average->weight > 0 ? average->origin + average->sum / average->weight : NAN;
}

static double
estimate_sigma (const SgSubgroup *subgroups, guint n_subgroups, SgSigmaMethod method)
{
  Average average = { 0 };
  double previous = NAN;

  for (guint i = 0; i < n_subgroups; i++)
    {
      const SgSummary *summary = &subgroups[i].summary;

      if (subgroups[i].excluded)
        continue;

      if (method == SG_SIGMA_MOVING_RANGE)
        average_add (&average, fabs (summary->mean - previous) / sg_constant_d2 (2), 1);
      else if (method == SG_SIGMA_RANGE)
        average_add (&average, (summary->maximum - summary->minimum) / sg_constant_d2 (summary->n),
                     1);
      else if (method == SG_SIGMA_DEVIATION)
        average_add (&average, summary->sigma / sg_constant_c4 (summary->n), 1);
      else
        average_add (&average, summary->sigma * summary->sigma, summary->n - 1.0);
      previous = summary->mean;
    }

  if (method == SG_SIGMA_POOLED)
    return sqrt (average_get (&average)) / sg_constant_c4 ((guint) average.weight + 1);
  return average_get (&average);
}

SgProcess
sg_process_estimate (const SgSubgroup *subgroups, guint n_subgroups, SgSigmaMethod method)
{
  Average mean = { 0 }, range = { 0 }, deviation = { 0 };
  SgProcess process;

  for (guint i = 0; i < n_subgroups; i++)
    {
      const SgSummary *summary = &subgroups[i].summary;

      if (subgroups[i].excluded)
        continue;

      average_add (&mean, summary->mean, summary->n);
      if (summary->n > 1)
        {
          average_add (&range, summary->maximum - summary->minimum, summary->n);
          average_add (&deviation, summary->sigma, summary->n);
        }
    }

  process.mean = average_get (&mean);
  process.mean_range = average_get (&range);
  process.mean_deviation = average_get (&deviation);
  if (method == SG_SIGMA_BINOMIAL)
    process.sigma = sqrt (process.mean * (1 - process.mean));
  else
    process.sigma = estimate_sigma (subgroups, n_subgroups, method);

  return process;
}

const char *
sg_sigma_method_describe (SgSigmaMethod method)
{
  switch (method)
    {
    case SG_SIGMA_MOVING_RANGE:
      return _ ("mean moving range / 1.128");
    case SG_SIGMA_RANGE:
      return _ ("mean range / d2");
    case SG_SIGMA_DEVIATION:
      return _ ("mean standard deviation / c4");
    case SG_SIGMA_POOLED:
      return _ ("pooled standard deviation / c4");
    case SG_SIGMA_BINOMIAL:
    default:
      return _ ("binomial");
    }
}
