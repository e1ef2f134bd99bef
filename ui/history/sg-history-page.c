/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-page.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "ui/history/sg-filter-bar.h"
#include "ui/history/sg-gauge-dialog.h"
#include "ui/history/sg-history-files.h"
#include "ui/history/sg-history-overview.h"
#include "ui/history/sg-period-picker.h"
#include "ui/history/sg-result-browser.h"
#include "ui/history/sg-series-list.h"
#include "ui/history/sg-shifts-dialog.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-job-bar.h"

struct _SgHistoryPage
{
  AdwBin parent_instance;

  SgHistoryModel *model;

  SgPeriodPicker *period_picker;
  SgFilterBar *filter_bar;
  GtkStack *states;
  GtkStack *views;
  GtkWidget *switcher;
  AdwStatusPage *problem_page;
  SgHistoryOverview *overview;
  SgSeriesList *series_list;
  SgResultBrowser *browser;
  SgJobBar *job_bar;
};

G_DEFINE_FINAL_TYPE (SgHistoryPage, sg_history_page, ADW_TYPE_BIN)

static const char *
choose_state (const SgHistorySnapshot *snapshot, const GError *error)
{
  if (error != NULL)
    return "problem";
  if (snapshot == NULL)
    return "loading";
  if (snapshot->ids->len > 0
      || (snapshot->review->devices->len > 0 && snapshot->review->filter->serial == NULL)
      || snapshot->review->results->len > 0)
    return "content";
  return snapshot->to == 0 ? "empty" : "no-match";
}

static void
loaded_cb (SgHistoryPage *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  const GError *error = sg_history_model_get_error (self->model);
  const char *state = choose_state (snapshot, error);
  g_autofree char *problem = error != NULL ? g_markup_escape_text (error->message, -1) : NULL;
  g_autofree char *results_title = snapshot != NULL
                                       ? g_strdup_printf (_ ("Results (%u)"), snapshot->ids->len)
                                       : g_strdup (_ ("Results"));
  gboolean has_content = g_str_equal (state, "content");

  adw_status_page_set_description (self->problem_page, problem);
  gtk_stack_set_visible_child_name (self->states, state);
  gtk_stack_page_set_title (gtk_stack_get_page (self->views, GTK_WIDGET (self->browser)),
                            results_title);
  gtk_widget_set_sensitive (self->switcher, has_content);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.export", has_content);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.edit-shifts",
                                 snapshot != NULL && sg_history_is_writable (snapshot->history));
}

void
sg_history_page_open_file (SgHistoryPage *self, GFile *file)
{
  g_return_if_fail (SG_IS_HISTORY_PAGE (self) && G_IS_FILE (file));

  sg_history_files_open (self->model, GTK_WIDGET (self), file);
}

void
sg_history_page_export (SgHistoryPage *self, GFile *file)
{
  g_return_if_fail (SG_IS_HISTORY_PAGE (self) && G_IS_FILE (file));

  sg_history_files_export (self->model, file);
}

static void
import_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_open_many (widget, _ ("Import Inspection Files"),
                             (SgFileChosenFunc) sg_history_page_open_file);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *suffix)
{
  const SgReview *review = sg_history_model_get_snapshot (SG_HISTORY_PAGE (widget)->model)->review;
  g_autofree char *start = sg_time_format_local (review->from, "%F %H%M");
  g_autofree char *file_name =
      g_strdup_printf ("%s %s.%s", _ ("Shift report"), start, g_variant_get_string (suffix, NULL));

  sg_file_chooser_save (widget, _ ("Export"), file_name, (SgFileChosenFunc) sg_history_page_export);
}

static void
show_series_action (GtkWidget *widget, const char *name, GVariant *key)
{
  SgHistoryPage *self = SG_HISTORY_PAGE (widget);

  gtk_stack_set_visible_child (self->views, GTK_WIDGET (self->series_list));
  sg_series_list_select (self->series_list, g_variant_get_string (key, NULL));
}

/* First all time with the same filters, as when looking for a serial; then everything. */
static void
widen_action (GtkWidget *widget, const char *name, GVariant *keeps_filters)
{
  SgHistoryModel *model = SG_HISTORY_PAGE (widget)->model;
  SgHistoryFilter filter = g_variant_get_boolean (keeps_filters)
                               ? *sg_history_model_get_filter (model)
                               : (SgHistoryFilter){ 0 };

  filter.from = filter.to = 0;
  sg_history_model_set_filter (model, &filter);
}

static void
reload_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_history_model_reload (SG_HISTORY_PAGE (widget)->model);
}

static void
edit_shifts_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_shifts_dialog_present (widget, SG_HISTORY_PAGE (widget)->model);
}

static void
study_gauge_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  SgHistoryPage *self = SG_HISTORY_PAGE (widget);
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);

  sg_gauge_dialog_present (widget,
                           snapshot != NULL ? sg_review_find_series (
                               snapshot->review, sg_series_list_get_selected (self->series_list))
                                            : NULL);
}

static void
sg_history_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (sg_history_page_parent_class)->map (widget);

  sg_history_model_set_watching (SG_HISTORY_PAGE (widget)->model, TRUE);
}

static void
sg_history_page_unmap (GtkWidget *widget)
{
  sg_history_model_set_watching (SG_HISTORY_PAGE (widget)->model, FALSE);

  GTK_WIDGET_CLASS (sg_history_page_parent_class)->unmap (widget);
}

static void
sg_history_page_dispose (GObject *object)
{
  g_clear_object (&SG_HISTORY_PAGE (object)->model);

  G_OBJECT_CLASS (sg_history_page_parent_class)->dispose (object);
}

static void
sg_history_page_class_init (SgHistoryPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_history_page_dispose;
  widget_class->map = sg_history_page_map;
  widget_class->unmap = sg_history_page_unmap;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_FILTER_BAR);
  g_type_ensure (SG_TYPE_HISTORY_OVERVIEW);
  g_type_ensure (SG_TYPE_JOB_BAR);
  g_type_ensure (SG_TYPE_PERIOD_PICKER);
  g_type_ensure (SG_TYPE_RESULT_BROWSER);
  g_type_ensure (SG_TYPE_SERIES_LIST);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-history-page.ui");
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, period_picker);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, filter_bar);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, states);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, views);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, switcher);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, problem_page);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, overview);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, series_list);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, browser);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryPage, job_bar);

  gtk_widget_class_install_action (widget_class, "history.import", NULL, import_action);
  gtk_widget_class_install_action (widget_class, "history.export", "s", export_action);
  gtk_widget_class_install_action (widget_class, "history.show-series", "s", show_series_action);
  gtk_widget_class_install_action (widget_class, "history.widen", "b", widen_action);
  gtk_widget_class_install_action (widget_class, "history.reload", NULL, reload_action);
  gtk_widget_class_install_action (widget_class, "history.edit-shifts", NULL, edit_shifts_action);
  gtk_widget_class_install_action (widget_class, "history.study-gauge", NULL, study_gauge_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F5, 0, "history.reload", NULL);
}

static void
sg_history_page_init (SgHistoryPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sg_history_page_new (SgSession *session)
{
  SgHistoryPage *self;

  g_return_val_if_fail (SG_IS_SESSION (session), NULL);

  self = g_object_new (SG_TYPE_HISTORY_PAGE, NULL);
  self->model = sg_history_model_new (session);
  sg_period_picker_bind (self->period_picker, self->model);
  sg_filter_bar_bind (self->filter_bar, self->model);
  sg_history_overview_bind (self->overview, self->model);
  sg_series_list_bind (self->series_list, self->model);
  sg_result_browser_bind (self->browser, self->model, sg_history_model_get_rows (self->model));

  g_signal_connect_object (self->model, "loaded", G_CALLBACK (loaded_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->model, "job-started", G_CALLBACK (sg_job_bar_watch), self->job_bar,
                           G_CONNECT_SWAPPED);
  loaded_cb (self);

  return GTK_WIDGET (self);
}
