/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-number.h"
#include "history/samples/sg-item-rows.h"
#include "history/samples/sg-sample-list.h"
#include "history/samples/sg-stream.h"
#include "history/sg-history-batch-private.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-private.h"
#include "history/sg-result-rows.h"

/* One transaction's work. */
typedef struct
{
  SgHistory *history;
  SgDatabase *database;
  SgHistoryAdded added;

  SgStream *stream; /* nullable */
  guint64 instance;
  /* The last with a cursor in this stream; only that one counts. */
  const SgHistoryBatch *cursor_batch;
} Write;

static void
close_stream (Write *write)
{
  if (write->cursor_batch != NULL)
    sg_stream_set_cursor (write->stream, &write->cursor_batch->cursor, write->cursor_batch->state);

  write->cursor_batch = NULL;
  g_clear_pointer (&write->stream, sg_stream_close);
}

static void
select_stream (Write *write, const SgHistoryBatch *batch, guint64 instance, gboolean is_reset)
{
  SgStreamName name = { batch->agent, instance, batch->created,
                        is_reset ? write->history->token : 0 };

  if (write->stream != NULL && write->instance == instance && !is_reset)
    return;

  close_stream (write);
  write->stream = sg_stream_open (write->database, &name, write->history->today);
  write->instance = instance;
}

static void
write_gap (Write *write, const SgHistoryBatch *batch, const SgGap *gap)
{
  g_hash_table_remove_all (write->history->clear_items);
  if (gap->reason == SG_GAP_SEQUENCE_RESET)
    select_stream (write, batch, gap->instance_id, TRUE);

  sg_database_run (
      write->database,
      "INSERT INTO gaps (agent, reason, instance, from_sequence, to_sequence, from_time, to_time)"
      " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
      SG_SQL_VALUES (SG_SQL_NAME (batch->agent),
                     SG_SQL_TEXT (sg_gap_reason_to_string (gap->reason)),
                     SG_SQL_INTEGER (gap->instance_id), SG_SQL_INTEGER (gap->from_sequence),
                     SG_SQL_INTEGER (gap->to_sequence), SG_SQL_INTEGER (gap->from_time),
                     SG_SQL_INTEGER (gap->to_time)));
}

/* Conditions have rows of their own, which outlast the retention of samples. Machines say "normal"
 * and "unavailable" in turn all day; only the first that this recorder sees after trouble needs a
 * row. */
static void
write_condition (Write *write, const SgObservation *observation, gint64 item, gboolean is_new)
{
  static const SgCondition unavailable = { .level = SG_CONDITION_NORMAL };
  gboolean is_stated = observation->kind == SG_VALUE_CONDITION;
  const SgCondition *condition = is_stated ? observation->condition : &unavailable;
  GHashTable *clear_items = write->history->clear_items;

  if (condition->level != SG_CONDITION_NORMAL || condition->id != NULL)
    g_hash_table_remove (clear_items, GSIZE_TO_POINTER (item));
  else if (!g_hash_table_add (clear_items, GSIZE_TO_POINTER (item)))
    return;

  if (!is_new)
    return;

  sg_database_run (
      write->database,
      "INSERT INTO conditions (device, item, time, sequence, level, condition_id, code, message)"
      " VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
      SG_SQL_VALUES (SG_SQL_NAME (observation->item->device->name),
                     SG_SQL_NAME (observation->item->id), SG_SQL_INTEGER (observation->time),
                     SG_SQL_INTEGER (observation->sequence), SG_SQL_INTEGER (condition->level),
                     SG_SQL_NAME (condition->id), SG_SQL_TEXT (condition->native_code),
                     SG_SQL_TEXT (is_stated ? observation->text : NULL)));
}

/* NULL if the observation's own text says it all. */
static char *
format_compound_value (const SgObservation *observation)
{
  char rate[SG_NUMBER_SIZE];

  if (observation->kind == SG_VALUE_TIME_SERIES && isfinite (observation->series.rate))
    return g_strdup_printf ("%s%c%s", observation->text, SG_SAMPLE_RATE_SEPARATOR,
                            sg_number_format (rate, observation->series.rate));
  if (observation->kind == SG_VALUE_DATA_SET || observation->kind == SG_VALUE_TABLE
      || observation->kind == SG_VALUE_CONDITION)
    return sg_observation_format_value (observation);

  return observation->kind == SG_VALUE_UNAVAILABLE ? g_strdup (SG_UNAVAILABLE) : NULL;
}

static void
write_observations (Write *write, const SgHistoryBatch *batch, const SgBatch *source)
{
  const gint64 *item_rows = sg_item_rows_for_model (write->database, write->history->item_rows,
                                                    batch->agent, source->model);

  select_stream (write, batch, source->cursor.instance_id, FALSE);

  for (guint i = 0; i < source->n_observations; i++)
    {
      const SgObservation *observation = &source->observations[i];
      g_autofree char *compound = format_compound_value (observation);
      gint64 item = item_rows[observation->item->index];
      gboolean is_new = sg_stream_add (
          write->stream, item, observation->sequence, observation->time,
          compound != NULL ? sg_stream_keep (write->stream, compound) : observation->text);

      write->added.observations += is_new ? 1 : 0;
      if (observation->item->category == SG_CATEGORY_CONDITION)
        write_condition (write, observation, item, is_new);
    }

  /* A snapshot's observations lie outside the range that it covers. */
  for (guint i = 0; i < source->n_observations; i++)
    {
      guint64 sequence = source->observations[i].sequence;

      if (sequence < source->from_sequence || sequence >= source->cursor.next_sequence)
        sg_stream_cover (write->stream, sequence, sequence + 1);
    }
  sg_stream_cover (write->stream, source->from_sequence, source->cursor.next_sequence);
}

static void
write_state (SgDatabase *database, const char *agent, const SgStateChange *change)
{
  sg_database_run (database,
                   "INSERT INTO devices (device, agent) VALUES (?, ?) ON CONFLICT (device)"
                   " DO UPDATE SET agent = excluded.agent WHERE devices.agent <> excluded.agent",
                   SG_SQL_VALUES (SG_SQL_NAME (change->device), SG_SQL_NAME (agent)));
  sg_database_run (database,
                   "INSERT INTO states (device, time, state) VALUES (?, ?, ?)"
                   " ON CONFLICT (device, time) DO UPDATE SET state = excluded.state",
                   SG_SQL_VALUES (SG_SQL_NAME (change->device), SG_SQL_INTEGER (change->time),
                                  SG_SQL_INTEGER (change->state)));
}

static void
write_acknowledgement (SgDatabase *database, const char *result_key, gint64 time)
{
  sg_database_run (
      database,
      "INSERT INTO marks (kind, result_key, time, author) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
      SG_SQL_VALUES (SG_SQL_INTEGER (SG_MARK_ACKNOWLEDGEMENT), SG_SQL_TEXT (result_key),
                     SG_SQL_INTEGER (time), SG_SQL_TEXT (g_get_user_name ())));
}

static void
write_batch (Write *write, const SgHistoryBatch *batch)
{
  for (guint i = 0; i < batch->gaps->len; i++)
    write_gap (write, batch, &g_array_index (batch->gaps, SgGap, i));
  for (guint i = 0; i < batch->observations->len; i++)
    write_observations (write, batch, batch->observations->pdata[i]);
  for (guint i = 0; i < batch->states->len; i++)
    write_state (write->database, batch->agent, &g_array_index (batch->states, SgStateChange, i));
  for (guint i = 0; i < batch->acknowledged->len; i++)
    write_acknowledgement (write->database, batch->acknowledged->pdata[i], batch->created);

  write->added.results +=
      sg_result_rows_add (write->database, write->history->series_rows, batch->results);
  write->added.features += sg_feature_rows_add (write->database, batch->features);

  if (batch->has_cursor && batch->cursor.next_sequence != 0)
    {
      select_stream (write, batch, batch->cursor.instance_id, FALSE);
      write->cursor_batch = batch;
    }
}

gboolean
sg_history_write_batches (SgHistory *self,
                          const GPtrArray *batches,
                          SgHistoryAdded *added,
                          GError **error)
{
  const char *agent = ((const SgHistoryBatch *) batches->pdata[0])->agent;
  Write write = { .history = self };

  if (agent == NULL)
    write.database = sg_history_begin (self, SG_DATABASE_WRITE);
  else
    {
      write.database = sg_history_begin_recording (self);
      sg_stream_lock_agent (write.database, agent);
    }

  for (guint i = 0; i < batches->len && !sg_database_has_failed (write.database); i++)
    write_batch (&write, batches->pdata[i]);
  close_stream (&write);

  if (!sg_history_end (self, error))
    return FALSE;

  if (added != NULL)
    sg_history_added_add (added, &write.added);
  return TRUE;
}

gboolean
sg_history_write (SgHistory *self, SgHistoryBatch *batch, SgHistoryAdded *added, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (batch != NULL, FALSE);

  g_autoptr (GPtrArray) batches = g_ptr_array_new ();

  g_ptr_array_add (batches, batch);
  return sg_history_write_batches (self, batches, added, error);
}

gboolean
sg_history_import (SgHistory *self,
                   const SgInspection *inspection,
                   SgHistoryAdded *added,
                   GError **error)
{
  g_return_val_if_fail (inspection != NULL, FALSE);

  g_autoptr (SgHistoryBatch) batch = sg_history_batch_new (NULL);

  for (guint i = 0; i < inspection->results->len; i++)
    sg_history_batch_add_result (batch, inspection->results->pdata[i]);
  for (guint i = 0; i < inspection->features->len; i++)
    sg_history_batch_add_feature (batch, inspection->features->pdata[i]);

  return sg_history_write (self, batch, added, error);
}

void
sg_history_added_add (SgHistoryAdded *self, const SgHistoryAdded *more)
{
  self->results += more->results;
  self->features += more->features;
  self->observations += more->observations;
}

gboolean
sg_history_seal (SgHistory *self, const char *agent, GError **error)
{
  SgDatabase *database = sg_history_begin_recording (self);

  sg_stream_seal_agent (database, agent, self->today);
  return sg_history_end (self, error);
}

static GBytes *
read_cursor (SgDatabase *database, const char *agent, SgCursor *cursor)
{
  g_autoptr (SgRows) rows =
      sg_database_query (database,
                         "SELECT instance, next_sequence, cursor_time, state FROM streams"
                         " WHERE agent = ? AND next_sequence <> 0 ORDER BY began DESC LIMIT 1",
                         SG_SQL_VALUES (SG_SQL_NAME (agent)));

  *cursor = (SgCursor){ 0 };
  if (!sg_rows_next (rows))
    return NULL;

  cursor->instance_id = (guint64) sg_rows_read_integer (rows);
  cursor->next_sequence = (guint64) sg_rows_read_integer (rows);
  cursor->time = sg_rows_read_integer (rows);

  SgSqlValue state = sg_rows_read (rows, SG_SQL_TYPE_BLOB);
  return state.size > 0 ? g_bytes_new (state.data, state.size) : NULL;
}

gboolean
sg_history_get_cursor (SgHistory *self,
                       const char *agent,
                       SgCursor *cursor,
                       GBytes **state,
                       GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (agent != NULL && cursor != NULL, FALSE);

  g_autoptr (GBytes) stored =
      read_cursor (sg_history_begin (self, SG_DATABASE_READ), agent, cursor);

  if (state != NULL)
    *state = NULL;
  if (!sg_history_end (self, error))
    return FALSE;

  if (state != NULL)
    *state = g_steal_pointer (&stored);
  return TRUE;
}
