/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-overview.h"

#include "chart/spc/sg-bar-list.h"
#include "series/sg-series-text.h"
#include "ui/history/sg-machine-row.h"
#include "ui/history/sg-series-row.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-notice.h"

#define MOST_BARS      8
#define N_WORST_SERIES 4

struct _SgHistoryOverview
{
  AdwBin parent_instance;

  SgHistoryModel *model;
  SgBarList *pareto;
  SgBarList *shifts;

  GtkLabel *yield_label;
  GtkLabel *counts_label;
  SgNotice *cautions_notice;
  GtkWidget *machines_card;
  GtkBox *machines_box;
  SgCanvas *pareto_canvas;
  SgCanvas *shifts_canvas;
  GtkListBox *worst_list;
};

G_DEFINE_FINAL_TYPE (SgHistoryOverview, sg_history_overview, ADW_TYPE_BIN)

static const SgReview *
get_review (SgHistoryOverview *self)
{
  return sg_history_model_get_snapshot (self->model)->review;
}

static void
show_yield (SgHistoryOverview *self, const SgReview *review)
{
  g_autofree char *yield = sg_format_percentage (review->yield.first_pass_yield);
  g_autofree char *counts = sg_review_describe_counts (review);
  g_auto (GStrv) cautions = sg_review_list_cautions (review);
  g_autofree char *all_cautions = g_strjoinv ("\n", cautions);

  gtk_label_set_text (self->yield_label, yield);
  gtk_label_set_text (self->counts_label, counts);
  sg_notice_set (self->cautions_notice, SG_NOTICE_INFORMATION,
                 cautions[0] != NULL ? all_cautions : NULL);
}

/* Rows are used again, so that the focus survives a reload. */
static void
show_machines (SgHistoryOverview *self, const SgReview *review)
{
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->machines_box));

  for (guint i = 0; i < review->devices->len; i++)
    {
      if (row == NULL)
        {
          row = sg_machine_row_new (self->model);
          gtk_box_append (self->machines_box, row);
        }
      sg_machine_row_show (SG_MACHINE_ROW (row), i);
      row = gtk_widget_get_next_sibling (row);
    }

  while (row != NULL)
    {
      GtkWidget *spare = row;

      row = gtk_widget_get_next_sibling (row);
      gtk_box_remove (self->machines_box, spare);
    }
  gtk_widget_set_visible (self->machines_card, review->devices->len > 0);
}

/* Takes @bars. */
static void
show_bars (SgCanvas *canvas, SgBarList **kept, SgBarList *bars)
{
  SgChartStyle style = sg_canvas_get_style (canvas);
  g_autofree char *description = sg_bar_list_describe (bars);

  sg_bar_list_free (*kept);
  *kept = bars;
  sg_canvas_set_painter (canvas, sg_bar_list_paint, bars);
  gtk_widget_set_size_request (GTK_WIDGET (canvas), -1,
                               (int) sg_bar_list_get_height (bars, &style));
  gtk_accessible_update_property (GTK_ACCESSIBLE (canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description, -1);
}

static void
show_worst (SgHistoryOverview *self, const SgReview *review)
{
  for (guint i = 0; i < N_WORST_SERIES; i++)
    {
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->worst_list, (int) i);
      const SgSeries *series = i < review->series->len ? review->series->pdata[i] : NULL;

      gtk_widget_set_visible (GTK_WIDGET (row), series != NULL);
      sg_series_row_set_key (SG_SERIES_ROW (gtk_list_box_row_get_child (row)),
                             series != NULL ? series->key : NULL);
    }
}

static void
loaded_cb (SgHistoryOverview *self)
{
  const SgReview *review;

  if (sg_history_model_get_snapshot (self->model) == NULL)
    return;

  review = get_review (self);
  show_yield (self, review);
  show_machines (self, review);
  show_bars (self->pareto_canvas, &self->pareto,
             sg_bar_list_new_pareto (review->failures, MOST_BARS));
  show_bars (self->shifts_canvas, &self->shifts,
             sg_bar_list_new_shifts (review->nearby_shifts, MOST_BARS));
  show_worst (self, review);
}

static int
pick_bar (SgCanvas *canvas, const SgBarList *bars, double y)
{
  SgChartStyle style = sg_canvas_get_style (canvas);

  return bars != NULL ? sg_bar_list_pick (bars, &style, y) : -1;
}

static void
pareto_pressed_cb (SgHistoryOverview *self, double x, double y)
{
  int index = pick_bar (self->pareto_canvas, self->pareto, y);
  const SgSeriesCount *count = index >= 0 ? get_review (self)->failures->pdata[index] : NULL;

  for (guint i = 0; count != NULL && i < get_review (self)->series->len; i++)
    {
      const SgSeries *series = get_review (self)->series->pdata[i];
      const SgResult *latest = sg_series_get_latest (series);

      if (g_strcmp0 (latest->part, count->part) == 0
          && g_strcmp0 (latest->feature, count->feature) == 0
          && g_strcmp0 (latest->characteristic, count->characteristic) == 0)
        {
          gtk_widget_activate_action (GTK_WIDGET (self), "history.show-series", "s", series->key);
          return;
        }
    }
}

static void
shifts_pressed_cb (SgHistoryOverview *self, double x, double y)
{
  int index = pick_bar (self->shifts_canvas, self->shifts, y);
  SgHistoryFilter filter = *sg_history_model_get_filter (self->model);
  const SgShiftYield *shift;

  if (index < 0)
    return;

  shift = get_review (self)->nearby_shifts->pdata[index];
  filter.from = shift->from;
  filter.to = shift->to;
  sg_history_model_set_filter (self->model, &filter);
}

static void
worst_activated_cb (SgHistoryOverview *self, GtkListBoxRow *row)
{
  gtk_widget_activate_action (
      GTK_WIDGET (self), "history.show-series", "s",
      sg_series_row_get_key (SG_SERIES_ROW (gtk_list_box_row_get_child (row))));
}

void
sg_history_overview_bind (SgHistoryOverview *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_HISTORY_OVERVIEW (self) && self->model == NULL);

  self->model = g_object_ref (model);
  for (guint i = 0; i < N_WORST_SERIES; i++)
    gtk_list_box_append (self->worst_list, sg_series_row_new (model));
  g_signal_connect_object (model, "loaded", G_CALLBACK (loaded_cb), self, G_CONNECT_SWAPPED);
}

static void
sg_history_overview_dispose (GObject *object)
{
  SgHistoryOverview *self = SG_HISTORY_OVERVIEW (object);

  g_clear_object (&self->model);
  g_clear_pointer (&self->pareto, sg_bar_list_free);
  g_clear_pointer (&self->shifts, sg_bar_list_free);

  G_OBJECT_CLASS (sg_history_overview_parent_class)->dispose (object);
}

static void
sg_history_overview_class_init (SgHistoryOverviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_history_overview_dispose;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_NOTICE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-history-overview.ui");
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, yield_label);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, counts_label);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, cautions_notice);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, machines_card);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, machines_box);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, pareto_canvas);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, shifts_canvas);
  gtk_widget_class_bind_template_child (widget_class, SgHistoryOverview, worst_list);
  gtk_widget_class_bind_template_callback (widget_class, pareto_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, shifts_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, worst_activated_cb);
}

static void
sg_history_overview_init (SgHistoryOverview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
