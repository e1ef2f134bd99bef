/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/samples/sg-sample-list.h"
#include "history/sg-history-filter.h"
#include "history/sg-history.h"
#include "mtconnect/sg-device-model.h"
#include "trace/sg-trace.h"

/* A data item as its agent last described it. What the probe left out is NULL. */
typedef struct
{
  gint64 row; /* in the store that it was read from */
  char *agent;
  char *device;
  char *id;
  char *name;
  char *type;
  char *sub_type;
  char *units;
  char *component_kind; /* "Linear", "Path"… */
  char *component_name;
  SgCategory category;
  SgRepresentation representation;
  gboolean is_demo;
} SgRecordedItem;

/* The SgRecordedItem of @device, or of all for NULL, in the probe's order. */
GPtrArray *sg_history_list_items (SgHistory *self, const char *device, GError **error);

/* The first of @items with this type, or NULL. */
const SgRecordedItem *sg_recorded_items_find_type (const GPtrArray *items, const char *type);

/* The samples from @from up to and including @to, in order of time. Agents send only changes,
 * so the last one before @from comes first. */
SgSampleList *sg_history_read_samples (SgHistory *self,
                                       const SgRecordedItem *item,
                                       gint64 from,
                                       gint64 to,
                                       GError **error);

/* The same as numbers, broken at UNAVAILABLE and at gaps, with the value that was in force placed
 * at
 * @from and at @to. A time series is spread over its time. @axis picks from a vector like
 * PATH_POSITION, and is otherwise 0. */
SgTrace *sg_history_read_trace (SgHistory *self,
                                const SgRecordedItem *item,
                                guint axis,
                                gint64 from,
                                gint64 to,
                                GError **error);

/* Return FALSE to stop. It must not use the history. */
typedef gboolean (*SgSampleFunc) (const SgRecordedItem *item,
                                  const SgRecordedSample *sample,
                                  gpointer user_data);

/* Every observation within the filter's times, shift and device, in each agent's own order.
 * @item (nullable) is an id or, where no item has that id, a name. */
gboolean sg_history_foreach_observation (SgHistory *self,
                                         const SgHistoryFilter *filter,
                                         const char *item,
                                         SgSampleFunc func,
                                         gpointer user_data,
                                         GError **error);
