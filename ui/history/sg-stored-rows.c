/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-stored-rows.h"

#include "history/sg-history-results.h"
#include "shop/sg-shop-row.h"
#include "widgets/sg-job.h"

#define PAGE_SIZE         256
#define MOST_CACHED_PAGES 128
/* Dragging the scrollbar passes many pages, of which only the last matter. */
#define MOST_WANTED_PAGES 6

/* Pages count from the oldest result, so new results leave them in place. */
struct _SgStoredRows
{
  GObject parent_instance;

  SgHistory *history;
  GArray *ids;
  GHashTable *pages;   /* number → GPtrArray of SgShopRow */
  GQueue cached;       /* numbers, the first loaded at the tail */
  GQueue wanted;       /* numbers, the last asked for at the head */
  GHashTable *pending; /* index → Pending */
  SgProgress *loading;
  gboolean has_failed;
};

typedef struct
{
  SgHistory *history;
  GArray *ids;
  guint page;
} Request;

/* A row that was handed out unfilled, for as long as someone holds it. */
typedef struct
{
  SgStoredRows *owner;
  guint index;
  SgShopRow *row;
} Pending;

static void list_model_init (GListModelInterface *iface);
static void load_next_page (SgStoredRows *self);

G_DEFINE_FINAL_TYPE_WITH_CODE (SgStoredRows,
                               sg_stored_rows,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static guint filled_signal;
static guint failed_signal;

static guint
get_page_length (const GArray *ids, guint page)
{
  return MIN (PAGE_SIZE, ids->len - page * PAGE_SIZE);
}

static guint
count_loaded (SgStoredRows *self, guint page)
{
  GPtrArray *rows = g_hash_table_lookup (self->pages, GUINT_TO_POINTER (page));

  return rows != NULL ? rows->len : 0;
}

static void
request_free (gpointer data)
{
  Request *request = data;

  g_object_unref (request->history);
  g_array_unref (request->ids);
  g_free (request);
}

static gpointer
load_page (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;

  return sg_history_load_results (
      request->history, &g_array_index (request->ids, gint64, (gsize) request->page * PAGE_SIZE),
      get_page_length (request->ids, request->page), error);
}

static void
abandoned_cb (gpointer data, GObject *row)
{
  g_autofree Pending *pending = data;

  g_hash_table_steal (pending->owner->pending, GUINT_TO_POINTER (pending->index));
}

static void
pending_free (gpointer data)
{
  g_autofree Pending *pending = data;

  g_object_weak_unref (G_OBJECT (pending->row), abandoned_cb, pending);
}

static SgShopRow *
dup_pending_row (SgStoredRows *self, guint index)
{
  Pending *pending = g_hash_table_lookup (self->pending, GUINT_TO_POINTER (index));

  if (pending != NULL)
    return g_object_ref (pending->row);

  pending = g_new (Pending, 1);
  *pending = (Pending){ self, index, sg_shop_row_new_pending () };
  g_object_weak_ref (G_OBJECT (pending->row), abandoned_cb, pending);
  g_hash_table_insert (self->pending, GUINT_TO_POINTER (index), pending);
  return pending->row;
}

static void
store_page (SgStoredRows *self, guint page, GPtrArray *results)
{
  GPtrArray *rows = g_hash_table_lookup (self->pages, GUINT_TO_POINTER (page));
  gboolean fills = FALSE;

  if (rows == NULL)
    {
      rows = g_ptr_array_new_with_free_func (g_object_unref);
      g_hash_table_insert (self->pages, GUINT_TO_POINTER (page), rows);
      g_queue_push_head (&self->cached, GUINT_TO_POINTER (page));
    }
  if (self->cached.length > MOST_CACHED_PAGES)
    g_hash_table_remove (self->pages, g_queue_pop_tail (&self->cached));

  while (rows->len < results->len)
    {
      gpointer index = GUINT_TO_POINTER (page * PAGE_SIZE + rows->len);
      const Pending *pending = g_hash_table_lookup (self->pending, index);
      SgShopRow *row = pending != NULL ? g_object_ref (pending->row) : sg_shop_row_new_pending ();

      fills |= g_hash_table_remove (self->pending, index);
      sg_shop_row_fill (row, results->pdata[rows->len]);
      g_ptr_array_add (rows, row);
    }

  /* Replacing the rows instead would make a list build their widgets anew. */
  if (fills)
    g_signal_emit (self, filled_signal, 0);
}

static void
page_loaded (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgStoredRows *self = owner;

  self->has_failed = error != NULL;
  if (error != NULL)
    g_signal_emit (self, failed_signal, 0, error);
  else
    store_page (self, ((Request *) input)->page, *output);

  self->loading = NULL;
  load_next_page (self);
}

static const SgJob page_job = { load_page, page_loaded, request_free,
                                (GDestroyNotify) g_ptr_array_unref };

static gboolean
is_missing (SgStoredRows *self, guint page)
{
  return (guint64) page * PAGE_SIZE < self->ids->len
         && count_loaded (self, page) < get_page_length (self->ids, page);
}

static void
want_page (SgStoredRows *self, guint page)
{
  if (!is_missing (self, page))
    return;

  g_queue_remove (&self->wanted, GUINT_TO_POINTER (page));
  g_queue_push_head (&self->wanted, GUINT_TO_POINTER (page));
  if (self->wanted.length > MOST_WANTED_PAGES)
    g_queue_pop_tail (&self->wanted);
}

static gboolean
choose_page (SgStoredRows *self, guint *page)
{
  GHashTableIter iter;
  gpointer index;

  while (!g_queue_is_empty (&self->wanted))
    {
      *page = GPOINTER_TO_UINT (g_queue_pop_head (&self->wanted));
      if (is_missing (self, *page))
        return TRUE;
    }

  /* Those of a long selection, say. */
  g_hash_table_iter_init (&iter, self->pending);
  if (!g_hash_table_iter_next (&iter, &index, NULL))
    return FALSE;

  *page = GPOINTER_TO_UINT (index) / PAGE_SIZE;
  return TRUE;
}

static void
load_next_page (SgStoredRows *self)
{
  Request *request;
  guint page;

  if (self->loading != NULL || self->has_failed || !choose_page (self, &page))
    return;

  request = g_new (Request, 1);
  *request = (Request){ g_object_ref (self->history), g_array_ref (self->ids), page };
  self->loading = sg_job_start (&page_job, self, request);
}

static GType
get_item_type (GListModel *list)
{
  return SG_TYPE_SHOP_ROW;
}

static guint
get_n_items (GListModel *list)
{
  return SG_STORED_ROWS (list)->ids->len;
}

static gpointer
get_item (GListModel *list, guint position)
{
  SgStoredRows *self = SG_STORED_ROWS (list);
  guint index = self->ids->len - 1 - position;
  guint page = index / PAGE_SIZE;
  GPtrArray *rows = g_hash_table_lookup (self->pages, GUINT_TO_POINTER (page));
  SgShopRow *row;

  if (position >= self->ids->len)
    return NULL;

  row = rows != NULL && index % PAGE_SIZE < rows->len
            ? g_object_ref (rows->pdata[index % PAGE_SIZE])
            : dup_pending_row (self, index);

  /* With the neighbours loaded ahead, steady scrolling never meets a pending row. */
  want_page (self, page + 1);
  want_page (self, page > 0 ? page - 1 : page);
  want_page (self, page);
  load_next_page (self);

  return row;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

static gboolean
only_adds (SgStoredRows *self, SgHistory *history, GArray *ids)
{
  return self->ids->len > 0 && ids->len >= self->ids->len
         && g_str_equal (sg_history_get_location (history), sg_history_get_location (self->history))
         && memcmp (ids->data, self->ids->data, self->ids->len * sizeof (gint64)) == 0;
}

/* A change of its own, because a list that sees rows replaced asks for every new one in search of
 * the old. */
static void
remove_all (SgStoredRows *self)
{
  guint n_before = self->ids->len;

  if (self->loading != NULL)
    sg_progress_cancel (g_steal_pointer (&self->loading));
  g_hash_table_remove_all (self->pages);
  g_hash_table_remove_all (self->pending);
  g_queue_clear (&self->cached);
  g_queue_clear (&self->wanted);
  g_array_unref (self->ids);
  self->ids = g_array_new (FALSE, FALSE, sizeof (gint64));

  if (n_before > 0)
    g_list_model_items_changed (G_LIST_MODEL (self), 0, n_before, 0);
}

void
sg_stored_rows_set (SgStoredRows *self, SgHistory *history, GArray *ids)
{
  guint n_added;

  g_return_if_fail (SG_IS_STORED_ROWS (self));
  g_return_if_fail (SG_IS_HISTORY (history) && ids != NULL);

  if (!only_adds (self, history, ids))
    remove_all (self);

  n_added = ids->len - self->ids->len;
  g_set_object (&self->history, history);
  g_array_unref (self->ids);
  self->ids = g_array_ref (ids);
  self->has_failed = FALSE;

  if (n_added > 0)
    g_list_model_items_changed (G_LIST_MODEL (self), 0, 0, n_added);
  load_next_page (self);
}

static void
sg_stored_rows_finalize (GObject *object)
{
  SgStoredRows *self = SG_STORED_ROWS (object);

  g_clear_object (&self->history);
  g_array_unref (self->ids);
  g_hash_table_unref (self->pages);
  g_hash_table_unref (self->pending);
  g_queue_clear (&self->cached);
  g_queue_clear (&self->wanted);

  G_OBJECT_CLASS (sg_stored_rows_parent_class)->finalize (object);
}

static void
sg_stored_rows_class_init (SgStoredRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_stored_rows_finalize;

  filled_signal = g_signal_new ("filled", SG_TYPE_STORED_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  failed_signal = g_signal_new ("failed", SG_TYPE_STORED_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_ERROR);
}

static void
sg_stored_rows_init (SgStoredRows *self)
{
  self->ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  self->pending = g_hash_table_new_full (NULL, NULL, NULL, pending_free);
  self->pages = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
}

SgStoredRows *
sg_stored_rows_new (void)
{
  return g_object_new (SG_TYPE_STORED_ROWS, NULL);
}
