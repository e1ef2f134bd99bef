/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-database-driver.h"

#include <libpq-fe.h>
#include <math.h>
#include <string.h>
#include <sys/socket.h>

#include "base/sg-progress.h"

/* Fixed by PostgreSQL's catalogue, which has no client header. */
enum
{
  OID_BYTEA = 17,
  OID_INT8 = 20,
  OID_TEXT = 25,
  OID_FLOAT8 = 701,
};

#define BINARY_FORMAT 1

/* A statement of a cancelled job is waited for this long, so that a short edit is still made. */
#define PATIENCE_MS 250

typedef struct
{
  char *uri;
  PGconn *handle;
  GHashTable *statements; /* SQL → the name it was prepared under */
} Connection;

typedef struct
{
  PGresult *result;
  int row;
} Cursor;

typedef union
{
  guint64 bits;
  double real;
} Number;

static SgHistoryError
classify (PGconn *handle, const char *state)
{
  static const struct
  {
    const char *state;
    SgHistoryError code;
  } known[] = {
    { "08", SG_HISTORY_ERROR_UNREACHABLE },  { "57P", SG_HISTORY_ERROR_UNREACHABLE },
    { "53100", SG_HISTORY_ERROR_FULL },      { "55P03", SG_HISTORY_ERROR_LOCKED },
    { "40P01", SG_HISTORY_ERROR_LOCKED },    { "42501", SG_HISTORY_ERROR_READ_ONLY },
    { "25006", SG_HISTORY_ERROR_READ_ONLY }, { "XX001", SG_HISTORY_ERROR_DAMAGED },
  };

  if (PQstatus (handle) != CONNECTION_OK)
    return SG_HISTORY_ERROR_UNREACHABLE;

  for (gsize i = 0; state != NULL && i < G_N_ELEMENTS (known); i++)
    if (g_str_has_prefix (state, known[i].state))
      return known[i].code;

  return SG_HISTORY_ERROR_FAILED;
}

static gboolean
succeeded (const PGresult *result)
{
  return PQresultStatus (result) == PGRES_COMMAND_OK || PQresultStatus (result) == PGRES_TUPLES_OK;
}

/* Asking the server to cancel needs a second connection, on which a hung server would hang us
 * again. So the socket is shut, and the next transaction connects anew. */
static void
wait_for_answer (PGconn *handle)
{
  gint64 deadline = g_get_monotonic_time () + PATIENCE_MS * G_TIME_SPAN_MILLISECOND;

  while (PQisBusy (handle))
    {
      GPollFD socket = { PQsocket (handle), G_IO_IN };

      if (g_get_monotonic_time () >= deadline && sg_is_cancelled (NULL))
        shutdown (socket.fd, SHUT_RDWR);
      g_poll (&socket, 1, PATIENCE_MS);
      if (!PQconsumeInput (handle))
        return;
    }
}

/* The first failure among the results of what was just sent, or else the last of them. NULL if it
 * could not be sent. */
static PGresult *
receive (PGconn *handle, gboolean was_sent)
{
  PGresult *kept = NULL;

  for (PGresult *result; was_sent;)
    {
      wait_for_answer (handle);
      if ((result = PQgetResult (handle)) == NULL)
        break;

      if (kept != NULL && !succeeded (kept))
        PQclear (result);
      else
        {
          PQclear (kept);
          kept = result;
        }
      if (PQstatus (handle) != CONNECTION_OK)
        break;
    }

  return kept;
}

static PGresult *
execute (PGconn *handle, const char *sql)
{
  return receive (handle, PQsendQuery (handle, sql));
}

/* Returns @result, or frees it and returns NULL if it is a failure. */
static PGresult *
check (SgDatabase *database, PGresult *result)
{
  Connection *connection = database->connection;

  if (succeeded (result))
    return result;

  const char *message = PQresultErrorField (result, PG_DIAG_MESSAGE_PRIMARY);
  GError *cancellation = NULL;

  if (sg_is_cancelled (&cancellation))
    sg_database_fail (database, cancellation);
  sg_database_fail_because (
      database, classify (connection->handle, PQresultErrorField (result, PG_DIAG_SQLSTATE)),
      message != NULL ? message : PQerrorMessage (connection->handle));
  PQclear (result);
  return NULL;
}

static void
run_script (SgDatabase *database, const char *sql)
{
  Connection *connection = database->connection;

  PQclear (check (database, execute (connection->handle, sql)));
}

static void
log_notice (void *user_data, const char *message)
{
  g_debug ("%s", message);
}

static void
connect_to_server (SgDatabase *database)
{
  Connection *connection = database->connection;
  /* The URI overrides what comes before it. The timeouts notice a server that vanishes
   * without closing the connection. */
  const char *const keywords[] = { "connect_timeout",           "keepalives_idle",
                                   "keepalives_interval",       "tcp_user_timeout",
                                   "fallback_application_name", "dbname",
                                   "client_encoding",           NULL };
  const char *const values[] = {
    "5", "10", "5", "20000", "shopgauge", connection->uri, "UTF8", NULL
  };

  g_hash_table_remove_all (connection->statements);
  PQfinish (connection->handle);
  connection->handle = PQconnectdbParams (keywords, values, TRUE);

  if (PQstatus (connection->handle) != CONNECTION_OK)
    {
      /* A server that answers and still refuses us will not get better by waiting. */
      gboolean refused = PQconnectionNeedsPassword (connection->handle)
                         || (PQpingParams (keywords, values, TRUE) == PQPING_OK);

      sg_database_fail_because (database,
                                refused ? SG_HISTORY_ERROR_FAILED : SG_HISTORY_ERROR_UNREACHABLE,
                                PQerrorMessage (connection->handle));
      return;
    }

  PQsetNoticeProcessor (connection->handle, log_notice, NULL);

  /* Statements are planned once. One planned while its table was small would go on scanning it. */
  run_script (database, "SET enable_seqscan = off; SET jit = off;"
                        "SET lock_timeout = " G_STRINGIFY (SG_DATABASE_LOCK_WAIT_MS));
}

static void
close_connection (SgDatabase *database)
{
  Connection *connection = database->connection;

  PQfinish (connection->handle);
  g_hash_table_unref (connection->statements);
  g_free (connection->uri);
  g_free (connection);
}

static void
begin (SgDatabase *database, SgDatabaseAccess access)
{
  Connection *connection = database->connection;
  /* A recorder that hangs inside a transaction must not lock out its twin for good. */
  const char *sql = access == SG_DATABASE_WRITE
                        ? "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '60s'"
                        : "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";
  PGresult *result = execute (connection->handle, sql);
  gboolean began = succeeded (result);

  PQclear (result);
  if (began)
    return;

  connect_to_server (database);
  sg_database_run_script (database, sql);
}

static void
roll_back (SgDatabase *database)
{
  Connection *connection = database->connection;

  if (PQstatus (connection->handle) == CONNECTION_OK)
    run_script (database, "ROLLBACK");
}

static char *
number_placeholders (const char *sql)
{
  GString *numbered = g_string_new (NULL);
  guint n = 0;

  for (; *sql != '\0'; sql++)
    if (*sql == '?')
      g_string_append_printf (numbered, "$%u", ++n);
    else
      g_string_append_c (numbered, *sql);

  return g_string_free (numbered, FALSE);
}

static const char *
prepare (SgDatabase *database, const char *sql, const SgSqlValue *values, guint n_values)
{
  static const Oid oids[] = {
    [SG_SQL_TYPE_INTEGER] = OID_INT8,
    [SG_SQL_TYPE_REAL] = OID_FLOAT8,
    [SG_SQL_TYPE_TEXT] = OID_TEXT,
    [SG_SQL_TYPE_BLOB] = OID_BYTEA,
  };
  Connection *connection = database->connection;
  char *name = g_hash_table_lookup (connection->statements, sql);
  Oid types[SG_DATABASE_MAX_VALUES];

  if (name != NULL)
    return name;

  for (guint i = 0; i < n_values; i++)
    types[i] = oids[values[i].type];

  g_autofree char *numbered = number_placeholders (sql);
  name = g_strdup_printf ("s%u", g_hash_table_size (connection->statements));

  PGresult *result =
      check (database,
             receive (connection->handle,
                      PQsendPrepare (connection->handle, name, numbered, (int) n_values, types)));
  if (result == NULL)
    {
      g_free (name);
      return NULL;
    }

  PQclear (result);
  g_hash_table_insert (connection->statements, g_strdup (sql), name);
  return name;
}

static gpointer
query (SgDatabase *database, const char *sql, const SgSqlValue *values, guint n_values)
{
  Connection *connection = database->connection;
  const char *name = prepare (database, sql, values, n_values);
  guint64 numbers[SG_DATABASE_MAX_VALUES];
  const char *data[SG_DATABASE_MAX_VALUES];
  int sizes[SG_DATABASE_MAX_VALUES];
  int formats[SG_DATABASE_MAX_VALUES];

  if (name == NULL)
    return NULL;

  for (guint i = 0; i < n_values; i++)
    {
      const SgSqlValue *value = &values[i];
      gboolean is_real = value->type == SG_SQL_TYPE_REAL && !isnan (value->real);
      gboolean is_number = is_real || value->type == SG_SQL_TYPE_INTEGER;

      numbers[i] = GUINT64_TO_BE (is_real ? ((Number){ .real = value->real }).bits
                                          : (guint64) value->integer);
      data[i] = is_number ? (const char *) &numbers[i] : value->data;
      sizes[i] = (int) (is_number ? sizeof numbers[i] : value->size);
      formats[i] = BINARY_FORMAT;
    }

  PGresult *result =
      check (database, receive (connection->handle,
                                PQsendQueryPrepared (connection->handle, name, (int) n_values, data,
                                                     sizes, formats, BINARY_FORMAT)));
  if (result == NULL)
    return NULL;

  Cursor *cursor = g_new (Cursor, 1);
  *cursor = (Cursor){ result, -1 };
  return cursor;
}

static gboolean
next (SgDatabase *database, gpointer data)
{
  Cursor *cursor = data;

  return ++cursor->row < PQntuples (cursor->result);
}

static guint64
count_changes (SgDatabase *database, gpointer data)
{
  Cursor *cursor = data;

  return g_ascii_strtoull (PQcmdTuples (cursor->result), NULL, 10);
}

/* Integers come big-endian, in two, four or eight bytes. */
static guint64
read_bits (const guint8 *bytes, gsize size)
{
  guint64 bits = size > 0 && bytes[0] >= 0x80 ? G_MAXUINT64 : 0;

  for (gsize i = 0; i < size; i++)
    bits = bits << 8 | bytes[i];

  return bits;
}

static void
read_column (gpointer data, int column, SgSqlValue *value)
{
  Cursor *cursor = data;

  if (PQgetisnull (cursor->result, cursor->row, column))
    return;

  const guint8 *bytes = (const guint8 *) PQgetvalue (cursor->result, cursor->row, column);
  gsize size = (gsize) PQgetlength (cursor->result, cursor->row, column);

  if (value->type == SG_SQL_TYPE_INTEGER)
    value->integer = (gint64) read_bits (bytes, size);
  else if (value->type == SG_SQL_TYPE_REAL)
    value->real = ((Number){ .bits = read_bits (bytes, size) }).real;
  else
    {
      value->data = bytes;
      value->size = size;
    }
}

static void
finish (gpointer data)
{
  Cursor *cursor = data;

  PQclear (cursor->result);
  g_free (cursor);
}

static const SgDatabaseDriver driver = {
  .dialect = SG_DIALECT_POSTGRESQL,
  .close = close_connection,
  .begin = begin,
  .roll_back = roll_back,
  .run_script = run_script,
  .query = query,
  .next = next,
  .count_changes = count_changes,
  .read = read_column,
  .finish = finish,
};

void
sg_database_connect_postgresql (SgDatabase *self, const char *uri)
{
  Connection *connection = g_new0 (Connection, 1);

  connection->uri = g_strdup (uri);
  connection->statements = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->driver = &driver;
  self->connection = connection;

  connect_to_server (self);
}
