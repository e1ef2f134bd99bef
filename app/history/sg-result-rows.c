/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-result-rows.h"

#include "base/sg-progress.h"
#include "base/sg-text.h"

static gint64
find_series (SgDatabase *database, GHashTable *cache, const SgResult *result)
{
  const char *const names[] = { result->part, result->feature, result->characteristic,
                                result->device };
  g_autoptr (GString) key = g_string_new (NULL);

  /* The separator is a byte that UTF-8 never has. */
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_append_c (g_string_append (key, sg_text_or_empty (names[i])), '\xff');

  const gint64 *known = g_hash_table_lookup (cache, key->str);
  if (known != NULL)
    return *known;

  gint64 row = sg_database_find_or_add (
      database,
      "SELECT id FROM series WHERE part = ? AND feature = ? AND characteristic = ? AND device = ?",
      "INSERT INTO series (part, feature, characteristic, device) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
      SG_SQL_VALUES (SG_SQL_NAME (names[0]), SG_SQL_NAME (names[1]), SG_SQL_NAME (names[2]),
                     SG_SQL_NAME (names[3])));

  g_hash_table_insert (cache, g_strdup (key->str), g_memdup2 (&row, sizeof row));
  return row;
}

/* An inspection takes the time of its first result. */
static gint64
find_inspection (SgDatabase *database, const SgResult *result)
{
  const char *instance = result->instance != NULL ? result->instance : result->key;

  return sg_database_query_integer (
      database,
      "INSERT INTO inspections (instance, serial, time, source) VALUES (?, ?, ?, ?)"
      " ON CONFLICT (instance, serial) DO UPDATE SET source = inspections.source RETURNING id",
      SG_SQL_VALUES (SG_SQL_NAME (instance), SG_SQL_NAME (result->serial),
                     SG_SQL_INTEGER (result->time), SG_SQL_TEXT (result->source)),
      0);
}

static gboolean
share_inspection (const SgResult *first, const SgResult *second)
{
  return first->instance != NULL && g_strcmp0 (first->instance, second->instance) == 0
         && g_strcmp0 (first->serial, second->serial) == 0;
}

static guint64
insert_result (SgDatabase *database, const SgResult *result, gint64 inspection, gint64 series)
{
  return sg_database_run (
      database,
      "INSERT INTO results (key, inspection, series, time, time_source, kind, side, natural_zero, decimals, status,"
      " verdict, is_conflict, reason, nominal, lower_limit, upper_limit, bonus, lower_warning, upper_warning, actual,"
      " unit, remark) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
      SG_SQL_VALUES (SG_SQL_TEXT (result->key), SG_SQL_INTEGER (inspection),
                     SG_SQL_INTEGER (series), SG_SQL_INTEGER (result->time),
                     SG_SQL_INTEGER (result->time_source), SG_SQL_INTEGER (result->kind),
                     SG_SQL_INTEGER (result->side), SG_SQL_INTEGER (result->natural_zero),
                     SG_SQL_INTEGER (result->decimals), SG_SQL_INTEGER (result->status),
                     SG_SQL_INTEGER (result->verdict), SG_SQL_INTEGER (result->conflict),
                     SG_SQL_INTEGER (result->reason), SG_SQL_REAL (result->nominal),
                     SG_SQL_REAL (result->lower), SG_SQL_REAL (result->upper),
                     SG_SQL_REAL (result->bonus), SG_SQL_REAL (result->lower_warning),
                     SG_SQL_REAL (result->upper_warning), SG_SQL_REAL (result->actual),
                     SG_SQL_TEXT (result->unit), SG_SQL_TEXT (result->remark)));
}

guint
sg_result_rows_add (SgDatabase *database, GHashTable *series_rows, const GPtrArray *results)
{
  const SgResult *previous = NULL;
  gint64 inspection = 0;
  guint n_added = 0;

  for (guint i = 0; i < results->len && !sg_database_has_failed (database); i++)
    {
      const SgResult *result = results->pdata[i];
      GError *cancellation = NULL;

      if (sg_is_cancelled (&cancellation))
        sg_database_fail (database, cancellation);

      /* Asked first, so that a repeat leaves no empty inspection behind. */
      if (sg_database_query_integer (database, "SELECT 1 FROM results WHERE key = ?",
                                     SG_SQL_VALUES (SG_SQL_TEXT (result->key)), 0)
          != 0)
        continue;

      if (previous == NULL || !share_inspection (previous, result))
        inspection = find_inspection (database, result);
      previous = result;

      n_added += (guint) insert_result (database, result, inspection,
                                        find_series (database, series_rows, result));
    }

  return n_added;
}

SgQuery *
sg_result_rows_query (void)
{
  return sg_query_new (
      "SELECT r.id, r.key, i.instance, i.serial, i.source, s.device, s.part, s.feature, s.characteristic,"
      " r.time, r.time_source, r.kind, r.side, r.natural_zero, r.decimals, r.status, r.verdict,"
      " r.is_conflict, r.reason, r.nominal, r.lower_limit, r.upper_limit, r.bonus, r.lower_warning,"
      " r.upper_warning, r.actual, r.unit, r.remark FROM results r CROSS JOIN inspections i"
      " CROSS JOIN series s WHERE i.id = r.inspection AND s.id = r.series");
}

SgResult *
sg_result_rows_read (SgRows *rows)
{
  SgResult *result = sg_result_new ();

  result->id = sg_rows_read_integer (rows);
  result->key = g_strdup (sg_rows_read_text (rows));
  result->instance = sg_rows_dup_text (rows);
  result->serial = sg_rows_dup_text (rows);
  result->source = sg_rows_dup_text (rows);
  result->device = sg_rows_dup_text (rows);
  result->part = sg_rows_dup_text (rows);
  result->feature = sg_rows_dup_text (rows);
  result->characteristic = sg_rows_dup_text (rows);
  result->time = sg_rows_read_integer (rows);
  result->time_source = sg_rows_read_choice (rows, SG_TIME_ARRIVAL);
  result->kind = sg_rows_read_choice (rows, SG_CHARACTERISTIC_ATTRIBUTE);
  result->side = sg_rows_read_choice (rows, SG_SIDE_OUTSIDE);
  result->natural_zero = sg_rows_read_integer (rows) != 0;
  result->decimals = (int) sg_rows_read_integer (rows);
  result->status = sg_rows_read_choice (rows, SG_STATUS_INVALID);
  result->verdict = sg_rows_read_choice (rows, SG_VERDICT_FAIL);
  result->conflict = sg_rows_read_integer (rows) != 0;
  result->reason = sg_rows_read_choice (rows, SG_REASON_CONTRADICTORY_LIMITS);
  result->nominal = sg_rows_read_real (rows);
  result->lower = sg_rows_read_real (rows);
  result->upper = sg_rows_read_real (rows);
  result->bonus = sg_rows_read_real (rows);
  result->lower_warning = sg_rows_read_real (rows);
  result->upper_warning = sg_rows_read_real (rows);
  result->actual = sg_rows_read_real (rows);
  result->unit = sg_rows_dup_text (rows);
  result->remark = sg_rows_dup_text (rows);

  return result;
}

#define FEATURE_COLUMNS                                                                                    \
  "key, instance, time, device, part, serial, name, shape, side, copied, nominal_x, nominal_y, nominal_z," \
  " measured_x, measured_y, measured_z, direction_x, direction_y, direction_z, nominal_diameter, measured_diameter"

#define POINT_VALUES(point)                                                                        \
  SG_SQL_REAL ((point)[0]), SG_SQL_REAL ((point)[1]), SG_SQL_REAL ((point)[2])

guint
sg_feature_rows_add (SgDatabase *database, const GPtrArray *features)
{
  guint n_added = 0;

  for (guint i = 0; i < features->len; i++)
    {
      const SgMeasuredFeature *feature = features->pdata[i];

      n_added += (guint) sg_database_run (
          database,
          "INSERT INTO features (" FEATURE_COLUMNS ")"
          " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
          SG_SQL_VALUES (SG_SQL_TEXT (feature->key), SG_SQL_NAME (feature->instance),
                         SG_SQL_INTEGER (feature->time), SG_SQL_NAME (feature->device),
                         SG_SQL_NAME (feature->part), SG_SQL_NAME (feature->serial),
                         SG_SQL_NAME (feature->name), SG_SQL_INTEGER (feature->shape),
                         SG_SQL_INTEGER (feature->side), SG_SQL_INTEGER (feature->copied),
                         POINT_VALUES (feature->nominal), POINT_VALUES (feature->measured),
                         POINT_VALUES (feature->direction), SG_SQL_REAL (feature->nominal_diameter),
                         SG_SQL_REAL (feature->measured_diameter)));
    }

  return n_added;
}

SgQuery *
sg_feature_rows_query (void)
{
  return sg_query_new ("SELECT " FEATURE_COLUMNS ", id FROM features f WHERE TRUE");
}

static void
read_point (SgRows *rows, double point[3])
{
  for (guint axis = 0; axis < 3; axis++)
    point[axis] = sg_rows_read_real (rows);
}

SgMeasuredFeature *
sg_feature_rows_read (SgRows *rows)
{
  SgMeasuredFeature *feature = sg_measured_feature_new ();

  feature->key = g_strdup (sg_rows_read_text (rows));
  feature->instance = sg_rows_dup_text (rows);
  feature->time = sg_rows_read_integer (rows);
  feature->device = sg_rows_dup_text (rows);
  feature->part = sg_rows_dup_text (rows);
  feature->serial = sg_rows_dup_text (rows);
  feature->name = sg_rows_dup_text (rows);
  feature->shape = sg_rows_read_choice (rows, SG_SHAPE_OTHER);
  feature->side = sg_rows_read_choice (rows, SG_SIDE_OUTSIDE);
  feature->copied = sg_rows_read_integer (rows) != 0;
  read_point (rows, feature->nominal);
  read_point (rows, feature->measured);
  read_point (rows, feature->direction);
  feature->nominal_diameter = sg_rows_read_real (rows);
  feature->measured_diameter = sg_rows_read_real (rows);

  return feature;
}
