/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-feed.h"

/* An agent or folder as the shop's own thread knows it: the devices that its feed has told of. */
typedef struct
{
  SgFeed *feed;
  SgShopStore *store; /* nullable */
  GPtrArray *devices; /* SgShopDevice; never empty once it has started */
  SgConnectionState connection;
  char *message;
} SgShopAgent;

/* What news brought to a device, to be announced once the device shows it. */
typedef struct
{
  SgShopDevice *device;
  GPtrArray *results;
  GPtrArray *failures;
} SgArrival;

SgShopAgent *sg_shop_agent_new (void);
void sg_shop_agent_free (SgShopAgent *self);

/* Takes @feed, and begins afresh with it. New devices count results from @count_from. */
void sg_shop_agent_start (SgShopAgent *self, SgFeed *feed, SgShopStore *store, gint64 count_from);

/* Adds to @arrivals, an array from sg_arrival_array_new (). */
void sg_shop_agent_apply (SgShopAgent *self, SgNews *news, gint64 count_from, GArray *arrivals);
GArray *sg_arrival_array_new (void);

/* A history knows a device by its name alone. NULL if no two devices of @agents share one. */
char *sg_shop_agents_describe_namesakes (GPtrArray *agents);

/* Among SgShopDevices. A NULL @uuid finds the one that stands for an agent that has not answered.
 */
SgShopDevice *sg_shop_devices_find (GPtrArray *devices, const char *uuid);
