/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spc/sg-nelson.h"
#include "spc/sg-process.h"

/* What a chart plots. */
typedef enum
{
  SG_STATISTIC_INDIVIDUAL,
  SG_STATISTIC_MOVING_RANGE,
  SG_STATISTIC_MEAN,
  SG_STATISTIC_RANGE,
  SG_STATISTIC_DEVIATION,
  SG_STATISTIC_FRACTION,
  SG_STATISTIC_EWMA,
  SG_STATISTIC_UPPER_SUM, /* the sums are in standard errors */
  SG_STATISTIC_LOWER_SUM, /* zero or negative */
} SgStatistic;

typedef struct
{
  SgRules rules;         /* patterns apply to individuals, means and fractions only */
  double ewma_weight;    /* lambda */
  double cusum_slack;    /* k, in standard errors */
  double cusum_interval; /* h, in standard errors */
} SgChartTuning;

#define SG_CHART_TUNING_DEFAULT ((SgChartTuning){ SG_RULES_ALL, 0.2, 0.5, 5 })

typedef struct
{
  double value; /* NAN where there is none, as for the first moving range */
  double center;
  double lower; /* the control limits follow the subgroup's size */
  double upper;
  SgRules broken;
  guint8 excluded;
} SgControlPoint;

typedef struct
{
  SgStatistic statistic;
  guint n_points; /* one per subgroup */
  SgControlPoint *points;
} SgControlChart;

SgControlChart *sg_control_chart_new (SgStatistic statistic,
                                      const SgSubgroup *subgroups,
                                      guint n_subgroups,
                                      const SgProcess *process,
                                      const SgChartTuning *tuning);
void sg_control_chart_free (SgControlChart *self);

/* How many points break any of @rules. */
guint sg_control_chart_count_broken (const SgControlChart *self, SgRules rules);

/* Translated. */
const char *sg_statistic_describe (SgStatistic statistic);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgControlChart, sg_control_chart_free)
