/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-query.h"

SgQuery *
sg_query_new (const char *sql)
{
  SgQuery *self = g_new0 (SgQuery, 1);

  self->sql = g_string_new (sql);
  return self;
}

void
sg_query_free (SgQuery *self)
{
  g_string_free (self->sql, TRUE);
  g_free (self);
}

void
sg_query_add (SgQuery *self, const char *sql, const SgSqlValue *values)
{
  g_string_append (self->sql, sql);

  for (; values != NULL && values->type != SG_SQL_TYPE_END; values++)
    {
      g_assert (self->n_values < SG_DATABASE_MAX_VALUES);
      self->values[self->n_values++] = *values;
    }
}

void
sg_query_match (SgQuery *self, const char *column, const char *name)
{
  if (name == NULL)
    return;

  g_string_append_printf (self->sql, " AND %s", column);
  sg_query_add (self, " = ?", SG_SQL_VALUES (SG_SQL_NAME (name)));
}

SgRows *
sg_query_run (const SgQuery *self, SgDatabase *database)
{
  return sg_database_query (database, self->sql->str, self->values);
}
