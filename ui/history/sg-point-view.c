/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-point-view.h"

#include <glib/gi18n.h>

#include "chart/spc/sg-control-plot.h"
#include "series/sg-series-text.h"
#include "shop/sg-shop-row.h"
#include "ui/history/sg-history-edits.h"
#include "ui/history/sg-result-browser.h"

struct _SgPointView
{
  GtkBox parent_instance;

  SgHistoryModel *model;
  GPtrArray *values; /* the results that make up the point */
  GListStore *rows;

  GtkLabel *point_label;
  GtkButton *exclude_button;
  SgResultBrowser *browser;
};

G_DEFINE_FINAL_TYPE (SgPointView, sg_point_view, GTK_TYPE_BOX)

/* The values come first, and the rest of a single part after them. */
static GPtrArray *
list_rows (SgPointView *self)
{
  GPtrArray *all = sg_history_model_get_snapshot (self->model)->review->results;
  GPtrArray *rows = g_ptr_array_new_with_free_func (g_object_unref);
  const SgResult *first = self->values->pdata[0];

  for (guint i = 0; i < self->values->len; i++)
    g_ptr_array_add (rows, sg_shop_row_new_for_result (self->values->pdata[i]));

  for (guint i = 0; self->values->len == 1 && first->instance != NULL && i < all->len; i++)
    {
      SgResult *result = all->pdata[i];

      if (g_strcmp0 (result->instance, first->instance) == 0 && result->id != first->id)
        g_ptr_array_add (rows, sg_shop_row_new_for_result (result));
    }

  return rows;
}

/* A reload shows the same point again, which must not disturb the table. */
static gboolean
shows_already (SgPointView *self, GPtrArray *rows)
{
  g_autoptr (SgShopRow) first = g_list_model_get_item (G_LIST_MODEL (self->rows), 0);

  return g_list_model_get_n_items (G_LIST_MODEL (self->rows)) == rows->len
         && g_str_equal (sg_shop_row_get_result (first)->key,
                         sg_shop_row_get_result (rows->pdata[0])->key);
}

void
sg_point_view_show (SgPointView *self, const SgSeries *series, int point)
{
  g_autofree char *description = NULL;
  g_autoptr (GPtrArray) rows = NULL;
  const SgSubgroup *subgroup;

  g_return_if_fail (SG_IS_POINT_VIEW (self));

  gtk_widget_set_visible (GTK_WIDGET (self), point != SG_NO_POINT);
  if (point == SG_NO_POINT)
    return;

  subgroup = &series->analysis->subgroups[point];
  g_clear_pointer (&self->values, g_ptr_array_unref);
  self->values = sg_result_array_new ();
  for (guint i = 0; i < subgroup->length; i++)
    g_ptr_array_add (self->values, sg_result_ref (series->charted->pdata[subgroup->first + i]));

  description = sg_series_describe_point (series, (guint) point);
  gtk_label_set_text (self->point_label, description);
  gtk_button_set_label (self->exclude_button,
                        subgroup->excluded ? _ ("Include Point") : _ ("Exclude Point…"));
  gtk_widget_set_sensitive (
      GTK_WIDGET (self->exclude_button),
      sg_history_is_writable (sg_history_model_get_snapshot (self->model)->history));

  rows = list_rows (self);
  if (shows_already (self, rows))
    return;

  g_list_store_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                       rows->pdata, rows->len);
  sg_result_browser_select (self->browser, 0);
}

static void
exclude_clicked_cb (SgPointView *self)
{
  sg_history_edit_exclusion (self->model, GTK_WIDGET (self), self->values);
}

void
sg_point_view_bind (SgPointView *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_POINT_VIEW (self) && self->model == NULL);

  self->model = g_object_ref (model);
  sg_result_browser_bind (self->browser, model, G_LIST_MODEL (self->rows));
}

static void
sg_point_view_dispose (GObject *object)
{
  SgPointView *self = SG_POINT_VIEW (object);

  g_clear_object (&self->model);
  g_clear_object (&self->rows);
  g_clear_pointer (&self->values, g_ptr_array_unref);

  G_OBJECT_CLASS (sg_point_view_parent_class)->dispose (object);
}

static void
sg_point_view_class_init (SgPointViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_point_view_dispose;

  g_type_ensure (SG_TYPE_RESULT_BROWSER);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/history/sg-point-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPointView, point_label);
  gtk_widget_class_bind_template_child (widget_class, SgPointView, exclude_button);
  gtk_widget_class_bind_template_child (widget_class, SgPointView, browser);
  gtk_widget_class_bind_template_callback (widget_class, exclude_clicked_cb);
}

static void
sg_point_view_init (SgPointView *self)
{
  self->rows = g_list_store_new (SG_TYPE_SHOP_ROW);
  gtk_widget_init_template (GTK_WIDGET (self));
}
