/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* Chooses the times of a model's filter: a shift, a usual range, or any two dates. */
#define SG_TYPE_PERIOD_PICKER (sg_period_picker_get_type ())
G_DECLARE_FINAL_TYPE (SgPeriodPicker, sg_period_picker, SG, PERIOD_PICKER, AdwBin)

void sg_period_picker_bind (SgPeriodPicker *self, SgHistoryModel *model);
