/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test.h"
#include "trace/files/sg-run-integral.h"
#include "trace/files/sg-run-split.h"
#include "trace/files/sg-trace-csv.h"
#include "trace/files/sg-trace-writer.h"

/* 2024-05-13T07:00:00Z */
#define INSTANT_S 1715583600.0

static SgRun *
try_reading (const char *text, double rate_hz, GError **error)
{
  g_autofree char *copy = g_strdup (text);
  g_autoptr (SgRecording) recording = sg_trace_csv_read (copy, "a.csv", 0, error);

  return recording != NULL ? sg_recording_to_run (recording, rate_hz, error) : NULL;
}

static SgRun *
read_run (const char *text)
{
  g_autoptr (GError) error = NULL;
  SgRun *run = try_reading (text, NAN, &error);

  g_assert_no_error (error);
  return run;
}

static void
test_spellings (void)
{
  static const char *const tables[] = {
    "time_s,x_mm,power_w\n0,1,900\n0.5,25.4,1500\n",
    "TIME_S;X_MM;POWER_W\r\n0;1;900\r\n0,5;25,4;1.500\r\n\r\n",
    "Meter export\nSerial,12\n\nTime [ms]\tX [in]\tPower [kW]\n0\t0\t0.9\n500\t1\t1.5\n",
    "Zeit,X,Leistung\ns,mm,kW\n0,1,0.9\n0.5,25.4,1.5\n",
    "\"t\",\"X1_ActualPosition\",\"X1_CommandPosition\",\"Total Power (W)\"\n0,1,7,900\n0.5,2.54E+01,7,\"1,500.0\"\n",
    "# time_s,x_mm,power_w\n0.5,25.4,1500\n# the newest come first\n0,1,900\n",
    "time,x,power\n00:00:00,1,0.9\n00:00:00.5,25.4,1.5\n",
    "time_s,x_mm,power_w\n0,25.4,900\ntime_s,x_mm,power_w\n0.5,,1500\n",
    "time_s,item,value\n0,Xact,1\n0.5,Xact,25.4\n0.5,total_power,1500\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (SgRun) run = read_run (tables[i]);

      g_test_message ("%s", tables[i]);
      g_assert_cmpfloat_with_epsilon (sg_run_get_value (run, SG_RUN_X, 0.5), 25.4, 1e-9);
      g_assert_cmpfloat_with_epsilon (
          sg_trace_get_last (sg_run_get_trace (run, SG_RUN_POWER)).value, 1500, 1e-9);
      g_assert_cmpfloat_with_epsilon (sg_trace_get_last (sg_run_get_trace (run, SG_RUN_POWER)).time,
                                      0.5, 1e-9);
    }
}

static void
test_dates (void)
{
  static const char *const tables[] = {
    "timestamp,line\n2024-05-13T07:00:00Z,N10\n2024-05-13T09:00:02+02:00,N20\n",
    "Date;Time;Line\n13.05.2024;07:00:00;10\n13.05.2024;07:00:02;20\n",
    "Time,Line\n5/13/2024 7:00:00 AM,10\n5/13/2024 7:00:02 AM,20\n",
    "timestamp,line\n1715583600000,10\n1715583602000,20\n",
  };
  g_autoptr (SgRun) night = read_run ("time,line\n23:59:59,1\n00:00:01,2\n");

  g_setenv ("TZ", "UTC", TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (tables); i++)
    {
      g_autoptr (SgRun) run = read_run (tables[i]);

      g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_LINE, INSTANT_S + 1), ==, 10);
      g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_LINE, INSTANT_S + 2.001), ==, 20);
    }

  g_assert_cmpfloat (sg_run_get_interval (night, SG_RUN_LINE), ==, 2);
}

static void
test_every_column_is_kept (void)
{
  char text[] = "time_s,Temperature (°C),phase,empty\n0,21.5,Prep,\n1,n/a,Layer 1,\n";
  g_autoptr (SgRecording) recording = sg_trace_csv_read (text, "a.csv", 0, NULL);
  const SgColumn *temperature = recording->columns->pdata[0];
  const SgColumn *phase = recording->columns->pdata[1];

  g_assert_cmpuint (recording->columns->len, ==, 2);
  g_assert_cmpstr (temperature->name, ==, "Temperature");
  g_assert_cmpstr (temperature->unit, ==, "°C");
  g_assert_true (isnan (sg_trace_get_last (temperature->trace).value));
  g_assert_cmpstr (sg_trace_get_state_name (phase->trace, sg_trace_get_last (phase->trace).value),
                   ==, "Layer 1");
  g_assert_null (sg_recording_to_run (recording, NAN, NULL));
}

static void
test_load_is_not_power (void)
{
  g_autoptr (SgRun) run = read_run ("time_s,Spindle power (%),power (A)\n0,35,4\n");

  g_assert_null (sg_run_get_trace (run, SG_RUN_POWER));
  g_assert_null (sg_run_get_trace (run, SG_RUN_SPINDLE_POWER));
  g_assert_cmpfloat (sg_run_get_value (run, SG_RUN_SPINDLE_LOAD, 0), ==, 35);
}

static void
test_guessed_unit_is_noted (void)
{
  g_autoptr (SgRun) guessed = read_run ("time_s,power\n0,1.2\n");
  g_autoptr (SgRun) stated = read_run ("time_s,power_w\n0,1.2\n");

  g_assert_nonnull (strstr (sg_run_get_notes (guessed)[0], "kW"));
  g_assert_null (sg_run_get_notes (stated)[0]);
  g_assert_cmpfloat (sg_run_get_value (stated, SG_RUN_POWER, 0), ==, 1.2);
}

static void
test_rows_without_time (void)
{
  g_autoptr (SgRun) run = try_reading ("x_mm,z_mm\n1,2\n3,4\n", 10, NULL);

  g_assert_cmpfloat (sg_trace_get_last (sg_run_get_trace (run, SG_RUN_Z)).time, ==, 0.1);
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "", "headings" },
    { "0,1\n1,2\n", "headings" },
    { "time_s,x_mm\n", "no samples" },
    { "x_mm,z_mm\n1,2\n", "no column of time" },
    { "time_s,x_mm\n0,1\n1,1.2.3\n", "line 3" },
    { "time_s,x_mm\n0,1\nsoon,2\n", "line 3" },
    { "time_s,x_mm\n0,1\n#DIV/0!,2\n", "line 3" },
    { "time_s,x_mm\n0,1\n1,2,5\n2,3\n", "line 3" },
    { "time_s,x_mm\n0,1\n1e300,2\n", "line 3" },
    { "time,x_mm\n01/02/2024 07:00:00,1\n", "line 2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (try_reading (cases[i][0], NAN, &error));
      g_test_message ("%s", error->message);
      g_assert_true (g_str_has_prefix (error->message, "a.csv"));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static void
test_round_trip (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  g_autoptr (SgTraceWriter) writer = sg_trace_writer_new ();
  g_autoptr (SgRun) written = sg_run_new ("written", 0);
  g_autoptr (SgRun) read = NULL;
  g_autofree char *path = sg_test_scratch_path ("a.csv");
  g_autofree char *text = NULL;

  for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
    sg_trace_writer_add_heading (writer, "", channel);
  for (guint row = 0; row < 100; row++)
    {
      sg_trace_writer_begin_row (writer, row / 8.0);
      for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
        {
          double value = channel == SG_RUN_EXECUTION
                             ? NAN
                             : g_rand_int_range (random, -900000, 900000) / 100.0;

          sg_trace_writer_add_value (writer, value, channel);
          sg_run_append (written, channel, row / 8.0, value);
        }
    }
  g_assert_true (sg_trace_writer_save (writer, path, NULL));
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  read = read_run (text);
  for (guint row = 0; row < 100; row++)
    {
      for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
        g_assert_true (channel == SG_RUN_EXECUTION
                       || sg_run_get_value (read, channel, row / 8.0)
                              == sg_run_get_value (written, channel, row / 8.0));
    }
}

static void
test_points (void)
{
  g_autoptr (SgRun) run = read_run ("time_s,x_mm,z_mm\n0,1,\n0.004,,2\n1,3,\n2,NaN,\n3,5,6\n");
  g_autoptr (GArray) points = sg_run_list_points (run);
  const SgRunPoint *point = &g_array_index (points, SgRunPoint, 0);

  g_assert_cmpuint (points->len, ==, 3);
  g_assert_true (point[0].position.x == 1 && point[0].position.z == 2
                 && isnan (point[0].position.y));
  g_assert_true (point[1].position.x == 3 && point[1].position.z == 2);
  g_assert_true (point[2].time_s == 3 && point[2].position.z == 6);
}

static void
test_integral (void)
{
  g_autoptr (SgRun) run =
      read_run ("time_s,power_w\n0,100\n1,200\n2,200\n3,100\n13,300\n14,NaN\n15,100\n");

  g_assert_cmpfloat (sg_run_integrate (run, SG_RUN_POWER, 1, 0.5, 3), ==, 87.5 + 200 + 150);
  g_assert_cmpfloat (sg_run_integrate (run, SG_RUN_POWER, 1, 3, 14), ==, 900 + 200 + 300);
  g_assert_cmpfloat (sg_run_integrate (run, SG_RUN_POWER, 1, 15, 20), ==, 500);
  g_assert_true (isnan (sg_run_integrate (run, SG_RUN_POWER, 1, 13, 16)));
}

/* A stop in the middle continues the run, and one at the end closes it. */
static void
test_split (void)
{
  g_autoptr (SgRun) log = read_run (
      "time_s,execution,line\n0,READY,0\n10,ACTIVE,1\n20,STOPPED,50\n30,ACTIVE,\n31,,51\n40,STOPPED,99\n"
      "50,ACTIVE,\n51,,1\n60,PROGRAM_COMPLETED,99\n70,ACTIVE,1\n75,,5\n");
  g_autoptr (GPtrArray) runs = sg_run_split (log);
  static const double spans[][2] = { { 9, 40 }, { 49, 60 }, { 69, 75 } };

  g_assert_cmpuint (runs->len, ==, G_N_ELEMENTS (spans));
  for (guint i = 0; i < runs->len; i++)
    {
      double start_s, end_s;

      sg_run_get_span (runs->pdata[i], &start_s, &end_s);
      g_assert_cmpfloat (start_s, ==, spans[i][0]);
      g_assert_cmpfloat (end_s, ==, spans[i][1]);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/trace-csv/spellings", test_spellings);
  g_test_add_func ("/trace-csv/dates", test_dates);
  g_test_add_func ("/trace-csv/every-column-is-kept", test_every_column_is_kept);
  g_test_add_func ("/trace-csv/load-is-not-power", test_load_is_not_power);
  g_test_add_func ("/trace-csv/guessed-unit-is-noted", test_guessed_unit_is_noted);
  g_test_add_func ("/trace-csv/rows-without-time", test_rows_without_time);
  g_test_add_func ("/trace-csv/refusals", test_refusals);
  g_test_add_func ("/trace-csv/round-trip", test_round_trip);
  g_test_add_func ("/trace-csv/points", test_points);
  g_test_add_func ("/trace-csv/integral", test_integral);
  g_test_add_func ("/trace-csv/split", test_split);

  return g_test_run ();
}
