/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "history/sg-history-writer.h"
#include "shop/sg-agent-config.h"
#include "shop/sg-shop-device.h"

/* The live model: a GListModel of the SgShopDevices of any number of agents, in the order that the
 * agents were added. An agent that has not answered yet is one device without a uuid.
 *
 * Networking, parsing and storing happen on other threads. The shop and all that it hands out
 * belong to the main context that was the thread's default when it was made. They change there at
 * most once a frame, and not at all while nothing happens.
 *
 *   void results (SgShop *, SgShopDevice *, GPtrArray *results)
 *     Each new SgResult once, in order, beginning with what the agent still held.
 *   void failed (SgShop *, SgShopDevice *, SgResult *)
 *     A part has just failed: once for each part, and not for a backlog. For a notification.
 *   void observations (SgShop *, SgBatch *)
 *     Connect to it before adding an agent.
 *   void gap (SgShop *, const char *url, const SgGap *)
 *   notify::store-message */
#define SG_TYPE_SHOP (sg_shop_get_type ())
G_DECLARE_FINAL_TYPE (SgShop, sg_shop, SG, SHOP, GObject)

SgShop *sg_shop_new (void);

/* Disconnects, delivers what has arrived, and waits until the store has it. Dropping the last
 * reference does the same without delivering. */
void sg_shop_stop (SgShop *self);

/* For the results that arrive from now on. */
void sg_shop_set_warning_fraction (SgShop *self, double fraction);

/* Connects to an agent, or reconnects with new settings to the one that has this URL. Fails only
 * for a malformed URL.
 *
 * @store is the file or postgresql:// URI to record into, or NULL. With one, the agent is resumed
 * from where the store ends, and its devices begin with their latest stored rows. Agents may have
 * different stores, as the demo does. */
gboolean
sg_shop_add_agent (SgShop *self, const SgAgentConfig *config, const char *store, GError **error);
void sg_shop_remove_agent (SgShop *self, const char *url);

/* The settings in force, with the URL in its one spelling; NULL for an unknown agent. */
const SgAgentConfig *sg_shop_get_agent (SgShop *self, const char *url);

/* By uuid, or by name in any case. Transfer none; NULL if there is none (yet). */
SgShopDevice *sg_shop_find_device (SgShop *self, const char *name_or_uuid);

/* Why recording has stopped or is mixing two devices, fit to show; NULL while all is well. The
 * live view goes on. */
const char *sg_shop_get_store_message (SgShop *self);

/* Takes note that a person has seen the device's failure, in the store too. */
void sg_shop_acknowledge (SgShop *self, SgShopDevice *device);

/* Starts every device's counts again from results at or after @time, such as a shift's start.
 * What arrives live from now on counts whatever its time. */
void sg_shop_count_from (SgShop *self, gint64 time);

/* Has the monitors of drift read the frozen control limits from their stores again. */
void sg_shop_reload_limits (SgShop *self);

/* For a program that is of no use without its store; both block. The first opens it now rather than
 * in the background, and lends its writer. The second fails if something is not stored yet. */
SgHistoryWriter *sg_shop_open_store (SgShop *self, const char *location, GError **error);
gboolean sg_shop_flush (SgShop *self, GError **error);
