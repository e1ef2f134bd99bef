/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"
#include "history/sg-history-samples.h"

/* The table of data items. */

GHashTable *sg_item_rows_new_cache (void);

/* The row of each of the model's items, by its index. The array belongs to @cache. */
const gint64 *sg_item_rows_for_model (SgDatabase *database,
                                      GHashTable *cache,
                                      const char *agent,
                                      SgDeviceModel *model);

/* Adds the item or brings its description up to date, and returns its row. */
gint64 sg_item_rows_store (SgDatabase *database, const SgRecordedItem *item);

/* SgRecordedItem, of all devices for NULL. */
GPtrArray *sg_item_rows_list (SgDatabase *database, const char *device);

/* The same, but an item that several agents have served comes once, as the last described it. */
GPtrArray *sg_item_rows_list_latest (SgDatabase *database, const char *device);
