/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "agent/sg-agent.h"
#include "shop/sg-shop-row.h"
#include "support/sg-test-window.h"
#include "ui/sg-application.h"
#include "widgets/sg-plot-view.h"

#define BURST 500

static const char devices_xml[] =
    "<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'><Devices>"
    "<Device id='d' name='Gauge_&lt;1&gt;' uuid='gauge-1'><DataItems>"
    "<DataItem id='avail' type='AVAILABILITY' category='EVENT'/>"
    "<DataItem id='load' name='Sload' type='WATTAGE' category='SAMPLE' units='WATT'/>"
    "<DataItem id='heat' name='Coolant' type='TEMPERATURE' category='SAMPLE' units='CELSIUS'/>"
    "<DataItem id='Probed' type='x:PROBED' category='EVENT'/>"
    "<DataItem id='Feature' type='x:FEATURE' category='EVENT'/>"
    "<DataItem id='SetPoint' type='x:SET_POINT' category='SAMPLE' units='MILLIMETER'/>"
    "<DataItem id='ActualPoint' type='x:ACTUAL_POINT' category='SAMPLE' units='MILLIMETER'/>"
    "<DataItem id='PlusTolerance' type='x:PLUS' category='SAMPLE' units='MILLIMETER'/>"
    "<DataItem id='MinusTolerance' type='x:MINUS' category='SAMPLE' units='MILLIMETER'/>"
    "</DataItems></Device></Devices></MTConnectDevices>";

static GtkApplication *application;

typedef struct
{
  SgAgent *agent;
  GtkWidget *window;
  GSettings *settings;
  guint n_results;
} Fixture;

static void
push_result (Fixture *fixture, const char *feature, const char *actual)
{
  g_autofree char *line = g_strdup_printf (
      "|Probed|%u|Feature|%s|SetPoint|25.4|ActualPoint|%s|PlusTolerance|0.05|MinusTolerance|-0.05",
      ++fixture->n_results, feature, actual);

  sg_agent_push_shdr (fixture->agent, NULL, line);
}

static guint
count_saved_agents (Fixture *fixture)
{
  g_auto (GStrv) entries = g_settings_get_strv (fixture->settings, "agents");

  return g_strv_length (entries);
}

static void
set_up (Fixture *fixture, gconstpointer data)
{
  GtkEditable *address;

  fixture->agent = sg_agent_new (devices_xml, NULL, NULL);
  fixture->window = GTK_WIDGET (gtk_application_get_active_window (application));
  fixture->settings = g_settings_new (SG_APP_ID);
  sg_agent_push (fixture->agent, 0, "avail", "AVAILABLE");

  sg_test_press (fixture->window, "Add an Agent…");
  sg_test_wait_until ((address = sg_test_find_by_id (NULL, "address_row")) != NULL);
  gtk_editable_set_text (address, sg_agent_get_url (fixture->agent));
  sg_test_press (NULL, "Test Connection");
  sg_test_wait_until (sg_test_find_text (NULL, "serves: Gauge_<1>") != NULL);
  sg_test_press (NULL, "Add");
  g_assert_cmpuint (count_saved_agents (fixture), ==, 1);

  sg_test_press (fixture->window, "Gauge_<1>");
  sg_test_wait_until (sg_test_find_by_id (fixture->window, "table") != NULL);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  gtk_widget_activate_action (fixture->window, "win.page", "s", "shop");
  sg_test_press (fixture->window, "Edit Agent");
  sg_test_press (NULL, "Remove Agent…");
  sg_test_press (NULL, "Remove");
  sg_test_wait_until (sg_test_find_text (fixture->window, "Welcome") != NULL);
  g_assert_cmpuint (count_saved_agents (fixture), ==, 0);

  g_clear_pointer (&fixture->agent, sg_agent_free);
  g_object_unref (fixture->settings);
}

static GtkSelectionModel *
get_rows (Fixture *fixture)
{
  return gtk_column_view_get_model (sg_test_find_by_type (fixture->window, GTK_TYPE_COLUMN_VIEW));
}

/* The features of the table's result rows, from the top. */
static GPtrArray *
list_features (Fixture *fixture)
{
  GListModel *rows = G_LIST_MODEL (get_rows (fixture));
  GPtrArray *features = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < g_list_model_get_n_items (rows); i++)
    {
      g_autoptr (SgShopRow) row = g_list_model_get_item (rows, i);

      g_assert_cmpint (sg_shop_row_get_kind (row), !=, SG_ROW_GAP);
      if (sg_shop_row_get_kind (row) == SG_ROW_RESULT)
        g_ptr_array_add (features, g_strdup (sg_shop_row_get_result (row)->feature));
    }
  return features;
}

static void
test_burst_with_a_cut (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GPtrArray) features = NULL;

  for (guint i = 1; i <= BURST; i++)
    {
      g_autofree char *feature = g_strdup_printf ("Burst %u.", i);

      push_result (fixture, feature, "25.41");
      if (i == BURST / 4)
        sg_test_wait_until (sg_test_find_text (fixture->window, "Burst 100.") != NULL);
      if (i == BURST / 2)
        sg_agent_drop_connections (fixture->agent);
    }
  sg_test_wait_until (
      sg_test_find_text (sg_test_find_by_id (fixture->window, "table"), "Burst 500.") != NULL);

  features = list_features (fixture);
  g_assert_cmpuint (features->len, ==, BURST);
  for (guint i = 0; i < BURST; i++)
    {
      g_autofree char *expected = g_strdup_printf ("Burst %u.", BURST - i);

      g_assert_cmpstr (features->pdata[i], ==, expected);
    }
}

static gboolean
banner_shows (Fixture *fixture, const char *verdict)
{
  GtkWidget *banner = sg_test_find_by_id (fixture->window, "banner");

  return banner != NULL && gtk_widget_has_css_class (banner, verdict);
}

static void
test_failure_stays_until_acknowledged (Fixture *fixture, gconstpointer data)
{
  push_result (fixture, "<b>Bore</b>", "25.458");
  sg_test_wait_until (banner_shows (fixture, "fail"));
  g_assert_nonnull (sg_test_find_text (fixture->window, "<b>Bore</b> is 0.008 mm over"));

  push_result (fixture, "<b>Bore</b>", "25.401");
  sg_test_wait_until (sg_test_find_text (fixture->window, "25.401") != NULL);
  g_assert_true (banner_shows (fixture, "fail"));

  sg_test_press (fixture->window, "Acknowledge");
  sg_test_wait_until (banner_shows (fixture, "pass"));

  g_clear_pointer (&fixture->agent, sg_agent_free);
  sg_test_wait_until (sg_test_find_text (fixture->window, "Agent unreachable") != NULL);
  g_assert_false (banner_shows (fixture, "pass"));
  g_assert_nonnull (sg_test_find_text (fixture->window, "The last data came"));
}

static void
test_selection_holds_the_table (Fixture *fixture, gconstpointer data)
{
  push_result (fixture, "First", "25.4");
  sg_test_wait_until (banner_shows (fixture, "pass"));
  gtk_selection_model_select_item (get_rows (fixture), 0, TRUE);

  push_result (fixture, "Second", "25.4");
  push_result (fixture, "Third", "25.4");
  sg_test_press (fixture->window, "2 New");
  g_assert_null (sg_test_find_text (fixture->window, "Why?"));

  g_settings_set_string (fixture->settings, "length-unit", "inch");
  sg_test_wait_until (sg_test_find_text (fixture->window, "1.000") != NULL);
  g_assert_null (sg_test_find_text (fixture->window, "25.4"));
  g_settings_reset (fixture->settings, "length-unit");
}

static guint
count_panels (Fixture *fixture)
{
  SgPlotView *view = sg_test_find_by_type (fixture->window, SG_TYPE_PLOT_VIEW);

  return view != NULL ? sg_plot_get_n_panels (sg_plot_view_get_plot (view)) : 0;
}

static void
test_any_item_can_be_plotted (Fixture *fixture, gconstpointer data)
{
  sg_agent_push_shdr (fixture->agent, NULL, "|Sload|1500|Coolant|21.5");
  sg_test_wait_until (count_panels (fixture) == 1);

  sg_test_press (fixture->window, "Plots");
  sg_test_press (fixture->window, "Coolant (°C)");
  sg_test_wait_until (count_panels (fixture) == 2);
  gtk_popover_popdown (sg_test_find_by_type (fixture->window, GTK_TYPE_POPOVER));
  g_settings_reset (fixture->settings, "plotted-signals");
}

static void
test_set_up_overrides_the_unit (Fixture *fixture, gconstpointer data)
{
  GtkEditable *unit;

  sg_test_press (fixture->window, "Machine Set-Up");
  sg_test_wait_until ((unit = sg_test_find_by_id (NULL, "unit_row")) != NULL);
  gtk_editable_set_text (unit, "in");
  sg_test_press (NULL, "Save");

  push_result (fixture, "Slot", "25.5");
  sg_test_wait_until (sg_test_find_text (fixture->window, " in over") != NULL);
}

static void
test_password_is_not_saved (void)
{
  g_autoptr (GSettings) settings = g_settings_new (SG_APP_ID);
  g_autofree char *saved = NULL;
  GtkEditable *location;

  gtk_widget_activate_action (GTK_WIDGET (gtk_application_get_active_window (application)),
                              "win.preferences", NULL);
  sg_test_wait_until ((location = sg_test_find_by_id (NULL, "location_row")) != NULL);
  sg_test_wait_for_jobs ();
  gtk_editable_set_text (location, "postgresql://quality:secret@127.0.0.1:1/plant");
  g_signal_emit_by_name (location, "apply");

  g_assert_nonnull (sg_test_find_text (NULL, "was not saved"));
  saved = g_settings_get_string (settings, "history-location");
  g_assert_cmpstr (saved, ==, "");
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (location))));
}

int
main (int argc, char **argv)
{
  int status;

  sg_test_window_init (&argc, &argv);
  application = GTK_APPLICATION (sg_application_new ());
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_application_activate (G_APPLICATION (application));

  g_test_add ("/window/burst-with-a-cut", Fixture, NULL, set_up, test_burst_with_a_cut, tear_down);
  g_test_add ("/window/failure-stays-until-acknowledged", Fixture, NULL, set_up,
              test_failure_stays_until_acknowledged, tear_down);
  g_test_add ("/window/selection-holds-the-table", Fixture, NULL, set_up,
              test_selection_holds_the_table, tear_down);
  g_test_add ("/window/any-item-can-be-plotted", Fixture, NULL, set_up,
              test_any_item_can_be_plotted, tear_down);
  g_test_add ("/window/set-up-overrides-the-unit", Fixture, NULL, set_up,
              test_set_up_overrides_the_unit, tear_down);
  g_test_add_func ("/window/password-is-not-saved", test_password_is_not_saved);
  status = g_test_run ();

  sg_test_close (gtk_application_get_active_window (application));
  g_signal_emit_by_name (application, "shutdown");
  return status;
}
