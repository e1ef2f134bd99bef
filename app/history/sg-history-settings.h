/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"
#include "history/sg-shifts.h"

/* Settings that live in the history, so that all who share it agree. */

/* The default shifts until others are set. Setting none brings the defaults back. */
GPtrArray *sg_history_get_shifts (SgHistory *self, GError **error);
gboolean sg_history_set_shifts (SgHistory *self, const GPtrArray *shifts, GError **error);

/* For how many days after they were stored samples are kept; 0, the default, keeps all.
 * Results, states, conditions, gaps and marks are always kept. */
gboolean sg_history_get_retention (SgHistory *self, guint *days, GError **error);
gboolean sg_history_set_retention (SgHistory *self, guint days, GError **error);

/* Deletes the samples that are past retention at the time @now. */
gboolean sg_history_expire_samples (SgHistory *self, gint64 now, GError **error);

/* A NULL @program stands for every program without a time of its own. NAN is "not given". */
gboolean sg_history_get_ideal_cycle (SgHistory *self,
                                     const char *device,
                                     const char *program,
                                     double *seconds,
                                     GError **error);
gboolean sg_history_set_ideal_cycle (SgHistory *self,
                                     const char *device,
                                     const char *program,
                                     double seconds,
                                     GError **error);
