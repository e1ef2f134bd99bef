/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-filter.h"
#include "history/sg-history.h"

/* A part is one inspection with at least one judged result, and its verdict is its worst row's.
 * Measuring a characteristic of a serial again on one device makes a reinspection, not a part. */
typedef struct
{
  guint64 results[SG_N_VERDICTS];
  guint64 parts;
  guint64 failed_parts;
  guint64 reinspections;
  double first_pass_yield; /* 0 to 1; NAN without parts */
} SgYield;

/* The filter's verdicts are ignored, as a yield among failures means nothing. */
gboolean sg_history_get_yield (SgHistory *self,
                               const SgHistoryFilter *filter,
                               SgYield *yield,
                               GError **error);

typedef struct
{
  char *name;
  gint64 from;
  gint64 to;
  SgYield yield;
} SgShiftYield;

/* An SgShiftYield for each shift worked that has matching results, oldest first. */
GPtrArray *
sg_history_list_shift_yields (SgHistory *self, const SgHistoryFilter *filter, GError **error);

/* The names are nullable. */
typedef struct
{
  char *part;
  char *feature;
  char *characteristic;
  guint64 results[SG_N_VERDICTS];
} SgSeriesCount;

/* An SgSeriesCount for every series with matching results, as in a Pareto chart: most failures
 * first, then most cautions. */
GPtrArray *sg_history_count_series (SgHistory *self, const SgHistoryFilter *filter, GError **error);
