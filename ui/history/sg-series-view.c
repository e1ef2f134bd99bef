/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-series-view.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "chart/spc/sg-series-plots.h"
#include "series/sg-series-text.h"
#include "ui/history/sg-history-edits.h"
#include "ui/history/sg-point-view.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-job.h"
#include "widgets/sg-notice.h"
#include "widgets/spc/sg-control-chart-view.h"

#define USUAL_SUBGROUP          5
#define USUAL_FRACTION_SUBGROUP 25

struct _SgSeriesView
{
  AdwBin parent_instance;

  SgHistoryModel *model;
  char *key;
  SgSeries *series; /* analysed as the controls say */
  gboolean is_updating;

  GtkLabel *title_label;
  GtkDropDown *chart_choice;
  GtkSpinButton *subgroup_spin;
  GtkSpinButton *baseline_spin;
  GtkButton *freeze_button;
  SgNotice *warnings_notice;
  SgControlChartView *chart_view;
  SgPointView *point_view;
  GtkLabel *signals_label;
  SgCanvas *histogram;
  GtkGrid *figures_grid;
};

G_DEFINE_FINAL_TYPE (SgSeriesView, sg_series_view, ADW_TYPE_BIN)

typedef struct
{
  SgReview *review;
  const SgSeries *series;
  SgAnalysisOptions options;
} Request;

static void
show_figures (SgSeriesView *self)
{
  g_autoptr (GPtrArray) figures = sg_series_list_figures (self->series);

  while (gtk_grid_get_child_at (self->figures_grid, 0, 0) != NULL)
    gtk_grid_remove_row (self->figures_grid, 0);

  for (guint i = 0; i < figures->len; i++)
    {
      const SgFigure *figure = figures->pdata[i];
      GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", figure->label, "xalign", 0.0,
                                       "yalign", 0.0, "wrap", TRUE, "max-width-chars", 18, NULL);
      GtkWidget *value = g_object_new (GTK_TYPE_LABEL, "label", figure->value, "xalign", 0.0,
                                       "yalign", 0.0, "wrap", TRUE, "hexpand", TRUE, NULL);

      gtk_widget_add_css_class (label, "dim-label");
      gtk_widget_add_css_class (value, "numeric");
      gtk_grid_attach (self->figures_grid, label, 0, (int) i, 1, 1);
      gtk_grid_attach (self->figures_grid, value, 1, (int) i, 1, 1);
    }
}

static void
show_series (SgSeriesView *self)
{
  const SgAnalysis *analysis = self->series->analysis;
  g_autofree char *title = sg_series_dup_title (self->series);
  g_auto (GStrv) warnings = sg_series_list_warnings (self->series);
  g_auto (GStrv) signals = sg_series_list_signals (self->series);
  g_autoptr (GString) all_warnings = g_string_new (NULL);
  g_autofree char *all_signals = g_strjoinv ("\n", signals);
  SgFrozenLimits limits;

  for (guint i = 0; warnings[i] != NULL; i++)
    g_string_append_printf (all_warnings, "%s\n", warnings[i]);
  if (sg_history_model_get_snapshot (self->model)->review->is_truncated)
    g_string_append (
        all_warnings,
        _ ("Only the latest values are included. Narrow the filters to go further back."));

  gtk_label_set_text (self->title_label, title);
  gtk_button_set_label (self->freeze_button,
                        analysis->is_frozen ? _ ("Unfreeze Limits") : _ ("Freeze Limits"));
  gtk_widget_set_sensitive (
      GTK_WIDGET (self->freeze_button),
      sg_history_is_writable (sg_history_model_get_snapshot (self->model)->history)
          && (analysis->is_frozen || sg_series_propose_limits (self->series, &limits)));
  sg_notice_set (self->warnings_notice, SG_NOTICE_CAUTION, g_strchomp (all_warnings->str));
  gtk_label_set_text (self->signals_label, all_signals);
  gtk_widget_set_visible (GTK_WIDGET (self->signals_label), signals[0] != NULL);
  sg_control_chart_view_set_series (self->chart_view, self->series);
  sg_canvas_set_painter (self->histogram, sg_histogram_paint, self->series);
  gtk_widget_set_visible (GTK_WIDGET (self->histogram), analysis->chart != SG_CHART_P);
  show_figures (self);
}

static const char *
get_point_key (const SgSeries *series, guint point)
{
  return ((const SgResult *) series->charted->pdata[series->analysis->subgroups[point].first])->key;
}

static gpointer
analyse (gpointer input, SgProgress *progress, GError **error)
{
  const Request *request = input;
  SgSeries *series = sg_series_copy (request->series);

  sg_series_analyse (series, &request->options, &request->review->decisions);

  return series;
}

static void
analysed (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgSeriesView *self = owner;
  g_autoptr (SgSeries) previous = self->series;
  int selected = sg_control_chart_view_get_selected (self->chart_view);
  const char *selected_key =
      selected != SG_NO_POINT ? get_point_key (previous, (guint) selected) : NULL;

  self->series = g_steal_pointer (output);
  show_series (self);
  if (previous == NULL || !g_str_equal (previous->key, self->series->key)
      || previous->analysis->subgroup_size != self->series->analysis->subgroup_size)
    sg_control_chart_view_show_all (self->chart_view);

  selected = SG_NO_POINT;
  for (guint i = 0; selected_key != NULL && i < self->series->analysis->n_subgroups; i++)
    if (g_strcmp0 (get_point_key (self->series, i), selected_key) == 0)
      selected = (int) i;
  sg_control_chart_view_select (self->chart_view, selected);
}

static void
request_free (gpointer request)
{
  sg_review_unref (((Request *) request)->review);
  g_free (request);
}

static const SgJob analysis_job = { analyse, analysed, request_free,
                                    (GDestroyNotify) sg_series_free, .supersedes = TRUE };

static void
options_changed_cb (SgSeriesView *self)
{
  SgReview *review = self->key != NULL && self->model != NULL
                         ? sg_history_model_get_snapshot (self->model)->review
                         : NULL;
  const SgSeries *series = review != NULL ? sg_review_find_series (review, self->key) : NULL;
  Request *request;

  if (series == NULL || self->is_updating)
    return;

  request = g_new (Request, 1);
  *request = (Request){ sg_review_ref (review), series, sg_analysis_options_default () };
  request->options.chart = gtk_drop_down_get_selected (self->chart_choice);
  request->options.subgroup_size = (guint) gtk_spin_button_get_value_as_int (self->subgroup_spin);
  request->options.baseline = (guint) gtk_spin_button_get_value_as_int (self->baseline_spin);
  /* Fractions of single parts say nothing, so a p chart then picks its own size. */
  if (request->options.subgroup_size == 1)
    request->options.subgroup_size = 0;
  sg_job_start (&analysis_job, self, request);
}

/* Gives the chart a size of subgroup that it can work with. */
static void
chart_changed_cb (SgSeriesView *self)
{
  SgChartType chart = gtk_drop_down_get_selected (self->chart_choice);
  int size = gtk_spin_button_get_value_as_int (self->subgroup_spin);

  if (chart == SG_CHART_I_MR)
    size = 1;
  else if (size == 1 && (chart == SG_CHART_XBAR_R || chart == SG_CHART_XBAR_S))
    size = USUAL_SUBGROUP;
  else if (size == 1 && chart == SG_CHART_P)
    size = USUAL_FRACTION_SUBGROUP;

  gtk_widget_set_sensitive (GTK_WIDGET (self->subgroup_spin), chart != SG_CHART_I_MR);
  gtk_spin_button_set_value (self->subgroup_spin, size);
  options_changed_cb (self);
}

/* A baseline overrides frozen limits, and belongs to one series. */
static void
forget_baseline (SgSeriesView *self)
{
  self->is_updating = TRUE;
  gtk_spin_button_set_value (self->baseline_spin, 0);
  self->is_updating = FALSE;
}

static void
freeze_clicked_cb (SgSeriesView *self)
{
  SgFrozenLimits limits;
  gboolean freezes =
      !self->series->analysis->is_frozen && sg_series_propose_limits (self->series, &limits);

  forget_baseline (self);
  sg_history_edit_frozen_limits (self->model, self->series->key, freezes ? &limits : NULL);
}

static void
point_selected_cb (SgSeriesView *self)
{
  sg_point_view_show (self->point_view, self->series,
                      sg_control_chart_view_get_selected (self->chart_view));
}

void
sg_series_view_show (SgSeriesView *self, const char *key)
{
  g_return_if_fail (SG_IS_SERIES_VIEW (self));

  if (g_strcmp0 (key, self->key) != 0)
    {
      sg_text_set (&self->key, key);
      forget_baseline (self);
    }
  gtk_widget_set_visible (adw_bin_get_child (ADW_BIN (self)), key != NULL);
  options_changed_cb (self);
}

void
sg_series_view_bind (SgSeriesView *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_SERIES_VIEW (self) && self->model == NULL);

  self->model = g_object_ref (model);
  sg_point_view_bind (self->point_view, model);
}

static void
sg_series_view_dispose (GObject *object)
{
  SgSeriesView *self = SG_SERIES_VIEW (object);

  g_clear_object (&self->model);
  g_clear_pointer (&self->key, g_free);
  g_clear_pointer (&self->series, sg_series_free);

  G_OBJECT_CLASS (sg_series_view_parent_class)->dispose (object);
}

static void
sg_series_view_class_init (SgSeriesViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_series_view_dispose;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_CONTROL_CHART_VIEW);
  g_type_ensure (SG_TYPE_POINT_VIEW);
  g_type_ensure (SG_TYPE_NOTICE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-series-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, title_label);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, chart_choice);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, subgroup_spin);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, baseline_spin);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, freeze_button);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, warnings_notice);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, chart_view);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, point_view);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, signals_label);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, histogram);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesView, figures_grid);
  gtk_widget_class_bind_template_callback (widget_class, chart_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, options_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, freeze_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, point_selected_cb);
}

static void
sg_series_view_init (SgSeriesView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (SgChartType chart = 0; chart < SG_N_CHART_TYPES; chart++)
    gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (self->chart_choice)),
                            sg_chart_type_describe (chart));
}
