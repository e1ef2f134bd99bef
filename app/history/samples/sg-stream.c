/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-stream.h"

#include <glib/gi18n.h>

#include "history/samples/sg-sample-journal.h"

/* The journal is sealed at either size, which bounds what every read must look through. */
#define FULL_JOURNAL_SAMPLES 32768
#define FULL_JOURNAL_ROWS    512

#define KEPT_BLOCK_BYTES 4096

/* Recorders that each see the numbers start over within this time have seen the same event. */
#define SAME_RESET_SPAN G_TIME_SPAN_MINUTE

struct _SgStream
{
  SgDatabase *database;
  gint64 row;
  gint64 day;
  GArray *coverage;
  gint64 first_time;
  gint64 last_time;
  gint64 journal_rows;
  gint64 journal_samples;
  guint64 next_sequence;

  GHashTable *added;
  GStringChunk *kept;
  gint64 n_added;
};

void
sg_stream_lock_agent (SgDatabase *database, const char *agent)
{
  /* A file has one writer at a time as it is. */
  if (sg_database_get_dialect (database) == SG_DIALECT_POSTGRESQL)
    sg_database_run (database, "SELECT pg_advisory_xact_lock (hashtextextended (?, 0))",
                     SG_SQL_VALUES (SG_SQL_NAME (agent)));
}

/* The stream that was in use at that time, or else the first; for a reset, the one begun by it. */
static gint64
find_row (SgDatabase *database, const SgStreamName *name)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT id, began, reset_by FROM streams WHERE agent = ? AND instance = ? ORDER BY began, id",
      SG_SQL_VALUES (SG_SQL_NAME (name->agent), SG_SQL_INTEGER (name->instance)));
  gint64 found = 0;

  while (sg_rows_next (rows))
    {
      gint64 row = sg_rows_read_integer (rows);
      gint64 began = sg_rows_read_integer (rows);
      gint64 reset_by = sg_rows_read_integer (rows);
      gboolean seen_by_twin =
          reset_by != name->reset_by && ABS (began - name->when) < SAME_RESET_SPAN;

      if (name->reset_by == 0 ? found == 0 || began <= name->when
                              : reset_by != 0 && (began == name->when || seen_by_twin))
        found = row;
    }

  return found;
}

static gint64
find_or_add_row (SgDatabase *database, const SgStreamName *name)
{
  gint64 row = find_row (database, name);

  if (row == 0)
    return sg_database_query_integer (
        database,
        "INSERT INTO streams (agent, instance, began, reset_by, first_time, last_time, journal_rows, journal_samples,"
        " next_sequence, cursor_time) VALUES (?, ?, ?, ?, ?, ?, 0, 0, 0, 0) RETURNING id",
        SG_SQL_VALUES (SG_SQL_NAME (name->agent), SG_SQL_INTEGER (name->instance),
                       SG_SQL_INTEGER (name->when), SG_SQL_INTEGER (name->reset_by),
                       SG_SQL_INTEGER (G_MAXINT64), SG_SQL_INTEGER (G_MININT64)),
        0);

  /* What this recorder brings next must land here too, even if its twin saw the reset later. */
  if (name->reset_by != 0)
    sg_database_run (database, "UPDATE streams SET began = ? WHERE id = ? AND began > ?",
                     SG_SQL_VALUES (SG_SQL_INTEGER (name->when), SG_SQL_INTEGER (row),
                                    SG_SQL_INTEGER (name->when)));

  return row;
}

static SgStream *
open_row (SgDatabase *database, gint64 row, gint64 day)
{
  SgStream *self = g_new0 (SgStream, 1);
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT first_time, last_time, journal_rows, journal_samples, next_sequence, covered FROM streams WHERE id = ?",
      SG_SQL_VALUES (SG_SQL_INTEGER (row)));

  self->database = database;
  self->row = row;
  self->day = day;
  self->added = sg_sample_table_new ();
  self->kept = g_string_chunk_new (KEPT_BLOCK_BYTES);

  if (sg_rows_next (rows))
    {
      self->first_time = sg_rows_read_integer (rows);
      self->last_time = sg_rows_read_integer (rows);
      self->journal_rows = sg_rows_read_integer (rows);
      self->journal_samples = sg_rows_read_integer (rows);
      self->next_sequence = (guint64) sg_rows_read_integer (rows);

      SgSqlValue covered = sg_rows_read (rows, SG_SQL_TYPE_BLOB);
      self->coverage = sg_coverage_unpack (covered.data, covered.size);
    }

  if (self->coverage == NULL)
    {
      sg_database_fail_damaged (database, _ ("its record of sequence numbers cannot be read"));
      self->coverage = sg_coverage_unpack (NULL, 0);
    }

  return self;
}

SgStream *
sg_stream_open (SgDatabase *database, const SgStreamName *name, gint64 day)
{
  return open_row (database, find_or_add_row (database, name), day);
}

const char *
sg_stream_keep (SgStream *self, const char *value)
{
  return g_string_chunk_insert (self->kept, value);
}

gboolean
sg_stream_add (SgStream *self, gint64 item, guint64 sequence, gint64 time, const char *value)
{
  if (sg_coverage_find (self->coverage, sequence) != NULL)
    return FALSE;

  g_array_append_vals (sg_sample_table_ensure (self->added, item)->samples,
                       &(SgRecordedSample){ sequence, time, value }, 1);
  self->first_time = MIN (self->first_time, time);
  self->last_time = MAX (self->last_time, time);
  self->n_added++;

  return TRUE;
}

void
sg_stream_cover (SgStream *self, guint64 first, guint64 end)
{
  sg_coverage_add (self->coverage, first, end);
}

void
sg_stream_set_cursor (SgStream *self, const SgCursor *cursor, GBytes *state)
{
  gsize size = 0;
  gconstpointer data = state != NULL ? g_bytes_get_data (state, &size) : NULL;

  if (cursor->next_sequence < self->next_sequence)
    return;

  self->next_sequence = cursor->next_sequence;
  sg_database_run (self->database,
                   "UPDATE streams SET next_sequence = ?, cursor_time = ?, state = ? WHERE id = ?",
                   SG_SQL_VALUES (SG_SQL_INTEGER (cursor->next_sequence),
                                  SG_SQL_INTEGER (cursor->time), SG_SQL_BLOB (data, size),
                                  SG_SQL_INTEGER (self->row)));
}

static void
finish (SgStream *self, gboolean must_seal)
{
  g_autoptr (GString) covered = sg_coverage_pack (self->coverage);

  self->journal_samples += self->n_added;
  if (must_seal || self->journal_samples >= FULL_JOURNAL_SAMPLES
      || self->journal_rows >= FULL_JOURNAL_ROWS)
    {
      sg_sample_journal_seal (self->database, self->row, self->added, self->day);
      self->journal_rows = 0;
      self->journal_samples = 0;
    }
  else if (self->n_added > 0)
    {
      sg_sample_journal_append (self->database, self->row, self->added);
      self->journal_rows++;
    }

  sg_database_run (
      self->database,
      "UPDATE streams SET touched = ?, first_time = ?, last_time = ?, journal_rows = ?, journal_samples = ?, covered = ? WHERE id = ?",
      SG_SQL_VALUES (SG_SQL_INTEGER (g_get_real_time ()), SG_SQL_INTEGER (self->first_time),
                     SG_SQL_INTEGER (self->last_time), SG_SQL_INTEGER (self->journal_rows),
                     SG_SQL_INTEGER (self->journal_samples),
                     SG_SQL_BLOB (covered->str, covered->len), SG_SQL_INTEGER (self->row)));

  g_hash_table_unref (self->added);
  g_string_chunk_free (self->kept);
  g_array_unref (self->coverage);
  g_free (self);
}

void
sg_stream_close (SgStream *self)
{
  finish (self, FALSE);
}

void
sg_stream_seal_agent (SgDatabase *database, const char *agent, gint64 day)
{
  const char *sql = "SELECT id FROM streams WHERE agent = ? AND journal_rows > 0";
  gint64 row;

  sg_stream_lock_agent (database, agent);
  while ((row = sg_database_query_integer (database, sql, SG_SQL_VALUES (SG_SQL_NAME (agent)), 0))
         != 0)
    finish (open_row (database, row, day), TRUE);
}
