/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each test works twice: under C.UTF-8 in a plainly named folder, and under a German locale in a
 * folder with a non-ASCII name. All that is meant for programs must come out the same. */

#include <glib/gstdio.h>
#include <signal.h>

#include "history/sg-test-history.h"
#include "support/sg-test-locale.h"
#include "support/sg-test.h"

/* Identifiers, and times other than the fixtures', differ from run to run. */
#define VARYING_PATTERN                                                                            \
  "(?!2024)\\d{4}-\\d\\d-\\d\\dT[\\d:.]+|[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}"

typedef struct
{
  char *folder;
  GString *transcript;
} Session;

typedef void (*Work) (Session *session);

static char *
get_path (const Session *self, const char *name)
{
  return g_build_filename (self->folder, name, NULL);
}

static void
copy_in (Session *self, const char *fixture, const char *name)
{
  g_autofree char *source = sg_test_fixture_path (fixture);
  g_autofree char *target = get_path (self, name);
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (source, &text, NULL, NULL));
  g_assert_true (g_file_set_contents (target, text, -1, NULL));
}

/* In a command, ~ stands for the session's folder. */
static GSubprocess *
start (const Session *self, const char *command)
{
  g_auto (GStrv) arguments = g_strsplit (command, " ", -1);

  for (char **argument = arguments; *argument != NULL; argument++)
    {
      GString *expanded = g_string_new (*argument);

      g_string_replace (expanded, "~", self->folder, 0);
      g_free (*argument);
      *argument = g_string_free (expanded, FALSE);
    }
  return sg_test_start_cli_strv (G_SUBPROCESS_FLAGS_STDOUT_PIPE, (const char *const *) arguments);
}

static char *
read_output (GSubprocess *process)
{
  g_autoptr (GError) error = NULL;
  char *output = NULL;

  g_subprocess_communicate_utf8 (process, NULL, NULL, &output, NULL, &error);
  g_assert_no_error (error);
  g_assert_true (g_subprocess_get_successful (process));
  return output;
}

static char *
run_unrecorded (const Session *self, const char *command)
{
  g_autoptr (GSubprocess) process = start (self, command);

  return read_output (process);
}

static void
run (Session *self, const char *command)
{
  g_autofree char *output = run_unrecorded (self, command);

  if (strstr (command, "--format") != NULL)
    g_assert_cmpstr (output, !=, "");
  g_string_append_printf (self->transcript, "$ %s\n%s", command, output);
}

/* A text file goes into the transcript whole. */
static void
note_file (Session *self, const char *name)
{
  g_autofree char *path = get_path (self, name);
  g_autofree char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  g_assert_cmpstr (text, !=, "");
  g_string_append_printf (self->transcript, "%s:\n%s", name, text);
}

static void
note_checksum (Session *self, const char *name)
{
  g_autofree char *path = get_path (self, name);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autofree char *checksum = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, bytes);

  g_string_append_printf (self->transcript, "%s: %s\n", name, checksum);
}

static char *
read_with (const Session *self,
           const char *tool,
           const char *option,
           const char *name,
           const char *last)
{
  g_autofree char *path = get_path (self, name);
  g_autoptr (GSubprocess) process =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, tool, option, path, last, NULL);

  g_assert_nonnull (process);
  return read_output (process);
}

static void
note_spreadsheet (Session *self, const char *name)
{
  g_autofree char *sheets = read_with (self, "unzip", "-p", name, "xl/worksheets/sheet*.xml");
  g_autoptr (GString) lines = g_string_new (sheets);

  g_string_replace (lines, "<row", "\n<row", 0);
  g_string_append_printf (self->transcript, "%s:\n%s\n", name, lines->str);
}

/* A PDF is for people, and has their decimal mark. It must still be readable. */
static void
check_pdf (const Session *self, const char *name, const char *words)
{
  g_autofree char *text = read_with (self, "pdftotext", "-layout", name, "-");

  g_assert_nonnull (strstr (text, words));
}

static GStrv
transcribe (Work work, const char *locale, const char *folder_name)
{
  g_autofree char *folder = sg_test_scratch_path (folder_name);
  g_autoptr (GString) transcript = g_string_new (NULL);
  g_autoptr (GRegex) varying = g_regex_new (VARYING_PATTERN, 0, 0, NULL);
  g_autofree char *steady = NULL;
  Session session = { folder, transcript };

  g_assert_no_errno (g_mkdir (folder, 0755));
  sg_test_use_locale (locale);
  work (&session);

  g_string_replace (transcript, folder, "~", 0);
  steady = g_regex_replace_literal (varying, transcript->str, -1, 0, "*", 0, NULL);
  return g_strsplit (steady, "\n", -1);
}

static void
test_same (gconstpointer work)
{
  g_auto (GStrv) plain = transcribe ((Work) work, "C.UTF-8", "plain");
  g_auto (GStrv) german = transcribe ((Work) work, sg_test_get_german_locale (), "Prüfung Ø 測定");

  g_assert_cmpuint (g_strv_length (plain), ==, g_strv_length (german));
  for (guint i = 0; plain[i] != NULL; i++)
    if (!g_str_equal (plain[i], german[i]))
      {
        g_test_message ("C:      %s\nGerman: %s", plain[i], german[i]);
        g_test_fail ();
      }
}

static void
inspect (Session *self)
{
  copy_in (self, "results-csv/long.csv", "maße.csv");
  copy_in (self, "qif/bracket.qif", "bügel.qif");
  copy_in (self, "dfq/value-lines.dfq", "größen.dfq");

  run (self, "results ~/maße.csv ~/bügel.qif ~/größen.dfq --format json");
  run (self, "spc ~/maße.csv ~/größen.dfq --lower 12.4 --upper 12.6 --format json");
  run (self, "spc ~/größen.dfq --chart ewma --lambda 0.25 --points --format csv");
}

static void
add_gap (const Session *self, const char *name)
{
  g_autofree char *path = get_path (self, name);
  g_autoptr (SgHistory) history = sg_test_open_history (path);
  SgHistoryBatch *batch = sg_history_batch_new ("http://fräse:5000");

  sg_history_batch_add_gap (batch,
                            &(SgGap){ SG_GAP_RESTART, sg_test_time ("2024-05-06T13:00:00.5Z"),
                                      sg_test_time ("2024-05-06T14:00:00Z"), 1, 90, 0 });
  sg_test_store (history, batch);
}

static void
keep_history (Session *self)
{
  copy_in (self, "results-csv/long.csv", "maße.csv");

  run (self, "import ~/maße.csv --db ~/früh.db --device Prüfplatz --format json");
  run (self, "copy ~/früh.db --db ~/spät.db --format json");
  run (self, "results --db ~/spät.db --part Gehäuse --format csv");
  run (self, "retention --db ~/spät.db --days 30 --format json");
  run (self, "shifts --db ~/spät.db --set Früh=06:00-14:00 --format json");
  run (self, "shifts --db ~/spät.db --worked --format json");
  add_gap (self, "früh.db");
  run (self, "gaps --db ~/früh.db --format csv");
  run (self, "why --db ~/spät.db --format json");
  run (self, "report --db ~/spät.db -o ~/übersicht.csv");
  run (self, "report --db ~/spät.db -o ~/übersicht.qif");
  run (self, "report --db ~/spät.db -o ~/übersicht.xlsx");
  run (self, "report --db ~/spät.db -o ~/übersicht.pdf");
  note_file (self, "übersicht.csv");
  note_file (self, "übersicht.qif");
  note_spreadsheet (self, "übersicht.xlsx");
  check_pdf (self, "übersicht.pdf", "Gehäuse");
}

static void
post (Session *self)
{
  copy_in (self, "step/turning-draft.stp", "stößel.stp");
  copy_in (self, "gcode/bracket.nc", "bügel.nc");

  run (self, "plan ~/stößel.stp --format json");

  run (self, "post ~/stößel.stp --control siemens -o ~/stößel.mpf");
  run (self, "post ~/bügel.nc --tool 1:flat:9.5 --control fanuc -o ~/fräsen.nc");
  note_file (self, "stößel.mpf");
  note_file (self, "fräsen.nc");
}

static void
simulate (Session *self)
{
  copy_in (self, "gcode/pin.nc", "stößel.nc");

  run (self, "simulate ~/stößel.nc --set material.mc=0.27 --rate 2.5 -o ~/lauf.csv --format json");
  run (self,
       "compare ~/stößel.nc ~/lauf.csv -o ~/gegenüber.csv --fit ~/kraft.machine --format json");
  run (self, "verify ~/stößel.nc ~/lauf.csv --pitch 0.5 -o ~/stück.stl --format json");
  run (self, "calibrate --run ~/stößel.nc ~/lauf.csv -o ~/träge.machine --format json");
  run (self, "plot ~/lauf.csv -o ~/lauf.pdf");
  note_file (self, "lauf.csv");
  note_file (self, "gegenüber.csv");
  note_file (self, "kraft.machine");
  note_file (self, "träge.machine");
  note_checksum (self, "stück.stl");
  check_pdf (self, "lauf.pdf", "mm");
}

static void
compensate (Session *self)
{
  copy_in (self, "results-csv/features.csv", "löcher.csv");
  copy_in (self, "gcode/bracket.nc", "bügel.nc");
  copy_in (self, "step/ap238-features.stpnc", "tasche.stpnc");

  run (self, "compensate fit ~/löcher.csv -o ~/löcher.errors --format json");
  run (self, "compensate model --x-origin 0.01,0.02 --y-origin 0.01,0.02 --x-angle 0.01 "
             "--y-angle 0.025 -o ~/schräg.errors --format csv");
  run (self, "compensate apply ~/bügel.nc --errors ~/schräg.errors -o ~/neu.nc --format json");
  run (self, "compensate apply ~/tasche.stpnc --errors ~/schräg.errors --chord 0.01 "
             "-o ~/neu.stpnc --format json");
  note_file (self, "löcher.errors");
  note_file (self, "schräg.errors");
  note_file (self, "neu.nc");
  note_file (self, "neu.stpnc");
}

static void
stop (GSubprocess *process)
{
  g_subprocess_send_signal (process, SIGINT);
  g_free (read_output (process));
}

/* The lines up to the first that holds these words. */
static char *
read_until (GSubprocess *process, const char *words)
{
  g_autoptr (GDataInputStream) stream =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (process));
  GString *lines = g_string_new (NULL);

  g_filter_input_stream_set_close_base_stream (G_FILTER_INPUT_STREAM (stream), FALSE);
  while (strstr (lines->str, words) == NULL)
    {
      g_autofree char *line = g_data_input_stream_read_line (stream, NULL, NULL, NULL);

      g_assert_nonnull (line);
      g_string_append_printf (lines, "%s\n", line);
    }
  return g_string_free (lines, FALSE);
}

static GSubprocess *
start_client (const Session *self, GSubprocess *agent, const char *name, const char *options)
{
  g_autofree char *url = g_strchomp (read_until (agent, "http"));
  g_autofree char *command = g_strjoin (" ", name, url, options, NULL);

  return start (self, command);
}

static void
watch (Session *self, const char *serve_command, const char *options, const char *last_words)
{
  g_autoptr (GSubprocess) agent = start (self, serve_command);
  g_autoptr (GSubprocess) watcher = start_client (self, agent, "watch", options);
  g_autofree char *lines = read_until (watcher, last_words);

  g_string_append (self->transcript, lines);
  stop (watcher);
  stop (agent);
}

static void
serve (Session *self)
{
  copy_in (self, "results-csv/long.csv", "maße.csv");
  watch (self, "serve --port 0 --folder ~ --device Prüfplatz", "--format json", "0.045");

  copy_in (self, "gcode/pin.nc", "stößel.nc");
  watch (self, "serve --port 0 --simulate ~/stößel.nc --rate 0.5 --speed 1000.5",
         "--observations --format csv", "PROGRAM_COMPLETED");
}

static gboolean
has_recorded (const Session *self, const char *words)
{
  g_autofree char *output = run_unrecorded (self, "observations --db ~/früh.db");

  return strstr (output, words) != NULL;
}

static void
record (Session *self)
{
  g_autoptr (GSubprocess) agent = NULL;
  g_autoptr (GSubprocess) recorder = NULL;

  copy_in (self, "run-log/lathe.shdr", "drehen.shdr");
  copy_in (self, "run-log/lathe-devices.xml", "geräte.xml");
  /* The history must be there before it is first asked. */
  add_gap (self, "früh.db");

  agent = start (self, "serve --port 0 --replay ~/drehen.shdr --devices ~/geräte.xml --keep-times "
                       "--speed 100");
  recorder = start_client (self, agent, "record", "--db ~/früh.db");
  sg_test_wait_until (has_recorded (self, "PROGRAM_COMPLETED"));
  stop (recorder);
  stop (agent);

  run (self, "observations --db ~/früh.db --item xa --format json");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_data_func ("/german/inspection", inspect, test_same);
  g_test_add_data_func ("/german/history", keep_history, test_same);
  g_test_add_data_func ("/german/post", post, test_same);
  g_test_add_data_func ("/german/simulation", simulate, test_same);
  g_test_add_data_func ("/german/compensation", compensate, test_same);
  g_test_add_data_func ("/german/serve", serve, test_same);
  g_test_add_data_func ("/german/record", record, test_same);

  return g_test_run ();
}
