/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"
#include "series/sg-series.h"

/* Freezes the control limits of the series with this key, or thaws them for NULL @limits. */
gboolean sg_history_freeze_limits (SgHistory *self,
                                   const char *series_key,
                                   const SgFrozenLimits *limits,
                                   GError **error);

/* All frozen limits, and all results with an SG_MARK_EXCLUSION. On success the caller owns both
 * tables. */
gboolean sg_history_get_decisions (SgHistory *self, SgSeriesDecisions *decisions, GError **error);
