/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "quality/sg-result.h"
#include "spc/sg-analysis.h"
#include "spc/sg-gauge-study.h"

/* The results of one characteristic of one feature of one type of part. */
typedef struct
{
  char *key;
  GPtrArray *results; /* SgResult, in the order given; never empty */
  guint counts[SG_N_VERDICTS];
  gboolean subgroups_by_serial; /* a subgroup ends where the serial changes */

  SgLengthUnit display_unit; /* the unit to analyse lengths in */

  /* Set by sg_series_analyse (). */
  SgConversion conversion; /* from the results to the analysis */
  GPtrArray *charted;      /* the result behind each value of the analysis, borrowed */
  SgAnalysis *analysis;
} SgSeries;

/* Control limits frozen on the values that a series had at one time. */
typedef struct
{
  double mean;
  double sigma;
} SgFrozenLimits;

/* What people decided about series, as a store keeps it. Either table may be NULL. */
typedef struct
{
  GHashTable *frozen;   /* series key → SgFrozenLimits */
  GHashTable *excluded; /* its keys are those of the results to leave out */
} SgSeriesDecisions;

void sg_series_decisions_clear (SgSeriesDecisions *self);

/* Equal for the results of one series. Values in different units never share one. */
char *sg_series_key_for_result (const SgResult *result);

/* The limits of @result as statistics may use them: none if they contradict each other. */
SgTolerance sg_series_tolerance_for_result (const SgResult *result);

/* Returns the series of @results in order of first appearance, not yet analysed. */
GPtrArray *sg_series_group (GPtrArray *results);

/* A series of the same results, to be analysed another way or on another thread. */
SgSeries *sg_series_copy (const SgSeries *self);
void sg_series_free (SgSeries *self);

/* Replaces the analysis. A series with verdicts and no values gets a p chart.
 * @options and @decisions may be NULL. */
void sg_series_analyse (SgSeries *self,
                        const SgAnalysisOptions *options,
                        const SgSeriesDecisions *decisions);

/* The limits that these values give, in the unit of the results. FALSE if they give none. */
gboolean sg_series_propose_limits (const SgSeries *self, SgFrozenLimits *limits);

/* A crossed gauge study in which the serials are the parts and the devices the appraisers.
 * A @width of NAN takes the tolerance from the results. */
gboolean
sg_series_study_gauge (const SgSeries *self, double width, SgGaugeStudy *study, GError **error);

/* Sorts analysed series by share of failures, then lowest Cpk or Ppk, then share of cautions. */
void sg_series_sort_worst_first (GPtrArray *series);

/* The last result, which stands for the series' names, unit and precision. */
const SgResult *sg_series_get_latest (const SgSeries *self);

/* How many decimals its means and sigmas deserve. */
int sg_series_get_decimals (const SgSeries *self);

/* Part, feature and characteristic as one name for people. */
char *sg_series_dup_title (const SgSeries *self);
char *sg_series_format_title (const char *part, const char *feature, const char *characteristic);

/* The worst verdict among its results. */
SgVerdict sg_series_get_verdict (const SgSeries *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgSeriesDecisions, sg_series_decisions_clear)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgSeries, sg_series_free)
