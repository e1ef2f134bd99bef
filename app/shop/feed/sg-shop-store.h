/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-writer.h"
#include "shop/feed/sg-mailbox.h"

/* A history that feeds share, opened by the first that needs it. Any thread may call. */
typedef struct _SgShopStore SgShopStore;

/* Posts empty news to @mailbox when its message changes. */
SgShopStore *sg_shop_store_new (const char *location, SgMailbox *mailbox);
/* Waits for what was pushed to be stored. */
void sg_shop_store_free (SgShopStore *self);

/* Blocks, the first time and after a failure. */
gboolean sg_shop_store_open (SgShopStore *self, GError **error);

/* Neither blocks. Each is NULL before the store is open, or if it cannot be had. */
SgHistoryWriter *sg_shop_store_get_writer (SgShopStore *self);
SgHistory *sg_shop_store_get_reader (SgShopStore *self);

/* Why nothing is being stored; NULL while all is well. */
char *sg_shop_store_dup_message (SgShopStore *self);
