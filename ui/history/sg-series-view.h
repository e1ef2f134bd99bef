/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* One characteristic in full: control charts, the part behind a point, the
 * histogram and the figures. */
#define SG_TYPE_SERIES_VIEW (sg_series_view_get_type ())
G_DECLARE_FINAL_TYPE (SgSeriesView, sg_series_view, SG, SERIES_VIEW, AdwBin)

void sg_series_view_bind (SgSeriesView *self, SgHistoryModel *model);

/* Shows that series of the model's review, or nothing for NULL. Showing the
 * same one again keeps the zoom and the selected point. */
void sg_series_view_show (SgSeriesView *self, const char *key);
