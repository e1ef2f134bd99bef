/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* The period at a glance: yield, machines, failures, shifts and the worst
 * characteristics. Choosing one activates "history.show-series" with its key. */
#define SG_TYPE_HISTORY_OVERVIEW (sg_history_overview_get_type ())
G_DECLARE_FINAL_TYPE (SgHistoryOverview, sg_history_overview, SG, HISTORY_OVERVIEW, AdwBin)

void sg_history_overview_bind (SgHistoryOverview *self, SgHistoryModel *model);
