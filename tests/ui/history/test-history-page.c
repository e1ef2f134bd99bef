/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-decisions.h"
#include "history/sg-history-results.h"
#include "history/sg-test-history.h"
#include "quality/sg-column-map.h"
#include "report/sg-test-two-shifts.h"
#include "shop/sg-shop-row.h"
#include "support/pdf/sg-test-pdf.h"
#include "support/sg-test-window.h"
#include "ui/history/sg-gauge-dialog.h"
#include "ui/history/sg-history-page.h"
#include "ui/history/sg-import-dialog.h"
#include "ui/history/sg-shift-row.h"
#include "ui/history/sg-signals-dialog.h"
#include "ui/history/sg-stored-rows.h"
#include "widgets/sg-plot-view.h"
#include "widgets/sg-results-table.h"
#include "widgets/spc/sg-control-chart-view.h"

#define wait_for_text(text) sg_test_wait_until (sg_test_find_text (NULL, text) != NULL)

typedef struct
{
  SgHistory *history;
  SgSession *session;
  SgHistoryPage *page;
  GtkWindow *window;
  GString *messages;
} Fixture;

static void
message_cb (Fixture *fixture, const char *message)
{
  g_string_append_printf (fixture->messages, "%s\n", message);
}

static void
set_up (Fixture *fixture, gconstpointer is_filled)
{
  g_autofree char *location = sg_test_scratch_path ("history.db");

  fixture->history = sg_test_open_history (location);
  if (is_filled)
    sg_test_store_two_shifts (fixture->history);

  fixture->messages = g_string_new (NULL);
  fixture->session = sg_session_new (location);
  g_signal_connect_swapped (fixture->session, "message", G_CALLBACK (message_cb), fixture);
  fixture->page = SG_HISTORY_PAGE (sg_history_page_new (fixture->session));
  fixture->window = sg_test_present (GTK_WIDGET (fixture->page), 1280, 750);
  sg_test_wait_for_jobs ();
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_object_add_weak_pointer (G_OBJECT (fixture->page), (gpointer *) &fixture->page);
  sg_test_close (fixture->window);
  sg_test_wait_until (fixture->page == NULL);
  g_signal_handlers_disconnect_by_data (fixture->session, fixture);
  g_object_unref (fixture->session);
  g_object_unref (fixture->history);
  g_string_free (fixture->messages, TRUE);
}

static gpointer
wait_for_type (gpointer root, GType type)
{
  sg_test_wait_until (sg_test_find_by_type (root, type) != NULL);

  return sg_test_find_by_type (root, type);
}

static void
answer (const char *text, const char *button)
{
  GtkWidget *dialog = wait_for_type (NULL, ADW_TYPE_MESSAGE_DIALOG);

  gtk_editable_set_text (wait_for_type (dialog, GTK_TYPE_ENTRY), text);
  sg_test_press (dialog, button);
  sg_test_wait_until (sg_test_find_by_type (NULL, ADW_TYPE_MESSAGE_DIALOG) == NULL);
}

static void
choose (gpointer root, const char *id, guint position)
{
  gtk_drop_down_set_selected (sg_test_find_by_id (root, id), position);
  sg_test_wait_for_jobs ();
}

static void
show_view (Fixture *fixture, const char *name)
{
  gtk_stack_set_visible_child_name (sg_test_find_by_id (fixture->page, "views"), name);
  sg_test_wait_for_jobs ();
  sg_test_wait_for_frame (fixture->page);
}

static void
open_text (Fixture *fixture, const char *name, const char *content)
{
  g_autofree char *path = sg_test_scratch_file (name, content);
  g_autoptr (GFile) file = g_file_new_for_path (path);

  sg_history_page_open_file (fixture->page, file);
  sg_test_wait_for_jobs ();
}

static void
test_shifts_and_filters (Fixture *fixture, gconstpointer data)
{
  wait_for_text ("Evening · Mon 2024-05-06");
  wait_for_text ("95.0 %");
  sg_test_press (fixture->page, "Ideal Cycle…");
  answer ("480", "Save");
  wait_for_text ("OEE 63.3 %");
  sg_test_take_screenshot (fixture->page, "history-overview");

  sg_test_press (fixture->page, "Earlier");
  wait_for_text ("Day · Mon 2024-05-06");
  wait_for_text ("97.5 %");
  choose (fixture->page, "verdict_choice", 1);
  wait_for_text ("Results (1)");

  gtk_editable_set_text (sg_test_find_by_id (fixture->page, "serial_entry"), "S80");
  sg_test_press (fixture->page, "Search All Time");
  wait_for_text ("Parts: 1 · Failed parts: 1");
}

static void
test_typed_dates (Fixture *fixture, gconstpointer data)
{
  gtk_menu_button_popup (sg_test_find_by_id (fixture->page, "period_button"));
  wait_for_text ("Show These Dates");
  gtk_editable_set_text (sg_test_find_by_id (NULL, "from_entry"), "7.5.2024");
  sg_test_press (NULL, "Show These Dates");
  wait_for_text ("The end must come after the start");

  gtk_editable_set_text (sg_test_find_by_id (NULL, "from_entry"), "6.5.2024 12:00");
  gtk_editable_set_text (sg_test_find_by_id (NULL, "to_entry"), "2024-05-06");
  sg_test_press (NULL, "Show These Dates");
  wait_for_text ("Parts: 50");
}

static void
test_exclude_and_freeze (Fixture *fixture, gconstpointer data)
{
  g_auto (SgSeriesDecisions) decisions = { 0 };
  g_autoptr (GList) frozen = NULL;

  show_view (fixture, "characteristics");
  wait_for_text ("already at the upper limit");
  sg_test_take_screenshot (fixture->page, "history-drift");
  sg_test_press (fixture->page, "Earlier");
  wait_for_text ("point 7");

  sg_control_chart_view_select (wait_for_type (fixture->page, SG_TYPE_CONTROL_CHART_VIEW), 6);
  wait_for_text ("serial S7 · rule 1");
  wait_for_text (SG_TEST_AWKWARD_TEXT);
  sg_test_take_screenshot (fixture->page, "history-point");
  sg_test_press (fixture->page, "Exclude Point…");
  g_assert_false (adw_message_dialog_get_response_enabled (
      wait_for_type (NULL, ADW_TYPE_MESSAGE_DIALOG), "save"));
  answer ("Chip under the probe", "Exclude");
  wait_for_text ("39, with 1 more excluded");
  wait_for_text ("Excluded: Chip under the probe");

  sg_test_press (fixture->page, "Freeze Limits");
  wait_for_text ("Unfreeze Limits");
  g_assert_true (sg_history_get_decisions (fixture->history, &decisions, NULL));
  frozen = g_hash_table_get_values (decisions.frozen);
  g_assert_cmpfloat_with_epsilon (((SgFrozenLimits *) frozen->data)->mean, 10, 0.02);

  sg_test_press (fixture->page, "Include Point");
  sg_test_wait_until (sg_test_find_text (NULL, "more excluded") == NULL);
  for (SgChartType chart = SG_CHART_I_MR; chart < SG_N_CHART_TYPES; chart++)
    {
      choose (fixture->page, "chart_choice", chart);
      sg_test_wait_for_frame (fixture->page);
    }
  wait_for_text ("mean range / d2");
}

static void
test_note_signals_and_report (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = sg_test_scratch_path ("report.pdf");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *text = NULL;
  GtkWidget *dialog;

  show_view (fixture, "results");
  sg_results_table_select (wait_for_type (fixture->page, SG_TYPE_RESULTS_TABLE), 1);
  sg_test_press (fixture->page, "Note…");
  answer ("Insert changed after this one", "Save");
  wait_for_text ("Insert changed after this one");
  sg_test_take_screenshot (fixture->page, "history-results");

  sg_test_press (fixture->page, "Power and Position");
  dialog = wait_for_type (NULL, SG_TYPE_SIGNALS_DIALOG);
  wait_for_text ("Lathe. The tinted stretch is the run that made this part");
  g_assert_cmpuint (
      sg_plot_get_n_panels (sg_plot_view_get_plot (wait_for_type (dialog, SG_TYPE_PLOT_VIEW))), ==,
      2);
  sg_test_take_screenshot (dialog, "history-signals");
  sg_test_close (GTK_WINDOW (dialog));

  sg_history_page_export (fixture->page, file);
  sg_test_wait_for_jobs ();
  g_assert_cmpstr (fixture->messages->str, ==, "Saved report.pdf\n");
  text = sg_test_read_pdf (path);
  if (text != NULL)
    g_assert_nonnull (strstr (text, "Insert changed after this one"));
}

static void
test_shift_editor (Fixture *fixture, gconstpointer data)
{
  GtkWidget *row;

  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "history.edit-shifts", NULL);
  row = wait_for_type (NULL, SG_TYPE_SHIFT_ROW);
  gtk_editable_set_text (sg_test_find_by_id (row, "end_entry"), "late");
  sg_test_press (NULL, "Save");
  wait_for_text ("“late” is not a time of day");
  sg_test_take_screenshot (gtk_widget_get_root (row), "history-shifts");

  gtk_editable_set_text (sg_test_find_by_id (row, "end_entry"), "22");
  sg_test_press (gtk_widget_get_next_sibling (row), "Remove This Shift");
  sg_test_wait_until (gtk_widget_get_next_sibling (row)
                      == gtk_widget_get_last_child (gtk_widget_get_parent (row)));
  sg_test_press (NULL, "Save");
  wait_for_text ("Day · Mon 2024-05-06");
  wait_for_text ("Parts: 80");
}

static void
test_import_with_mapping (Fixture *fixture, gconstpointer data)
{
  const char *table =
      "Date;Was;Wert?;Lower;Upper\n01/02/2024 07:00;Bore;9,5;9;11\n01/02/2024 07:10;Bore;11,5;9;11\n";
  g_autoptr (GPtrArray) stored = NULL;

  wait_for_text ("No History Yet");
  for (guint round = 0; round < 2; round++)
    {
      GtkWidget *dialog;
      GtkGrid *grid;

      open_text (fixture, "gauge.csv", table);
      dialog = wait_for_type (NULL, SG_TYPE_IMPORT_DIALOG);
      grid = sg_test_find_by_id (dialog, "grid");
      gtk_drop_down_set_selected (GTK_DROP_DOWN (gtk_grid_get_child_at (grid, 1, 0)),
                                  SG_COLUMN_CHARACTERISTIC);
      gtk_drop_down_set_selected (GTK_DROP_DOWN (gtk_grid_get_child_at (grid, 2, 0)),
                                  SG_COLUMN_ACTUAL);
      sg_test_wait_for_jobs ();
      g_assert_false (gtk_widget_get_sensitive (sg_test_find_by_id (dialog, "import_button")));

      choose (dialog, "dates_choice", 1);
      wait_for_text ("2 results found");
      sg_test_take_screenshot (dialog, "history-import");
      sg_test_press (dialog, "Import");
      sg_test_wait_until (sg_test_find_by_type (NULL, SG_TYPE_IMPORT_DIALOG) == NULL);
      sg_test_wait_for_jobs ();
    }

  wait_for_text ("50.0 %");
  wait_for_text ("2024-02-01 07:00 – 07:11");
  g_assert_cmpstr (fixture->messages->str, ==,
                   "gauge.csv: 2 results added\ngauge.csv: 0 results added, 2 already there\n");

  open_text (fixture, "broken.qif",
             "<QIFDocument xmlns='http://qifstandards.org/xsd/qif3'>\n<Results>");
  g_assert_nonnull (strstr (fixture->messages->str, "broken.qif, line 2"));
  stored = sg_history_list_results (fixture->history, NULL, SG_RESULTS_AS_STORED, 0, NULL);
  g_assert_cmpuint (stored->len, ==, 2);
}

static void
test_gauge_study (Fixture *fixture, gconstpointer data)
{
  g_autofree char *path = sg_test_scratch_file (
      "study.csv",
      "Part,Appraiser,Value\n1,A,18.1\n1,A,17.9\n1,B,12.1\n1,B,11.9\n2,A,6.1\n2,A,5.9\n2,B,4.1\n2,B,3.9\n");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  SgGaugeDialog *dialog;

  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "history.study-gauge", NULL);
  dialog = wait_for_type (NULL, SG_TYPE_GAUGE_DIALOG);
  sg_gauge_dialog_open_file (dialog, file);
  wait_for_text ("The gauge is not acceptable");
  gtk_editable_set_text (sg_test_find_by_id (dialog, "tolerance_entry"), "200");
  wait_for_text ("The gauge is acceptable");
  sg_test_take_screenshot (dialog, "history-gauge");
  sg_test_close (GTK_WINDOW (dialog));
}

static void
test_follows_a_recorder (Fixture *fixture, gconstpointer data)
{
  wait_for_text ("No History Yet");
  sg_test_store_two_shifts (fixture->history);
  wait_for_text ("Results (80)");
}

static void
test_fits_a_portrait_tablet (Fixture *fixture, gconstpointer data)
{
  const char *const views[] = { "overview", "results", "characteristics" };
  g_autofree char *long_name = g_strnfill (300, 'W');
  SgResult *result =
      sg_test_make_result (long_name, long_name, sg_test_time ("2024-05-06T21:00:00Z"), 12);
  int width;

  g_free (result->part);
  result->part = g_strdup (long_name);
  sg_test_store_result (fixture->history, result);
  gtk_widget_activate_action (GTK_WIDGET (fixture->page), "history.reload", NULL);
  wait_for_text ("Results (81)");

  for (guint i = 0; i < G_N_ELEMENTS (views); i++)
    {
      show_view (fixture, views[i]);
      if (g_str_equal (views[i], "characteristics"))
        sg_control_chart_view_select (wait_for_type (fixture->page, SG_TYPE_CONTROL_CHART_VIEW), 0);
      gtk_widget_measure (GTK_WIDGET (fixture->page), GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL,
                          NULL, NULL);
      g_assert_cmpint (width, <=, 800);
    }
}

static gboolean
has_serial (GListModel *rows, guint position, const char *serial)
{
  g_autoptr (SgShopRow) row = g_list_model_get_item (rows, position);

  return sg_shop_row_get_result (row) != NULL
         && g_str_equal (sg_shop_row_get_result (row)->serial, serial);
}

static void
count_replaced_cb (guint *n_replaced, guint position, guint n_removed, guint n_added)
{
  *n_replaced += MIN (n_removed, n_added);
}

/* A million ids, which repeat the 160 that there are. */
static void
test_a_million_rows_load_on_demand (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GArray) stored =
      sg_history_select_results (fixture->history, NULL, SG_RESULTS_OLDEST_FIRST, 0, NULL);
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (GArray) few = g_array_copy (stored);
  g_autoptr (GArray) more = NULL;
  g_autoptr (SgStoredRows) stored_rows = sg_stored_rows_new ();
  GListModel *rows = G_LIST_MODEL (stored_rows);
  g_autoptr (GPtrArray) held = g_ptr_array_new_with_free_func (g_object_unref);
  guint n_replaced = 0;

  g_signal_connect_swapped (rows, "items-changed", G_CALLBACK (count_replaced_cb), &n_replaced);
  sg_stored_rows_set (stored_rows, fixture->history, g_array_remove_index (few, 0));
  while (ids->len < 1000000)
    g_array_append_vals (ids, stored->data, stored->len);
  sg_stored_rows_set (stored_rows, fixture->history, ids);

  g_assert_cmpuint (g_list_model_get_n_items (rows), ==, 1000000);
  g_assert_false (has_serial (rows, 999999, "S1"));
  sg_test_wait_until (has_serial (rows, 999999, "S1") && has_serial (rows, 0, "S80"));

  /* Rows that are held are filled in place, however many pages they are on. */
  for (guint position = 1600; position < 800000; position += 16000)
    g_ptr_array_add (held, g_list_model_get_item (rows, position));
  sg_test_wait_for_jobs ();
  for (guint i = 0; i < held->len; i++)
    g_assert_cmpstr (sg_shop_row_get_result (held->pdata[i])->serial, ==, "S80");
  g_assert_cmpuint (n_replaced, ==, 0);

  more = g_array_append_vals (g_array_copy (ids), stored->data, 3);
  sg_stored_rows_set (stored_rows, fixture->history, more);
  g_assert_true (has_serial (rows, 3, "S80"));
  sg_test_wait_until (has_serial (rows, 0, "S2"));
}

static void
add (const char *name, void (*test) (Fixture *, gconstpointer), gboolean is_filled)
{
  g_autofree char *path = g_strconcat ("/history-page/", name, NULL);

  g_test_add (path, Fixture, GINT_TO_POINTER (is_filled), set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_window_init (&argc, &argv);

  add ("shifts-and-filters", test_shifts_and_filters, TRUE);
  add ("typed-dates", test_typed_dates, TRUE);
  add ("exclude-and-freeze", test_exclude_and_freeze, TRUE);
  add ("note-signals-and-report", test_note_signals_and_report, TRUE);
  add ("shift-editor", test_shift_editor, TRUE);
  add ("import", test_import_with_mapping, FALSE);
  add ("gauge-study", test_gauge_study, FALSE);
  add ("follows-a-recorder", test_follows_a_recorder, FALSE);
  add ("portrait", test_fits_a_portrait_tablet, TRUE);
  add ("million-rows", test_a_million_rows_load_on_demand, TRUE);

  return g_test_run ();
}
