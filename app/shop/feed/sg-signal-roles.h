/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-device-model.h"

/* Which of a device's data items show its power and its position. */

/* The SgDataItems that add up to the machine's power, of which none holds another; or none.
 * @choice, the user's, is nullable. */
GPtrArray *sg_device_find_power_items (const SgDevice *device, const char *choice);

/* These return NULL when there is none. */
const SgDataItem *sg_device_find_spindle_load (const SgDevice *device);
const SgDataItem *sg_device_find_axis_position (const SgDevice *device, char axis);
const SgDataItem *sg_device_find_path_position (const SgDevice *device);
