/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The one interface to SQL, over SQLite or PostgreSQL. Statements are written in what the
 * two have in common, with "?" for each value; a value never becomes part of the SQL.
 *
 * Statements run between sg_database_begin() and sg_database_end(). After the first failure
 * the others do nothing and return no rows, and the end rolls back and reports it. */

typedef struct _SgDatabase SgDatabase;
typedef struct _SgRows SgRows;

typedef enum
{
  SG_DATABASE_READ,
  SG_DATABASE_WRITE,
} SgDatabaseAccess;

typedef enum
{
  SG_DIALECT_SQLITE,
  SG_DIALECT_POSTGRESQL,
} SgDialect;

typedef enum
{
  SG_SQL_TYPE_END,
  SG_SQL_TYPE_INTEGER,
  SG_SQL_TYPE_REAL, /* NAN is stored as NULL */
  SG_SQL_TYPE_TEXT, /* may be NULL */
  /* Text for an indexed column: NULL is stored as "", and the length is bounded. */
  SG_SQL_TYPE_NAME,
  SG_SQL_TYPE_BLOB, /* may be NULL */
} SgSqlType;

typedef struct
{
  SgSqlType type;
  gint64 integer;
  double real;
  const void *data;
  gsize size;
} SgSqlValue;

/* PostgreSQL refuses index entries over about 2,700 bytes, and ours hold up to four names. */
#define SG_DATABASE_MAX_NAME_BYTES 600
#define SG_DATABASE_MAX_VALUES     64

#define SG_SQL_INTEGER(value)                                                                      \
  ((SgSqlValue){ .type = SG_SQL_TYPE_INTEGER, .integer = (gint64) (value) })
#define SG_SQL_REAL(value) ((SgSqlValue){ .type = SG_SQL_TYPE_REAL, .real = (value) })
#define SG_SQL_TEXT(value) ((SgSqlValue){ .type = SG_SQL_TYPE_TEXT, .data = (value) })
#define SG_SQL_NAME(value) ((SgSqlValue){ .type = SG_SQL_TYPE_NAME, .data = (value) })
#define SG_SQL_BLOB(bytes, length)                                                                 \
  ((SgSqlValue){ .type = SG_SQL_TYPE_BLOB, .data = (bytes), .size = (length) })
#define SG_SQL_VALUES(...) ((const SgSqlValue[]){ __VA_ARGS__, { .type = SG_SQL_TYPE_END } })

/* A file is created when @access allows writing. */
SgDatabase *sg_database_open (const char *location, SgDatabaseAccess access, GError **error);
void sg_database_free (SgDatabase *self);

SgDialect sg_database_get_dialect (SgDatabase *self);

/* The location as it may be shown. */
const char *sg_database_get_name (SgDatabase *self);

/* Tunes a file for readers beside a writer. It changes the file, so it waits until the file
 * is known to be ours. Call it outside a transaction. */
void sg_database_adopt (SgDatabase *self);

/* Readers see one moment throughout. A lost connection is made again here. */
void sg_database_begin (SgDatabase *self, SgDatabaseAccess access);
gboolean sg_database_end (SgDatabase *self, GError **error);

/* Fails the transaction, unless it has failed already. Takes @error. */
void sg_database_fail (SgDatabase *self, GError *error);
void sg_database_fail_damaged (SgDatabase *self, const char *detail);
gboolean sg_database_has_failed (SgDatabase *self);

/* Several statements without values. */
void sg_database_run_script (SgDatabase *self, const char *sql);

/* @values is SG_SQL_VALUES (…) or NULL. Returns the number of rows changed. */
guint64 sg_database_run (SgDatabase *self, const char *sql, const SgSqlValue *values);

/* The first column of the first row, or @fallback without a row or for NULL. */
gint64 sg_database_query_integer (SgDatabase *self,
                                  const char *sql,
                                  const SgSqlValue *values,
                                  gint64 fallback);

/* The texts of the first column, without the empty ones. */
GPtrArray *sg_database_query_names (SgDatabase *self, const char *sql, const SgSqlValue *values);

/* The id that @find gives, after running @add if there is none yet. Both take all of @values. */
gint64 sg_database_find_or_add (SgDatabase *self,
                                const char *find,
                                const char *add,
                                const SgSqlValue *values);

/* Never NULL. Free the rows before the transaction ends and before the same SQL runs again. */
SgRows *sg_database_query (SgDatabase *self, const char *sql, const SgSqlValue *values);

gboolean sg_rows_next (SgRows *self);
void sg_rows_free (SgRows *self);

/* Each of these reads the next column of the row. Text and blobs last until the next row. */
SgSqlValue sg_rows_read (SgRows *self, SgSqlType type);
gint64 sg_rows_read_integer (SgRows *self);
double sg_rows_read_real (SgRows *self);
const char *sg_rows_read_text (SgRows *self);

/* A stored number as a value of an enumeration that ends with @last; 0 if it is none. */
guint sg_rows_read_choice (SgRows *self, guint last);

/* A copy of the text, or NULL where it is empty. */
char *sg_rows_dup_text (SgRows *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDatabase, sg_database_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRows, sg_rows_free)
