/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-form-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "ui/settings/sg-file-row.h"

#define MOST_DECIMALS    7
#define MOST_MM_DECIMALS 4

typedef enum
{
  FIELD_NUMBER,
  FIELD_CHOICE,
  FIELD_TEXT,
  FIELD_FILE,
} FieldKind;

typedef struct
{
  FieldKind kind;
  GtkWidget *row;
  gsize offset;

  /* Of a number. Its limits are as shown. */
  double factor;
  double minimum;
  double maximum;
  double first_value;
  char first_text[SG_NUMBER_SIZE];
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

/* What was not touched is not rounded to the decimals that it was shown with. */
static gboolean
read_number (const Field *field, double *value)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (field->row));
  double number;

  if (g_str_equal (text, field->first_text))
    *value = field->first_value;
  else if (sg_number_parse_typed (text, &number) && number >= field->minimum
           && number <= field->maximum)
    *value = number / field->factor;
  else
    return FALSE;

  return TRUE;
}

static gboolean
read_field (SgFormDialog *self, const Field *field)
{
  gpointer value = self->values + field->offset;
  const char *text;

  if (field->kind == FIELD_NUMBER)
    return read_number (field, value);

  if (field->kind == FIELD_CHOICE)
    *(guint *) value = adw_combo_row_get_selected (ADW_COMBO_ROW (field->row));
  else
    {
      text = field->kind == FIELD_FILE ? sg_file_row_get_path (SG_FILE_ROW (field->row))
                                       : gtk_editable_get_text (GTK_EDITABLE (field->row));
      *(const char **) value = sg_text_is_empty (text) ? NULL : text;
    }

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

static void
add_converted (SgFormDialog *self,
               const char *label,
               SgConversion conversion,
               int most_decimals,
               Field field)
{
  g_autofree char *title = *conversion.unit != '\0'
                               ? g_strdup_printf ("%s (%s)", label, conversion.unit)
                               : g_strdup (label);
  double shown;

  field.factor = conversion.factor;
  field.minimum *= field.factor;
  field.maximum *= field.factor;
  field.first_value = G_STRUCT_MEMBER (double, self->values, field.offset);
  shown = field.first_value * field.factor;
  if (!isnan (shown))
    sg_number_format_local (field.first_text, shown,
                            MIN (sg_number_count_decimals (shown), most_decimals));

  field.row = g_object_new (ADW_TYPE_ENTRY_ROW, "text", field.first_text, "input-purpose",
                            GTK_INPUT_PURPOSE_NUMBER, "activates-default", TRUE, NULL);
  add_field (self, title, field);
}

void
sg_form_dialog_add_number (SgFormDialog *self,
                           const char *label,
                           const char *unit,
                           gsize offset,
                           double minimum,
                           double maximum)
{
  add_converted (self, label, (SgConversion){ 1, 0, unit }, MOST_DECIMALS,
                 (Field){ .offset = offset, .minimum = minimum, .maximum = maximum });
}

void
sg_form_dialog_add_length (SgFormDialog *self,
                           const char *label,
                           SgLengthUnit unit,
                           gsize offset,
                           double minimum,
                           double maximum)
{
  SgConversion conversion = sg_units_convert ("mm", unit);

  add_converted (self, label, conversion, MOST_MM_DECIMALS + conversion.extra_decimals,
                 (Field){ .offset = offset, .minimum = minimum, .maximum = maximum });
}

void
sg_form_dialog_add_text (SgFormDialog *self, const char *label, gsize offset)
{
  const char *text = G_STRUCT_MEMBER (const char *, self->values, offset);
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "text", sg_text_or_empty (text),
                                 "activates-default", TRUE, NULL);

  add_field (self, label, (Field){ FIELD_TEXT, row, offset });
}

void
sg_form_dialog_add_file (SgFormDialog *self, const char *label, gsize offset)
{
  GtkWidget *row = g_object_new (SG_TYPE_FILE_ROW, NULL);

  sg_file_row_set_path (SG_FILE_ROW (row), G_STRUCT_MEMBER (const char *, self->values, offset));
  add_field (self, label, (Field){ FIELD_FILE, row, offset });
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
  add_field (self, label, (Field){ FIELD_CHOICE, row, offset });
}
