/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-text.h"
#include "base/sg-units.h"
#include "quality/formats/sg-calypso-reader.h"
#include "quality/formats/sg-cells.h"
#include "quality/formats/sg-formats.h"
#include "quality/formats/sg-headings.h"
#include "quality/formats/sg-sheet-limits.h"
#include "quality/sg-part-tracker.h"
#include "quality/sg-vocabulary.h"

/* The same serial measured again after this long is another inspection. */
#define REINSPECTION_PAUSE G_TIME_SPAN_MINUTE

typedef struct
{
  char *name;
  char *unit;
} Heading;

typedef struct
{
  guint number;
  gint64 time;
  SgResult *first;
} Part;

typedef struct
{
  SgReading *reading;
  const SgSheet *sheet;
  SgCells cells;
  GArray *headings;
  SgSheetLimits limits;
  gboolean names_rows; /* each row is a characteristic */

  GHashTable *kinds; /* name → SgCharacteristicKind plus one */
  GHashTable *parts; /* what tells a part → Part */
  SgPartTracker *tracker;
  guint unnamed_part;
} Reader;

static char *
dup_name (Reader *self, guint row, SgColumnRole role)
{
  const char *text = sg_cells_get_role_text (&self->cells, row, role);

  return *text != '\0' ? g_strdup (text) : NULL;
}

static SgCharacteristicKind
guess_kind (Reader *self, const char *name)
{
  guint known = name != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (self->kinds, name)) : 1;

  if (known == 0)
    {
      known = sg_characteristic_kind_guess (name) + 1;
      g_hash_table_insert (self->kinds, g_strdup (name), GUINT_TO_POINTER (known));
    }

  return (SgCharacteristicKind) (known - 1);
}

/* Every heading of a status that we know asks whether the value is good. */
static gboolean
parse_answer (const char *word, SgStatus *status)
{
  g_autofree char *folded = sg_text_fold (word);

  if (sg_words_contain ("true yes y wahr ja", folded))
    *status = SG_STATUS_PASS;
  else if (sg_words_contain ("false no n falsch nein", folded))
    *status = SG_STATUS_FAIL;

  return *status != SG_STATUS_UNSTATED;
}

static void
read_status (Reader *self, SgResult *result, guint row)
{
  /* Beside a status, our own verdict is made anew from the numbers. */
  const char *word = sg_cells_get_role_text (
      &self->cells, row,
      self->cells.columns[SG_COLUMN_STATUS] >= 0 ? SG_COLUMN_STATUS : SG_COLUMN_VERDICT);
  const char *excess = sg_cells_get_role_text (&self->cells, row, SG_COLUMN_OUT_OF_TOLERANCE);
  SgStatus answer = SG_STATUS_UNSTATED;

  if (!sg_cell_is_blank (word) && !sg_status_parse (word, &result->status)
      && !parse_answer (word, &result->status))
    {
      g_autofree char *excerpt = sg_reading_dup_excerpt (word);

      sg_reading_warn (self->reading,
                       _ ("The status “%s” is not understood, so the limits decide."), excerpt);
    }

  /* Under "Out of tolerance" a yes is the bad answer. */
  if (g_ascii_isalpha (*excess) && parse_answer (excess, &answer) && answer == SG_STATUS_PASS)
    result->status = SG_STATUS_FAIL;
  if (sg_cell_is_number (excess)
      && sg_cells_get_number (&self->cells, row, self->cells.columns[SG_COLUMN_OUT_OF_TOLERANCE])
             != 0)
    result->status = SG_STATUS_FAIL;
}

static char *
dup_unit (Reader *self, guint row, guint column)
{
  const char *unit = sg_cells_get_role_text (&self->cells, row, SG_COLUMN_UNIT);
  char buffer[SG_CELL_SIZE];

  if (*unit == '\0' && self->limits.labelled_rows[SG_COLUMN_UNIT] >= 0)
    unit = sg_sheet_get (self->sheet, (guint) self->limits.labelled_rows[SG_COLUMN_UNIT], column);
  if (*unit == '\0')
    sg_cell_trim_number (sg_sheet_get (self->sheet, row, column), buffer, &unit);

  return sg_unit_dup_symbol (unit != NULL ? unit
                                          : g_array_index (self->headings, Heading, column).unit);
}

static SgResult *
begin_result (Reader *self, guint row)
{
  SgResult *result = sg_result_new ();

  result->device = dup_name (self, row, SG_COLUMN_DEVICE);
  result->part = dup_name (self, row, SG_COLUMN_PART);
  result->serial = dup_name (self, row, SG_COLUMN_SERIAL);
  result->feature = dup_name (self, row, SG_COLUMN_FEATURE);
  result->characteristic = dup_name (self, row, SG_COLUMN_CHARACTERISTIC);

  if (sg_cells_get_time (&self->cells, row, &result->time))
    {
      result->time_source = SG_TIME_MEASURED;
      sg_time_source_from_string (sg_cells_get_role_text (&self->cells, row, SG_COLUMN_TIME_SOURCE),
                                  &result->time_source);
    }

  return result;
}

/* Rows of one part need not be neighbours, if @label tells it from the others. */
static guint
find_part (Reader *self, SgResult *result, const char *label)
{
  g_autofree char *key = NULL;
  Part *part;

  if (label == NULL)
    {
      if (sg_part_tracker_advance (self->tracker, result, FALSE))
        self->unnamed_part = sg_reading_begin_part (self->reading);
      return self->unnamed_part;
    }

  key = g_strjoin ("\n", label, sg_text_or_empty (result->part), result->device, NULL);
  part = g_hash_table_lookup (self->parts, key);
  if (part == NULL
      || (result->time - part->time >= REINSPECTION_PAUSE
          && g_strcmp0 (result->feature, part->first->feature) == 0
          && g_strcmp0 (result->characteristic, part->first->characteristic) == 0))
    {
      part = g_new (Part, 1);
      *part = (Part){ sg_reading_begin_part (self->reading), result->time, sg_result_ref (result) };
      g_hash_table_insert (self->parts, g_steal_pointer (&key), part);
    }

  return part->number;
}

static void
part_free (gpointer data)
{
  Part *part = data;

  sg_result_unref (part->first);
  g_free (part);
}

static void
read_value (Reader *self, SgResult *result, guint row, guint column)
{
  const char *cell = sg_sheet_get (self->sheet, row, column);
  SgColumnRole role = self->sheet->roles[column];

  if (role != SG_COLUMN_VALUES)
    read_status (self, result, row);

  result->nominal = sg_sheet_limits_get_number (&self->limits, row, column, SG_COLUMN_NOMINAL);
  if (g_ascii_isalpha (*cell) && !sg_cell_is_blank (cell)
      && sg_status_parse (cell, &result->status))
    result->kind = SG_CHARACTERISTIC_ATTRIBUTE;
  else
    result->actual = sg_cells_get_number (&self->cells, row, (int) column);

  if (role == SG_COLUMN_DEVIATION)
    {
      result->actual += result->nominal;
      sg_result_add_remark (result, _ ("The value is the nominal plus the table’s deviation."));
    }
}

/* One dimension has a row for each axis, and each is a characteristic of its own. */
static void
append_axis (SgResult *result, const char *axis)
{
  g_autofree char *name = result->characteristic;

  result->characteristic = name != NULL ? g_strjoin (" ", name, axis, NULL) : g_strdup (axis);
}

/* Returns the part that it went to, which @row_part, if it is not -1, decides. */
static int
add_result (Reader *self, guint row, guint column, int row_part)
{
  const Heading *heading = &g_array_index (self->headings, Heading, column);
  gboolean is_one_of_many = self->sheet->roles[column] == SG_COLUMN_VALUES;
  g_autoptr (SgResult) result = begin_result (self, row);
  const char *kind = sg_cells_get_role_text (&self->cells, row, SG_COLUMN_KIND);
  const char *axis = sg_cells_get_role_text (&self->cells, row, SG_COLUMN_AXIS);
  const char *instance = sg_cells_get_role_text (&self->cells, row, SG_COLUMN_INSTANCE);
  const char *label = *instance != '\0' ? instance : result->serial;
  guint part;

  if (!self->names_rows && result->characteristic == NULL
      && (is_one_of_many || result->feature == NULL))
    result->characteristic = g_strdup (heading->name);
  else if (is_one_of_many && label == NULL)
    label = heading->name;

  if (!sg_cell_is_blank (axis))
    append_axis (result, axis);
  if (!sg_characteristic_kind_from_string (kind, &result->kind))
    result->kind = guess_kind (self, *kind != '\0'                    ? kind
                                     : result->characteristic != NULL ? result->characteristic
                                                                      : result->feature);
  read_value (self, result, row, column);
  if (isnan (result->actual) && isnan (result->nominal) && result->status == SG_STATUS_UNSTATED)
    return row_part;

  result->unit = dup_unit (self, row, column);
  sg_sheet_limits_read (&self->limits, result, row, column);

  if (is_one_of_many && !self->names_rows)
    part = row_part >= 0 ? (guint) row_part : sg_reading_begin_part (self->reading);
  else
    part = find_part (self, result, label);
  sg_reading_offer_coordinate (self->reading, part, result, -1);
  sg_reading_add_result (self->reading, part, g_steal_pointer (&result));

  return (int) part;
}

static void
add_feature (Reader *self, guint row)
{
  g_autoptr (SgResult) names = begin_result (self, row);
  g_autoptr (SgMeasuredFeature) feature = sg_measured_feature_new ();
  g_autofree char *unit = dup_unit (self, row, (guint) self->cells.columns[SG_COLUMN_MEASURED_X]);
  double mm = unit != NULL ? sg_units_get_mm (unit) : 1;

  for (guint axis = 0; axis < G_N_ELEMENTS (feature->nominal); axis++)
    {
      const int *columns = self->cells.columns + axis;

      feature->nominal[axis] =
          mm * sg_cells_get_number (&self->cells, row, columns[SG_COLUMN_NOMINAL_X]);
      feature->measured[axis] =
          mm * sg_cells_get_number (&self->cells, row, columns[SG_COLUMN_MEASURED_X]);
    }

  if (isnan (fmax (feature->measured[0], feature->measured[1])))
    return;
  if (!isfinite (feature->nominal[0] + feature->nominal[1] + feature->measured[0]
                 + feature->measured[1]))
    {
      sg_reading_fail (self->reading, SG_ERROR_INVALID, sg_sheet_get_line (self->sheet, row),
                       _ ("A feature needs a nominal and a measured X and Y, in a unit of length"));
      return;
    }

  if (names->feature == NULL)
    names->feature = names->characteristic != NULL
                         ? g_strdup (names->characteristic)
                         : g_strdup_printf ("%u", row - self->sheet->first_row + 1);
  feature->name = g_strdup (names->feature);
  feature->device = g_strdup (names->device);
  feature->part = g_strdup (names->part);
  feature->serial = g_strdup (names->serial);
  feature->time = names->time;
  sg_reading_add_feature (self->reading, find_part (self, names, names->serial),
                          sg_measured_feature_ref (feature));
}

static gboolean
repeats_headings (const SgSheet *sheet, guint row)
{
  for (guint column = 0; column < sheet->n_columns; column++)
    if (!g_str_equal (sg_sheet_get (sheet, row, column),
                      sg_sheet_get (sheet, sheet->heading_row, column)))
      return FALSE;

  return sheet->has_headings;
}

static int
find_value_column (Reader *self)
{
  const int *columns = self->cells.columns;

  if (columns[SG_COLUMN_ACTUAL] >= 0)
    return columns[SG_COLUMN_ACTUAL];

  return columns[SG_COLUMN_NOMINAL] >= 0 && columns[SG_COLUMN_VALUES] < 0
             ? columns[SG_COLUMN_DEVIATION]
             : -1;
}

static void
read_row (Reader *self, guint row)
{
  const SgSheet *sheet = self->sheet;
  guint width = sg_sheet_get_width (sheet, row);
  int value_column = find_value_column (self);
  int part = -1;

  if (width > sheet->n_columns)
    sg_reading_fail (
        self->reading, SG_ERROR_INVALID, sg_sheet_get_line (sheet, row),
        _ ("The row has %u cells under %u headings. Is a separator inside a cell without quotes?"),
        width, sheet->n_columns);

  if (self->cells.columns[SG_COLUMN_MEASURED_X] >= 0)
    add_feature (self, row);
  if (value_column >= 0 && (width > 1 || sheet->n_columns == 1 || value_column == 0))
    add_result (self, row, (guint) value_column, -1);

  for (guint column = 0; column < MIN (width, sheet->n_columns); column++)
    if (sheet->roles[column] == SG_COLUMN_VALUES
        && !sg_cell_is_blank (sg_sheet_get (sheet, row, column)))
      part = add_result (self, row, column, part);
}

/* Among the values only a subtotal is passed over: "Target" may be a serial or a shift. */
static gboolean
is_labelled (Reader *self, guint row, SgColumnRole *role)
{
  gboolean is_among_values =
      row >= self->sheet->first_value_row && row < self->sheet->end_of_values;

  if (is_among_values && self->names_rows)
    return FALSE;

  return sg_sheet_is_labelled_row (self->sheet, row, role)
         && (!is_among_values || *role == SG_COLUMN_IGNORED);
}

static void
survey_rows (Reader *self)
{
  int minus_column = self->cells.columns[SG_COLUMN_MINUS_TOLERANCE];
  SgColumnRole role;

  for (guint row = self->sheet->first_row; row < self->sheet->n_rows; row++)
    if (is_labelled (self, row, &role))
      self->limits.labelled_rows[role] = (int) row;
    else
      sg_sheet_limits_survey (&self->limits, row);

  if (minus_column >= 0)
    sg_sheet_limits_warn_of_signs (&self->limits,
                                   g_array_index (self->headings, Heading, minus_column).name);
}

static void
heading_clear (gpointer data)
{
  Heading *heading = data;

  g_free (heading->name);
  g_free (heading->unit);
}

static void
read_table (SgReading *reading, const SgSheet *sheet)
{
  g_autoptr (GArray) headings = g_array_new (FALSE, TRUE, sizeof (Heading));
  g_autoptr (GHashTable) kinds = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, part_free);
  g_autoptr (SgPartTracker) tracker = sg_part_tracker_new ();
  Reader self = { reading,        sheet,          .headings = headings,
                  .kinds = kinds, .parts = parts, .tracker = tracker };
  const int *columns = self.cells.columns;
  SgColumnRole label;

  g_array_set_clear_func (headings, heading_clear);
  for (guint column = 0; column < sheet->n_columns; column++)
    {
      g_autofree char *text = sg_sheet_dup_heading (sheet, column);
      Heading heading = { 0 };

      heading.name = sg_heading_dup_name (text, &heading.unit);
      g_array_append_val (headings, heading);
    }

  sg_cells_init (&self.cells, reading, sheet);
  sg_sheet_limits_init (&self.limits, &self.cells);
  self.names_rows = columns[SG_COLUMN_CHARACTERISTIC] >= 0
                    || (columns[SG_COLUMN_FEATURE] >= 0
                        && (columns[SG_COLUMN_NOMINAL] >= 0 || columns[SG_COLUMN_VALUES] < 0));
  if (find_value_column (&self) < 0 && columns[SG_COLUMN_VALUES] < 0
      && columns[SG_COLUMN_MEASURED_X] < 0)
    sg_reading_fail (
        reading, SG_ERROR_UNSUPPORTED, sg_sheet_get_line (sheet, sheet->heading_row),
        _ ("This is not QIF, Q-DAS or Calypso, nor a table with a column of measured values"));

  /* In one column, a title and a heading look like a heading and a bad first value. */
  if (sheet->n_columns == 1 && sheet->heading_row > 0 && columns[SG_COLUMN_VALUES] == 0)
    sg_reading_warn (reading,
                     _ ("Line %u is taken as the heading, and what is above it as a title."),
                     sg_sheet_get_line (sheet, sheet->heading_row));

  survey_rows (&self);
  for (guint row = sheet->first_row; row < sheet->n_rows && reading->error == NULL; row++)
    if (!repeats_headings (sheet, row) && !is_labelled (&self, row, &label))
      read_row (&self, row);
}

static gboolean
is_trace (const SgSheet *sheet)
{
  return sg_sheet_find_heading (sheet, "time_s") >= 0;
}

static gboolean
speaks_of_inspection (const SgSheet *sheet)
{
  static const SgColumnRole roles[] = {
    SG_COLUMN_SERIAL, SG_COLUMN_FEATURE, SG_COLUMN_CHARACTERISTIC, SG_COLUMN_NOMINAL,
    SG_COLUMN_LOWER,  SG_COLUMN_UPPER,   SG_COLUMN_NOMINAL_X,      SG_COLUMN_VERDICT,
  };
  SgColumnRole label;

  for (guint i = 0; i < G_N_ELEMENTS (roles); i++)
    if (sg_sheet_find_role (sheet, roles[i]) >= 0)
      return TRUE;

  return sheet->first_row < sheet->n_rows
         && sg_sheet_is_labelled_row (sheet, sheet->first_row, &label) && label != SG_COLUMN_IGNORED
         && label != SG_COLUMN_UNIT;
}

SgInspectionFormat
sg_sheet_sniff (char *text)
{
  char *last_line = strrchr (text, '\n');
  g_autoptr (SgSheet) sheet = NULL;

  /* It may have been cut inside quotes. */
  if (last_line != NULL)
    *last_line = '\0';

  sheet = sg_sheet_parse (text, NULL, NULL);
  if (sheet == NULL || is_trace (sheet))
    return SG_INSPECTION_UNKNOWN;
  if (sg_calypso_is_table (sheet))
    return SG_INSPECTION_CALYPSO;

  return speaks_of_inspection (sheet) ? SG_INSPECTION_CSV : SG_INSPECTION_UNKNOWN;
}

void
sg_sheet_read (SgReading *reading, char *text)
{
  const SgColumnMap *map = reading->options->columns;
  g_autoptr (SgSheet) sheet = sg_sheet_parse (text, reading->name, &reading->error);

  if (sheet == NULL)
    return;

  reading->inspection->format = SG_INSPECTION_CSV;
  sg_reading_charge (reading, sheet->cells->len * sizeof (char *));
  for (guint column = 0; map != NULL && column < sheet->n_columns; column++)
    sheet->roles[column] = column < map->n_columns ? map->roles[column] : SG_COLUMN_IGNORED;

  if (map == NULL && is_trace (sheet))
    sg_reading_fail (reading, SG_ERROR_UNSUPPORTED, 0,
                     _ ("This is a trace, not a table of inspection results"));
  else if (map == NULL && sg_calypso_is_table (sheet))
    sg_calypso_read (reading, sheet);
  else
    read_table (reading, sheet);
}
