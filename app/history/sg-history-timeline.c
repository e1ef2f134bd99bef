/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-timeline.h"

#include "history/sg-history-filter-private.h"
#include "history/sg-history-gaps-private.h"
#include "history/sg-history-private.h"

/* What is known of one device apart from its states. */
typedef struct
{
  const char *device;
  gint64 known_until;
  GPtrArray *gaps;
  GArray *spans;
} Timeline;

static void
add_span (GArray *spans, gint64 from, gint64 to, SgDeviceState state)
{
  SgStateSpan *last = spans->len > 0 ? &g_array_index (spans, SgStateSpan, spans->len - 1) : NULL;

  if (from >= to)
    return;

  if (last != NULL && last->state == state && last->to == from)
    last->to = to;
  else
    g_array_append_vals (spans, &(SgStateSpan){ from, to, state }, 1);
}

/* Adds a stretch in one state, less what lies in a gap or after the recording. */
static void
add_stretch (Timeline *timeline, gint64 from, gint64 to, SgDeviceState state)
{
  gint64 known_to = CLAMP (timeline->known_until, from, to);

  for (guint i = 0; i < timeline->gaps->len; i++)
    {
      const SgGap *gap = &((const SgRecordedGap *) timeline->gaps->pdata[i])->gap;

      if (gap->from_time >= known_to)
        break;
      if (gap->reason == SG_GAP_ASSET || gap->to_time <= from)
        continue;

      add_span (timeline->spans, from, gap->from_time, state);
      add_span (timeline->spans, MAX (from, gap->from_time), MIN (gap->to_time, known_to),
                SG_DEVICE_UNKNOWN);
      from = MIN (gap->to_time, known_to);
    }

  add_span (timeline->spans, from, known_to, state);
  add_span (timeline->spans, known_to, to, SG_DEVICE_UNKNOWN);
}

static void
add_range (SgDatabase *database, Timeline *timeline, SgTimeRange range)
{
  SgDeviceState state = SG_DEVICE_UNKNOWN;
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT time, state FROM states WHERE device = ? AND time < ?"
      " AND time >= coalesce ((SELECT max (time) FROM states WHERE device = ? AND time <= ?), ?) ORDER BY time",
      SG_SQL_VALUES (SG_SQL_NAME (timeline->device), SG_SQL_INTEGER (range.to),
                     SG_SQL_NAME (timeline->device), SG_SQL_INTEGER (range.from),
                     SG_SQL_INTEGER (range.from)));

  while (sg_rows_next (rows))
    {
      gint64 time = sg_rows_read_integer (rows);

      if (time > range.from)
        {
          if (range.from != G_MININT64)
            add_stretch (timeline, range.from, time, state);
          range.from = time;
        }
      state = sg_rows_read_choice (rows, SG_DEVICE_RUNNING);
    }

  if (range.to == G_MAXINT64)
    range.to = timeline->known_until;
  if (range.from != G_MININT64 && range.from < range.to)
    add_stretch (timeline, range.from, range.to, state);
}

GArray *
sg_history_get_timeline (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (filter != NULL && filter->device != NULL, NULL);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  g_autoptr (GPtrArray) gaps = sg_database_read_gaps (database, filter->device);
  Timeline timeline = {
    .device = filter->device,
    .known_until = sg_database_read_known_until (database, filter->device, g_get_real_time ()),
    .gaps = gaps,
    .spans = g_array_new (FALSE, FALSE, sizeof (SgStateSpan)),
  };

  for (guint i = 0; i < ranges->len; i++)
    add_range (database, &timeline, g_array_index (ranges, SgTimeRange, i));

  return sg_history_end_with (self, timeline.spans, (GDestroyNotify) g_array_unref, error);
}

static void
free_condition (gpointer data)
{
  SgConditionSpan *span = data;

  g_free (span->device);
  g_free (span->item);
  g_free (span->code);
  g_free (span->message);
  g_free (span);
}

/* Ends the condition with this id in @active (id → SgConditionSpan), or all of them for NULL. */
static void
end_conditions (GHashTable *active, const char *id, gint64 time)
{
  GHashTableIter iter;
  gpointer key;
  gpointer span;

  g_hash_table_iter_init (&iter, active);
  while (g_hash_table_iter_next (&iter, &key, &span))
    if (id == NULL || g_str_equal (id, key))
      {
        ((SgConditionSpan *) span)->to = time;
        g_hash_table_iter_remove (&iter);
      }
}

/* Plays one item's conditions from the last time that all of them were clear. */
static void
add_conditions (SgDatabase *database,
                const char *device,
                const char *item,
                SgTimeRange range,
                GPtrArray *spans)
{
  g_autoptr (GHashTable) active = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT time, level, condition_id, code, message FROM conditions WHERE device = ? AND item = ? AND time < ?"
      " AND time >= coalesce ((SELECT time FROM conditions WHERE device = ? AND item = ? AND time <= ? AND level = 0"
      " AND condition_id = '' ORDER BY time DESC LIMIT 1), ?) ORDER BY time, sequence",
      SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (item), SG_SQL_INTEGER (range.to),
                     SG_SQL_NAME (device), SG_SQL_NAME (item), SG_SQL_INTEGER (range.from),
                     SG_SQL_INTEGER (G_MININT64)));

  while (sg_rows_next (rows))
    {
      gint64 time = sg_rows_read_integer (rows);
      SgConditionLevel level = sg_rows_read_choice (rows, SG_CONDITION_FAULT);
      const char *id = sg_rows_read_text (rows);

      end_conditions (active, level == SG_CONDITION_NORMAL && *id == '\0' ? NULL : id, time);
      if (level == SG_CONDITION_NORMAL)
        continue;

      SgConditionSpan *span = g_new (SgConditionSpan, 1);

      *span = (SgConditionSpan){
        .device = g_strdup (device), .item = g_strdup (item), .level = level, .from = time
      };
      span->code = sg_rows_dup_text (rows);
      span->message = sg_rows_dup_text (rows);
      g_ptr_array_add (spans, span);
      g_hash_table_insert (active, g_strdup (id), span);
    }
}

static GPtrArray *
read_conditions (SgDatabase *database, const SgHistoryFilter *filter)
{
  GPtrArray *spans = g_ptr_array_new_with_free_func (free_condition);
  g_autoptr (SgQuery) query = sg_query_new ("SELECT DISTINCT device, item FROM items");

  sg_query_add (query, " WHERE category = ?",
                SG_SQL_VALUES (SG_SQL_INTEGER (SG_CATEGORY_CONDITION)));
  sg_query_match (query, "device", filter->device);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      const char *device = sg_rows_read_text (rows);

      add_conditions (database, device, sg_rows_read_text (rows),
                      sg_history_filter_get_range (filter), spans);
    }

  return spans;
}

static int
compare_conditions (gconstpointer a, gconstpointer b)
{
  const SgConditionSpan *first = *(const SgConditionSpan *const *) a;
  const SgConditionSpan *second = *(const SgConditionSpan *const *) b;

  return (first->from > second->from) - (first->from < second->from);
}

GPtrArray *
sg_history_list_conditions (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  GPtrArray *spans = read_conditions (database, filter);

  for (guint i = spans->len; i-- > 0;)
    {
      const SgConditionSpan *span = spans->pdata[i];

      if (!sg_time_ranges_overlap (ranges, span->from, span->to != 0 ? span->to : G_MAXINT64))
        g_ptr_array_remove_index_fast (spans, i);
    }
  g_ptr_array_sort (spans, compare_conditions);

  return sg_history_end_with_list (self, spans, error);
}
