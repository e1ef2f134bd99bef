/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-run-integral.h"

#define LONG_INTERVAL 4.0

static double
integrate_line (SgSample a, SgSample b, double from_s, double to_s)
{
  double start_s = fmax (a.time, from_s);
  double end_s = fmin (b.time, to_s);

  if (end_s <= start_s)
    return 0;

  return (end_s - start_s)
         * (a.value + (b.value - a.value) * ((start_s + end_s) / 2 - a.time) / (b.time - a.time));
}

double
sg_run_integrate (const SgRun *self,
                  SgRunChannel channel,
                  double usual_interval_s,
                  double from_s,
                  double to_s)
{
  SgTrace *trace = sg_run_get_trace (self, channel);
  guint index = trace != NULL ? sg_trace_count_until (trace, from_s) : 0;
  double sum = 0;

  if (index == 0)
    return NAN;

  for (SgSample sample = sg_trace_get (trace, index - 1); sample.time < to_s; index++)
    {
      SgSample next = sg_trace_get (trace, index);
      SgSample knee = sample;

      if (isnan (next.value))
        knee.time = fmin (next.time, to_s);
      else if (next.time - sample.time > LONG_INTERVAL * usual_interval_s)
        knee.time = next.time - usual_interval_s;

      sum += integrate_line (sample, knee, from_s, to_s);
      if (!isnan (next.value))
        sum += integrate_line (knee, next, from_s, to_s);
      sample = next;
    }

  return sum;
}
