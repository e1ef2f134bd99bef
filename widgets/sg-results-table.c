/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-results-table.h"

#include <glib/gi18n.h>

#include "quality/sg-verdict.h"
#include "shop/sg-shop-row.h"
#include "widgets/sg-list-focus.h"
#include "widgets/sg-result-columns.h"
#include "widgets/sg-row-selection.h"

struct _SgResultsTable
{
  AdwBin parent_instance;

  GtkScrolledWindow *scroller;
  GtkColumnView *view;
  GtkButton *new_rows_button;

  SgResultDisplay display;
  guint n_new_rows;
  guint n_selected; /* when it was last announced */
  gboolean selection_was_pending;
};

G_DEFINE_FINAL_TYPE (SgResultsTable, sg_results_table, ADW_TYPE_BIN)

enum
{
  PROP_DETAILED = 1,
};

static guint selection_changed_signal;

static GtkWidget *
get_list (SgResultsTable *self)
{
  return gtk_widget_get_last_child (GTK_WIDGET (self->view));
}

static void
scroll_to (SgResultsTable *self, guint position)
{
  /* GTK 4.8 has no gtk_column_view_scroll_to (), and setting the adjustment lags by a batch. */
  gtk_widget_activate_action (get_list (self), "list.scroll-to-item", "u", position);
}

static void
set_n_new_rows (SgResultsTable *self, guint n_new_rows)
{
  g_autofree char *label = g_strdup_printf (ngettext ("%u New", "%u New", n_new_rows), n_new_rows);

  self->n_new_rows = n_new_rows;
  gtk_button_set_label (self->new_rows_button, label);
  gtk_widget_set_visible (GTK_WIDGET (self->new_rows_button), n_new_rows > 0);
}

static gboolean
is_at_top (SgResultsTable *self)
{
  return gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller)) < 1;
}

static const GPtrArray *
get_selected_rows (SgResultsTable *self)
{
  return sg_row_selection_get_rows (SG_ROW_SELECTION (self->display.selection));
}

static gboolean
has_selection (SgResultsTable *self)
{
  return get_selected_rows (self)->len > 0;
}

static gboolean
is_selection_pending (SgResultsTable *self)
{
  const GPtrArray *rows = get_selected_rows (self);

  for (guint i = 0; i < rows->len; i++)
    if (sg_shop_row_get_kind (rows->pdata[i]) == SG_ROW_PENDING)
      return TRUE;
  return FALSE;
}

static void
announce_selection (SgResultsTable *self)
{
  self->n_selected = get_selected_rows (self)->len;
  self->selection_was_pending = is_selection_pending (self);
  g_signal_emit (self, selection_changed_signal, 0);
}

static void
items_changed_cb (SgResultsTable *self, guint position, guint n_removed, guint n_added)
{
  gboolean was_empty = g_list_model_get_n_items (G_LIST_MODEL (self->display.selection)) == n_added;

  if (get_selected_rows (self)->len != self->n_selected)
    announce_selection (self);
  if (position != 0 || n_added == 0 || n_removed > 0 || was_empty)
    return;

  if (is_at_top (self) && self->n_new_rows == 0 && !has_selection (self))
    scroll_to (self, 0);
  else
    set_n_new_rows (self, self->n_new_rows + n_added);
}

static void
scrolled_cb (SgResultsTable *self)
{
  if (self->n_new_rows > 0 && is_at_top (self))
    set_n_new_rows (self, 0);
}

static void
new_rows_clicked_cb (SgResultsTable *self)
{
  gtk_selection_model_unselect_all (self->display.selection);
  set_n_new_rows (self, 0);
  scroll_to (self, 0);
}

static void
sg_results_table_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  SG_RESULTS_TABLE (object)->display.detailed = g_value_get_boolean (value);
}

static void
sg_results_table_finalize (GObject *object)
{
  SgResultsTable *self = SG_RESULTS_TABLE (object);

  g_clear_pointer (&self->display.annotations, g_hash_table_unref);
  g_object_unref (self->display.selection);
  g_object_unref (self->display.filler);

  G_OBJECT_CLASS (sg_results_table_parent_class)->finalize (object);
}

static gboolean
sg_results_table_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return sg_list_move_focus (get_list (SG_RESULTS_TABLE (widget)), direction);
}

static void
sg_results_table_class_init (SgResultsTableClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = sg_results_table_finalize;
  widget_class->focus = sg_results_table_focus;
  object_class->set_property = sg_results_table_set_property;

  g_object_class_install_property (
      object_class, PROP_DETAILED,
      g_param_spec_boolean ("detailed", NULL, NULL, FALSE,
                            G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  selection_changed_signal = g_signal_new ("selection-changed", SG_TYPE_RESULTS_TABLE,
                                           G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_css_name (widget_class, "results");
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/widgets/sg-results-table.ui");
  gtk_widget_class_bind_template_child (widget_class, SgResultsTable, new_rows_button);
  gtk_widget_class_bind_template_child (widget_class, SgResultsTable, scroller);
  gtk_widget_class_bind_template_child (widget_class, SgResultsTable, view);
  gtk_widget_class_bind_template_callback (widget_class, new_rows_clicked_cb);
}

static void
sg_results_table_init (SgResultsTable *self)
{
  GtkSelectionModel *selection = GTK_SELECTION_MODEL (sg_row_selection_new ());

  gtk_widget_init_template (GTK_WIDGET (self));

  self->display.selection = selection;
  self->display.filler = sg_cell_filler_new (get_list (self));
  self->display.warning_fraction = SG_DEFAULT_WARNING_FRACTION;
  sg_result_columns_install (self->view, &self->display);
  gtk_column_view_set_model (self->view, selection);

  g_signal_connect_object (selection, "items-changed", G_CALLBACK (items_changed_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_object (selection, "selection-changed", G_CALLBACK (announce_selection), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (gtk_scrolled_window_get_vadjustment (self->scroller), "value-changed",
                           G_CALLBACK (scrolled_cb), self, G_CONNECT_SWAPPED);
}

void
sg_results_table_set_model (SgResultsTable *self, GListModel *rows)
{
  g_return_if_fail (SG_IS_RESULTS_TABLE (self));

  sg_row_selection_set_model (SG_ROW_SELECTION (self->display.selection), rows);
  set_n_new_rows (self, 0);
}

void
sg_results_table_set_display (SgResultsTable *self, SgLengthUnit unit, double warning_fraction)
{
  g_return_if_fail (SG_IS_RESULTS_TABLE (self));

  self->display.unit = unit;
  self->display.warning_fraction = warning_fraction;
  sg_cell_filler_refill (self->display.filler);
}

void
sg_results_table_set_annotations (SgResultsTable *self, GHashTable *annotations)
{
  g_autoptr (GHashTable) previous = NULL;

  g_return_if_fail (SG_IS_RESULTS_TABLE (self));

  previous = self->display.annotations;
  self->display.annotations = annotations != NULL ? g_hash_table_ref (annotations) : NULL;
  sg_cell_filler_refill (self->display.filler);
}

void
sg_results_table_show_filled (SgResultsTable *self)
{
  g_return_if_fail (SG_IS_RESULTS_TABLE (self));

  sg_cell_filler_refill (self->display.filler);
  if (self->selection_was_pending && !is_selection_pending (self))
    announce_selection (self);
}

GPtrArray *
sg_results_table_dup_selected (SgResultsTable *self)
{
  const GPtrArray *rows;
  GPtrArray *results;

  g_return_val_if_fail (SG_IS_RESULTS_TABLE (self), NULL);

  results = sg_result_array_new ();
  if (is_selection_pending (self))
    return results;

  rows = get_selected_rows (self);
  for (guint i = 0; i < rows->len; i++)
    if (sg_shop_row_get_result (rows->pdata[i]) != NULL)
      g_ptr_array_add (results, sg_result_ref (sg_shop_row_get_result (rows->pdata[i])));
  return results;
}

void
sg_results_table_select (SgResultsTable *self, guint position)
{
  g_return_if_fail (SG_IS_RESULTS_TABLE (self));

  gtk_selection_model_select_item (self->display.selection, position, TRUE);
  scroll_to (self, position);
}
