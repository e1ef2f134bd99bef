/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "agent/sg-agent.h"
#include "base/sg-file.h"
#include "history/sg-history-results.h"
#include "quality/sg-test-results.h"
#include "shop/sg-shop.h"
#include "support/sg-test.h"

typedef struct
{
  SgAgent *agent;
  SgAgentConfig *config;
  SgShop *shop;
  SgShopDevice *device;
  const SgDeviceStatus *status;
  GPtrArray *results;
  GPtrArray *failures;
  guint n_probed;
} Fixture;

static void
start_agent (Fixture *self, guint16 port)
{
  g_autofree char *devices = sg_test_load_fixture ("shop/devices.xml");
  g_autoptr (GError) error = NULL;

  self->agent = sg_agent_new (devices, &(SgAgentOptions){ .port = port }, &error);
  g_assert_no_error (error);
}

static void
send (Fixture *self, const char *lines)
{
  sg_agent_push_shdr (self->agent, NULL, lines);
}

/* A value of 10 ± 1. */
static void
measure (Fixture *self, const char *serial, const char *feature, double actual)
{
  g_autofree char *line =
      g_strdup_printf ("|Probed|%u|Serial|%s|Feature|%s|SetPoint|10|Tolerance|1|ActualPoint|%.4f",
                       ++self->n_probed, serial, feature, actual);

  send (self, line);
}

static void
on_results (Fixture *self, SgShopDevice *device, GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    g_ptr_array_add (self->results, sg_result_ref (results->pdata[i]));
}

static void
on_failed (Fixture *self, SgShopDevice *device, SgResult *result)
{
  g_ptr_array_add (self->failures, sg_result_ref (result));
}

static void
open_shop (Fixture *self, const char *store, const char *device)
{
  g_clear_object (&self->shop);
  g_ptr_array_set_size (self->results, 0);
  self->shop = sg_shop_new ();
  g_signal_connect_swapped (self->shop, "results", G_CALLBACK (on_results), self);
  g_signal_connect_swapped (self->shop, "failed", G_CALLBACK (on_failed), self);
  g_assert_true (sg_shop_add_agent (self->shop, self->config, store, NULL));

  sg_test_wait_until ((self->device = sg_shop_find_device (self->shop, device)) != NULL);
  self->status = sg_shop_device_get_status (self->device);
  sg_test_wait_until (self->status->connection != SG_CONNECTION_CONNECTING);
}

static void
set_up (Fixture *self, gconstpointer data)
{
  start_agent (self, 0);
  self->config = sg_agent_config_new (sg_agent_get_url (self->agent));
  self->results = sg_result_array_new ();
  self->failures = sg_result_array_new ();
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  g_clear_object (&self->shop);
  g_clear_pointer (&self->agent, sg_agent_free);
  sg_agent_config_free (self->config);
  g_ptr_array_unref (self->failures);
  g_ptr_array_unref (self->results);
}

static void
assert_rows (Fixture *self, const char *expected)
{
  GListModel *rows = sg_shop_device_get_rows (self->device);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = g_list_model_get_n_items (rows); i-- > 0;)
    {
      g_autoptr (SgShopRow) row = g_list_model_get_item (rows, i);
      SgRowKind kind = sg_shop_row_get_kind (row);

      g_string_append (text, kind == SG_ROW_RESULT ? sg_shop_row_get_result (row)->feature
                             : kind == SG_ROW_GAP
                                 ? sg_gap_reason_to_string (sg_shop_row_get_gap (row)->reason)
                                 : sg_device_state_get_label (sg_shop_row_get_state (row)));
      g_string_append (text, i > 0 ? " " : "");
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_states (Fixture *self, gconstpointer data)
{
  open_shop (self, NULL, "cell");
  send (self, "2024-05-06T07:00:00Z|avail|AVAILABLE|exec|ACTIVE|program|O1042");
  sg_test_wait_until (self->status->state == SG_DEVICE_RUNNING);
  g_assert_cmpstr (self->status->program, ==, "O1042");

  send (self,
        "2024-05-06T07:00:01Z|exec|STOPPED\n2024-05-06T07:00:02Z|system|WARNING|W1|||Oil low\n"
        "2024-05-06T07:00:03Z|system|FAULT|E1|||Overload\n2024-05-06T07:00:03Z|system|FAULT|E2|||");
  sg_test_wait_until (self->status->conditions->len == 3);
  g_assert_cmpint (self->status->state, ==, SG_DEVICE_DOWN);
  g_assert_cmpstr (((SgActiveCondition *) self->status->conditions->pdata[0])->text, ==,
                   "Overload");
  g_assert_cmpstr (((SgActiveCondition *) self->status->conditions->pdata[2])->code, ==, "W1");

  send (self, "|avail|UNAVAILABLE");
  sg_test_wait_until (self->status->state == SG_DEVICE_UNAVAILABLE);
  g_assert_cmpint (self->status->connection, ==, SG_CONNECTION_STREAMING);
  g_assert_cmpuint (self->failures->len, ==, 0);
  assert_rows (self, "Running Idle Down Unavailable");
}

static void
test_signals (Fixture *self, gconstpointer data)
{
  SgSignal *power;
  double lowest;
  double highest;

  /* The adapter's clock is years behind the agent's, which stamped the first values. */
  open_shop (self, NULL, "Cell");
  power = sg_shop_device_get_signal_for_role (self->device, SG_SIGNAL_POWER);
  send (self,
        "2012-02-03T10:00:00Z|spindle|1000|pump|200|tip|1 2 3\n2012-02-03T10:00:01Z|spindle|9000\n"
        "2012-02-03T10:00:02Z|spindle|UNAVAILABLE\n2012-02-03T10:00:03Z|spindle|1500");
  sg_test_wait_until (power->last == 1700);

  g_assert_true (sg_trace_get_range (power->trace, -INFINITY, INFINITY, &lowest, &highest));
  g_assert_cmpfloat (highest, ==, 9200);
  g_assert_cmpfloat (sg_trace_get_last (power->trace).time, ==, 1328263203);
  g_assert_true (isnan (sg_trace_get_value_at (
      sg_shop_device_find_signal (self->device, "spindle")->trace, 1328263202.5)));
  g_assert_cmpfloat (sg_shop_device_get_signal_for_role (self->device, SG_SIGNAL_Y)->last, ==, 2);
  g_assert_cmpstr (sg_shop_device_find_signal (self->device, "tip.z")->unit, ==, "mm");
}

static void
test_failures (Fixture *self, gconstpointer data)
{
  measure (self, "S0", "Old", 12);
  open_shop (self, NULL, "Cell");
  sg_test_wait_until (self->results->len == 1);
  g_assert_cmpuint (self->failures->len, ==, 0);
  sg_shop_acknowledge (self->shop, self->device);

  measure (self, "S1", "A", 11.5);
  measure (self, "S1", "B", 13);
  measure (self, "S1", "C", 10);
  measure (self, "S2", "A", 10.9);
  sg_test_wait_until (self->results->len == 5);

  g_assert_cmpuint (self->failures->len, ==, 1);
  g_assert_cmpstr (self->status->unacknowledged->feature, ==, "B");
  g_assert_cmpuint (self->status->n_unacknowledged, ==, 1);
  g_assert_cmpint (self->status->last_part->verdict, ==, SG_VERDICT_CAUTION);
  g_assert_cmpmem (self->status->result_counts, sizeof self->status->result_counts,
                   ((guint[]){ 0, 1, 1, 3 }), 4 * sizeof (guint));
  g_assert_cmpmem (self->status->part_counts, sizeof self->status->part_counts,
                   ((guint[]){ 0, 0, 1, 2 }), 4 * sizeof (guint));

  sg_shop_count_from (self->shop, sg_test_get_result (self->results, 0)->time + 1);
  g_assert_cmpuint (self->status->part_counts[SG_VERDICT_FAIL], ==, 1);

  send (self, "2012-02-03T10:00:00Z|Probed|9|Serial|S3|ActualPoint|15");
  sg_test_wait_until (self->results->len == 6);
  g_assert_cmpuint (self->status->part_counts[SG_VERDICT_FAIL], ==, 2);
}

static void
test_burst_with_cuts (Fixture *self, gconstpointer data)
{
  const guint n_results = SG_SHOP_MAX_ROWS + 500;

  open_shop (self, NULL, "Cell");
  for (guint i = 0; i < n_results; i++)
    {
      measure (self, "S", "A", 10 + floor (i / 2.0) * 0.0001);
      if (i % 1500 == 250)
        sg_agent_drop_connections (self->agent);
    }

  sg_test_wait_until (self->results->len >= n_results);
  sg_shop_stop (self->shop);
  g_assert_cmpuint (self->results->len, ==, n_results);
  for (guint i = 0; i < n_results; i++)
    g_assert_cmpfloat_with_epsilon (sg_test_get_result (self->results, i)->actual,
                                    10 + floor (i / 2.0) * 0.0001, 1e-9);
  g_assert_cmpuint (g_list_model_get_n_items (sg_shop_device_get_rows (self->device)), ==,
                    SG_SHOP_MAX_ROWS);
}

static void
test_agent_restart (Fixture *self, gconstpointer data)
{
  guint16 port = sg_agent_get_port (self->agent);

  open_shop (self, NULL, "Cell");
  measure (self, "S1", "A", 10);
  sg_test_wait_until (self->results->len == 1);

  g_clear_pointer (&self->agent, sg_agent_free);
  sg_test_wait_until (self->status->connection == SG_CONNECTION_FAILED);
  g_assert_nonnull (self->status->connection_message);

  start_agent (self, port);
  self->n_probed--;
  measure (self, "S1", "A", 10);
  measure (self, "S2", "B", 10.1);
  sg_test_wait_until (self->results->len == 2);
  assert_rows (self, "A Idle restart B");
}

static void
push_asset (Fixture *self, const char *id, const char *content)
{
  g_autofree char *xml = g_strconcat ("<Part>", strstr (content, "<QIFDocument"), "</Part>", NULL);

  g_assert_true (sg_agent_push_asset (self->agent, NULL, 0, id, xml, NULL));
}

static void
test_assets (Fixture *self, gconstpointer data)
{
  g_autofree char *qif = sg_test_load_fixture ("qif/bracket.qif");
  g_autofree char *qm_results = sg_test_load_fixture ("qif/qm-results.xml");
  g_autoptr (GString) changed = g_string_new (qif);

  open_shop (self, NULL, "Cell");
  push_asset (self, "R", qif);
  sg_test_wait_until (self->results->len == 5);

  push_asset (self, "R", qif);
  g_assert_true (sg_agent_push_asset (self->agent, NULL, 0, "INSPECTION", qm_results, NULL));
  sg_test_wait_until (self->results->len >= 7);
  g_assert_cmpstr (sg_test_get_result (self->results, 5)->serial, ==, "C9");
  g_assert_cmpint (sg_test_get_result (self->results, 5)->time_source, ==, SG_TIME_ARRIVAL);

  g_string_replace (changed, "90.2", "90.3", 0);
  push_asset (self, "R", changed->str);
  sg_test_wait_until (self->results->len == 12);
  g_assert_cmpstr (sg_test_get_result (self->results, 11)->device, ==, "Cell");

  g_string_replace (changed, "90.3", "ninety", 0);
  push_asset (self, "Bad", changed->str);
  sg_test_wait_until (sg_test_any_holds (self->status->warnings, "Asset “Bad”"));
  g_assert_cmpuint (self->results->len, ==, 12);
}

static guint
count_stored (const char *store)
{
  g_autoptr (SgHistory) history = sg_history_open (store, SG_HISTORY_READ_ONLY, NULL);
  g_autoptr (GArray) ids = sg_history_select_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);

  return ids->len;
}

static void
test_resumes (Fixture *self, gconstpointer data)
{
  g_autofree char *store = sg_test_scratch_path ("history.db");

  open_shop (self, store, "Cell");
  measure (self, "S1", "A", 12);
  sg_test_wait_until (self->results->len == 1);
  sg_shop_acknowledge (self->shop, self->device);
  measure (self, "S2", "B", 13);
  send (self, "|Probed|3|Serial|S2|Feature|C|spindle|77");
  sg_test_wait_until (sg_shop_device_find_signal (self->device, "spindle")->last == 77);

  /* It stops between the items of a result. */
  g_clear_object (&self->shop);
  send (self, "|ActualPoint|10.2");
  open_shop (self, store, "Cell");
  sg_test_wait_until (self->results->len == 1);

  sg_test_assert_results (self->results, "serial feature actual", "S2 C 10.2");
  assert_rows (self, "A Idle B C");
  g_assert_cmpuint (self->status->n_unacknowledged, ==, 1);
  g_assert_cmpstr (self->status->last_part->feature, ==, "B");
  sg_shop_stop (self->shop);
  g_assert_cmpuint (count_stored (store), ==, 3);
}

static void
test_acknowledged_elsewhere (Fixture *self, gconstpointer data)
{
  g_autofree char *store = sg_test_scratch_path ("shared.db");
  g_autoptr (SgShop) other = NULL;
  const SgDeviceStatus *other_status;

  measure (self, "S1", "A", 12);
  open_shop (self, store, "Cell");
  sg_test_wait_until (self->status->n_unacknowledged == 1);
  other = g_steal_pointer (&self->shop);
  other_status = self->status;

  open_shop (self, store, "Cell");
  sg_test_wait_until (self->status->n_unacknowledged == 1);
  g_assert_nonnull (other_status->unacknowledged);
  sg_shop_acknowledge (self->shop, self->device);
  sg_test_wait_until (other_status->unacknowledged == NULL);

  measure (self, "S2", "A", 12);
  sg_test_wait_until (other_status->n_unacknowledged == 1);
}

static void
test_namesakes (Fixture *self, gconstpointer data)
{
  g_autofree char *store = sg_test_scratch_path ("namesakes.db");
  g_autofree char *devices = sg_test_load_fixture ("shop/devices.xml");
  g_autoptr (SgAgent) twin = sg_agent_new (devices, &(SgAgentOptions){ 0 }, NULL);
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (twin));

  open_shop (self, store, "Cell");
  g_assert_null (sg_shop_get_store_message (self->shop));
  g_assert_true (sg_shop_add_agent (self->shop, config, store, NULL));
  sg_test_wait_until (sg_shop_get_store_message (self->shop) != NULL);
  g_assert_nonnull (strstr (sg_shop_get_store_message (self->shop), "“Cell”"));

  sg_shop_remove_agent (self->shop, config->url);
  sg_test_wait_until (sg_shop_get_store_message (self->shop) == NULL);
}

static void
test_damaged_store (Fixture *self, gconstpointer data)
{
  static const char content[] =
      "This is somebody's letter, and no database at all. It goes on for a while.";
  g_autofree char *store = sg_test_scratch_file ("history.db", content);
  g_autofree char *afterwards = NULL;

  open_shop (self, store, "Cell");
  measure (self, "S1", "A", 10);
  sg_test_wait_until (self->results->len == 1);
  g_assert_nonnull (g_strrstr (sg_shop_get_store_message (self->shop), "history.db"));

  sg_shop_stop (self->shop);
  afterwards = sg_file_load_text (store, NULL, NULL);
  g_assert_cmpstr (afterwards, ==, content);
}

static void
count_change (guint *n_changes)
{
  ++*n_changes;
}

static void
test_at_most_once_a_frame (Fixture *self, gconstpointer data)
{
  gint64 start = g_get_monotonic_time ();
  guint n_changes = 0;

  open_shop (self, NULL, "Cell");
  g_signal_connect_swapped (self->device, "changed", G_CALLBACK (count_change), &n_changes);
  for (guint i = 1; i <= 20; i++)
    {
      g_autofree char *line = g_strdup_printf ("|spindle|%u", i);

      send (self, line);
      sg_test_wait_until (sg_shop_device_find_signal (self->device, "spindle")->last == i);
    }

  g_assert_cmpint (n_changes, <=, (g_get_monotonic_time () - start) * 60 / G_USEC_PER_SEC + 1);
  g_signal_handlers_disconnect_by_data (self->device, &n_changes);
}

static void
test_drift (Fixture *self, gconstpointer data)
{
  g_autoptr (GPtrArray) series = NULL;

  open_shop (self, NULL, "Cell");
  for (guint i = 0; i < 30; i++)
    {
      g_autofree char *serial = g_strdup_printf ("S%u", i);

      measure (self, serial, "Journal", 10 + 0.025 * i + 0.02 * sin (i * 2.4));
    }
  sg_test_wait_until (self->results->len == 30);

  g_assert_cmpuint (self->failures->len, ==, 0);
  g_assert_cmpuint (self->status->alerts->len, ==, 1);
  g_assert_nonnull (strstr (((SgDriftAlert *) self->status->alerts->pdata[0])->text,
                            "left before the upper limit"));

  series = sg_shop_device_dup_series (self->device, self->results->pdata[0], 2);
  sg_test_assert_results (series, "serial", "S28; S29");
}

static void
test_edit_agents (Fixture *self, gconstpointer data)
{
  g_autofree char *missing = sg_test_scratch_path ("missing");
  g_autofree char *url = g_filename_to_uri (missing, NULL, NULL);
  g_autoptr (SgAgentConfig) other = sg_agent_config_new (url);
  g_autoptr (SgAgentConfig) malformed = sg_agent_config_new ("ftp://cell");

  measure (self, "S1", "A", 10);
  open_shop (self, NULL, "Cell");
  g_assert_false (sg_shop_add_agent (self->shop, malformed, NULL, NULL));
  g_assert_true (sg_shop_add_agent (self->shop, other, NULL, NULL));
  sg_test_wait_until (self->results->len == 1
                      && sg_shop_find_device (self->shop, "missing") != NULL);
  sg_test_wait_until (
      sg_shop_device_get_status (sg_shop_find_device (self->shop, "missing"))->connection
      == SG_CONNECTION_FAILED);

  sg_agent_config_ensure_device (self->config, "Cell")->unit = g_strdup ("inch");
  g_assert_true (sg_shop_add_agent (self->shop, self->config, NULL, NULL));
  sg_test_wait_until (self->results->len == 2);
  g_assert_true (sg_shop_find_device (self->shop, "cell-1") == self->device);
  g_assert_cmpstr (self->status->last_part->unit, ==, "inch");
  g_assert_cmpuint (self->status->result_counts[SG_VERDICT_PASS], ==, 1);

  sg_shop_remove_agent (self->shop, self->config->url);
  g_assert_cmpuint (g_list_model_get_n_items (G_LIST_MODEL (self->shop)), ==, 1);
  g_assert_null (sg_shop_get_agent (self->shop, self->config->url));
}

static void
test_folder (Fixture *self, gconstpointer data)
{
  g_autofree char *store = sg_test_scratch_path ("history.db");
  g_autofree char *folder = sg_test_scratch_path ("CMM 2");
  g_autofree char *first = g_build_filename (folder, "first.csv", NULL);
  g_autofree char *second = g_build_filename (folder, "second.csv", NULL);

  g_free (self->config->url);
  self->config->url = g_filename_to_uri (folder, NULL, NULL);
  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_true (g_file_set_contents (first, "feature,usl,actual\nA,11,10.5\n", -1, NULL));
  open_shop (self, store, "CMM 2");
  sg_test_wait_until (self->results->len == 1);

  open_shop (self, store, "CMM 2");
  g_assert_true (g_file_set_contents (second, "feature,usl,actual\nB,11,11.5\n", -1, NULL));
  sg_test_wait_until (self->failures->len == 1);
  sg_test_assert_results (self->results, "device feature", "CMM 2 B");
  assert_rows (self, "A B");
  sg_shop_stop (self->shop);
  g_assert_cmpuint (count_stored (store), ==, 2);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add ("/shop/states", Fixture, NULL, set_up, test_states, tear_down);
  g_test_add ("/shop/signals", Fixture, NULL, set_up, test_signals, tear_down);
  g_test_add ("/shop/failures", Fixture, NULL, set_up, test_failures, tear_down);
  g_test_add ("/shop/burst-with-cuts", Fixture, NULL, set_up, test_burst_with_cuts, tear_down);
  g_test_add ("/shop/agent-restart", Fixture, NULL, set_up, test_agent_restart, tear_down);
  g_test_add ("/shop/assets", Fixture, NULL, set_up, test_assets, tear_down);
  g_test_add ("/shop/resumes", Fixture, NULL, set_up, test_resumes, tear_down);
  g_test_add ("/shop/acknowledged-elsewhere", Fixture, NULL, set_up, test_acknowledged_elsewhere,
              tear_down);
  g_test_add ("/shop/namesakes", Fixture, NULL, set_up, test_namesakes, tear_down);
  g_test_add ("/shop/damaged-store", Fixture, NULL, set_up, test_damaged_store, tear_down);
  g_test_add ("/shop/at-most-once-a-frame", Fixture, NULL, set_up, test_at_most_once_a_frame,
              tear_down);
  g_test_add ("/shop/drift", Fixture, NULL, set_up, test_drift, tear_down);
  g_test_add ("/shop/edit-agents", Fixture, NULL, set_up, test_edit_agents, tear_down);
  g_test_add ("/shop/folder", Fixture, NULL, set_up, test_folder, tear_down);
  return g_test_run ();
}
