/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* The characteristics, worst first, beside the view of the selected one. */
#define SG_TYPE_SERIES_LIST (sg_series_list_get_type ())
G_DECLARE_FINAL_TYPE (SgSeriesList, sg_series_list, SG, SERIES_LIST, AdwBin)

void sg_series_list_bind (SgSeriesList *self, SgHistoryModel *model);
void sg_series_list_select (SgSeriesList *self, const char *key);

/* NULL while there is none. */
const char *sg_series_list_get_selected (SgSeriesList *self);
