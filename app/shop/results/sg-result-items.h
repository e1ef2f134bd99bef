/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-device-model.h"
#include "quality/sg-result.h"
#include "shop/sg-agent-config.h"

/* The data items by which a device sends results, as Michaloski and others at NIST named them. */

/* Finds each by the user's choice, else by its usual names; NULL where there is none. */
void sg_result_items_find (const SgDevice *device,
                           const SgDeviceConfig *config,
                           const SgDataItem *items[SG_N_RESULT_ITEMS]);

/* Whether they are enough to make results of. */
gboolean sg_result_items_suffice (const SgDataItem *const items[SG_N_RESULT_ITEMS]);

/* The result that these texts, NULL where unavailable, describe. It is not judged yet. */
SgResult *sg_result_items_convert (char *const values[SG_N_RESULT_ITEMS], double max_deviation);
