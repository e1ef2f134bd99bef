/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-schema.h"
#include "history/samples/sg-item-rows.h"
#include "history/sg-history-private.h"

#include <glib/gstdio.h>
#include <unistd.h>

G_DEFINE_FINAL_TYPE (SgHistory, sg_history, G_TYPE_OBJECT)

static void
sg_history_finalize (GObject *object)
{
  SgHistory *self = SG_HISTORY (object);

  g_clear_pointer (&self->database, sg_database_free);
  if (self->temporary_folder != NULL)
    {
      sg_history_location_delete_file (self->location);
      g_rmdir (self->temporary_folder);
    }

  g_hash_table_unref (self->series_rows);
  g_hash_table_unref (self->item_rows);
  g_hash_table_unref (self->clear_items);
  g_mutex_clear (&self->lock);
  g_free (self->temporary_folder);
  g_free (self->location);

  G_OBJECT_CLASS (sg_history_parent_class)->finalize (object);
}

static void
sg_history_class_init (SgHistoryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_history_finalize;
}

static void
sg_history_init (SgHistory *self)
{
  g_mutex_init (&self->lock);
  self->token = g_random_int_range (1, G_MAXINT32);
  self->series_rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->item_rows = sg_item_rows_new_cache ();
  self->clear_items = g_hash_table_new (NULL, NULL);
}

static gboolean
connect_to_store (SgHistory *self, SgHistoryAccess access, GError **error)
{
  SgDatabaseAccess needed = access == SG_HISTORY_READ_WRITE ? SG_DATABASE_WRITE : SG_DATABASE_READ;

  self->database = sg_database_open (self->location, needed, error);
  if (self->database == NULL || !sg_schema_prepare (self->database, needed, error))
    return FALSE;

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);

  self->writable =
      access == SG_HISTORY_READ_WRITE && sg_schema_may_write (database)
      && (sg_history_location_is_server (self->location) || g_access (self->location, W_OK) == 0);

  return sg_history_end (self, error);
}

SgHistory *
sg_history_open (const char *location, SgHistoryAccess access, GError **error)
{
  g_autoptr (SgHistory) self = g_object_new (SG_TYPE_HISTORY, NULL);

  self->location = location != NULL ? g_strdup (location) : sg_history_location_get_default ();

  return connect_to_store (self, access, error) ? g_steal_pointer (&self) : NULL;
}

SgHistory *
sg_history_open_temporary (GError **error)
{
  g_autoptr (SgHistory) self = g_object_new (SG_TYPE_HISTORY, NULL);

  self->temporary_folder = g_dir_make_tmp ("shopgauge-XXXXXX", error);
  if (self->temporary_folder == NULL)
    return NULL;

  self->location = g_build_filename (self->temporary_folder, "history.db", NULL);

  return connect_to_store (self, SG_HISTORY_READ_WRITE, error) ? g_steal_pointer (&self) : NULL;
}

const char *
sg_history_get_location (SgHistory *self)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return self->location;
}

const char *
sg_history_get_name (SgHistory *self)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return sg_database_get_name (self->database);
}

gboolean
sg_history_is_writable (SgHistory *self)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);

  return self->writable;
}

SgDatabase *
sg_history_begin (SgHistory *self, SgDatabaseAccess access)
{
  g_mutex_lock (&self->lock);
  sg_database_begin (self->database, self->writable ? access : SG_DATABASE_READ);

  return self->database;
}

SgDatabase *
sg_history_begin_recording (SgHistory *self)
{
  SgDatabase *database = sg_history_begin (self, SG_DATABASE_WRITE);
  gint64 today = g_get_real_time () / G_TIME_SPAN_DAY;

  if (today == self->today)
    return database;

  /* In a transaction of its own, which cannot deadlock with other recorders' rows. */
  GError *error = NULL;

  sg_schema_add_partition (database, today);
  if (!sg_database_end (database, &error))
    sg_database_fail (database, error);

  self->today = today;
  sg_database_begin (database, SG_DATABASE_WRITE);
  return database;
}

gboolean
sg_history_end (SgHistory *self, GError **error)
{
  gboolean succeeded = sg_database_end (self->database, error);

  if (!succeeded)
    {
      g_hash_table_remove_all (self->series_rows);
      g_hash_table_remove_all (self->item_rows);
      g_hash_table_remove_all (self->clear_items);
      self->today = 0;
    }

  g_mutex_unlock (&self->lock);
  return succeeded;
}

gpointer
sg_history_end_with (SgHistory *self, gpointer answer, GDestroyNotify free_answer, GError **error)
{
  if (sg_history_end (self, error))
    return answer;

  if (answer != NULL)
    free_answer (answer);
  return NULL;
}

GPtrArray *
sg_history_end_with_list (SgHistory *self, GPtrArray *list, GError **error)
{
  return sg_history_end_with (self, list, (GDestroyNotify) g_ptr_array_unref, error);
}

gboolean
sg_history_change (SgHistory *self, const char *sql, const SgSqlValue *values, GError **error)
{
  sg_database_run (sg_history_begin (self, SG_DATABASE_WRITE), sql, values);

  return sg_history_end (self, error);
}
