/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-news.h"
#include "shop/sg-agent-config.h"

/* For SgShop alone. Changes are collected, and are seen from outside only after _publish (). */

SgShopDevice *sg_shop_device_new (const SgAgentConfig *agent, gint64 count_from);

/* Forgets its rows and results, which a new feed will send again. */
void sg_shop_device_restart (SgShopDevice *self, const SgAgentConfig *agent);

void
sg_shop_device_set_connection (SgShopDevice *self, SgConnectionState state, const char *message);
void sg_shop_device_set_last_update (SgShopDevice *self, gint64 time);

/* Keeps only this share of the rows and samples that a device of a small shop does. */
void sg_shop_device_set_share (SgShopDevice *self, double share);

/* Takes what it needs from @news. Adds its new results to @results, and to @failures the first
 * failure of each live part. */
void sg_shop_device_apply (SgShopDevice *self,
                           SgDeviceNews *news,
                           GPtrArray *results,
                           GPtrArray *failures);

/* Returns the failed results that are acknowledged by this. */
GPtrArray *sg_shop_device_acknowledge (SgShopDevice *self);
void sg_shop_device_count_from (SgShopDevice *self, gint64 time);

/* Emits its signals, if anything has changed. */
void sg_shop_device_publish (SgShopDevice *self);
