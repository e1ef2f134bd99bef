/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-text.h"
#include "mtconnect/sg-client-private.h"
#include "mtconnect/sg-timer.h"

#define FIRST_RETRY_DELAY  (100 * G_TIME_SPAN_MILLISECOND)
#define MAX_RETRY_DELAY    (5 * G_TIME_SPAN_SECOND)
#define MAX_PROMPT_RESYNCS 10
#define MAX_CLOCK_ERROR    G_TIME_SPAN_MINUTE

/* People paste the address that they last looked at. */
static char *
strip_request_from_path (const char *path)
{
  static const char *const requests[] = { "/probe", "/current", "/sample", "/assets" };
  GString *stripped = g_string_new (path);

  while (g_str_has_suffix (stripped->str, "/"))
    g_string_truncate (stripped, stripped->len - 1);
  for (guint i = 0; i < G_N_ELEMENTS (requests); i++)
    if (g_str_has_suffix (stripped->str, requests[i]))
      {
        g_string_truncate (stripped, stripped->len - strlen (requests[i]));
        break;
      }
  return g_string_free (stripped, FALSE);
}

char *
sg_client_normalize_url (const char *url, GError **error)
{
  g_autofree char *typed = NULL;
  g_autofree char *escaped = NULL;
  g_autofree char *whole = NULL;
  g_autofree char *host = NULL;
  g_autofree char *path = NULL;
  g_autoptr (GUri) uri = NULL;
  gboolean is_https;

  g_return_val_if_fail (url != NULL, NULL);

  typed = g_strstrip (g_utf8_make_valid (url, -1));
  escaped = g_uri_escape_string (
      typed,
      G_URI_RESERVED_CHARS_GENERIC_DELIMITERS G_URI_RESERVED_CHARS_SUBCOMPONENT_DELIMITERS "%",
      FALSE);
  whole = g_strconcat (strstr (typed, "://") != NULL ? "" : "http://", escaped, NULL);
  uri = g_uri_parse (whole, G_URI_FLAGS_ENCODED, NULL);
  if (uri != NULL && g_uri_get_userinfo (uri) != NULL)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                           _ ("An agent’s address takes no user name or password."));
      return NULL;
    }
  is_https = uri != NULL && g_str_equal (g_uri_get_scheme (uri), "https");
  if (uri == NULL || !(is_https || g_str_equal (g_uri_get_scheme (uri), "http"))
      || g_uri_get_host (uri) == NULL || g_uri_get_host (uri)[0] == '\0'
      || strchr (g_uri_get_host (uri), ' ') != NULL)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                   _ ("“%s” is not an agent’s address. Write it like http://192.168.1.20:5000."),
                   typed);
      return NULL;
    }
  host = g_ascii_strdown (g_uri_get_host (uri), -1);
  path = strip_request_from_path (g_uri_get_path (uri));
  return g_uri_join (G_URI_FLAGS_ENCODED, g_uri_get_scheme (uri), NULL, host,
                     g_uri_get_port (uri) == (is_https ? 443 : 80) ? -1 : g_uri_get_port (uri),
                     path, NULL, NULL);
}

static void
set_status (SgClient *self, SgConnectionState state, const char *message)
{
  if (self->state == state && g_strcmp0 (self->message, message) == 0)
    return;
  self->state = state;
  sg_text_set (&self->message, message);
  if (self->callbacks.status != NULL)
    self->callbacks.status (state, self->message, self->user_data);
}

static char *
describe_warning (const SgClient *self)
{
  gint64 clock_error = ABS (self->clock_error);

  if (clock_error > MAX_CLOCK_ERROR)
    {
      int minutes =
          (int) MIN ((clock_error + G_TIME_SPAN_MINUTE / 2) / G_TIME_SPAN_MINUTE, G_MAXINT);

      return g_strdup_printf (
          ngettext (
              "The agent’s clock and this computer’s differ by %d minute. Set both, or times will mislead.",
              "The agent’s clock and this computer’s differ by %d minutes. Set both, or times will mislead.",
              minutes),
          minutes);
    }
  if (self->has_unknown_items)
    return g_strdup (_ (
        "The agent sends data items that its probe does not list, and they are left out. Restart the agent."));
  if (self->mode != SG_FOLLOW_BY_STREAM && self->poll_reason != NULL)
    return g_strdup_printf (_ ("The agent does not stream, so it is polled. It says: “%s”"),
                            self->poll_reason);
  return NULL;
}

void
sg_client_report_connected (SgClient *self)
{
  g_autofree char *warning = describe_warning (self);

  set_status (self,
              self->mode == SG_FOLLOW_BY_STREAM ? SG_CONNECTION_STREAMING : SG_CONNECTION_POLLING,
              warning);
}

void
sg_client_report_gap (SgClient *self, const SgGap *gap)
{
  if (self->callbacks.gap != NULL)
    self->callbacks.gap (gap, self->user_data);
}

static void
abandon_work (SgClient *self)
{
  sg_timer_stop (&self->timer);
  g_clear_pointer (&self->request, sg_request_free);
  g_clear_pointer (&self->fetch, sg_asset_fetch_free);
  g_clear_pointer (&self->batch, sg_batch_unref);
  g_clear_pointer (&self->current, sg_document_free);
}

static void
retry_cb (gpointer data)
{
  sg_client_sync (data);
}

void
sg_client_fail (SgClient *self, const char *message)
{
  set_status (self, SG_CONNECTION_FAILED, message);
  abandon_work (self);
  g_clear_pointer (&self->held_assets, g_ptr_array_unref);
  sg_timer_start (&self->timer, self->retry_delay, retry_cb, self);
  self->retry_delay = MIN (2 * self->retry_delay, MAX_RETRY_DELAY);
}

void
sg_client_fail_on_answer (SgClient *self, const SgDocument *document)
{
  g_autofree char *message = sg_request_describe_answer (self->request, document);

  sg_client_fail (self, message);
}

void
sg_client_resync (SgClient *self)
{
  if (++self->n_resyncs > MAX_PROMPT_RESYNCS)
    {
      sg_client_fail (
          self,
          _ ("The agent’s sequence numbers do not hold from one request to the next. Restart the agent."));
      return;
    }
  abandon_work (self);
  sg_client_sync (self);
}

void
sg_client_forgive (SgClient *self)
{
  self->retry_delay = FIRST_RETRY_DELAY;
  self->n_resyncs = 0;
  self->n_misses = 0;
  self->n_barren_requests = 0;
  self->n_fetch_failures = 0;
}

void
sg_client_get (SgClient *self, const char *base_url, const char *path, SgRequestCallback callback)
{
  g_autofree char *url = g_strconcat (base_url, path, NULL);

  sg_request_free (self->request);
  self->request = sg_request_new (self->transport, url, callback, self);
}

SgDocument *
sg_client_read_document (SgClient *self, GBytes *bytes)
{
  gint64 now = g_get_real_time ();
  SgDocument *document =
      sg_document_read (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), self->model, now);

  if (document->header.creation_time != 0)
    self->clock_error = document->header.creation_time - now;
  return document;
}

SgClient *
sg_client_new (const SgClientOptions *options,
               const SgClientCallbacks *callbacks,
               gpointer user_data,
               GError **error)
{
  char *url;
  SgClient *self;

  g_return_val_if_fail (options != NULL && options->url != NULL && callbacks != NULL, NULL);

  url = sg_client_normalize_url (options->url, error);
  if (url == NULL)
    return NULL;
  self = g_new0 (SgClient, 1);
  self->url = url;
  self->callbacks = *callbacks;
  self->user_data = user_data;
  self->transport = sg_transport_new (options);
  self->cursor = options->cursor;
  self->state = SG_CONNECTION_CONNECTING;
  sg_client_forgive (self);
  sg_client_sync (self);
  return self;
}

void
sg_client_free (SgClient *self)
{
  if (self == NULL)
    return;
  abandon_work (self);
  sg_transport_free (self->transport);
  g_clear_pointer (&self->held_assets, g_ptr_array_unref);
  g_clear_pointer (&self->model, sg_device_model_unref);
  g_free (self->url);
  g_free (self->agent_url);
  g_free (self->message);
  g_free (self->refusal);
  g_free (self->poll_reason);
  g_free (self);
}

void
sg_client_drain (void)
{
  g_autoptr (GMainContext) context = g_main_context_ref_thread_default ();

  while (sg_request_any_pending ())
    g_main_context_iteration (context, TRUE);
  while (g_main_context_iteration (context, FALSE))
    continue;
}
