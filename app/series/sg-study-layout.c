/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "series/sg-study-layout.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"

#include "quality/sg-verdict.h"

#define MOST_COUNTED_PARTS 10000000

static const char *const part_headings[] = { "serial",    "part",   "partno", "partnumber", "piece",
                                             "prototype", "sample", "teil",   "pieza",      NULL };
static const char *const appraiser_headings[] = { "appraiser", "operator", "inspector",
                                                  "prüfer",    "operador", NULL };
/* Columns that number the rows of a study rather than measure anything. */
static const char *const counter_headings[] = { "",          "batch", "group",       "id",
                                                "index",     "n",     "no",          "nr",
                                                "number",    "obs",   "observation", "repeat",
                                                "replicate", "run",   "sample",      "size",
                                                "subgroup",  "trial", NULL };

static int
find_heading (const SgColumnMap *map, const char *const *folded_headings)
{
  for (; *folded_headings != NULL; folded_headings++)
    for (guint i = 0; i < map->n_columns; i++)
      {
        g_autofree char *heading = sg_text_fold (map->headings[i]);

        if (g_str_equal (heading, *folded_headings))
          return (int) i;
      }

  return -1;
}

static int
find_column (const SgColumnMap *map, const char *name, const char *path, GError **error)
{
  g_autofree char *folded = sg_text_fold (name);
  g_autofree char *headings = g_strjoinv (", ", map->headings);
  int column = find_heading (map, (const char *[]){ folded, NULL });
  guint64 number;

  if (column < 0
      && g_ascii_string_to_unsigned (name, 10, 1, MAX (1, map->n_columns), &number, NULL))
    column = (int) number - 1;
  if (column < 0)
    sg_set_error_at (error, SG_ERROR_INVALID, path, 0,
                     _ ("There is no column “%s”. The columns are: %s"), name, headings);

  return column;
}

/* Gives @role to the column called @name or, without one, to the first with a usual heading. */
static gboolean
assign_role (SgColumnMap *map,
             SgColumnRole role,
             const char *name,
             const char *const *usual_headings,
             const char *path,
             GError **error)
{
  int column = name != NULL             ? find_column (map, name, path, error)
               : usual_headings != NULL ? find_heading (map, usual_headings)
                                        : -1;

  if (column < 0)
    return name == NULL;

  for (guint i = 0; i < map->n_columns; i++)
    if (map->roles[i] == role)
      map->roles[i] = SG_COLUMN_IGNORED;
  map->roles[column] = role;

  return TRUE;
}

static gboolean
holds_numbers (const SgColumnMap *map, guint column)
{
  guint n_numbers = 0, n_others = 0;

  for (guint i = 0; i < map->rows->len; i++)
    {
      const char *cell = ((GStrv) map->rows->pdata[i])[column];
      double number;

      if (sg_number_parse_typed (cell, &number))
        n_numbers++;
      else if (*cell != '\0')
        n_others++;
    }

  return n_numbers > n_others;
}

/* In a plain table, any column of numbers that has no other use is a characteristic. */
static void
find_value_columns (SgColumnMap *map)
{
  for (guint i = 0; i < map->n_columns; i++)
    if (map->roles[i] == SG_COLUMN_ACTUAL || map->roles[i] == SG_COLUMN_DEVIATION)
      return;

  for (guint i = 0; i < map->n_columns; i++)
    {
      g_autofree char *heading = sg_text_fold (map->headings[i]);
      gboolean is_counter = g_strv_contains (counter_headings, heading);

      if (map->n_columns == 1)
        map->roles[i] = SG_COLUMN_VALUES;
      else if (map->roles[i] == SG_COLUMN_VALUES || map->roles[i] == SG_COLUMN_IGNORED)
        map->roles[i] =
            holds_numbers (map, i) && !is_counter ? SG_COLUMN_VALUES : SG_COLUMN_IGNORED;
    }
}

static gboolean
apply_layout (SgColumnMap *map, const SgStudyLayout *layout, const char *path, GError **error)
{
  find_value_columns (map);

  /* The size travels as the nominal, which a count has no other use for. */
  return assign_role (map, SG_COLUMN_SERIAL, layout->serial_column,
                      layout->is_gauge_study ? part_headings : NULL, path, error)
         && assign_role (map, SG_COLUMN_DEVICE, layout->appraiser_column,
                         layout->is_gauge_study ? appraiser_headings : NULL, path, error)
         && assign_role (map, SG_COLUMN_NOMINAL, layout->size_column, NULL, path, error);
}

static void
merge_rows (GPtrArray *results)
{
  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];

      g_clear_pointer (&result->characteristic, g_free);
      sg_text_set (&result->serial, result->instance);
    }
}

static void
add_parts (GPtrArray *parts, const SgResult *count, guint row, SgStatus status, guint n)
{
  g_autoptr (SgResult) part = sg_result_copy (count);

  g_free (part->serial);
  part->serial = g_strdup_printf ("%u", row);
  part->actual = part->nominal = NAN;
  part->status = status;
  sg_result_judge (part, SG_DEFAULT_WARNING_FRACTION);
  for (guint i = 0; i < n; i++)
    g_ptr_array_add (parts, sg_result_ref (part));
}

static GPtrArray *
expand_counts (GPtrArray *counts, const char *path, GError **error)
{
  g_autoptr (GPtrArray) parts = sg_result_array_new ();

  for (guint i = 0; i < counts->len; i++)
    {
      const SgResult *count = counts->pdata[i];
      double failed = count->actual, size = count->nominal;

      if (!(failed >= 0 && failed <= size) || failed != floor (failed) || size != floor (size))
        {
          sg_set_error_at (
              error, SG_ERROR_INVALID, path, 0,
              _ ("Sample %u has %g failed of %g parts. Both must be whole numbers, and the first no larger."),
              i + 1, failed, size);
          return NULL;
        }
      if (parts->len + size > MOST_COUNTED_PARTS)
        {
          sg_set_error_at (error, SG_ERROR_LIMIT, path, 0,
                           _ ("The samples add up to more than %d parts"), MOST_COUNTED_PARTS);
          return NULL;
        }
      add_parts (parts, count, i + 1, SG_STATUS_FAIL, (guint) failed);
      add_parts (parts, count, i + 1, SG_STATUS_PASS, (guint) (size - failed));
    }

  return g_steal_pointer (&parts);
}

gboolean
sg_study_layout_map_columns (const SgStudyLayout *self,
                             const char *path,
                             SgColumnMap **columns,
                             GError **error)
{
  gboolean names_columns;

  g_return_val_if_fail (self != NULL && path != NULL && columns != NULL, FALSE);

  /* Without a map it is some other format, whose own reader says what is wrong.
   * A pipe can be read only once, so it goes by its headings alone. */
  *columns = NULL;
  names_columns =
      self->serial_column != NULL || self->appraiser_column != NULL || self->size_column != NULL;
  if (names_columns || g_file_test (path, G_FILE_TEST_IS_REGULAR))
    *columns = sg_column_map_new_for_file (path, names_columns ? error : NULL);

  return *columns != NULL ? apply_layout (*columns, self, path, error) : !names_columns;
}

GPtrArray *
sg_study_layout_arrange (const SgStudyLayout *self,
                         GPtrArray *results,
                         const char *path,
                         GError **error)
{
  g_return_val_if_fail (self != NULL && results != NULL, NULL);

  if (self->size_column != NULL)
    return expand_counts (results, path, error);
  if (self->rows_are_subgroups)
    merge_rows (results);

  return g_ptr_array_ref (results);
}

gboolean
sg_study_layout_has_subgroups (const SgStudyLayout *self)
{
  return !self->is_gauge_study
         && (self->serial_column != NULL || self->size_column != NULL || self->rows_are_subgroups);
}

void
sg_study_override_limits (GPtrArray *results, double lower, double upper)
{
  if (isnan (lower) && isnan (upper))
    return;

  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];

      if (!sg_result_has_valid_value (result))
        continue;

      if (!isnan (lower))
        {
          result->lower = lower;
          result->natural_zero = FALSE;
        }
      if (!isnan (upper))
        result->upper = upper;
      /* The source's status and warnings were about its own limits. */
      result->status = SG_STATUS_UNSTATED;
      result->lower_warning = result->upper_warning = NAN;
      sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
    }
}
