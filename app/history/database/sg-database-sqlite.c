/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-database-driver.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <math.h>
#include <sqlite3.h>
#include <unistd.h>

#include "base/sg-progress.h"

#define LOCK_POLL_MS 10
/* Of SQLite's machine: a few milliseconds, and far more than a short edit takes. */
#define STEPS_BETWEEN_LOOKS 100000

typedef struct
{
  sqlite3 *handle;
  GHashTable *statements; /* SQL → sqlite3_stmt */
} Connection;

static SgHistoryError
classify (sqlite3 *handle)
{
  int reason = sqlite3_extended_errcode (handle);

  switch (sqlite3_errcode (handle))
    {
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
      return SG_HISTORY_ERROR_LOCKED;
    case SQLITE_FULL:
      return SG_HISTORY_ERROR_FULL;
    case SQLITE_IOERR:
      /* This is how an exceeded quota shows. */
      return reason == SQLITE_IOERR_WRITE || reason == SQLITE_IOERR_SHMSIZE
                 ? SG_HISTORY_ERROR_FULL
                 : SG_HISTORY_ERROR_FAILED;
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
      return SG_HISTORY_ERROR_DAMAGED;
    case SQLITE_READONLY:
    case SQLITE_PERM:
      return SG_HISTORY_ERROR_READ_ONLY;
    default:
      return SG_HISTORY_ERROR_FAILED;
    }
}

static gboolean
check (SgDatabase *database, int status)
{
  Connection *connection = database->connection;

  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE)
    return TRUE;

  sg_database_fail_because (database, classify (connection->handle),
                            sqlite3_errmsg (connection->handle));
  return FALSE;
}

static int
is_cancelled (gpointer unused)
{
  return sg_is_cancelled (NULL);
}

static void
close_file (SgDatabase *database)
{
  Connection *connection = database->connection;

  g_hash_table_unref (connection->statements);
  sqlite3_close (connection->handle);
  g_free (connection);
}

static void
run_script (SgDatabase *database, const char *sql)
{
  Connection *connection = database->connection;

  check (database, sqlite3_exec (connection->handle, sql, NULL, NULL, NULL));
}

static void
adopt (SgDatabase *database)
{
  Connection *connection = database->connection;
  int status = SQLITE_BUSY;

  /* Shrinking can only be chosen before the first table, and asking later takes a write lock. */
  if (sg_database_query_integer (database, "PRAGMA page_count", NULL, 0) == 0)
    sg_database_run_script (database, "PRAGMA page_size = 2048; PRAGMA auto_vacuum = FULL");

  /* SQLite does not wait for the lock that a change of journal mode needs. */
  for (gint64 deadline =
           g_get_monotonic_time () + SG_DATABASE_LOCK_WAIT_MS * G_TIME_SPAN_MILLISECOND;
       status == SQLITE_BUSY && g_get_monotonic_time () < deadline;)
    {
      status = sqlite3_exec (connection->handle,
                             "PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;"
                             "PRAGMA journal_size_limit = 8388608; PRAGMA cache_size = -16384",
                             NULL, NULL, NULL);
      if (status == SQLITE_BUSY)
        sqlite3_sleep (LOCK_POLL_MS);
    }

  check (database, status);
}

static void
begin (SgDatabase *database, SgDatabaseAccess access)
{
  run_script (database, access == SG_DATABASE_WRITE ? "BEGIN IMMEDIATE" : "BEGIN");
}

static void
roll_back (SgDatabase *database)
{
  Connection *connection = database->connection;

  if (!sqlite3_get_autocommit (connection->handle))
    run_script (database, "ROLLBACK");
}

static int
bind_value (sqlite3_stmt *statement, int index, const SgSqlValue *value)
{
  if (value->type == SG_SQL_TYPE_INTEGER)
    return sqlite3_bind_int64 (statement, index, value->integer);
  if (value->type == SG_SQL_TYPE_REAL && !isnan (value->real))
    return sqlite3_bind_double (statement, index, value->real);
  if (value->data == NULL)
    return sqlite3_bind_null (statement, index);
  if (value->type == SG_SQL_TYPE_BLOB)
    return sqlite3_bind_blob64 (statement, index, value->data, value->size, SQLITE_TRANSIENT);

  return sqlite3_bind_text64 (statement, index, value->data, value->size, SQLITE_TRANSIENT,
                              SQLITE_UTF8);
}

static gpointer
query (SgDatabase *database, const char *sql, const SgSqlValue *values, guint n_values)
{
  Connection *connection = database->connection;
  sqlite3_stmt *statement = g_hash_table_lookup (connection->statements, sql);

  if (statement == NULL)
    {
      if (!check (database, sqlite3_prepare_v3 (connection->handle, sql, -1,
                                                SQLITE_PREPARE_PERSISTENT, &statement, NULL)))
        return NULL;
      g_hash_table_insert (connection->statements, g_strdup (sql), statement);
    }

  for (guint i = 0; i < n_values; i++)
    if (!check (database, bind_value (statement, (int) i + 1, &values[i])))
      return NULL;

  return statement;
}

static gboolean
next (SgDatabase *database, gpointer cursor)
{
  int status = sqlite3_step (cursor);

  return check (database, status) && status == SQLITE_ROW;
}

static guint64
count_changes (SgDatabase *database, gpointer cursor)
{
  return (guint64) sqlite3_changes64 (sqlite3_db_handle (cursor));
}

static void
read_column (gpointer cursor, int column, SgSqlValue *value)
{
  sqlite3_value *stored = sqlite3_column_value (cursor, column);

  if (sqlite3_value_type (stored) == SQLITE_NULL)
    return;

  if (value->type == SG_SQL_TYPE_INTEGER)
    value->integer = sqlite3_value_int64 (stored);
  else if (value->type == SG_SQL_TYPE_REAL)
    value->real = sqlite3_value_double (stored);
  else
    {
      value->data = value->type == SG_SQL_TYPE_BLOB ? sqlite3_value_blob (stored)
                                                    : sqlite3_value_text (stored);
      value->size = (gsize) sqlite3_value_bytes (stored);
    }
}

static void
finish (gpointer cursor)
{
  sqlite3_reset (cursor);
}

static void
finalize_statement (gpointer statement)
{
  sqlite3_finalize (statement);
}

static const SgDatabaseDriver driver = {
  .dialect = SG_DIALECT_SQLITE,
  .close = close_file,
  .adopt = adopt,
  .begin = begin,
  .roll_back = roll_back,
  .run_script = run_script,
  .query = query,
  .next = next,
  .count_changes = count_changes,
  .read = read_column,
  .finish = finish,
};

/* SQLite takes a file of one byte for an empty database, and would write over it. */
static gboolean
is_stub (const char *path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 && status.st_size == 1;
}

/* Even a reader needs two files beside the history. Where it cannot make them, as on a backup disk,
 * and no recorder has made them, the history can only be read as a file that does not change. */
static char *
make_uri (const char *path, const char *folder)
{
  g_autofree char *log = g_strconcat (path, "-wal", NULL);
  g_autofree char *escaped = g_uri_escape_string (path, "/", FALSE);
  gboolean is_frozen = g_access (folder, W_OK) != 0 && g_file_test (path, G_FILE_TEST_EXISTS)
                       && !g_file_test (log, G_FILE_TEST_EXISTS);

  return g_strconcat ("file://", escaped, is_frozen ? "?immutable=1" : NULL, NULL);
}

void
sg_database_connect_sqlite (SgDatabase *self, const char *path, SgDatabaseAccess access)
{
  Connection *connection = g_new0 (Connection, 1);
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  g_autofree char *folder = g_path_get_dirname (absolute);
  g_autofree char *uri = make_uri (absolute, folder);
  int flags = access == SG_DATABASE_WRITE ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
                                          : SQLITE_OPEN_READONLY;

  connection->statements =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, finalize_statement);
  self->driver = &driver;
  self->connection = connection;

  if (access == SG_DATABASE_READ && !g_file_test (absolute, G_FILE_TEST_EXISTS))
    sg_database_fail_because (self, SG_HISTORY_ERROR_NOT_FOUND, g_strerror (ENOENT));
  else if (g_file_test (absolute, G_FILE_TEST_IS_DIR))
    sg_database_fail_because (self, SG_HISTORY_ERROR_INVALID, g_strerror (EISDIR));
  else if (is_stub (absolute))
    sg_database_fail_damaged (self, sqlite3_errstr (SQLITE_NOTADB));
  else if (g_mkdir_with_parents (folder, 0755) != 0)
    sg_database_fail_because (self, SG_HISTORY_ERROR_FAILED, g_strerror (errno));
  else if (check (self, sqlite3_open_v2 (uri, &connection->handle,
                                         flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL)))
    {
      sqlite3_busy_timeout (connection->handle, SG_DATABASE_LOCK_WAIT_MS);
      sqlite3_progress_handler (connection->handle, STEPS_BETWEEN_LOOKS, is_cancelled, NULL);
    }
}
