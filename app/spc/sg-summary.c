/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-summary.h"

#include <math.h>

SgSummary
sg_summary_compute (const double *values, guint n_values)
{
  SgSummary summary = { 0, NAN, NAN, NAN, NAN };
  double origin = NAN;
  double sum = 0;
  double squares = 0;

  /* Measurements share most of their leading digits. Summing their distances
   * from the first keeps the digits that differ. */
  for (guint i = 0; i < n_values; i++)
    {
      if (isnan (values[i]))
        continue;
      if (summary.n++ == 0)
        origin = summary.minimum = summary.maximum = values[i];
      sum += values[i] - origin;
      summary.minimum = MIN (summary.minimum, values[i]);
      summary.maximum = MAX (summary.maximum, values[i]);
    }
  if (summary.n == 0)
    return summary;

  summary.mean = origin + sum / summary.n;
  for (guint i = 0; i < n_values; i++)
    if (!isnan (values[i]))
      squares += (values[i] - summary.mean) * (values[i] - summary.mean);
  if (summary.n > 1)
    summary.sigma = sqrt (squares / (summary.n - 1));

  return summary;
}
