/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

static SgTestSubscriber *
subscribe (SgAgent *agent)
{
  return sg_test_subscriber_new (&(SgClientOptions){ .url = sg_agent_get_url (agent) });
}

static const SgObservation *
find_in_snapshot (const SgTestSubscriber *subscriber, guint index, const char *item_id)
{
  const SgBatch *snapshot = g_ptr_array_index (subscriber->snapshots, index);

  for (guint i = 0; i < snapshot->n_observations; i++)
    if (g_str_equal (snapshot->observations[i].item->id, item_id))
      return &snapshot->observations[i];
  return NULL;
}

static void
assert_values (const SgTestSubscriber *subscriber, const char *item_id, const char *expected)
{
  g_autofree char *values = sg_test_subscriber_join (subscriber, item_id);

  g_assert_cmpstr (values, ==, expected);
}

static void
test_backlog_then_live (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = NULL;

  sg_test_agent_count (agent, 1, 2500);
  subscriber = subscribe (agent);
  sg_test_subscriber_catch_up (subscriber, agent);
  sg_test_agent_count (agent, 2501, 2600);
  sg_test_subscriber_catch_up (subscriber, agent);

  sg_test_subscriber_assert_count (subscriber, 1, 2600);
  g_assert_cmpuint (((SgBatch *) subscriber->batches->pdata[0])->backlog, >, 1500);
  g_assert_cmpuint (((SgBatch *) subscriber->batches->pdata[subscriber->batches->len - 1])->backlog,
                    ==, 0);
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
  g_assert_cmpuint (subscriber->snapshots->len, ==, 1);
  g_assert_cmpint (subscriber->state, ==, SG_CONNECTION_STREAMING);
  g_assert_null (subscriber->message);
}

static void
test_every_form (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);

  sg_agent_push_shdr (agent, "Mill",
                      "|program|<a & \"b\">|point|1 2 3|wave|2|10|4 5|power|7|power|7.0|power|8\n"
                      "|system|FAULT|E1|2|HIGH|Hot\n|system|NORMAL|E1\n"
                      "|variables|a=1 b=\"x y\"\n|variables|a\n|offsets|:DAY G54={X=1 Y=2}\n"
                      "|Gauge:reading|1|Gauge:reading|1");
  sg_test_subscriber_catch_up (subscriber, agent);
  assert_values (subscriber, "program", "<a & \"b\">");
  assert_values (subscriber, "point", "1 2 3");
  assert_values (subscriber, "wave", "4 5");
  assert_values (subscriber, "power", "7,8");
  assert_values (subscriber, "system", "FAULT|E1|2|HIGH|Hot,NORMAL|E1|||");
  assert_values (subscriber, "variables", "a=1 b=\"x y\",a");
  assert_values (subscriber, "offsets", ":DAY G54={X=1 Y=2}");
  assert_values (subscriber, "reading", "1,1");
}

static void
test_wrapped_buffer_is_seeded (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 64);
  g_autoptr (SgTestSubscriber) subscriber = NULL;

  sg_agent_push_shdr (agent, NULL, "|program|long ago|power|1");
  sg_test_agent_count (agent, 1, 100);
  sg_agent_push (agent, 0, "power", "2");
  subscriber = subscribe (agent);
  sg_test_subscriber_catch_up (subscriber, agent);

  sg_test_subscriber_assert_count (subscriber, 38, 100);
  g_assert_cmpstr (find_in_snapshot (subscriber, 0, "program")->text, ==, "long ago");
  g_assert_cmpstr (find_in_snapshot (subscriber, 0, "power")->text, ==, "1");
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
}

static void
test_resume_from_cursor (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  SgCursor cursor;

  sg_test_agent_count (agent, 1, 10);
  cursor = sg_agent_get_cursor (agent);
  sg_test_agent_count (agent, 11, 20);
  subscriber = sg_test_subscriber_new (
      &(SgClientOptions){ .url = sg_agent_get_url (agent), .cursor = cursor });
  sg_test_subscriber_catch_up (subscriber, agent);

  sg_test_subscriber_assert_count (subscriber, 11, 20);
  g_assert_cmpstr (find_in_snapshot (subscriber, 0, "count")->text, ==, "10");
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
}

static void
test_dropped_connections (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);

  for (guint round = 0; round < 4; round++)
    {
      sg_test_agent_count (agent, 100 * round + 1, 100 * round + 50);
      sg_agent_drop_connections (agent);
      sg_test_agent_count (agent, 100 * round + 51, 100 * round + 100);
      sg_test_subscriber_catch_up (subscriber, agent);
    }
  sg_test_subscriber_assert_count (subscriber, 1, 400);
  g_assert_nonnull (strstr (subscriber->failures->str, "connection to the agent was lost"));
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
  g_assert_cmpuint (subscriber->snapshots->len, ==, 1);
  g_assert_cmpuint (subscriber->n_models, ==, 1);
}

static void
test_overrun (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 64);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);
  const SgGap *gap;
  guint64 next;

  sg_test_subscriber_catch_up (subscriber, agent);
  next = subscriber->cursor.next_sequence;
  sg_test_agent_count (agent, 1, 200);
  sg_test_subscriber_catch_up (subscriber, agent);

  g_assert_cmpuint (subscriber->gaps->len, ==, 1);
  gap = &g_array_index (subscriber->gaps, SgGap, 0);
  g_assert_cmpint (gap->reason, ==, SG_GAP_OVERRUN);
  g_assert_cmpuint (gap->from_sequence, ==, next);
  g_assert_cmpuint (gap->to_sequence, ==, next + 135);
  sg_test_subscriber_assert_count (subscriber, 137, 200);
  g_assert_cmpint (subscriber->state, ==, SG_CONNECTION_STREAMING);
}

/* The new run has passed the old cursor, so asking from there would succeed. */
static void
test_restart (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);
  guint16 port = sg_agent_get_port (agent);

  sg_test_agent_count (agent, 1, 5);
  sg_test_subscriber_catch_up (subscriber, agent);
  sg_agent_free (agent);
  sg_test_subscriber_wait_for_failure (subscriber, "Nothing answers on port");
  agent = sg_test_agent_new (port, 0);
  sg_test_agent_count (agent, 6, 50);
  sg_test_subscriber_catch_up (subscriber, agent);

  sg_test_subscriber_assert_count (subscriber, 1, 50);
  g_assert_cmpuint (subscriber->gaps->len, ==, 1);
  g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_RESTART);
  g_assert_cmpuint (subscriber->snapshots->len, ==, 2);
  g_assert_cmpuint (subscriber->n_models, ==, 1);
}

static void
test_cursor_beyond_the_buffer (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  SgCursor cursor = sg_agent_get_cursor (agent);

  cursor.next_sequence = 366929686800;
  sg_test_agent_count (agent, 1, 5);
  subscriber = sg_test_subscriber_new (
      &(SgClientOptions){ .url = sg_agent_get_url (agent), .cursor = cursor });
  sg_test_subscriber_catch_up (subscriber, agent);

  sg_test_subscriber_assert_count (subscriber, 1, 5);
  g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_SEQUENCE_RESET);
}

static void
test_times_do_not_order (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);

  sg_agent_push_shdr (agent, NULL,
                      "2031-01-01T00:00:00Z|count|1\n2001-01-01T00:00:00Z|count|2\n"
                      "2001-01-01T00:00:00Z|count|3\n2000-01-01T00:00:00Z|count|4");
  sg_test_subscriber_catch_up (subscriber, agent);
  sg_test_subscriber_assert_count (subscriber, 1, 4);
}

static void
test_heartbeats_keep_it_alive (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = sg_test_subscriber_new (
      &(SgClientOptions){ .url = sg_agent_get_url (agent), .heartbeat_ms = 200 });

  sg_test_wait_until (subscriber->batches->len >= 5);
  g_assert_cmpuint (((SgBatch *) subscriber->batches->pdata[4])->n_observations, ==, 0);
  g_assert_cmpint (subscriber->cursor.time, >,
                   ((SgBatch *) subscriber->batches->pdata[0])->cursor.time);
}

static void
push_part (SgAgent *agent, const char *device, const char *id, const char *content)
{
  g_autofree char *xml = g_strdup_printf ("<Part><Value>%s</Value></Part>", content);

  g_assert_true (sg_agent_push_asset (agent, device, 0, id, xml, NULL));
}

static char *
join_assets (const SgTestSubscriber *subscriber)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < subscriber->observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (subscriber->observations, i);

      if (observation->kind == SG_VALUE_TEXT && observation->asset.body != NULL)
        {
          const char *xml = g_bytes_get_data (observation->asset.body->xml, NULL);

          g_assert_cmpstr (observation->asset.body->id, ==, observation->text);
          g_string_append_c (text, strstr (xml, "<Value>")[strlen ("<Value>")]);
        }
    }
  return g_string_free (text, FALSE);
}

static void
test_assets (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = subscribe (agent);
  g_autofree char *contents = NULL;

  push_part (agent, NULL, "a/b;c ?#%ü", "1");
  push_part (agent, "Gauge", "INSPECTION", "2");
  push_part (agent, "Gauge", "INSPECTION", "2");
  sg_test_subscriber_catch_up (subscriber, agent);
  push_part (agent, "Gauge", "INSPECTION", "3");
  sg_test_subscriber_catch_up (subscriber, agent);
  contents = join_assets (subscriber);
  g_assert_cmpstr (contents, ==, "123");
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
}

/* A backlog of large reports is taken in several batches, and not held in memory all at once. */
static void
test_large_assets (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  g_autofree char *content = g_strnfill ((gsize) 5 * 1024 * 1024, 'x');
  g_autofree char *contents = NULL;

  for (char id[] = "0"; *id <= '9'; ++*id)
    {
      *content = *id;
      push_part (agent, NULL, id, content);
    }
  subscriber = subscribe (agent);
  sg_test_subscriber_catch_up (subscriber, agent);

  contents = join_assets (subscriber);
  g_assert_cmpstr (contents, ==, "0123456789");
  g_assert_cmpuint (subscriber->gaps->len, ==, 0);
  for (guint i = 0; i < subscriber->batches->len; i++)
    g_assert_cmpuint (((SgBatch *) subscriber->batches->pdata[i])->assets->len, <=, 7);
}

static void
test_replaced_asset_is_a_gap (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  g_autofree char *contents = NULL;

  push_part (agent, NULL, "INSPECTION", "1");
  push_part (agent, NULL, "INSPECTION", "2");
  subscriber = subscribe (agent);
  sg_test_subscriber_catch_up (subscriber, agent);
  contents = join_assets (subscriber);
  g_assert_cmpstr (contents, ==, "2");
  g_assert_cmpuint (subscriber->gaps->len, ==, 1);
  g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_ASSET);
}

static void
test_one_device (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 64);
  g_autofree char *url = g_strconcat (sg_agent_get_url (agent), "/Gauge/current", NULL);
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  g_autofree char *contents = NULL;
  const GPtrArray *held;

  push_part (agent, "Gauge", "first", "1");
  push_part (agent, "Mill", "other", "2");
  push_part (agent, "Gauge", "second", "3");
  sg_test_agent_count (agent, 1, 100);
  subscriber = sg_test_subscriber_new (&(SgClientOptions){ .url = url });
  sg_test_wait_until (subscriber->batches->len > 0);
  push_part (agent, "Gauge", "third", "4");
  sg_test_subscriber_catch_up (subscriber, agent);

  g_assert_cmpuint (sg_device_model_get_n_devices (subscriber->model), ==, 1);
  held = ((SgBatch *) subscriber->snapshots->pdata[0])->assets;
  g_assert_cmpuint (held->len, ==, 2);
  g_assert_cmpstr (((SgAsset *) held->pdata[0])->id, ==, "first");
  g_assert_cmpstr (((SgAsset *) held->pdata[1])->id, ==, "second");
  contents = join_assets (subscriber);
  g_assert_cmpstr (contents, ==, "4");
}

static void
test_urls (void)
{
  static const char *const cases[][2] = {
    { " Mill-7:5000 ", "http://mill-7:5000" },
    { "HTTP://mill:80/", "http://mill" },
    { "https://mill:443/Mill 1/sample?from=3", "https://mill/Mill%201" },
    { "http://[::1]:5000/mtc/probe/", "http://[::1]:5000/mtc" },
    { "file:///tmp/x", NULL },
    { "http://anna:secret@mill", NULL },
    { "mill:port", NULL },
    { "two words", NULL },
    { "", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *url = sg_client_normalize_url (cases[i][0], &error);

      g_assert_cmpstr (url, ==, cases[i][1]);
      g_assert_true (url != NULL || strstr (error->message, "secret") == NULL);
    }
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer data)
{
  *(GAsyncResult **) data = g_object_ref (result);
}

static SgDeviceModel *
check_connection (const char *url, gboolean cancel, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GAsyncResult) result = NULL;

  sg_client_test_async (&(SgClientOptions){ .url = url }, cancellable, keep_result, &result);
  if (cancel)
    g_cancellable_cancel (cancellable);
  sg_test_wait_until (result != NULL);
  sg_client_drain ();
  return sg_client_test_finish (result, error);
}

static void
test_connection_test (void)
{
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autofree char *wrong_device = g_strconcat (sg_agent_get_url (agent), "/Lathe", NULL);
  g_autoptr (SgDeviceModel) model = check_connection (sg_agent_get_url (agent), FALSE, NULL);
  g_autoptr (GError) refusal = NULL;
  g_autoptr (GError) cancellation = NULL;

  g_assert_cmpuint (sg_device_model_get_n_devices (model), ==, 2);
  g_assert_cmpstr (sg_device_model_get_schema_version (model), ==, "2.3");
  g_assert_null (check_connection (wrong_device, FALSE, &refusal));
  g_assert_nonnull (strstr (refusal->message, "There is no device 'Lathe'"));
  g_assert_null (check_connection (sg_agent_get_url (agent), TRUE, &cancellation));
  g_assert_error (cancellation, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/client/backlog-then-live", test_backlog_then_live);
  g_test_add_func ("/client/every-form", test_every_form);
  g_test_add_func ("/client/wrapped-buffer-is-seeded", test_wrapped_buffer_is_seeded);
  g_test_add_func ("/client/resume-from-cursor", test_resume_from_cursor);
  g_test_add_func ("/client/dropped-connections", test_dropped_connections);
  g_test_add_func ("/client/overrun", test_overrun);
  g_test_add_func ("/client/restart", test_restart);
  g_test_add_func ("/client/cursor-beyond-the-buffer", test_cursor_beyond_the_buffer);
  g_test_add_func ("/client/times-do-not-order", test_times_do_not_order);
  g_test_add_func ("/client/heartbeats-keep-it-alive", test_heartbeats_keep_it_alive);
  g_test_add_func ("/client/assets", test_assets);
  g_test_add_func ("/client/large-assets", test_large_assets);
  g_test_add_func ("/client/replaced-asset-is-a-gap", test_replaced_asset_is_a_gap);
  g_test_add_func ("/client/one-device", test_one_device);
  g_test_add_func ("/client/urls", test_urls);
  g_test_add_func ("/client/connection-test", test_connection_test);
  return g_test_run ();
}
