/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent.h"

#include <glib/gi18n.h>

#include "agent/sg-agent-server.h"
#include "base/sg-error.h"

#define DEFAULT_ADDRESS "127.0.0.1"

#define DEFAULT_ASSET_BUFFER_SIZE 1024
#define DEFAULT_MAX_CLIENTS       256
#define LISTEN_BACKLOG            128

struct _SgAgent
{
  SgAgentStore store;
  GSocket *socket;
  char *url;
  guint16 port;
  guint max_clients;
  GCancellable *cancellable;
  int closed; /* atomic */

  GMainContext *context;
  GThread *thread;
  SgAgentServer *server; /* the thread's alone */
  guint n_drops_asked;   /* these two under the store's lock */
  guint n_drops_done;
  GCond dropped;

  GThread *feed_thread;
  SgFeedFunc feed;
  gpointer feed_data;
  GDestroyNotify feed_destroy;
};

/* Agents use their start in seconds; ours must differ also when restarted within one. */
static guint64
make_instance_id (void)
{
  static GMutex lock;
  static guint64 last;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  last = MAX (last + 1, (guint64) (g_get_real_time () / G_TIME_SPAN_MILLISECOND));
  return last;
}

static gboolean
start_listening (SgAgent *self, const char *host, guint16 port, GError **error)
{
  g_autoptr (GSocketAddress) address = g_inet_socket_address_new_from_string (
      g_str_equal (host, "localhost") ? DEFAULT_ADDRESS : host, port);
  g_autoptr (GSocketAddress) bound = NULL;

  if (address == NULL)
    return sg_set_error_at (
        error, SG_ERROR_INVALID, NULL, 0,
        _ ("“%s” is not an IP address. Use 0.0.0.0 to listen on every network."), host);
  self->socket = g_socket_new (g_socket_address_get_family (address), G_SOCKET_TYPE_STREAM,
                               G_SOCKET_PROTOCOL_TCP, error);
  if (self->socket == NULL)
    return FALSE;
  g_socket_set_blocking (self->socket, FALSE);
  g_socket_set_listen_backlog (self->socket, LISTEN_BACKLOG);
  if (!g_socket_bind (self->socket, address, TRUE, error) || !g_socket_listen (self->socket, error))
    return FALSE;
  bound = g_socket_get_local_address (self->socket, error);
  if (bound == NULL)
    return FALSE;
  self->port = g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
  self->url = g_uri_join (G_URI_FLAGS_NONE, "http", NULL, host, self->port, "", NULL, NULL);
  return TRUE;
}

static void
drop_if_asked (SgAgent *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store.lock);

  if (self->n_drops_done == self->n_drops_asked)
    return;
  sg_agent_server_drop_connections (self->server);
  self->n_drops_done = self->n_drops_asked;
  g_cond_broadcast (&self->dropped);
}

static gpointer
serve (gpointer data)
{
  SgAgent *self = data;

  g_main_context_push_thread_default (self->context);
  while (g_atomic_int_get (&self->closed) && !g_cancellable_is_cancelled (self->cancellable))
    g_main_context_iteration (self->context, TRUE);
  self->server = sg_agent_server_new (&self->store, self->socket, self->max_clients);
  while (!g_cancellable_is_cancelled (self->cancellable))
    {
      drop_if_asked (self);
      g_main_context_iteration (self->context, TRUE);
    }
  sg_agent_server_free (self->server);
  while (g_main_context_iteration (self->context, FALSE))
    continue;
  g_main_context_pop_thread_default (self->context);
  return NULL;
}

static gint64
or_now (gint64 time)
{
  return time != 0 ? time : g_get_real_time ();
}

static guint
or_default (guint value, guint fallback)
{
  return value != 0 ? value : fallback;
}

SgAgent *
sg_agent_new (const char *devices_xml, const SgAgentOptions *options, GError **error)
{
  static const SgAgentOptions defaults = { 0 };
  g_autoptr (SgAgent) self = NULL;
  SgAgentStore *store;

  g_return_val_if_fail (devices_xml != NULL, NULL);

  options = options != NULL ? options : &defaults;
  self = g_new0 (SgAgent, 1);
  store = &self->store;
  g_mutex_init (&store->lock);
  g_cond_init (&self->dropped);
  self->cancellable = g_cancellable_new ();
  self->context = g_main_context_new ();
  self->closed = options->closed;
  self->max_clients = or_default (options->max_clients, DEFAULT_MAX_CLIENTS);
  store->devices = sg_agent_devices_new (devices_xml, error);
  if (store->devices == NULL
      || !start_listening (self, options->address != NULL ? options->address : DEFAULT_ADDRESS,
                           options->port, error))
    return NULL;

  store->instance_id = make_instance_id ();
  store->start_time = or_now (options->start_time);
  store->writer = sg_streams_writer_new (sg_agent_get_model (self),
                                         sg_agent_devices_get_namespaces (store->devices));
  store->buffer = sg_agent_buffer_new (
      sg_agent_get_model (self), or_default (options->buffer_size, SG_AGENT_DEFAULT_BUFFER_SIZE),
      store->start_time);
  store->assets =
      sg_agent_assets_new (or_default (options->asset_buffer_size, DEFAULT_ASSET_BUFFER_SIZE));
  self->thread = g_thread_new ("agent", serve, self);
  return g_steal_pointer (&self);
}

void
sg_agent_free (SgAgent *self)
{
  if (self == NULL)
    return;
  g_cancellable_cancel (self->cancellable);
  g_main_context_wakeup (self->context);
  g_clear_pointer (&self->feed_thread, g_thread_join);
  g_clear_pointer (&self->thread, g_thread_join);
  if (self->feed_destroy != NULL)
    self->feed_destroy (self->feed_data);

  sg_agent_assets_free (self->store.assets);
  sg_agent_buffer_free (self->store.buffer);
  sg_streams_writer_free (self->store.writer);
  sg_agent_devices_free (self->store.devices);
  g_mutex_clear (&self->store.lock);
  g_cond_clear (&self->dropped);
  g_main_context_unref (self->context);
  g_object_unref (self->cancellable);
  g_clear_object (&self->socket);
  g_free (self->url);
  g_free (self);
}

void
sg_agent_open (SgAgent *self)
{
  g_return_if_fail (self != NULL);

  g_atomic_int_set (&self->closed, FALSE);
  g_main_context_wakeup (self->context);
}

const char *
sg_agent_get_url (SgAgent *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->url;
}

guint16
sg_agent_get_port (SgAgent *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->port;
}

SgDeviceModel *
sg_agent_get_model (SgAgent *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return sg_agent_devices_get_model (self->store.devices);
}

SgCursor
sg_agent_get_cursor (SgAgent *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store.lock);

  return (SgCursor){ self->store.instance_id, sg_agent_buffer_get_next (self->store.buffer),
                     g_get_real_time () };
}

/* The caller holds the lock. */
static void
add_observations (SgAgent *self, const SgObservation *observations, guint n_observations)
{
  for (guint i = 0; i < n_observations; i++)
    {
      SgObservation observation = observations[i];

      observation.time = or_now (observation.time);
      sg_agent_buffer_add (self->store.buffer, &observation);
    }
  if (self->store.waker != NULL)
    g_source_set_ready_time (g_steal_pointer (&self->store.waker), 0);
}

void
sg_agent_push_batch (SgAgent *self, const SgBatch *batch)
{
  g_autoptr (GMutexLocker) locker = NULL;

  g_return_if_fail (self != NULL && batch != NULL && batch->model == sg_agent_get_model (self));

  locker = g_mutex_locker_new (&self->store.lock);
  add_observations (self, batch->observations, batch->n_observations);
}

void
sg_agent_push (SgAgent *self, gint64 time, const char *item_id, const char *value)
{
  const SgDataItem *item = sg_device_model_find_item (sg_agent_get_model (self), item_id);
  g_autoptr (SgBatch) batch = NULL;

  g_return_if_fail (item != NULL && value != NULL);

  batch = sg_batch_new (sg_agent_get_model (self));
  sg_batch_add (batch, item, 0, time, value);
  sg_agent_push_batch (self, batch);
}

/* The caller holds the lock. */
static void
announce (SgAgent *self, const SgHeldAsset *asset, gint64 time)
{
  SgObservation announcement = {
    .item = sg_device_find_item_by_type (asset->device,
                                         asset->removed ? "ASSET_REMOVED" : "ASSET_CHANGED"),
    .time = time,
    .text = asset->id,
    .kind = SG_VALUE_TEXT,
    .asset = { .type = asset->type, .hash = asset->hash },
  };

  if (announcement.item != NULL)
    add_observations (self, &announcement, 1);
}

static gboolean
add_asset (SgAgent *self,
           const SgDevice *device,
           gint64 time,
           const char *id,
           const char *xml,
           GError **error)
{
  SgHeldAsset *asset = sg_held_asset_new (device, time, id, xml, error);
  g_autoptr (GMutexLocker) locker = NULL;

  if (asset == NULL)
    return FALSE;
  locker = g_mutex_locker_new (&self->store.lock);
  sg_agent_assets_add (self->store.assets, asset);
  announce (self, asset, time);
  return TRUE;
}

/* The key is an id, or with by_type a type of the device's. */
static void
remove_assets (SgAgent *self,
               const SgDevice *device,
               gint64 time,
               const char *key,
               gboolean by_type)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store.lock);

  for (const GList *link = sg_agent_assets_list (self->store.assets); link != NULL;
       link = link->next)
    {
      SgHeldAsset *asset = link->data;

      if (!asset->removed
          && (by_type ? asset->device == device && g_str_equal (asset->type, key)
                      : g_str_equal (asset->id, key)))
        {
          asset->removed = TRUE;
          announce (self, asset, time);
        }
    }
}

static gboolean
run_asset_command (SgAgent *self, const SgDevice *device, gint64 time, const SgShdrLine *line)
{
  const char *command = line->fields[0];

  if (g_str_equal (command, "@ASSET@") && line->n_fields == 4)
    return add_asset (self, device, time, line->fields[1], line->fields[3], NULL);
  if (g_str_equal (command, "@REMOVE_ASSET@") && line->n_fields >= 2)
    remove_assets (self, device, time, line->fields[1], FALSE);
  else if (g_str_equal (command, "@REMOVE_ALL_ASSETS@") && line->n_fields >= 2)
    remove_assets (self, device, time, line->fields[1], TRUE);
  else
    return FALSE;
  return TRUE;
}

guint
sg_agent_push_line (SgAgent *self, const SgDevice *device, gint64 time, const SgShdrLine *line)
{
  g_autoptr (SgBatch) batch = NULL;
  guint n_unknown;

  g_return_val_if_fail (self != NULL && device != NULL && line != NULL, 0);

  if (sg_shdr_line_is_asset_command (line))
    return run_asset_command (self, device, or_now (time), line) ? 0 : 1;
  batch = sg_batch_new (sg_agent_get_model (self));
  n_unknown = sg_shdr_line_read (line, device, or_now (time), batch);
  sg_agent_push_batch (self, batch);
  return n_unknown;
}

static const SgDevice *
find_device (SgAgent *self, const char *name)
{
  const SgDeviceModel *model = sg_agent_get_model (self);

  return name != NULL ? sg_device_model_find_device (model, name)
                      : sg_device_model_get_device (model, 0);
}

void
sg_agent_push_shdr (SgAgent *self, const char *device, const char *lines)
{
  const SgDevice *found = find_device (self, device);
  g_autoptr (SgShdrReader) reader = NULL;
  SgShdrLine line;

  g_return_if_fail (found != NULL && lines != NULL);

  reader = sg_shdr_reader_new (lines, -1);
  while (sg_shdr_reader_next (reader, &line))
    sg_agent_push_line (self, found, line.time, &line);
}

gboolean
sg_agent_push_asset (SgAgent *self,
                     const char *device,
                     gint64 time,
                     const char *id,
                     const char *xml,
                     GError **error)
{
  const SgDevice *found = find_device (self, device);

  g_return_val_if_fail (found != NULL && id != NULL && xml != NULL, FALSE);

  return add_asset (self, found, or_now (time), id, xml, error);
}

void
sg_agent_drop_connections (SgAgent *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store.lock);

  self->n_drops_asked++;
  g_main_context_wakeup (self->context);
  while (self->n_drops_done != self->n_drops_asked)
    g_cond_wait (&self->dropped, &self->store.lock);
}

static gpointer
run_feed (gpointer data)
{
  SgAgent *self = data;

  self->feed (self, self->feed_data);
  return NULL;
}

void
sg_agent_start_feed (SgAgent *self, SgFeedFunc func, gpointer data, GDestroyNotify destroy)
{
  g_return_if_fail (self != NULL && func != NULL && self->feed == NULL);

  self->feed = func;
  self->feed_data = data;
  self->feed_destroy = destroy;
  self->feed_thread = g_thread_new ("feed", run_feed, self);
}

GCancellable *
sg_agent_get_cancellable (SgAgent *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->cancellable;
}

gboolean
sg_agent_wait_until (SgAgent *self, gint64 monotonic_time)
{
  GPollFD cancellation;

  g_return_val_if_fail (self != NULL, FALSE);

  while (!g_cancellable_is_cancelled (self->cancellable))
    {
      gint64 remaining = monotonic_time - g_get_monotonic_time ();

      if (remaining <= 0)
        return TRUE;
      g_cancellable_make_pollfd (self->cancellable, &cancellation);
      g_poll (&cancellation, 1,
              (int) (MIN (remaining, G_TIME_SPAN_HOUR) / G_TIME_SPAN_MILLISECOND) + 1);
      g_cancellable_release_fd (self->cancellable);
    }
  return FALSE;
}
