/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-query.h"
#include "history/sg-history-filter.h"

/* An open end is G_MININT64 or G_MAXINT64. */
typedef struct
{
  gint64 from;
  gint64 to; /* not included */
} SgTimeRange;

/* @self, or for NULL the filter that lets everything through. */
const SgHistoryFilter *sg_history_filter_or_all (const SgHistoryFilter *self);

/* From and to, whatever the shift. */
SgTimeRange sg_history_filter_get_range (const SgHistoryFilter *self);

/* The SgTimeRange that its times and shift leave, oldest first. An unknown shift fails the
 * transaction. */
GArray *sg_history_filter_list_ranges (const SgHistoryFilter *self, SgDatabase *database);

/* The SgShiftPeriod of @shifts that it lets through, whole. */
GArray *sg_history_filter_list_periods (const SgHistoryFilter *self,
                                        SgDatabase *database,
                                        const GPtrArray *shifts);

gboolean sg_time_ranges_overlap (const GArray *ranges, gint64 first, gint64 last);

/* Each of these adds conditions to a WHERE clause. */
void sg_query_match_range (SgQuery *query, const char *column, const SgTimeRange *range);
/* By device, part, feature and characteristic, on results called "r". */
void sg_query_match_series (SgQuery *query, const SgHistoryFilter *filter);
/* By all but time, on results called "r". */
void sg_query_match_results (SgQuery *query, const SgHistoryFilter *filter);

/* From the first result, state or sample to just after the last; both 0 without any. */
SgTimeRange sg_database_read_time_span (SgDatabase *database);

GPtrArray *sg_database_read_shifts (SgDatabase *database);
