/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-shop-agent.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "shop/sg-shop-device-private.h"

SgShopAgent *
sg_shop_agent_new (void)
{
  SgShopAgent *self = g_new0 (SgShopAgent, 1);

  self->devices = g_ptr_array_new_with_free_func (g_object_unref);
  return self;
}

void
sg_shop_agent_free (SgShopAgent *self)
{
  g_clear_pointer (&self->feed, sg_feed_free);
  g_ptr_array_unref (self->devices);
  g_free (self->message);
  g_free (self);
}

SgShopDevice *
sg_shop_devices_find (GPtrArray *devices, const char *uuid)
{
  for (guint i = 0; i < devices->len; i++)
    if (g_strcmp0 (sg_shop_device_get_status (devices->pdata[i])->uuid, uuid) == 0)
      return devices->pdata[i];

  return NULL;
}

static void
add_device (SgShopAgent *self, gint64 count_from, SgShopDevice *known)
{
  SgShopDevice *device = known != NULL
                             ? g_object_ref (known)
                             : sg_shop_device_new (sg_feed_get_config (self->feed), count_from);

  sg_shop_device_set_connection (device, self->connection, self->message);
  g_ptr_array_add (self->devices, device);
}

void
sg_shop_agent_start (SgShopAgent *self, SgFeed *feed, SgShopStore *store, gint64 count_from)
{
  g_return_if_fail (self->feed == NULL);

  self->feed = feed;
  self->store = store;
  self->connection = SG_CONNECTION_CONNECTING;
  g_clear_pointer (&self->message, g_free);

  for (guint i = 0; i < self->devices->len; i++)
    sg_shop_device_restart (self->devices->pdata[i], sg_feed_get_config (feed));
  if (self->devices->len == 0)
    add_device (self, count_from, NULL);
}

static void
replace_devices (SgShopAgent *self, gint64 count_from, GPtrArray *device_news)
{
  g_autoptr (GPtrArray) old = self->devices;

  self->devices = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < device_news->len; i++)
    add_device (self, count_from,
                sg_shop_devices_find (old, ((SgDeviceNews *) device_news->pdata[i])->uuid));
  if (device_news->len == 0)
    add_device (self, count_from, sg_shop_devices_find (old, NULL));
}

static void
arrival_clear (gpointer data)
{
  SgArrival *arrival = data;

  g_object_unref (arrival->device);
  g_ptr_array_unref (arrival->results);
  g_ptr_array_unref (arrival->failures);
}

GArray *
sg_arrival_array_new (void)
{
  GArray *arrivals = g_array_new (FALSE, FALSE, sizeof (SgArrival));

  g_array_set_clear_func (arrivals, arrival_clear);
  return arrivals;
}

void
sg_shop_agent_apply (SgShopAgent *self, SgNews *news, gint64 count_from, GArray *arrivals)
{
  if (news->has_connection)
    {
      self->connection = news->connection;
      sg_text_set (&self->message, news->message);
    }
  if (news->lists_all_devices)
    replace_devices (self, count_from, news->devices);

  for (guint i = 0; i < self->devices->len; i++)
    {
      sg_shop_device_set_last_update (self->devices->pdata[i], news->last_update);
      if (news->has_connection)
        sg_shop_device_set_connection (self->devices->pdata[i], self->connection, self->message);
    }

  for (guint i = 0; i < news->devices->len; i++)
    {
      SgDeviceNews *device_news = news->devices->pdata[i];
      SgShopDevice *device = news->lists_all_devices
                                 ? self->devices->pdata[i]
                                 : sg_shop_devices_find (self->devices, device_news->uuid);
      SgArrival arrival = { g_object_ref (device), sg_result_array_new (), sg_result_array_new () };

      sg_shop_device_apply (device, device_news, arrival.results, arrival.failures);
      g_array_append_val (arrivals, arrival);
    }
}

char *
sg_shop_agents_describe_namesakes (GPtrArray *agents)
{
  g_autoptr (GHashTable) stores = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < agents->len; i++)
    {
      const SgShopAgent *agent = agents->pdata[i];

      for (guint j = 0; agent->store != NULL && j < agent->devices->len; j++)
        {
          const SgDeviceStatus *status = sg_shop_device_get_status (agent->devices->pdata[j]);

          if (status->uuid == NULL)
            continue;
          if (g_hash_table_lookup (stores, status->name) == agent->store)
            return g_strdup_printf (
                _ ("Two devices are called “%s”, and the history shows them as one. Rename one in its agent’s Devices.xml."),
                status->name);
          g_hash_table_insert (stores, status->name, agent->store);
        }
    }

  return NULL;
}
