/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-demo.h"
#include "program/sg-program.h"
#include "shop/sg-shop.h"
#include "support/sg-test-window.h"
#include "ui/compare/sg-compare-page.h"
#include "ui/compare/sg-compare-saving.h"
#include "ui/compare/sg-form-dialog.h"
#include "ui/compare/sg-row-list.h"
#include "widgets/path/sg-path-view.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-plot-view.h"

/* Line 9 is a pass at the given depth, and line 15 drills with a second tool. No line states the
 * unit. */
#define PROGRAM(depth)                                                                                 \
  "(<b>&)\nT1 M6\nS4000 M3\nG0 X5. Y5. Z5.\nG1 Z-2. F600.\nX30.\nG3 X30. Y15. I0 J5.\nG1 X26. Z" depth \
  "\nX5.\nG0 Z5.\n"                                                                                    \
  "T2 M6\nS2000 M3\nG0 X38. Y10.\nZ2.\nG1 Z-5. F200.\nG0 Z5.\nM30\n"

typedef struct
{
  SgSession *session;
  SgComparePage *page;
  SgCompareModel *model;
  GtkWindow *window;
  char *program;
  guint n_errors;
} Fixture;

static void
message_cb (Fixture *fixture, const char *text, gboolean is_error)
{
  fixture->n_errors += is_error;
}

static void
set_up (Fixture *fixture, gconstpointer is_portrait)
{
  g_autofree char *history = sg_test_scratch_path ("history.db");

  fixture->session = sg_session_new (history);
  fixture->page = SG_COMPARE_PAGE (sg_compare_page_new (fixture->session));
  fixture->model = sg_compare_pane_get_model (fixture->page);
  fixture->window = sg_test_present (GTK_WIDGET (fixture->page), is_portrait ? 800 : 1280,
                                     is_portrait ? 1230 : 750);
  fixture->program = sg_test_scratch_file ("slot.nc", PROGRAM ("-2."));
  g_signal_connect_swapped (fixture->session, "message", G_CALLBACK (message_cb), fixture);
}

static void
tear_down (Fixture *fixture, gconstpointer is_portrait)
{
  g_object_add_weak_pointer (G_OBJECT (fixture->model), (gpointer *) &fixture->model);
  sg_test_close (fixture->window);
  sg_test_wait_until (fixture->model == NULL);
  g_object_unref (fixture->session);
  g_free (fixture->program);
}

static const SgStudy *
get_study (Fixture *fixture)
{
  return sg_compare_model_get_study (fixture->model);
}

static void
settle (Fixture *fixture)
{
  sg_test_wait_for_jobs ();
  sg_test_wait_for_frame (fixture->page);
}

static void
press (Fixture *fixture, const char *label)
{
  sg_test_press (NULL, label);
  settle (fixture);
}

static void
open_path (Fixture *fixture, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  sg_compare_page_open_file (fixture->page, file);
  settle (fixture);
}

/* Opens the program, and the run of a machine that cuts 0.05 mm too deep and draws more power. */
static void
open_both (Fixture *fixture)
{
  g_autofree char *deeper = sg_test_scratch_file ("deeper.nc", PROGRAM ("-2.05"));
  g_autofree char *trace = sg_test_scratch_path ("run.csv");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("simulate", deeper, "-o", trace, "--rate", "20", "--set",
                       "body.power_w=2500", "--set", "control.tool_change_s=9", NULL);

  g_assert_cmpint (run->status, ==, 0);
  open_path (fixture, trace);
  g_assert_nonnull (sg_test_find_text (NULL, "No Program"));
  open_path (fixture, fixture->program);
  g_assert_nonnull (get_study (fixture)->comparison);
}

static void
choose_row (Fixture *fixture, guint index)
{
  gtk_widget_activate_action (sg_test_find_by_type (fixture->page, GTK_TYPE_LIST_VIEW),
                              "list.select-item", "(ubb)", index, FALSE, FALSE);
  settle (fixture);
}

static guint
get_chosen_row (Fixture *fixture)
{
  return sg_row_list_get_selected (sg_test_find_by_type (fixture->page, SG_TYPE_ROW_LIST));
}

static double
get_cursor (Fixture *fixture)
{
  sg_test_wait_for_frame (fixture->page);
  return sg_plot_get_cursor (
      sg_plot_view_get_plot (sg_test_find_by_type (fixture->page, SG_TYPE_PLOT_VIEW)), 0);
}

static void
type_into (const char *title, const char *text)
{
  GtkWidget *label;

  sg_test_wait_until ((label = sg_test_find_text (NULL, title)) != NULL
                      && gtk_widget_get_ancestor (label, ADW_TYPE_ENTRY_ROW) != NULL);
  gtk_editable_set_text (GTK_EDITABLE (gtk_widget_get_ancestor (label, ADW_TYPE_ENTRY_ROW)), text);
}

static void
test_linked_selection (Fixture *fixture, gconstpointer is_portrait)
{
  SgPathView *view;
  SgCanvas *canvas;
  SgChartStyle style;
  SgProjection projection;
  SgVector place;

  g_assert_nonnull (sg_test_find_text (NULL, "Open a STEP-NC or G-code program"));
  open_both (fixture);
  sg_test_take_screenshot (fixture->page, is_portrait ? "compare-portrait" : "compare");
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (fixture->window)), <=,
                   is_portrait ? 800 : 1280);

  choose_row (fixture, 2);
  g_assert_cmpuint (sg_compare_model_get_selection (fixture->model)->step, ==, 1);
  press (fixture, "Code");
  g_assert_cmpuint (get_chosen_row (fixture) + 1, ==, 11);
  g_assert_nonnull (sg_test_find_text (NULL, "(<b>&)"));

  choose_row (fixture, 5);
  view = sg_test_find_by_type (fixture->page, SG_TYPE_PATH_VIEW);
  g_assert_cmpfloat_with_epsilon (get_cursor (fixture),
                                  sg_simulation_get_line_time (get_study (fixture)->simulation, 6),
                                  0.001);
  g_assert_cmpfloat (
      sg_vector_distance (sg_path_view_get_picture (view)->marker, sg_vector (5, 5, -2)), <, 0.001);

  press (fixture, "XY");
  canvas = sg_test_find_by_type (view, SG_TYPE_CANVAS);
  style = sg_canvas_get_style (canvas);
  projection = sg_path_picture_project (sg_path_view_get_picture (view), &style,
                                        gtk_widget_get_width (GTK_WIDGET (canvas)),
                                        gtk_widget_get_height (GTK_WIDGET (canvas)));
  place = sg_projection_apply (&projection, sg_vector (15, 15, -2));
  g_signal_emit_by_name (canvas, "pressed", place.x, place.y);
  g_assert_cmpuint (get_chosen_row (fixture) + 1, ==, 9);
  sg_test_take_screenshot (fixture->page, is_portrait ? "compare-code-portrait" : "compare-code");

  g_signal_emit_by_name (sg_test_find_by_type (fixture->page, SG_TYPE_PLOT_VIEW), "time-selected",
                         sg_simulation_get_line_time (get_study (fixture)->simulation, 15) + 0.5);
  g_assert_cmpuint (get_chosen_row (fixture) + 1, ==, 15);
  press (fixture, "Steps");
  g_assert_cmpuint (get_chosen_row (fixture), ==, 2);
}

static void
test_setup (Fixture *fixture, gconstpointer is_portrait)
{
  AdwComboRow *unit;

  open_path (fixture, fixture->program);
  press (fixture, "Setup");
  g_assert_nonnull (sg_test_find_text (NULL, "Assumed: block"));
  sg_test_take_screenshot (fixture->page, "compare-setup");

  press (fixture, "Stock");
  type_into ("Highest Z", "-100");
  press (fixture, "Apply");
  g_assert_nonnull (sg_test_find_text (NULL, "must be above the lowest"));
  type_into ("Highest Z", "0,5");
  press (fixture, "Apply");
  sg_test_wait_until (get_study (fixture)->plan->stock.high.z == 0.5);
  g_assert_null (sg_test_find_text (fixture->page, "Assumed: block"));

  press (fixture, "T1 Flat end mill");
  type_into ("Diameter", "3");
  press (fixture, "Apply");
  sg_test_wait_until (sg_plan_find_tool (get_study (fixture)->plan, 1)->diameter == 3);

  adw_combo_row_set_selected (sg_test_find_by_id (fixture->page, "material_row"), 1);
  settle (fixture);
  g_assert_false (sg_simulation_get_setup (get_study (fixture)->simulation)->material_assumed);

  unit =
      sg_test_find_by_type (sg_test_find_by_id (fixture->page, "assumptions"), ADW_TYPE_COMBO_ROW);
  adw_combo_row_set_selected (unit, !adw_combo_row_get_selected (unit));
  settle (fixture);
  g_assert_nonnull (sg_test_find_text (NULL, "Set by you"));
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (get_study (fixture)->plan).feed,
                                  (7 + 25 + 5 * G_PI + 25 + 7) * 25.4, 0.01);
}

static void
use_without_saving (Fixture *fixture)
{
  GtkWidget *dialog;

  sg_test_wait_until ((dialog = sg_test_find_by_type (NULL, ADW_TYPE_MESSAGE_DIALOG)) != NULL);
  gtk_check_button_set_active (sg_test_find_by_type (dialog, GTK_TYPE_CHECK_BUTTON), FALSE);
  press (fixture, "Use");
}

static void
test_fit_and_save (Fixture *fixture, gconstpointer is_portrait)
{
  static const char *const kinds[] = { "machine", "csv", "pdf", "linuxcnc", "feed-test" };
  g_autofree char *profile = sg_test_scratch_path ("machine");
  double before;
  SgMachine machine;

  open_both (fixture);
  before = sg_comparison_get_summary (get_study (fixture)->comparison)->whole.power_rms_w;
  press (fixture, "Fit to This Run");
  sg_test_wait_until (sg_test_find_text (NULL, "Before") != NULL);
  sg_test_take_screenshot (gtk_widget_get_root (sg_test_find_text (NULL, "Before")), "compare-fit");
  use_without_saving (fixture);
  sg_test_wait_until (sg_comparison_get_summary (get_study (fixture)->comparison)->whole.power_rms_w
                      < before / 3);

  press (fixture, "Time");
  sg_test_take_screenshot (fixture->page, "compare-time");
  press (fixture, "Calibrate Cycle Time");
  sg_test_wait_until (sg_test_find_text (NULL, "Time error, slot.nc") != NULL);
  use_without_saving (fixture);
  sg_test_wait_until (
      fabs (sg_simulation_get_duration (get_study (fixture)->simulation)
                / sg_comparison_get_summary (get_study (fixture)->comparison)->whole.measured_time_s
            - 1)
      < 0.05);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *path = sg_test_scratch_path (kinds[i]);

      sg_compare_saving_start (fixture->model, kinds[i], path);
      sg_test_wait_for_jobs ();
      g_assert_true (g_file_test (path, G_FILE_TEST_IS_REGULAR));
    }

  g_assert_true (sg_machine_load (&machine, profile, NULL));
  g_assert_cmpfloat_with_epsilon (machine.base_power_w, 2500, 150);

  fixture->n_errors = 0;
  sg_compare_saving_start (fixture->model, "fanuc", fixture->program);
  sg_test_wait_for_jobs ();
  g_assert_cmpuint (fixture->n_errors, ==, 1);
}

static void
test_alignment (Fixture *fixture, gconstpointer is_portrait)
{
  open_both (fixture);
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.align", NULL);
  type_into ("The program starts", "1.5");
  sg_test_take_screenshot (gtk_widget_get_root (sg_test_find_text (NULL, "The program starts")),
                           "compare-alignment");
  press (fixture, "Apply");
  sg_test_wait_until (sg_comparison_get_summary (get_study (fixture)->comparison)->method
                      == SG_ALIGN_MANUAL);
  g_assert_cmpfloat (sg_comparison_get_summary (get_study (fixture)->comparison)->time_offset_s, ==,
                     1.5);
}

static void
test_verification (Fixture *fixture, gconstpointer is_portrait)
{
  open_both (fixture);
  press (fixture, "Cut");
  press (fixture, "Verify");
  sg_test_wait_until (sg_test_find_text (NULL, "Gouge, step 1, line 9") != NULL);
  g_assert_nonnull (
      sg_path_view_get_picture (sg_test_find_by_type (fixture->page, SG_TYPE_PATH_VIEW))
          ->verification);

  choose_row (fixture, 0);
  g_assert_cmpfloat (get_cursor (fixture), >,
                     sg_simulation_get_line_time (get_study (fixture)->simulation, 9));
  g_assert_cmpfloat (get_cursor (fixture), <,
                     sg_simulation_get_line_time (get_study (fixture)->simulation, 10));
  sg_test_take_screenshot (fixture->page, "compare-cut");

  press (fixture, "Code");
  g_assert_cmpuint (get_chosen_row (fixture) + 1, ==, 9);

  /* The result is of that run alone. */
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.remove-run", NULL);
  settle (fixture);
  g_assert_null (sg_compare_model_get_verification (fixture->model));
}

static void
cancel_cb (SgCompareModel *model, const char *title, SgProgress *progress)
{
  sg_progress_cancel (progress);
}

static void
test_page_survives (Fixture *fixture, gconstpointer is_portrait)
{
  g_autofree char *letter =
      sg_test_scratch_file ("letter.txt", "Dear all,\nthe canteen is closed.\n");
  const SgPlan *plan;
  gulong handler;

  open_path (fixture, fixture->program);
  plan = get_study (fixture)->plan;
  open_path (fixture, letter);
  g_assert_cmpuint (fixture->n_errors, ==, 1);
  g_assert_true (get_study (fixture)->plan == plan);

  handler = g_signal_connect (fixture->model, "job-started", G_CALLBACK (cancel_cb), NULL);
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.open-sample", "s", "plate");
  settle (fixture);
  g_signal_handler_disconnect (fixture->model, handler);

  /* A cancelled change is not carried into the next one. */
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.remove-run", NULL);
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.use-machine", "s", "mill");
  settle (fixture);
  g_assert_cmpstr (get_study (fixture)->program_path, ==, fixture->program);

  /* The window closes during this one. */
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.open-sample", "s", "plate");
}

static GPtrArray *
list_lathe_runs (Fixture *fixture)
{
  g_autoptr (SgHistory) history = sg_history_open (
      sg_session_get_history_location (fixture->session), SG_HISTORY_READ_ONLY, NULL);

  return sg_history_list_runs (history, &(SgHistoryFilter){ .device = "Lathe" }, NULL);
}

static void
show_roughing_of_a_run (Fixture *fixture)
{
  g_autoptr (GPtrArray) runs = list_lathe_runs (fixture);
  g_autoptr (GPtrArray) good_runs = g_ptr_array_new ();
  const SgMachiningRun *run = g_ptr_array_index (runs, runs->len - 2);

  g_ptr_array_add (good_runs, g_ptr_array_index (runs, runs->len - 3));
  sg_compare_page_show_runs (fixture->page, run, run->start + 20 * G_TIME_SPAN_SECOND,
                             run->start + 40 * G_TIME_SPAN_SECOND, good_runs, NULL);
  settle (fixture);
}

static void
test_demo (Fixture *fixture, gconstpointer is_portrait)
{
  g_autoptr (SgAgent) agent = sg_demo_start (NULL, NULL, NULL);
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (agent));
  g_autofree char *history = sg_test_scratch_path ("demo.db");
  gint64 seen;

  sg_shop_add_agent (sg_session_get_shop (fixture->session), config, history, NULL);
  sg_session_set_demo_location (fixture->session, history);
  sg_test_press (NULL, "Follow the Demo Lathe");
  sg_test_wait_until (get_study (fixture)->comparison != NULL
                      && get_study (fixture)->live_run->end
                             > g_get_real_time () - G_TIME_SPAN_MINUTE);
  g_assert_cmpstr (get_study (fixture)->program_path, ==, SG_SAMPLE_SHAFT);
  seen = get_study (fixture)->live_run->end;
  sg_test_wait_until (get_study (fixture)->live_run->end > seen);

  show_roughing_of_a_run (fixture);
  g_assert_false (sg_compare_model_get_following (fixture->model));
  g_assert_cmpuint (get_chosen_row (fixture), ==, 2);
  g_assert_cmpuint (get_study (fixture)->references->len, ==, 1);
  sg_test_take_screenshot (fixture->page, "compare-good-parts");

  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "compare.choose-run", NULL);
  sg_test_wait_until (sg_test_find_text (NULL, "Mill · ") != NULL);
  gtk_editable_set_text (sg_test_find_by_id (NULL, "search_entry"), "mill");
  g_signal_emit_by_name (sg_test_find_by_id (NULL, "search_entry"), "search-changed");
  sg_test_take_screenshot (gtk_widget_get_root (sg_test_find_by_id (NULL, "search_entry")),
                           "compare-runs");
  sg_test_press (NULL, "Open");
  sg_test_wait_until (g_str_equal (get_study (fixture)->program_path, SG_SAMPLE_PLATE));

  sg_shop_stop (sg_session_get_shop (fixture->session));
  sg_session_set_demo_location (fixture->session, NULL);
  sg_test_wait_until (get_study (fixture)->source == NULL);
}

static void
open_form (Fixture *fixture, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (fixture->page), action, NULL));
  sg_test_wait_until (sg_test_find_by_type (NULL, SG_TYPE_FORM_DIALOG) != NULL);
}

static void
test_trace_options (Fixture *fixture, gconstpointer data)
{
  g_autofree char *untimed = sg_test_scratch_file ("untimed.csv", "power_w\n100\n200\n300\n");
  g_autofree char *two_runs = sg_test_scratch_file (
      "two.csv", "time_s,power_w,execution\n0,1,READY\n10,500,ACTIVE\n20,500,ACTIVE\n30,1,READY\n"
                 "100,1,READY\n110,700,ACTIVE\n120,700,ACTIVE\n130,1,READY\n");

  open_path (fixture, untimed);
  g_assert_nonnull (sg_test_find_text (fixture->page, "no column of time"));
  open_form (fixture, "compare.edit-trace");
  type_into ("Rate of its rows", "0,5");
  press (fixture, "Apply");
  g_assert_null (sg_test_find_text (fixture->page, "no column of time"));
  g_assert_cmpfloat (sg_run_get_value (get_study (fixture)->run, SG_RUN_POWER, 3.9), ==, 200);

  open_path (fixture, two_runs);
  g_assert_nonnull (sg_test_find_text (fixture->page, "run 2 of 2"));
  open_form (fixture, "compare.edit-trace");
  adw_combo_row_set_selected (sg_test_find_by_type (NULL, ADW_TYPE_COMBO_ROW), 1);
  sg_test_take_screenshot (sg_test_find_by_type (NULL, SG_TYPE_FORM_DIALOG),
                           "compare-trace-options");
  press (fixture, "Apply");
  g_assert_nonnull (sg_test_find_text (fixture->page, "run 1 of 2"));
  g_assert_cmpfloat (sg_run_get_value (get_study (fixture)->run, SG_RUN_POWER, 15), ==, 500);
  g_assert_cmpuint (fixture->n_errors, ==, 0);
}

static void
test_forms_in_inches (Fixture *fixture, gconstpointer data)
{
  GSettings *settings = sg_session_get_settings (fixture->session);

  g_settings_set_string (settings, "length-unit", "inch");
  open_both (fixture);
  open_form (fixture, "compare.align");
  type_into ("Y (in)", "0.5");
  press (fixture, "Apply");

  g_assert_true (get_study (fixture)->alignment.has_work_offset);
  g_assert_cmpfloat_with_epsilon (get_study (fixture)->alignment.work_offset.y, 12.7, 1e-12);
  g_assert_cmpint (get_study (fixture)->alignment.method, ==, SG_ALIGN_AUTOMATIC);
  g_settings_reset (settings, "length-unit");
}

int
main (int argc, char **argv)
{
  sg_test_window_init (&argc, &argv);
  g_test_add ("/compare-page/linked-selection", Fixture, NULL, set_up, test_linked_selection,
              tear_down);
  g_test_add ("/compare-page/portrait", Fixture, "portrait", set_up, test_linked_selection,
              tear_down);
  g_test_add ("/compare-page/setup", Fixture, NULL, set_up, test_setup, tear_down);
  g_test_add ("/compare-page/fit-and-save", Fixture, NULL, set_up, test_fit_and_save, tear_down);
  g_test_add ("/compare-page/alignment", Fixture, NULL, set_up, test_alignment, tear_down);
  g_test_add ("/compare-page/trace-options", Fixture, NULL, set_up, test_trace_options, tear_down);
  g_test_add ("/compare-page/forms-in-inches", Fixture, NULL, set_up, test_forms_in_inches,
              tear_down);
  g_test_add ("/compare-page/verification", Fixture, NULL, set_up, test_verification, tear_down);
  g_test_add ("/compare-page/survives", Fixture, NULL, set_up, test_page_survives, tear_down);
  g_test_add ("/compare-page/demo", Fixture, NULL, set_up, test_demo, tear_down);
  return g_test_run ();
}
