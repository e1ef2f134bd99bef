/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-file-row.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "widgets/sg-file-chooser.h"

struct _SgFileRow
{
  AdwActionRow parent_instance;

  GtkWidget *clear_button;

  char *path;
};

G_DEFINE_FINAL_TYPE (SgFileRow, sg_file_row, ADW_TYPE_ACTION_ROW)

const char *
sg_file_row_get_path (SgFileRow *self)
{
  g_return_val_if_fail (SG_IS_FILE_ROW (self), NULL);

  return self->path;
}

void
sg_file_row_set_path (SgFileRow *self, const char *path)
{
  g_autofree char *name =
      path != NULL ? g_filename_display_basename (path) : g_strdup (_ ("No file"));

  g_return_if_fail (SG_IS_FILE_ROW (self));

  sg_text_set (&self->path, path);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), name);
  gtk_widget_set_visible (self->clear_button, path != NULL);
}

static void
file_chosen (gpointer owner, GFile *file)
{
  sg_file_row_set_path (owner, g_file_peek_path (file));
}

static void
choose_clicked_cb (SgFileRow *self)
{
  sg_file_chooser_open (self, adw_preferences_row_get_title (ADW_PREFERENCES_ROW (self)),
                        file_chosen);
}

static void
clear_clicked_cb (SgFileRow *self)
{
  sg_file_row_set_path (self, NULL);
}

static void
sg_file_row_finalize (GObject *object)
{
  g_free (SG_FILE_ROW (object)->path);

  G_OBJECT_CLASS (sg_file_row_parent_class)->finalize (object);
}

static void
sg_file_row_class_init (SgFileRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_file_row_finalize;

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/settings/sg-file-row.ui");
  gtk_widget_class_bind_template_child (widget_class, SgFileRow, clear_button);
  gtk_widget_class_bind_template_callback (widget_class, choose_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, clear_clicked_cb);
}

static void
sg_file_row_init (SgFileRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self), FALSE);
  sg_file_row_set_path (self, NULL);
}
