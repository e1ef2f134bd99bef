/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-marks.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-private.h"

void
sg_mark_free (SgMark *self)
{
  g_free (self->author);
  g_free (self->text);
  g_free (self);
}

gboolean
sg_history_set_mark (SgHistory *self,
                     const char *result_key,
                     SgMarkKind kind,
                     const char *text,
                     GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (result_key != NULL, FALSE);

  g_autofree char *stripped = text != NULL ? sg_text_strip (g_utf8_make_valid (text, -1)) : NULL;

  if (kind == SG_MARK_EXCLUSION && sg_text_is_empty (stripped))
    {
      g_set_error_literal (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                           _ ("Give the reason for excluding this result."));
      return FALSE;
    }

  return sg_history_change (
      self,
      "INSERT INTO marks (kind, result_key, time, author, text) VALUES (?, ?, ?, ?, ?) ON CONFLICT (kind, result_key)"
      " DO UPDATE SET time = excluded.time, author = excluded.author, text = excluded.text",
      SG_SQL_VALUES (SG_SQL_INTEGER (kind), SG_SQL_TEXT (result_key),
                     SG_SQL_INTEGER (g_get_real_time ()), SG_SQL_TEXT (g_get_user_name ()),
                     SG_SQL_TEXT (stripped)),
      error);
}

gboolean
sg_history_remove_mark (SgHistory *self, const char *result_key, SgMarkKind kind, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (result_key != NULL, FALSE);

  return sg_history_change (self, "DELETE FROM marks WHERE kind = ? AND result_key = ?",
                            SG_SQL_VALUES (SG_SQL_INTEGER (kind), SG_SQL_TEXT (result_key)), error);
}

static GHashTable *
read_marks (SgDatabase *database, const SgHistoryFilter *filter, SgMarkKind kind)
{
  GHashTable *marks =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) sg_mark_free);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  g_autoptr (SgQuery) query = sg_query_new (
      "SELECT r.time, r.key, m.time, m.author, m.text FROM marks m CROSS JOIN results r");
  SgTimeRange whole = sg_history_filter_get_range (filter);

  sg_query_add (query, " WHERE m.kind = ? AND r.key = m.result_key",
                SG_SQL_VALUES (SG_SQL_INTEGER (kind)));
  sg_query_match_range (query, "r.time", &whole);
  sg_query_match_results (query, filter);

  g_autoptr (SgRows) rows = sg_query_run (query, database);
  while (sg_rows_next (rows))
    {
      gint64 measured = sg_rows_read_integer (rows);

      if (!sg_time_ranges_overlap (ranges, measured, measured))
        continue;

      char *key = g_strdup (sg_rows_read_text (rows));
      SgMark *mark = g_new (SgMark, 1);

      mark->time = sg_rows_read_integer (rows);
      mark->author = sg_rows_dup_text (rows);
      mark->text = sg_rows_dup_text (rows);
      g_hash_table_insert (marks, key, mark);
    }

  return marks;
}

GHashTable *
sg_history_list_marks (SgHistory *self,
                       const SgHistoryFilter *filter,
                       SgMarkKind kind,
                       GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  GHashTable *marks = read_marks (sg_history_begin (self, SG_DATABASE_READ),
                                  sg_history_filter_or_all (filter), kind);

  return sg_history_end_with (self, marks, (GDestroyNotify) g_hash_table_unref, error);
}
