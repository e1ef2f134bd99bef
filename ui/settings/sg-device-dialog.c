/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-device-dialog.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "ui/settings/sg-agents.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-notice.h"

struct _SgDeviceDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  SgNotice *problem;
  AdwPreferencesGroup *general_group;
  AdwExpanderRow *items_expander;
  AdwPreferencesGroup *probing_group;
  GtkEditable *unit_row;
  GtkEditable *scale_row;
  GtkEditable *cycle_row;
  AdwComboRow *power_row;
  AdwComboRow *item_rows[SG_N_RESULT_ITEMS];
  GtkEditable *source_rows[SG_N_PROBING_FIELDS];

  SgSession *session;
  SgAgentConfig *agent;
  SgDeviceConfig *device; /* within agent */

  /* What a row of data items offers, and what each choice is stored as. */
  GtkStringList *choice_labels;
  GPtrArray *choice_values;
};

G_DEFINE_FINAL_TYPE (SgDeviceDialog, sg_device_dialog, ADW_TYPE_WINDOW)

static void
add_choice (SgDeviceDialog *self, const char *label, const char *value)
{
  gtk_string_list_append (self->choice_labels, label);
  g_ptr_array_add (self->choice_values, g_strdup (value));
}

static void
list_choices (SgDeviceDialog *self, const SgDevice *description)
{
  add_choice (self, _ ("Automatic"), NULL);
  add_choice (self, _ ("Not Used"), "");

  for (guint i = 0; i < description->items->len; i++)
    {
      const SgDataItem *item = description->items->pdata[i];
      g_autofree char *label = item->name != NULL && !g_str_equal (item->name, item->id)
                                   ? g_strdup_printf ("%s (%s)", item->name, item->id)
                                   : g_strdup (item->id);

      if (item->category != SG_CATEGORY_CONDITION)
        add_choice (self, label, item->id);
    }
}

/* An item that the agent no longer has stays on offer, so that saving does not lose it. */
static guint
find_choice (SgDeviceDialog *self, const char *value)
{
  for (guint i = 0; i < self->choice_values->len; i++)
    if (g_strcmp0 (self->choice_values->pdata[i], value) == 0)
      return i;

  add_choice (self, value, value);
  return self->choice_values->len - 1;
}

static AdwComboRow *
create_item_row (SgDeviceDialog *self, const char *title, const char *subtitle, const char *value)
{
  guint choice = find_choice (self, value);
  AdwComboRow *row = g_object_new (ADW_TYPE_COMBO_ROW, "title", title, "subtitle", subtitle,
                                   "model", self->choice_labels, NULL);

  adw_combo_row_set_selected (row, choice);
  return row;
}

static void
show_text (GtkEditable *row, const char *text)
{
  gtk_editable_set_text (row, sg_text_or_empty (text));
}

static void
fill_rows (SgDeviceDialog *self)
{
  char number[SG_NUMBER_SIZE];

  show_text (self->unit_row, self->device->unit);
  show_text (self->scale_row, sg_number_format (number, self->device->scale));
  show_text (self->cycle_row, self->device->probing.cycle);

  self->power_row = create_item_row (self, _ ("Total Power"), "", self->device->power_item);
  adw_preferences_group_add (self->general_group, GTK_WIDGET (self->power_row));

  for (SgResultItem item = 0; item < SG_N_RESULT_ITEMS; item++)
    {
      self->item_rows[item] =
          create_item_row (self, sg_result_item_get_label (item), sg_result_item_get_name (item),
                           self->device->items[item]);
      adw_expander_row_add_row (self->items_expander, GTK_WIDGET (self->item_rows[item]));
    }

  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    {
      self->source_rows[field] =
          g_object_new (ADW_TYPE_ENTRY_ROW, "title", sg_probing_field_get_label (field), NULL);
      show_text (self->source_rows[field], self->device->probing.sources[field]);
      adw_preferences_group_add (self->probing_group, GTK_WIDGET (self->source_rows[field]));
    }
}

static void
read_text (GtkEditable *row, char **field)
{
  g_free (*field);
  *field = sg_text_strip (g_strdup (gtk_editable_get_text (row)));
  if (sg_text_is_empty (*field))
    g_clear_pointer (field, g_free);
}

static void
read_choice (SgDeviceDialog *self, AdwComboRow *row, char **field)
{
  sg_text_set (field, self->choice_values->pdata[adw_combo_row_get_selected (row)]);
}

static void
save_cb (SgDeviceDialog *self)
{
  g_autoptr (GError) error = NULL;

  read_text (self->unit_row, &self->device->unit);
  read_text (self->cycle_row, &self->device->probing.cycle);
  read_choice (self, self->power_row, &self->device->power_item);
  for (SgResultItem item = 0; item < SG_N_RESULT_ITEMS; item++)
    read_choice (self, self->item_rows[item], &self->device->items[item]);
  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    read_text (self->source_rows[field], &self->device->probing.sources[field]);

  if (!sg_number_parse_typed (gtk_editable_get_text (self->scale_row), &self->device->scale)
      || self->device->scale <= 0)
    sg_notice_set (self->problem, SG_NOTICE_FAULT,
                   _ ("The scale must be a number above 0. Use 1 to leave values as they are."));
  else if (!sg_probing_rule_validate (&self->device->probing, &error)
           || !sg_agents_save (self->session, self->agent, NULL, &error))
    sg_notice_set (self->problem, SG_NOTICE_FAULT, error->message);
  else
    gtk_window_close (GTK_WINDOW (self));
}

static void
sg_device_dialog_finalize (GObject *object)
{
  SgDeviceDialog *self = SG_DEVICE_DIALOG (object);

  g_ptr_array_unref (self->choice_values);
  g_object_unref (self->choice_labels);
  sg_agent_config_free (self->agent);
  g_object_unref (self->session);

  G_OBJECT_CLASS (sg_device_dialog_parent_class)->finalize (object);
}

static void
sg_device_dialog_class_init (SgDeviceDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_device_dialog_finalize;

  g_type_ensure (SG_TYPE_NOTICE);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/settings/sg-device-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, cycle_row);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, general_group);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, items_expander);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, probing_group);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, scale_row);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, unit_row);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceDialog, window_title);
  gtk_widget_class_bind_template_callback (widget_class, save_cb);
}

static void
sg_device_dialog_init (SgDeviceDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->choice_labels = gtk_string_list_new (NULL);
  self->choice_values = g_ptr_array_new_with_free_func (g_free);
}

GtkWidget *
sg_device_dialog_new (SgSession *session, SgShopDevice *device)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (device);
  SgDeviceDialog *self;

  g_return_val_if_fail (sg_shop_device_get_description (device) != NULL, NULL);

  self = g_object_new (SG_TYPE_DEVICE_DIALOG, NULL);
  self->session = g_object_ref (session);
  self->agent =
      sg_agent_config_copy (sg_shop_get_agent (sg_session_get_shop (session), status->agent_url));
  self->device = sg_agent_config_ensure_device (self->agent, sg_device_status_get_id (status));

  adw_window_title_set_subtitle (self->window_title, status->name);
  list_choices (self, sg_shop_device_get_description (device));
  fill_rows (self);
  return GTK_WIDGET (self);
}
