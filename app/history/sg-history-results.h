/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-filter.h"
#include "history/sg-history.h"
#include "quality/sg-measured-feature.h"

typedef enum
{
  SG_RESULTS_OLDEST_FIRST, /* equal times stay in the source's order */
  SG_RESULTS_NEWEST_FIRST,
  SG_RESULTS_AS_STORED, /* the source's order */
} SgResultOrder;

/* The ids (gint64) of the matching results; a @limit of 0 is none. A long list holds these,
 * and loads the rows that are in view. */
GArray *sg_history_select_results (SgHistory *self,
                                   const SgHistoryFilter *filter,
                                   SgResultOrder order,
                                   guint limit,
                                   GError **error);

/* An SgResult for each id, in the same order. */
GPtrArray *
sg_history_load_results (SgHistory *self, const gint64 *ids, guint n_ids, GError **error);

/* Both of the above in one. */
GPtrArray *sg_history_list_results (SgHistory *self,
                                    const SgHistoryFilter *filter,
                                    SgResultOrder order,
                                    guint limit,
                                    GError **error);

/* Return FALSE to stop. */
typedef gboolean (*SgResultFunc) (SgResult *result, gpointer user_data);

/* Goes through any number of results in little memory. @func may use the history. */
gboolean sg_history_foreach_result (SgHistory *self,
                                    const SgHistoryFilter *filter,
                                    SgResultOrder order,
                                    SgResultFunc func,
                                    gpointer user_data,
                                    GError **error);

/* Fails with SG_HISTORY_ERROR_NOT_FOUND if there is none. */
SgResult *sg_history_find_result (SgHistory *self, const char *key, GError **error);

/* SgMeasuredFeature, oldest first. The filter's feature is their name. */
GPtrArray *
sg_history_list_features (SgHistory *self, const SgHistoryFilter *filter, GError **error);

/* Sorted. The devices are those with results, states or runs. */
GStrv sg_history_list_devices (SgHistory *self, GError **error);
GStrv sg_history_list_parts (SgHistory *self, GError **error);

/* From the first result, state or sample to just after the last; both 0 in an empty history. */
gboolean sg_history_get_time_span (SgHistory *self, gint64 *from, gint64 *to, GError **error);
