/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-series-row.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "chart/spc/sg-series-plots.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-verdict-badge.h"

struct _SgSeriesRow
{
  GtkBox parent_instance;

  SgHistoryModel *model;
  char *key;

  GtkLabel *title_label;
  GtkLabel *figures_label;
  SgVerdictBadge *badge;
  SgCanvas *sparkline;
};

G_DEFINE_FINAL_TYPE (SgSeriesRow, sg_series_row, GTK_TYPE_BOX)

static char *
describe_figures (const SgSeries *series)
{
  const SgAnalysis *analysis = series->analysis;
  GString *text = g_string_new (NULL);
  const char *part = sg_series_get_latest (series)->part;
  char index[SG_NUMBER_SIZE];

  if (part != NULL)
    g_string_printf (text, "%s · ", part);
  g_string_append_printf (text, "n\u00a0%u", analysis->summary.n);
  if (!isnan (analysis->within.actual.value))
    g_string_append_printf (text, " · Cpk\u00a0%s",
                            sg_number_format_local (index, analysis->within.actual.value, 2));

  if (!isnan (analysis->overall.actual.value))
    g_string_append_printf (text, " · Ppk\u00a0%s",
                            sg_number_format_local (index, analysis->overall.actual.value, 2));

  if (analysis->has_forecast)
    g_string_append_printf (text, " · %s", _ ("drifting"));
  else if (analysis->caveats & SG_CAVEAT_UNSTABLE)
    g_string_append_printf (text, " · %s", _ ("unstable"));

  return g_string_free (text, FALSE);
}

static void
update (SgSeriesRow *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  SgSeries *series = snapshot != NULL ? sg_review_find_series (snapshot->review, self->key) : NULL;
  g_autofree char *title = NULL, *figures = NULL, *count = NULL;
  SgVerdict verdict;

  sg_canvas_set_painter (self->sparkline, series != NULL ? sg_sparkline_paint : NULL, series);
  if (series == NULL)
    return;

  title = sg_result_dup_label (sg_series_get_latest (series));
  figures = describe_figures (series);
  gtk_label_set_text (self->title_label, title);
  gtk_label_set_text (self->figures_label, figures);

  verdict = sg_series_get_verdict (series);
  count = g_strdup_printf (verdict == SG_VERDICT_FAIL
                               ? ngettext ("%u failed", "%u failed", series->counts[verdict])
                               : ngettext ("%u caution", "%u cautions", series->counts[verdict]),
                           series->counts[verdict]);
  sg_verdict_badge_set (self->badge, verdict, verdict >= SG_VERDICT_CAUTION ? count : NULL);
}

void
sg_series_row_set_key (SgSeriesRow *self, const char *key)
{
  g_return_if_fail (SG_IS_SERIES_ROW (self));

  sg_text_set (&self->key, key);
  update (self);
}

const char *
sg_series_row_get_key (SgSeriesRow *self)
{
  g_return_val_if_fail (SG_IS_SERIES_ROW (self), NULL);

  return self->key;
}

static void
sg_series_row_dispose (GObject *object)
{
  SgSeriesRow *self = SG_SERIES_ROW (object);

  g_clear_object (&self->model);
  g_clear_pointer (&self->key, g_free);

  G_OBJECT_CLASS (sg_series_row_parent_class)->dispose (object);
}

static void
sg_series_row_class_init (SgSeriesRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_series_row_dispose;

  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_VERDICT_BADGE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/history/sg-series-row.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSeriesRow, title_label);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesRow, figures_label);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesRow, badge);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesRow, sparkline);
}

static void
sg_series_row_init (SgSeriesRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sg_series_row_new (SgHistoryModel *model)
{
  SgSeriesRow *self = g_object_new (SG_TYPE_SERIES_ROW, NULL);

  self->model = g_object_ref (model);
  g_signal_connect_object (model, "loaded", G_CALLBACK (update), self, G_CONNECT_SWAPPED);

  return GTK_WIDGET (self);
}
