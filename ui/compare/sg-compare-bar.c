/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-bar.h"

#include <glib/gi18n.h>

#include "widgets/sg-notice.h"

struct _SgCompareBar
{
  SgComparePane parent_instance;

  GtkLabel *program_label;
  GtkMenuButton *run_button;
  GtkLabel *run_label;
  GMenu *live_section;
  GtkToggleButton *follow_button;
  GtkMenuButton *notes_button;
  GtkLabel *notes_label;
  SgNotice *problem;
};

G_DEFINE_FINAL_TYPE (SgCompareBar, sg_compare_bar, SG_TYPE_COMPARE_PANE)

static void
list_live_devices (GtkMenuButton *button, gpointer user_data)
{
  SgCompareBar *self = user_data;
  GListModel *devices = G_LIST_MODEL (
      sg_session_get_shop (sg_compare_model_get_session (sg_compare_pane_get_model (self))));

  g_menu_remove_all (self->live_section);
  for (guint i = 0; i < g_list_model_get_n_items (devices); i++)
    {
      g_autoptr (SgShopDevice) device = g_list_model_get_item (devices, i);
      const SgDeviceStatus *status = sg_shop_device_get_status (device);
      g_autoptr (GString) label = g_string_new (NULL);
      g_autoptr (GMenuItem) item = NULL;

      if (status->uuid == NULL || status->execution == NULL)
        continue;

      g_string_printf (label, _ ("Follow %s Live"), status->name);
      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "compare.follow", "s", status->name);
      g_menu_append_item (self->live_section, item);
    }
}

static void
follow_toggled_cb (SgCompareBar *self)
{
  sg_compare_model_set_following (sg_compare_pane_get_model (self),
                                  gtk_toggle_button_get_active (self->follow_button));
}

static void
show_notes (SgCompareBar *self, const SgStudy *study, const SgVerification *verification)
{
  g_auto (GStrv) notes =
      sg_run_text_list_notes (study->plan, study->simulation, study->comparison, verification);
  guint n_notes = g_strv_length (notes);
  g_autofree char *label = g_strdup_printf (ngettext ("%u Note", "%u Notes", n_notes), n_notes);
  g_autofree char *text = g_strjoinv ("\n\n", notes);

  gtk_widget_set_visible (GTK_WIDGET (self->notes_button), n_notes > 0);
  gtk_menu_button_set_label (self->notes_button, label);
  gtk_label_set_text (self->notes_label, text);
}

static void
sg_compare_bar_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgCompareBar *self = SG_COMPARE_BAR (pane);
  const SgStudy *study = sg_compare_model_get_study (model);

  g_autofree char *program =
      study->plan != NULL ? g_filename_display_basename (study->program_path) : NULL;
  g_autofree char *run = study->source != NULL ? sg_study_dup_run_label (study) : NULL;

  if (changes == SG_COMPARE_CHANGED_SELECTION)
    return;

  gtk_label_set_text (self->program_label, program != NULL ? program : _ ("Choose a Program"));
  gtk_label_set_text (self->run_label, run != NULL ? run : _ ("Choose a Measured Run"));
  gtk_widget_set_visible (GTK_WIDGET (self->follow_button),
                          study->source != NULL && study->source->kind == SG_RUN_SOURCE_LIVE);
  gtk_toggle_button_set_active (self->follow_button, sg_compare_model_get_following (model));
  sg_notice_set (self->problem, SG_NOTICE_CAUTION, sg_study_get_problem (study));
  show_notes (self, study, sg_compare_model_get_verification (model));
}

static void
sg_compare_bar_class_init (SgCompareBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  SG_COMPARE_PANE_CLASS (klass)->update = sg_compare_bar_update;

  g_type_ensure (SG_TYPE_NOTICE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-compare-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, follow_button);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, live_section);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, notes_button);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, notes_label);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, problem);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, program_label);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, run_button);
  gtk_widget_class_bind_template_child (widget_class, SgCompareBar, run_label);
  gtk_widget_class_bind_template_callback (widget_class, follow_toggled_cb);
}

static void
sg_compare_bar_init (SgCompareBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->run_button, list_live_devices, self, NULL);
}
