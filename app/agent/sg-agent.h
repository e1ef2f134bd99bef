/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "mtconnect/sg-shdr.h"

/* The built-in MTConnect agent. It serves from a thread of its own, and may be
 * fed from any thread. Like other agents it drops a value that repeats the
 * last, unless the item is discrete. A time of 0 means now. */
typedef struct _SgAgent SgAgent;

#define SG_AGENT_DEFAULT_BUFFER_SIZE 131072

/* Zero or NULL gives the default of each. */
typedef struct
{
  const char *address;     /* to listen on; loopback */
  guint16 port;            /* any that is free */
  guint buffer_size;       /* in observations */
  guint asset_buffer_size; /* 1024 assets */
  guint max_clients;       /* 256 connections */
  gint64 start_time;       /* of the observations that begin every item as unavailable; now */
  gboolean closed;         /* clients are kept waiting until sg_agent_open () */
} SgAgentOptions;

/* Listens before it returns. devices_xml is an MTConnectDevices document; items
 * for availability and asset events are added where it lacks them. The options
 * may be NULL. Each agent of a process has another instanceId. */
SgAgent *sg_agent_new (const char *devices_xml, const SgAgentOptions *options, GError **error);
/* Stops its feed, closes all connections and frees the port. */
void sg_agent_free (SgAgent *self);

void sg_agent_open (SgAgent *self);

/* "http://127.0.0.1:5000" */
const char *sg_agent_get_url (SgAgent *self);
guint16 sg_agent_get_port (SgAgent *self);
SgDeviceModel *sg_agent_get_model (SgAgent *self);
SgCursor sg_agent_get_cursor (SgAgent *self);

/* One plain value, vector or time series, by the id of its item. */
void sg_agent_push (SgAgent *self, gint64 time, const char *item_id, const char *value);
/* All its observations at once; their sequence numbers are ignored. */
void sg_agent_push_batch (SgAgent *self, const SgBatch *batch);
/* Lines of SHDR, with conditions, data sets and assets: "|Probed|1|Feature|Bore".
 * The device is a name or a uuid; NULL is the first. */
void sg_agent_push_shdr (SgAgent *self, const char *device, const char *lines);

/* One line that is already split. Returns how many of its keys named no item. */
guint
sg_agent_push_line (SgAgent *self, const SgDevice *device, gint64 time, const SgShdrLine *line);

/* Stores an asset, whose type is its root element, and announces it. */
gboolean sg_agent_push_asset (SgAgent *self,
                              const char *device,
                              gint64 time,
                              const char *id,
                              const char *xml,
                              GError **error);

/* Cuts every connection, as a network fault would, and goes on listening. */
void sg_agent_drop_connections (SgAgent *self);

/* Runs an agent's one feed on a thread of its own. It should return soon after
 * the agent's cancellable is cancelled, which freeing the agent does. */
typedef void (*SgFeedFunc) (SgAgent *agent, gpointer data);

void sg_agent_start_feed (SgAgent *self, SgFeedFunc func, gpointer data, GDestroyNotify destroy);
GCancellable *sg_agent_get_cancellable (SgAgent *self);
/* Sleeps until a time of the monotonic clock. FALSE when the feed should stop. */
gboolean sg_agent_wait_until (SgAgent *self, gint64 monotonic_time);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAgent, sg_agent_free)
