/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-model.h"

/* What a person can change in the history. Each is stored on a worker thread,
 * and the model then loads again. Those with a @parent ask for a text first. */

void sg_history_edit_note (SgHistoryModel *model, GtkWidget *parent, GPtrArray *results);

/* Asks for the reason or, if all @results are excluded already, includes them again. */
void sg_history_edit_exclusion (SgHistoryModel *model, GtkWidget *parent, GPtrArray *results);
gboolean sg_history_all_are_excluded (SgHistoryModel *model, GPtrArray *results);

void sg_history_edit_ideal_cycle (SgHistoryModel *model,
                                  GtkWidget *parent,
                                  const SgDeviceReview *device);

/* NULL @limits thaws them. */
void sg_history_edit_frozen_limits (SgHistoryModel *model,
                                    const char *series_key,
                                    const SgFrozenLimits *limits);

void sg_history_edit_shifts (SgHistoryModel *model, GPtrArray *shifts);
