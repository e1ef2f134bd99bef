/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-shift-row.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-text.h"

#define DAYS_PER_WEEK 7

struct _SgShiftRow
{
  GtkBox parent_instance;

  GtkEditable *name_entry;
  GtkEditable *start_entry;
  GtkEditable *end_entry;
  GtkBox *days_box;
  GtkToggleButton *days[DAYS_PER_WEEK];
};

G_DEFINE_FINAL_TYPE (SgShiftRow, sg_shift_row, GTK_TYPE_BOX)

static gboolean
read_clock (GtkEditable *entry, guint *minutes, GError **error)
{
  if (sg_shift_parse_clock (gtk_editable_get_text (entry), minutes))
    return TRUE;

  gtk_widget_grab_focus (GTK_WIDGET (entry));

  return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                          _ ("“%s” is not a time of day. Write it like 06:00."),
                          gtk_editable_get_text (entry));
}

gboolean
sg_shift_row_read (SgShiftRow *self, GPtrArray *shifts, GError **error)
{
  g_autofree char *name = sg_text_strip (g_strdup (gtk_editable_get_text (self->name_entry)));
  guint start, end, weekdays = 0;

  if (!read_clock (self->start_entry, &start, error) || !read_clock (self->end_entry, &end, error))
    return FALSE;

  for (guint day = 0; day < DAYS_PER_WEEK; day++)
    weekdays |= (guint) gtk_toggle_button_get_active (self->days[day]) << day;
  sg_shifts_add (shifts, name, start, end, weekdays);

  return TRUE;
}

static void
remove_clicked_cb (GtkWidget *self)
{
  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (self)), self);
}

static void
sg_shift_row_class_init (SgShiftRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/history/sg-shift-row.ui");
  gtk_widget_class_bind_template_child (widget_class, SgShiftRow, name_entry);
  gtk_widget_class_bind_template_child (widget_class, SgShiftRow, start_entry);
  gtk_widget_class_bind_template_child (widget_class, SgShiftRow, end_entry);
  gtk_widget_class_bind_template_child (widget_class, SgShiftRow, days_box);
  gtk_widget_class_bind_template_callback (widget_class, remove_clicked_cb);
}

static void
sg_shift_row_init (SgShiftRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (int day = 0; day < DAYS_PER_WEEK; day++)
    {
      /* That year began on a Monday. */
      g_autoptr (GDateTime) date = g_date_time_new_utc (2001, 1, 1 + day, 0, 0, 0);
      g_autofree char *name = g_date_time_format (date, "%a");

      self->days[day] = GTK_TOGGLE_BUTTON (gtk_toggle_button_new_with_label (name));
      gtk_box_append (self->days_box, GTK_WIDGET (self->days[day]));
    }
}

GtkWidget *
sg_shift_row_new (const SgShift *shift)
{
  SgShiftRow *self = g_object_new (SG_TYPE_SHIFT_ROW, NULL);
  g_autofree char *start = sg_shift_format_clock (shift->start);
  g_autofree char *end = sg_shift_format_clock (shift->end);

  gtk_editable_set_text (self->name_entry, sg_text_or_empty (shift->name));
  gtk_editable_set_text (self->start_entry, start);
  gtk_editable_set_text (self->end_entry, end);
  for (guint day = 0; day < DAYS_PER_WEEK; day++)
    gtk_toggle_button_set_active (self->days[day], (shift->weekdays >> day) & 1);

  return GTK_WIDGET (self);
}
