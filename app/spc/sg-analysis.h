/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spc/sg-control-chart.h"
#include "spc/sg-distribution.h"
#include "spc/sg-forecast.h"

typedef enum
{
  SG_CHART_AUTOMATIC, /* by the size of the subgroups */
  SG_CHART_I_MR,
  SG_CHART_XBAR_R,
  SG_CHART_XBAR_S,
  SG_CHART_P, /* each value is 1 for a failed part and 0 for a good one */
  SG_CHART_EWMA,
  SG_CHART_CUSUM,
  SG_N_CHART_TYPES,
} SgChartType;

/* Reasons to distrust the capability figures. */
typedef enum
{
  SG_CAVEAT_FEW_VALUES = 1 << 0,
  SG_CAVEAT_UNSTABLE = 1 << 1,
  SG_CAVEAT_NOT_NORMAL = 1 << 2,
  SG_CAVEAT_NO_VARIATION = 1 << 3,
  SG_CAVEAT_NO_LIMITS = 1 << 4,
  SG_CAVEAT_LIMITS_CHANGED = 1 << 5,
  SG_CAVEAT_LIMITS_CONFLICT = 1 << 6,
  SG_CAVEAT_LAST = SG_CAVEAT_LIMITS_CONFLICT,
} SgCaveats;

typedef struct
{
  SgChartType chart;
  guint subgroup_size; /* 0: as the sample's labels say, or else single values */
  guint baseline;      /* limits and capability from this many first subgroups; 0: all */
  SgProcess frozen;    /* unless its mean is NAN, the control limits come from here */
  gboolean pools_sigma;
  SgChartTuning tuning;
} SgAnalysisOptions;

SgAnalysisOptions sg_analysis_options_default (void);

/* Values in the order in which they were made. */
typedef struct
{
  const double *values;
  guint n_values;
  const guint8 *excluded;       /* nullable; non-zero leaves a value out */
  const guint *subgroup_labels; /* nullable; a subgroup ends where the label changes */
  SgTolerance tolerance;
} SgStudyData;

/* Everything that is known about one sample. */
typedef struct
{
  SgChartType chart; /* what was drawn: never automatic */
  SgTolerance tolerance;
  SgSubgroup *subgroups;
  guint n_subgroups;
  guint subgroup_size; /* the largest */
  guint n_baseline;    /* subgroups; 0 without a baseline */
  guint n_excluded;    /* values */

  SgSummary summary; /* of all values that count */
  SgSummary studied; /* of those that the capability describes: the baseline, or all */
  SgSigmaMethod sigma_method;
  SgProcess process; /* estimated from the studied values */
  SgProcess control; /* what the control limits come from */
  gboolean is_frozen;

  SgControlChart *primary;
  SgControlChart *secondary; /* the spread, or the lower sum; nullable */

  SgCapability within;  /* Cp, Cpk */
  SgCapability overall; /* Pp, Ppk */
  SgCaveats caveats;
  SgNormality normality;
  SgHistogram histogram;

  double systematic_error;
  SgTrend trend;
  gboolean has_forecast;
  SgForecast forecast;
} SgAnalysis;

/* A chart that does not suit the subgroups gives way to the nearest that does. */
SgAnalysis *sg_analysis_new (const SgStudyData *sample, const SgAnalysisOptions *options);
void sg_analysis_free (SgAnalysis *self);

/* A point whose limits are those of a full subgroup; NULL without points. */
const SgControlPoint *sg_analysis_get_typical_point (const SgAnalysis *self,
                                                     const SgControlChart *chart);

const char *sg_chart_type_to_string (SgChartType type);
gboolean sg_chart_type_from_string (const char *text, SgChartType *type);
const char *sg_chart_type_describe (SgChartType type);

/* For a single caveat: its name in output, and a translated sentence. */
const char *sg_caveat_to_string (SgCaveats caveat);
const char *sg_caveat_describe (SgCaveats caveat);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAnalysis, sg_analysis_free)
