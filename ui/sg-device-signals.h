/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/sg-shop-device.h"

/* Its power, or else its spindle load. NULL if it has neither. */
const SgSignal *sg_device_get_effort_signal (SgShopDevice *device);

/* "Now" by the machine's own clock, which may be far from ours: the time of its latest sample of
 * any signal, in seconds. NAN without one. */
double sg_device_get_newest_time (SgShopDevice *device);
