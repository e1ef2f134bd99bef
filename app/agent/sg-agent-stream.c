/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-stream.h"

#include "agent/sg-agent-documents.h"
#include "mtconnect/sg-timer.h"

/* What does not fit follows in the next part at once. */
#define MAX_OBSERVATIONS_PER_PART 4096

struct _SgAgentStream
{
  SgAgentStore *store;
  SoupServerMessage *message;
  SgAgentQuery *query;
  GSource *waker;
  GSource *timer;
  char *boundary;
  gint64 sent_at;
  gint64 quiet_until;
  gsize unsent;
  gboolean has_ended;
};

static void
timer_cb (gpointer data)
{
  sg_agent_stream_advance (data);
}

static void
wrote_chunk_cb (SoupServerMessage *message, gpointer data)
{
  SgAgentStream *self = data;

  self->unsent = 0;
  sg_timer_start (&self->timer, self->quiet_until - g_get_monotonic_time (), timer_cb, self);
}

/* NULL when there is neither news nor a heartbeat to send. */
static GString *
write_due_document (SgAgentStream *self, gint64 now)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store->lock);
  g_autoptr (GPtrArray) observations = NULL;
  SgAgentQuery *query = self->query;
  guint64 next = sg_agent_buffer_get_next (self->store->buffer);

  if (query->is_current)
    {
      self->quiet_until = now + query->interval;
      return sg_agent_write_current (self->store, query->filter, next - 1);
    }
  if (query->from < sg_agent_buffer_get_first (self->store->buffer))
    {
      self->has_ended = TRUE;
      return sg_agent_write_error (self->store, "OUT_OF_RANGE",
                                   "The client fell behind the buffer");
    }

  observations = sg_agent_query_take (query, self->store);
  if (observations->len == 0 && self->sent_at != 0 && now < self->sent_at + query->heartbeat)
    {
      self->store->waker = self->waker;
      return NULL;
    }
  self->quiet_until = query->from < next || observations->len == 0 ? now : now + query->interval;
  return sg_agent_write_streams (self->store, observations, query->from);
}

static void
send_part (SgAgentStream *self, GString *document)
{
  SoupMessageBody *body = soup_server_message_get_response_body (self->message);
  g_autofree char *header = g_strdup_printf (
      "--%s\r\nContent-Type: application/xml\r\nContent-Length: %" G_GSIZE_FORMAT "\r\n\r\n",
      self->boundary, document->len);
  g_autoptr (GBytes) part = NULL;

  g_string_prepend (document, header);
  g_string_append (document, "\r\n");
  self->unsent = document->len;
  part = g_string_free_to_bytes (document);
  soup_message_body_append_bytes (body, part);
  if (self->has_ended)
    soup_message_body_complete (body);
}

void
sg_agent_stream_advance (SgAgentStream *self)
{
  gint64 now = g_get_monotonic_time ();
  gboolean is_first = self->sent_at == 0;
  GString *document;

  if (self->unsent > 0 || self->has_ended || now < self->quiet_until)
    return;
  document = write_due_document (self, now);
  if (document == NULL)
    {
      sg_timer_start (&self->timer, self->sent_at + self->query->heartbeat - now, timer_cb, self);
      return;
    }
  self->sent_at = now;
  send_part (self, document);
  if (!is_first)
    soup_server_message_unpause (self->message);
}

SgAgentStream *
sg_agent_stream_new (SgAgentStore *store,
                     SoupServerMessage *message,
                     SgAgentQuery *query,
                     GSource *waker)
{
  SoupMessageHeaders *headers = soup_server_message_get_response_headers (message);
  SgAgentStream *self = g_new0 (SgAgentStream, 1);
  g_autofree char *type = NULL;

  self->store = store;
  self->message = g_object_ref (message);
  self->query = query;
  self->query->count = MIN (query->count, MAX_OBSERVATIONS_PER_PART);
  self->waker = waker;
  self->boundary = g_uuid_string_random ();

  type = g_strconcat ("multipart/mixed;boundary=", self->boundary, NULL);
  soup_message_headers_replace (headers, "Content-Type", type);

  soup_message_headers_set_encoding (headers,
                                     soup_server_message_get_http_version (message) == SOUP_HTTP_1_0
                                         ? SOUP_ENCODING_EOF
                                         : SOUP_ENCODING_CHUNKED);
  soup_message_body_set_accumulate (soup_server_message_get_response_body (message), FALSE);
  g_signal_connect (message, "wrote-chunk", G_CALLBACK (wrote_chunk_cb), self);
  sg_agent_stream_advance (self);
  return self;
}

void
sg_agent_stream_free (SgAgentStream *self)
{
  if (self == NULL)
    return;
  sg_timer_stop (&self->timer);
  g_signal_handlers_disconnect_by_data (self->message, self);
  g_object_unref (self->message);
  sg_agent_query_free (self->query);
  g_free (self->boundary);
  g_free (self);
}

gsize
sg_agent_stream_get_unsent (const SgAgentStream *self)
{
  return self->unsent;
}
