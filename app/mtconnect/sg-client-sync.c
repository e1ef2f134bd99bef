/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <string.h>

#include "mtconnect/sg-client-private.h"

#define MAX_LISTED_ASSETS 1024
/* For this long after a probe has shown no change, signs of a changed model are ignored. */
#define MODEL_TRUST_TIME G_TIME_SPAN_MINUTE

/* A full buffer moves on while we ask for its oldest observation. Each miss
 * gives up a larger share of it, and the last starts from now. */
static const double margins[] = { 0, 1.0 / 256, 1.0 / 32, 1.0 / 4, 1 };
#define MAX_MISSES (G_N_ELEMENTS (margins) - 1)

static void request_current (SgClient *self);

static gboolean
has_cursor (const SgClient *self)
{
  return self->cursor.next_sequence != 0;
}

/* Whether the agent cannot go on from the cursor, and why. */
static gboolean
has_lost_place (const SgClient *self, SgGapReason *reason)
{
  if (!has_cursor (self))
    return FALSE;
  if (self->cursor.instance_id != self->header.instance_id)
    *reason = SG_GAP_RESTART;
  else if (self->cursor.next_sequence > self->header.next_sequence)
    *reason = SG_GAP_SEQUENCE_RESET;
  else if (self->cursor.next_sequence < self->header.first_sequence)
    *reason = SG_GAP_OVERRUN;
  else
    return FALSE;
  return TRUE;
}

static gboolean
can_resume (const SgClient *self)
{
  SgGapReason reason;

  return has_cursor (self) && !has_lost_place (self, &reason);
}

static void
report_loss (SgClient *self, gint64 start_time)
{
  SgGap gap = {
    .reason = SG_GAP_OVERRUN,
    .from_time = self->cursor.time != 0 ? self->cursor.time : start_time,
    .instance_id = has_cursor (self) ? self->cursor.instance_id : self->header.instance_id,
    .from_sequence = has_cursor (self) ? self->cursor.next_sequence : self->header.first_sequence,
  };

  if (!has_lost_place (self, &gap.reason) && self->start == gap.from_sequence)
    return;
  gap.to_sequence = gap.reason == SG_GAP_OVERRUN ? self->start - 1 : 0;
  /* An adapter's clock may be far behind the agent's. */
  gap.to_time =
      start_time >= gap.from_time ? start_time : MAX (gap.from_time, self->header.creation_time);
  sg_client_report_gap (self, &gap);
}

/* The state may hold observations from after the start, which are left out. */
static void
deliver_snapshot (SgClient *self, SgBatch *state)
{
  guint64 at = MAX (self->start - 1, self->header.first_sequence);
  gint64 start_time = self->header.creation_time;

  sg_batch_keep_range (state, 0, at + 1);
  if (state->n_observations > 0 && self->start < self->header.next_sequence)
    start_time = state->observations[state->n_observations - 1].time;
  report_loss (self, start_time);
  sg_batch_keep_range (state, 0, self->start);

  if (!can_resume (self))
    self->cursor = (SgCursor){ self->header.instance_id, self->start, start_time };
  state->cursor = self->cursor;
  state->from_sequence = self->start;
  state->backlog = self->header.next_sequence - self->start;
  if (self->held_assets != NULL)
    g_ptr_array_extend_and_steal (state->assets, g_steal_pointer (&self->held_assets));
  self->has_snapshot = TRUE;
  if (self->callbacks.snapshot != NULL)
    self->callbacks.snapshot (state, self->user_data);
  g_clear_pointer (&self->current, sg_document_free);
  sg_client_follow (self);
}

static void
state_at_start_cb (GBytes *bytes, const GError *error, gpointer data)
{
  SgClient *self = data;
  g_autoptr (SgDocument) document = NULL;

  if (error != NULL)
    {
      sg_client_fail (self, error->message);
      return;
    }
  document = sg_client_read_document (self, bytes);
  if (document->kind == SG_DOCUMENT_ERROR && g_str_equal (document->error_code, "OUT_OF_RANGE")
      && self->header.first_sequence > 1)
    {
      self->n_misses++;
      request_current (self);
    }
  else if (document->kind != SG_DOCUMENT_STREAMS || document->damaged)
    /* Not every agent knows "at". What has not changed since the start is still right. */
    deliver_snapshot (self, self->current->batch);
  else if (document->header.instance_id != self->header.instance_id)
    sg_client_resync (self);
  else
    deliver_snapshot (self, document->batch);
}

static void
request_snapshot (SgClient *self)
{
  const SgHeader *header = &self->header;
  guint64 n_held = header->next_sequence - header->first_sequence;
  g_autofree char *path = NULL;

  if (can_resume (self))
    self->start = self->cursor.next_sequence;
  else if (self->n_misses >= MAX_MISSES)
    self->start = header->next_sequence;
  else
    self->start = header->first_sequence + (guint64) ((double) n_held * margins[self->n_misses]);

  if (self->start == header->next_sequence || self->n_misses >= MAX_MISSES)
    {
      deliver_snapshot (self, self->current->batch);
      return;
    }
  path = g_strdup_printf ("/current?at=%" G_GUINT64_FORMAT,
                          MAX (self->start - 1, header->first_sequence));
  sg_client_get (self, self->url, path, state_at_start_cb);
}

static int
compare_asset_times (gconstpointer a, gconstpointer b)
{
  gint64 first = (*(SgAsset *const *) a)->time;
  gint64 second = (*(SgAsset *const *) b)->time;

  return (first > second) - (first < second);
}

/* Assets are optional: an agent that fails twice to list them is taken to have none. */
static void
assets_cb (GBytes *bytes, const GError *network_error, gpointer data)
{
  SgClient *self = data;
  gboolean is_one_device = !g_str_equal (self->url, self->agent_url);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) assets =
      network_error == NULL ? sg_asset_fetch_read_answer (self->request, bytes, &error) : NULL;

  if (assets == NULL && self->n_fetch_failures++ == 0)
    {
      sg_client_fail (self, network_error != NULL ? network_error->message : error->message);
      return;
    }
  self->held_assets = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_asset_unref);
  /* Agents list the newest first. */
  for (guint i = assets != NULL ? assets->len : 0; i > 0; i--)
    {
      SgAsset *asset = g_ptr_array_index (assets, i - 1);

      if (!is_one_device || asset->device_uuid == NULL
          || sg_device_model_find_device (self->model, asset->device_uuid) != NULL)
        g_ptr_array_add (self->held_assets, sg_asset_ref (asset));
    }
  g_ptr_array_sort (self->held_assets, compare_asset_times);
  request_current (self);
}

/* Whether the agent may hold assets whose announcements will not be seen. */
static gboolean
may_miss_assets (const SgClient *self)
{
  if (can_resume (self))
    return FALSE;
  if (self->header.first_sequence > 1)
    return TRUE;
  for (guint i = 0; i < sg_device_model_get_n_items (self->model); i++)
    if (sg_data_item_announces_assets (sg_device_model_get_item (self->model, i)))
      return FALSE;
  return TRUE;
}

static void
current_cb (GBytes *bytes, const GError *error, gpointer data)
{
  SgClient *self = data;

  if (error != NULL)
    {
      sg_client_fail (self, error->message);
      return;
    }
  sg_document_free (self->current);
  self->current = sg_client_read_document (self, bytes);
  if (self->current->kind != SG_DOCUMENT_STREAMS || self->current->header.next_sequence == 0)
    {
      sg_client_fail_on_answer (self, self->current);
      return;
    }
  self->header = self->current->header;
  if (self->oldest_served.instance_id == self->header.instance_id
      && self->oldest_served.next_sequence <= self->header.next_sequence)
    self->header.first_sequence =
        MAX (self->header.first_sequence, self->oldest_served.next_sequence);
  self->header.first_sequence = CLAMP (self->header.first_sequence, 1, self->header.next_sequence);

  /* A refusal that the lost place explains says nothing about how to ask. */
  if (!can_resume (self))
    g_clear_pointer (&self->refusal, g_free);

  if (can_resume (self) && self->has_snapshot)
    {
      g_clear_pointer (&self->current, sg_document_free);
      sg_client_follow (self);
    }
  else if (self->held_assets == NULL && may_miss_assets (self))
    sg_client_get (self, self->agent_url, "/assets?count=" G_STRINGIFY (MAX_LISTED_ASSETS),
                   assets_cb);
  else
    request_snapshot (self);
}

static void
request_current (SgClient *self)
{
  sg_client_get (self, self->url, "/current", current_cb);
}

/* Assets are served at the agent's root, also when the address names a device. */
static char *
find_agent_url (const char *url, const SgDeviceModel *model)
{
  const char *last_slash = strrchr (url, '/');
  g_autofree char *last_segment = g_uri_unescape_string (last_slash + 1, NULL);

  if (last_slash[-1] != '/' && last_segment != NULL
      && sg_device_model_find_device (model, last_segment) != NULL)
    return g_strndup (url, last_slash - url);
  return g_strdup (url);
}

SgDeviceModel *
sg_client_read_probe (const SgRequest *request, GBytes *bytes, GError **error)
{
  gsize length;
  const char *xml = g_bytes_get_data (bytes, &length);
  g_autoptr (SgDocument) document = sg_document_read (xml, length, NULL, 0);
  g_autoptr (GError) cause = NULL;
  SgDeviceModel *model;

  if (document->kind != SG_DOCUMENT_DEVICES)
    {
      g_autofree char *message = sg_request_describe_answer (request, document);

      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, message);
      return NULL;
    }
  model = sg_device_model_parse (xml, (gssize) length, &cause);
  if (model == NULL)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                 _ ("The agent’s probe cannot be read (%s). Check its Devices.xml."),
                 cause->message);
  return model;
}

static void
probe_cb (GBytes *bytes, const GError *network_error, gpointer data)
{
  SgClient *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (SgDeviceModel) model =
      network_error == NULL ? sg_client_read_probe (self->request, bytes, &error) : NULL;

  if (model == NULL)
    {
      /* Whatever answers next may be another agent. */
      self->mode = SG_FOLLOW_BY_STREAM;
      self->n_barren_requests = 0;
      self->n_misses = 0;
      sg_client_fail (self, network_error != NULL ? network_error->message : error->message);
      return;
    }

  if (self->model == NULL || !sg_device_model_equal (self->model, model))
    {
      g_clear_pointer (&self->model, sg_device_model_unref);
      self->model = g_steal_pointer (&model);
      g_free (self->agent_url);
      self->agent_url = find_agent_url (self->url, self->model);
      self->has_snapshot = FALSE;
      self->has_unknown_items = FALSE;
      if (self->callbacks.model != NULL)
        self->callbacks.model (self->model, self->user_data);
    }
  else if (self->suspects_model)
    self->trust_model_until = g_get_monotonic_time () + MODEL_TRUST_TIME;
  self->suspects_model = FALSE;
  request_current (self);
}

void
sg_client_sync (SgClient *self)
{
  sg_client_get (self, self->url, "/probe", probe_cb);
}
