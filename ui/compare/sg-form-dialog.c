/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-form-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"

#define MOST_DECIMALS 7

typedef struct
{
  GtkWidget *row;
  gsize offset;
  double minimum;
  double maximum;
  gboolean may_be_empty;
} Field;

struct _SgFormDialog
{
  AdwWindow parent_instance;

  AdwPreferencesPage *page;
  GtkLabel *problem_label;
  AdwPreferencesGroup *group;

  gpointer owner;
  SgFormFunc apply;
  guint8 *values;
  GArray *fields;
};

G_DEFINE_FINAL_TYPE (SgFormDialog, sg_form_dialog, ADW_TYPE_WINDOW)

static gboolean
read_field (SgFormDialog *self, const Field *field)
{
  gpointer value = self->values + field->offset;
  const char *text;
  double number = NAN;

  if (ADW_IS_COMBO_ROW (field->row))
    {
      *(guint *) value = adw_combo_row_get_selected (ADW_COMBO_ROW (field->row));
      return TRUE;
    }

  text = gtk_editable_get_text (GTK_EDITABLE (field->row));
  if (!(field->may_be_empty && *text == '\0')
      && !(sg_number_parse_typed (text, &number) && number >= field->minimum
           && number <= field->maximum))
    return FALSE;

  *(double *) value = number;
  return TRUE;
}

static void
show_problem (SgFormDialog *self, const char *problem)
{
  gtk_label_set_text (self->problem_label, problem);
  gtk_widget_set_visible (GTK_WIDGET (self->problem_label), TRUE);
}

static void
apply_cb (SgFormDialog *self)
{
  const char *problem;

  for (guint i = 0; i < self->fields->len; i++)
    {
      const Field *field = &g_array_index (self->fields, Field, i);
      g_autofree char *complaint = NULL;

      gtk_widget_remove_css_class (field->row, "error");
      if (read_field (self, field))
        continue;

      complaint = g_strdup_printf (_ ("%s must be a number from %g to %g."),
                                   adw_preferences_row_get_title (ADW_PREFERENCES_ROW (field->row)),
                                   field->minimum, field->maximum);
      show_problem (self, complaint);
      gtk_widget_add_css_class (field->row, "error");
      gtk_widget_grab_focus (field->row);
      return;
    }

  problem = self->apply (self->owner, self->values);
  if (problem != NULL)
    show_problem (self, problem);
  else
    gtk_window_destroy (GTK_WINDOW (self));
}

static void
sg_form_dialog_finalize (GObject *object)
{
  SgFormDialog *self = SG_FORM_DIALOG (object);

  g_free (self->values);
  g_array_unref (self->fields);

  G_OBJECT_CLASS (sg_form_dialog_parent_class)->finalize (object);
}

static void
sg_form_dialog_class_init (SgFormDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_form_dialog_finalize;

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-form-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgFormDialog, page);
  gtk_widget_class_bind_template_child (widget_class, SgFormDialog, problem_label);
  gtk_widget_class_bind_template_callback (widget_class, apply_cb);
}

static void
sg_form_dialog_init (SgFormDialog *self)
{
  self->fields = g_array_new (FALSE, FALSE, sizeof (Field));
  gtk_widget_init_template (GTK_WIDGET (self));
}

SgFormDialog *
sg_form_dialog_new (gpointer owner,
                    const char *title,
                    gconstpointer values,
                    gsize size,
                    SgFormFunc apply)
{
  SgFormDialog *self;

  g_return_val_if_fail (GTK_IS_WIDGET (owner), NULL);

  self = g_object_new (SG_TYPE_FORM_DIALOG, "title", title, "transient-for",
                       gtk_widget_get_root (owner), NULL);
  self->owner = owner;
  self->apply = apply;
  self->values = g_memdup2 (values, size);
  return self;
}

void
sg_form_dialog_add_group (SgFormDialog *self, const char *title, const char *description)
{
  g_autofree char *title_markup = g_markup_escape_text (sg_text_or_empty (title), -1);
  g_autofree char *description_markup = g_markup_escape_text (sg_text_or_empty (description), -1);

  self->group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", title_markup, "description",
                              description_markup, NULL);
  adw_preferences_page_add (self->page, self->group);
}

static void
add_field (SgFormDialog *self, const char *title, Field field)
{
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (field.row), FALSE);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (field.row), title);
  adw_preferences_group_add (self->group, field.row);
  g_array_append_val (self->fields, field);
}

void
sg_form_dialog_add_number (SgFormDialog *self,
                           const char *label,
                           const char *unit,
                           gsize offset,
                           double minimum,
                           double maximum)
{
  g_autofree char *title =
      *unit != '\0' ? g_strdup_printf ("%s (%s)", label, unit) : g_strdup (label);
  double value = G_STRUCT_MEMBER (double, self->values, offset);
  char text[SG_NUMBER_SIZE] = "";

  if (!isnan (value))
    sg_number_format_local (text, value, MIN (sg_number_count_decimals (value), MOST_DECIMALS));

  add_field (self, title,
             (Field){ g_object_new (ADW_TYPE_ENTRY_ROW, "text", text, "input-purpose",
                                    GTK_INPUT_PURPOSE_NUMBER, "activates-default", TRUE, NULL),
                      offset, minimum, maximum, isnan (value) });
}

void
sg_form_dialog_add_choice (SgFormDialog *self,
                           const char *label,
                           gsize offset,
                           const char *const *labels)
{
  g_autoptr (GtkStringList) choices = gtk_string_list_new (labels);
  GtkWidget *row = g_object_new (ADW_TYPE_COMBO_ROW, "model", choices, NULL);

  adw_combo_row_set_selected (ADW_COMBO_ROW (row), G_STRUCT_MEMBER (guint, self->values, offset));
  add_field (self, label, (Field){ .row = row, .offset = offset });
}
