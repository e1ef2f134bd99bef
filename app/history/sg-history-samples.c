/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-samples.h"

#include <glib/gi18n.h>
#include <string.h>

#include "history/samples/sg-item-rows.h"
#include "history/samples/sg-sample-journal.h"
#include "history/samples/sg-stream-reader.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-private.h"

GPtrArray *
sg_history_list_items (SgHistory *self, const char *device, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return sg_history_end_with_list (
      self, sg_item_rows_list_latest (sg_history_begin (self, SG_DATABASE_READ), device), error);
}

const SgRecordedItem *
sg_recorded_items_find_type (const GPtrArray *items, const char *type)
{
  g_return_val_if_fail (items != NULL, NULL);

  for (guint i = 0; i < items->len; i++)
    if (g_strcmp0 (((const SgRecordedItem *) items->pdata[i])->type, type) == 0)
      return items->pdata[i];

  return NULL;
}

/* The chunks that reach into the range, and the last that ends before it. */
static void
read_chunks (SgDatabase *database, gint64 item, gint64 from, gint64 to, SgSampleList *samples)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT data FROM chunks WHERE item = ? AND first_time <= ?"
      " AND last_time >= coalesce ((SELECT max (last_time) FROM chunks WHERE item = ? AND last_time < ?), ?)",
      SG_SQL_VALUES (SG_SQL_INTEGER (item), SG_SQL_INTEGER (to), SG_SQL_INTEGER (item),
                     SG_SQL_INTEGER (from), SG_SQL_INTEGER (from)));

  while (sg_rows_next (rows))
    sg_sample_journal_unpack_chunk (database, sg_rows_read (rows, SG_SQL_TYPE_BLOB), samples);
}

static void
read_journals (SgDatabase *database,
               gint64 item,
               const char *agent,
               gint64 to,
               SgSampleList *samples)
{
  g_autoptr (GHashTable) table = g_hash_table_new (NULL, NULL);
  g_autoptr (SgRows) rows =
      sg_database_query (database,
                         "SELECT j.data FROM streams s CROSS JOIN journal j"
                         " WHERE s.agent = ? AND j.stream = s.id AND j.first_time <= ?",
                         SG_SQL_VALUES (SG_SQL_NAME (agent), SG_SQL_INTEGER (to)));

  g_hash_table_insert (table, GSIZE_TO_POINTER (item), samples);
  while (sg_rows_next (rows))
    sg_sample_journal_unpack (database, sg_rows_read (rows, SG_SQL_TYPE_BLOB), item, table);
}

/* From every agent that has served the item, as its address may have changed. */
static SgSampleList *
read_unsorted (SgDatabase *database, const SgRecordedItem *item, gint64 from, gint64 to)
{
  SgSampleList *samples = sg_sample_list_new ();
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT id, agent FROM items WHERE device = ? AND item = ?",
                         SG_SQL_VALUES (SG_SQL_NAME (item->device), SG_SQL_NAME (item->id)));

  while (sg_rows_next (rows))
    {
      gint64 row = sg_rows_read_integer (rows);

      read_chunks (database, row, from, to, samples);
      read_journals (database, row, sg_rows_read_text (rows), to, samples);
    }

  return samples;
}

SgSampleList *
sg_history_read_samples (SgHistory *self,
                         const SgRecordedItem *item,
                         gint64 from,
                         gint64 to,
                         GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (item != NULL, NULL);

  g_autoptr (SgSampleList) samples =
      read_unsorted (sg_history_begin (self, SG_DATABASE_READ), item, from, to);

  if (!sg_history_end (self, error))
    return NULL;

  sg_sample_list_sort_by_time (samples);
  g_array_set_size (samples->samples, sg_sample_list_count_until (samples, to));

  guint n_before = from > G_MININT64 ? sg_sample_list_count_until (samples, from - 1) : 0;
  if (n_before > 1)
    g_array_remove_range (samples->samples, 0, n_before - 1);

  return g_steal_pointer (&samples);
}

typedef struct
{
  const GArray *ranges;
  SgSampleFunc func;
  gpointer user_data;
} Visit;

static gboolean
visit_sample (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer user_data)
{
  const Visit *visit = user_data;
  const char *rate = strchr (sample->value, SG_SAMPLE_RATE_SEPARATOR);
  g_autofree char *values =
      rate != NULL ? g_strndup (sample->value, (gsize) (rate - sample->value)) : NULL;
  SgRecordedSample shown = { sample->sequence, sample->time,
                             values != NULL ? values : sample->value };

  return !sg_time_ranges_overlap (visit->ranges, sample->time, sample->time)
         || visit->func (item, &shown, visit->user_data);
}

/* Borrows those of @items whose id, or else whose name, is @wanted. */
static GPtrArray *
pick_items (SgDatabase *database, const GPtrArray *items, const char *wanted)
{
  GPtrArray *picked = g_ptr_array_new ();

  for (guint by_name = 0; by_name <= 1 && picked->len == 0; by_name++)
    for (guint i = 0; i < items->len; i++)
      {
        SgRecordedItem *item = items->pdata[i];

        if (wanted == NULL || g_strcmp0 (wanted, by_name ? item->name : item->id) == 0)
          g_ptr_array_add (picked, item);
      }

  if (wanted != NULL && picked->len == 0)
    sg_database_fail (database, g_error_new (SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
                                             _ ("The history %s has no data item “%s”."),
                                             sg_database_get_name (database), wanted));

  return picked;
}

static void
visit_streams (SgDatabase *database, const GPtrArray *items, SgTimeRange range, Visit *visit)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT id, agent FROM streams WHERE last_time >= ? AND first_time < ? ORDER BY agent, began",
      SG_SQL_VALUES (SG_SQL_INTEGER (range.from), SG_SQL_INTEGER (range.to)));

  while (sg_rows_next (rows))
    {
      gint64 stream = sg_rows_read_integer (rows);
      const char *agent = sg_rows_read_text (rows);
      g_autoptr (GPtrArray) of_agent = g_ptr_array_new ();

      for (guint i = 0; i < items->len; i++)
        if (g_strcmp0 (((const SgRecordedItem *) items->pdata[i])->agent, agent) == 0)
          g_ptr_array_add (of_agent, items->pdata[i]);

      if (of_agent->len > 0
          && !sg_stream_read (database, stream, of_agent, range.from, range.to, visit_sample,
                              visit))
        return;
    }
}

gboolean
sg_history_foreach_observation (SgHistory *self,
                                const SgHistoryFilter *filter,
                                const char *item,
                                SgSampleFunc func,
                                gpointer user_data,
                                GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (func != NULL, FALSE);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  g_autoptr (GPtrArray) items = sg_item_rows_list (database, filter->device);
  g_autoptr (GPtrArray) picked = pick_items (database, items, item);

  visit_streams (database, picked, sg_history_filter_get_range (filter),
                 &(Visit){ ranges, func, user_data });
  return sg_history_end (self, error);
}
