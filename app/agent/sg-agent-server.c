/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-server.h"

#include <netinet/in.h>
#include <netinet/tcp.h>

#include "agent/sg-agent-documents.h"
#include "agent/sg-agent-stream.h"
#include "mtconnect/sg-timer.h"

/* For sending a whole request, and for taking any more of an answer. */
#define CLIENT_TIMEOUT   (30 * G_TIME_SPAN_SECOND)
#define SWEEP_INTERVAL   (2 * G_TIME_SPAN_SECOND)
#define ACCEPT_PAUSE     (200 * G_TIME_SPAN_MILLISECOND)
#define MAX_UNSENT_BYTES ((gsize) 256 * 1024 * 1024)

/* We accept connections ourselves, because SoupServer neither counts them nor times them out. */
struct _SgAgentServer
{
  SgAgentStore *store;
  SoupServer *soup;
  GSocket *listener;
  GSource *accepting;
  GSource *waker;
  GSource *sweeper;
  GSource *accept_timer;
  GHashTable *clients; /* by their addresses */
  guint max_clients;
};

typedef struct
{
  SgAgentServer *server;
  GSocketAddress *address;
  GSocket *socket;
  SoupServerMessage *message; /* being answered */
  SgAgentStream *stream;
  gsize unsent;
  gint64 active_at;
} Client;

static void start_accepting (gpointer data);

static void
end_answer (Client *self)
{
  g_clear_pointer (&self->stream, sg_agent_stream_free);
  if (self->message != NULL)
    g_signal_handlers_disconnect_by_data (self->message, self);
  g_clear_object (&self->message);
  self->unsent = 0;
  self->active_at = g_get_monotonic_time ();
}

static void
connection_gone_cb (gpointer data, GObject *connection)
{
  Client *self = data;

  g_hash_table_remove (self->server->clients, self->address);
  end_answer (self);
  g_object_unref (self->address);
  g_object_unref (self->socket);
  g_free (self);
}

/* libsoup finds out at its next read or write, and winds the connection up. */
static void
drop (Client *self)
{
  g_socket_shutdown (self->socket, TRUE, TRUE, NULL);
  if (self->stream != NULL && sg_agent_stream_get_unsent (self->stream) == 0)
    {
      g_clear_pointer (&self->stream, sg_agent_stream_free);
      soup_message_body_complete (soup_server_message_get_response_body (self->message));
      soup_server_message_unpause (self->message);
    }
}

static gboolean
is_stuck (const Client *self, gint64 now)
{
  char byte;
  int flags = G_SOCKET_MSG_PEEK;

  if (self->stream == NULL || sg_agent_stream_get_unsent (self->stream) > 0)
    return now - self->active_at > CLIENT_TIMEOUT;
  /* A stream between parts is not read from, so nothing else would notice that its client has
   * left. */
  return g_socket_condition_check (self->socket, G_IO_IN) != 0
         && g_socket_receive_message (self->socket, NULL, &(GInputVector){ &byte, 1 }, 1, NULL,
                                      NULL, &flags, NULL, NULL)
                <= 0;
}

static void
sweep (gpointer data)
{
  SgAgentServer *self = data;
  g_autoptr (GList) clients = g_hash_table_get_values (self->clients);
  gint64 now = g_get_monotonic_time ();

  for (const GList *link = clients; link != NULL; link = link->next)
    {
      Client *client = link->data;

      if (is_stuck (client, now))
        drop (client);
      else if (client->stream != NULL && sg_agent_stream_get_unsent (client->stream) == 0)
        client->active_at = now;
    }
  sg_timer_stop (&self->sweeper);
  if (clients != NULL)
    sg_timer_start (&self->sweeper, SWEEP_INTERVAL, sweep, self);
}

static void
add_client (SgAgentServer *self, GSocket *socket)
{
  g_autoptr (GSocketAddress) local_address = g_socket_get_local_address (socket, NULL);
  g_autoptr (GSocketAddress) address = g_socket_get_remote_address (socket, NULL);
  g_autoptr (GSocketConnection) connection = NULL;

  Client *client;

  if (local_address == NULL || address == NULL)
    return;
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
  connection = g_socket_connection_factory_create_connection (socket);
  client = g_new0 (Client, 1);
  client->server = self;
  client->address = g_object_ref (address);
  client->socket = g_object_ref (socket);
  client->active_at = g_get_monotonic_time ();
  g_hash_table_insert (self->clients, client->address, client);
  g_object_weak_ref (G_OBJECT (connection), connection_gone_cb, client);
  soup_server_accept_iostream (self->soup, G_IO_STREAM (connection), local_address, address, NULL);
  if (self->sweeper == NULL)
    sg_timer_start (&self->sweeper, SWEEP_INTERVAL, sweep, self);
}

static gboolean
connection_cb (GSocket *listener, GIOCondition condition, gpointer data)
{
  static const char busy[] =
      "HTTP/1.1 503 Too many clients\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
  SgAgentServer *self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GSocket) socket = g_socket_accept (listener, NULL, &error);

  if (socket == NULL && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
    {
      /* Out of descriptors, the listener would stay ready and spin. */
      sg_timer_stop (&self->accepting);
      sg_timer_start (&self->accept_timer, ACCEPT_PAUSE, start_accepting, self);
    }
  else if (socket != NULL && g_hash_table_size (self->clients) >= self->max_clients)
    g_socket_send_with_blocking (socket, busy, sizeof busy - 1, FALSE, NULL, NULL);
  else if (socket != NULL)
    add_client (self, socket);
  return G_SOURCE_CONTINUE;
}

static void
start_accepting (gpointer data)
{
  SgAgentServer *self = data;

  self->accepting = g_socket_create_source (self->listener, G_IO_IN, NULL);
  g_source_set_callback (self->accepting, G_SOURCE_FUNC (connection_cb), self, NULL);
  g_source_attach (self->accepting, g_main_context_get_thread_default ());
}

static void
wrote_data_cb (Client *self)
{
  self->active_at = g_get_monotonic_time ();
}

static gsize
count_unsent (SgAgentServer *self)
{
  GHashTableIter iter;
  gpointer client;
  gsize n_bytes = 0;

  for (g_hash_table_iter_init (&iter, self->clients);
       g_hash_table_iter_next (&iter, NULL, &client);)
    n_bytes += ((const Client *) client)->unsent;
  return n_bytes;
}

static void
send_document (SoupServerMessage *message, guint status, GString *document)
{
  gsize length = document->len;

  soup_server_message_set_status (message, status, NULL);
  soup_server_message_set_response (message, "application/xml", SOUP_MEMORY_TAKE,
                                    g_string_free (document, FALSE), length);
}

static void
refuse (SgAgentServer *self,
        SoupServerMessage *message,
        guint status,
        const char *code,
        const char *text)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store->lock);

  send_document (message, status, sg_agent_write_error (self->store, code, text));
}

/* For a request without a Host header, libsoup leaves the query in the path. */
static SgAgentAnswer
answer_request (SgAgentServer *self, const char *path, GHashTable *parameters)
{
  g_auto (GStrv) pieces = g_strsplit (path, "?", 2);
  g_autoptr (GHashTable) decoded = NULL;

  if (g_strv_length (pieces) < 2)
    return sg_agent_answer (self->store, path, parameters);
  decoded = soup_form_decode (pieces[1]);
  return sg_agent_answer (self->store, pieces[0], decoded);
}

static void
request_cb (SoupServer *soup,
            SoupServerMessage *message,
            const char *path,
            GHashTable *parameters,
            gpointer data)
{
  SgAgentServer *self = data;
  Client *client =
      g_hash_table_lookup (self->clients, soup_server_message_get_remote_address (message));
  SgAgentAnswer answer;

  g_return_if_fail (client != NULL);

  end_answer (client);
  client->message = g_object_ref (message);
  g_signal_connect_swapped (message, "wrote-body-data", G_CALLBACK (wrote_data_cb), client);
  g_signal_connect_swapped (message, "finished", G_CALLBACK (end_answer), client);
  soup_message_headers_replace (soup_server_message_get_response_headers (message), "Cache-Control",
                                "no-store");
  /* A SoupServer with no listener of its own serves one request on each connection. */
  soup_message_headers_replace (soup_server_message_get_response_headers (message), "Connection",
                                "close");
  if (soup_server_message_get_method (message) != SOUP_METHOD_GET)
    {
      refuse (self, message, SOUP_STATUS_METHOD_NOT_ALLOWED, "UNSUPPORTED",
              "This agent answers only GET");
      return;
    }
  if (count_unsent (self) > MAX_UNSENT_BYTES)
    {
      refuse (self, message, SOUP_STATUS_SERVICE_UNAVAILABLE, "TOO_MANY",
              "Too many answers are waiting for their clients");
      return;
    }

  answer = answer_request (self, path, parameters);
  if (answer.stream != NULL)
    {
      soup_server_message_set_status (message, answer.status, NULL);
      client->stream = sg_agent_stream_new (self->store, message, answer.stream, self->waker);
      return;
    }
  client->unsent = answer.document->len;
  send_document (message, answer.status, answer.document);
}

/* No request has a use for a body, so none is kept. */
static void
request_started_cb (SoupServer *soup, SoupServerMessage *message, gpointer data)
{
  soup_message_body_set_accumulate (soup_server_message_get_request_body (message), FALSE);
}

static gboolean
dispatch_waker (GSource *source, GSourceFunc callback, gpointer data)
{
  SgAgentServer *self = data;
  g_autoptr (GList) clients = g_hash_table_get_values (self->clients);

  g_source_set_ready_time (source, -1);
  for (const GList *link = clients; link != NULL; link = link->next)
    if (((Client *) link->data)->stream != NULL)
      sg_agent_stream_advance (((Client *) link->data)->stream);
  return G_SOURCE_CONTINUE;
}

SgAgentServer *
sg_agent_server_new (SgAgentStore *store, GSocket *socket, guint max_clients)
{
  static GSourceFuncs waker_funcs = { .dispatch = dispatch_waker };
  SgAgentServer *self = g_new0 (SgAgentServer, 1);

  self->store = store;
  self->listener = g_object_ref (socket);
  self->max_clients = max_clients;
  self->clients = g_hash_table_new (NULL, NULL);
  self->soup = soup_server_new ("raw-paths", TRUE, "server-header", "Shopgauge", NULL);
  soup_server_add_handler (self->soup, NULL, request_cb, self, NULL);
  g_signal_connect (self->soup, "request-started", G_CALLBACK (request_started_cb), NULL);
  self->waker = g_source_new (&waker_funcs, sizeof (GSource));
  g_source_set_callback (self->waker, NULL, self, NULL);
  g_source_attach (self->waker, g_main_context_get_thread_default ());
  start_accepting (self);
  return self;
}

void
sg_agent_server_drop_connections (SgAgentServer *self)
{
  g_autoptr (GList) clients = g_hash_table_get_values (self->clients);

  for (const GList *link = clients; link != NULL; link = link->next)
    drop (link->data);
}

void
sg_agent_server_free (SgAgentServer *self)
{
  sg_timer_stop (&self->accepting);
  sg_timer_stop (&self->accept_timer);
  g_socket_close (self->listener, NULL);
  sg_agent_server_drop_connections (self);
  while (g_hash_table_size (self->clients) > 0)
    g_main_context_iteration (g_main_context_get_thread_default (), TRUE);

  g_mutex_lock (&self->store->lock);
  self->store->waker = NULL;
  g_mutex_unlock (&self->store->lock);
  sg_timer_stop (&self->waker);
  sg_timer_stop (&self->sweeper);
  g_object_unref (self->soup);
  g_object_unref (self->listener);
  g_hash_table_unref (self->clients);
  g_free (self);
}
