/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-control-chart.h"

#include <glib/gi18n.h>
#include <math.h>

#define LIMIT_WIDTH 3.0

/* What the charts with a memory carry from one point to the next. */
typedef struct
{
  double previous;
  double ewma;
  double ewma_variance;
  double sum;
  SgNelson nelson;
} Memory;

static const char *const statistic_labels[] = {
  [SG_STATISTIC_INDIVIDUAL] = N_ ("Individual values"),
  [SG_STATISTIC_MOVING_RANGE] = N_ ("Moving range"),
  [SG_STATISTIC_MEAN] = N_ ("Subgroup mean"),
  [SG_STATISTIC_RANGE] = N_ ("Subgroup range"),
  [SG_STATISTIC_DEVIATION] = N_ ("Subgroup standard deviation"),
  [SG_STATISTIC_FRACTION] = N_ ("Fraction failed"),
  [SG_STATISTIC_EWMA] = N_ ("Weighted moving average (EWMA)"),
  [SG_STATISTIC_UPPER_SUM] = N_ ("Upper cumulative sum (CUSUM)"),
  [SG_STATISTIC_LOWER_SUM] = N_ ("Lower cumulative sum (CUSUM)"),
};

static SgControlPoint
point_with_limits (double value, double center, double standard_error, double floor, double ceiling)
{
  double lower = center - LIMIT_WIDTH * standard_error;
  double upper = center + LIMIT_WIDTH * standard_error;

  return (SgControlPoint){ .value = value,
                           .center = center,
                           .lower = lower < floor ? floor : lower,
                           .upper = upper > ceiling ? ceiling : upper };
}

static SgControlPoint
range_point (double range, guint size, double mean_range, double sigma)
{
  double center = isnan (mean_range) ? sg_constant_d2 (size) * sigma : mean_range;

  return point_with_limits (size > 1 ? range : NAN, center, sg_constant_d3 (size) * sigma, 0,
                            INFINITY);
}

static SgControlPoint
deviation_point (const SgSummary *summary, const SgProcess *process)
{
  double c4 = sg_constant_c4 (summary->n);
  double center = isnan (process->mean_deviation) ? c4 * process->sigma : process->mean_deviation;

  return point_with_limits (summary->sigma, center, process->sigma * sqrt (1 - c4 * c4), 0,
                            INFINITY);
}

static SgControlPoint
ewma_point (Memory *memory, double mean, double center, double standard_error, double weight)
{
  /* The recursion stays exact for the first points and for unequal subgroups. */
  memory->ewma += weight * (mean - memory->ewma);
  memory->ewma_variance =
      pow (weight * standard_error, 2) + pow (1 - weight, 2) * memory->ewma_variance;

  return point_with_limits (memory->ewma, center, sqrt (memory->ewma_variance), -INFINITY,
                            INFINITY);
}

static SgControlPoint
sum_point (Memory *memory, double score, double sign, const SgChartTuning *tuning)
{
  SgControlPoint point = { .value = NAN,
                           .lower = sign < 0 ? -tuning->cusum_interval : NAN,
                           .upper = sign > 0 ? tuning->cusum_interval : NAN };

  if (isfinite (score))
    {
      memory->sum = fmax (0, memory->sum + sign * score - tuning->cusum_slack);
      point.value = memory->sum > 0 ? sign * memory->sum : 0;
    }

  return point;
}

static SgControlPoint
next_point (Memory *memory,
            SgStatistic statistic,
            const SgSummary *summary,
            const SgProcess *process,
            const SgChartTuning *tuning)
{
  double standard_error = process->sigma / sqrt (summary->n);
  double score = (summary->mean - process->mean) / standard_error;
  double moving_range = fabs (summary->mean - memory->previous);

  memory->previous = summary->mean;

  switch (statistic)
    {
    case SG_STATISTIC_MOVING_RANGE:
      return range_point (moving_range, 2, NAN, process->sigma);
    case SG_STATISTIC_RANGE:
      return range_point (summary->maximum - summary->minimum, summary->n, process->mean_range,
                          process->sigma);
    case SG_STATISTIC_DEVIATION:
      return deviation_point (summary, process);
    case SG_STATISTIC_FRACTION:
      return point_with_limits (summary->mean, process->mean, standard_error, 0, 1);
    case SG_STATISTIC_EWMA:
      return ewma_point (memory, summary->mean, process->mean, standard_error, tuning->ewma_weight);
    case SG_STATISTIC_UPPER_SUM:
      return sum_point (memory, score, 1, tuning);
    case SG_STATISTIC_LOWER_SUM:
      return sum_point (memory, score, -1, tuning);
    case SG_STATISTIC_INDIVIDUAL:
    case SG_STATISTIC_MEAN:
    default:
      return point_with_limits (summary->mean, process->mean, standard_error, -INFINITY, INFINITY);
    }
}

/* Nelson's patterns assume independent points from a roughly symmetric
 * distribution, so the other charts signal on their limits alone. */
static SgRules
judge (Memory *memory, SgStatistic statistic, const SgControlPoint *point, double standard_error)
{
  if (statistic == SG_STATISTIC_INDIVIDUAL || statistic == SG_STATISTIC_MEAN
      || statistic == SG_STATISTIC_FRACTION)
    {
      if (standard_error > 0)
        return sg_nelson_push (&memory->nelson, point->value, point->center, standard_error);
    }

  return point->value > point->upper || point->value < point->lower ? SG_RULE (1) : 0;
}

SgControlChart *
sg_control_chart_new (SgStatistic statistic,
                      const SgSubgroup *subgroups,
                      guint n_subgroups,
                      const SgProcess *process,
                      const SgChartTuning *tuning)
{
  SgControlChart *self;
  Memory memory = { .previous = NAN };

  g_return_val_if_fail (process != NULL && tuning != NULL, NULL);

  self = g_new (SgControlChart, 1);
  *self = (SgControlChart){ statistic, n_subgroups, g_new (SgControlPoint, n_subgroups) };
  memory.ewma = process->mean;

  for (guint i = 0; i < n_subgroups; i++)
    {
      const SgSummary *summary = &subgroups[i].summary;
      SgControlPoint *point = &self->points[i];

      if (subgroups[i].excluded)
        {
          Memory forgotten = memory;

          *point = next_point (&forgotten, statistic, summary, process, tuning);
          point->excluded = TRUE;
        }
      else
        {
          *point = next_point (&memory, statistic, summary, process, tuning);
          point->broken =
              tuning->rules & judge (&memory, statistic, point, process->sigma / sqrt (summary->n));
        }
    }

  return self;
}

void
sg_control_chart_free (SgControlChart *self)
{
  if (self == NULL)
    return;

  g_free (self->points);
  g_free (self);
}

guint
sg_control_chart_count_broken (const SgControlChart *self, SgRules rules)
{
  guint count = 0;

  g_return_val_if_fail (self != NULL, 0);

  for (guint i = 0; i < self->n_points; i++)
    count += (self->points[i].broken & rules) != 0;

  return count;
}

const char *
sg_statistic_describe (SgStatistic statistic)
{
  g_return_val_if_fail (statistic < G_N_ELEMENTS (statistic_labels), "");

  return _ (statistic_labels[statistic]);
}
