/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-sample-journal.h"

#include <glib/gi18n.h>

#include "history/samples/sg-chunk.h"
#include "history/samples/sg-varint.h"

/* A row costs about 80 bytes, so a chunk shorter than this is reopened for what follows it. */
#define SHORT_CHUNK_SAMPLES 256

GHashTable *
sg_sample_table_new (void)
{
  return g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) sg_sample_list_free);
}

SgSampleList *
sg_sample_table_ensure (GHashTable *table, gint64 item)
{
  SgSampleList *samples = g_hash_table_lookup (table, GSIZE_TO_POINTER (item));

  if (samples == NULL)
    {
      samples = sg_sample_list_new ();
      g_hash_table_insert (table, GSIZE_TO_POINTER (item), samples);
    }

  return samples;
}

void
sg_sample_journal_append (SgDatabase *database, gint64 stream, GHashTable *samples)
{
  g_autoptr (GString) row = g_string_new (NULL);
  g_autoptr (GString) chunk = g_string_new (NULL);
  gint64 first_time = G_MAXINT64;
  GHashTableIter iter;
  gpointer item;
  gpointer value;

  g_hash_table_iter_init (&iter, samples);
  while (g_hash_table_iter_next (&iter, &item, &value))
    {
      const SgSampleList *list = value;

      for (guint done = 0; done < list->samples->len;)
        {
          SgChunkExtent extent =
              sg_chunk_pack (sg_sample_list_get (list, done), list->samples->len - done,
                             g_string_truncate (chunk, 0));

          sg_varint_append (row, GPOINTER_TO_SIZE (item));
          sg_varint_append (row, chunk->len);
          g_string_append_len (row, chunk->str, (gssize) chunk->len);
          first_time = MIN (first_time, extent.first_time);
          done += extent.n_samples;
        }
    }

  sg_database_run (database, "INSERT INTO journal (stream, first_time, data) VALUES (?, ?, ?)",
                   SG_SQL_VALUES (SG_SQL_INTEGER (stream), SG_SQL_INTEGER (first_time),
                                  SG_SQL_BLOB (row->str, row->len)));
}

static void
fail_damaged (SgDatabase *database)
{
  sg_database_fail_damaged (database, _ ("some samples cannot be unpacked"));
}

void
sg_sample_journal_unpack_chunk (SgDatabase *database, SgSqlValue chunk, SgSampleList *samples)
{
  if (chunk.data == NULL || !sg_chunk_unpack (chunk.data, chunk.size, samples))
    fail_damaged (database);
}

void
sg_sample_journal_unpack (SgDatabase *database, SgSqlValue row, gint64 item, GHashTable *samples)
{
  for (SgByteReader reader = { .next = row.data, .left = row.size }; reader.left > 0;)
    {
      gint64 owner = (gint64) sg_varint_read (&reader);
      guint64 size = sg_varint_read (&reader);
      const guint8 *chunk = sg_byte_reader_take (&reader, size);

      if (reader.failed)
        fail_damaged (database);
      else if (item == 0 || item == owner)
        sg_sample_journal_unpack_chunk (database, SG_SQL_BLOB (chunk, size),
                                        sg_sample_table_ensure (samples, owner));
    }
}

void
sg_sample_journal_read (SgDatabase *database, gint64 stream, GHashTable *samples)
{
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT data FROM journal WHERE stream = ?",
                         SG_SQL_VALUES (SG_SQL_INTEGER (stream)));

  while (sg_rows_next (rows))
    sg_sample_journal_unpack (database, sg_rows_read (rows, SG_SQL_TYPE_BLOB), 0, samples);
}

/* Only a chunk of the same day, so that a slow item's old samples still expire. The "+ 0" keeps
 * SQLite from going through all of that day's chunks. */
static void
reopen_short_chunk (SgDatabase *database,
                    gint64 stream,
                    gint64 item,
                    gint64 day,
                    SgSampleList *samples)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "DELETE FROM chunks WHERE item = ? AND stream = ? AND stored_day + 0 = ? AND n_samples < ?"
      " AND last_time = (SELECT max (last_time) FROM chunks WHERE item = ?) RETURNING data",
      SG_SQL_VALUES (SG_SQL_INTEGER (item), SG_SQL_INTEGER (stream), SG_SQL_INTEGER (day),
                     SG_SQL_INTEGER (SHORT_CHUNK_SAMPLES), SG_SQL_INTEGER (item)));

  while (sg_rows_next (rows))
    sg_sample_journal_unpack_chunk (database, sg_rows_read (rows, SG_SQL_TYPE_BLOB), samples);
}

static void
store_chunks (SgDatabase *database,
              gint64 stream,
              gint64 item,
              gint64 day,
              const SgSampleList *list)
{
  g_autoptr (GString) chunk = g_string_new (NULL);

  for (guint done = 0; done < list->samples->len;)
    {
      const SgRecordedSample *first = sg_sample_list_get (list, done);
      SgChunkExtent extent =
          sg_chunk_pack (first, list->samples->len - done, g_string_truncate (chunk, 0));

      sg_database_run (
          database,
          "INSERT INTO chunks (item, last_time, first_time, stream, first_sequence, n_samples, stored_day, data)"
          " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
          SG_SQL_VALUES (SG_SQL_INTEGER (item), SG_SQL_INTEGER (extent.last_time),
                         SG_SQL_INTEGER (extent.first_time), SG_SQL_INTEGER (stream),
                         SG_SQL_INTEGER (first->sequence), SG_SQL_INTEGER (extent.n_samples),
                         SG_SQL_INTEGER (day), SG_SQL_BLOB (chunk->str, chunk->len)));
      done += extent.n_samples;
    }
}

void
sg_sample_journal_seal (SgDatabase *database, gint64 stream, GHashTable *samples, gint64 day)
{
  GHashTableIter iter;
  gpointer key;
  gpointer list;

  sg_sample_journal_read (database, stream, samples);
  sg_database_run (database, "DELETE FROM journal WHERE stream = ?",
                   SG_SQL_VALUES (SG_SQL_INTEGER (stream)));

  g_hash_table_iter_init (&iter, samples);
  while (g_hash_table_iter_next (&iter, &key, &list))
    {
      gint64 item = (gint64) GPOINTER_TO_SIZE (key);

      reopen_short_chunk (database, stream, item, day, list);
      sg_sample_list_sort_by_sequence (list);
      store_chunks (database, stream, item, day, list);
    }
}
