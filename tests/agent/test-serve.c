/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>

#include "base/sg-file.h"
#include "mtconnect/sg-test-network.h"
#include "program/sg-program.h"
#include "quality/sg-inspection.h"
#include "support/sg-test.h"

#define SERVE(...)                                                                                 \
  start (sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE, "serve", "--port", "0", __VA_ARGS__,   \
                            NULL))
#define HEADINGS "part,serial,feature,characteristic,nominal,lower,upper,actual,unit\n"

/* A running `serve`, and a client of it. */
typedef struct
{
  GSubprocess *process;
  char *url;
  SgTestSubscriber *subscriber;
} Served;

static Served
start (GSubprocess *process)
{
  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  Served self = { process, g_data_input_stream_read_line (output, NULL, NULL, NULL), NULL };

  g_assert_true (g_str_has_prefix (self.url, "http://127.0.0.1:"));
  self.subscriber = sg_test_subscriber_new (&(SgClientOptions){ .url = self.url });
  sg_test_wait_until (self.subscriber->batches->len > 0);
  return self;
}

/* With the client still connected. */
static void
stop (Served *self)
{
  g_subprocess_send_signal (self->process, SIGTERM);
  g_assert_true (g_subprocess_wait_check (self->process, NULL, NULL));
  sg_test_subscriber_free (self->subscriber);
  g_object_unref (self->process);
  g_free (self->url);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Served, stop)

static gboolean
has_value (const Served *self, const char *item_id, const char *text)
{
  g_autofree char *values = sg_test_subscriber_join (self->subscriber, item_id);

  return strstr (values, text) != NULL;
}

static void
assert_values (const Served *self, const char *item_id, const char *expected)
{
  g_autofree char *values = sg_test_subscriber_join (self->subscriber, item_id);

  g_assert_cmpstr (values, ==, expected);
}

static const SgObservation *
get_last (const Served *self)
{
  return self->subscriber->observations->pdata[self->subscriber->observations->len - 1];
}

static void
test_wrong_usage (void)
{
  static const char *const cases[][3] = {
    { NULL },
    { "--demo", "--folder=." },
    { "--replay=log" },
    { "--demo", "--speed=0" },
    { "--demo", "--port=70000" },
    { "--demo", "extra" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SgTestRun) run = sg_test_run_cli ("serve", cases[i][0], cases[i][1], NULL);

      g_assert_cmpint (run->status, ==, 2);
      g_assert_cmpstr (run->out, ==, "");
    }
}

static void
test_bad_input (void)
{
  g_autofree char *devices = sg_test_scratch_file ("Devices.xml", sg_test_devices);
  g_autofree char *damaged =
      sg_test_scratch_file ("damaged.xml", "<MTConnectDevices>\n<Devices>\n</Device>");
  g_autofree char *letter = sg_test_scratch_file ("letter.txt", "Dear Sir,\n|nobody|1\n");
  const char *const cases[][5] = {
    { "--replay", letter, "--devices", devices, "letter.txt: This is not an SHDR log" },
    { "--replay", letter, "--devices", damaged, "damaged.xml, line 3" },
    { "--replay", "absent.log", "--devices", devices, "absent.log" },
    { "--folder", "absent", "--for", "1", "absent: There is no such folder" },
    { "--simulate", "absent.nc", "--for", "1", "absent.nc" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SgTestRun) run = sg_test_run_cli ("serve", "--port=0", cases[i][0], cases[i][1],
                                                   cases[i][2], cases[i][3], NULL);

      g_assert_cmpint (run->status, ==, 1);
      g_test_message ("%s", run->err);
      g_assert_nonnull (strstr (run->err, cases[i][4]));
    }
}

static void
test_replay_says_what_it_leaves_out (void)
{
  g_autofree char *devices = sg_test_scratch_file ("Devices.xml", sg_test_devices);
  g_autofree char *log =
      sg_test_scratch_file ("log", "|power|1,5\n|power|(2)\n|nobody|1|power|1,2,3\n");
  g_autoptr (SgTestRun) run = sg_test_run_cli ("serve", "--port=0", "--for=0.01", "--replay", log,
                                               "--devices", devices, NULL);

  g_assert_cmpint (run->status, ==, 0);
  g_assert_nonnull (strstr (run->err, "line 3: 1 value names no data item"));
  g_assert_nonnull (strstr (run->err, "from line 2: 2 samples are not numbers"));
}

static void
test_json (void)
{
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("serve", "--demo", "--port=0", "--for=0.01", "--format=json", NULL);
  g_autoptr (GPtrArray) lines = sg_test_run_parse_json (run);

  g_assert_true (g_str_has_prefix (json_object_get_string_member (lines->pdata[0], "url"),
                                   "http://127.0.0.1:"));
}

static char *
save_encoded (const char *name, const char *text, SgEncoding encoding)
{
  g_autoptr (GBytes) bytes = sg_text_encode (text, encoding);
  char *path = sg_test_scratch_path (name);

  g_assert_true (
      sg_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), NULL));
  return path;
}

static void
test_replay (gconstpointer encoding)
{
  g_autofree char *fixture = sg_test_fixture_path ("shdr/mill.shdr");
  g_autofree char *text = sg_file_load_text (fixture, NULL, NULL);
  g_autofree char *log = save_encoded ("Fräse.log", text, GPOINTER_TO_INT (encoding));
  g_autofree char *devices =
      save_encoded ("Devices.xml", sg_test_devices, GPOINTER_TO_INT (encoding));
  gint64 before = g_get_real_time ();
  g_auto (Served) served = SERVE ("--replay", log, "--devices", devices, "--speed", "30");

  sg_test_wait_until (has_value (&served, "count", "3"));
  assert_values (&served, "message", "Prüfung");
  assert_values (&served, "x_position", "50.8");
  assert_values (&served, "mill_asset_rem", "T1");
  /* Three seconds of log, thirty times faster. */
  g_assert_cmpint (get_last (&served)->time - before, >=, G_TIME_SPAN_SECOND / 10);
}

static void
test_replay_with_its_own_times (void)
{
  g_autofree char *log = sg_test_scratch_file (
      "log",
      "2001-09-09T01:46:39Z|count|1\n2001-09-01T00:00:00Z|count|2\n2001-09-09T01:46:40Z|count|3\n");
  g_autofree char *devices = sg_test_scratch_file ("Devices.xml", sg_test_devices);
  g_auto (Served) served = SERVE ("--replay", log, "--devices", devices, "--keep-times");

  sg_test_wait_until (has_value (&served, "count", "3"));
  assert_values (&served, "avail", "AVAILABLE");
  g_assert_cmpint (get_last (&served)->time, ==, G_GINT64_CONSTANT (1000000000) * G_USEC_PER_SEC);
}

static double
integrate (const Served *self, const char *item_id)
{
  const SgObservation *last = NULL;
  double sum = 0;

  for (guint i = 0; i < self->subscriber->observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (self->subscriber->observations, i);

      if (!g_str_equal (observation->item->id, item_id) || observation->kind != SG_VALUE_NUMBER)
        continue;
      if (last != NULL)
        sum += last->number * (double) (observation->time - last->time) / G_USEC_PER_SEC;
      last = observation;
    }
  g_assert_nonnull (last);
  return sum + last->number * (double) (get_last (self)->time - last->time) / G_USEC_PER_SEC;
}

static void
test_simulate (void)
{
  static const char *const parts[] = { "x_axis_wattage", "z_axis_wattage", "c_axis_wattage",
                                       "coolant_wattage", "load_wattage" };
  g_autoptr (SgTestRun) run = sg_test_run_cli ("simulate", SG_SAMPLE_SHAFT,
                                               "--set=body.power_w=2000", "--format=json", NULL);
  g_autoptr (GPtrArray) lines = sg_test_run_parse_json (run);
  double energy = json_object_get_double_member (lines->pdata[0], "energy_j");
  g_auto (Served) served =
      SERVE ("--simulate", SG_SAMPLE_SHAFT, "--set=body.power_w=2000", "--speed=1000", "--rate=20");
  double sum_of_parts = 0;

  sg_test_wait_until (has_value (&served, "execution", "PROGRAM_COMPLETED"));
  assert_values (&served, "execution", "ACTIVE,PROGRAM_COMPLETED");
  assert_values (&served, "program", "Shaft");
  assert_values (&served, "tool", "1,2,3");
  assert_values (&served, "load_wattage", "2000");
  g_assert_true (has_value (&served, "line", ","));
  g_assert_true (has_value (&served, "x_axis_position_actual", ",20,"));
  g_assert_true (has_value (&served, "z_axis_position_actual", ",-"));
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    sum_of_parts += integrate (&served, parts[i]);
  g_assert_cmpfloat_with_epsilon (integrate (&served, "total_wattage") / energy, 1, 0.01);
  g_assert_cmpfloat_with_epsilon (sum_of_parts / energy, 1, 0.01);
}

static char *
join_asset_serials (const Served *self)
{
  GString *serials = g_string_new (NULL);

  for (guint i = 0; i < self->subscriber->batches->len; i++)
    {
      const GPtrArray *assets = ((SgBatch *) self->subscriber->batches->pdata[i])->assets;

      for (guint j = 0; j < assets->len; j++)
        {
          g_autoptr (SgInspection) inspection =
              sg_inspection_read_bytes (((SgAsset *) assets->pdata[j])->xml, "asset", NULL, NULL);

          for (guint k = 0; k < inspection->results->len; k++)
            g_string_append_printf (serials, "%s;",
                                    ((SgResult *) inspection->results->pdata[k])->serial);
        }
    }
  return g_string_free (serials, FALSE);
}

/* Each result is there as data items and in an asset. */
static void
assert_watch_counts_once (const Served *self)
{
  g_autoptr (GSubprocess) watch =
      sg_test_start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE, "watch", self->url, "--format=json", NULL);
  g_autoptr (GDataInputStream) output =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (watch));
  guint n_lines = 0;

  for (char *line; (line = g_data_input_stream_read_line (output, NULL, NULL, NULL)) != NULL;
       g_free (line))
    if (++n_lines == 2)
      g_subprocess_send_signal (watch, SIGTERM);
  g_assert_cmpuint (n_lines, ==, 2);
}

static void
test_folder (void)
{
  g_autofree char *first = sg_test_scratch_file (
      "a.csv",
      HEADINGS "Pin,1,End|<1>,Length,1,0.99,1.01,1.02,inch\nPin,1,Tip,Angle,90,89,91,90,degree\n");
  g_autofree char *bad = sg_test_scratch_file ("bad.qif", "<QIFDocument><Results>");
  g_autofree char *folder = g_path_get_dirname (first);
  g_autofree char *serials = NULL;

  {
    g_auto (Served) served = SERVE ("--folder", folder, "--device", "Gauge <1>");

    sg_test_wait_until (has_value (&served, "cmm_Probed", "2")
                        && has_value (&served, "cmm_system", "WARNING|bad.qif"));
    g_assert_cmpstr (sg_device_model_get_device (served.subscriber->model, 0)->name, ==,
                     "Gauge <1>");
    assert_values (&served, "cmm_Feature", "End|<1>,Tip");
    assert_values (&served, "cmm_Part", "Pin,Pin");
    assert_values (&served, "cmm_ActualPoint", "25.908,90");
    assert_values (&served, "cmm_MinusTolerance", "0.254,1");
    assert_values (&served, "cmm_Outtol", "0.254,0");
    assert_values (&served, "cmm_Unit", "MILLIMETER,degree");
    serials = join_asset_serials (&served);
    g_assert_cmpstr (serials, ==, "1;1;");
    assert_watch_counts_once (&served);
  }
  g_unlink (bad);
  g_free (sg_test_scratch_file ("b.csv", HEADINGS "Pin,2,End,Length,1,0.99,1.01,1,inch\n"));
  {
    g_auto (Served) restarted = SERVE ("--folder", folder);

    sg_test_wait_until (has_value (&restarted, "cmm_Serial", "2"));
    assert_values (&restarted, "cmm_Serial", "2");
  }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/serve/wrong-usage", test_wrong_usage);
  g_test_add_func ("/serve/bad-input", test_bad_input);
  g_test_add_func ("/serve/replay-says-what-it-leaves-out", test_replay_says_what_it_leaves_out);
  g_test_add_func ("/serve/json", test_json);
  g_test_add_data_func ("/serve/replay-utf-8-bom", GINT_TO_POINTER (SG_ENCODING_UTF8_BOM),
                        test_replay);
  g_test_add_data_func ("/serve/replay-utf-16", GINT_TO_POINTER (SG_ENCODING_UTF16LE), test_replay);
  g_test_add_data_func ("/serve/replay-windows-1252", GINT_TO_POINTER (SG_ENCODING_WINDOWS_1252),
                        test_replay);
  g_test_add_func ("/serve/replay-with-its-own-times", test_replay_with_its_own_times);
  g_test_add_func ("/serve/simulate", test_simulate);
  g_test_add_func ("/serve/folder", test_folder);
  return g_test_run ();
}
