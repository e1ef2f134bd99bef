/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-device-state.h"
#include "history/sg-history-filter.h"
#include "history/sg-history.h"
#include "mtconnect/sg-cursor.h"
#include "mtconnect/sg-observation.h"

/* These go by the filter's times, shift and device. */

typedef struct
{
  gint64 from;
  gint64 to;
  SgDeviceState state;
} SgStateSpan;

/* The SgStateSpan of the filter's device, oldest first. Gaps, and the time before and after the
 * recording, are SG_DEVICE_UNKNOWN. */
GArray *sg_history_get_timeline (SgHistory *self, const SgHistoryFilter *filter, GError **error);

/* The ratios run from 0 to 1, and are NAN where the history cannot tell. */
typedef struct
{
  double seconds[SG_N_DEVICE_STATES];
  guint64 parts;       /* programs run to their end; on a device without any, parts inspected */
  double availability; /* running, over the time in which the state is known */
  double performance;  /* the ideal time for those parts, over running; may exceed 1 */
  double quality;      /* first-pass yield of those parts that were inspected, on any device */
  double oee;
} SgEffectiveness;

gboolean sg_history_get_effectiveness (SgHistory *self,
                                       const SgHistoryFilter *filter,
                                       SgEffectiveness *effectiveness,
                                       GError **error);

/* A warning or fault from when it was raised until it was cleared. Strings are nullable. */
typedef struct
{
  char *device;
  char *item; /* the data item's id */
  SgConditionLevel level;
  char *code;
  char *message;
  gint64 from;
  gint64 to; /* 0 if it was still active at the end of the filter's time */
} SgConditionSpan;

/* The SgConditionSpan that overlap the filter's time, oldest first. */
GPtrArray *
sg_history_list_conditions (SgHistory *self, const SgHistoryFilter *filter, GError **error);

typedef struct
{
  char *agent;
  SgGap gap;
} SgRecordedGap;

/* SgRecordedGap, oldest first. One that another recorder has filled is left out. */
GPtrArray *sg_history_list_gaps (SgHistory *self, const SgHistoryFilter *filter, GError **error);
