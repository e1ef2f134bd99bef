/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-row-selection.h"

struct _SgRowSelection
{
  GObject parent_instance;

  GListModel *model;
  GtkBitset *positions;
  GPtrArray *rows;
};

static void list_model_init (GListModelInterface *interface);
static void selection_model_init (GtkSelectionModelInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE (SgRowSelection,
                               sg_row_selection,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL,
                                                          selection_model_init))

static GType
get_item_type (GListModel *list)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *list)
{
  GListModel *model = SG_ROW_SELECTION (list)->model;

  return model != NULL ? g_list_model_get_n_items (model) : 0;
}

static gpointer
get_item (GListModel *list, guint position)
{
  GListModel *model = SG_ROW_SELECTION (list)->model;

  return model != NULL ? g_list_model_get_item (model, position) : NULL;
}

static void
list_model_init (GListModelInterface *interface)
{
  interface->get_item_type = get_item_type;
  interface->get_n_items = get_n_items;
  interface->get_item = get_item;
}

static void
collect_rows (SgRowSelection *self)
{
  g_autoptr (GPtrArray) previous = self->rows;
  GtkBitsetIter iter;
  guint position;

  self->rows = g_ptr_array_new_with_free_func (g_object_unref);
  for (gboolean more = gtk_bitset_iter_init_first (&iter, self->positions, &position); more;
       more = gtk_bitset_iter_next (&iter, &position))
    g_ptr_array_add (self->rows, g_list_model_get_item (self->model, position));
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  return gtk_bitset_contains (SG_ROW_SELECTION (model)->positions, position);
}

static GtkBitset *
get_selection_in_range (GtkSelectionModel *model, guint position, guint n_items)
{
  return gtk_bitset_copy (SG_ROW_SELECTION (model)->positions);
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  SgRowSelection *self = SG_ROW_SELECTION (model);
  g_autoptr (GtkBitset) changed = gtk_bitset_copy (self->positions);
  g_autoptr (GtkBitset) added = gtk_bitset_copy (selected);

  gtk_bitset_intersect (added, mask);
  gtk_bitset_subtract (self->positions, mask);
  gtk_bitset_union (self->positions, added);
  gtk_bitset_remove_range_closed (self->positions, get_n_items (G_LIST_MODEL (self)), G_MAXUINT);
  if (gtk_bitset_get_size (self->positions) > SG_MAX_SELECTED_ROWS)
    gtk_bitset_remove_range_closed (
        self->positions, gtk_bitset_get_nth (self->positions, SG_MAX_SELECTED_ROWS), G_MAXUINT);

  gtk_bitset_difference (changed, self->positions);
  if (gtk_bitset_is_empty (changed))
    return TRUE;

  collect_rows (self);
  gtk_selection_model_selection_changed (model, gtk_bitset_get_minimum (changed),
                                         gtk_bitset_get_maximum (changed)
                                             - gtk_bitset_get_minimum (changed) + 1);
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *interface)
{
  interface->is_selected = is_selected;
  interface->get_selection_in_range = get_selection_in_range;
  interface->set_selection = set_selection;
}

static void
items_changed_cb (SgRowSelection *self, guint position, guint n_removed, guint n_added)
{
  gtk_bitset_splice (self->positions, position, n_removed, n_added);
  if (gtk_bitset_get_size (self->positions) != self->rows->len)
    collect_rows (self);

  g_list_model_items_changed (G_LIST_MODEL (self), position, n_removed, n_added);
}

static void
sg_row_selection_finalize (GObject *object)
{
  SgRowSelection *self = SG_ROW_SELECTION (object);

  g_ptr_array_unref (self->rows);
  gtk_bitset_unref (self->positions);
  g_clear_object (&self->model);

  G_OBJECT_CLASS (sg_row_selection_parent_class)->finalize (object);
}

static void
sg_row_selection_class_init (SgRowSelectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_row_selection_finalize;
}

static void
sg_row_selection_init (SgRowSelection *self)
{
  self->positions = gtk_bitset_new_empty ();
  self->rows = g_ptr_array_new ();
}

SgRowSelection *
sg_row_selection_new (void)
{
  return g_object_new (SG_TYPE_ROW_SELECTION, NULL);
}

void
sg_row_selection_set_model (SgRowSelection *self, GListModel *rows)
{
  guint n_before;

  g_return_if_fail (SG_IS_ROW_SELECTION (self));

  n_before = get_n_items (G_LIST_MODEL (self));
  if (self->model != NULL)
    g_signal_handlers_disconnect_by_func (self->model, items_changed_cb, self);
  g_set_object (&self->model, rows);
  if (rows != NULL)
    g_signal_connect_object (rows, "items-changed", G_CALLBACK (items_changed_cb), self,
                             G_CONNECT_SWAPPED);

  items_changed_cb (self, 0, n_before, get_n_items (G_LIST_MODEL (self)));
}

const GPtrArray *
sg_row_selection_get_rows (SgRowSelection *self)
{
  g_return_val_if_fail (SG_IS_ROW_SELECTION (self), NULL);

  return self->rows;
}
