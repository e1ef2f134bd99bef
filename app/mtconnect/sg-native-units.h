/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-device-model.h"

/* The numbers of an adapter's value in the item's units; NULL when the text
 * stays as it is. Never for what an agent sends: that is already converted. */
char *sg_native_units_convert (const SgDataItem *item, const char *text);
