/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-demo.h"
#include "base/sg-file.h"
#include "compensation/sg-axis-errors-file.h"
#include "compensation/sg-test-machine.h"
#include "history/sg-history-results.h"
#include "shop/sg-shop.h"
#include "support/pdf/sg-test-pdf.h"
#include "support/sg-test-window.h"
#include "ui/compensate/sg-compensate-page.h"
#include "ui/compensate/sg-error-form.h"
#include "ui/compensate/sg-program-panel.h"

typedef struct
{
  SgSession *session;
  SgCompensatePage *page;
  GtkWindow *window;
} Fixture;

static void
start (Fixture *self, int width, int height)
{
  g_autofree char *location = sg_test_scratch_path ("history.db");

  self->session = sg_session_new (location);
  self->page = SG_COMPENSATE_PAGE (sg_compensate_page_new (self->session));
  self->window = sg_test_present (GTK_WIDGET (self->page), width, height);
}

static void
set_up (Fixture *self, gconstpointer data)
{
  start (self, 1280, 750);
}

static void
set_up_upright (Fixture *self, gconstpointer data)
{
  start (self, 800, 1230);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  sg_test_close (self->window);
  g_object_unref (self->session);
}

static void
wait_for_text (Fixture *self, const char *text)
{
  sg_test_wait_until (sg_test_find_text (self->page, text) != NULL);
}

static void
open_path (Fixture *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  sg_compensate_page_open_file (self->page, file);
}

static void
open_fixture (Fixture *self, const char *name)
{
  g_autofree char *path = sg_test_fixture_path (name);

  open_path (self, path);
}

static void
open_holes (Fixture *self, double squareness)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);
  g_autofree char *table = NULL, *path = NULL;
  SgAffine machine;

  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, squareness);
  machine = sg_axis_errors_get_forward (&errors);
  table = sg_test_measure_pattern (random, &machine, 6, 0.002);
  path = sg_test_scratch_file ("holes.csv", table);
  open_path (self, path);
  wait_for_text (self, "12 features on 6 parts");
}

static char *export(Fixture *self, const char *name)
{
  char *path = sg_test_scratch_path (name);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  sg_compensate_page_export (self->page, file);
  sg_test_wait_for_jobs ();
  return path;
}

static SgAxisErrors
export_errors (Fixture *self)
{
  g_autofree char *path = export(self, "machine.errors");
  SgAxisErrors errors;

  g_assert_true (sg_axis_errors_load (&errors, path, NULL));
  return errors;
}

static gboolean
can_save (Fixture *self)
{
  return gtk_widget_get_sensitive (sg_test_find_by_id (self->page, "save_button"));
}

static void
toggle_feature (Fixture *self, const char *name)
{
  GtkCheckButton *check = GTK_CHECK_BUTTON (
      gtk_widget_get_ancestor (sg_test_find_text (self->page, name), GTK_TYPE_CHECK_BUTTON));

  gtk_check_button_set_active (check, !gtk_check_button_get_active (check));
}

static void
test_from_holes_to_program (Fixture *self, gconstpointer name)
{
  g_autofree char *output = sg_test_scratch_path ("new.nc"), *text = NULL, *record = NULL,
                  *words = NULL;
  g_autofree char *program_name = g_strconcat (name, "-program", NULL);
  g_autoptr (GFile) file = g_file_new_for_path (output);
  int width = gtk_widget_get_width (GTK_WIDGET (self->page)), least_width;

  wait_for_text (self, "Find and Cancel");
  open_holes (self, 0.03);
  wait_for_text (self, "Significant: Squareness");
  wait_for_text (self, "Not applied");
  g_assert_false (can_save (self));
  sg_test_take_screenshot (self->page, name);

  open_fixture (self, "gcode/bracket.nc");
  sg_test_wait_until (can_save (self));
  wait_for_text (self, "Offset and rotation are not applied");
  sg_test_take_screenshot (self->page, program_name);
  gtk_widget_measure (GTK_WIDGET (self->page), GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL,
                      NULL, NULL);
  g_assert_cmpint (least_width, <=, MIN (width, 800));

  /* What was worked out for the last selection must not be saved for this one. */
  toggle_feature (self, "Hole 2");
  g_assert_false (can_save (self));
  wait_for_text (self, "11 features");
  wait_for_text (self, "Features not selected");
  sg_test_wait_until (can_save (self));

  g_assert_null (sg_test_find_text (self->page, "above the limit"));
  gtk_expander_set_expanded (sg_test_find_by_id (self->page, "tolerances"), TRUE);
  sg_test_wait_until (sg_test_find_by_id (self->page, "limit_spin") != NULL);
  gtk_spin_button_set_value (sg_test_find_by_id (self->page, "limit_spin"), 0.001);
  wait_for_text (self, "above the limit of 0.001 mm");

  sg_program_panel_save (sg_test_find_by_type (self->page, SG_TYPE_PROGRAM_PANEL), file);
  sg_test_wait_for_jobs ();
  text = sg_file_load_text (output, NULL, NULL);
  sg_test_assert_contains (text, "FEATURES 11");
  g_assert_cmpfloat_with_epsilon (export_errors (self).values[SG_AXIS_SQUARENESS_XY], 0.03, 0.001);

  record = export(self, "record.pdf");
  words = sg_test_read_pdf (record);
  if (words != NULL)
    sg_test_assert_contains (words, "bracket.nc");
}

static void
test_honesty (Fixture *self, gconstpointer data)
{
  open_holes (self, 0);
  wait_for_text (self, "No significant error.");
  open_fixture (self, "gcode/bracket.nc");
  wait_for_text (self, "nothing to compensate");
  g_assert_false (can_save (self));

  sg_test_press (self->page, "None");
  toggle_feature (self, "Hole 1");
  toggle_feature (self, "Hole 2");
  toggle_feature (self, "Hole 3");
  wait_for_text (self, "Measure also a hole");
  sg_test_take_screenshot (self->page, "compensate-refused");

  sg_test_press (self->page, "Suggested");
  wait_for_text (self, "12 features");
  gtk_check_button_set_active (sg_test_find_by_id (self->page, "frame_check"), TRUE);
  wait_for_text (self, "Rotation and offset");
  g_assert_true (export_errors (self).is_frame_confirmed);

  /* The confirmation was for those measurements only. */
  open_holes (self, 0.03);
  wait_for_text (self, "Not applied");

  gtk_drop_down_set_selected (sg_test_find_by_id (self->page, "x_menu"), 2);
  wait_for_text (self, "cannot lie along one axis");
  g_assert_false (can_save (self));
}

static void
type_in (Fixture *self, const char *label, double value)
{
  GtkWidget *name =
      sg_test_find_text (sg_test_find_by_type (self->page, SG_TYPE_ERROR_FORM), label);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (gtk_label_get_mnemonic_widget (GTK_LABEL (name))),
                             value);
}

/* The first row of Table 3 of Jaimes, Álvares and Peña (2024). */
static void
test_typed_in (Fixture *self, gconstpointer data)
{
  sg_test_press (self->page, "Type In Errors");
  wait_for_text (self, "X angle in X–Y (°)");
  type_in (self, "X angle", 10);
  type_in (self, "Y angle", -15);
  type_in (self, "X offset", -5);
  type_in (self, "Y offset", 15);
  type_in (self, "start in X", 10);
  type_in (self, "start in Y", 10);

  wait_for_text (self, "17.4146 mm");
  wait_for_text (self, "8.3071 mm");
  wait_for_text (self, "out of round");
  sg_test_take_screenshot (self->page, "compensate-typed");

  open_fixture (self, "axis-errors/mill.errors");
  wait_for_text (self, "ballbar");
  wait_for_text (self, "+0.0210°");

  open_fixture (self, "gcode/pin.nc");
  wait_for_text (self, "This is a lathe program");
  g_assert_false (can_save (self));
}

static void
test_sizes (Fixture *self, gconstpointer data)
{
  g_autofree char *path = sg_test_scratch_file (
      "bores.csv", "serial,feature,characteristic,nominal,lower,upper,actual,unit\n"
                   "1,Bore,Diameter,20,19.95,20.05,20.020,mm\n"
                   "2,Bore,Diameter,20,19.95,20.05,20.022,mm\n"
                   "3,Bore,Diameter,20,19.95,20.05,20.018,mm\n");
  GtkWidget *list;

  open_path (self, path);
  wait_for_text (self, "Choose the offset");
  gtk_drop_down_set_selected (sg_test_find_by_id (self->page, "offset_menu"), 1);

  list = sg_test_find_by_id (self->page, "list");
  gtk_drop_down_set_selected (sg_test_find_by_type (list, GTK_TYPE_DROP_DOWN), SG_SIDE_INSIDE);
  wait_for_text (self, "+0.010");
  sg_test_take_screenshot (self->page, "compensate-sizes");
}

static GPtrArray *
list_hole_results (Fixture *self)
{
  g_autoptr (SgHistory) history =
      sg_history_open (sg_session_get_history_location (self->session), SG_HISTORY_READ_ONLY, NULL);
  g_autoptr (GPtrArray) features = sg_history_list_features (history, NULL, NULL);
  gint64 time = ((SgMeasuredFeature *) features->pdata[0])->time;
  SgHistoryFilter filter = { .from = time, .to = time + 1, .part = "Plate" };

  return sg_history_list_results (history, &filter, SG_RESULTS_NEWEST_FIRST, 0, NULL);
}

/* The demo's mill leans by 0.02°, and only its CMM's reports tell of that. */
static void
test_demo (Fixture *self, gconstpointer data)
{
  SgAgent *demo = sg_demo_start (NULL, NULL, NULL);
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (sg_agent_get_url (demo));
  SgShop *shop = sg_session_get_shop (self->session);
  g_autoptr (GPtrArray) results = NULL;
  SgAxisErrors errors;

  config->demo = TRUE;
  g_assert_true (
      sg_shop_add_agent (shop, config, sg_session_get_history_location (self->session), NULL));
  wait_for_text (self, "Significant: Squareness");
  sg_test_take_screenshot (self->page, "compensate-demo");
  errors = export_errors (self);
  g_assert_cmpfloat_with_epsilon (errors.values[SG_AXIS_SQUARENESS_XY], 0.02, 0.005);

  results = list_hole_results (self);
  sg_compensate_page_show_results (self->page, results);
  wait_for_text (self, "8 features on 1 part");
  wait_for_text (self, "selected results");

  sg_shop_remove_agent (shop, sg_agent_get_url (demo));
  sg_agent_free (demo);
}

int
main (int argc, char **argv)
{
  sg_test_window_init (&argc, &argv);

  g_test_add ("/compensate/wide", Fixture, "compensate-wide", set_up, test_from_holes_to_program,
              tear_down);
  g_test_add ("/compensate/upright", Fixture, "compensate-upright", set_up_upright,
              test_from_holes_to_program, tear_down);
  g_test_add ("/compensate/honesty", Fixture, NULL, set_up, test_honesty, tear_down);
  g_test_add ("/compensate/typed-in", Fixture, NULL, set_up, test_typed_in, tear_down);
  g_test_add ("/compensate/sizes", Fixture, NULL, set_up, test_sizes, tear_down);
  g_test_add ("/compensate/demo", Fixture, NULL, set_up, test_demo, tear_down);

  return g_test_run ();
}
