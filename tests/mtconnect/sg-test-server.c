/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <libsoup/soup.h>
#include <string.h>

#include "mtconnect/sg-test-network.h"

struct _SgTestServer
{
  SgTestScript script;
  gpointer data;
  GTlsCertificate *certificate;
  GTlsDatabase *client_authority;
  GSocket *listener;
  GCancellable *cancellable;
  GThread *thread;
  char *url;
};

static gboolean
accept_if_sound (GTlsConnection *connection,
                 GTlsCertificate *certificate,
                 GTlsCertificateFlags errors)
{
  return errors == 0;
}

static GIOStream *
secure (SgTestServer *self, GIOStream *plain)
{
  GIOStream *stream;

  if (self->certificate == NULL)
    return g_object_ref (plain);
  stream = g_tls_server_connection_new (plain, self->certificate, NULL);
  g_signal_connect (stream, "accept-certificate", G_CALLBACK (accept_if_sound), NULL);
  if (self->client_authority != NULL)
    g_object_set (stream, "database", self->client_authority, "authentication-mode",
                  G_TLS_AUTHENTICATION_REQUIRED, NULL);
  return stream;
}

static void
answer (gpointer socket, gpointer data)
{
  SgTestServer *self = data;
  g_autoptr (GSocketConnection) plain = g_socket_connection_factory_create_connection (socket);
  g_autoptr (GIOStream) client = secure (self, G_IO_STREAM (plain));
  g_autoptr (GString) request = g_string_new (NULL);
  g_auto (GStrv) words = NULL;
  char buffer[1024];

  g_object_unref (socket);
  while (strstr (request->str, "\r\n\r\n") == NULL)
    {
      gssize length = g_input_stream_read (g_io_stream_get_input_stream (client), buffer,
                                           sizeof buffer, self->cancellable, NULL);

      if (length <= 0)
        return;
      g_string_append_len (request, buffer, length);
    }
  /* Some agents answer with a web page unless they are asked for XML. */
  g_assert_nonnull (strstr (request->str, "\r\nAccept: application/xml"));
  words = g_strsplit (request->str, " ", 3);
  self->script (words[1], client, self->data);
}

static gpointer
accept_clients (gpointer data)
{
  SgTestServer *self = data;
  GThreadPool *pool = g_thread_pool_new (answer, self, -1, FALSE, NULL);
  GSocket *socket;

  while ((socket = g_socket_accept (self->listener, self->cancellable, NULL)) != NULL)
    g_thread_pool_push (pool, socket, NULL);
  g_thread_pool_free (pool, FALSE, TRUE);
  return NULL;
}

SgTestServer *
sg_test_server_new_tls (SgTestScript script,
                        gpointer data,
                        GTlsCertificate *certificate,
                        GTlsDatabase *client_authority)
{
  g_autoptr (GSocketAddress) any_port = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;
  SgTestServer *self = g_new0 (SgTestServer, 1);

  self->script = script;
  self->data = data;
  g_set_object (&self->certificate, certificate);
  g_set_object (&self->client_authority, client_authority);
  self->cancellable = g_cancellable_new ();
  self->listener =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_assert_true (g_socket_bind (self->listener, any_port, FALSE, NULL));
  g_assert_true (g_socket_listen (self->listener, NULL));
  bound = g_socket_get_local_address (self->listener, NULL);
  self->url = g_strdup_printf ("%s://127.0.0.1:%u", certificate != NULL ? "https" : "http",
                               g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
  self->thread = g_thread_new ("test-server", accept_clients, self);
  return self;
}

SgTestServer *
sg_test_server_new (SgTestScript script, gpointer data)
{
  return sg_test_server_new_tls (script, data, NULL, NULL);
}

void
sg_test_server_free (SgTestServer *self)
{
  g_cancellable_cancel (self->cancellable);
  g_thread_join (self->thread);
  g_object_unref (self->listener);
  g_object_unref (self->cancellable);
  g_clear_object (&self->certificate);
  g_clear_object (&self->client_authority);
  g_free (self->url);
  g_free (self);
}

const char *
sg_test_server_get_url (SgTestServer *self)
{
  return self->url;
}

gboolean
sg_test_send (GIOStream *client, const char *text, gssize length)
{
  return g_output_stream_write_all (g_io_stream_get_output_stream (client), text,
                                    length < 0 ? strlen (text) : (gsize) length, NULL, NULL, NULL);
}

void
sg_test_send_document (GIOStream *client, guint status, const char *body)
{
  g_autofree char *text =
      g_strdup_printf ("HTTP/1.1 %u X\r\nConnection: close\r\nContent-Length: %zu\r\n\r\n%s",
                       status, strlen (body), body);

  sg_test_send (client, text, -1);
}

void
sg_test_send_error (GIOStream *client, const char *code, const char *message)
{
  g_autofree char *body = g_strdup_printf (
      "<MTConnectError><Header/><Error errorCode='%s'>%s</Error></MTConnectError>", code, message);

  sg_test_send_document (client, SOUP_STATUS_OK, body);
}

void
sg_test_wait_for_hang_up (GIOStream *client)
{
  while (g_input_stream_skip (g_io_stream_get_input_stream (client), 1, NULL, NULL) > 0)
    continue;
}

GIOStream *
sg_test_connect (guint16 port, const char *text)
{
  g_autoptr (GSocketAddress) address = g_inet_socket_address_new_from_string ("127.0.0.1", port);
  g_autoptr (GSocket) socket =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  GIOStream *stream;

  g_assert_true (g_socket_connect (socket, address, NULL, NULL));
  stream = G_IO_STREAM (g_socket_connection_factory_create_connection (socket));
  if (text != NULL)
    sg_test_send (stream, text, -1);
  return stream;
}

void
sg_test_relay (SgAgent *agent, const char *target, GIOStream *client, gsize max_bytes)
{
  /* Frequent heartbeats show soon that the client has gone. The agent takes the last of two
   * values. */
  g_autofree char *request =
      g_strdup_printf ("GET %s%s HTTP/1.1\r\nHost: agent\r\nConnection: close\r\n\r\n", target,
                       strstr (target, "heartbeat=") != NULL ? "&heartbeat=50" : "");
  g_autoptr (GIOStream) upstream = sg_test_connect (sg_agent_get_port (agent), request);
  char buffer[4096];

  while (max_bytes > 0)
    {
      gssize length = g_input_stream_read (g_io_stream_get_input_stream (upstream), buffer,
                                           MIN (sizeof buffer, max_bytes), NULL, NULL);

      if (length <= 0 || !sg_test_send (client, buffer, length))
        return;
      max_bytes -= length;
    }
}

char *
sg_test_get (SgAgent *agent, const char *target, guint *status)
{
  g_autofree char *request = g_strdup_printf ("GET %s HTTP/1.0\r\n\r\n", target);
  g_autoptr (GIOStream) stream = sg_test_connect (sg_agent_get_port (agent), request);
  g_autoptr (GString) text = g_string_new (NULL);
  char buffer[4096];
  gssize length;

  while ((length = g_input_stream_read (g_io_stream_get_input_stream (stream), buffer,
                                        sizeof buffer, NULL, NULL))
         > 0)
    g_string_append_len (text, buffer, length);
  g_assert_nonnull (strstr (text->str, "\r\n\r\n"));
  if (status != NULL)
    *status = (guint) g_ascii_strtoull (strchr (text->str, ' '), NULL, 10);
  return g_strdup (strstr (text->str, "\r\n\r\n") + 4);
}
