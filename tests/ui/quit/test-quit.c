/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Quits the real application in the middle of each long job. Promptness is judged by the processor
 * time that is spent after the signal, which does not depend on how busy the computer is. */

#include "config.h"

#include <glib/gstdio.h>
#include <signal.h>

#include "base/sg-file.h"
#include "history/sg-history-results.h"
#include "history/sg-test-history.h"
#include "support/sg-test-window.h"
#include "ui/compare/sg-compare-page.h"
#include "ui/compensate/sg-compensate-page.h"
#include "ui/compensate/sg-program-panel.h"
#include "ui/history/sg-history-page.h"
#include "ui/sg-application.h"
#include "widgets/sg-job.h"

#define UNDER_WAY_SECONDS 0.02
#if defined __SANITIZE_THREAD__
#define MOST_SECONDS 8
#elif defined __SANITIZE_ADDRESS__
#define MOST_SECONDS 2
#else
#define MOST_SECONDS 0.5
#endif

#define N_STORED_RESULTS 12000
#define OLD_CONTENT      "An older file"

/* Passes along X, each a little further in Y. */
#define PASSES(count)                                                                              \
  "G21 G90 G17\nT1 M6\nS4000 M3\nG0 X0. Y0. Z5.\nG1 Z-2. F6000.\n#1=0\n"                           \
  "WHILE [#1 LT " #count "] DO1\nG1 X200. Y[#1 * 200 / " #count "]\nG1 X0.\n#1=#1+1\nEND1\n"       \
  "G0 Z5.\nM30\n"

static GApplication *application;

typedef struct
{
  GtkWidget *window;
  GSettings *settings;
  char *location;
} Fixture;

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->location = sg_test_scratch_path ("history.db");
  fixture->settings = g_settings_new (SG_APP_ID);
  g_object_unref (sg_test_open_history (fixture->location));
  g_settings_set_string (fixture->settings, "history-location", fixture->location);
  g_settings_reset (fixture->settings, "page");

  g_application_activate (application);
  g_set_weak_pointer (&fixture->window, GTK_WIDGET (gtk_application_get_active_window (
                                            GTK_APPLICATION (application))));
  sg_test_wait_until (gtk_widget_get_mapped (fixture->window));
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_assert_null (fixture->window);
  g_object_unref (fixture->settings);
  g_free (fixture->location);
}

static gpointer
show_page (Fixture *fixture, const char *name, GType type)
{
  gtk_widget_activate_action (fixture->window, "win.page", "s", name);
  sg_test_wait_until (sg_test_find_by_type (fixture->window, type) != NULL);
  sg_test_wait_for_jobs ();
  return sg_test_find_by_type (fixture->window, type);
}

static GFile *
write_file (const char *name, const char *content)
{
  g_autofree char *path = sg_test_scratch_file (name, content);

  return g_file_new_for_path (path);
}

static GFile *
write_rows (const char *name, const char *head, const char *row_tail, guint n_rows)
{
  g_autoptr (GString) text = g_string_new (head);

  for (guint i = 0; i < n_rows; i++)
    {
      char number[] = { (char) ('1' + i % 9), '\0' };

      g_string_append (g_string_append (text, number), row_tail);
    }
  return write_file (name, text->str);
}

static double
get_worker_seconds (void)
{
  struct timespec thread;
  struct timespec process;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &thread);
  clock_gettime (CLOCK_PROCESS_CPUTIME_ID, &process);
  return (double) (process.tv_sec - thread.tv_sec)
         + (double) (process.tv_nsec - thread.tv_nsec) / 1e9;
}

/* What the application does on SIGTERM and then at shutdown, except that it can be used again. */
static void
quit (Fixture *fixture)
{
  double start;

  raise (SIGTERM);
  sg_test_wait_until (gtk_application_get_windows (GTK_APPLICATION (application)) == NULL);
  start = get_worker_seconds ();
  sg_job_finish_all ();

  g_test_message ("The jobs went on for %.3f s", get_worker_seconds () - start);
  g_assert_cmpfloat (get_worker_seconds () - start, <, MOST_SECONDS);
  sg_test_wait_until (fixture->window == NULL);
}

static void
quit_during_job (Fixture *fixture)
{
  double start = get_worker_seconds ();

  sg_test_wait_until (get_worker_seconds () > start + UNDER_WAY_SECONDS
                      || sg_job_count_running () == 0);
  g_assert_cmpuint (sg_job_count_running (), >, 0);
  quit (fixture);
}

static guint
count_results (const char *location)
{
  g_autoptr (SgHistory) history = sg_test_open_history (location);
  g_autoptr (GArray) ids = sg_history_select_results (history, NULL, SG_RESULTS_AS_STORED, 0, NULL);

  return ids->len;
}

/* In a folder of its own, where anything left behind shows. */
static GFile *
write_old_file (const char *name)
{
  g_autofree char *folder = sg_test_scratch_path ("output");
  g_autofree char *relative = g_build_filename ("output", name, NULL);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0700), ==, 0);
  return write_file (relative, OLD_CONTENT);
}

static char *
load_only_file (GFile *file)
{
  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);

  g_assert_nonnull (g_dir_read_name (listing));
  g_assert_null (g_dir_read_name (listing));
  return sg_file_load_text (g_file_peek_path (file), NULL, NULL);
}

static GFile *
write_inspection (guint n_results)
{
  return write_rows ("bores.dfq", "K0100 1\nK1001 Block\nK2002/1 Bore\nK2110/1 0\nK2111/1 10\n",
                     ".01\n", n_results);
}

static void
test_reading_an_inspection (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_inspection (1000000);

  sg_history_page_open_file (show_page (fixture, "history", SG_TYPE_HISTORY_PAGE), file);
  quit_during_job (fixture);
  g_assert_cmpuint (count_results (fixture->location), ==, 0);
}

static void
test_importing (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_rows ("bores.csv", "Actual,Characteristic,Nominal,Tolerance\n",
                                       ".01,Bore,5,5\n", 30000);

  sg_history_page_open_file (show_page (fixture, "history", SG_TYPE_HISTORY_PAGE), file);
  sg_test_press (NULL, "Import");
  quit_during_job (fixture);
  g_assert_cmpuint (count_results (fixture->location), ==, 0);
}

/* One shift of one history serves every format. */
static const char *
get_full_history (void)
{
  static char *location;

  if (location == NULL)
    {
      g_autoptr (SgHistory) history = NULL;
      SgHistoryBatch *batch = sg_history_batch_new (NULL);
      gint64 start = sg_test_time ("2024-05-06T07:00:00Z");

      for (guint i = 0; i < N_STORED_RESULTS; i++)
        {
          g_autofree char *serial = g_strdup_printf ("S%u", i / 100);
          g_autofree char *name = g_strdup_printf ("Bore %u", i % 100);
          g_autoptr (SgResult) result =
              sg_test_make_result (serial, name, start + i, g_test_rand_double_range (9, 11));

          sg_history_batch_add_result (batch, result);
        }
      location = g_build_filename (sg_test_get_private_directory (), "full.db", NULL);
      history = sg_test_open_history (location);
      sg_test_store (history, batch);
    }
  return location;
}

static void
test_exporting (Fixture *fixture, gconstpointer name)
{
  g_autoptr (GFile) file = write_old_file (name);
  g_autofree char *content = NULL;

  g_settings_set_string (fixture->settings, "history-location", get_full_history ());
  sg_history_page_export (show_page (fixture, "history", SG_TYPE_HISTORY_PAGE), file);
  quit_during_job (fixture);

  content = load_only_file (file);
  g_assert_cmpstr (content, ==, OLD_CONTENT);
}

static void
test_reading_a_program (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file ("passes.nc", PASSES (900000));

  sg_compare_page_open_file (show_page (fixture, "compare", SG_TYPE_COMPARE_PAGE), file);
  quit_during_job (fixture);
}

static void
test_reading_a_trace (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file =
      write_rows ("run.csv", "x_mm,y_mm,z_mm,power_w,time_s\n", ",2,3,4,5\n", 1000000);

  sg_compare_page_open_file (show_page (fixture, "compare", SG_TYPE_COMPARE_PAGE), file);
  quit_during_job (fixture);
}

/* Opens a program with the run of a slower machine. */
static void
open_study (Fixture *fixture)
{
  static char *trace;
  SgComparePage *page = show_page (fixture, "compare", SG_TYPE_COMPARE_PAGE);
  g_autoptr (GFile) program = write_file ("passes.nc", PASSES (300));
  g_autoptr (GFile) run = NULL;

  if (trace == NULL)
    {
      trace = g_build_filename (sg_test_get_private_directory (), "run.csv", NULL);
      sg_test_run_free (sg_test_run_cli ("simulate", g_file_peek_path (program), "-o", trace,
                                         "--set", "control.tool_change_s=9", NULL));
    }

  run = g_file_new_for_path (trace);
  sg_compare_page_open_file (page, program);
  sg_compare_page_open_file (page, run);
  sg_test_wait_for_jobs ();
  g_assert_nonnull (sg_compare_model_get_study (sg_compare_pane_get_model (page))->comparison);
}

static void
keep_progress (SgCompareModel *model, const char *title, SgProgress *progress, SgProgress **kept)
{
  *kept = sg_progress_ref (progress);
}

static void
test_simulating (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GFile) file = write_file ("passes.nc", PASSES (20000));
  SgComparePage *page = show_page (fixture, "compare", SG_TYPE_COMPARE_PAGE);
  SgProgress *progress = NULL;

  /* Reading the program is the first third of the job. */
  g_signal_connect (sg_compare_pane_get_model (page), "job-started", G_CALLBACK (keep_progress),
                    &progress);
  sg_compare_page_open_file (page, file);
  sg_test_wait_until (sg_progress_get_fraction (progress) > 0.3);
  quit_during_job (fixture);
  sg_progress_unref (progress);
}

static void
test_working_on_a_run (Fixture *fixture, gconstpointer data)
{
  const char *const *buttons = data;

  open_study (fixture);
  for (guint i = 0; buttons[i] != NULL; i++)
    sg_test_press (fixture->window, buttons[i]);
  quit_during_job (fixture);
}

static void
test_comparing (Fixture *fixture, gconstpointer data)
{
  SgCompareModel *model;
  SgStudy *study;

  open_study (fixture);
  model = sg_compare_pane_get_model (sg_test_find_by_type (fixture->window, SG_TYPE_COMPARE_PAGE));
  study = sg_compare_model_edit (model);
  study->alignment.method = SG_ALIGN_POSITION;
  sg_study_forget_comparison (study);
  sg_compare_model_apply (model, study);
  quit_during_job (fixture);
}

static SgProgramPanel *
open_for_compensation (Fixture *fixture, const char *text)
{
  SgCompensatePage *page = show_page (fixture, "compensate", SG_TYPE_COMPENSATE_PAGE);
  g_autofree char *errors_path = sg_test_fixture_path ("axis-errors/mill.errors");
  g_autoptr (GFile) errors = g_file_new_for_path (errors_path);
  g_autoptr (GFile) program = write_file ("part.nc", text);

  sg_compensate_page_open_file (page, errors);
  sg_test_wait_until (sg_test_find_text (page, "ballbar") != NULL);
  sg_compensate_page_open_file (page, program);
  sg_test_wait_until (sg_test_find_text (page, "part.nc") != NULL);
  return sg_test_find_by_type (page, SG_TYPE_PROGRAM_PANEL);
}

static char *
make_circles (guint count)
{
  GString *text = g_string_new ("G21 G90 G17\nT1 M6\nS4000 M3\nG0 X0. Y0. Z5.\nG1 Z-2. F600.\n");

  for (guint i = 0; i < count; i++)
    g_string_append (text, "G2 X0. Y0. I200. J0.\n");
  return g_string_free (g_string_append (text, "G0 Z5.\nM30\n"), FALSE);
}

static void
test_compensating (Fixture *fixture, gconstpointer data)
{
  g_autofree char *text = make_circles (20000);

  open_for_compensation (fixture, text);
  quit_during_job (fixture);
}

/* A save that has begun is finished: under that name an operator must not find the last program. */
static void
test_saving_a_program (Fixture *fixture, gconstpointer data)
{
  g_autofree char *text = make_circles (20);
  SgProgramPanel *panel = open_for_compensation (fixture, text);
  g_autoptr (GFile) file = write_old_file ("new.nc");
  g_autofree char *content = NULL;

  sg_test_wait_for_jobs ();
  sg_program_panel_save (panel, file);
  gtk_window_close (GTK_WINDOW (fixture->window));
  quit (fixture);

  content = load_only_file (file);
  g_assert_nonnull (strstr (content, "COMPENSATED"));
  g_assert_true (g_str_has_suffix (content, "M30\n"));
}

static void
test_reading_measurements (Fixture *fixture, gconstpointer data)
{
  SgCompensatePage *page = show_page (fixture, "compensate", SG_TYPE_COMPENSATE_PAGE);
  g_autoptr (GFile) file =
      write_rows ("holes.csv", "serial,feature,nominal_x,nominal_y,measured_x,measured_y\n",
                  ",A,0,0,0.001,0\n", 1000000);

  sg_compensate_page_open_file (page, file);
  sg_test_wait_until (sg_job_count_running () > 0);
  quit_during_job (fixture);
}

static void
test_fitting_axis_errors (Fixture *fixture, gconstpointer data)
{
  SgCompensatePage *page = show_page (fixture, "compensate", SG_TYPE_COMPENSATE_PAGE);
  g_autoptr (GString) text =
      g_string_new ("serial,feature,nominal_x,nominal_y,measured_x,measured_y\n");
  g_autoptr (GFile) file = NULL;

  for (guint i = 0; i < 100000; i++)
    g_string_append_printf (text, "S%u,H%u,%u,%u,%u.00%u,%u\n", i / 100, i % 100, i % 10,
                            i / 10 % 10, i % 10, i % 7, i / 10 % 10);
  file = write_file ("holes.csv", text->str);

  /* The page shows what it has read, and starts the fit in the same turn. */
  sg_compensate_page_open_file (page, file);
  sg_test_wait_until (sg_test_find_text (page, "holes.csv") != NULL);
  g_assert_cmpuint (sg_job_count_running (), >, 0);
  quit (fixture);
}

static gboolean
has_grown (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 && status.st_size > 0;
}

/* The whole way out, of the program itself. It has begun once it has made its history. */
static void
test_process_ends (void)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "..", "ui", "shopgauge", NULL);
  g_autofree char *location = sg_test_scratch_path ("history.db");
  g_autoptr (GFile) file = write_inspection (1000000);
  g_autoptr (GSubprocess) process =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL, program, "--db", location, "--page",
                        "history", g_file_peek_path (file), NULL);
  g_autofree char *complaints = NULL;

  sg_test_wait_until (has_grown (location));
  g_subprocess_send_signal (process, SIGTERM);
  g_assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, NULL, &complaints, NULL));

  g_assert_cmpstr (complaints, ==, "");
  g_assert_true (g_subprocess_get_successful (process));
  g_assert_cmpuint (count_results (location), ==, 0);
}

static void
add_test (const char *name, void (*test) (Fixture *, gconstpointer), gconstpointer data)
{
  g_autofree char *path = g_strconcat ("/quit/", name, NULL);

  g_test_add (path, Fixture, data, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  static const char *const verify[] = { "Cut", "Verify", NULL };
  static const char *const calibrate[] = { "Time", "Calibrate Cycle Time", NULL };
  static const char *const fit_power[] = { "Fit to This Run", NULL };
  int status;

  sg_test_window_init (&argc, &argv);
  application = G_APPLICATION (sg_application_new ());
  g_assert_true (g_application_register (application, NULL, NULL));

  add_test ("reading-an-inspection", test_reading_an_inspection, NULL);
  add_test ("importing", test_importing, NULL);
  add_test ("exporting-pdf", test_exporting, "report.pdf");
  add_test ("exporting-xlsx", test_exporting, "report.xlsx");
  add_test ("reading-a-program", test_reading_a_program, NULL);
  add_test ("reading-a-trace", test_reading_a_trace, NULL);
  add_test ("simulating", test_simulating, NULL);
  add_test ("comparing", test_comparing, NULL);
  add_test ("verifying", test_working_on_a_run, verify);
  add_test ("calibrating", test_working_on_a_run, calibrate);
  add_test ("fitting-power", test_working_on_a_run, fit_power);
  add_test ("reading-measurements", test_reading_measurements, NULL);
  add_test ("fitting-axis-errors", test_fitting_axis_errors, NULL);
  add_test ("compensating", test_compensating, NULL);
  add_test ("saving-a-program", test_saving_a_program, NULL);
  g_test_add_func ("/quit/process-ends", test_process_ends);
  status = g_test_run ();

  g_signal_emit_by_name (application, "shutdown");
  return status;
}
