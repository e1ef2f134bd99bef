/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

#define STREAM_START "HTTP/1.1 200 OK\r\nContent-Type: multipart/x-mixed-replace;boundary=B\r\n\r\n"

/* A good agent behind a server that spoils its answers. */
typedef struct
{
  SgAgent *agent;
  SgTestServer *server;
  SgTestSubscriber *subscriber;
  int n_spoiled; /* atomic */
  gconstpointer detail;
} Scene;

static void
clear_scene (Scene *self)
{
  sg_test_subscriber_free (self->subscriber);
  sg_test_server_free (self->server);
  sg_agent_free (self->agent);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scene, clear_scene)

static void
start (Scene *self, SgTestScript script, guint heartbeat_ms)
{
  if (self->agent == NULL)
    {
      self->agent = sg_test_agent_new (0, 0);
      sg_test_agent_count (self->agent, 1, 30);
    }
  self->server = sg_test_server_new (script, self);
  self->subscriber = sg_test_subscriber_new (&(SgClientOptions){
      .url = sg_test_server_get_url (self->server), .heartbeat_ms = heartbeat_ms });
}

static void
assert_nothing_lost (Scene *self)
{
  sg_test_subscriber_catch_up (self->subscriber, self->agent);
  sg_test_agent_count (self->agent, 31, 40);
  sg_test_subscriber_catch_up (self->subscriber, self->agent);
  sg_test_subscriber_assert_count (self->subscriber, 1, 40);
  g_assert_cmpuint (self->subscriber->gaps->len, ==, 0);
}

static void
relay (Scene *self, const char *target, GIOStream *client)
{
  sg_test_relay (self->agent, target, client, G_MAXSIZE);
}

static gboolean
is_first (Scene *self, const char *target, const char *request)
{
  return strstr (target, request) != NULL && g_atomic_int_add (&self->n_spoiled, 1) == 0;
}

/* The agent's answer to the same request without streaming, with one text replaced. */
static void
send_changed (Scene *self,
              const char *target,
              GIOStream *client,
              const char *pattern,
              const char *replacement)
{
  g_auto (GStrv) pieces = g_strsplit (target, "&interval", 2);
  g_autofree char *document = sg_test_get (self->agent, pieces[0], NULL);
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);
  g_autofree char *changed = g_regex_replace_literal (regex, document, -1, 0, replacement, 0, NULL);

  sg_test_send_document (client, 200, changed);
}

typedef struct
{
  const char *request;
  gsize n_bytes;
} Cut;

static void
cut_once (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;
  const Cut *cut = self->detail;

  sg_test_relay (self->agent, target, client,
                 is_first (self, target, cut->request) ? cut->n_bytes : G_MAXSIZE);
}

/* Before the answer; in its status line, headers, chunk size, boundary and part headers; in a
 * document; after one. */
static void
test_cuts (void)
{
  static const char *const requests[] = { "/probe", "/current", "at=", "/sample", "/asset/" };
  static const gsize places[] = { 0, 9, 100, 222, 226, 245, 300, 335, 700, 3000, 8200 };
  Scene scenes[G_N_ELEMENTS (requests) * G_N_ELEMENTS (places)];
  Cut cuts[G_N_ELEMENTS (scenes)];

  for (guint i = 0; i < G_N_ELEMENTS (scenes); i++)
    {
      cuts[i] = (Cut){ requests[i / G_N_ELEMENTS (places)], places[i % G_N_ELEMENTS (places)] };
      scenes[i] = (Scene){ .agent = sg_test_agent_new (0, 256), .detail = &cuts[i] };
      sg_test_agent_count (scenes[i].agent, 1, 30);
      g_assert_true (
          sg_agent_push_asset (scenes[i].agent, NULL, 0, "A", "<Part><Value/></Part>", NULL));
      start (&scenes[i], cut_once, 0);
    }
  for (guint i = 0; i < G_N_ELEMENTS (scenes); i++)
    {
      guint n_assets = 0;

      assert_nothing_lost (&scenes[i]);
      for (guint j = 0; j < scenes[i].subscriber->batches->len; j++)
        n_assets += ((SgBatch *) scenes[i].subscriber->batches->pdata[j])->assets->len;
      g_assert_cmpuint (n_assets, ==, 1);
      g_assert_cmpint (g_atomic_int_get (&scenes[i].n_spoiled), >, 0);
      g_clear_pointer (&scenes[i].subscriber->client, sg_client_free);
    }
  for (guint i = 0; i < G_N_ELEMENTS (scenes); i++)
    clear_scene (&scenes[i]);
}

typedef struct
{
  const char *name;
  const char *request;
  const char *beginning;
  const char *repeated; /* then sent without end; "" for silence, NULL to hang up */
  gulong pause_us;
  guint heartbeat_ms;
  const char *message;
} Fault;

static const Fault faults[] = {
  { "no-answer", "/probe", "", "", 0, 100, "does not answer" },
  { "silent-stream", "/sample", STREAM_START, "", 0, 100, "does not answer" },
  { "trickle", "/sample", STREAM_START "--B\r\nContent-Length: 900000\r\n\r\n", " ", 5000, 150,
    "too slowly" },
  { "endless-part", "/sample", STREAM_START "--B\r\n\r\n", "x", 0, 0, "larger than 64" },
  { "huge-part", "/sample", STREAM_START "--B\r\nContent-Length: 99999999999\r\n\r\n", "", 0, 0,
    "larger than 64" },
  { "endless-document", "/current", "HTTP/1.0 200 OK\r\n\r\n", "x", 0, 0, "larger than 64" },
  { "babble", "/sample", STREAM_START, "babble", 0, 0, "holds no documents" },
  { "part-of-babble", "/sample", STREAM_START "--B\r\nContent-Length: 3\r\n\r\n???", "", 0, 0,
    "not the MTConnect document" },
  { "web-page", "/probe", "HTTP/1.0 200 OK\r\n\r\n<!DOCTYPE html><html><br>Hello", NULL, 0, 0,
    "web page" },
  { "web-page-for-current", "/current", "HTTP/1.0 200 OK\r\n\r\n<HTML>Hello", NULL, 0, 0,
    "web page" },
  { "empty", "/probe", "HTTP/1.0 200 OK\r\n\r\n", NULL, 0, 0, "not the MTConnect document" },
  { "adapter-port", "/probe", "2025-01-01T00:00:00Z|avail|AVAILABLE\r\n\r\n", NULL, 0, 0,
    "not the adapter’s" },
  { "forbidden", "/probe", "HTTP/1.0 403 No\r\n\r\n", NULL, 0, 0, "Access is denied" },
  { "server-error", "/current", "HTTP/1.0 502 No\r\n\r\n<html/>", NULL, 0, 0, "HTTP error 502" },
  { "no-device", "/probe",
    "HTTP/1.0 200 OK\r\n\r\n<MTConnectError><Errors><Error errorCode='NO_DEVICE'>Not yet</Error></Errors></MTConnectError>",
    NULL, 0, 0, "“Not yet” (NO_DEVICE)" },
  { "damaged-probe", "/probe", "HTTP/1.0 200 OK\r\n\r\n<MTConnectDevices><Devices>", NULL, 0, 0,
    "probe cannot be read" },
};

static void
send_without_end (GIOStream *client, const Fault *fault)
{
  g_autoptr (GString) block = g_string_new (fault->repeated);

  while (fault->pause_us == 0 && block->len < 65536)
    g_string_append (block, fault->repeated);
  while (sg_test_send (client, block->str, (gssize) block->len))
    g_usleep (fault->pause_us);
}

/* It goes on until the test has seen the message. */
static void
misbehave (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;
  const Fault *fault = self->detail;

  if (strstr (target, fault->request) == NULL || g_atomic_int_get (&self->n_spoiled) > 0)
    relay (self, target, client);
  else if (sg_test_send (client, fault->beginning, -1) && fault->repeated != NULL)
    {
      if (fault->repeated[0] != '\0')
        send_without_end (client, fault);
      sg_test_wait_for_hang_up (client);
    }
}

static void
test_fault (gconstpointer data)
{
  const Fault *fault = data;
  g_auto (Scene) scene = { .detail = fault };

  start (&scene, misbehave, fault->heartbeat_ms);
  sg_test_subscriber_wait_for_failure (scene.subscriber, fault->message);
  g_atomic_int_set (&scene.n_spoiled, 1);
  assert_nothing_lost (&scene);
  g_assert_cmpint (scene.subscriber->state, !=, SG_CONNECTION_FAILED);
}

static void
test_others_are_not_held_up (void)
{
  static const Fault hanging = { .request = "/sample",
                                 .beginning = STREAM_START "--B\r\n",
                                 .repeated = "" };
  g_auto (Scene) scene = { .detail = &hanging };
  g_autoptr (SgTestSubscriber) other = NULL;

  start (&scene, misbehave, 600000);
  sg_test_wait_until (scene.subscriber->snapshots->len > 0);
  other = sg_test_subscriber_new (&(SgClientOptions){ .url = sg_agent_get_url (scene.agent) });
  sg_test_subscriber_catch_up (other, scene.agent);
  sg_test_subscriber_assert_count (other, 1, 30);
  g_assert_cmpuint (scene.subscriber->batches->len, ==, 0);
}

static void
refuse_streams (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;

  if (strstr (target, "interval=") == NULL)
    relay (self, target, client);
  else if (g_str_equal (self->detail, "refuses"))
    sg_test_send_error (client, "UNSUPPORTED", "No interval here");
  else if (g_str_equal (self->detail, "ignores"))
    send_changed (self, target, client, "^$", "");
  else if (g_str_equal (self->detail, "fails"))
    sg_test_send_document (client, 500, "");
}

static void
test_polling (gconstpointer data)
{
  g_auto (Scene) scene = { .detail = data };

  start (&scene, refuse_streams, 0);
  assert_nothing_lost (&scene);
  g_assert_cmpint (scene.subscriber->state, ==, SG_CONNECTION_POLLING);
  if (g_str_equal (data, "refuses"))
    g_assert_nonnull (strstr (scene.subscriber->message, "No interval here"));
}

/* Like the agent in a control: a small buffer, a smaller count, no assets and no "at". */
static void
be_small (const char *target, GIOStream *client, gpointer data)
{
  const char *count = strstr (target, "count=");

  if (g_str_has_prefix (target, "/asset") || strstr (target, "at=") != NULL)
    sg_test_send_error (client, "INVALID_REQUEST", "Unknown request");
  else if (count != NULL && g_ascii_strtoull (count + strlen ("count="), NULL, 10) > 100)
    sg_test_send_error (client, "OUT_OF_RANGE", "Count too high");
  else
    relay (data, target, client);
}

static void
test_small_agent (void)
{
  g_auto (Scene) scene = { .agent = sg_test_agent_new (0, 333) };

  sg_test_agent_count (scene.agent, 1, 500);
  start (&scene, be_small, 0);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  sg_test_subscriber_assert_count (scene.subscriber, 168, 500);
  g_assert_cmpuint (scene.subscriber->gaps->len, ==, 0);
  g_assert_cmpstr (scene.subscriber->failures->str, ==, "");
}

static void
refuse_samples (const char *target, GIOStream *client, gpointer data)
{
  if (g_str_has_prefix (target, "/sample"))
    sg_test_send_error (client, "INTERNAL_ERROR", "Never");
  else
    relay (data, target, client);
}

static void
test_endless_refusal (void)
{
  g_auto (Scene) scene = { 0 };

  start (&scene, refuse_samples, 0);
  sg_test_subscriber_wait_for_failure (scene.subscriber, "“Never”");
  g_assert_cmpuint (scene.subscriber->gaps->len, ==, 0);
}

/* Five more observations arrive before every request, until the stream is under way. */
static void
keep_moving (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;
  guint last = 5 * (guint) g_atomic_int_add (&self->n_spoiled, 1) + 2000;

  sg_test_agent_count (self->agent, last + 1, last + 5);
  relay (self, target, client);
}

static void
test_moving_buffer (void)
{
  g_auto (Scene) scene = { .agent = sg_test_agent_new (0, 1024) };
  const SgGap *gap;
  guint first;

  sg_test_agent_count (scene.agent, 1, 2000);
  start (&scene, keep_moving, 0);
  sg_test_wait_until (scene.subscriber->batches->len > 0);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);

  first = (guint) ((SgObservation *) scene.subscriber->observations->pdata[0])->number;
  g_assert_cmpuint (first, <, 1200);
  sg_test_subscriber_assert_count (scene.subscriber, first,
                                   5 * (guint) g_atomic_int_get (&scene.n_spoiled) + 2000);
  gap = &g_array_index (scene.subscriber->gaps, SgGap, scene.subscriber->gaps->len - 1);
  g_assert_cmpint (gap->reason, ==, SG_GAP_OVERRUN);
  g_assert_cmpuint (gap->to_sequence + 1, ==,
                    ((SgObservation *) scene.subscriber->observations->pdata[0])->sequence);
}

/* As agent 1.7 does when what was asked for is gone. */
static void
skip_silently (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;

  if (is_first (self, target, "/sample"))
    {
      sg_test_agent_count (self->agent, 1, 100);
      target = "/sample?interval=0&heartbeat=50";
    }
  relay (self, target, client);
}

static void
test_silent_skip (void)
{
  g_auto (Scene) scene = { .agent = sg_test_agent_new (0, 64) };

  start (&scene, skip_silently, 0);
  sg_test_wait_until (scene.subscriber->batches->len > 0);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  sg_test_subscriber_assert_count (scene.subscriber, 37, 100);
  g_assert_cmpuint (scene.subscriber->gaps->len, ==, 1);
  g_assert_cmpuint (g_array_index (scene.subscriber->gaps, SgGap, 0).from_sequence, ==, 1);
}

typedef struct
{
  const char *request;
  const char *pattern;
  const char *replacement;
} Change;

static void
change_answers (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;
  const Change *change = self->detail;

  if (strstr (target, change->request) != NULL)
    send_changed (self, target, client, change->pattern, change->replacement);
  else
    relay (self, target, client);
}

static void
test_bad_bytes (void)
{
  g_auto (Scene) scene = { .detail = &(Change){ "/", "BAD", "\xd8 \x01 ü & &#2;" } };
  g_autofree char *programs = NULL;

  start (&scene, change_answers, 0);
  sg_agent_push (scene.agent, 0, "program", "BAD");
  assert_nothing_lost (&scene);
  programs = sg_test_subscriber_join (scene.subscriber, "program");
  g_assert_cmpstr (programs, ==, "Ø   ü &");
}

static void
test_damage_beyond_repair (void)
{
  g_auto (Scene) scene = { .detail = &(Change){ "/sample", ">20<", "><<" } };
  g_autofree char *counts = NULL;

  start (&scene, change_answers, 0);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  sg_test_agent_count (scene.agent, 31, 31);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  counts = sg_test_subscriber_join (scene.subscriber, "count");
  g_assert_true (g_str_has_suffix (counts, ",18,19,31"));
  g_assert_cmpuint (scene.subscriber->gaps->len, ==, 1);
  g_assert_cmpint (g_array_index (scene.subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_UNREADABLE);
}

static void
send_everything_again (const char *target, GIOStream *client, gpointer data)
{
  relay (data, g_str_has_prefix (target, "/sample") ? "/sample?from=1" : target, client);
}

static void
test_old_observations_come_again (void)
{
  g_auto (Scene) scene = { 0 };

  start (&scene, send_everything_again, 0);
  assert_nothing_lost (&scene);
}

static void
test_untrue_first_sequence (void)
{
  g_auto (Scene)
      scene = { .agent = sg_test_agent_new (0, 64),
                .detail = &(Change){ "/current", "firstSequence=\"[0-9]+", "firstSequence=\"1" } };

  sg_test_agent_count (scene.agent, 1, 100);
  start (&scene, change_answers, 0);
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  sg_test_subscriber_assert_count (scene.subscriber, 37, 100);
  g_assert_cmpint (scene.subscriber->state, ==, SG_CONNECTION_STREAMING);
}

static void
test_wrong_clock (void)
{
  g_auto (Scene)
      scene = { .detail = &(Change){ "/", "creationTime=\"....", "creationTime=\"2004" } };

  start (&scene, change_answers, 0);
  assert_nothing_lost (&scene);
  g_assert_nonnull (strstr (scene.subscriber->message, "clock"));
}

static void
hide_item_once (const char *target, GIOStream *client, gpointer data)
{
  if (is_first (data, target, "/probe"))
    send_changed (data, target, client, "id=\"count\"", "id=\"old\"");
  else
    relay (data, target, client);
}

static void
test_changed_model (void)
{
  g_auto (Scene) scene = { 0 };

  start (&scene, hide_item_once, 0);
  assert_nothing_lost (&scene);
  g_assert_cmpuint (scene.subscriber->n_models, ==, 2);
  g_assert_cmpuint (scene.subscriber->snapshots->len, ==, 2);
}

static void
test_items_outside_the_probe (void)
{
  g_auto (Scene) scene = { .detail = &(Change){ "/probe", "id=\"power\"", "id=\"old\"" } };

  start (&scene, change_answers, 0);
  assert_nothing_lost (&scene);
  g_assert_cmpuint (scene.subscriber->n_models, ==, 1);
  g_assert_nonnull (strstr (scene.subscriber->message, "does not list"));
}

static void
test_announcement_without_type (void)
{
  g_auto (Scene) scene = { .detail = &(Change){ "/sample", " (assetType|hash)=\"[^\"]*\"", "" } };
  const SgObservation *last;

  start (&scene, change_answers, 0);
  g_assert_true (sg_agent_push_asset (scene.agent, NULL, 0, "A", "<Part/>", NULL));
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  last = scene.subscriber->observations->pdata[scene.subscriber->observations->len - 1];
  g_assert_null (last->asset.type);
  g_assert_cmpstr (last->asset.body->type, ==, "Part");
}

static void
fail_assets (const char *target, GIOStream *client, gpointer data)
{
  if (g_str_has_prefix (target, "/asset/"))
    sg_test_send_document (client, GPOINTER_TO_UINT (((Scene *) data)->detail), "");
  else
    relay (data, target, client);
}

static void
test_unobtainable_asset (gconstpointer status)
{
  g_auto (Scene) scene = { .detail = status };

  start (&scene, fail_assets, 0);
  g_assert_true (sg_agent_push_asset (scene.agent, NULL, 0, "A", "<Part/>", NULL));
  sg_test_subscriber_catch_up (scene.subscriber, scene.agent);
  sg_test_subscriber_assert_count (scene.subscriber, 1, 30);
  g_assert_cmpuint (scene.subscriber->gaps->len, ==, 1);
  g_assert_cmpint (g_array_index (scene.subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_ASSET);
}

static void
redirect (const char *target, GIOStream *client, gpointer data)
{
  Scene *self = data;
  g_autofree char *answer =
      g_strdup_printf ("HTTP/1.1 302 Moved\r\nLocation: %s%s\r\nConnection: close\r\n\r\n",
                       (const char *) self->detail, target);

  if (g_str_has_prefix (target, "/moved/"))
    relay (self, target + strlen ("/moved"), client);
  else
    sg_test_send (client, answer, -1);
}

static void
count_visit (const char *target, GIOStream *client, gpointer data)
{
  g_atomic_int_inc ((int *) data);
}

static void
test_redirect_elsewhere (void)
{
  int n_visits = 0;
  g_autoptr (SgTestServer) elsewhere = sg_test_server_new (count_visit, &n_visits);
  g_auto (Scene) scene = { .detail = sg_test_server_get_url (elsewhere) };

  start (&scene, redirect, 0);
  sg_test_subscriber_wait_for_failure (scene.subscriber, "not followed");
  g_assert_nonnull (strstr (scene.subscriber->message, sg_test_server_get_url (elsewhere)));
  g_assert_cmpint (g_atomic_int_get (&n_visits), ==, 0);
}

static void
test_redirect_within (void)
{
  g_auto (Scene) scene = { .detail = "/moved" };

  start (&scene, redirect, 0);
  assert_nothing_lost (&scene);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/client-faults/cuts", test_cuts);
  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autofree char *path = g_strconcat ("/client-faults/", faults[i].name, NULL);

      g_test_add_data_func (path, &faults[i], test_fault);
    }
  g_test_add_func ("/client-faults/others-are-not-held-up", test_others_are_not_held_up);
  g_test_add_data_func ("/client-faults/stream-refused", "refuses", test_polling);
  g_test_add_data_func ("/client-faults/stream-ignored", "ignores", test_polling);
  g_test_add_data_func ("/client-faults/stream-fails", "fails", test_polling);
  g_test_add_data_func ("/client-faults/stream-hung-up", "hangs up", test_polling);
  g_test_add_func ("/client-faults/small-agent", test_small_agent);
  g_test_add_func ("/client-faults/endless-refusal", test_endless_refusal);
  g_test_add_func ("/client-faults/moving-buffer", test_moving_buffer);
  g_test_add_func ("/client-faults/silent-skip", test_silent_skip);
  g_test_add_func ("/client-faults/bad-bytes", test_bad_bytes);
  g_test_add_func ("/client-faults/damage-beyond-repair", test_damage_beyond_repair);
  g_test_add_func ("/client-faults/old-observations-come-again", test_old_observations_come_again);
  g_test_add_func ("/client-faults/untrue-first-sequence", test_untrue_first_sequence);
  g_test_add_func ("/client-faults/wrong-clock", test_wrong_clock);
  g_test_add_func ("/client-faults/changed-model", test_changed_model);
  g_test_add_func ("/client-faults/items-outside-the-probe", test_items_outside_the_probe);
  g_test_add_func ("/client-faults/announcement-without-type", test_announcement_without_type);
  g_test_add_data_func ("/client-faults/asset-not-found", GUINT_TO_POINTER (404),
                        test_unobtainable_asset);
  g_test_add_data_func ("/client-faults/asset-always-fails", GUINT_TO_POINTER (500),
                        test_unobtainable_asset);
  g_test_add_func ("/client-faults/redirect-elsewhere", test_redirect_elsewhere);
  g_test_add_func ("/client-faults/redirect-within", test_redirect_within);
  return g_test_run ();
}
