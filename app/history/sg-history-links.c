/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-links.h"

#include "history/sg-history-private.h"

#define SERIES_VALUES(result)                                                                      \
  SG_SQL_NAME ((result)->part), SG_SQL_NAME ((result)->feature),                                   \
      SG_SQL_NAME ((result)->characteristic)

SgStepLink *
sg_step_link_copy (const SgStepLink *self)
{
  SgStepLink copy = { g_strdup (self->device), self->runs_behind, g_strdup (self->tool),
                      g_strdup (self->step) };

  return g_memdup2 (&copy, sizeof copy);
}

void
sg_step_link_free (SgStepLink *self)
{
  g_free (self->device);
  g_free (self->tool);
  g_free (self->step);
  g_free (self);
}

static SgStepLink *
read_step_link (SgDatabase *database, const SgResult *result)
{
  SgStepLink *link = g_new0 (SgStepLink, 1);
  g_autoptr (SgRows) rows =
      sg_database_query (database,
                         "SELECT device, runs_behind, tool, step FROM step_links"
                         " WHERE part = ? AND feature = ? AND characteristic = ?",
                         SG_SQL_VALUES (SERIES_VALUES (result)));

  if (sg_rows_next (rows))
    {
      link->device = sg_rows_dup_text (rows);
      link->runs_behind = sg_rows_read_choice (rows, G_MAXINT);
      link->tool = sg_rows_dup_text (rows);
      link->step = sg_rows_dup_text (rows);
    }

  return link;
}

SgStepLink *
sg_history_get_step_link (SgHistory *self, const SgResult *result, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (result != NULL, NULL);

  SgStepLink *link = read_step_link (sg_history_begin (self, SG_DATABASE_READ), result);

  return sg_history_end_with (self, link, (GDestroyNotify) sg_step_link_free, error);
}

gboolean
sg_history_set_step_link (SgHistory *self,
                          const SgResult *result,
                          const SgStepLink *link,
                          GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (result != NULL && link != NULL, FALSE);

  return sg_history_change (
      self,
      "INSERT INTO step_links (part, feature, characteristic, device, runs_behind, tool, step)"
      " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (part, feature, characteristic)"
      " DO UPDATE SET device = excluded.device, runs_behind = excluded.runs_behind,"
      " tool = excluded.tool, step = excluded.step",
      SG_SQL_VALUES (SERIES_VALUES (result), SG_SQL_TEXT (link->device),
                     SG_SQL_INTEGER (link->runs_behind), SG_SQL_TEXT (link->tool),
                     SG_SQL_TEXT (link->step)),
      error);
}

static GHashTable *
read_run_links (SgDatabase *database, const char *device)
{
  GHashTable *links = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT instance, run_start FROM run_links WHERE device = ?",
                         SG_SQL_VALUES (SG_SQL_NAME (device)));

  while (sg_rows_next (rows))
    {
      char *instance = g_strdup (sg_rows_read_text (rows));
      gint64 start = sg_rows_read_integer (rows);

      g_hash_table_insert (links, instance, g_memdup2 (&start, sizeof start));
    }

  return links;
}

GHashTable *
sg_history_list_run_links (SgHistory *self, const char *device, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);
  g_return_val_if_fail (device != NULL, NULL);

  GHashTable *links = read_run_links (sg_history_begin (self, SG_DATABASE_READ), device);

  return sg_history_end_with (self, links, (GDestroyNotify) g_hash_table_unref, error);
}

gboolean
sg_history_set_run_link (SgHistory *self,
                         const char *instance,
                         const char *device,
                         gint64 start,
                         GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (instance != NULL && device != NULL, FALSE);

  if (start == 0)
    return sg_history_change (self, "DELETE FROM run_links WHERE instance = ? AND device = ?",
                              SG_SQL_VALUES (SG_SQL_NAME (instance), SG_SQL_NAME (device)), error);

  return sg_history_change (
      self,
      "INSERT INTO run_links (instance, device, run_start) VALUES (?, ?, ?)"
      " ON CONFLICT (instance, device) DO UPDATE SET run_start = excluded.run_start",
      SG_SQL_VALUES (SG_SQL_NAME (instance), SG_SQL_NAME (device), SG_SQL_INTEGER (start)), error);
}

gboolean
sg_history_get_program_file (SgHistory *self, const char *program, char **path, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (program != NULL && path != NULL, FALSE);

  g_autoptr (GPtrArray) uris = sg_database_query_names (
      sg_history_begin (self, SG_DATABASE_READ), "SELECT path FROM program_files WHERE program = ?",
      SG_SQL_VALUES (SG_SQL_NAME (program)));

  *path = uris->len > 0 ? g_uri_unescape_string (uris->pdata[0], NULL) : NULL;
  return sg_history_end (self, error);
}

gboolean
sg_history_set_program_file (SgHistory *self, const char *program, const char *path, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (program != NULL && path != NULL, FALSE);

  /* A path need not be UTF-8, which stored text must be. */
  g_autofree char *escaped = g_uri_escape_string (path, G_URI_RESERVED_CHARS_ALLOWED_IN_PATH, TRUE);

  return sg_history_change (self,
                            "INSERT INTO program_files (program, path) VALUES (?, ?)"
                            " ON CONFLICT (program) DO UPDATE SET path = excluded.path",
                            SG_SQL_VALUES (SG_SQL_NAME (program), SG_SQL_TEXT (escaped)), error);
}
