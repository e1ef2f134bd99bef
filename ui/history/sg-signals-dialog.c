/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-signals-dialog.h"

#include "series/sg-series.h"
#include "ui/history/sg-result-signals.h"
#include "widgets/sg-job.h"
#include "widgets/sg-plot-view.h"

struct _SgSignalsDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  GtkStack *states;
  GtkLabel *caption_label;
  SgPlotView *plot_view;
  AdwStatusPage *empty_page;
};

G_DEFINE_FINAL_TYPE (SgSignalsDialog, sg_signals_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *location;
  SgResult *result;
  SgLengthUnit display_unit;
  char *caption;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_free (request->location);
  sg_result_unref (request->result);
  g_free (request->caption);
  g_free (request);
}

static gpointer
load (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;
  g_autoptr (SgHistory) history = sg_history_open (request->location, SG_HISTORY_READ_ONLY, error);

  return history != NULL ? sg_result_signals_load (history, request->result, request->display_unit,
                                                   &request->caption, error)
                         : NULL;
}

static void
loaded (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgSignalsDialog *self = owner;
  g_autofree char *problem = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;

  if (error != NULL)
    adw_status_page_set_description (self->empty_page, problem);
  else
    gtk_label_set_text (self->caption_label, ((const Request *) input)->caption);

  sg_plot_view_set_plot (self->plot_view, *output);
  gtk_stack_set_visible_child_name (
      self->states, error == NULL && sg_plot_get_n_panels (*output) > 0 ? "plot" : "empty");
}

static const SgJob load_job = { load, loaded, request_free, (GDestroyNotify) sg_plot_unref };

void
sg_signals_dialog_present (GtkWidget *parent, SgSession *session, SgResult *result)
{
  SgSignalsDialog *self =
      g_object_new (SG_TYPE_SIGNALS_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autofree char *title =
      sg_series_format_title (result->part, result->feature, result->characteristic);
  g_autofree char *subtitle = g_strjoin (" · ", title, result->serial, NULL);
  Request *request = g_new (Request, 1);

  *request = (Request){ g_strdup (sg_session_get_history_location (session)),
                        sg_result_ref (result), sg_session_get_length_unit (session) };
  adw_window_title_set_subtitle (self->window_title, subtitle);
  sg_job_start (&load_job, self, request);
  gtk_window_present (GTK_WINDOW (self));
}

static void
sg_signals_dialog_class_init (SgSignalsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SG_TYPE_PLOT_VIEW);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-signals-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSignalsDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, SgSignalsDialog, states);
  gtk_widget_class_bind_template_child (widget_class, SgSignalsDialog, caption_label);
  gtk_widget_class_bind_template_child (widget_class, SgSignalsDialog, plot_view);
  gtk_widget_class_bind_template_child (widget_class, SgSignalsDialog, empty_page);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
sg_signals_dialog_init (SgSignalsDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
