/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "agent/sg-agent-assets.h"
#include "mtconnect/sg-document.h"
#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

static SgDocument *
get (SgAgent *agent, const char *target, guint *status)
{
  g_autofree char *xml = sg_test_get (agent, target, status);

  return sg_document_read (xml, strlen (xml), sg_agent_get_model (agent), 0);
}

/* The values that are available, in order of sequence, and then the next sequence number. */
static void
assert_answer (SgAgent *agent, const char *target, const char *expected)
{
  g_autoptr (SgDocument) document = get (agent, target, NULL);
  g_autoptr (GString) values = g_string_new (NULL);

  g_assert_cmpstr (document->error_message, ==, NULL);
  for (guint i = 0; i < document->batch->n_observations; i++)
    {
      g_autofree char *value = sg_observation_format_value (&document->batch->observations[i]);

      if (document->batch->observations[i].kind != SG_VALUE_UNAVAILABLE)
        g_string_append_printf (values, "%s;", value);
    }
  g_string_append_printf (values, "%" G_GUINT64_FORMAT, document->header.next_sequence);
  g_assert_cmpstr (values->str, ==, expected);
}

/* The test devices have 19 items, so what is pushed begins at 20. */
static void
test_sample (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);

  sg_agent_push_shdr (agent, NULL, "|count|1|power|5|count|2|Gauge:reading|9|count|3");
  assert_answer (agent, "/sample", "1;5;2;9;3;25");
  assert_answer (agent, "/sample?from=0", "1;5;2;9;3;25");
  assert_answer (agent, "/sample?from=21&count=2", "5;2;23");
  assert_answer (agent, "/sample?from=25", "25");
  assert_answer (agent, "/sample?count=-2", "9;3;25");
  assert_answer (agent, "/sample?from=21&to=22", "5;2;23");
  assert_answer (agent, "/Gauge/sample?from=20", "9;25");
  assert_answer (agent, "/sample?from=20&device=gauge-1&unknown=1", "9;25");
  assert_answer (agent, "/sample?from=20&count=2&path=//DataItem%5B@type=%22PART_COUNT%22%5D",
                 "1;2;23");
  assert_answer (agent, "/Mill/sample?path=//Controller", "1;2;3;25");
}

static void
test_current (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 8);

  sg_agent_push_shdr (agent, NULL, "|variables|a=1\n|system|FAULT|1\n|system|FAULT|2");
  sg_test_agent_count (agent, 1, 8);
  sg_agent_push_shdr (agent, NULL, "|variables|b=2\n|system|NORMAL|1");
  assert_answer (agent, "/current", "FAULT|2|||;8;a=1 b=2;33");
  assert_answer (agent, "/current?at=25", "a=1;FAULT|1|||;FAULT|2|||;3;33");
  assert_answer (agent, "/current?at=31", "FAULT|1|||;FAULT|2|||;8;a=1 b=2;33");
}

static void
test_errors (void)
{
  static const struct
  {
    const char *target;
    guint status;
    const char *code;
  } cases[] = {
    { "/sample?from=3", 400, "OUT_OF_RANGE" },
    { "/sample?from=21&interval=10", 400, "OUT_OF_RANGE" },
    { "/sample?from=99999999999999999999", 400, "OUT_OF_RANGE" },
    { "/sample?count=9", 400, "OUT_OF_RANGE" },
    { "/sample?count=0", 400, "OUT_OF_RANGE" },
    { "/sample?from=abc", 400, "INVALID_REQUEST" },
    { "/current?at=3", 400, "OUT_OF_RANGE" },
    { "/current?at=15&interval=10", 400, "INVALID_REQUEST" },
    { "/current?path=//Nothing", 400, "INVALID_PATH" },
    { "/current?path=//%5B", 400, "INVALID_PATH" },
    { "/%3Cb%3E/current", 404, "NO_DEVICE" },
    { "/Mill/other", 404, "INVALID_URI" },
    { "/asset/none", 404, "ASSET_NOT_FOUND" },
  };
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 8);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      guint status;
      g_autoptr (SgDocument) document = get (agent, cases[i].target, &status);

      g_assert_cmpstr (document->error_code, ==, cases[i].code);
      g_assert_cmpuint (status, ==, cases[i].status);
      g_assert_false (document->damaged);
    }
}

static void
assert_assets (SgAgent *agent, const char *target, const char *expected)
{
  g_autofree char *xml = sg_test_get (agent, target, NULL);
  g_autoptr (GPtrArray) assets = sg_asset_parse_document (xml, strlen (xml), NULL);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < assets->len; i++)
    {
      const SgAsset *asset = g_ptr_array_index (assets, i);

      g_string_append_printf (ids, "%s%s", asset->removed ? "-" : "", asset->id);
    }
  g_assert_cmpstr (ids->str, ==, expected);
}

static void
test_assets (void)
{
  g_autoptr (SgAgent) agent =
      sg_agent_new (sg_test_devices, &(SgAgentOptions){ .asset_buffer_size = 4 }, NULL);
  g_autoptr (GError) error = NULL;

  sg_agent_push_shdr (
      agent, NULL,
      "|@ASSET@|Z|Part|<Part/>\n|@ASSET@|A|Part|<Part/>\n|@ASSET@|B|Tool|<Tool/>\n|@ASSET@|C|Tool|<Tool/>");
  sg_agent_push_shdr (
      agent, "Gauge",
      "|@ASSET@|D|Part|<Part/>\n|@ASSET@|A|Part|<Part><New/></Part>\n|@REMOVE_ASSET@|C");
  assert_assets (agent, "/assets", "ADB");
  assert_assets (agent, "/assets?removed=true&count=3", "AD-C");
  assert_assets (agent, "/assets?type=Tool", "B");
  assert_assets (agent, "/Gauge/assets", "AD");
  assert_assets (agent, "/asset/C;A?type=Part", "-CA");
  sg_agent_push_shdr (agent, "Gauge", "|@REMOVE_ALL_ASSETS@|Part");
  assert_assets (agent, "/assets", "B");
  g_assert_false (sg_agent_push_asset (agent, NULL, 0, "E", "<Part>", &error));
  g_assert_nonnull (error);
}

/* Reads until the text has come the given number of times. FALSE if the connection ends first. */
static gboolean
read_until (GIOStream *stream, const char *text, guint n_times)
{
  g_autoptr (GString) received = g_string_new (NULL);

  for (guint n_seen = 0; n_seen < n_times;)
    {
      char buffer[4096];
      gssize length = g_input_stream_read (g_io_stream_get_input_stream (stream), buffer,
                                           sizeof buffer, NULL, NULL);

      if (length <= 0)
        return FALSE;
      g_string_erase (received, 0, (gssize) (received->len - MIN (received->len, strlen (text))));
      g_string_append_len (received, buffer, length);
      n_seen += g_string_replace (received, text, "", 0);
    }
  return TRUE;
}

static void
test_streams_of_current_and_of_http_1_0 (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (GIOStream) current = sg_test_connect (
      sg_agent_get_port (agent), "GET /current?interval=0 HTTP/1.1\r\nHost: a\r\n\r\n");
  g_autoptr (GIOStream) old = sg_test_connect (
      sg_agent_get_port (agent), "GET /sample?interval=0&heartbeat=10 HTTP/1.0\r\n\r\n");

  g_assert_true (read_until (current, "dataItemId=\"power\"", 3));
  g_assert_true (read_until (old, "<Streams></Streams>", 3));
}

static void
test_only_get (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (GIOStream) client =
      sg_test_connect (sg_agent_get_port (agent),
                       "PUT /Mill HTTP/1.1\r\nHost: a\r\nContent-Length: 7\r\n\r\ncount=1");

  g_assert_true (read_until (client, "UNSUPPORTED", 1));
  assert_answer (agent, "/current", "20");
}

static void
test_long_request (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (GIOStream) client =
      sg_test_connect (sg_agent_get_port (agent), "GET /current HTTP/1.1\r\nX: ");
  g_autofree char *filling = g_strnfill (65536, 'x');
  guint n_sent = 0;

  while (n_sent < 4096 && sg_test_send (client, filling, -1))
    n_sent++;
  g_assert_cmpuint (n_sent, <, 4096);
  assert_answer (agent, "/current", "20");
}

static gboolean
is_served (SgAgent *agent)
{
  g_autoptr (GIOStream) client =
      sg_test_connect (sg_agent_get_port (agent), "GET /current HTTP/1.0\r\n\r\n");

  return read_until (client, "200 OK", 1);
}

static void
test_clients_are_bounded (void)
{
  g_autoptr (SgAgent) agent =
      sg_agent_new (sg_test_devices, &(SgAgentOptions){ .max_clients = 2 }, NULL);
  g_autoptr (GIOStream) silent = sg_test_connect (sg_agent_get_port (agent), NULL);
  g_autoptr (GIOStream) streaming = sg_test_connect (
      sg_agent_get_port (agent), "GET /sample?interval=0&heartbeat=600000 HTTP/1.0\r\n\r\n");
  g_autoptr (GIOStream) third = sg_test_connect (sg_agent_get_port (agent), NULL);

  g_assert_true (read_until (third, "503", 1));
  g_assert_true (read_until (streaming, "</MTConnectStreams>", 1));
  /* Its place comes free although nothing is due to be written to it. */
  g_clear_object (&streaming);
  sg_test_wait_until (is_served (agent));
}

static void
test_slow_client (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 64);
  g_autoptr (GIOStream) slow = sg_test_connect (sg_agent_get_port (agent),
                                                "GET /sample?interval=0&count=64 HTTP/1.0\r\n\r\n");
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  g_autofree char *long_text = g_strnfill (1024 * 1024, 'x');

  /* More than the sockets hold, so that the agent is left with a part that it cannot write. */
  g_assert_true (read_until (slow, "</MTConnectStreams>", 1));
  for (int i = 0; i < 12; i++)
    {
      long_text[i] = 'y';
      sg_agent_push (agent, 0, "program", long_text);
    }
  g_free (sg_test_get (agent, "/Gauge/current", NULL));
  sg_agent_push (agent, 0, "program", "short");
  sg_test_agent_count (agent, 1, 200);

  subscriber = sg_test_subscriber_new (&(SgClientOptions){ .url = sg_agent_get_url (agent) });
  sg_test_subscriber_catch_up (subscriber, agent);
  sg_test_subscriber_assert_count (subscriber, 137, 200);
  g_assert_true (read_until (slow, "OUT_OF_RANGE", 1));
  g_assert_false (read_until (slow, "<Streams>", 1));
}

static guint
get_status (SgAgent *agent, const char *target)
{
  guint status;

  g_free (sg_test_get (agent, target, &status));
  return status;
}

/* Sixteen answers of 16 MiB pass the limit of 256 MiB by their markup. */
static void
test_untaken_answers_are_bounded (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (GPtrArray) idlers = g_ptr_array_new_with_free_func (g_object_unref);
  g_autofree char *long_text = g_strnfill ((gsize) 16 * 1024 * 1024, 'x');

  sg_agent_push (agent, 0, "program", long_text);
  while (idlers->len < 16)
    {
      GIOStream *idler =
          sg_test_connect (sg_agent_get_port (agent), "GET /current HTTP/1.0\r\n\r\n");

      g_ptr_array_add (idlers, idler);
      g_assert_true (read_until (idler, "200 OK", 1));
    }
  g_assert_cmpuint (get_status (agent, "/probe"), ==, 503);

  g_ptr_array_set_size (idlers, 0);
  sg_test_wait_until (get_status (agent, "/probe") == 200);
}

static void
test_held_assets_are_bounded (void)
{
  SgAgentAssets *assets = sg_agent_assets_new (1024);

  for (guint i = 0; i < 5; i++)
    {
      SgHeldAsset asset = { g_strdup_printf ("%u", i),
                            .xml = g_strnfill ((gsize) 60 * 1024 * 1024, 'x') };

      sg_agent_assets_add (assets, g_memdup2 (&asset, sizeof asset));
    }
  g_assert_null (sg_agent_assets_find (assets, "0"));
  g_assert_nonnull (sg_agent_assets_find (assets, "1"));
  sg_agent_assets_free (assets);
}

static void
test_start_errors (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (GError) taken = NULL;

  g_assert_true (g_str_has_prefix (sg_agent_get_url (agent), "http://127.0.0.1:"));
  g_assert_null (sg_agent_new (sg_test_devices,
                               &(SgAgentOptions){ .port = sg_agent_get_port (agent) }, &taken));
  g_assert_error (taken, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE);
  g_assert_null (
      sg_agent_new (sg_test_devices, &(SgAgentOptions){ .address = "not an address" }, NULL));
  g_assert_null (sg_agent_new ("<MTConnectDevices/>", NULL, NULL));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/agent/sample", test_sample);
  g_test_add_func ("/agent/current", test_current);
  g_test_add_func ("/agent/errors", test_errors);
  g_test_add_func ("/agent/assets", test_assets);
  g_test_add_func ("/agent/streams-of-current-and-of-http-1-0",
                   test_streams_of_current_and_of_http_1_0);
  g_test_add_func ("/agent/only-get", test_only_get);
  g_test_add_func ("/agent/long-request", test_long_request);
  g_test_add_func ("/agent/clients-are-bounded", test_clients_are_bounded);
  g_test_add_func ("/agent/slow-client", test_slow_client);
  g_test_add_func ("/agent/untaken-answers-are-bounded", test_untaken_answers_are_bounded);
  g_test_add_func ("/agent/held-assets-are-bounded", test_held_assets_are_bounded);
  g_test_add_func ("/agent/start-errors", test_start_errors);
  return g_test_run ();
}
