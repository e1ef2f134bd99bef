/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-cell-filler.h"

#define CELLS_PER_TURN 50
#define REST_MS        100
#define TURN_MS        20

typedef struct
{
  SgFillFunc fill;
  gconstpointer data;
} Cell;

struct _SgCellFiller
{
  GObject parent_instance;

  GHashTable *cells; /* GtkListItem → Cell */
  GHashTable *stale; /* the same, of those that still show something else */
  guint n_filled;    /* in this frame */
  guint timer_id;
  GtkWidget *list; /* weak */
};

G_DEFINE_FINAL_TYPE (SgCellFiller, sg_cell_filler, G_TYPE_OBJECT)

/* A child may have been hidden for the item before, so the cell around it is asked. */
static gboolean
is_in_sight (GtkListItem *item)
{
  GtkWidget *cell = gtk_widget_get_parent (gtk_list_item_get_child (item));

  return cell != NULL && gtk_widget_get_mapped (cell);
}

static void
fill_stale (SgCellFiller *self, guint n_out_of_sight)
{
  GHashTableIter iter;
  gpointer item, value;

  g_hash_table_iter_init (&iter, self->stale);
  while (g_hash_table_iter_next (&iter, &item, &value))
    {
      const Cell *cell = value;

      if (!is_in_sight (item))
        {
          if (n_out_of_sight == 0)
            continue;
          n_out_of_sight--;
        }
      g_hash_table_iter_remove (&iter);
      cell->fill (item, cell->data);
    }
}

static gboolean
timer_cb (gpointer user_data)
{
  SgCellFiller *self = user_data;

  self->n_filled = 0;
  fill_stale (self, CELLS_PER_TURN);
  self->timer_id =
      g_hash_table_size (self->stale) > 0 ? g_timeout_add (TURN_MS, timer_cb, self) : 0;
  return G_SOURCE_REMOVE;
}

static void
fill_at_rest (SgCellFiller *self)
{
  g_clear_handle_id (&self->timer_id, g_source_remove);
  self->timer_id = g_timeout_add (REST_MS, timer_cb, self);
}

/* What this changes is laid out again within the same frame. */
static void
laid_out_cb (SgCellFiller *self)
{
  if (self->n_filled > CELLS_PER_TURN)
    fill_at_rest (self);
  self->n_filled = 0;
  fill_stale (self, 0);
}

static void
realize_cb (SgCellFiller *self, GtkWidget *list)
{
  g_signal_connect_object (gtk_widget_get_frame_clock (list), "layout", G_CALLBACK (laid_out_cb),
                           self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
unrealize_cb (SgCellFiller *self, GtkWidget *list)
{
  g_signal_handlers_disconnect_by_func (gtk_widget_get_frame_clock (list), laid_out_cb, self);
}

static void
sg_cell_filler_finalize (GObject *object)
{
  SgCellFiller *self = SG_CELL_FILLER (object);

  g_clear_handle_id (&self->timer_id, g_source_remove);
  g_clear_weak_pointer (&self->list);
  g_hash_table_unref (self->stale);
  g_hash_table_unref (self->cells);

  G_OBJECT_CLASS (sg_cell_filler_parent_class)->finalize (object);
}

static void
sg_cell_filler_class_init (SgCellFillerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_cell_filler_finalize;
}

static void
sg_cell_filler_init (SgCellFiller *self)
{
  self->cells = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->stale = g_hash_table_new (NULL, NULL);
}

SgCellFiller *
sg_cell_filler_new (GtkWidget *list)
{
  SgCellFiller *self;

  g_return_val_if_fail (GTK_IS_WIDGET (list) && !gtk_widget_get_realized (list), NULL);

  self = g_object_new (SG_TYPE_CELL_FILLER, NULL);
  g_set_weak_pointer (&self->list, list);
  g_signal_connect_object (list, "realize", G_CALLBACK (realize_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (list, "unrealize", G_CALLBACK (unrealize_cb), self, G_CONNECT_SWAPPED);
  return self;
}

/* Nothing else need bring about a layout, and a stale cell must never be drawn. */
static void
put_off (SgCellFiller *self)
{
  if (self->list != NULL)
    gtk_widget_queue_allocate (self->list);
  if (self->timer_id == 0)
    fill_at_rest (self);
}

void
sg_cell_filler_bind (SgCellFiller *self, GtkListItem *item, SgFillFunc fill, gconstpointer data)
{
  Cell *cell;

  g_return_if_fail (SG_IS_CELL_FILLER (self));

  sg_cell_filler_unbind (self, item);
  cell = g_memdup2 (&(Cell){ fill, data }, sizeof (Cell));
  g_hash_table_insert (self->cells, item, cell);

  if (self->n_filled++ < CELLS_PER_TURN)
    fill (item, data);
  else
    {
      g_hash_table_insert (self->stale, item, cell);
      put_off (self);
    }
}

void
sg_cell_filler_unbind (SgCellFiller *self, GtkListItem *item)
{
  g_return_if_fail (SG_IS_CELL_FILLER (self));

  g_hash_table_remove (self->stale, item);
  g_hash_table_remove (self->cells, item);
}

void
sg_cell_filler_refill (SgCellFiller *self)
{
  GHashTableIter iter;
  gpointer item, cell;

  g_return_if_fail (SG_IS_CELL_FILLER (self));

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &item, &cell))
    g_hash_table_insert (self->stale, item, cell);
  put_off (self);
}
