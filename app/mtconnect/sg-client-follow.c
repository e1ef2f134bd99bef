/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "mtconnect/sg-client-private.h"
#include "mtconnect/sg-timer.h"

#define MAX_COUNT   1000
#define SMALL_COUNT 100
/* The least time between parts. At 0 an agent sends a document for every observation. */
#define STREAM_INTERVAL_MS                  40
#define POLL_INTERVAL                       (200 * G_TIME_SPAN_MILLISECOND)
#define POLLING_TIME_BEFORE_STREAMING_AGAIN G_TIME_SPAN_HOUR
#define MAX_BARREN_STREAMS                  2
#define MAX_FETCH_FAILURES                  3

static void request_sample (SgClient *self);

static guint
get_count (const SgClient *self)
{
  guint64 buffer_size = self->header.buffer_size > 0 ? self->header.buffer_size : MAX_COUNT;

  if (self->mode == SG_FOLLOW_BY_SMALL_POLLS)
    return (guint) CLAMP (buffer_size / 2, 1, SMALL_COUNT);
  return (guint) MIN (buffer_size, MAX_COUNT);
}

static void
start_polling (SgClient *self, const char *reason)
{
  self->mode = SG_FOLLOW_BY_POLLING;
  self->stream_again_at = g_get_monotonic_time () + POLLING_TIME_BEFORE_STREAMING_AGAIN;
  sg_text_set (&self->poll_reason, reason);
}

static void
poll_time_cb (gpointer data)
{
  request_sample (data);
}

static void
deliver_batch (SgClient *self, const GArray *gaps)
{
  g_autoptr (SgBatch) batch = g_steal_pointer (&self->batch);
  gboolean has_moved = batch->cursor.next_sequence > self->cursor.next_sequence;
  gboolean was_cut = batch->cursor.next_sequence != self->batch_end;

  if (self->batch_is_damaged && has_moved)
    sg_client_report_gap (self,
                          &(SgGap){ SG_GAP_UNREADABLE, MIN (self->cursor.time, batch->cursor.time),
                                    batch->cursor.time, self->cursor.instance_id,
                                    batch->from_sequence, batch->cursor.next_sequence - 1 });
  for (guint i = 0; gaps != NULL && i < gaps->len; i++)
    sg_client_report_gap (self, &g_array_index (gaps, SgGap, i));
  g_clear_pointer (&self->fetch, sg_asset_fetch_free);
  self->cursor = batch->cursor;
  sg_client_forgive (self);
  sg_client_report_connected (self);
  if (self->callbacks.observations != NULL)
    self->callbacks.observations (batch, self->user_data);

  if (sg_request_is_stream (self->request) && !was_cut)
    sg_request_continue (self->request);
  else
    sg_timer_start (&self->timer, batch->backlog > 0 && has_moved ? 0 : POLL_INTERVAL, poll_time_cb,
                    self);
}

static void
assets_fetched_cb (const GArray *gaps, const GError *error, gpointer data)
{
  SgClient *self = data;

  if (error == NULL)
    {
      deliver_batch (self, gaps);
      return;
    }
  self->n_fetch_failures++;
  sg_client_fail (self, error->message);
}

/* Leaves out what was seen before, and works out where the batch ends. */
static void
place_batch (const SgClient *self, SgBatch *batch, const SgHeader *header)
{
  gboolean is_full = batch->n_observations >= get_count (self);
  const SgObservation *last;

  sg_batch_keep_range (batch, self->cursor.next_sequence, G_MAXUINT64);
  batch->from_sequence = self->cursor.next_sequence;
  batch->cursor = self->cursor;
  batch->cursor.next_sequence = header->next_sequence;

  last = batch->n_observations > 0 ? &batch->observations[batch->n_observations - 1] : NULL;
  if (last != NULL)
    {
      batch->cursor.time = last->time;
      /* Some agents give the end of their buffer even when the count cut the answer short. */
      if (is_full || last->sequence >= header->next_sequence)
        batch->cursor.next_sequence = last->sequence + 1;
    }
  if (header->last_sequence >= batch->cursor.next_sequence)
    batch->backlog = header->last_sequence - batch->cursor.next_sequence + 1;
  else
    batch->cursor.time = MAX (batch->cursor.time, header->creation_time);
}

/* Agent 1.7 starts at its oldest data, without a word, when ours is gone. */
static gboolean
has_skipped (const SgClient *self, const SgDocument *document)
{
  const SgBatch *batch = document->batch;
  /* Within one device's stream the agent passes over other devices without telling us. */
  gboolean may_pass_over = self->n_documents > 1 && !g_str_equal (self->url, self->agent_url);

  return !may_pass_over && document->header.first_sequence > self->cursor.next_sequence
         && (batch->n_observations == 0
             || batch->observations[0].sequence > self->cursor.next_sequence);
}

static gboolean
suggests_new_model (const SgClient *self, const SgDocument *document)
{
  return (document->n_unknown_items > 0
          || document->header.model_change_time != self->header.model_change_time)
         && g_get_monotonic_time () >= self->trust_model_until;
}

/* Returns whether the document carries on from the cursor. If not, it sees to what comes next. */
static gboolean
check_streams (SgClient *self, const SgDocument *document)
{
  if (document->header.instance_id != self->cursor.instance_id
      || document->header.next_sequence < self->cursor.next_sequence)
    sg_client_resync (self);
  else if (has_skipped (self, document))
    {
      self->n_misses++;
      sg_client_resync (self);
    }
  else if (suggests_new_model (self, document))
    {
      self->suspects_model = TRUE;
      sg_client_resync (self);
    }
  else if (document->damaged && self->damaged_at != self->cursor.next_sequence)
    {
      /* It may have been cut on the way. Only if it comes like that again is it given up. */
      self->damaged_at = self->cursor.next_sequence;
      sg_client_fail (self,
                      _ ("The agent sent a damaged document. If this goes on, check its adapter."));
    }
  else
    return TRUE;
  return FALSE;
}

/* OUT_OF_RANGE may mean that the place is lost or that the count is too high;
 * only the next current tells which. */
static void
handle_refusal (SgClient *self, const SgDocument *document)
{
  if (self->n_documents == 1)
    {
      sg_text_set (&self->refusal, document->error_message);
      self->refused_as_out_of_range = g_str_equal (document->error_code, "OUT_OF_RANGE");
      self->n_misses++;
    }
  sg_client_resync (self);
}

static void
note_barren_request (SgClient *self)
{
  if (++self->n_barren_requests >= MAX_BARREN_STREAMS && self->mode == SG_FOLLOW_BY_STREAM)
    start_polling (self, NULL);
}

static void
sample_cb (GBytes *bytes, const GError *error, gpointer data)
{
  SgClient *self = data;
  g_autoptr (SgDocument) document = NULL;

  if (error != NULL)
    {
      if (self->n_documents == 0)
        note_barren_request (self);
      sg_client_fail (self, error->message);
      return;
    }
  document = sg_client_read_document (self, bytes);
  self->n_documents++;
  if (document->kind == SG_DOCUMENT_ERROR)
    {
      handle_refusal (self, document);
      return;
    }
  if (document->kind != SG_DOCUMENT_STREAMS || document->header.next_sequence == 0)
    {
      note_barren_request (self);
      sg_client_fail_on_answer (self, document);
      return;
    }
  if (!check_streams (self, document))
    return;

  if (self->mode == SG_FOLLOW_BY_STREAM && !sg_request_is_stream (self->request))
    start_polling (self, NULL);
  self->has_unknown_items = self->has_unknown_items || document->n_unknown_items > 0;
  self->batch = sg_batch_ref (document->batch);
  place_batch (self, self->batch, &document->header);
  self->batch_end = self->batch->cursor.next_sequence;
  self->batch_is_damaged = document->damaged;
  self->fetch =
      sg_asset_fetch_start (self->transport, self->agent_url, self->batch,
                            self->n_fetch_failures >= MAX_FETCH_FAILURES, assets_fetched_cb, self);
  if (self->fetch == NULL)
    deliver_batch (self, NULL);
}

static void
request_sample (SgClient *self)
{
  const char *schema = sg_device_model_get_schema_version (self->model);
  g_autoptr (GString) path = g_string_new (NULL);

  if (self->mode != SG_FOLLOW_BY_STREAM && g_get_monotonic_time () >= self->stream_again_at)
    self->mode = SG_FOLLOW_BY_STREAM;
  g_string_printf (path, "/sample?from=%" G_GUINT64_FORMAT "&count=%u", self->cursor.next_sequence,
                   get_count (self));
  if (self->mode == SG_FOLLOW_BY_STREAM)
    {
      g_string_append_printf (path, "&interval=%d&heartbeat=%u", STREAM_INTERVAL_MS,
                              sg_transport_get_heartbeat_ms (self->transport));
      if (g_str_equal (schema, "1.0") || g_str_equal (schema, "1.1"))
        g_string_append_printf (path, "&frequency=%d", STREAM_INTERVAL_MS);
    }
  self->n_documents = 0;
  sg_client_get (self, self->url, path->str, sample_cb);
}

/* The agent claims to hold what it will not give. Try as far back as its buffer can reach, and then
 * from now. */
static void
distrust_first_sequence (SgClient *self)
{
  const SgHeader *header = &self->header;
  guint64 reach = header->next_sequence - MIN (header->buffer_size, header->next_sequence);

  self->oldest_served =
      (SgCursor){ header->instance_id,
                  reach > self->cursor.next_sequence ? reach : header->next_sequence, 0 };
}

/* Returns FALSE when no way of asking is left. */
static gboolean
ask_otherwise (SgClient *self, const char *refusal)
{
  g_autofree char *message = NULL;

  self->n_misses = 0;
  self->n_resyncs = 0;
  self->n_barren_requests++;
  if (self->mode == SG_FOLLOW_BY_STREAM)
    {
      start_polling (self, refusal);
      return TRUE;
    }
  if (self->mode == SG_FOLLOW_BY_POLLING)
    {
      self->mode = SG_FOLLOW_BY_SMALL_POLLS;
      return TRUE;
    }

  if (self->refused_as_out_of_range)
    distrust_first_sequence (self);
  self->mode = SG_FOLLOW_BY_STREAM;
  message = g_strdup_printf (
      _ ("The agent refuses to give samples, and says: “%s”. Check the agent’s log."), refusal);
  sg_client_fail (self, message);
  return FALSE;
}

void
sg_client_follow (SgClient *self)
{
  /* Still set, it was not about the cursor, but about the way of asking. */
  g_autofree char *refusal = g_steal_pointer (&self->refusal);

  if (refusal != NULL && !ask_otherwise (self, refusal))
    return;
  /* An idle agent's first part may be a heartbeat away, so do not wait for it without cause. */
  if (self->n_barren_requests == 0 && self->n_fetch_failures == 0 && self->n_resyncs == 0)
    sg_client_report_connected (self);
  request_sample (self);
}
