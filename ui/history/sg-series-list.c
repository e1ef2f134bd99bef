/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-series-list.h"

#include "ui/history/sg-series-row.h"
#include "ui/history/sg-series-view.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-list-focus.h"

struct _SgSeriesList
{
  AdwBin parent_instance;

  SgHistoryModel *model;
  gboolean is_updating;

  GtkWidget *list_view;
  GtkSingleSelection *selection;
  GtkStringList *keys;
  SgSeriesView *series_view;
};

G_DEFINE_FINAL_TYPE (SgSeriesList, sg_series_list, ADW_TYPE_BIN)

const char *
sg_series_list_get_selected (SgSeriesList *self)
{
  g_return_val_if_fail (SG_IS_SERIES_LIST (self), NULL);

  return gtk_string_list_get_string (self->keys,
                                     gtk_single_selection_get_selected (self->selection));
}

void
sg_series_list_select (SgSeriesList *self, const char *key)
{
  g_return_if_fail (SG_IS_SERIES_LIST (self));

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->keys)); i++)
    if (g_strcmp0 (gtk_string_list_get_string (self->keys, i), key) == 0)
      {
        gtk_single_selection_set_selected (self->selection, i);
        gtk_widget_activate_action (self->list_view, "list.scroll-to-item", "u", i);
      }
}

static void
selection_changed_cb (SgSeriesList *self)
{
  if (self->model != NULL && !self->is_updating)
    sg_series_view_show (self->series_view, sg_series_list_get_selected (self));
}

/* Only the stretch that differs is replaced, so that a reload seldom moves the list. */
static void
update_keys (SgSeriesList *self, GPtrArray *series)
{
  guint n_before = g_list_model_get_n_items (G_LIST_MODEL (self->keys));
  g_autofree const char **keys = g_new0 (const char *, series->len + 1);
  guint first = 0, end = series->len;

  for (guint i = 0; i < series->len; i++)
    keys[i] = ((const SgSeries *) series->pdata[i])->key;

  while (first < MIN (n_before, end)
         && g_str_equal (keys[first], gtk_string_list_get_string (self->keys, first)))
    first++;
  while (first < MIN (n_before, end)
         && g_str_equal (keys[end - 1], gtk_string_list_get_string (self->keys, n_before - 1)))
    {
      keys[--end] = NULL;
      n_before--;
    }
  gtk_string_list_splice (self->keys, first, n_before - first, keys + first);
}

static void
loaded_cb (SgSeriesList *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  g_autofree char *selected = g_strdup (sg_series_list_get_selected (self));

  if (snapshot == NULL)
    return;

  self->is_updating = TRUE;
  update_keys (self, snapshot->review->series);
  if (sg_review_find_series (snapshot->review, selected) == NULL)
    sg_series_list_select (self, gtk_string_list_get_string (self->keys, 0));
  else if (g_strcmp0 (selected, sg_series_list_get_selected (self)) != 0)
    sg_series_list_select (self, selected);
  self->is_updating = FALSE;

  selection_changed_cb (self);
}

static void
set_up_item_cb (SgSeriesList *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, sg_series_row_new (self->model));
}

static void
bind_item_cb (SgSeriesList *self, GtkListItem *item)
{
  sg_series_row_set_key (SG_SERIES_ROW (gtk_list_item_get_child (item)),
                         gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

void
sg_series_list_bind (SgSeriesList *self, SgHistoryModel *model)
{
  g_return_if_fail (SG_IS_SERIES_LIST (self) && self->model == NULL);

  self->model = g_object_ref (model);
  sg_series_view_bind (self->series_view, model);
  g_signal_connect_object (model, "loaded", G_CALLBACK (loaded_cb), self, G_CONNECT_SWAPPED);
}

static void
sg_series_list_dispose (GObject *object)
{
  g_clear_object (&SG_SERIES_LIST (object)->model);

  G_OBJECT_CLASS (sg_series_list_parent_class)->dispose (object);
}

static gboolean
sg_series_list_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkWidget *list = SG_SERIES_LIST (widget)->list_view;
  GtkWidget *view = GTK_WIDGET (SG_SERIES_LIST (widget)->series_view);

  if (direction == GTK_DIR_TAB_FORWARD)
    return (gtk_widget_get_focus_child (view) == NULL && sg_list_move_focus (list, direction))
           || gtk_widget_child_focus (view, direction);
  if (direction == GTK_DIR_TAB_BACKWARD)
    return (gtk_widget_get_focus_child (list) == NULL && gtk_widget_child_focus (view, direction))
           || sg_list_move_focus (list, direction);
  return GTK_WIDGET_CLASS (sg_series_list_parent_class)->focus (widget, direction);
}

static void
sg_series_list_class_init (SgSeriesListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_series_list_dispose;
  widget_class->focus = sg_series_list_focus;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_SERIES_VIEW);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-series-list.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSeriesList, list_view);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesList, selection);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesList, keys);
  gtk_widget_class_bind_template_child (widget_class, SgSeriesList, series_view);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, set_up_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_item_cb);
}

static void
sg_series_list_init (SgSeriesList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
