/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-shop-store.h"
#include "shop/sg-agent-config.h"

/* One agent or folder, followed on a thread of its own, so that nothing it does can hold up
 * another. */
typedef struct _SgFeed SgFeed;

/* All are called on the feed's thread, whose default main context is its own. */
typedef struct
{
  gpointer (*start) (SgFeed *feed);
  void (*stop) (gpointer self);
} SgFeedKind;

extern const SgFeedKind sg_agent_feed;
extern const SgFeedKind sg_folder_feed;

/* Shared by all feeds, and changed with g_atomic_int_set (). */
typedef struct
{
  int warning_millionths;
  int wants_observations;
} SgFeedSettings;

/* For the shop's thread. @store is nullable; it, @mailbox and @settings must outlive the feed. */
SgFeed *sg_feed_new (const SgFeedKind *kind,
                     const SgAgentConfig *config,
                     SgShopStore *store,
                     SgMailbox *mailbox,
                     const SgFeedSettings *settings);
guint sg_feed_get_id (SgFeed *self);
void sg_feed_reload_limits (SgFeed *self);
void sg_feed_quit (SgFeed *self);
gboolean sg_feed_has_finished (SgFeed *self);
void sg_feed_wait (SgFeed *self);
/* Quits and waits. */
void sg_feed_free (SgFeed *self);

/* For either thread. */
const SgAgentConfig *sg_feed_get_config (SgFeed *self);

/* The rest is for the feed's thread. */

typedef struct _SgJournal SgJournal;

double sg_feed_get_warning_fraction (SgFeed *self);
gboolean sg_feed_wants_observations (SgFeed *self);
/* Each is NULL without a store, or if it cannot be had. */
SgHistoryWriter *sg_feed_get_writer (SgFeed *self);
SgHistory *sg_feed_get_reader (SgFeed *self);

/* A new one begins with the device's stored rows. It lives as long as the feed. */
SgJournal *sg_feed_get_journal (SgFeed *self, const char *uuid, const char *name);

/* What is collected until the next commit. The batch is NULL without a writer. */
SgNews *sg_feed_get_news (SgFeed *self);
SgHistoryBatch *sg_feed_get_batch (SgFeed *self);
void sg_feed_set_connection (SgFeed *self, SgConnectionState state, const char *message);
/* The source has just sent something. */
void sg_feed_touch (SgFeed *self);

/* Hands the batch to the store, as one transaction, and the news to the shop. */
void sg_feed_commit (SgFeed *self);
