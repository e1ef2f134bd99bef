/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "shop/sg-shop-device.h"

#define SG_TYPE_DEVICE_TILE (sg_device_tile_get_type ())
G_DECLARE_FINAL_TYPE (SgDeviceTile, sg_device_tile, SG, DEVICE_TILE, GtkFlowBoxChild)

GtkWidget *sg_device_tile_new (SgShopDevice *device);

SgShopDevice *sg_device_tile_get_device (SgDeviceTile *self);

/* Words follow the device at once. The sparkline and the age of stale data wait for this. */
void sg_device_tile_tick (SgDeviceTile *self);
