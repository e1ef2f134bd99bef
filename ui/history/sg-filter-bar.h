/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* Sets a model's filter by shift, device, part, serial and verdict. */
#define SG_TYPE_FILTER_BAR (sg_filter_bar_get_type ())
G_DECLARE_FINAL_TYPE (SgFilterBar, sg_filter_bar, SG, FILTER_BAR, AdwBin)

void sg_filter_bar_bind (SgFilterBar *self, SgHistoryModel *model);
