/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-import-dialog.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "shop/sg-shop-row.h"
#include "ui/history/sg-history-files.h"
#include "widgets/sg-job.h"
#include "widgets/sg-notice.h"
#include "widgets/sg-results-table.h"

#define MOST_SHOWN_COLUMNS     200
#define MOST_SHOWN_ROWS        4
#define MOST_PREVIEWED_RESULTS 200
#define MOST_SHOWN_WARNINGS    3
#define CELL_CHARACTERS        18

struct _SgImportDialog
{
  AdwWindow parent_instance;

  SgHistoryModel *model;
  char *path;
  SgColumnMap *columns;
  SgInspection *inspection; /* as the choices now read the file; NULL while they do not */

  AdwWindowTitle *window_title;
  GtkWidget *import_button;
  GtkGrid *grid;
  GtkDropDown *dates_choice;
  GtkDropDown *decimals_choice;
  GtkEditable *device_entry;
  SgNotice *status_notice;
  SgResultsTable *table;
};

G_DEFINE_FINAL_TYPE (SgImportDialog, sg_import_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *path;
  char *device;
  SgColumnMap *columns;
  SgInspectionOptions options;
} Reading;

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_free (reading->path);
  g_free (reading->device);
  sg_column_map_free (reading->columns);
  g_free (reading);
}

static gpointer
read_file (gpointer input, SgProgress *progress, GError **error)
{
  const Reading *reading = input;

  return sg_progress_update (progress, 0, error)
             ? sg_inspection_read_file (reading->path, &reading->options, error)
             : NULL;
}

static char *
describe_inspection (const SgInspection *inspection)
{
  guint n = inspection->results->len;
  const char *fallback = n > 0 ? sg_time_source_describe (
                             ((const SgResult *) inspection->results->pdata[0])->time_source)
                               : NULL;
  GString *text = g_string_new (NULL);

  g_string_printf (text, ngettext ("%u result found.", "%u results found.", n), n);
  if (inspection->features->len > 0)
    g_string_append_printf (g_string_append_c (text, ' '),
                            ngettext ("%u feature position found.", "%u feature positions found.",
                                      inspection->features->len),
                            inspection->features->len);
  if (fallback != NULL)
    g_string_append_printf (text, " %s", fallback);
  for (guint i = 0; i < MIN (inspection->warnings->len, MOST_SHOWN_WARNINGS); i++)
    g_string_append_printf (text, "\n%s", (const char *) inspection->warnings->pdata[i]);

  return g_string_free (text, FALSE);
}

static void
file_read (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgImportDialog *self = owner;
  g_autoptr (GListStore) rows = g_list_store_new (SG_TYPE_SHOP_ROW);
  g_autofree char *status =
      error != NULL ? g_strdup (error->message) : describe_inspection (*output);

  self->inspection = g_steal_pointer (output);
  for (guint i = 0;
       error == NULL && i < MIN (self->inspection->results->len, MOST_PREVIEWED_RESULTS); i++)
    {
      g_autoptr (SgShopRow) row = sg_shop_row_new_for_result (self->inspection->results->pdata[i]);

      g_list_store_append (rows, row);
    }

  sg_results_table_set_model (self->table, G_LIST_MODEL (rows));
  sg_notice_set (self->status_notice, error != NULL ? SG_NOTICE_FAULT : SG_NOTICE_INFORMATION,
                 status);
  gtk_widget_set_sensitive (
      self->import_button,
      error == NULL && self->inspection->results->len + self->inspection->features->len > 0);
}

static const SgJob read_job = { read_file, file_read, reading_free,
                                (GDestroyNotify) sg_inspection_free, .supersedes = TRUE };

static void
choice_changed_cb (SgImportDialog *self)
{
  static const SgDateOrder date_orders[] = { SG_DATE_ORDER_UNKNOWN, SG_DATE_ORDER_DAY_FIRST,
                                             SG_DATE_ORDER_MONTH_FIRST };
  static const char decimal_marks[] = { '\0', '.', ',' };
  Reading *reading;

  if (self->model == NULL)
    return;

  reading = g_new (Reading, 1);
  reading->path = g_strdup (self->path);
  reading->device = sg_text_strip (g_strdup (gtk_editable_get_text (self->device_entry)));
  reading->columns = sg_column_map_copy (self->columns);
  reading->options = (SgInspectionOptions){
    .warning_fraction =
        sg_session_get_warning_fraction (sg_history_model_get_session (self->model)),
    .device = *reading->device != '\0' ? reading->device : NULL,
    .columns = reading->columns,
    .date_order = date_orders[gtk_drop_down_get_selected (self->dates_choice)],
    .decimal_mark = decimal_marks[gtk_drop_down_get_selected (self->decimals_choice)],
  };

  g_clear_pointer (&self->inspection, sg_inspection_free);
  gtk_widget_set_sensitive (self->import_button, FALSE);
  sg_job_start (&read_job, self, reading);
}

static void
role_changed_cb (SgImportDialog *self, GParamSpec *pspec, GtkDropDown *choice)
{
  int column;

  gtk_grid_query_child (self->grid, GTK_WIDGET (choice), &column, NULL, NULL, NULL);
  self->columns->roles[column] = gtk_drop_down_get_selected (choice);
  choice_changed_cb (self);
}

static void
add_cell (SgImportDialog *self, guint column, guint row, const char *text, const char *style)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                    "single-line-mode", TRUE, "width-chars",
                    (int) MIN (g_utf8_strlen (text, -1), CELL_CHARACTERS), "margin-start", 9, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_grid_attach (self->grid, label, (int) column, (int) row, 1, 1);
}

static void
fill_grid (SgImportDialog *self)
{
  g_autoptr (GtkStringList) roles = gtk_string_list_new (NULL);
  const SgColumnMap *columns = self->columns;

  for (SgColumnRole role = 0; role < SG_N_COLUMN_ROLES; role++)
    gtk_string_list_append (roles, sg_column_role_get_label (role));

  for (guint column = 0; column < MIN (columns->n_columns, MOST_SHOWN_COLUMNS); column++)
    {
      GtkWidget *choice = g_object_new (GTK_TYPE_DROP_DOWN, "model", roles, NULL);
      g_autofree char *name =
          g_strdup_printf (_ ("What column “%s” holds"), columns->headings[column]);

      gtk_drop_down_set_selected (GTK_DROP_DOWN (choice), columns->roles[column]);
      gtk_accessible_update_property (GTK_ACCESSIBLE (choice), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
      g_signal_connect_object (choice, "notify::selected", G_CALLBACK (role_changed_cb), self,
                               G_CONNECT_SWAPPED);
      gtk_grid_attach (self->grid, choice, (int) column, 0, 1, 1);

      add_cell (self, column, 1, columns->headings[column], "heading");
      for (guint row = 0; row < MIN (columns->rows->len, MOST_SHOWN_ROWS); row++)
        add_cell (self, column, row + 2, ((GStrv) columns->rows->pdata[row])[column], "numeric");
    }
}

static void
import_clicked_cb (SgImportDialog *self)
{
  sg_history_files_store (self->model, self->path, g_steal_pointer (&self->inspection));
  gtk_window_destroy (GTK_WINDOW (self));
}

void
sg_import_dialog_present (GtkWidget *parent,
                          SgHistoryModel *model,
                          const char *path,
                          SgColumnMap *columns)
{
  SgImportDialog *self =
      g_object_new (SG_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autofree char *name = g_filename_display_basename (path);

  self->model = g_object_ref (model);
  self->path = g_strdup (path);
  self->columns = columns;

  adw_window_title_set_subtitle (self->window_title, name);
  fill_grid (self);
  choice_changed_cb (self);
  gtk_window_present (GTK_WINDOW (self));
}

static void
sg_import_dialog_dispose (GObject *object)
{
  SgImportDialog *self = SG_IMPORT_DIALOG (object);

  g_clear_object (&self->model);
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->columns, sg_column_map_free);
  g_clear_pointer (&self->inspection, sg_inspection_free);

  G_OBJECT_CLASS (sg_import_dialog_parent_class)->dispose (object);
}

static void
sg_import_dialog_class_init (SgImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_import_dialog_dispose;

  g_type_ensure (SG_TYPE_RESULTS_TABLE);
  g_type_ensure (SG_TYPE_NOTICE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, dates_choice);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, decimals_choice);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, device_entry);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, status_notice);
  gtk_widget_class_bind_template_child (widget_class, SgImportDialog, table);
  gtk_widget_class_bind_template_callback (widget_class, choice_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, import_clicked_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
sg_import_dialog_init (SgImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
