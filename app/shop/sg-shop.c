/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-shop.h"

#include <math.h>

#include "quality/sg-verdict.h"
#include "shop/sg-shop-agent.h"
#include "shop/sg-shop-device-private.h"

/* More devices than this share the memory for rows and traces that so many would have, down to a
 * least share at which a page is still of use. */
#define FULL_DEVICES 10.0
#define LEAST_SHARE  0.1

struct _SgShop
{
  GObject parent_instance;

  SgMailbox *mailbox;
  SgFeedSettings settings;
  GPtrArray *agents;
  GPtrArray *leaving; /* SgFeeds that were told to quit, and are not waited for */
  GHashTable *stores; /* location → SgShopStore */
  GPtrArray *devices; /* of all agents, as the list model shows them */
  char *store_message;
  gint64 count_from;
  gboolean is_stopped;
};

enum
{
  RESULTS,
  FAILED,
  OBSERVATIONS,
  GAP,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];
static GParamSpec *store_message_property;

static void list_model_init (GListModelInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE (SgShop,
                               sg_shop,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static GType
get_item_type (GListModel *list)
{
  return SG_TYPE_SHOP_DEVICE;
}

static guint
get_n_items (GListModel *list)
{
  return SG_SHOP (list)->devices->len;
}

static gpointer
get_item (GListModel *list, guint position)
{
  GPtrArray *devices = SG_SHOP (list)->devices;

  return position < devices->len ? g_object_ref (devices->pdata[position]) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static SgShopAgent *
find_agent (SgShop *self, const char *url, guint feed_id)
{
  for (guint i = 0; i < self->agents->len; i++)
    {
      SgShopAgent *agent = self->agents->pdata[i];

      if (url != NULL ? g_str_equal (sg_feed_get_config (agent->feed)->url, url)
                      : sg_feed_get_id (agent->feed) == feed_id)
        return agent;
    }

  return NULL;
}

/* Reports only the stretch that differs, so that the other tiles stay. */
static void
update_list (SgShop *self)
{
  g_autoptr (GPtrArray) old = self->devices;
  GPtrArray *devices = self->devices = g_ptr_array_new_with_free_func (g_object_unref);
  guint head = 0;
  guint tail = 0;

  for (guint i = 0; i < self->agents->len; i++)
    {
      const SgShopAgent *agent = self->agents->pdata[i];

      for (guint j = 0; j < agent->devices->len; j++)
        g_ptr_array_add (devices, g_object_ref (agent->devices->pdata[j]));
    }

  for (guint i = 0; i < devices->len; i++)
    sg_shop_device_set_share (devices->pdata[i],
                              CLAMP (FULL_DEVICES / devices->len, LEAST_SHARE, 1));

  while (head < MIN (old->len, devices->len) && old->pdata[head] == devices->pdata[head])
    head++;
  while (head + tail < MIN (old->len, devices->len)
         && old->pdata[old->len - 1 - tail] == devices->pdata[devices->len - 1 - tail])
    tail++;

  if (head + tail < MAX (old->len, devices->len))
    g_list_model_items_changed (G_LIST_MODEL (self), head, old->len - head - tail,
                                devices->len - head - tail);
}

/* Handlers may add and remove agents. */
static void
publish_devices (SgShop *self)
{
  g_autoptr (GPtrArray) devices = g_ptr_array_ref (self->devices);

  for (guint i = 0; i < devices->len; i++)
    sg_shop_device_publish (devices->pdata[i]);
}

static void
emit_arrival (SgShop *self, const SgArrival *arrival)
{
  if (arrival->results->len > 0)
    g_signal_emit (self, signals[RESULTS], 0, arrival->device, arrival->results);

  for (guint i = 0; i < arrival->failures->len; i++)
    {
      const SgResult *first = arrival->failures->pdata[i];
      const SgResult *worst = sg_shop_device_get_status (arrival->device)->unacknowledged;

      g_signal_emit (self, signals[FAILED], 0, arrival->device,
                     worst != NULL && g_str_equal (worst->instance, first->instance) ? worst
                                                                                     : first);
    }
}

static void
emit_stream (SgShop *self, const SgNews *news)
{
  const SgShopAgent *agent = find_agent (self, NULL, news->feed);
  g_autofree char *url = agent != NULL ? g_strdup (sg_feed_get_config (agent->feed)->url) : NULL;

  for (guint i = 0; url != NULL && i < news->gaps->len; i++)
    g_signal_emit (self, signals[GAP], 0, url, &g_array_index (news->gaps, SgGap, i));
  if (url != NULL && news->observations != NULL)
    g_signal_emit (self, signals[OBSERVATIONS], 0, news->observations);
}

/* A store has news, a feed has finished, or the devices have changed. */
static void
look_around (SgShop *self)
{
  g_autofree char *message = NULL;

  for (guint i = self->leaving->len; i-- > 0;)
    if (sg_feed_has_finished (self->leaving->pdata[i]))
      g_ptr_array_remove_index_fast (self->leaving, i);

  for (guint i = 0; i < self->agents->len && message == NULL; i++)
    {
      const SgShopAgent *agent = self->agents->pdata[i];

      message = agent->store != NULL ? sg_shop_store_dup_message (agent->store) : NULL;
    }

  if (message == NULL)
    message = sg_shop_agents_describe_namesakes (self->agents);
  if (g_strcmp0 (message, self->store_message) == 0)
    return;

  g_free (self->store_message);
  self->store_message = g_steal_pointer (&message);
  g_object_notify_by_pspec (G_OBJECT (self), store_message_property);
}

static void
deliver (GPtrArray *letters, gpointer data)
{
  g_autoptr (SgShop) self = g_object_ref (data);
  g_autoptr (GArray) arrivals = sg_arrival_array_new ();
  gboolean changes_list = FALSE;
  gboolean is_from_elsewhere = FALSE;

  for (guint i = 0; i < letters->len; i++)
    {
      SgNews *news = letters->pdata[i];
      SgShopAgent *agent = find_agent (self, NULL, news->feed);

      if (agent != NULL)
        sg_shop_agent_apply (agent, news, self->count_from, arrivals);
      changes_list |= news->lists_all_devices;
      is_from_elsewhere |= agent == NULL;
    }

  if (changes_list)
    update_list (self);
  publish_devices (self);

  for (guint i = 0; i < letters->len; i++)
    emit_stream (self, letters->pdata[i]);
  for (guint i = 0; i < arrivals->len; i++)
    emit_arrival (self, &g_array_index (arrivals, SgArrival, i));
  if (is_from_elsewhere || changes_list)
    look_around (self);
}

/* All are told before any is waited for. */
static void
stop_feeds (SgShop *self)
{
  self->is_stopped = TRUE;
  sg_mailbox_unblock (self->mailbox);
  for (guint i = 0; i < self->agents->len; i++)
    sg_feed_quit (((SgShopAgent *) self->agents->pdata[i])->feed);
  for (guint i = 0; i < self->agents->len; i++)
    sg_feed_wait (((SgShopAgent *) self->agents->pdata[i])->feed);
  g_ptr_array_set_size (self->leaving, 0);
}

static void
sg_shop_finalize (GObject *object)
{
  SgShop *self = SG_SHOP (object);

  stop_feeds (self);
  g_ptr_array_unref (self->leaving);
  g_ptr_array_unref (self->agents);
  g_hash_table_unref (self->stores);
  sg_mailbox_free (self->mailbox);
  g_ptr_array_unref (self->devices);
  g_free (self->store_message);

  G_OBJECT_CLASS (sg_shop_parent_class)->finalize (object);
}

static void
sg_shop_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  g_value_set_string (value, SG_SHOP (object)->store_message);
}

static void
sg_shop_class_init (SgShopClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GType type = G_TYPE_FROM_CLASS (klass);

  object_class->finalize = sg_shop_finalize;
  object_class->get_property = sg_shop_get_property;

  store_message_property = g_param_spec_string ("store-message", NULL, NULL, NULL,
                                                G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, store_message_property);

  signals[RESULTS] = g_signal_new ("results", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 2, SG_TYPE_SHOP_DEVICE, G_TYPE_PTR_ARRAY);
  signals[FAILED] = g_signal_new ("failed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 2, SG_TYPE_SHOP_DEVICE, SG_TYPE_RESULT);
  signals[OBSERVATIONS] = g_signal_new ("observations", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                        NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[GAP] = g_signal_new ("gap", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
                               G_TYPE_STRING, G_TYPE_POINTER);
}

static void
sg_shop_init (SgShop *self)
{
  self->mailbox = sg_mailbox_new (deliver, self);
  self->agents = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_shop_agent_free);
  self->leaving = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_feed_free);
  self->stores =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) sg_shop_store_free);
  self->devices = g_ptr_array_new_with_free_func (g_object_unref);
  self->count_from = G_MININT64;
  sg_shop_set_warning_fraction (self, SG_DEFAULT_WARNING_FRACTION);
}

SgShop *
sg_shop_new (void)
{
  return g_object_new (SG_TYPE_SHOP, NULL);
}

gboolean
sg_shop_flush (SgShop *self, GError **error)
{
  GHashTableIter iter;
  gpointer store;
  gboolean is_stored = TRUE;

  g_return_val_if_fail (SG_IS_SHOP (self), FALSE);

  g_hash_table_iter_init (&iter, self->stores);
  while (g_hash_table_iter_next (&iter, NULL, &store))
    if (sg_shop_store_get_writer (store) != NULL)
      is_stored &=
          sg_history_writer_flush (sg_shop_store_get_writer (store), is_stored ? error : NULL);

  return is_stored;
}

void
sg_shop_stop (SgShop *self)
{
  g_return_if_fail (SG_IS_SHOP (self));

  stop_feeds (self);
  sg_shop_flush (self, NULL);
  sg_mailbox_deliver_now (self->mailbox);
}

void
sg_shop_set_warning_fraction (SgShop *self, double fraction)
{
  g_return_if_fail (SG_IS_SHOP (self));
  g_return_if_fail (fraction > 0 && fraction <= 1);

  g_atomic_int_set (&self->settings.warning_millionths, (int) lround (fraction * 1e6));
}

static SgShopStore *
get_store (SgShop *self, const char *location)
{
  if (!g_hash_table_contains (self->stores, location))
    g_hash_table_insert (self->stores, g_strdup (location),
                         sg_shop_store_new (location, self->mailbox));

  return g_hash_table_lookup (self->stores, location);
}

SgHistoryWriter *
sg_shop_open_store (SgShop *self, const char *location, GError **error)
{
  SgShopStore *store;

  g_return_val_if_fail (SG_IS_SHOP (self), NULL);
  g_return_val_if_fail (location != NULL, NULL);

  store = get_store (self, location);
  return sg_shop_store_open (store, error) ? sg_shop_store_get_writer (store) : NULL;
}

static void
dismiss_feed (SgShop *self, SgShopAgent *agent)
{
  sg_feed_quit (agent->feed);
  g_ptr_array_add (self->leaving, g_steal_pointer (&agent->feed));
}

gboolean
sg_shop_add_agent (SgShop *self, const SgAgentConfig *config, const char *store, GError **error)
{
  g_autoptr (SgAgentConfig) normal = NULL;
  const SgFeedKind *kind;
  SgShopStore *shared_store;
  SgShopAgent *agent;

  g_return_val_if_fail (SG_IS_SHOP (self) && !self->is_stopped, FALSE);
  g_return_val_if_fail (config != NULL && config->url != NULL, FALSE);

  normal = sg_agent_config_copy (config);
  g_free (normal->url);
  normal->url = sg_agent_config_normalize_url (config->url, error);
  if (normal->url == NULL)
    return FALSE;

  agent = find_agent (self, normal->url, 0);
  if (agent != NULL)
    dismiss_feed (self, agent);
  else
    g_ptr_array_add (self->agents, agent = sg_shop_agent_new ());

  g_atomic_int_set (&self->settings.wants_observations,
                    g_signal_has_handler_pending (self, signals[OBSERVATIONS], 0, TRUE));
  shared_store = store != NULL ? get_store (self, store) : NULL;
  kind = g_str_has_prefix (normal->url, "file:") ? &sg_folder_feed : &sg_agent_feed;
  sg_shop_agent_start (agent,
                       sg_feed_new (kind, normal, shared_store, self->mailbox, &self->settings),
                       shared_store, self->count_from);

  update_list (self);
  publish_devices (self);
  look_around (self);
  return TRUE;
}

static SgShopAgent *
find_agent_as_typed (SgShop *self, const char *url)
{
  g_autofree char *normal = sg_agent_config_normalize_url (url, NULL);

  return normal != NULL ? find_agent (self, normal, 0) : NULL;
}

void
sg_shop_remove_agent (SgShop *self, const char *url)
{
  SgShopAgent *agent;

  g_return_if_fail (SG_IS_SHOP (self));
  g_return_if_fail (url != NULL);

  agent = find_agent_as_typed (self, url);
  if (agent == NULL)
    return;

  dismiss_feed (self, agent);
  g_ptr_array_remove (self->agents, agent);
  update_list (self);
}

const SgAgentConfig *
sg_shop_get_agent (SgShop *self, const char *url)
{
  const SgShopAgent *agent;

  g_return_val_if_fail (SG_IS_SHOP (self), NULL);
  g_return_val_if_fail (url != NULL, NULL);

  agent = find_agent_as_typed (self, url);
  return agent != NULL ? sg_feed_get_config (agent->feed) : NULL;
}

SgShopDevice *
sg_shop_find_device (SgShop *self, const char *name_or_uuid)
{
  g_autofree char *wanted = NULL;
  SgShopDevice *device;

  g_return_val_if_fail (SG_IS_SHOP (self), NULL);
  g_return_val_if_fail (name_or_uuid != NULL, NULL);

  wanted = g_utf8_casefold (name_or_uuid, -1);
  device = sg_shop_devices_find (self->devices, name_or_uuid);
  for (guint i = 0; device == NULL && i < self->devices->len; i++)
    {
      g_autofree char *name =
          g_utf8_casefold (sg_shop_device_get_status (self->devices->pdata[i])->name, -1);

      if (g_str_equal (name, wanted))
        device = self->devices->pdata[i];
    }

  return device;
}

const char *
sg_shop_get_store_message (SgShop *self)
{
  g_return_val_if_fail (SG_IS_SHOP (self), NULL);

  return self->store_message;
}

void
sg_shop_acknowledge (SgShop *self, SgShopDevice *device)
{
  g_autoptr (GPtrArray) seen = NULL;
  SgHistoryWriter *writer;
  const SgShopAgent *agent;

  g_return_if_fail (SG_IS_SHOP (self));
  g_return_if_fail (SG_IS_SHOP_DEVICE (device));

  seen = sg_shop_device_acknowledge (device);
  agent = find_agent (self, sg_shop_device_get_status (device)->agent_url, 0);
  writer = agent != NULL && agent->store != NULL ? sg_shop_store_get_writer (agent->store) : NULL;
  if (writer != NULL && seen->len > 0)
    {
      SgHistoryBatch *batch = sg_history_batch_new (NULL);

      for (guint i = 0; i < seen->len; i++)
        sg_history_batch_add_acknowledgement (batch, ((const SgResult *) seen->pdata[i])->key);
      sg_history_writer_push (writer, batch);
    }

  sg_shop_device_publish (device);
}

void
sg_shop_count_from (SgShop *self, gint64 time)
{
  g_return_if_fail (SG_IS_SHOP (self));

  self->count_from = time;
  for (guint i = 0; i < self->devices->len; i++)
    sg_shop_device_count_from (self->devices->pdata[i], time);
  publish_devices (self);
}

void
sg_shop_reload_limits (SgShop *self)
{
  g_return_if_fail (SG_IS_SHOP (self));

  for (guint i = 0; i < self->agents->len; i++)
    sg_feed_reload_limits (((SgShopAgent *) self->agents->pdata[i])->feed);
}
