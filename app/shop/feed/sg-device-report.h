/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-current.h"
#include "shop/feed/sg-news.h"

/* What a device's current values say of it. */

/* Whether an observation of @item can change either of the two below. */
gboolean sg_data_item_affects_report (const SgDataItem *item);

SgDeviceState sg_device_get_state (const SgDevice *device, const SgCurrent *current);

/* Fills in the state, the execution, the program and the conditions. */
void sg_device_report_fill (SgDeviceReport *self, const SgDevice *device, const SgCurrent *current);
