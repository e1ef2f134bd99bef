/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "mtconnect/sg-client.h"
#include "shop/sg-shop-row.h"
#include "shop/sg-signal.h"

typedef struct
{
  SgConditionLevel level; /* warning or fault */
  gint64 time;
  char *item; /* the data item's name */
  char *code; /* nullable */
  char *text; /* never empty */
} SgActiveCondition;

/* A characteristic that is out of control or drifting towards a limit. */
typedef struct
{
  SgResult *result; /* its latest */
  char *text;       /* translated sentences that name it */
} SgDriftAlert;

/* All that a tile or a banner shows. Strings are NULL when unknown, arrays never. */
typedef struct
{
  char *agent_url;
  char *agent_version;
  char *uuid;
  char *name; /* the agent's address until it has answered */
  gboolean is_demo;

  SgConnectionState connection; /* SG_CONNECTION_FAILED is "agent unreachable" */
  char *connection_message;     /* what is wrong and what to do, or a warning */
  SgDeviceState state;          /* as last known; unavailable is "agent up, machine link down" */
  char *execution;              /* the control's own word */
  char *program;
  /* By our own clock, when the agent was last heard; 0 if never. A heartbeat alone is no change. */
  gint64 last_update;

  GPtrArray *conditions; /* SgActiveCondition, faults first */
  GPtrArray *warnings;   /* translated sentences about how the device reports */
  GPtrArray *alerts;     /* SgDriftAlert, at most one of each sort for a characteristic */

  gboolean inspects; /* it has result items, a probing rule or results */
  guint result_counts[SG_N_VERDICTS];
  guint part_counts[SG_N_VERDICTS];
  /* The worst row of the last part, whose verdict is the part's; see sg_result_explain (). */
  SgResult *last_part;
  /* The worst row of the latest failed part, until it is acknowledged, whatever came after it. */
  SgResult *unacknowledged;
  guint n_unacknowledged; /* failed parts */
} SgDeviceStatus;

/* One machine of the shop.
 *
 *   void changed (SgShopDevice *)          its status or the contents of its traces
 *   void signals-changed (SgShopDevice *)  the list of its signals, or their roles */
#define SG_TYPE_SHOP_DEVICE (sg_shop_device_get_type ())
G_DECLARE_FINAL_TYPE (SgShopDevice, sg_shop_device, SG, SHOP_DEVICE, GObject)

/* The same address for the device's whole life. Ref or copy what must outlive "changed". */
const SgDeviceStatus *sg_shop_device_get_status (SgShopDevice *self);

/* SgShopRows, newest first; the oldest are dropped beyond SG_SHOP_MAX_ROWS, and sooner in a large
 * shop. Transfer none. */
GListModel *sg_shop_device_get_rows (SgShopDevice *self);

/* The latest @most results of the same part type, feature and characteristic, oldest first, for a
 * run chart. Transfer full. */
GPtrArray *sg_shop_device_dup_series (SgShopDevice *self, const SgResult *like, guint most);

/* An SgSignal for each data item that can be plotted: numbers, and states as named steps. Transfer
 * none. */
GPtrArray *sg_shop_device_get_signals (SgShopDevice *self);
/* These return NULL when there is none. */
SgSignal *sg_shop_device_get_signal_for_role (SgShopDevice *self, SgSignalRole role);
SgSignal *sg_shop_device_find_signal (SgShopDevice *self, const char *id);

/* Its data items, for a mapping dialog; NULL for a folder, or before the agent has answered. */
const SgDevice *sg_shop_device_get_description (SgShopDevice *self);
