/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"
#include "history/sg-history-batch.h"
#include "mtconnect/sg-shdr.h"
#include "runs/sg-history-run.h"
#include "runs/sg-run-file.h"
#include "support/sg-test.h"

/* 2024-05-13T07:00:00Z */
#define START_S 1715583600.0

static SgRun *
open_run (const char *path, const SgRunFileOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = sg_file_load_text (path, NULL, NULL);
  SgRun *run = sg_run_file_open (path, options, &error);

  g_assert_no_error (error);
  g_assert_true (sg_run_file_sniff (text));

  return run;
}

/* Every source tells of this one run. */
static void
assert_the_run (const SgRun *run)
{
  g_assert_cmpfloat_with_epsilon (sg_run_get_value (run, SG_RUN_X, START_S + 2), 25.4, 1e-9);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_POWER, START_S), ==, 900);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_POWER, START_S + 2), ==, 3200);
  g_assert_true (isnan (sg_run_get_value (run, SG_RUN_POWER, START_S + 3)));
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_SPINDLE_LOAD, START_S + 2), ==, 35);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_LINE, START_S + 2), ==, 7);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_FEED, START_S + 2), ==, 300);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_RAPID_OVERRIDE, START_S + 2), ==, 25);
  g_assert_null (sg_run_get_trace (run, SG_RUN_FEED_OVERRIDE));
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_EXECUTION, START_S + 2), ==, SG_RUN_ACTIVE);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_EXECUTION, START_S + 3), ==, SG_RUN_HELD);
}

static void
test_log_beside_its_devices (void)
{
  g_autofree char *path = sg_test_fixture_path ("run-log/lathe.shdr");
  g_autoptr (SgRun) run = open_run (path, NULL);

  assert_the_run (run);
  g_assert_cmpfloat (sg_run_get_origin (run), ==, START_S);
  g_assert_null (sg_run_get_notes (run)[0]);
}

static void
test_log_with_named_devices (void)
{
  g_autofree char *text = sg_test_load_fixture ("run-log/lathe.shdr");
  g_autofree char *path = sg_test_scratch_file ("alone.txt", text);
  g_autofree char *devices = sg_test_fixture_path ("run-log/lathe-devices.xml");
  g_autoptr (SgRun) run = open_run (path, &(SgRunFileOptions){ devices, "lathe-1" });

  assert_the_run (run);
  g_assert_null (sg_run_file_open (path, &(SgRunFileOptions){ devices, "Mill" }, NULL));
  g_assert_null (sg_run_file_open (path, &(SgRunFileOptions){ path }, NULL));
}

static void
test_log_by_its_keys (void)
{
  g_autofree char *path = sg_test_scratch_file (
      "keys.txt",
      "* PONG 10000\n"
      "2024-05-13T07:00:09Z|line|99\n"
      "2024-05-13T07:00:00Z|motion|Unavailable|||||power|900|Xload|80\n"
      "2024-05-13T07:00:02Z|execution|ACTIVE|path_pos|25.4 0 1|Xact|400|Sload|35\n"
      "|lathe:line|7|power|3200|Fact|5|Frapidovr|25\n"
      "2024-05-13T07:00:03Z|execution|INTERRUPTED|power|UNAVAILABLE|path_pos|UNAVAILABLE\n");
  g_autoptr (SgRun) run = open_run (path, NULL);

  assert_the_run (run);
  g_assert_true (isnan (sg_run_get_value (run, SG_RUN_Z, START_S + 3)));
  g_assert_nonnull (sg_run_get_notes (run)[0]);
}

/* The data items of Shin and others, whose device wattage is that of the main body. */
static void
test_sum_of_parts (void)
{
  g_autofree char *path = sg_test_scratch_file (
      "parts.txt",
      "2024-05-13T07:00:00Z|load_wattage|900|c_axis_wattage|0|x_axis_wattage|0|coolant_wattage|0\n"
      "2024-05-13T07:00:01Z|c_axis_wattage|2000|x_axis_wattage|30|coolant_wattage|500\n");
  g_autoptr (SgRun) run = open_run (path, NULL);

  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_POWER, START_S + 1), ==, 3430);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_SPINDLE_POWER, START_S + 1), ==, 2000);
}

static void
test_saved_document (void)
{
  g_autofree char *path = sg_test_fixture_path ("run-log/sample.xml");
  g_autofree char *probe = sg_test_fixture_path ("run-log/lathe-devices.xml");
  g_autoptr (SgRun) run = open_run (path, NULL);
  g_autoptr (GError) error = NULL;

  assert_the_run (run);
  g_assert_null (sg_run_file_open (path, &(SgRunFileOptions){ .device = "Mill" }, NULL));
  g_assert_null (sg_run_file_open (probe, NULL, &error));
  g_assert_nonnull (strstr (error->message, "MTConnectDevices"));
}

static void
test_history (void)
{
  g_autofree char *xml = sg_test_load_fixture ("run-log/lathe-devices.xml");
  g_autofree char *log = sg_test_load_fixture ("run-log/lathe.shdr");
  g_autoptr (SgDeviceModel) model = sg_device_model_parse (xml, -1, NULL);
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (log, -1);
  g_autoptr (SgBatch) observations = sg_batch_new (model);
  g_autoptr (SgHistoryBatch) batch = sg_history_batch_new ("http://127.0.0.1:5000");
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (SgRun) run = NULL;
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    sg_shdr_line_read (&line, sg_device_model_get_device (model, 0), line.time, observations);
  for (guint i = 0; i < observations->n_observations; i++)
    observations->observations[i].sequence = i + 1;
  observations->from_sequence = 1;
  observations->cursor =
      (SgCursor){ .instance_id = 1, .next_sequence = observations->n_observations + 1 };
  sg_history_batch_add_observations (batch, observations);
  g_assert_true (sg_history_write (history, batch, NULL, NULL));

  run = sg_history_read_run (history, "Lathe", sg_time_from_seconds (START_S + 1),
                             sg_time_from_seconds (START_S + 5), &error);
  g_assert_no_error (error);
  assert_the_run (run);
  g_assert_null (sg_history_read_run (history, "Mill", 0, G_MAXINT64, NULL));
}

static void
test_capture (void)
{
  g_autofree char *path = sg_test_fixture_path ("sinumerik/capture.json");
  g_autofree char *brackets = g_strnfill (100000, '[');
  g_autofree char *deep_text = g_strconcat ("{\"a\":", brackets, NULL);
  g_autofree char *deep = sg_test_scratch_file ("deep.json", deep_text);
  g_autoptr (SgRun) run = open_run (path, NULL);

  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_X, 0.999), ==, 2.5);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_X, 1), ==, 3.5);
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_SPINDLE_POWER, 0), ==, 400);
  g_assert_null (sg_run_file_open (deep, NULL, NULL));
}

static void
test_other_files_are_not_runs (void)
{
  g_assert_false (sg_run_file_sniff ("%\nO1\nG0 X1. Z2.\nM30\n"));
  g_assert_false (sg_run_file_sniff ("ISO-10303-21;\nHEADER;\n"));
  g_assert_false (sg_run_file_sniff (
      "time,part,characteristic,nominal,actual\n2024-05-13T07:00:00Z,Shaft,Length,10,10.1\n"));
  g_assert_false (
      sg_run_file_sniff ("feature,nominal_x,nominal_y,measured_x,measured_y\nA,0,0,0,0\n"));
  g_assert_false (sg_run_file_sniff ("<QIFDocument/>"));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/run-sources/log-beside-its-devices", test_log_beside_its_devices);
  g_test_add_func ("/run-sources/log-with-named-devices", test_log_with_named_devices);
  g_test_add_func ("/run-sources/log-by-its-keys", test_log_by_its_keys);
  g_test_add_func ("/run-sources/sum-of-parts", test_sum_of_parts);
  g_test_add_func ("/run-sources/saved-document", test_saved_document);
  g_test_add_func ("/run-sources/history", test_history);
  g_test_add_func ("/run-sources/capture", test_capture);
  g_test_add_func ("/run-sources/other-files-are-not-runs", test_other_files_are_not_runs);

  return g_test_run ();
}
