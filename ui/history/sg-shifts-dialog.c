/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-shifts-dialog.h"

#include "ui/history/sg-history-edits.h"
#include "ui/history/sg-shift-row.h"
#include "widgets/sg-notice.h"

struct _SgShiftsDialog
{
  AdwWindow parent_instance;

  SgHistoryModel *model;

  GtkBox *rows_box;
  SgNotice *problem_notice;
};

G_DEFINE_FINAL_TYPE (SgShiftsDialog, sg_shifts_dialog, ADW_TYPE_WINDOW)

static void
add_clicked_cb (SgShiftsDialog *self)
{
  GtkWidget *row = sg_shift_row_new (
      &(SgShift){ .start = 8 * 60, .end = 16 * 60, .weekdays = SG_EVERY_WEEKDAY });

  gtk_box_append (self->rows_box, row);
  gtk_widget_child_focus (row, GTK_DIR_TAB_FORWARD);
}

static gboolean
read_shifts (SgShiftsDialog *self, GPtrArray *shifts, GError **error)
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->rows_box)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (!sg_shift_row_read (SG_SHIFT_ROW (row), shifts, error))
      return FALSE;

  return sg_shifts_validate (shifts, error);
}

static void
save_clicked_cb (SgShiftsDialog *self)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();
  g_autoptr (GError) error = NULL;

  if (!read_shifts (self, shifts, &error))
    {
      sg_notice_set (self->problem_notice, SG_NOTICE_FAULT, error->message);
      return;
    }

  sg_history_edit_shifts (self->model, shifts);
  gtk_window_destroy (GTK_WINDOW (self));
}

void
sg_shifts_dialog_present (GtkWidget *parent, SgHistoryModel *model)
{
  SgShiftsDialog *self =
      g_object_new (SG_TYPE_SHIFTS_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const GPtrArray *shifts = sg_history_model_get_snapshot (model)->shifts;

  self->model = g_object_ref (model);
  for (guint i = 0; i < shifts->len; i++)
    gtk_box_append (self->rows_box, sg_shift_row_new (shifts->pdata[i]));
  gtk_window_present (GTK_WINDOW (self));
}

static void
sg_shifts_dialog_dispose (GObject *object)
{
  g_clear_object (&SG_SHIFTS_DIALOG (object)->model);

  G_OBJECT_CLASS (sg_shifts_dialog_parent_class)->dispose (object);
}

static void
sg_shifts_dialog_class_init (SgShiftsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_shifts_dialog_dispose;

  g_type_ensure (SG_TYPE_NOTICE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-shifts-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgShiftsDialog, rows_box);
  gtk_widget_class_bind_template_child (widget_class, SgShiftsDialog, problem_notice);
  gtk_widget_class_bind_template_callback (widget_class, add_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, save_clicked_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
sg_shifts_dialog_init (SgShiftsDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
