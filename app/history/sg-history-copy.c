/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-copy.h"

#include <glib/gi18n.h>
#include <string.h>

#include "history/samples/sg-item-rows.h"
#include "history/samples/sg-stream-reader.h"
#include "history/samples/sg-stream.h"
#include "history/sg-history-private.h"
#include "history/sg-result-rows.h"

/* Each transaction is short, so that the target's recorders are not kept waiting. */
#define SLICE_ROWS    2048
#define SLICE_SAMPLES 65536

typedef struct
{
  SgDatabase *source; /* in one transaction throughout, so that its cursors match its data */
  SgHistory *target;
  SgHistoryAdded added;
} Copy;

/* Tables whose rows refer to nothing by id. A type is i for integer, r for real or t for text. */
static const struct
{
  const char *name;
  const char *columns;
  const char *types;
} plain_tables[] = {

  { "ideal_cycles", "device, program, seconds", "ttr" },
  { "marks", "kind, result_key, time, author, text", "ititt" },
  { "baselines", "series_key, mean, sigma, time", "trri" },
  { "run_links", "instance, device, run_start", "tti" },
  { "step_links", "part, feature, characteristic, device, runs_behind, tool, step", "ttttitt" },
  { "program_files", "program, path", "tt" },
  { "devices", "device, agent", "tt" },
  { "states", "device, time, state", "tii" },
  { "conditions", "device, item, time, sequence, level, condition_id, code, message", "ttiiittt" },
  { "gaps", "agent, reason, instance, from_sequence, to_sequence, from_time, to_time", "ttiiiii" },
};

/* A failure in the target fails the source's transaction too, which ends the whole copy. */
static gboolean
end_slice (Copy *copy)
{
  GError *error = NULL;

  if (sg_history_end (copy->target, &error))
    return TRUE;

  sg_database_fail (copy->source, error);
  return FALSE;
}

static void
copy_table (Copy *copy, const char *name, const char *columns, const char *types)
{
  g_autofree char *select = g_strdup_printf ("SELECT %s FROM %s", columns, name);
  g_autoptr (GString) insert = g_string_new (NULL);
  g_autoptr (SgRows) rows = sg_database_query (copy->source, select, NULL);
  SgSqlValue values[SG_DATABASE_MAX_VALUES] = { 0 };

  g_string_printf (insert, "INSERT INTO %s (%s) VALUES (?", name, columns);
  for (gsize i = 1; i < strlen (types); i++)
    g_string_append (insert, ", ?");
  g_string_append (insert, ") ON CONFLICT DO NOTHING");

  for (gboolean more = sg_rows_next (rows); more;)
    {
      SgDatabase *target = sg_history_begin (copy->target, SG_DATABASE_WRITE);

      for (guint n = 0; more && n < SLICE_ROWS; n++, more = sg_rows_next (rows))
        {
          for (gsize i = 0; types[i] != '\0'; i++)
            values[i] = sg_rows_read (rows, types[i] == 'i'   ? SG_SQL_TYPE_INTEGER
                                            : types[i] == 'r' ? SG_SQL_TYPE_REAL
                                                              : SG_SQL_TYPE_TEXT);
          sg_database_run (target, insert->str, values);
        }

      if (!end_slice (copy))
        return;
    }
}

/* A schedule is one whole: it is copied only to a history that has none of its own. */
static void
copy_shifts (Copy *copy)
{
  gint64 n_shifts = sg_database_query_integer (sg_history_begin (copy->target, SG_DATABASE_READ),
                                               "SELECT count (*) FROM shifts", NULL, 0);

  if (end_slice (copy) && n_shifts == 0)
    copy_table (copy, "shifts", "position, name, start_minute, end_minute, weekdays", "itiii");
}

/* Returns the id of the last result in the slice, or 0 when there are no more. */
static gint64
copy_results_after (Copy *copy, gint64 id)
{
  g_autoptr (SgQuery) query = sg_result_rows_query ();
  g_autoptr (GPtrArray) results = sg_result_array_new ();

  sg_query_add (query, " AND r.id > ? ORDER BY r.id LIMIT " G_STRINGIFY (SLICE_ROWS),
                SG_SQL_VALUES (SG_SQL_INTEGER (id)));

  g_autoptr (SgRows) rows = sg_query_run (query, copy->source);
  while (sg_rows_next (rows))
    g_ptr_array_add (results, sg_result_rows_read (rows));

  if (results->len == 0)
    return 0;

  guint n_added = sg_result_rows_add (sg_history_begin (copy->target, SG_DATABASE_WRITE),
                                      copy->target->series_rows, results);

  copy->added.results += end_slice (copy) ? n_added : 0;
  return ((const SgResult *) results->pdata[results->len - 1])->id;
}

static gint64
copy_features_after (Copy *copy, gint64 id)
{
  g_autoptr (SgQuery) query = sg_feature_rows_query ();
  g_autoptr (GPtrArray) features = sg_measured_feature_array_new ();

  sg_query_add (query, " AND id > ? ORDER BY id LIMIT " G_STRINGIFY (SLICE_ROWS),
                SG_SQL_VALUES (SG_SQL_INTEGER (id)));

  g_autoptr (SgRows) rows = sg_query_run (query, copy->source);
  while (sg_rows_next (rows))
    {
      g_ptr_array_add (features, sg_feature_rows_read (rows));
      id = sg_rows_read_integer (rows);
    }

  if (features->len == 0)
    return 0;

  guint n_added =
      sg_feature_rows_add (sg_history_begin (copy->target, SG_DATABASE_WRITE), features);

  copy->added.features += end_slice (copy) ? n_added : 0;
  return id;
}

typedef struct
{
  Copy *copy;
  SgStreamName name;
  GArray *coverage;        /* the source's */
  GHashTable *target_rows; /* SgRecordedItem → its row in the target */
  SgStream *stream;        /* open while a slice is */
  guint n_visited;
  guint n_added;
} StreamCopy;

static SgDatabase *
begin_stream_slice (StreamCopy *self)
{
  SgDatabase *target = sg_history_begin_recording (self->copy->target);

  sg_stream_lock_agent (target, self->name.agent);
  self->stream = sg_stream_open (target, &self->name, self->copy->target->today);
  self->n_visited = 0;
  self->n_added = 0;

  return target;
}

/* All that the source has before the sequence number @end has now been added. */
static gboolean
end_stream_slice (StreamCopy *self, guint64 end)
{
  /* Having failed to read some of it, we must not claim that the target has it. */
  if (sg_database_has_failed (self->copy->source))
    sg_database_fail (self->copy->target->database,
                      g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, ""));

  for (guint i = 0; i < self->coverage->len; i++)
    {
      const SgSequenceRange *range = &g_array_index (self->coverage, SgSequenceRange, i);

      sg_stream_cover (self->stream, range->first, MIN (range->end, end));
    }
  g_clear_pointer (&self->stream, sg_stream_close);

  if (!end_slice (self->copy))
    return FALSE;

  self->copy->added.observations += self->n_added;
  return TRUE;
}

static gboolean
copy_sample (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer user_data)
{
  StreamCopy *self = user_data;
  gint64 row = (gint64) GPOINTER_TO_SIZE (g_hash_table_lookup (self->target_rows, item));

  if (self->n_visited++ == SLICE_SAMPLES)
    {
      if (!end_stream_slice (self, sample->sequence))
        return FALSE;
      begin_stream_slice (self);
    }

  if (sg_stream_add (self->stream, row, sample->sequence, sample->time,
                     sg_stream_keep (self->stream, sample->value)))
    self->n_added++;

  return TRUE;
}

static void
copy_stream (Copy *copy, SgRows *row, const GPtrArray *all_items)
{
  g_autoptr (GHashTable) target_rows = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  StreamCopy self = { .copy = copy, .target_rows = target_rows };
  gint64 stream = sg_rows_read_integer (row);
  SgCursor cursor;

  self.name.agent = sg_rows_read_text (row);
  self.name.instance = cursor.instance_id = (guint64) sg_rows_read_integer (row);
  self.name.when = sg_rows_read_integer (row);
  self.name.reset_by = sg_rows_read_integer (row);
  cursor.next_sequence = (guint64) sg_rows_read_integer (row);
  cursor.time = sg_rows_read_integer (row);

  SgSqlValue stored_state = sg_rows_read (row, SG_SQL_TYPE_BLOB);
  SgSqlValue covered = sg_rows_read (row, SG_SQL_TYPE_BLOB);
  g_autoptr (GBytes) state = g_bytes_new (stored_state.data, stored_state.size);
  g_autoptr (GArray) coverage = self.coverage = sg_coverage_unpack (covered.data, covered.size);

  if (coverage == NULL)
    {
      sg_database_fail_damaged (copy->source, _ ("its record of sequence numbers cannot be read"));
      return;
    }

  SgDatabase *target = begin_stream_slice (&self);

  for (guint i = 0; i < all_items->len; i++)
    if (g_str_equal (((const SgRecordedItem *) all_items->pdata[i])->agent, self.name.agent))
      {
        g_ptr_array_add (items, all_items->pdata[i]);
        g_hash_table_insert (target_rows, all_items->pdata[i],
                             GSIZE_TO_POINTER (sg_item_rows_store (target, all_items->pdata[i])));
      }

  sg_stream_read (copy->source, stream, items, G_MININT64, G_MAXINT64, copy_sample, &self);
  if (self.stream == NULL)
    return;

  sg_stream_set_cursor (self.stream, &cursor, state);
  end_stream_slice (&self, G_MAXUINT64);
}

static void
copy_streams (Copy *copy)
{
  g_autoptr (GPtrArray) items = sg_item_rows_list (copy->source, NULL);
  g_autoptr (SgRows) rows = sg_database_query (
      copy->source,
      "SELECT id, agent, instance, began, reset_by, next_sequence, cursor_time, state, covered FROM streams ORDER BY began",
      NULL);

  while (sg_rows_next (rows))
    copy_stream (copy, rows, items);
}

gboolean
sg_history_copy (SgHistory *source, SgHistory *target, SgHistoryAdded *added, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (source) && SG_IS_HISTORY (target), FALSE);
  g_return_val_if_fail (source != target, FALSE);

  Copy copy = { .source = sg_history_begin (source, SG_DATABASE_READ), .target = target };

  for (gint64 id = copy_results_after (&copy, 0); id != 0;)
    id = copy_results_after (&copy, id);
  for (gint64 id = copy_features_after (&copy, 0); id != 0;)
    id = copy_features_after (&copy, id);
  for (gsize i = 0; i < G_N_ELEMENTS (plain_tables); i++)
    copy_table (&copy, plain_tables[i].name, plain_tables[i].columns, plain_tables[i].types);
  copy_shifts (&copy);

  /* Last, as a cursor says that all before it is stored. */
  copy_streams (&copy);

  if (added != NULL)
    sg_history_added_add (added, &copy.added);
  return sg_history_end (source, error);
}
