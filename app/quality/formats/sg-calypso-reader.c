/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-calypso-reader.h"

#include <glib/gi18n.h>
#include <math.h>

#include "quality/formats/sg-cells.h"
#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"

#define NATURAL_LIMIT 2

typedef enum
{
  PLAN,
  PART_NUMBER,
  NAME,
  SYMBOL,
  FEATURE,
  ACTUAL,
  NOMINAL,
  UPPER_TOLERANCE,
  LOWER_TOLERANCE,
  EXCEED,
  WARNING_PERCENT,
  UPPER_TYPE,
  LOWER_TYPE,
  DECIMALS,
  N_COLUMNS,
} Column;

static const char *const headings[N_COLUMNS] = {
  "planid",        "partnb",        "id",       "idsymbol", "featureid",      "actual",
  "nominal",       "uppertol",      "lowertol", "exceed",   "warningLimitCF", "natuppertolid",
  "natlowertolid", "decimalplaces",
};

gboolean
sg_calypso_is_table (const SgSheet *sheet)
{
  return sg_sheet_find_heading (sheet, headings[NAME]) >= 0
         && sg_sheet_find_heading (sheet, headings[ACTUAL]) >= 0
         && (sg_sheet_find_heading (sheet, headings[SYMBOL]) >= 0
             || sg_sheet_find_heading (sheet, headings[PLAN]) >= 0);
}

/* The type column is translated; the symbol is not. */
static SgCharacteristicKind
get_kind (const char *symbol)
{
  static const struct
  {
    const char *prefix;
    SgCharacteristicKind kind;
  } symbols[] = {
    { "gdtPos", SG_CHARACTERISTIC_POSITION },     { "gdtCon", SG_CHARACTERISTIC_POSITION },
    { "gdtCoa", SG_CHARACTERISTIC_POSITION },     { "gdtSym", SG_CHARACTERISTIC_POSITION },
    { "gdtPerp", SG_CHARACTERISTIC_ORIENTATION }, { "gdtPar", SG_CHARACTERISTIC_ORIENTATION },
    { "gdtAng", SG_CHARACTERISTIC_ORIENTATION },  { "gdtFlat", SG_CHARACTERISTIC_FORM },
    { "gdtRound", SG_CHARACTERISTIC_FORM },       { "gdtCyl", SG_CHARACTERISTIC_FORM },
    { "gdtStra", SG_CHARACTERISTIC_FORM },
  };

  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (g_ascii_strncasecmp (symbol, symbols[i].prefix, strlen (symbols[i].prefix)) == 0)
      return symbols[i].kind;

  return sg_characteristic_kind_guess (symbol);
}

static void
read_limits (SgResult *result, const double *numbers)
{
  double fraction = numbers[WARNING_PERCENT] / 100;

  /* Both are signed. A characteristic without a tolerance has two zeroes. */
  if (numbers[LOWER_TOLERANCE] != 0 || numbers[UPPER_TOLERANCE] != 0)
    sg_result_set_offsets (result, numbers[LOWER_TOLERANCE], numbers[UPPER_TOLERANCE]);
  if (numbers[UPPER_TYPE] == NATURAL_LIMIT)
    result->upper = NAN;

  result->natural_zero = numbers[LOWER_TYPE] == NATURAL_LIMIT;
  sg_result_infer_natural_zero (result);

  if (fraction > 0 && fraction < 1)
    {
      double lower;
      double upper;

      sg_result_get_warning_limits (result, fraction, &lower, &upper);
      result->lower_warning = lower;
      result->upper_warning = upper;
    }
}

static SgResult *
read_row (SgCells *cells, const int *columns, guint row)
{
  SgResult *result = sg_result_new ();
  double numbers[N_COLUMNS];

  for (Column column = ACTUAL; column < N_COLUMNS; column++)
    numbers[column] = sg_cells_get_number (cells, row, columns[column]);

  result->part = g_strdup (sg_cells_get_text (cells, row, columns[PLAN]));
  result->serial = g_strdup (sg_cells_get_text (cells, row, columns[PART_NUMBER]));
  result->characteristic = g_strdup (sg_cells_get_text (cells, row, columns[NAME]));
  result->feature = g_strdup (sg_cells_get_text (cells, row, columns[FEATURE]));
  result->kind = get_kind (sg_cells_get_text (cells, row, columns[SYMBOL]));
  result->actual = numbers[ACTUAL];
  result->nominal = numbers[NOMINAL];
  if (numbers[DECIMALS] >= 0 && numbers[DECIMALS] < 10)
    result->decimals = (int) numbers[DECIMALS];

  read_limits (result, numbers);
  if (fabs (numbers[EXCEED]) > 0)
    result->status = SG_STATUS_FAIL;

  return result;
}

void
sg_calypso_read (SgReading *reading, SgSheet *sheet)
{
  int columns[N_COLUMNS];
  gboolean ended = TRUE;
  const char *serial = "";
  guint part = 0;
  SgCells cells;

  reading->inspection->format = SG_INSPECTION_CALYPSO;
  for (Column column = 0; column < N_COLUMNS; column++)
    columns[column] = sg_sheet_find_heading (sheet, headings[column]);
  sg_cells_init (&cells, reading, sheet);

  /* Files of several parts are joined with or without their headings and END lines. */
  for (guint row = sheet->first_row; row < sheet->n_rows && reading->error == NULL; row++)
    {
      SgResult *result;

      if ((sg_sheet_get_width (sheet, row) == 1
           && g_ascii_strcasecmp (sg_sheet_get (sheet, row, 0), "END") == 0)
          || g_ascii_strcasecmp (sg_cells_get_text (&cells, row, columns[ACTUAL]), headings[ACTUAL])
                 == 0)
        {
          ended = TRUE;
          continue;
        }

      if (ended || !g_str_equal (serial, sg_cells_get_text (&cells, row, columns[PART_NUMBER])))
        part = sg_reading_begin_part (reading);
      serial = sg_cells_get_text (&cells, row, columns[PART_NUMBER]);
      ended = FALSE;

      result = read_row (&cells, columns, row);
      sg_reading_add_result (reading, part, result);
      sg_reading_offer_coordinate (reading, part, result, -1);
    }

  if (!ended)
    sg_reading_fail (reading, SG_ERROR_INVALID, sg_sheet_get_line (sheet, sheet->n_rows - 1),
                     _ ("The table stops before its last line, END, so results may be missing"));
}
