/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "series/sg-series.h"

typedef enum
{
  SG_ALARM_RULE,
  SG_ALARM_FORECAST,
} SgAlarmKind;

/* An early warning about one series. It never changes, so any thread may read it. */
typedef struct
{
  SgAlarmKind kind;
  char *series_key;
  SgResult *result;    /* the point that broke the rule, or the forecast's latest */
  guint rule;          /* Nelson's number, for SG_ALARM_RULE */
  SgForecast forecast; /* for SG_ALARM_FORECAST */
  char *message;       /* a translated sentence that names the characteristic */
} SgAlarm;

SgAlarm *sg_alarm_ref (SgAlarm *self);
void sg_alarm_unref (SgAlarm *self);

/* Watches the results of one machine as they come, in bounded memory. Use it
 * from one thread at a time. */
typedef struct _SgMonitor SgMonitor;

SgMonitor *sg_monitor_new (void);
void sg_monitor_free (SgMonitor *self);

/* Replaces all frozen limits (series key → SgFrozenLimits; nullable, and not
 * to be changed afterwards). Other series learn their limits from their values. */
void sg_monitor_set_frozen (SgMonitor *self, GHashTable *frozen);

/* Takes the next result, and returns whether the standing alarms changed.
 * @announcement, if given, receives an alarm that is worth calling the operator
 * for, or NULL: a forecast once per drift, a broken rule at most once in twenty parts. */
gboolean sg_monitor_feed (SgMonitor *self, SgResult *result, SgAlarm **announcement);

/* The standing alarms (SgAlarm) of the part type being made: at most one per
 * series, the most urgent first. They lapse by themselves. */
GPtrArray *sg_monitor_list_alarms (SgMonitor *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAlarm, sg_alarm_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMonitor, sg_monitor_free)
