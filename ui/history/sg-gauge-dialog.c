/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-gauge-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "series/sg-study-layout.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-job.h"
#include "widgets/sg-notice.h"

struct _SgGaugeDialog
{
  AdwWindow parent_instance;

  GPtrArray *series;

  GtkStack *states;
  GtkDropDown *series_choice;
  GtkEditable *tolerance_entry;
  GtkLabel *outcome_label;
  GtkWidget *figures_box;
  GtkGrid *grid;
  GtkLabel *model_label;
  SgNotice *problem_notice;
};

G_DEFINE_FINAL_TYPE (SgGaugeDialog, sg_gauge_dialog, ADW_TYPE_WINDOW)

static void
add_cell (SgGaugeDialog *self, int column, SgGaugeSource source, const char *text)
{
  gboolean is_part_of_another =
      source >= SG_GAUGE_SOURCE_REPEATABILITY && source <= SG_GAUGE_SOURCE_INTERACTION;
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", column > 0 ? 1.0 : 0.0, NULL);

  if (column == 0 && is_part_of_another)
    gtk_widget_set_margin_start (label, source >= SG_GAUGE_SOURCE_APPRAISER ? 24 : 12);
  if (source == SG_GAUGE_SOURCE_GAUGE)
    gtk_widget_add_css_class (label, "heading");
  gtk_grid_attach (self->grid, label, column, (int) source + 1, 1, 1);
}

static void
show_study (SgGaugeDialog *self, const SgGaugeStudy *study, int decimals)
{
  g_autofree char *model = sg_gauge_study_describe_model (study);
  g_autofree char *details = NULL;
  char number[SG_NUMBER_SIZE];

  while (gtk_grid_get_child_at (self->grid, 0, 1) != NULL)
    gtk_grid_remove_row (self->grid, 1);

  for (SgGaugeSource source = 0; source < SG_N_GAUGE_SOURCES; source++)
    {
      const SgGaugeComponent *component = &study->components[source];

      add_cell (self, 0, source, sg_gauge_source_describe (source));
      add_cell (self, 1, source, sg_number_format_local (number, component->sigma, decimals));
      add_cell (self, 2, source,
                sg_number_format_local (number, component->percent_contribution, 1));
      add_cell (self, 3, source, sg_number_format_local (number, component->percent_study, 1));
      add_cell (self, 4, source, sg_number_format_local (number, component->percent_tolerance, 1));
    }

  details =
      g_strdup_printf (_ ("Parts: %u · Appraisers: %u · Trials: %u · Distinct categories: %s\n%s"),
                       study->n_parts, study->n_appraisers, study->n_trials,
                       sg_number_format_local (number, study->distinct_categories, 0), model);
  gtk_label_set_text (self->outcome_label, sg_gauge_study_describe_outcome (study));
  gtk_label_set_text (self->model_label, details);
}

static void
show_problem (SgGaugeDialog *self, const GError *error)
{
  sg_notice_set (self->problem_notice, SG_NOTICE_FAULT, error != NULL ? error->message : NULL);
  gtk_widget_set_visible (self->figures_box, error == NULL);
}

static void
choice_changed_cb (SgGaugeDialog *self)
{
  guint selected = gtk_drop_down_get_selected (self->series_choice);
  g_autoptr (GError) error = NULL;
  SgGaugeStudy study;
  double tolerance;

  if (self->series == NULL || selected >= self->series->len)
    return;

  if (!sg_number_parse_typed (gtk_editable_get_text (self->tolerance_entry), &tolerance))
    tolerance = NAN;
  if (sg_series_study_gauge (self->series->pdata[selected], tolerance, &study, &error))
    show_study (self, &study, sg_series_get_decimals (self->series->pdata[selected]));
  show_problem (self, error);
}

/* Takes @series. */
static void
set_series (SgGaugeDialog *self, GPtrArray *series)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  g_clear_pointer (&self->series, g_ptr_array_unref);
  self->series = series;
  for (guint i = 0; i < series->len; i++)
    gtk_string_list_take (titles, sg_series_dup_title (series->pdata[i]));

  gtk_drop_down_set_model (self->series_choice, G_LIST_MODEL (titles));
  gtk_stack_set_visible_child_name (self->states, "study");
  choice_changed_cb (self);
}

static gpointer
read_file (gpointer path, SgProgress *progress, GError **error)
{
  g_autoptr (SgInspection) inspection = NULL;
  g_autoptr (SgColumnMap) columns = NULL;

  if (sg_study_layout_map_columns (&(SgStudyLayout){ .is_gauge_study = TRUE }, path, &columns,
                                   error))
    inspection =
        sg_inspection_read_file (path, &(SgInspectionOptions){ .columns = columns }, error);
  if (inspection == NULL)
    return NULL;
  if (inspection->results->len > 0)
    return sg_series_group (inspection->results);

  sg_set_error_at (error, SG_ERROR_UNSUPPORTED, path, 0, _ ("The file holds no readings"));
  return NULL;
}

static void
file_read (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  if (error != NULL)
    show_problem (owner, error);
  else
    set_series (owner, g_steal_pointer (output));
}

static const SgJob read_job = { read_file, file_read, g_free, (GDestroyNotify) g_ptr_array_unref,
                                .supersedes = TRUE };

void
sg_gauge_dialog_open_file (SgGaugeDialog *self, GFile *file)
{
  g_return_if_fail (SG_IS_GAUGE_DIALOG (self) && G_IS_FILE (file));

  sg_job_start (&read_job, self,
                g_file_peek_path (file) != NULL ? g_file_get_path (file) : g_file_get_uri (file));
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_open (widget, _ ("Open a Gauge Study"),
                        (SgFileChosenFunc) sg_gauge_dialog_open_file);
}

void
sg_gauge_dialog_present (GtkWidget *parent, const SgSeries *series)
{
  SgGaugeDialog *self =
      g_object_new (SG_TYPE_GAUGE_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  SgGaugeStudy study;

  if (series != NULL && sg_series_study_gauge (series, NAN, &study, NULL))
    set_series (self, sg_series_group (series->results));
  gtk_window_present (GTK_WINDOW (self));
}

static void
sg_gauge_dialog_dispose (GObject *object)
{
  g_clear_pointer (&SG_GAUGE_DIALOG (object)->series, g_ptr_array_unref);

  G_OBJECT_CLASS (sg_gauge_dialog_parent_class)->dispose (object);
}

static void
sg_gauge_dialog_class_init (SgGaugeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_gauge_dialog_dispose;

  g_type_ensure (SG_TYPE_NOTICE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-gauge-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, states);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, series_choice);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, tolerance_entry);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, outcome_label);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, figures_box);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, model_label);
  gtk_widget_class_bind_template_child (widget_class, SgGaugeDialog, problem_notice);
  gtk_widget_class_bind_template_callback (widget_class, choice_changed_cb);
  gtk_widget_class_install_action (widget_class, "gauge.open", NULL, open_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
sg_gauge_dialog_init (SgGaugeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
