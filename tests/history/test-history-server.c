/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "history/database/sg-schema.h"
#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-writer.h"
#include "history/sg-test-history.h"
#include "history/sg-test-postgresql.h"
#include "mtconnect/sg-test-network.h"
#include "shop/sg-shop.h"
#include "support/sg-test.h"

#define BURST 100

static void
push_bursts (SgHistoryWriter *writer, guint first, guint end)
{
  for (guint i = first; i < end; i++)
    {
      SgHistoryBatch *batch =
          sg_test_wrap_observations (sg_test_make_power (1 + i * BURST, 1 + (i + 1) * BURST));
      g_autoptr (SgResult) result = sg_test_make_result ("1", "bore", i + 1, 10);

      sg_history_batch_add_result (batch, result);
      sg_history_writer_push (writer, batch);
    }
}

static void
assert_bursts (SgHistory *history, guint n_bursts)
{
  g_autoptr (GArray) ids = sg_history_select_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);

  g_assert_cmpuint (ids->len, ==, n_bursts);
  sg_test_assert_power (history, 1, 1 + n_bursts * BURST);
}

static gboolean
is_troubled (SgHistoryWriter *writer)
{
  g_autoptr (GError) trouble = sg_history_writer_dup_trouble (writer);

  return trouble != NULL;
}

/* The recorder also restarts while the server is away, so only the spool can hold its data. */
static void
test_server_goes_away (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autoptr (SgHistory) window = sg_test_open_history (uri);
  SgHistoryWriter *writer = sg_history_writer_new (uri, NULL, NULL, NULL);
  g_autoptr (GError) error = NULL;
  SgCursor cursor;

  push_bursts (writer, 0, 10);
  g_assert_true (sg_history_writer_flush (writer, NULL));
  push_bursts (writer, 10, 20);
  sg_test_postgresql_stop ();
  push_bursts (writer, 20, 30);
  g_assert_false (sg_history_writer_flush (writer, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_UNREACHABLE);
  g_assert_null (sg_history_list_parts (window, NULL));
  sg_history_writer_free (writer);

  writer = sg_history_writer_new (uri, NULL, NULL, NULL);
  sg_history_writer_get_cursor (writer, SG_TEST_AGENT, &cursor, NULL);
  g_assert_cmpuint (cursor.next_sequence, ==, 1 + 30 * BURST);
  push_bursts (writer, 30, 40);
  sg_test_wait_until (is_troubled (writer));

  sg_test_postgresql_start ();
  sg_test_wait_until (!is_troubled (writer));
  sg_history_writer_free (writer);
  assert_bursts (window, 40);
}

static void
test_partitions (void)
{
  const char *count = "SELECT count (*) FROM pg_inherits WHERE inhparent = 'chunks'::regclass";
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autoptr (SgHistory) history = sg_test_open_history (uri);

  sg_test_store (history, sg_test_wrap_observations (sg_test_make_power (1, 10)));
  g_autofree char *before = sg_test_postgresql_run (uri, count);

  g_assert_true (sg_history_set_retention (history, 1, NULL));
  g_assert_true (
      sg_history_expire_samples (history, g_get_real_time () + 10 * G_TIME_SPAN_DAY, NULL));
  g_autofree char *after = sg_test_postgresql_run (uri, count);

  g_assert_cmpstr (before, ==, "1");
  g_assert_cmpstr (after, ==, "0");
}

static char *
with_user (const char *uri, const char *user)
{
  return g_strconcat ("postgresql://", user, strchr (uri, '@'), NULL);
}

static void
test_read_only_role (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autoptr (SgHistoryWriter) writer = sg_history_writer_new (uri, NULL, NULL, NULL);
  g_autofree char *tablet = with_user (uri, "tablet");
  g_autoptr (GError) error = NULL;

  /* Granted before there is any partition. */
  g_free (sg_test_postgresql_run (
      uri, "CREATE ROLE tablet LOGIN PASSWORD '" SG_TEST_POSTGRESQL_PASSWORD "';"
           "GRANT SELECT ON ALL TABLES IN SCHEMA public TO tablet"));
  push_bursts (writer, 0, 3);
  g_clear_pointer (&writer, sg_history_writer_free);

  g_autoptr (SgHistory) window = sg_test_open_history (tablet);

  g_assert_false (sg_history_is_writable (window));
  assert_bursts (window, 3);
  g_assert_false (sg_history_set_retention (window, 1, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY);
  g_clear_error (&error);

  g_autoptr (SgDatabase) direct = sg_database_open (tablet, SG_DATABASE_WRITE, NULL);

  sg_database_begin (direct, SG_DATABASE_WRITE);
  sg_schema_drop_chunks (direct, G_MAXINT);
  g_assert_false (sg_database_end (direct, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY);
  g_clear_error (&error);

  g_assert_null (sg_history_writer_new (tablet, NULL, NULL, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY);

  /* A tablet shows its machines all the same, without a warning. */
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (agent));
  g_autoptr (SgShop) shop = sg_shop_new ();

  g_assert_true (sg_shop_add_agent (shop, config, tablet, NULL));
  sg_test_wait_until (sg_shop_find_device (shop, "Mill") != NULL);
  g_assert_cmpstr (sg_shop_get_store_message (shop), ==, NULL);
}

/* A role that may change rows but not tables, as docs/plant.md sets one up. */
static void
test_editing_role (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autofree char *metrology = with_user (uri, "metrology");

  g_free (sg_test_postgresql_run (
      uri, "CREATE ROLE metrology LOGIN PASSWORD '" SG_TEST_POSTGRESQL_PASSWORD "';"
           "ALTER DEFAULT PRIVILEGES GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO metrology"));
  g_object_unref (sg_test_open_history (uri));

  g_autoptr (SgHistory) desk = sg_test_open_history (metrology);

  g_assert_true (sg_history_is_writable (desk));
  sg_test_store_result (desk, sg_test_make_result ("1", "bore", 1, 10));

  /* It is the first to record this week, and so needs a partition. */
  sg_test_store (desk, sg_test_wrap_observations (sg_test_make_power (1, 10)));
  g_assert_true (sg_history_set_retention (desk, 1, NULL));
  g_assert_true (sg_history_expire_samples (desk, g_get_real_time () + 10 * G_TIME_SPAN_DAY, NULL));
  sg_test_assert_power (desk, 0, 0);
}

static void
test_newer (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();
  g_autoptr (GError) error = NULL;

  if (uri == NULL)
    return;

  g_object_unref (sg_test_open_history (uri));
  g_free (sg_test_postgresql_run (uri, "UPDATE shopgauge_schema SET version = version + 1"));
  g_assert_null (sg_history_open (uri, SG_HISTORY_READ_WRITE, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_TOO_NEW);
}

static void
test_passwords_stay_hidden (void)
{
  static const char *const users[] = { "shop:s3cret", "shop:s3cret%zz", "shop:x@s3cret",
                                       "shop:s3cret/x", "shop:x?s3cret" };
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_assert_false (sg_history_location_has_password (uri));
  for (gsize i = 0; i <= G_N_ELEMENTS (users); i++)
    {
      g_autofree char *wrong = i < G_N_ELEMENTS (users)
                                   ? with_user (uri, users[i])
                                   : g_strconcat (uri, "?password=s3cret", NULL);
      g_autofree char *shown = sg_history_location_describe (wrong);
      g_autoptr (GError) error = NULL;

      g_assert_true (sg_history_location_has_password (wrong));
      g_assert_null (strstr (shown, "s3cret"));

      /* Waiting would not mend a wrong password, so nothing is spooled. */
      g_assert_null (sg_history_writer_new (wrong, NULL, NULL, &error));
      g_assert_null (strstr (error->message, "s3cret"));
    }
}

static gpointer
cancel_once_asleep (gpointer data)
{
  gpointer *uri_and_cancellable = data;

  for (gboolean is_asleep = FALSE; !is_asleep; g_usleep (10 * G_TIME_SPAN_MILLISECOND))
    {
      g_autofree char *count = sg_test_postgresql_run (
          uri_and_cancellable[0],
          "SELECT count (*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'");

      is_asleep = g_str_equal (count, "1");
    }
  g_cancellable_cancel (uri_and_cancellable[1]);
  return NULL;
}

static void
test_a_query_is_cancelled (void)
{
  g_autofree char *uri = sg_test_postgresql_new_database ();

  if (uri == NULL)
    return;

  g_autoptr (SgDatabase) database = sg_database_open (uri, SG_DATABASE_READ, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  gpointer shared[] = { uri, cancellable };
  GThread *thread = g_thread_new ("cancel", cancel_once_asleep, shared);

  g_cancellable_push_current (cancellable);
  sg_database_begin (database, SG_DATABASE_READ);
  sg_database_run (database, "SELECT pg_sleep (3600)", NULL);
  g_assert_false (sg_database_end (database, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_cancellable_pop_current (cancellable);
  g_thread_join (thread);

  sg_database_begin (database, SG_DATABASE_READ);
  g_assert_cmpint (sg_database_query_integer (database, "SELECT 6 * 7", NULL, 0), ==, 42);
  g_assert_true (sg_database_end (database, NULL));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/history-server/server-goes-away", test_server_goes_away);
  g_test_add_func ("/history-server/partitions", test_partitions);
  g_test_add_func ("/history-server/read-only-role", test_read_only_role);
  g_test_add_func ("/history-server/editing-role", test_editing_role);
  g_test_add_func ("/history-server/a-query-is-cancelled", test_a_query_is_cancelled);
  g_test_add_func ("/history-server/newer", test_newer);
  g_test_add_func ("/history-server/passwords-stay-hidden", test_passwords_stay_hidden);

  return g_test_run ();
}
