/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-database-driver.h"
#include "history/sg-history-location.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

struct _SgRows
{
  SgDatabase *database;
  gpointer cursor;
  int column;
  gboolean finished;
};

SgDatabase *
sg_database_open (const char *location, SgDatabaseAccess access, GError **error)
{
  g_return_val_if_fail (location != NULL, NULL);

  if (!sg_history_location_is_well_formed (location))
    {
      g_set_error_literal (
          error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
          _ ("A history is a file name or a URI like postgresql://user@host/database. "
             "Put a password in ~/.pgpass, not in the URI."));
      return NULL;
    }

  g_autoptr (SgDatabase) self = g_new0 (SgDatabase, 1);

  self->name = sg_history_location_describe (location);
  if (sg_history_location_is_server (location))
    sg_database_connect_postgresql (self, location);
  else
    sg_database_connect_sqlite (self, location, access);

  if (self->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self->error));
      return NULL;
    }

  return g_steal_pointer (&self);
}

void
sg_database_free (SgDatabase *self)
{
  self->driver->close (self);
  g_clear_error (&self->error);
  g_free (self->name);
  g_free (self);
}

SgDialect
sg_database_get_dialect (SgDatabase *self)
{
  return self->driver->dialect;
}

const char *
sg_database_get_name (SgDatabase *self)
{
  return self->name;
}

void
sg_database_adopt (SgDatabase *self)
{
  if (self->driver->adopt != NULL)
    self->driver->adopt (self);
}

void
sg_database_begin (SgDatabase *self, SgDatabaseAccess access)
{
  if (self->error == NULL)
    self->driver->begin (self, access);
}

gboolean
sg_database_end (SgDatabase *self, GError **error)
{
  sg_database_run_script (self, "COMMIT");
  if (self->error == NULL)
    return TRUE;

  self->driver->roll_back (self);
  g_propagate_error (error, g_steal_pointer (&self->error));
  return FALSE;
}

void
sg_database_fail (SgDatabase *self, GError *error)
{
  if (self->error == NULL)
    self->error = error;
  else
    g_error_free (error);
}

static char *
explain (SgHistoryError code, const char *name, const char *detail)
{
  if (code == SG_HISTORY_ERROR_UNREACHABLE)
    return g_strdup_printf (_ ("Cannot reach the history at %s: %s"), name, detail);
  if (code == SG_HISTORY_ERROR_LOCKED)
    return g_strdup_printf (_ ("The history %s is locked by another program. Close that program."),
                            name);
  if (code == SG_HISTORY_ERROR_FULL)
    return g_strdup_printf (
        _ ("The disk that holds the history %s is full or cannot be written to. Free some space."),
        name);
  if (code == SG_HISTORY_ERROR_DAMAGED)
    return g_strdup_printf (
        _ ("%s is damaged or is not a Shopgauge history (%s). It was left as it is. "
           "Restore a backup or choose another history."),
        name, detail);
  if (code == SG_HISTORY_ERROR_READ_ONLY)
    return g_strdup_printf (_ ("You have no permission for this in the history %s: %s"), name,
                            detail);

  return g_strdup_printf (_ ("Cannot use the history %s: %s"), name, detail);
}

void
sg_database_fail_because (SgDatabase *self, SgHistoryError code, const char *detail)
{
  g_autofree char *valid = g_utf8_make_valid (detail, (gssize) strcspn (detail, "\n"));
  g_autofree char *message = explain (code, self->name, valid);

  sg_database_fail (self, g_error_new_literal (SG_HISTORY_ERROR, (int) code, message));
}

void
sg_database_fail_damaged (SgDatabase *self, const char *detail)
{
  sg_database_fail_because (self, SG_HISTORY_ERROR_DAMAGED, detail);
}

gboolean
sg_database_has_failed (SgDatabase *self)
{
  return self->error != NULL;
}

void
sg_database_run_script (SgDatabase *self, const char *sql)
{
  if (self->error == NULL)
    self->driver->run_script (self, sql);
}

/* Text that the server would refuse must not hold up everything stored with it.
 * Returns the repaired copy that @value then points to, if one was needed. */
static char *
prepare_text (SgSqlValue *value)
{
  gboolean is_name = value->type == SG_SQL_TYPE_NAME;
  const char *text = value->data == NULL && is_name ? "" : value->data;
  char *repaired = NULL;

  value->type = SG_SQL_TYPE_TEXT;
  if (text == NULL)
    return NULL;

  if (!g_utf8_validate (text, -1, NULL))
    text = repaired = g_utf8_make_valid (text, -1);

  value->data = text;
  value->size = strlen (text);
  if (is_name && value->size > SG_DATABASE_MAX_NAME_BYTES)
    value->size = (gsize) (g_utf8_prev_char (text + SG_DATABASE_MAX_NAME_BYTES + 1) - text);

  return repaired;
}

SgRows *
sg_database_query (SgDatabase *self, const char *sql, const SgSqlValue *values)
{
  SgRows *rows = g_new0 (SgRows, 1);
  SgSqlValue prepared[SG_DATABASE_MAX_VALUES];
  GSList *repairs = NULL;
  guint n = 0;

  rows->database = self;
  if (self->error != NULL)
    return rows;

  for (; values != NULL && values[n].type != SG_SQL_TYPE_END; n++)
    {
      g_assert (n < SG_DATABASE_MAX_VALUES);

      prepared[n] = values[n];
      if (values[n].type != SG_SQL_TYPE_TEXT && values[n].type != SG_SQL_TYPE_NAME)
        continue;

      char *repaired = prepare_text (&prepared[n]);
      if (repaired != NULL)
        repairs = g_slist_prepend (repairs, repaired);
    }

  rows->cursor = self->driver->query (self, sql, prepared, n);
  g_slist_free_full (repairs, g_free);

  return rows;
}

guint64
sg_database_run (SgDatabase *self, const char *sql, const SgSqlValue *values)
{
  g_autoptr (SgRows) rows = sg_database_query (self, sql, values);

  while (sg_rows_next (rows))
    continue;

  return self->error == NULL ? self->driver->count_changes (self, rows->cursor) : 0;
}

gint64
sg_database_query_integer (SgDatabase *self,
                           const char *sql,
                           const SgSqlValue *values,
                           gint64 fallback)
{
  g_autoptr (SgRows) rows = sg_database_query (self, sql, values);
  SgSqlValue value = SG_SQL_INTEGER (fallback);

  if (sg_rows_next (rows))
    self->driver->read (rows->cursor, 0, &value);

  return value.integer;
}

GPtrArray *
sg_database_query_names (SgDatabase *self, const char *sql, const SgSqlValue *values)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (SgRows) rows = sg_database_query (self, sql, values);

  while (sg_rows_next (rows))
    {
      char *name = sg_rows_dup_text (rows);

      if (name != NULL)
        g_ptr_array_add (names, name);
    }

  return names;
}

gint64
sg_database_find_or_add (SgDatabase *self,
                         const char *find,
                         const char *add,
                         const SgSqlValue *values)
{
  gint64 id = sg_database_query_integer (self, find, values, 0);

  if (id != 0)
    return id;

  sg_database_run (self, add, values);
  return sg_database_query_integer (self, find, values, 0);
}

gboolean
sg_rows_next (SgRows *self)
{
  self->column = 0;
  self->finished = self->finished || self->database->error != NULL
                   || !self->database->driver->next (self->database, self->cursor);

  return !self->finished;
}

void
sg_rows_free (SgRows *self)
{
  if (self->cursor != NULL)
    self->database->driver->finish (self->cursor);
  g_free (self);
}

SgSqlValue
sg_rows_read (SgRows *self, SgSqlType type)
{
  SgSqlValue value = { .type = type, .real = NAN };

  self->database->driver->read (self->cursor, self->column++, &value);
  return value;
}

gint64
sg_rows_read_integer (SgRows *self)
{
  return sg_rows_read (self, SG_SQL_TYPE_INTEGER).integer;
}

guint
sg_rows_read_choice (SgRows *self, guint last)
{
  gint64 number = sg_rows_read_integer (self);

  return number >= 0 && number <= last ? (guint) number : 0;
}

double
sg_rows_read_real (SgRows *self)
{
  return sg_rows_read (self, SG_SQL_TYPE_REAL).real;
}

const char *
sg_rows_read_text (SgRows *self)
{
  return sg_rows_read (self, SG_SQL_TYPE_TEXT).data;
}

char *
sg_rows_dup_text (SgRows *self)
{
  const char *text = sg_rows_read_text (self);

  return text == NULL || *text == '\0' ? NULL : g_utf8_make_valid (text, -1);
}
