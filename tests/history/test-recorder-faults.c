/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The real recorder, as a process, against an agent that sends results in bursts. */

#include <string.h>

#include "agent/sg-agent.h"
#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"
#include "history/sg-test-history.h"
#include "history/sg-test-postgresql.h"
#include "support/sg-test.h"

#define N_KILLS 4
#define BURST   60

/* Not discrete, so the agent drops the limits and every other value that repeats. */
static const char gauge_xml[] =
    "<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'><Devices>"
    "<Device id='d' name='CMM' uuid='cmm'><DataItems>"
    "<DataItem id='Probed' name='Probed' category='EVENT' type='PART_COUNT'/>"
    "<DataItem id='Feature' name='Feature' category='EVENT' type='PART_ID'/>"
    "<DataItem id='SetPoint' name='SetPoint' category='SAMPLE' type='DISPLACEMENT'/>"
    "<DataItem id='Tolerance' name='Tolerance' category='SAMPLE' type='DISPLACEMENT'/>"
    "<DataItem id='ActualPoint' name='ActualPoint' category='SAMPLE' type='DISPLACEMENT'/>"
    "</DataItems></Device></Devices></MTConnectDevices>";

typedef struct
{
  char *location;
  SgHistory *history;
  SgAgent *agent;
  guint n_sent;
} Plant;

static void
set_up (Plant *plant, gconstpointer on_server)
{
  plant->location =
      on_server != NULL ? sg_test_postgresql_new_database () : sg_test_scratch_path ("history.db");
  if (plant->location == NULL)
    return;

  plant->history = sg_test_open_history (plant->location);
  plant->agent = sg_agent_new (gauge_xml, NULL, NULL);
}

static void
tear_down (Plant *plant, gconstpointer on_server)
{
  g_clear_pointer (&plant->agent, sg_agent_free);
  g_clear_object (&plant->history);
  g_free (plant->location);
}

static void
begin_result (Plant *plant)
{
  g_autofree char *line = g_strdup_printf ("|Probed|%u|Feature|F%u|SetPoint|10|Tolerance|1",
                                           plant->n_sent + 1, plant->n_sent % 7);

  sg_agent_push_shdr (plant->agent, NULL, line);
}

static void
end_result (Plant *plant)
{
  g_autofree char *line = g_strdup_printf ("|ActualPoint|%u", plant->n_sent++);

  sg_agent_push_shdr (plant->agent, NULL, line);
}

static void
send_burst (Plant *plant)
{
  for (guint i = 0; i < BURST; i++)
    {
      begin_result (plant);
      end_result (plant);
    }
}

static GSubprocess *
start_recorder (const Plant *plant)
{
  return sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                            "record", sg_agent_get_url (plant->agent), "--db", plant->location,
                            NULL);
}

static void
kill_recorder (GSubprocess *recorder)
{
  g_subprocess_force_exit (recorder);
  g_assert_true (g_subprocess_wait (recorder, NULL, NULL));
  g_assert_true (g_subprocess_get_if_signaled (recorder));
  g_object_unref (recorder);
}

static guint
count_results (const Plant *plant)
{
  g_autoptr (GArray) ids =
      sg_history_select_results (plant->history, NULL, SG_RESULTS_AS_STORED, 0, NULL);

  return ids != NULL ? ids->len : 0;
}

static gboolean
has_reached_end (const Plant *plant, SgHistory *history)
{
  SgCursor cursor;

  return sg_history_get_cursor (history, sg_agent_get_url (plant->agent), &cursor, NULL, NULL)
         && cursor.next_sequence == sg_agent_get_cursor (plant->agent).next_sequence;
}

/* A spool's results arrive before its observations, and its cursor last. */
static void
assert_each_once (const Plant *plant)
{
  sg_test_wait_until (has_reached_end (plant, plant->history)
                      && count_results (plant) >= plant->n_sent);

  g_autoptr (GPtrArray) results =
      sg_history_list_results (plant->history, NULL, SG_RESULTS_OLDEST_FIRST, 0, NULL);
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (plant->history, NULL, NULL);
  g_autofree gboolean *seen = g_new0 (gboolean, plant->n_sent);

  g_assert_cmpuint (results->len, ==, plant->n_sent);
  g_assert_cmpuint (gaps->len, ==, 0);
  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = results->pdata[i];
      guint number = (guint) result->actual;
      g_autofree char *feature = g_strdup_printf ("F%u", number % 7);

      g_assert_true (number < plant->n_sent && !seen[number]);
      g_assert_cmpstr (result->feature, ==, feature);
      g_assert_cmpfloat (result->nominal, ==, 10);
      seen[number] = TRUE;
    }

  g_autofree char *observations = sg_test_dump_observations (plant->history);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (observations), "\n", -1);

  g_assert_cmpuint (g_strv_length (lines), ==,
                    sg_agent_get_cursor (plant->agent).next_sequence - 1);
}

/* Keeps results coming, each cut in two, until more than @n are stored. It ends inside a result. */
static gboolean
send_until_stored (Plant *plant, guint n)
{
  static gint64 next_time;

  /* Often enough that the recorder never takes a silence for the end of a result. */
  if (g_get_monotonic_time () < next_time)
    return FALSE;

  next_time = g_get_monotonic_time () + 20 * G_TIME_SPAN_MILLISECOND;
  end_result (plant);
  begin_result (plant);

  return count_results (plant) > n;
}

static void
test_killed (Plant *plant, gconstpointer on_server)
{
  if (plant->location == NULL)
    return;

  begin_result (plant);
  for (guint i = 0; i < N_KILLS; i++)
    {
      guint n_before = plant->n_sent;
      GSubprocess *recorder = start_recorder (plant);

      end_result (plant);
      send_burst (plant);
      begin_result (plant);
      sg_test_wait_until (send_until_stored (plant, n_before + BURST));
      kill_recorder (recorder);
    }
  end_result (plant);

  GSubprocess *recorder = start_recorder (plant);

  assert_each_once (plant);
  kill_recorder (recorder);
}

static void
test_twins (Plant *plant, gconstpointer on_server)
{
  if (plant->location == NULL)
    return;

  GSubprocess *recorders[] = { start_recorder (plant), start_recorder (plant) };

  for (guint i = 0; i < 2; i++)
    {
      send_burst (plant);
      sg_test_wait_until (count_results (plant) >= plant->n_sent - 1);
      send_burst (plant);
      kill_recorder (recorders[i % 2]);
      recorders[i % 2] = start_recorder (plant);
    }

  assert_each_once (plant);
  kill_recorder (recorders[0]);
  kill_recorder (recorders[1]);
}

static gboolean
has_spooled (const Plant *plant)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "shopgauge", "spool", NULL);
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);

  for (const char *name; files != NULL && (name = g_dir_read_name (files)) != NULL;)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (SgHistory) spool = g_str_has_suffix (name, ".db")
                                        ? sg_history_open (path, SG_HISTORY_READ_ONLY, NULL)
                                        : NULL;

      if (spool != NULL && has_reached_end (plant, spool))
        return TRUE;
    }

  return FALSE;
}

static void
test_server_stops (Plant *plant, gconstpointer on_server)
{
  if (plant->location == NULL)
    return;

  GSubprocess *recorder = start_recorder (plant);

  send_burst (plant);
  sg_test_wait_until (count_results (plant) > 0);
  send_burst (plant);
  sg_test_postgresql_stop ();
  send_burst (plant);
  sg_test_wait_until (has_spooled (plant));

  sg_test_postgresql_start ();
  send_burst (plant);
  assert_each_once (plant);
  kill_recorder (recorder);
}

int
main (int argc, char **argv)
{
  const char *on_server = "";

  sg_test_init (&argc, &argv);

  g_test_add ("/recorder-faults/sqlite/killed", Plant, NULL, set_up, test_killed, tear_down);
  g_test_add ("/recorder-faults/sqlite/twins", Plant, NULL, set_up, test_twins, tear_down);
  g_test_add ("/recorder-faults/postgresql/killed", Plant, on_server, set_up, test_killed,
              tear_down);
  g_test_add ("/recorder-faults/postgresql/twins", Plant, on_server, set_up, test_twins, tear_down);
  g_test_add ("/recorder-faults/postgresql/server-stops", Plant, on_server, set_up,
              test_server_stops, tear_down);

  return g_test_run ();
}
