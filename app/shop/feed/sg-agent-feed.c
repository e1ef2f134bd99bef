/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>

#include "mtconnect/sg-timer.h"
#include "shop/feed/sg-device-feed.h"
#include "shop/feed/sg-resume-state.h"

typedef struct
{
  SgFeed *feed;
  SgClient *client;
  SgResumeState *state;
  SgCursor cursor;
  guint64 first_live_sequence;
  GSource *silence_timer;

  SgDeviceModel *model;
  SgCurrent *current;
  GPtrArray *devices;  /* SgDeviceFeed */
  GPtrArray *by_index; /* the same, by the index of an SgDevice; NULL for what is no machine */
} AgentFeed;

static SgDeviceFeed *
get_device (AgentFeed *self, const SgDevice *device)
{
  return device != NULL ? self->by_index->pdata[device->index] : NULL;
}

static void
save_devices (AgentFeed *self)
{
  for (guint i = 0; i < self->by_index->len; i++)
    if (self->by_index->pdata[i] != NULL)
      sg_resume_state_set_device (self->state, sg_device_model_get_device (self->model, i)->uuid,
                                  sg_device_feed_save (self->by_index->pdata[i]));
}

/* The data, the place in the agent's sequence and the result under way are stored together. */
static void
commit (AgentFeed *self)
{
  SgHistoryBatch *batch = self->cursor.next_sequence != 0 ? sg_feed_get_batch (self->feed) : NULL;

  for (guint i = 0; i < self->devices->len; i++)
    sg_device_feed_end (self->devices->pdata[i]);

  if (batch != NULL)
    {
      save_devices (self);
      sg_history_batch_set_cursor (batch, &self->cursor, sg_resume_state_get_bytes (self->state));
    }
  sg_feed_commit (self->feed);
}

static void silence_cb (gpointer data);

/* Returns the next deadline. */
static gint64
finish_overdue (AgentFeed *self, gint64 now)
{
  gint64 next_deadline = G_MAXINT64;

  for (guint i = 0; i < self->devices->len; i++)
    {
      SgDeviceFeed *device = self->devices->pdata[i];

      if (sg_device_feed_get_deadline (device) <= now)
        sg_device_feed_finish (device, SG_PENDING_DOUBTFUL);
      next_deadline = MIN (next_deadline, sg_device_feed_get_deadline (device));
    }

  return next_deadline;
}

/* Silence counts only while nothing can be on its way: connected, and with no backlog. */
static void
await_silence (AgentFeed *self)
{
  gint64 now = g_get_monotonic_time ();
  gint64 deadline = finish_overdue (self, now);

  if (deadline != G_MAXINT64)
    sg_timer_start (&self->silence_timer, MAX (deadline - now, 0), silence_cb, self);
  else
    sg_timer_stop (&self->silence_timer);
}

static void
silence_cb (gpointer data)
{
  AgentFeed *self = data;

  await_silence (self);
  commit (self);
}

static void
forget_model (AgentFeed *self)
{
  g_ptr_array_set_size (self->by_index, 0);
  g_ptr_array_set_size (self->devices, 0);
  g_clear_pointer (&self->current, sg_current_free);
  g_clear_pointer (&self->model, sg_device_model_unref);
}

static void
model_cb (SgDeviceModel *model, gpointer data)
{
  g_autoptr (GHashTable) uuids = g_hash_table_new (g_str_hash, g_str_equal);
  AgentFeed *self = data;

  sg_timer_stop (&self->silence_timer);
  save_devices (self);
  forget_model (self);
  self->model = sg_device_model_ref (model);
  self->current = sg_current_new (model);

  for (guint i = 0; i < sg_device_model_get_n_devices (model); i++)
    {
      const SgDevice *device = sg_device_model_get_device (model, i);
      SgDeviceFeed *feed = NULL;

      if (!device->is_agent && g_hash_table_add (uuids, (char *) device->uuid))
        {
          feed = sg_device_feed_new (self->feed, model, device, self->current,
                                     sg_resume_state_get_device (self->state, device->uuid));
          g_ptr_array_add (self->devices, feed);
        }
      g_ptr_array_add (self->by_index, feed);
    }

  sg_feed_get_news (self->feed)->lists_all_devices = TRUE;
  sg_feed_commit (self->feed);
}

static void
add_asset (AgentFeed *self, SgDeviceFeed *announcer, const SgAsset *asset, gint64 time)
{
  SgDeviceFeed *device = announcer;

  if (device == NULL && asset->device_uuid != NULL)
    device = get_device (self, sg_device_model_find_device (self->model, asset->device_uuid));
  if (device == NULL && self->devices->len > 0)
    device = self->devices->pdata[0];

  if (device != NULL && sg_resume_state_note_asset (self->state, asset->id, asset->digest))
    sg_device_feed_add_asset (device, asset, time);
}

static void
begin_batch (AgentFeed *self, SgBatch *batch)
{
  self->cursor = batch->cursor;
  sg_feed_touch (self->feed);
  for (guint i = 0; i < self->devices->len; i++)
    sg_device_feed_begin (self->devices->pdata[i], batch,
                          batch->cursor.next_sequence > self->first_live_sequence);
}

static void
store_observations (AgentFeed *self, SgBatch *batch)
{
  if (batch->n_observations > 0 && sg_feed_get_writer (self->feed) != NULL)
    sg_history_batch_add_observations (sg_feed_get_batch (self->feed), batch);
}

static void
forget_values (AgentFeed *self)
{
  for (guint i = 0; i < sg_device_model_get_n_items (self->model); i++)
    {
      SgObservation unavailable = { sg_device_model_get_item (self->model, i),
                                    .text = SG_UNAVAILABLE, .number = NAN };

      sg_current_apply (self->current, &unavailable);
    }
}

static void
snapshot_cb (SgBatch *batch, gpointer data)
{
  AgentFeed *self = data;

  sg_timer_stop (&self->silence_timer);
  self->first_live_sequence = batch->from_sequence + batch->backlog;
  begin_batch (self, batch);
  forget_values (self);

  for (guint i = 0; i < batch->n_observations; i++)
    {
      SgDeviceFeed *device = get_device (self, batch->observations[i].item->device);

      if (device != NULL)
        sg_device_feed_seed (device, &batch->observations[i], batch);
    }
  for (guint i = 0; i < self->devices->len; i++)
    sg_device_feed_end_snapshot (self->devices->pdata[i], batch);

  for (guint i = 0; i < batch->assets->len; i++)
    {
      const SgAsset *asset = batch->assets->pdata[i];

      add_asset (self, NULL, asset, asset->time != 0 ? asset->time : batch->received);
    }

  store_observations (self, batch);
  if (batch->backlog == 0)
    await_silence (self);
  commit (self);
}

static void
observations_cb (SgBatch *batch, gpointer data)
{
  gint64 heard = g_get_monotonic_time ();
  AgentFeed *self = data;

  begin_batch (self, batch);
  for (guint i = 0; i < batch->n_observations; i++)
    {
      const SgObservation *observation = &batch->observations[i];
      SgDeviceFeed *device = get_device (self, observation->item->device);

      if (device != NULL)
        sg_device_feed_observe (device, observation);
      if (observation->kind == SG_VALUE_TEXT && observation->asset.body != NULL)
        add_asset (self, device, observation->asset.body, observation->time);
    }

  if (batch->n_observations > 0 && sg_feed_wants_observations (self->feed))
    sg_feed_get_news (self->feed)->observations = sg_batch_ref (batch);
  store_observations (self, batch);

  if (batch->backlog == 0)
    await_silence (self);
  else
    {
      /* The agent may have cut this batch within a result, but it has gone past older ones. */
      sg_timer_stop (&self->silence_timer);
      finish_overdue (self, heard);
    }
  commit (self);
}

static void
gap_cb (const SgGap *gap, gpointer data)
{
  AgentFeed *self = data;

  for (guint i = 0; i < self->devices->len; i++)
    sg_device_feed_add_gap (self->devices->pdata[i], gap);

  /* It is committed with the snapshot or the batch that follows at once. */
  g_array_append_val (sg_feed_get_news (self->feed)->gaps, *gap);
  if (sg_feed_get_writer (self->feed) != NULL)
    sg_history_batch_add_gap (sg_feed_get_batch (self->feed), gap);
}

static void
status_cb (SgConnectionState state, const char *message, gpointer data)
{
  AgentFeed *self = data;

  if (state == SG_CONNECTION_FAILED)
    sg_timer_stop (&self->silence_timer);
  else if (message == NULL && self->model != NULL && self->devices->len == 0)
    message = _ ("The agent describes no device. Check its Devices.xml.");

  sg_feed_set_connection (self->feed, state, message);
  commit (self);
}

static gpointer
start (SgFeed *feed)
{
  static const SgClientCallbacks callbacks = { model_cb, snapshot_cb, observations_cb, gap_cb,
                                               status_cb };
  const SgAgentConfig *config = sg_feed_get_config (feed);
  SgClientOptions options = { config->url, config->ca_file, config->certificate_file,
                              config->key_file };
  AgentFeed *self = g_new0 (AgentFeed, 1);
  g_autoptr (GBytes) saved = NULL;
  g_autoptr (GError) error = NULL;

  self->feed = feed;
  self->state = sg_resume_state_new ();
  self->devices = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_device_feed_free);
  self->by_index = g_ptr_array_new ();

  /* Beginning again from the agent's oldest is always safe: nothing is stored twice. */
  if (sg_feed_get_writer (feed) != NULL)
    sg_history_writer_get_cursor (sg_feed_get_writer (feed), config->url, &options.cursor, &saved);
  if (saved != NULL && !sg_resume_state_load (self->state, saved))
    options.cursor = (SgCursor){ 0 };

  self->client = sg_client_new (&options, &callbacks, self, &error);
  if (self->client == NULL)
    status_cb (SG_CONNECTION_FAILED, error->message, self);

  return self;
}

static void
stop (gpointer data)
{
  AgentFeed *self = data;

  /* What is under way is in the store for next time; without one this is its last chance. */
  if (self->silence_timer != NULL)
    for (guint i = 0; i < self->devices->len; i++)
      sg_device_feed_finish (self->devices->pdata[i], sg_feed_get_writer (self->feed) != NULL
                                                          ? SG_PENDING_LIKELY
                                                          : SG_PENDING_DOUBTFUL);
  commit (self);

  sg_timer_stop (&self->silence_timer);
  sg_client_free (self->client);
  sg_client_drain ();

  forget_model (self);
  g_ptr_array_unref (self->by_index);
  g_ptr_array_unref (self->devices);
  sg_resume_state_free (self->state);
  g_free (self);
}

const SgFeedKind sg_agent_feed = { start, stop };
