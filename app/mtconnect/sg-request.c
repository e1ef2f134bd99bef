/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-request.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>

#include "mtconnect/sg-multipart.h"
#include "mtconnect/sg-network-error.h"
#include "mtconnect/sg-timer.h"

#define DEFAULT_HEARTBEAT_MS 5000
/* By default 12 s, which also allows for the fixed 10 s heartbeat of agent 1.1. */
#define HEARTBEATS_OF_SILENCE   2.4
#define HEARTBEATS_PER_DOCUMENT 12
#define READ_SIZE               ((gsize) 64 * 1024)
#define MAX_REDIRECTS           3

struct _SgTransport
{
  SoupSession *session;
  char *ca_file;
  char *certificate_file;
  char *key_file;
  gboolean files_loaded;
  gboolean has_answered;
  GTlsCertificate *certificate;
  guint heartbeat_ms;
};

/* Counted: the owner, an operation under way and a running callback each hold it. */
struct _SgRequest
{
  SgTransport *transport;
  SgRequestCallback callback;
  gpointer user_data;
  GCancellable *cancellable;
  SoupSession *session;
  SoupMessage *message;
  guint n_redirects;
  GInputStream *input;
  SgMultipart *multipart; /* NULL when the answer is one document */
  GByteArray *body;
  GError *failure; /* for the watchdog to report */
  GSource *watchdog;
  gint64 asked_at;
  gint64 heard_at;
  gboolean wanted;
  gboolean calling_back;
  char *buffer;
};

static GPrivate n_abandoned;

static void send_message (SgRequest *self, GUri *uri);
static void read_cb (GObject *input, GAsyncResult *result, gpointer data);

static char *
copy_file_name (const char *name)
{
  return name != NULL && name[0] != '\0' ? g_strdup (name) : NULL;
}

SgTransport *
sg_transport_new (const SgClientOptions *options)
{
  SgTransport *self;

  g_return_val_if_fail (options != NULL, NULL);

  self = g_new0 (SgTransport, 1);
  /* Agents are on the plant's own network, and a web proxy would hold streams back. */
  self->session =
      soup_session_new_with_options ("proxy-resolver", NULL, "timeout", 0, "max-conns-per-host", 4,
                                     "user-agent", "Shopgauge", NULL);
  soup_session_remove_feature_by_type (self->session, SOUP_TYPE_CONTENT_DECODER);
  self->ca_file = copy_file_name (options->ca_file);
  self->certificate_file = copy_file_name (options->certificate_file);
  self->key_file = copy_file_name (options->key_file);
  self->heartbeat_ms = options->heartbeat_ms > 0 ? options->heartbeat_ms : DEFAULT_HEARTBEAT_MS;
  return self;
}

void
sg_transport_free (SgTransport *self)
{
  if (self == NULL)
    return;
  g_object_unref (self->session);
  g_clear_object (&self->certificate);
  g_free (self->ca_file);
  g_free (self->certificate_file);
  g_free (self->key_file);
  g_free (self);
}

guint
sg_transport_get_heartbeat_ms (const SgTransport *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->heartbeat_ms;
}

static gboolean
load_authorities (SgTransport *self, GError **error)
{
  g_autofree char *path = g_canonicalize_filename (self->ca_file, NULL);
  g_autolist (GTlsCertificate) authorities = g_tls_certificate_list_new_from_file (path, NULL);
  g_autoptr (GTlsDatabase) database =
      authorities != NULL ? g_tls_file_database_new (path, NULL) : NULL;

  if (database == NULL)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                   _ ("The CA file %s cannot be read. Choose a certificate in PEM format."),
                   self->ca_file);
      return FALSE;
    }
  soup_session_set_tls_database (self->session, database);
  return TRUE;
}

/* Tried before each request until it works, so that mending a file is enough. */
static gboolean
load_files (SgTransport *self, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (self->files_loaded)
    return TRUE;
  if (self->ca_file != NULL && !load_authorities (self, error))
    return FALSE;
  if (self->certificate_file != NULL)
    self->certificate = g_tls_certificate_new_from_files (
        self->certificate_file, self->key_file != NULL ? self->key_file : self->certificate_file,
        &cause);
  if (cause != NULL)
    {
      g_set_error (
          error, G_IO_ERROR, G_IO_ERROR_FAILED,
          _ ("The client certificate %s cannot be used (%s). Choose a certificate and its key in PEM format."),
          self->certificate_file, cause->message);
      return FALSE;
    }
  self->files_loaded = TRUE;
  return TRUE;
}

static void
count_abandoned (int change)
{
  g_private_set (&n_abandoned,
                 GINT_TO_POINTER (GPOINTER_TO_INT (g_private_get (&n_abandoned)) + change));
}

gboolean
sg_request_any_pending (void)
{
  return g_private_get (&n_abandoned) != NULL;
}

static void
request_clear (gpointer data)
{
  SgRequest *self = data;

  /* Closing with a cancelled cancellable drops the connection; otherwise
   * libsoup would block to read an endless stream to its end. */
  if (self->input != NULL)
    g_input_stream_close (self->input, self->cancellable, NULL);
  g_clear_object (&self->input);
  g_clear_object (&self->message);
  g_object_unref (self->session);
  g_object_unref (self->cancellable);
  g_clear_pointer (&self->multipart, sg_multipart_free);
  g_clear_pointer (&self->body, g_byte_array_unref);
  g_clear_error (&self->failure);
  g_free (self->buffer);
  count_abandoned (-1);
}

static void
release (SgRequest *self)
{
  g_rc_box_release_full (self, request_clear);
}

typedef SgRequest HeldRequest;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeldRequest, release)

static gboolean
is_over (const SgRequest *self)
{
  return g_cancellable_is_cancelled (self->cancellable);
}

static void G_GNUC_PRINTF (2, 3) fail (SgRequest *self, const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  va_list arguments;

  va_start (arguments, format);
  error = g_error_new_valist (G_IO_ERROR, G_IO_ERROR_FAILED, format, arguments);
  va_end (arguments);
  self->wanted = FALSE;
  g_cancellable_cancel (self->cancellable);
  self->callback (NULL, error, self->user_data);
}

static void
fail_on_network (SgRequest *self, const GError *cause)
{
  g_autofree char *message =
      sg_network_error_describe (cause, soup_message_get_uri (self->message),
                                 soup_message_get_tls_peer_certificate_errors (self->message));

  /* With TLS 1.3 an agent that rejects our certificate does so by hanging up after the
   * handshake. */
  if (self->transport->certificate != NULL && !self->transport->has_answered
      && soup_message_get_tls_peer_certificate (self->message) != NULL
      && soup_message_get_tls_peer_certificate_errors (self->message) == 0)
    fail (self, "%s",
          _ ("The agent hung up without answering. Check that it trusts the client certificate."));
  else
    fail (self, "%s", message);
}

static void
watchdog_cb (gpointer data)
{
  g_autoptr (HeldRequest) self = g_rc_box_acquire (data);
  gint64 heartbeat = self->transport->heartbeat_ms * G_TIME_SPAN_MILLISECOND;
  gint64 silence = (gint64) ((double) heartbeat * HEARTBEATS_OF_SILENCE);
  gint64 now = g_get_monotonic_time ();

  if (is_over (self))
    return;
  if (self->failure != NULL)
    fail (self, "%s", self->failure->message);
  else if (!self->wanted)
    sg_timer_start (&self->watchdog, silence, watchdog_cb, self);
  else if (now - self->heard_at >= silence)
    fail (self, "%s",
          _ ("The agent does not answer. Check the network, and that the machine is switched on."));
  else if (now - self->asked_at >= heartbeat * HEARTBEATS_PER_DOCUMENT)
    fail (
        self, "%s",
        _ ("The agent sends too slowly to finish a document. Check the network, or restart the agent."));
  else
    sg_timer_start (&self->watchdog, self->heard_at + silence - now, watchdog_cb, self);
}

/* Hands over the parts that have arrived, as long as they are wanted, then reads on. */
static void
pump (SgRequest *self)
{
  while (self->multipart != NULL && self->wanted)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) part = sg_multipart_next (self->multipart, &error);

      if (error != NULL)
        fail (self, "%s", error->message);
      if (part == NULL)
        break;
      self->wanted = FALSE;
      self->calling_back = TRUE;
      self->callback (part, NULL, self->user_data);
      self->calling_back = FALSE;
    }
  if (self->wanted)
    g_input_stream_read_async (self->input, self->buffer, READ_SIZE, G_PRIORITY_DEFAULT,
                               self->cancellable, read_cb, g_rc_box_acquire (self));
}

static void
finish_body (SgRequest *self)
{
  g_autoptr (GBytes) document = NULL;

  if (self->multipart != NULL)
    {
      fail (
          self, "%s",
          _ ("The connection to the agent was lost. Check the network, and that the agent is running."));
      return;
    }
  document = g_byte_array_free_to_bytes (g_steal_pointer (&self->body));
  /* Closed in good order, the connection can be used again. */
  g_input_stream_close (self->input, NULL, NULL);
  self->wanted = FALSE;
  self->callback (document, NULL, self->user_data);
}

static void
read_cb (GObject *input, GAsyncResult *result, gpointer data)
{
  g_autoptr (HeldRequest) self = data;
  g_autoptr (GError) error = NULL;
  gssize length = g_input_stream_read_finish (G_INPUT_STREAM (input), result, &error);

  if (is_over (self))
    return;
  self->heard_at = g_get_monotonic_time ();
  if (length < 0)
    fail_on_network (self, error);
  else if (length == 0)
    finish_body (self);
  else if (self->multipart == NULL && self->body->len + (gsize) length > SG_MAX_DOCUMENT_SIZE)
    {
      g_autofree char *limit = g_format_size_full (SG_MAX_DOCUMENT_SIZE, G_FORMAT_SIZE_IEC_UNITS);

      fail (self, _ ("The agent sent a document larger than %s. Restart the agent."), limit);
    }
  else
    {
      if (self->multipart != NULL)
        sg_multipart_feed (self->multipart, self->buffer, length);
      else
        g_byte_array_append (self->body, (const guint8 *) self->buffer, length);
      pump (self);
    }
}

static gboolean
is_same_origin (GUri *a, GUri *b)
{
  return g_strcmp0 (g_uri_get_scheme (a), g_uri_get_scheme (b)) == 0
         && g_strcmp0 (g_uri_get_host (a), g_uri_get_host (b)) == 0
         && g_uri_get_port (a) == g_uri_get_port (b);
}

static void
follow_redirect (SgRequest *self, const char *location)
{
  GUri *origin = soup_message_get_uri (self->message);
  g_autoptr (GUri) target = g_uri_parse_relative (origin, location, SOUP_HTTP_URI_FLAGS, NULL);
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();

  if (target == NULL || !is_same_origin (origin, target) || self->n_redirects++ == MAX_REDIRECTS)
    {
      g_autofree char *shown = g_utf8_make_valid (location, -1);

      fail (
          self,
          _ ("The agent redirects to %.200s, which is not followed. If you trust that address, enter it instead."),
          shown);
      return;
    }
  g_cancellable_cancel (cancelled);
  g_input_stream_close (self->input, cancelled, NULL);
  g_clear_object (&self->input);
  send_message (self, target);
}

static void
sent_cb (GObject *session, GAsyncResult *result, gpointer data)
{
  g_autoptr (HeldRequest) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GHashTable) parameters = NULL;
  SoupMessageHeaders *headers = soup_message_get_response_headers (self->message);
  const char *location;
  const char *type;

  self->input = soup_session_send_finish (SOUP_SESSION (session), result, &error);
  if (is_over (self))
    return;
  if (self->input == NULL)
    {
      fail_on_network (self, error);
      return;
    }
  self->heard_at = g_get_monotonic_time ();
  self->transport->has_answered = TRUE;
  location = soup_message_headers_get_one (headers, "Location");
  if (SOUP_STATUS_IS_REDIRECTION (sg_request_get_status (self)) && location != NULL)
    {
      follow_redirect (self, location);
      return;
    }

  type = soup_message_headers_get_content_type (headers, &parameters);
  if (type != NULL && g_ascii_strncasecmp (type, "multipart/", strlen ("multipart/")) == 0
      && g_hash_table_lookup (parameters, "boundary") != NULL)
    self->multipart =
        sg_multipart_new (g_hash_table_lookup (parameters, "boundary"), SG_MAX_DOCUMENT_SIZE);
  else
    self->body = g_byte_array_new ();
  pump (self);
}

static void
send_message (SgRequest *self, GUri *uri)
{
  g_clear_object (&self->message);
  self->message = soup_message_new_from_uri (SOUP_METHOD_GET, uri);
  soup_message_add_flags (self->message, SOUP_MESSAGE_NO_REDIRECT);
  soup_message_headers_replace (soup_message_get_request_headers (self->message), "Accept",
                                "application/xml, text/xml");
  if (self->transport->certificate != NULL)
    soup_message_set_tls_client_certificate (self->message, self->transport->certificate);
  soup_session_send_async (self->session, self->message, G_PRIORITY_DEFAULT, self->cancellable,
                           sent_cb, g_rc_box_acquire (self));
}

SgRequest *
sg_request_new (SgTransport *transport,
                const char *url,
                SgRequestCallback callback,
                gpointer user_data)
{
  g_autoptr (GUri) uri = NULL;
  SgRequest *self;

  g_return_val_if_fail (transport != NULL && url != NULL && callback != NULL, NULL);

  self = g_rc_box_new0 (SgRequest);

  self->transport = transport;
  self->session = g_object_ref (transport->session);
  self->callback = callback;
  self->user_data = user_data;
  self->cancellable = g_cancellable_new ();
  self->buffer = g_malloc (READ_SIZE);
  self->wanted = TRUE;
  self->asked_at = self->heard_at = g_get_monotonic_time ();

  uri = g_uri_parse (url, SOUP_HTTP_URI_FLAGS, &self->failure);
  if (uri != NULL && load_files (transport, &self->failure))
    send_message (self, uri);
  sg_timer_start (&self->watchdog,
                  self->failure != NULL ? 0 : transport->heartbeat_ms * G_TIME_SPAN_MILLISECOND,
                  watchdog_cb, self);
  return self;
}

void
sg_request_continue (SgRequest *self)
{
  g_autoptr (HeldRequest) held = NULL;

  g_return_if_fail (self != NULL && self->multipart != NULL && !self->wanted);

  held = g_rc_box_acquire (self);
  self->wanted = TRUE;
  self->asked_at = self->heard_at = g_get_monotonic_time ();
  if (!self->calling_back)
    pump (held);
}

void
sg_request_free (SgRequest *self)
{
  if (self == NULL)
    return;
  self->wanted = FALSE;
  count_abandoned (1);
  sg_timer_stop (&self->watchdog);
  g_cancellable_cancel (self->cancellable);
  release (self);
}

gboolean
sg_request_is_stream (const SgRequest *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->multipart != NULL;
}

guint
sg_request_get_status (const SgRequest *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->message != NULL ? soup_message_get_status (self->message) : 0;
}

char *
sg_request_describe_answer (const SgRequest *self, const SgDocument *document)
{
  guint status = sg_request_get_status (self);

  if (document->kind == SG_DOCUMENT_ERROR && g_str_equal (document->error_code, "NO_DEVICE"))
    return g_strdup_printf (
        _ ("The agent says: “%s” (%s). Check the device’s name at the end of the address."),
        document->error_message, document->error_code);
  if (document->kind == SG_DOCUMENT_ERROR)
    return g_strdup_printf (_ ("The agent says: “%s” (%s). Check the address and the agent’s log."),
                            document->error_message, document->error_code);
  if (status == SOUP_STATUS_UNAUTHORIZED || status == SOUP_STATUS_FORBIDDEN)
    return g_strdup_printf (
        _ ("Access is denied (HTTP %u). Have this computer allowed, or choose a client certificate."),
        status);
  if (!SOUP_STATUS_IS_SUCCESSFUL (status))
    return g_strdup_printf (
        _ ("The server answers with HTTP error %u. Check the address and the port."), status);
  if (document->kind == SG_DOCUMENT_WEB_PAGE)
    return g_strdup (_ (
        "This address gives a web page, not MTConnect. Check the port (often 5000) and the path."));
  return g_strdup (_ (
      "The answer is not the MTConnect document that was asked for. Check the address and the port."));
}
