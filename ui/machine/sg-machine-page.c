/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-machine-page.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "chart/sg-run-chart.h"
#include "ui/machine/sg-live-plots.h"
#include "ui/machine/sg-notice-list.h"
#include "ui/machine/sg-plot-options.h"
#include "ui/machine/sg-verdict-banner.h"
#include "ui/settings/sg-device-dialog.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-results-table.h"

#define RUN_CHART_POINTS 40

struct _SgMachinePage
{
  AdwBin parent_instance;

  GtkStack *stack;
  AdwStatusPage *waiting_page;
  GtkMenuButton *machine_button;
  GtkLabel *state_label;
  GtkWidget *result_actions;
  GtkWidget *set_up_button;
  SgVerdictBanner *banner;
  GtkWidget *plots_button;
  SgNoticeList *notices;
  SgResultsTable *table;
  GtkWidget *split;
  GtkWidget *charts;
  SgLivePlots *plots;
  GtkWidget *run_chart_card;
  GtkLabel *run_chart_title;
  GtkLabel *run_chart_detail;
  SgCanvas *run_chart;

  SgSession *session;
  char *wanted_machine;
  gboolean is_pinned;
  SgShopDevice *device;
  GSignalGroup *device_signals;
  GPtrArray *selection;
  GPtrArray *series;
  SgResult *charted;      /* whose series it is */
  SgShopRow *charted_row; /* the newest at that time */
  guint age_timer_id;
};

G_DEFINE_FINAL_TYPE (SgMachinePage, sg_machine_page, ADW_TYPE_BIN)

static SgShop *
get_shop (SgMachinePage *self)
{
  return sg_session_get_shop (self->session);
}

/* The selected row, or else what most needs watching. */
static SgResult *
get_focused_result (SgMachinePage *self)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (self->device);

  if (self->selection->len > 0)
    return self->selection->pdata[0];
  if (status->unacknowledged != NULL)
    return status->unacknowledged;
  if (status->alerts->len > 0)
    return ((SgDriftAlert *) status->alerts->pdata[0])->result;
  return status->last_part;
}

static void
paint_run_chart (cairo_t *cr,
                 const SgChartStyle *style,
                 double width,
                 double height,
                 gpointer user_data)
{
  SgMachinePage *self = user_data;
  SgRunChart chart = {
    .results = self->series,
    .selected = self->selection->len > 0 ? self->selection->pdata[0] : NULL,
    .unit = sg_session_get_length_unit (self->session),
    .warning_fraction = sg_session_get_warning_fraction (self->session),
  };

  sg_run_chart_paint (cr, style, width, height, &chart);
}

static void
update_charts_cb (SgMachinePage *self)
{
  gboolean has_results = gtk_widget_get_visible (self->run_chart_card);

  gtk_widget_set_visible (self->charts,
                          has_results || gtk_widget_get_visible (GTK_WIDGET (self->plots)));

  /* A table of states alone gives its room to the plots. */
  g_object_set (self->split, "wide-share", has_results ? 0.58 : 0.4, "narrow-share",
                has_results ? 0.48 : 0.2, NULL);
}

/* Most changes of a device are samples, which leave the series as it is. */
static void
update_series (SgMachinePage *self, SgResult *result)
{
  g_autoptr (SgShopRow) newest = g_list_model_get_item (sg_shop_device_get_rows (self->device), 0);

  if (!g_set_object (&self->charted_row, newest) && result == self->charted)
    return;

  g_clear_pointer (&self->charted, sg_result_unref);
  g_clear_pointer (&self->series, g_ptr_array_unref);
  self->charted = sg_result_ref (result);
  self->series = sg_shop_device_dup_series (self->device, result, RUN_CHART_POINTS);
  gtk_widget_queue_draw (GTK_WIDGET (self->run_chart));
}

static void
update_run_chart (SgMachinePage *self)
{
  SgResult *result = get_focused_result (self);
  g_autofree char *title = NULL;
  g_autofree char *detail = NULL;

  gtk_widget_set_visible (self->run_chart_card, result != NULL);
  gtk_widget_set_visible (self->result_actions, self->selection->len > 0);
  if (result == NULL)
    return;

  title = sg_result_dup_label (result);
  detail = self->selection->len > 0 ? sg_result_describe_fully (result) : NULL;
  gtk_label_set_label (self->run_chart_title, title);
  gtk_label_set_label (self->run_chart_detail, detail);
  gtk_widget_set_visible (GTK_WIDGET (self->run_chart_detail), detail != NULL);

  update_series (self, result);
}

static gboolean age_timer_cb (gpointer user_data);

static void
update_status (SgMachinePage *self)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (self->device);
  gboolean is_live = sg_device_status_is_live (status);
  g_autoptr (GString) state = g_string_new (sg_device_status_get_headline (status));

  if (is_live && !sg_text_is_empty (status->program))
    g_string_append_printf (state, " · %s", status->program);
  if (status->is_demo)
    g_string_append_printf (state, " · %s", _ ("Demo"));

  if (g_strcmp0 (gtk_menu_button_get_label (self->machine_button), status->name) != 0)
    gtk_menu_button_set_label (self->machine_button, status->name);
  gtk_label_set_label (self->state_label, state->str);
  gtk_widget_set_visible (self->plots_button, sg_shop_device_get_signals (self->device)->len > 0);
  gtk_widget_set_visible (self->set_up_button,
                          !self->is_pinned
                              && sg_shop_device_get_description (self->device) != NULL);

  sg_verdict_banner_update (self->banner, status);
  sg_notice_list_update (self->notices, status);
  update_run_chart (self);

  if (!is_live && self->age_timer_id == 0)
    self->age_timer_id = g_timeout_add_seconds (1, age_timer_cb, self);
}

static gboolean
age_timer_cb (gpointer user_data)
{
  SgMachinePage *self = user_data;

  self->age_timer_id = 0;
  if (self->device != NULL)
    update_status (self);
  return G_SOURCE_REMOVE;
}

static void
selection_changed_cb (SgMachinePage *self)
{
  g_ptr_array_unref (self->selection);
  self->selection = sg_results_table_dup_selected (self->table);

  gtk_widget_queue_draw (GTK_WIDGET (self->run_chart));
  if (self->device != NULL)
    update_run_chart (self);
}

static void
set_device (SgMachinePage *self, SgShopDevice *device)
{
  if (!g_set_object (&self->device, device))
    return;

  g_signal_group_set_target (self->device_signals, device);
  sg_live_plots_set_device (self->plots, device);
  sg_results_table_set_model (self->table,
                              device != NULL ? sg_shop_device_get_rows (device) : NULL);
  update_charts_cb (self);
  if (device != NULL)
    update_status (self);
}

static void
choose_device (SgMachinePage *self)
{
  SgShopDevice *wanted = sg_shop_find_device (get_shop (self), self->wanted_machine);
  g_autoptr (SgShopDevice) first =
      self->is_pinned ? NULL : g_list_model_get_item (G_LIST_MODEL (get_shop (self)), 0);
  g_autofree char *waiting = g_strdup_printf (_ ("Waiting for %s"), self->wanted_machine);

  set_device (self, wanted != NULL ? wanted : first);

  adw_status_page_set_title (self->waiting_page, self->is_pinned ? waiting : _ ("No Machines Yet"));
  gtk_stack_set_visible_child_name (self->stack, self->device != NULL ? "machine" : "waiting");
}

static void
display_changed_cb (SgMachinePage *self)
{
  sg_results_table_set_display (self->table, sg_session_get_length_unit (self->session),
                                sg_session_get_warning_fraction (self->session));
  gtk_widget_queue_draw (GTK_WIDGET (self->run_chart));
}

static void
create_machine_menu (GtkMenuButton *button, gpointer user_data)
{
  GListModel *devices = G_LIST_MODEL (get_shop (user_data));
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < g_list_model_get_n_items (devices); i++)
    {
      g_autoptr (SgShopDevice) device = g_list_model_get_item (devices, i);
      const SgDeviceStatus *status = sg_shop_device_get_status (device);
      g_autoptr (GString) label = g_string_new (status->name);
      g_autoptr (GMenuItem) item = NULL;

      /* Menus take an underscore for a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "app.show-machine", "s",
                                         sg_device_status_get_id (status));
      g_menu_append_item (menu, item);
    }
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
create_plot_options (GtkMenuButton *button, gpointer user_data)
{
  SgMachinePage *self = user_data;

  gtk_menu_button_set_popover (
      button, sg_plot_options_new (sg_session_get_settings (self->session), self->device));
}

static void
acknowledged_cb (SgMachinePage *self)
{
  sg_shop_acknowledge (get_shop (self), self->device);
}

static void
why_clicked_cb (SgMachinePage *self)
{
  sg_session_explain (self->session, self->selection->pdata[0]);
}

static void
compensate_clicked_cb (SgMachinePage *self)
{
  sg_session_compensate (self->session, self->selection);
}

static void
set_up_clicked_cb (SgMachinePage *self)
{
  GtkWindow *dialog = GTK_WINDOW (sg_device_dialog_new (self->session, self->device));

  gtk_window_set_transient_for (dialog, GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self))));
  gtk_window_present (dialog);
}

static void
sg_machine_page_dispose (GObject *object)
{
  SgMachinePage *self = SG_MACHINE_PAGE (object);

  g_clear_handle_id (&self->age_timer_id, g_source_remove);
  g_clear_object (&self->device_signals);
  g_clear_object (&self->device);

  G_OBJECT_CLASS (sg_machine_page_parent_class)->dispose (object);
}

static void
sg_machine_page_finalize (GObject *object)
{
  SgMachinePage *self = SG_MACHINE_PAGE (object);

  g_clear_pointer (&self->series, g_ptr_array_unref);
  g_clear_pointer (&self->charted, sg_result_unref);
  g_clear_object (&self->charted_row);
  g_ptr_array_unref (self->selection);
  g_object_unref (self->session);
  g_free (self->wanted_machine);

  G_OBJECT_CLASS (sg_machine_page_parent_class)->finalize (object);
}

static void
sg_machine_page_class_init (SgMachinePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_machine_page_dispose;
  G_OBJECT_CLASS (klass)->finalize = sg_machine_page_finalize;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_LIVE_PLOTS);
  g_type_ensure (SG_TYPE_NOTICE_LIST);
  g_type_ensure (SG_TYPE_RESULTS_TABLE);
  g_type_ensure (SG_TYPE_VERDICT_BANNER);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/machine/sg-machine-page.ui");
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, banner);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, charts);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, machine_button);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, plots_button);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, notices);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, plots);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, result_actions);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, run_chart);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, run_chart_card);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, run_chart_detail);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, run_chart_title);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, set_up_button);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, split);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, stack);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, state_label);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, table);
  gtk_widget_class_bind_template_child (widget_class, SgMachinePage, waiting_page);
  gtk_widget_class_bind_template_callback (widget_class, acknowledged_cb);
  gtk_widget_class_bind_template_callback (widget_class, compensate_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, set_up_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_charts_cb);
  gtk_widget_class_bind_template_callback (widget_class, why_clicked_cb);
}

static void
sg_machine_page_init (SgMachinePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->selection = sg_result_array_new ();
  self->device_signals = g_signal_group_new (SG_TYPE_SHOP_DEVICE);
  g_signal_group_connect_swapped (self->device_signals, "changed", G_CALLBACK (update_status),
                                  self);

  sg_canvas_set_painter (self->run_chart, paint_run_chart, self);
  gtk_menu_button_set_create_popup_func (self->machine_button, create_machine_menu, self, NULL);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->plots_button), create_plot_options,
                                         self, NULL);
}

GtkWidget *
sg_machine_page_new (SgSession *session)
{
  SgMachinePage *self = g_object_new (SG_TYPE_MACHINE_PAGE, NULL);

  self->session = g_object_ref (session);
  self->wanted_machine = g_settings_get_string (sg_session_get_settings (session), "machine");
  sg_live_plots_set_session (self->plots, session);

  g_signal_connect_object (get_shop (self), "items-changed", G_CALLBACK (choose_device), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "display-changed", G_CALLBACK (display_changed_cb), self,
                           G_CONNECT_SWAPPED);
  display_changed_cb (self);
  choose_device (self);
  return GTK_WIDGET (self);
}

void
sg_machine_page_show (SgMachinePage *self, const char *machine)
{
  g_return_if_fail (SG_IS_MACHINE_PAGE (self));

  sg_text_set (&self->wanted_machine, machine);
  if (!self->is_pinned)
    g_settings_set_string (sg_session_get_settings (self->session), "machine", machine);
  choose_device (self);
}

void
sg_machine_page_pin (SgMachinePage *self, const char *machine)
{
  g_return_if_fail (SG_IS_MACHINE_PAGE (self));

  self->is_pinned = TRUE;
  gtk_menu_button_set_direction (self->machine_button, GTK_ARROW_NONE);
  gtk_widget_set_can_target (GTK_WIDGET (self->machine_button), FALSE);
  gtk_widget_set_can_focus (GTK_WIDGET (self->machine_button), FALSE);
  sg_machine_page_show (self, machine);
}
