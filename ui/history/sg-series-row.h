/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-model.h"

/* One characteristic in a list: its name, n, Cpk, failures and a sparkline. It
 * follows the model as that loads again. */
#define SG_TYPE_SERIES_ROW (sg_series_row_get_type ())
G_DECLARE_FINAL_TYPE (SgSeriesRow, sg_series_row, SG, SERIES_ROW, GtkBox)

GtkWidget *sg_series_row_new (SgHistoryModel *model);
void sg_series_row_set_key (SgSeriesRow *self, const char *key);
const char *sg_series_row_get_key (SgSeriesRow *self);
