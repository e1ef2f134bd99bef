/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-settings.h"

#include <glib/gi18n.h>
#include <math.h>

#include "history/database/sg-schema.h"
#include "history/sg-history-batch-private.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-private.h"

/* A journal that nobody has added to for this long has been left behind by its recorder. */
#define ABANDONED_JOURNAL_AGE G_TIME_SPAN_HOUR

GPtrArray *
sg_database_read_shifts (SgDatabase *database)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();
  g_autoptr (SgRows) rows = sg_database_query (
      database, "SELECT name, start_minute, end_minute, weekdays FROM shifts ORDER BY position",
      NULL);

  while (sg_rows_next (rows))
    {
      const char *name = sg_rows_read_text (rows);
      guint start = sg_rows_read_choice (rows, SG_MINUTES_PER_DAY);
      guint end = sg_rows_read_choice (rows, SG_MINUTES_PER_DAY);

      sg_shifts_add (shifts, name, start, end, sg_rows_read_choice (rows, SG_EVERY_WEEKDAY));
    }

  return shifts->len > 0 ? g_steal_pointer (&shifts) : sg_shifts_new_default ();
}

GPtrArray *
sg_history_get_shifts (SgHistory *self, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  return sg_history_end_with_list (
      self, sg_database_read_shifts (sg_history_begin (self, SG_DATABASE_READ)), error);
}

gboolean
sg_history_set_shifts (SgHistory *self, const GPtrArray *shifts, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);

  if (!sg_shifts_validate (shifts, error))
    return FALSE;

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_WRITE);

  sg_database_run (database, "DELETE FROM shifts", NULL);
  for (guint i = 0; i < shifts->len; i++)
    {
      const SgShift *shift = shifts->pdata[i];

      sg_database_run (
          database,
          "INSERT INTO shifts (position, name, start_minute, end_minute, weekdays) VALUES (?, ?, ?, ?, ?)",
          SG_SQL_VALUES (SG_SQL_INTEGER (i), SG_SQL_TEXT (shift->name),
                         SG_SQL_INTEGER (shift->start), SG_SQL_INTEGER (shift->end),
                         SG_SQL_INTEGER (shift->weekdays)));
    }

  return sg_history_end (self, error);
}

gboolean
sg_history_get_retention (SgHistory *self, guint *days, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (days != NULL, FALSE);

  gint64 stored = sg_database_query_integer (
      sg_history_begin (self, SG_DATABASE_READ),
      "SELECT value FROM settings WHERE name = 'retention_days'", NULL, 0);

  *days = (guint) CLAMP (stored, 0, G_MAXUINT);
  return sg_history_end (self, error);
}

gboolean
sg_history_set_retention (SgHistory *self, guint days, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);

  return sg_history_change (
      self,
      "INSERT INTO settings (name, value) VALUES ('retention_days', ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value",
      SG_SQL_VALUES (SG_SQL_INTEGER (days)), error);
}

static gboolean
seal_abandoned_journals (SgHistory *self, gint64 now, GError **error)
{
  g_autoptr (GPtrArray) agents = sg_database_query_names (
      sg_history_begin (self, SG_DATABASE_READ),
      "SELECT DISTINCT agent FROM streams WHERE journal_rows > 0 AND touched < ?",
      SG_SQL_VALUES (SG_SQL_INTEGER (now - ABANDONED_JOURNAL_AGE)));

  if (!sg_history_end (self, error))
    return FALSE;

  for (guint i = 0; i < agents->len; i++)
    if (!sg_history_seal (self, agents->pdata[i], error))
      return FALSE;

  return TRUE;
}

gboolean
sg_history_expire_samples (SgHistory *self, gint64 now, GError **error)
{
  guint days;

  if (!sg_history_get_retention (self, &days, error) || !seal_abandoned_journals (self, now, error))
    return FALSE;
  if (days == 0)
    return TRUE;

  sg_schema_drop_chunks (sg_history_begin (self, SG_DATABASE_WRITE), now / G_TIME_SPAN_DAY - days);
  self->today = 0;

  return sg_history_end (self, error);
}

static double
read_ideal_cycle (SgDatabase *database, const char *device, const char *program)
{
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT seconds FROM ideal_cycles WHERE device = ? AND program IN (?, '') ORDER BY length (program) DESC",
      SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (program)));

  return sg_rows_next (rows) ? sg_rows_read_real (rows) : NAN;
}

gboolean
sg_history_get_ideal_cycle (SgHistory *self,
                            const char *device,
                            const char *program,
                            double *seconds,
                            GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (device != NULL && seconds != NULL, FALSE);

  *seconds = read_ideal_cycle (sg_history_begin (self, SG_DATABASE_READ), device, program);
  return sg_history_end (self, error);
}

gboolean
sg_history_set_ideal_cycle (SgHistory *self,
                            const char *device,
                            const char *program,
                            double seconds,
                            GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), FALSE);
  g_return_val_if_fail (device != NULL, FALSE);

  if (isnan (seconds))
    return sg_history_change (self, "DELETE FROM ideal_cycles WHERE device = ? AND program = ?",
                              SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (program)), error);

  if (seconds <= 0 || isinf (seconds))
    {
      g_set_error_literal (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                           _ ("An ideal cycle time must be more than zero."));
      return FALSE;
    }

  return sg_history_change (
      self,
      "INSERT INTO ideal_cycles (device, program, seconds) VALUES (?, ?, ?) ON CONFLICT (device, program) DO UPDATE SET seconds = excluded.seconds",
      SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (program), SG_SQL_REAL (seconds)), error);
}
