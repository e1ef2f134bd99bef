/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-stream-reader.h"

#include "history/samples/sg-sample-journal.h"

/* A stretch of one item's samples in order of sequence. A chunk is loaded when its turn comes. */
typedef struct
{
  const SgRecordedItem *item;
  guint64 sequence; /* of the next sample */
  gint64 last_time;
  SgSampleList *list;
  guint next;
} Piece;

static int
compare_pieces (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Piece *first = a;
  const Piece *second = b;

  return (first->sequence > second->sequence) - (first->sequence < second->sequence);
}

static void
free_piece (gpointer data)
{
  Piece *piece = data;

  g_clear_pointer (&piece->list, sg_sample_list_free);
  g_free (piece);
}

static void
add_piece (GSequence *pieces, Piece piece)
{
  g_sequence_insert_sorted (pieces, g_memdup2 (&piece, sizeof piece), compare_pieces, NULL);
}

static void
add_chunks (SgDatabase *database,
            gint64 stream,
            const SgRecordedItem *item,
            gint64 from,
            gint64 to,
            GSequence *pieces)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT DISTINCT first_sequence, last_time FROM chunks WHERE item = ? AND last_time >= ? AND first_time < ? AND stream = ?",
      SG_SQL_VALUES (SG_SQL_INTEGER (item->row), SG_SQL_INTEGER (from), SG_SQL_INTEGER (to),
                     SG_SQL_INTEGER (stream)));

  while (sg_rows_next (rows))
    {
      guint64 sequence = (guint64) sg_rows_read_integer (rows);

      add_piece (
          pieces,
          (Piece){ .item = item, .sequence = sequence, .last_time = sg_rows_read_integer (rows) });
    }
}

static void
add_journal (GHashTable *journal, const SgRecordedItem *item, GSequence *pieces)
{
  gpointer list;

  if (!g_hash_table_steal_extended (journal, GSIZE_TO_POINTER (item->row), NULL, &list))
    return;

  sg_sample_list_sort_by_sequence (list);
  add_piece (
      pieces,
      (Piece){ .item = item, .sequence = sg_sample_list_get (list, 0)->sequence, .list = list });
}

static void
load_chunk (SgDatabase *database, gint64 stream, Piece *piece)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT data FROM chunks WHERE item = ? AND last_time = ? AND stream = ? AND first_sequence = ?",
      SG_SQL_VALUES (SG_SQL_INTEGER (piece->item->row), SG_SQL_INTEGER (piece->last_time),
                     SG_SQL_INTEGER (stream), SG_SQL_INTEGER (piece->sequence)));

  piece->list = sg_sample_list_new ();
  while (sg_rows_next (rows))
    sg_sample_journal_unpack_chunk (database, sg_rows_read (rows, SG_SQL_TYPE_BLOB), piece->list);
}

gboolean
sg_stream_read (SgDatabase *database,
                gint64 stream,
                const GPtrArray *items,
                gint64 from,
                gint64 to,
                SgSampleFunc func,
                gpointer user_data)
{
  g_autoptr (GSequence) pieces = g_sequence_new (free_piece);
  g_autoptr (GHashTable) journal = sg_sample_table_new ();

  sg_sample_journal_read (database, stream, journal);
  for (guint i = 0; i < items->len && !sg_database_has_failed (database); i++)
    {
      add_journal (journal, items->pdata[i], pieces);
      add_chunks (database, stream, items->pdata[i], from, to, pieces);
    }

  while (!g_sequence_is_empty (pieces))
    {
      GSequenceIter *place = g_sequence_get_begin_iter (pieces);
      Piece *piece = g_sequence_get (place);

      if (piece->list == NULL)
        load_chunk (database, stream, piece);
      if (sg_database_has_failed (database) || piece->list->samples->len == 0)
        return FALSE;

      const SgRecordedSample *sample = sg_sample_list_get (piece->list, piece->next++);

      if (sample->time >= from && sample->time < to && !func (piece->item, sample, user_data))
        return FALSE;

      if (piece->next == piece->list->samples->len)
        g_sequence_remove (place);
      else
        {
          piece->sequence = sample[1].sequence;
          g_sequence_sort_changed (place, compare_pieces, NULL);
        }
    }

  return TRUE;
}
