/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Faults from the agent all the way to the history. Each must end with nothing lost or with a
 * recorded gap. */

#include <signal.h>
#include <sys/resource.h>

#include "agent/sg-agent.h"
#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"
#include "history/sg-test-history.h"
#include "shop/sg-shop.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

#define ITEMS       "Probed Feature! ActualPoint!"
#define BUFFER_SIZE 64

typedef struct
{
  SgAgent *agent;
  char *store;
  SgShop *shop;
  SgShopDevice *device;
  guint n_sent;
  guint n_received;
} Fixture;

static void
start_agent (Fixture *self, const char *items, guint16 port)
{
  g_autofree char *devices = sg_test_make_gauge_devices (items);
  SgAgentOptions options = { .port = port, .buffer_size = BUFFER_SIZE };

  self->agent = sg_agent_new (devices, &options, NULL);
  g_assert_nonnull (self->agent);
}

static void
results_cb (Fixture *self, SgShopDevice *device, GPtrArray *results)
{
  self->n_received += results->len;
}

static void
open_shop (Fixture *self)
{
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (self->agent));

  self->shop = sg_shop_new ();
  g_signal_connect_swapped (self->shop, "results", G_CALLBACK (results_cb), self);
  g_assert_true (sg_shop_add_agent (self->shop, config, self->store, NULL));
  sg_test_wait_until ((self->device = sg_shop_find_device (self->shop, "Gauge")) != NULL);
}

static void
close_shop (Fixture *self)
{
  sg_shop_stop (self->shop);
  g_clear_object (&self->shop);
}

/* An empty time is now. */
static void
send_result (Fixture *self, const char *time)
{
  guint number = ++self->n_sent;
  g_autofree char *line =
      g_strdup_printf ("%s|Probed|%u|Feature|Bore|ActualPoint|%u", time, number, number);

  sg_agent_push_shdr (self->agent, NULL, line);
}

static void
pass_result (Fixture *self, const char *time)
{
  guint n_before = self->n_received;

  send_result (self, time);
  sg_test_wait_until (self->n_received > n_before);
}

static void
set_up (Fixture *self, gconstpointer data)
{
  self->store = sg_test_scratch_path ("history.db");
  start_agent (self, ITEMS, 0);
  open_shop (self);
  pass_result (self, "");
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  g_clear_object (&self->shop);
  sg_agent_free (self->agent);
  g_free (self->store);
}

/* The stored values in the order of their storing, then the reason of each gap. */
static char *
dump_history (Fixture *self)
{
  g_autoptr (SgHistory) history = NULL;
  g_autoptr (GPtrArray) results = NULL;
  g_autoptr (GPtrArray) gaps = NULL;
  GString *text = g_string_new (NULL);

  close_shop (self);
  history = sg_test_open_history (self->store);
  results = sg_history_list_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);
  gaps = sg_history_list_gaps (history, NULL, NULL);

  for (guint i = 0; i < results->len; i++)
    g_string_append_printf (text, "%.0f ", ((SgResult *) results->pdata[i])->actual);
  for (guint i = 0; i < gaps->len; i++)
    g_string_append_printf (
        text, "%s ", sg_gap_reason_to_string (((SgRecordedGap *) gaps->pdata[i])->gap.reason));
  return g_strchomp (g_string_free (text, FALSE));
}

static void
assert_history (Fixture *self, const char *pattern)
{
  g_autofree char *text = dump_history (self);

  if (!g_pattern_match_simple (pattern, text))
    g_assert_cmpstr (text, ==, pattern);
}

static void
test_clock_jumps (Fixture *self, gconstpointer data)
{
  pass_result (self, "2091-01-01T00:00:00Z");
  pass_result (self, "1999-12-31T23:59:59Z");
  pass_result (self, "1999-12-31T23:59:59Z");
  pass_result (self, "");

  g_assert_cmpfloat (sg_shop_device_get_status (self->device)->last_part->actual, ==, 5);
  g_assert_cmpfloat (
      sg_trace_get_last (sg_shop_device_find_signal (self->device, "item0")->trace).time, <=,
      (double) g_get_real_time () / G_USEC_PER_SEC);
  assert_history (self, "1 2 3 4 5");
}

static void
test_states_after_a_clock_jump (Fixture *self, gconstpointer data)
{
  GListModel *rows = sg_shop_device_get_rows (self->device);
  const SgDeviceStatus *status = sg_shop_device_get_status (self->device);
  g_autoptr (SgShopRow) newest = NULL;

  sg_agent_push_shdr (self->agent, NULL, "2091-01-01T00:00:00Z|avail|AVAILABLE|exec|ACTIVE");
  sg_test_wait_until (g_strcmp0 (status->execution, "ACTIVE") == 0);
  sg_agent_push_shdr (self->agent, NULL, "|exec|STOPPED");
  sg_test_wait_until (g_strcmp0 (status->execution, "STOPPED") == 0);

  newest = g_list_model_get_item (rows, 0);
  g_assert_cmpint (sg_shop_row_get_kind (newest), ==, SG_ROW_STATE);
  g_assert_cmpint (sg_shop_row_get_time (newest), <=, g_get_real_time ());
}

static void
test_overrun (Fixture *self, gconstpointer data)
{
  close_shop (self);
  while (self->n_sent < 100)
    send_result (self, "");

  open_shop (self);
  sg_test_wait_until (sg_shop_device_get_status (self->device)->last_part != NULL
                      && sg_shop_device_get_status (self->device)->last_part->actual == 100);
  assert_history (self, "1 * 98 99 100 overrun");
}

static void
test_changed_model (Fixture *self, gconstpointer data)
{
  guint16 port = sg_agent_get_port (self->agent);

  sg_agent_free (self->agent);
  start_agent (self, ITEMS " Humidity", port);
  pass_result (self, "");

  g_assert_nonnull (sg_shop_device_find_signal (self->device, "item3"));
  assert_history (self, "1 2 restart");
}

/* A limit on the size of files stands in for it. */
static void
test_full_disk (Fixture *self, gconstpointer data)
{
  g_autofree char *message = NULL;
  struct rlimit before;

  g_assert_true (sg_shop_flush (self->shop, NULL));
  signal (SIGXFSZ, SIG_IGN);
  getrlimit (RLIMIT_FSIZE, &before);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 0, before.rlim_max });
  pass_result (self, "");
  sg_test_wait_until (sg_shop_get_store_message (self->shop) != NULL);
  pass_result (self, "");
  message = g_strdup (sg_shop_get_store_message (self->shop));
  setrlimit (RLIMIT_FSIZE, &before);

  g_assert_nonnull (strstr (message, "full"));
  g_assert_nonnull (strstr (message, "history.db"));
  g_assert_true (sg_shop_flush (self->shop, NULL));
  sg_test_wait_until (sg_shop_get_store_message (self->shop) == NULL);
  assert_history (self, "1 2 3");
}

/* Memory must not grow with the shop, and the counts must not suffer for it. */
static void
test_large_shop_keeps_fewer_rows (Fixture *self, gconstpointer data)
{
  const guint n_devices = 100;
  g_autoptr (GString) xml = g_string_new ("<MTConnectDevices><Devices>");
  g_autoptr (SgAgent) others = NULL;
  g_autoptr (SgAgentConfig) config = NULL;
  const SgDeviceStatus *status = sg_shop_device_get_status (self->device);

  for (guint i = 1; i < n_devices; i++)
    g_string_append_printf (xml, "<Device id='d%u' name='Mill %u' uuid='m%u'/>", i, i, i);
  others = sg_agent_new (g_string_append (xml, "</Devices></MTConnectDevices>")->str, NULL, NULL);
  config = sg_agent_config_new (sg_agent_get_url (others));
  g_assert_true (sg_shop_add_agent (self->shop, config, NULL, NULL));
  sg_test_wait_until (g_list_model_get_n_items (G_LIST_MODEL (self->shop)) == n_devices);

  while (self->n_sent < 600)
    {
      for (guint i = 0; i < 15; i++)
        send_result (self, "");
      sg_test_wait_until (self->n_received == self->n_sent);
    }

  g_assert_cmpuint (g_list_model_get_n_items (sg_shop_device_get_rows (self->device)), ==,
                    SG_SHOP_MAX_ROWS / 10);
  g_assert_cmpuint (status->result_counts[SG_VERDICT_NONE], ==, self->n_sent);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add ("/shop-faults/clock-jumps", Fixture, NULL, set_up, test_clock_jumps, tear_down);
  g_test_add ("/shop-faults/states-after-a-clock-jump", Fixture, NULL, set_up,
              test_states_after_a_clock_jump, tear_down);
  g_test_add ("/shop-faults/overrun", Fixture, NULL, set_up, test_overrun, tear_down);
  g_test_add ("/shop-faults/changed-model", Fixture, NULL, set_up, test_changed_model, tear_down);
  g_test_add ("/shop-faults/full-disk", Fixture, NULL, set_up, test_full_disk, tear_down);
  g_test_add ("/shop-faults/large-shop-keeps-fewer-rows", Fixture, NULL, set_up,
              test_large_shop_keeps_fewer_rows, tear_down);
  return g_test_run ();
}
