/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-model.h"

/* What lies behind a point of a control chart: all results of that part or, for
 * a subgroup, its values. */
#define SG_TYPE_POINT_VIEW (sg_point_view_get_type ())
G_DECLARE_FINAL_TYPE (SgPointView, sg_point_view, SG, POINT_VIEW, GtkBox)

void sg_point_view_bind (SgPointView *self, SgHistoryModel *model);

/* Hides itself for SG_NO_POINT. */
void sg_point_view_show (SgPointView *self, const SgSeries *series, int point);
