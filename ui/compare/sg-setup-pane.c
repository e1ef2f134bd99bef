/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-setup-pane.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "stock/sg-stock-guess.h"
#include "ui/compare/sg-compare-forms.h"
#include "widgets/sg-container.h"

/* A program that names more tools than a magazine holds does not get a row for each. */
#define MOST_TOOL_ROWS 200

struct _SgSetupPane
{
  SgComparePane parent_instance;

  AdwActionRow *machine_row;
  AdwActionRow *stock_row;
  AdwComboRow *material_row;
  GtkWidget *assumptions_group;
  GtkListBox *assumptions;
  GtkWidget *tools_group;
  GtkListBox *tools;

  gboolean is_syncing;
};

G_DEFINE_FINAL_TYPE (SgSetupPane, sg_setup_pane, SG_TYPE_COMPARE_PANE)

/* In libadwaita 1.2 a subtitle is always markup. */
static void
set_subtitle (gpointer row, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_action_row_set_subtitle (row, markup);
}

static void
set_title (gpointer row, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_preferences_row_set_title (row, markup);
}

static void
set_subtitle_with_doubt (gpointer row, const char *text, gboolean is_assumed)
{
  g_autofree char *doubted = g_strdup_printf (_ ("Assumed: %s"), text);

  set_subtitle (row, is_assumed ? doubted : text);
}

static void
override (SgSetupPane *self, GtkListBoxRow *row, const char *value)
{
  SgCompareModel *model = sg_compare_pane_get_model (self);
  const SgAssumption *assumption = g_ptr_array_index (
      sg_compare_model_get_study (model)->plan->assumptions, gtk_list_box_row_get_index (row));
  SgStudy *study = sg_compare_model_edit (model);

  sg_read_options_override (study->read_options, assumption->key, value);
  sg_study_forget_plan (study);
  sg_compare_model_apply (model, study);
}

static void
alternative_chosen_cb (SgSetupPane *self, GParamSpec *pspec, AdwComboRow *row)
{
  GtkStringObject *chosen = adw_combo_row_get_selected_item (row);

  if (!self->is_syncing && chosen != NULL)
    override (self, GTK_LIST_BOX_ROW (row), gtk_string_object_get_string (chosen));
}

static void
value_typed_cb (SgSetupPane *self, GtkEntry *entry)
{
  override (self,
            GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (GTK_WIDGET (entry), GTK_TYPE_LIST_BOX_ROW)),
            gtk_editable_get_text (GTK_EDITABLE (entry)));
}

static GtkWidget *
new_choice_row (SgSetupPane *self, const SgAssumption *assumption)
{
  g_autoptr (GtkStringList) alternatives =
      gtk_string_list_new ((const char *const *) assumption->alternatives);
  GtkWidget *row =
      g_object_new (ADW_TYPE_COMBO_ROW, "model", alternatives, "use-subtitle", TRUE, NULL);

  for (guint i = 0; assumption->alternatives[i] != NULL; i++)
    if (g_str_equal (assumption->alternatives[i], assumption->value))
      adw_combo_row_set_selected (ADW_COMBO_ROW (row), i);

  g_signal_connect_object (row, "notify::selected", G_CALLBACK (alternative_chosen_cb), self,
                           G_CONNECT_SWAPPED);
  return row;
}

static GtkWidget *
new_typed_row (SgSetupPane *self, const SgAssumption *assumption)
{
  GtkWidget *row = adw_action_row_new ();
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", assumption->value, "width-chars", 8,
                                   "max-width-chars", 8, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  assumption->description, -1);
  g_signal_connect_object (entry, "activate", G_CALLBACK (value_typed_cb), self, G_CONNECT_SWAPPED);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), entry);
  return row;
}

static void
fill_assumptions (SgSetupPane *self, const SgPlan *plan)
{
  sg_list_box_clear (self->assumptions);
  gtk_widget_set_visible (self->assumptions_group, plan->assumptions->len > 0);

  for (guint i = 0; i < plan->assumptions->len; i++)
    {
      const SgAssumption *assumption = g_ptr_array_index (plan->assumptions, i);
      GtkWidget *row = assumption->alternatives[0] != NULL ? new_choice_row (self, assumption)
                                                           : new_typed_row (self, assumption);
      g_autofree char *choice = g_strdup_printf ("%s · %s", assumption->value, _ ("Set by you"));

      set_title (row, assumption->description);
      if (assumption->is_overridden)
        set_subtitle (row, ADW_IS_COMBO_ROW (row) ? choice : _ ("Set by you"));
      gtk_list_box_append (self->assumptions, row);
    }
}

static void
fill_tools (SgSetupPane *self, const SgPlan *plan)
{
  sg_list_box_clear (self->tools);
  gtk_widget_set_visible (self->tools_group, plan->tools->len > 0);

  for (guint i = 0; i < MIN (plan->tools->len, MOST_TOOL_ROWS); i++)
    {
      const SgTool *tool = g_ptr_array_index (plan->tools, i);
      g_autofree char *title = sg_run_text_describe_tool (tool);
      GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, NULL);
      gboolean lacks_size = !sg_tool_is_for_lathe (tool) && isnan (tool->diameter);

      set_title (row, title);
      set_subtitle (row, tool->is_assumed || lacks_size ? _ ("Its size is assumed") : tool->name);
      adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                                 gtk_image_new_from_icon_name ("document-edit-symbolic"));
      gtk_list_box_append (self->tools, row);
    }
}

static void
show_material (SgSetupPane *self, const SgPlan *plan)
{
  guint n_materials;
  const SgMaterial *materials = sg_material_list (&n_materials);
  SgSetup setup;

  if (!sg_setup_init (&setup, plan, NULL, NULL, NULL, NULL))
    return;

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->material_row),
                                 setup.material_assumed ? _ ("Material, assumed") : _ ("Material"));
  for (guint i = 0; i < n_materials; i++)
    if (g_str_equal (materials[i].id, setup.material.id))
      adw_combo_row_set_selected (self->material_row, i);
}

static void
sg_setup_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgSetupPane *self = SG_SETUP_PANE (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  g_autofree char *stock = NULL;
  SgMachine machine;

  if (!(changes & SG_COMPARE_CHANGED_PROGRAM) || study->plan == NULL)
    return;

  machine = sg_study_get_machine (study);
  stock = sg_stock_describe (&study->scene->stock);

  self->is_syncing = TRUE;
  set_subtitle_with_doubt (self->machine_row, sg_machine_get_label (&machine), machine.typical);
  set_subtitle_with_doubt (self->stock_row, stock, study->scene->stock.is_assumed);
  show_material (self, study->plan);
  fill_assumptions (self, study->plan);
  fill_tools (self, study->plan);
  self->is_syncing = FALSE;
}

static void
material_chosen_cb (SgSetupPane *self)
{
  SgCompareModel *model = sg_compare_pane_get_model (self);
  guint n_materials;
  const SgMaterial *materials = sg_material_list (&n_materials);
  guint chosen = adw_combo_row_get_selected (self->material_row);
  SgStudy *study;

  if (self->is_syncing || model == NULL || chosen >= n_materials)
    return;

  study = sg_compare_model_edit (model);
  sg_text_set (&study->read_options->material, materials[chosen].id);
  sg_study_forget_plan (study);
  sg_compare_model_apply (model, study);
}

static void
tool_activated_cb (SgComparePane *pane, GtkListBoxRow *row)
{
  sg_compare_forms_edit_tool (pane,
                              g_ptr_array_index (sg_compare_pane_get_study (pane)->plan->tools,
                                                 gtk_list_box_row_get_index (row)));
}

static void
sg_setup_pane_class_init (SgSetupPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  SG_COMPARE_PANE_CLASS (klass)->update = sg_setup_pane_update;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-setup-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, assumptions);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, assumptions_group);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, machine_row);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, material_row);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, stock_row);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, tools);
  gtk_widget_class_bind_template_child (widget_class, SgSetupPane, tools_group);
  gtk_widget_class_bind_template_callback (widget_class, material_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, sg_compare_forms_edit_machine);
  gtk_widget_class_bind_template_callback (widget_class, sg_compare_forms_edit_stock);
  gtk_widget_class_bind_template_callback (widget_class, tool_activated_cb);
}

static void
sg_setup_pane_init (SgSetupPane *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint n_materials;
  const SgMaterial *materials = sg_material_list (&n_materials);

  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint i = 0; i < n_materials; i++)
    gtk_string_list_append (names, _ (materials[i].name));
  adw_combo_row_set_model (self->material_row, G_LIST_MODEL (names));
}
