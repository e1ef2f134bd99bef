/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/database/sg-schema.h"

#include "history/sg-history-error.h"

#include <glib/gi18n.h>

/* Any number would do, as long as every recorder takes the same lock before changing tables. */
#define LOCK_TABLES "pg_advisory_xact_lock (1397180193)"

/* Times are UTC microseconds. A name that is missing is ''. Unsigned 64-bit numbers keep their
 * bits. */
static const char *const tables[] = {
  "CREATE TABLE shopgauge_schema (version BIGINT NOT NULL)",
  "INSERT INTO shopgauge_schema VALUES (" G_STRINGIFY (SG_SCHEMA_VERSION) ")",

  "CREATE TABLE settings (name TEXT PRIMARY KEY, value BIGINT NOT NULL) {keyed}",
  "CREATE TABLE shifts (position BIGINT PRIMARY KEY, name TEXT NOT NULL, start_minute BIGINT NOT NULL,"
  " end_minute BIGINT NOT NULL, weekdays BIGINT NOT NULL) {keyed}",
  "CREATE TABLE ideal_cycles (device TEXT, program TEXT, seconds DOUBLE PRECISION NOT NULL,"
  " PRIMARY KEY (device, program)) {keyed}",

  "CREATE TABLE series (id {id}, part TEXT NOT NULL, feature TEXT NOT NULL, characteristic TEXT NOT NULL,"
  " device TEXT NOT NULL, UNIQUE (part, feature, characteristic, device))",
  "CREATE TABLE inspections (id {id}, instance TEXT NOT NULL, serial TEXT NOT NULL, time BIGINT NOT NULL,"
  " source TEXT, UNIQUE (instance, serial))",
  "CREATE INDEX inspections_by_time ON inspections (time)",
  "CREATE INDEX inspections_by_serial ON inspections (serial, time)",
  "CREATE TABLE results (id {id}, key TEXT NOT NULL UNIQUE, inspection BIGINT NOT NULL, series BIGINT NOT NULL,"
  " time BIGINT NOT NULL, time_source SMALLINT, kind SMALLINT, side SMALLINT, natural_zero SMALLINT,"
  " decimals INTEGER, status SMALLINT, verdict SMALLINT, is_conflict SMALLINT, reason SMALLINT,"
  " nominal DOUBLE PRECISION, lower_limit DOUBLE PRECISION, upper_limit DOUBLE PRECISION, bonus DOUBLE PRECISION,"
  " lower_warning DOUBLE PRECISION, upper_warning DOUBLE PRECISION, actual DOUBLE PRECISION, unit TEXT, remark TEXT)",
  "CREATE INDEX results_by_time ON results (time, id, series, verdict)",
  "CREATE INDEX results_by_series ON results (series, time, verdict)",
  "CREATE INDEX results_by_inspection ON results (inspection, series, verdict)",
  "CREATE TABLE features (id {id}, key TEXT NOT NULL UNIQUE, instance TEXT NOT NULL, time BIGINT NOT NULL,"
  " device TEXT NOT NULL, part TEXT NOT NULL, serial TEXT NOT NULL, name TEXT NOT NULL,"
  " shape SMALLINT, side SMALLINT, copied SMALLINT,"
  " nominal_x DOUBLE PRECISION, nominal_y DOUBLE PRECISION, nominal_z DOUBLE PRECISION,"
  " measured_x DOUBLE PRECISION, measured_y DOUBLE PRECISION, measured_z DOUBLE PRECISION,"
  " direction_x DOUBLE PRECISION, direction_y DOUBLE PRECISION, direction_z DOUBLE PRECISION,"
  " nominal_diameter DOUBLE PRECISION, measured_diameter DOUBLE PRECISION)",
  "CREATE INDEX features_by_time ON features (time)",

  "CREATE TABLE marks (kind SMALLINT, result_key TEXT, time BIGINT NOT NULL, author TEXT, text TEXT,"
  " PRIMARY KEY (kind, result_key)) {keyed}",
  "CREATE TABLE baselines (series_key TEXT PRIMARY KEY, mean DOUBLE PRECISION, sigma DOUBLE PRECISION,"
  " time BIGINT NOT NULL) {keyed}",
  "CREATE TABLE run_links (instance TEXT, device TEXT, run_start BIGINT NOT NULL,"
  " PRIMARY KEY (instance, device)) {keyed}",
  "CREATE TABLE step_links (part TEXT, feature TEXT, characteristic TEXT, device TEXT, runs_behind BIGINT,"
  " tool TEXT, step TEXT, PRIMARY KEY (part, feature, characteristic)) {keyed}",
  "CREATE TABLE program_files (program TEXT PRIMARY KEY, path TEXT NOT NULL) {keyed}",

  "CREATE TABLE devices (device TEXT PRIMARY KEY, agent TEXT NOT NULL) {keyed}",
  "CREATE TABLE states (device TEXT, time BIGINT, state SMALLINT NOT NULL,"
  " PRIMARY KEY (device, time)) {keyed}",
  "CREATE TABLE conditions (device TEXT, item TEXT, time BIGINT, sequence BIGINT, level SMALLINT NOT NULL,"
  " condition_id TEXT NOT NULL, code TEXT, message TEXT, PRIMARY KEY (device, item, time, sequence)) {keyed}",
  "CREATE TABLE gaps (agent TEXT, reason TEXT, instance BIGINT, from_sequence BIGINT, to_sequence BIGINT,"
  " from_time BIGINT NOT NULL, to_time BIGINT NOT NULL,"
  " PRIMARY KEY (agent, reason, instance, from_sequence, to_sequence)) {keyed}",

  "CREATE TABLE items (id {id}, agent TEXT NOT NULL, device TEXT NOT NULL, item TEXT NOT NULL, name TEXT, type TEXT,"
  " sub_type TEXT, units TEXT, component_kind TEXT, component_name TEXT, category SMALLINT,"
  " representation SMALLINT, is_demo SMALLINT, UNIQUE (device, item, agent))",
  "CREATE TABLE streams (id {id}, agent TEXT NOT NULL, instance BIGINT NOT NULL, began BIGINT NOT NULL,"
  " reset_by BIGINT NOT NULL, touched BIGINT, first_time BIGINT, last_time BIGINT, journal_rows BIGINT,"
  " journal_samples BIGINT, next_sequence BIGINT, cursor_time BIGINT, covered {blob}, state {blob})",
  "CREATE INDEX streams_by_agent ON streams (agent, instance)",
  "CREATE TABLE journal (stream BIGINT NOT NULL, first_time BIGINT NOT NULL, data {blob} NOT NULL)",
  "CREATE INDEX journal_by_stream ON journal (stream)",
  "CREATE TABLE chunks (item BIGINT NOT NULL, last_time BIGINT NOT NULL, first_time BIGINT NOT NULL,"
  " stream BIGINT NOT NULL, first_sequence BIGINT NOT NULL, n_samples INTEGER NOT NULL,"
  " stored_day INTEGER NOT NULL, data {blob} NOT NULL) {partitioned}",
  "CREATE INDEX chunks_by_item ON chunks (item, last_time, first_time)",
};

static const char file_extras[] = "CREATE INDEX chunks_by_day ON chunks (stored_day);"
                                  "PRAGMA user_version = " G_STRINGIFY (SG_SCHEMA_VERSION);

/* Only the owner of a table may change its partitions, so two functions do that in the owner's name
 * for any role that may change its rows. */
static const char server_extras[] =
    "ALTER TABLE streams SET (fillfactor = 30);"
    "ALTER TABLE journal SET (autovacuum_vacuum_scale_factor = 0.1);"

    "CREATE FUNCTION shopgauge_add_week (day BIGINT) RETURNS void"
    " LANGUAGE plpgsql SECURITY DEFINER AS $$"
    " DECLARE week BIGINT := day / 7; name TEXT := 'chunks_week_' || week;"
    " BEGIN"
    "  IF NOT has_table_privilege (session_user, 'chunks', 'INSERT') THEN"
    "   RAISE insufficient_privilege;"
    "  END IF;"
    "  PERFORM " LOCK_TABLES ";"
    "  IF NOT EXISTS (SELECT FROM pg_class WHERE relname = name"
    "   AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema ())) THEN"
    /* Attaching, unlike PARTITION OF, does not wait for those who are reading. */
    "   EXECUTE format ('CREATE TABLE %I (LIKE chunks)', name);"
    "   EXECUTE format ('ALTER TABLE chunks ATTACH PARTITION %I FOR VALUES FROM (%s) TO (%s)',"
    "    name, week * 7, week * 7 + 7);"
    "  END IF;"
    " END $$;"

    "CREATE FUNCTION shopgauge_drop_weeks (before_day BIGINT) RETURNS void"
    " LANGUAGE plpgsql SECURITY DEFINER AS $$"
    " DECLARE name TEXT;"
    " BEGIN"
    "  IF NOT has_table_privilege (session_user, 'chunks', 'DELETE') THEN"
    "   RAISE insufficient_privilege;"
    "  END IF;"
    "  PERFORM " LOCK_TABLES ";"
    "  FOR name IN SELECT relname FROM pg_inherits JOIN pg_class ON oid = inhrelid"
    "   WHERE inhparent = 'chunks'::regclass"
    "   AND substring (relname FROM '^chunks_week_([0-9]+)$')::BIGINT * 7 + 7 <= before_day"
    "  LOOP"
    "   EXECUTE format ('DROP TABLE %I', name);"
    "  END LOOP;"
    " END $$;"

    /* The caller must not get to choose which tables those names mean. */
    "DO $$ BEGIN"
    " EXECUTE format ('ALTER FUNCTION shopgauge_add_week SET search_path = %1$I, pg_temp;"
    "  ALTER FUNCTION shopgauge_drop_weeks SET search_path = %1$I, pg_temp', current_schema ());"
    " END $$";

static const struct
{
  const char *placeholder;
  const char *sqlite;
  const char *postgresql;
} spellings[] = {
  { "{id}", "INTEGER PRIMARY KEY", "BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY" },
  { "{blob}", "BLOB", "BYTEA" },
  { "{keyed}", "WITHOUT ROWID", "" },
  { "{partitioned}", "", "PARTITION BY RANGE (stored_day)" },
};

static gboolean
is_file (SgDatabase *database)
{
  return sg_database_get_dialect (database) == SG_DIALECT_SQLITE;
}

static void
create_tables (SgDatabase *database)
{
  g_autoptr (GString) sql = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    g_string_append_printf (sql, "%s;\n", tables[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    g_string_replace (sql, spellings[i].placeholder,
                      is_file (database) ? spellings[i].sqlite : spellings[i].postgresql, 0);

  sg_database_run_script (database, sql->str);
  sg_database_run_script (database, is_file (database) ? file_extras : server_extras);
}

static gboolean
has_table (SgDatabase *database, const char *name)
{
  const char *sql = is_file (database)
                        ? "SELECT 1 FROM sqlite_master WHERE name = ?"
                        : "SELECT 1 FROM pg_class WHERE relname = ? AND pg_table_is_visible (oid)";

  return sg_database_query_integer (database, sql, SG_SQL_VALUES (SG_SQL_TEXT (name)), 0) != 0;
}

/* Whether the history is there. A database that we must not touch fails the transaction. */
static gboolean
check_existing (SgDatabase *database)
{
  if (!has_table (database, "shopgauge_schema"))
    {
      /* A server's database may be shared with others, but a file is ours alone. */
      if (is_file (database)
          && sg_database_query_integer (database, "SELECT 1 FROM sqlite_master", NULL, 0) != 0)
        sg_database_fail_damaged (database, _ ("it is another program’s database"));
      return FALSE;
    }

  gint64 version =
      sg_database_query_integer (database, "SELECT version FROM shopgauge_schema", NULL, 0);
  gint64 in_header =
      is_file (database) ? sg_database_query_integer (database, "PRAGMA user_version", NULL, 0) : 0;

  version = MAX (version, in_header);
  if (version < 1)
    sg_database_fail_damaged (database, _ ("it has no version"));
  else if (version > SG_SCHEMA_VERSION)
    sg_database_fail (
        database,
        g_error_new (SG_HISTORY_ERROR, SG_HISTORY_ERROR_TOO_NEW,
                     _ ("The history %s was made by a newer Shopgauge (its format is version %d, "
                        "and this program knows up to %d). Update Shopgauge to open it."),
                     sg_database_get_name (database), (int) MIN (version, G_MAXINT),
                     SG_SCHEMA_VERSION));

  return TRUE;
}

gboolean
sg_schema_prepare (SgDatabase *database, SgDatabaseAccess access, GError **error)
{
  sg_database_begin (database, SG_DATABASE_READ);

  gboolean exists = check_existing (database);

  if (!exists && access == SG_DATABASE_READ)
    sg_database_fail (database,
                      g_error_new (SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
                                   _ ("%s holds no history yet. Record or import something first."),
                                   sg_database_get_name (database)));
  if (!sg_database_end (database, error))
    return FALSE;
  if (access == SG_DATABASE_READ)
    return TRUE;

  sg_database_adopt (database);
  sg_database_begin (database, exists ? SG_DATABASE_READ : SG_DATABASE_WRITE);
  if (!exists && !is_file (database))
    sg_database_run_script (database, "SELECT " LOCK_TABLES);

  /* Another recorder may have been quicker. */
  if (!check_existing (database))
    create_tables (database);

  return sg_database_end (database, error);
}

gboolean
sg_schema_may_write (SgDatabase *database)
{
  const char *sql =
      "SELECT 1 WHERE has_table_privilege ('marks', 'INSERT') AND NOT pg_is_in_recovery ()"
      " AND current_setting ('default_transaction_read_only') = 'off'";

  return is_file (database) || sg_database_query_integer (database, sql, NULL, 0) != 0;
}

void
sg_schema_add_partition (SgDatabase *database, gint64 day)
{
  if (!is_file (database))
    sg_database_run (database, "SELECT shopgauge_add_week (?)",
                     SG_SQL_VALUES (SG_SQL_INTEGER (day)));
}

void
sg_schema_drop_chunks (SgDatabase *database, gint64 day)
{
  sg_database_run (database,
                   is_file (database) ? "DELETE FROM chunks WHERE stored_day < ?"
                                      : "SELECT shopgauge_drop_weeks (?)",
                   SG_SQL_VALUES (SG_SQL_INTEGER (day)));
}
