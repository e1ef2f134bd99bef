/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-asset-fetch.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>

#define MAX_BYTES_PER_BATCH ((gsize) 32 * 1024 * 1024)

struct _SgAssetFetch
{
  SgTransport *transport;
  char *agent_url;
  SgBatch *batch;
  gboolean give_up;
  SgAssetFetchCallback callback;
  gpointer user_data;
  guint position; /* of the announcement in hand */
  gsize n_bytes;
  SgRequest *request;
  GArray *gaps;
};

static gboolean fetch_next (SgAssetFetch *self);

static gboolean
is_announcement (const SgObservation *observation)
{
  return observation->kind == SG_VALUE_TEXT && observation->text[0] != '\0'
         && sg_data_item_announces_assets (observation->item);
}

static const SgObservation *
find_later_announcement (const SgBatch *batch, guint position)
{
  for (guint i = position + 1; i < batch->n_observations; i++)
    if (g_str_equal (batch->observations[i].text, batch->observations[position].text)
        && is_announcement (&batch->observations[i]))
      return &batch->observations[i];
  return NULL;
}

static void
note_loss (SgAssetFetch *self, const SgObservation *announcement)
{
  SgGap gap = {
    .reason = SG_GAP_ASSET,
    .from_time = announcement->time,
    .to_time = announcement->time,
    .instance_id = self->batch->cursor.instance_id,
    .from_sequence = announcement->sequence,
    .to_sequence = announcement->sequence,
  };

  /* Controls replace their tools all day, and a tool holds no results. */
  if (announcement->asset.type == NULL
      || !g_str_has_prefix (announcement->asset.type, "CuttingTool"))
    g_array_append_val (self->gaps, gap);
}

static void
attach (SgAssetFetch *self, SgObservation *announcement, SgAsset *asset)
{
  /* An agent keeps only the newest version, which it will have announced too. */
  if (asset->hash != NULL && announcement->asset.hash != NULL
      && !g_str_equal (asset->hash, announcement->asset.hash))
    note_loss (self, announcement);
  announcement->asset.body = asset;
  g_ptr_array_add (self->batch->assets, sg_asset_ref (asset));
  self->n_bytes += g_bytes_get_size (asset->xml);
}

static void
cut_batch_after (SgBatch *batch, const SgObservation *last)
{
  guint64 end = last->sequence + 1;

  batch->backlog += batch->cursor.next_sequence - end;
  batch->cursor.next_sequence = end;
  batch->cursor.time = last->time;
  sg_batch_keep_range (batch, 0, end);
}

GPtrArray *
sg_asset_fetch_read_answer (const SgRequest *request, GBytes *bytes, GError **error)
{
  gsize length;
  const char *xml = g_bytes_get_data (bytes, &length);
  GPtrArray *assets = sg_asset_parse_document (xml, length, NULL);
  guint status = sg_request_get_status (request);
  g_autoptr (SgDocument) document = NULL;

  if (assets != NULL)
    return assets;
  document = sg_document_read (xml, length, NULL, 0);
  if (SOUP_STATUS_IS_CLIENT_ERROR (status)
      || (SOUP_STATUS_IS_SUCCESSFUL (status)
          && (document->kind == SG_DOCUMENT_ERROR || document->kind == SG_DOCUMENT_WEB_PAGE)))
    return g_ptr_array_new ();
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
               _ ("The agent fails to give its assets (HTTP %u). Check the agent’s log."), status);
  return NULL;
}

static void
asset_cb (GBytes *bytes, const GError *network_error, gpointer data)
{
  SgAssetFetch *self = data;
  SgObservation *announcement = &self->batch->observations[self->position];
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) assets =
      network_error == NULL ? sg_asset_fetch_read_answer (self->request, bytes, &error) : NULL;

  if (assets == NULL && !self->give_up)
    {
      self->callback (NULL, network_error != NULL ? network_error : error, self->user_data);
      return;
    }

  if (assets != NULL && assets->len > 0)
    attach (self, announcement, g_ptr_array_index (assets, 0));
  else
    note_loss (self, announcement);
  if (self->n_bytes > MAX_BYTES_PER_BATCH)
    cut_batch_after (self->batch, announcement);
  self->position++;
  if (!fetch_next (self))
    self->callback (self->gaps, NULL, self->user_data);
}

/* FALSE when there is none left. */
static gboolean
fetch_next (SgAssetFetch *self)
{
  g_clear_pointer (&self->request, sg_request_free);
  for (; self->position < self->batch->n_observations; self->position++)
    {
      const SgObservation *announcement = &self->batch->observations[self->position];
      const SgObservation *later;

      if (!is_announcement (announcement))
        continue;
      later = find_later_announcement (self->batch, self->position);
      if (later == NULL)
        {
          g_autofree char *id = g_uri_escape_string (announcement->text, NULL, FALSE);
          g_autofree char *url = g_strconcat (self->agent_url, "/asset/", id, NULL);

          self->request = sg_request_new (self->transport, url, asset_cb, self);
          return TRUE;
        }
      /* Without hashes nobody can tell a repeat from a replacement. */
      if (announcement->asset.hash == NULL
          || g_strcmp0 (announcement->asset.hash, later->asset.hash) != 0)
        note_loss (self, announcement);
    }
  return FALSE;
}

SgAssetFetch *
sg_asset_fetch_start (SgTransport *transport,
                      const char *agent_url,
                      SgBatch *batch,
                      gboolean give_up,
                      SgAssetFetchCallback callback,
                      gpointer user_data)
{
  SgAssetFetch *self;
  guint first = 0;

  g_return_val_if_fail (transport != NULL && agent_url != NULL && batch != NULL && callback != NULL,
                        NULL);

  while (first < batch->n_observations && !is_announcement (&batch->observations[first]))
    first++;
  if (first == batch->n_observations)
    return NULL;

  self = g_new0 (SgAssetFetch, 1);
  self->transport = transport;
  self->agent_url = g_strdup (agent_url);
  self->batch = batch;
  self->give_up = give_up;
  self->callback = callback;
  self->user_data = user_data;
  self->position = first;
  self->gaps = g_array_new (FALSE, FALSE, sizeof (SgGap));
  fetch_next (self);
  return self;
}

void
sg_asset_fetch_free (SgAssetFetch *self)
{
  if (self == NULL)
    return;
  sg_request_free (self->request);
  g_array_unref (self->gaps);
  g_free (self->agent_url);
  g_free (self);
}
