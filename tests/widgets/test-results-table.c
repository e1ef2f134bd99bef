/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-test-history.h"
#include "shop/sg-shop-row.h"
#include "support/sg-test-window.h"
#include "widgets/sg-results-table.h"
#include "widgets/sg-row-selection.h"

#define N_ROWS       12000
#define FAILING_ROWS 6000 /* from there on */

typedef struct
{
  GListStore *rows;
  SgResultsTable *table;
  GtkWindow *window;
  GtkColumnView *view;
  guint n_announcements;
} Fixture;

static SgResult *
make_result (guint number)
{
  g_autofree char *serial = g_strdup_printf ("S%05u", number);

  return sg_test_make_result (serial, "Bore", 1 + number, number < FAILING_ROWS ? 10 : 12);
}

static void
insert_row (Fixture *fixture, guint position, guint number)
{
  g_autoptr (SgResult) result = make_result (number);
  g_autoptr (SgShopRow) row = sg_shop_row_new_for_result (result);

  g_list_store_insert (fixture->rows, position, row);
}

static void
selection_changed_cb (Fixture *fixture)
{
  fixture->n_announcements++;
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  fixture->rows = g_list_store_new (SG_TYPE_SHOP_ROW);
  for (guint i = 0; i < N_ROWS; i++)
    insert_row (fixture, i, i);

  fixture->table = g_object_new (SG_TYPE_RESULTS_TABLE, NULL);
  sg_results_table_set_model (fixture->table, G_LIST_MODEL (fixture->rows));
  g_signal_connect_swapped (fixture->table, "selection-changed", G_CALLBACK (selection_changed_cb),
                            fixture);
  fixture->window = sg_test_present (GTK_WIDGET (fixture->table), 900, 900);
  fixture->view = sg_test_find_by_type (fixture->table, GTK_TYPE_COLUMN_VIEW);
  sg_test_wait_for_frame (fixture->table);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  sg_test_close (fixture->window);
  g_object_unref (fixture->rows);
}

static void
assert_selected (Fixture *fixture, guint count, const char *first_serial)
{
  g_autoptr (GPtrArray) results = sg_results_table_dup_selected (fixture->table);

  g_assert_cmpuint (results->len, ==, count);
  if (count > 0)
    g_assert_cmpstr (((SgResult *) results->pdata[0])->serial, ==, first_serial);
}

static void
check_frame_cb (Fixture *fixture)
{
  g_assert_null (sg_test_find_text (fixture->table, "Pass"));
  g_assert_nonnull (sg_test_find_text (fixture->table, "Fail"));
}

/* The rows' widgets are used again, and one that was drawn as it had been would be a false green.
 */
static void
test_no_frame_shows_an_earlier_row (Fixture *fixture, gconstpointer data)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (fixture->table));
  GtkAdjustment *position = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (fixture->view));

  g_assert_nonnull (sg_test_find_text (fixture->table, "Pass"));
  g_signal_connect_swapped (clock, "paint", G_CALLBACK (check_frame_cb), fixture);

  gtk_adjustment_set_value (position, 0.75 * gtk_adjustment_get_upper (position));
  for (guint i = 0; i < 10; i++)
    {
      sg_test_wait_for_frame (fixture->table);
      gtk_adjustment_set_value (position,
                                gtk_adjustment_get_value (position) + (i < 5 ? 700 : -1500));
    }
  sg_test_wait_for_frame (fixture->table);
  g_signal_handlers_disconnect_by_data (clock, fixture);
}

static void
test_selection_follows_its_rows (Fixture *fixture, gconstpointer data)
{
  GtkSelectionModel *selection = gtk_column_view_get_model (fixture->view);

  gtk_selection_model_select_range (selection, 2, 3, TRUE);
  insert_row (fixture, 0, 99999);
  assert_selected (fixture, 3, "S00002");
  g_assert_false (gtk_selection_model_is_selected (selection, 2));
  g_assert_true (gtk_selection_model_is_selected (selection, 5));
  g_assert_cmpuint (fixture->n_announcements, ==, 1);

  g_list_store_remove (fixture->rows, 3);
  assert_selected (fixture, 2, "S00003");
  g_assert_cmpuint (fixture->n_announcements, ==, 2);

  gtk_selection_model_select_all (selection);
  assert_selected (fixture, SG_MAX_SELECTED_ROWS, "S99999");
  g_assert_false (gtk_selection_model_is_selected (selection, SG_MAX_SELECTED_ROWS));

  sg_results_table_set_model (fixture->table, NULL);
  assert_selected (fixture, 0, NULL);
}

static void
test_selection_waits_for_pending_rows (Fixture *fixture, gconstpointer data)
{
  g_autoptr (SgShopRow) pending = sg_shop_row_new_pending ();
  g_autoptr (SgResult) result = make_result (77777);

  g_list_store_insert (fixture->rows, 1, pending);
  gtk_selection_model_select_range (gtk_column_view_get_model (fixture->view), 1, 2, TRUE);
  assert_selected (fixture, 0, NULL);

  sg_shop_row_fill (pending, result);
  sg_results_table_show_filled (fixture->table);
  g_assert_cmpuint (fixture->n_announcements, ==, 2);
  assert_selected (fixture, 2, "S77777");
  sg_test_wait_until (sg_test_find_text (fixture->table, "S77777") != NULL);
}

int
main (int argc, char **argv)
{
  sg_test_window_init (&argc, &argv);

  g_test_add ("/results-table/no-frame-shows-an-earlier-row", Fixture, NULL, set_up,
              test_no_frame_shows_an_earlier_row, tear_down);
  g_test_add ("/results-table/selection-follows-its-rows", Fixture, NULL, set_up,
              test_selection_follows_its_rows, tear_down);
  g_test_add ("/results-table/selection-waits-for-pending-rows", Fixture, NULL, set_up,
              test_selection_waits_for_pending_rows, tear_down);

  return g_test_run ();
}
