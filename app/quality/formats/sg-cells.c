/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-cells.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "quality/formats/sg-headings.h"

/* Numbers between these are dates from 1954 to 2119, and others are no dates at all. */
#define FIRST_SPREADSHEET_DAY 20000
#define LAST_SPREADSHEET_DAY  80000
#define FIRST_UNIX_SECOND     1e8
#define LAST_UNIX_SECOND      4e9

static gboolean
holds_numbers (SgColumnRole role)
{
  return (role >= SG_COLUMN_ACTUAL && role <= SG_COLUMN_BONUS) || role == SG_COLUMN_OUT_OF_TOLERANCE
         || (role >= SG_COLUMN_NOMINAL_X && role <= SG_COLUMN_MEASURED_Z);
}

static char
find_decimal_mark (const SgSheet *sheet)
{
  gboolean proves_point = FALSE;
  gboolean proves_comma = FALSE;
  gboolean has_point = FALSE;
  gboolean has_comma = FALSE;

  for (guint row = sheet->first_row; row < sheet->n_rows; row++)
    for (guint column = 0; column < MIN (sheet->n_columns, sg_sheet_get_width (sheet, row));
         column++)
      {
        const char *cell = sg_sheet_get (sheet, row, column);
        char buffer[SG_CELL_SIZE];
        char mark;

        if (!holds_numbers (sheet->roles[column])
            || strpbrk (cell, proves_point   ? ","
                              : proves_comma ? "."
                                             : ".,")
                   == NULL
            || !sg_cell_is_number (cell))
          continue;

        mark = sg_number_find_decimal_mark (sg_cell_trim_number (cell, buffer, NULL));
        proves_point |= mark == '.';
        proves_comma |= mark == ',';
        has_point |= strchr (cell, '.') != NULL;
        has_comma |= strchr (cell, ',') != NULL;
      }

  if (proves_point != proves_comma)
    return proves_point ? '.' : ',';

  /* Gauges print three decimals far more often than whole thousands, and whoever separates
   * columns by commas does not use them in decimals. */
  if (!has_comma)
    return '.';
  return !has_point && sheet->separator != ',' ? ',' : 0;
}

static SgDateOrder
find_date_order (SgCells *self)
{
  int column = self->columns[SG_COLUMN_DATE] >= 0 ? self->columns[SG_COLUMN_DATE]
                                                  : self->columns[SG_COLUMN_TIME];
  SgDateOrder order = SG_DATE_ORDER_UNKNOWN;

  for (guint row = self->sheet->first_row;
       row < self->sheet->n_rows && order == SG_DATE_ORDER_UNKNOWN; row++)
    {
      const char *cell = sg_cells_get_text (self, row, column);

      /* Most tables begin with the year, which leaves nothing to find. */
      if (*cell != '\0' && strspn (cell, "0123456789") < 4)
        order = sg_time_find_date_order (cell);
    }

  return order;
}

void
sg_cells_init (SgCells *self, SgReading *reading, const SgSheet *sheet)
{
  const SgInspectionOptions *options = reading->options;

  *self = (SgCells){ .reading = reading, .sheet = sheet, .timed_row = G_MAXUINT };
  for (guint role = 0; role < SG_N_COLUMN_ROLES; role++)
    self->columns[role] = sg_sheet_find_role (sheet, (SgColumnRole) role);

  self->decimal_mark =
      options->decimal_mark != 0 ? options->decimal_mark : find_decimal_mark (sheet);
  self->date_order =
      options->date_order != SG_DATE_ORDER_UNKNOWN ? options->date_order : find_date_order (self);
}

const char *
sg_cells_get_text (SgCells *self, guint row, int column)
{
  return column >= 0 ? sg_sheet_get (self->sheet, row, (guint) column) : "";
}

const char *
sg_cells_get_role_text (SgCells *self, guint row, SgColumnRole role)
{
  return sg_cells_get_text (self, row, self->columns[role]);
}

/* In a sheet of points, 10,012 is a thousand times its neighbours or typed by another hand. */
static gboolean
is_ambiguous (SgCells *self, const char *text)
{
  const char *mark = strpbrk (text, ".,");

  return mark != NULL && *mark != self->decimal_mark && self->reading->options->decimal_mark == 0
         && sg_number_find_decimal_mark (text) == 0 && sg_cell_is_number (text);
}

double
sg_cells_get_number (SgCells *self, guint row, int column)
{
  const char *cell = sg_cells_get_text (self, row, column);
  guint line = sg_sheet_get_line (self->sheet, row);
  g_autofree char *excerpt = NULL;
  g_autofree char *heading = NULL;
  char buffer[SG_CELL_SIZE];
  const char *text;
  double number;

  if (self->decimal_mark == '.' && sg_number_parse (cell, &number))
    return number;
  if (sg_cell_is_blank (cell))
    return NAN;

  text = sg_cell_trim_number (cell, buffer, NULL);
  if (!is_ambiguous (self, text)
      && (self->decimal_mark != 0 ? sg_number_parse_spelled (text, self->decimal_mark, &number)
                                  : sg_number_parse_typed (text, &number)))
    return number;

  excerpt = sg_reading_dup_excerpt (cell);
  heading = sg_sheet_dup_heading (self->sheet, (guint) column);
  if (is_ambiguous (self, text))
    sg_reading_fail (self->reading, SG_ERROR_AMBIGUOUS, line,
                     _ ("“%s” under “%s” may have decimals or thousands. Choose the decimal mark."),
                     excerpt, heading);
  else
    sg_reading_fail (self->reading, SG_ERROR_INVALID, line, _ ("“%s” under “%s” is not a number"),
                     excerpt, heading);
  return NAN;
}

static gboolean
convert_numeric_time (double number, gint64 *time)
{
  if (number > FIRST_SPREADSHEET_DAY && number < LAST_SPREADSHEET_DAY)
    {
      g_autoptr (GDateTime) origin = g_date_time_new_utc (1899, 12, 30, 0, 0, 0);
      g_autoptr (GDateTime) clock = g_date_time_add_seconds (origin, round (number * 24 * 3600));
      g_autofree char *text = g_date_time_format (clock, "%Y-%m-%d %H:%M:%S");

      return sg_time_parse_spelled (text, SG_DATE_ORDER_UNKNOWN, NULL, time, NULL);
    }

  if (number > LAST_UNIX_SECOND)
    number /= 1000;
  if (number < FIRST_UNIX_SECOND || number > LAST_UNIX_SECOND)
    return FALSE;

  *time = sg_time_from_seconds (number);
  return TRUE;
}

static gboolean
is_time_of_day (const char *text)
{
  return text[strspn (text, "0123456789")] == ':';
}

static gboolean
parse_time (SgCells *self, guint row, const char *date, const char *clock)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  double number;

  if (*date != '\0' && is_time_of_day (clock))
    text = g_strconcat (date, " ", clock, NULL);
  else
    text = g_strdup (*date != '\0' ? date : clock);

  if (sg_cell_is_blank (text) || is_time_of_day (text))
    return FALSE;
  if (sg_time_parse_spelled (text, self->date_order, NULL, &self->time, &error))
    return TRUE;
  if (sg_number_parse_typed (text, &number))
    return convert_numeric_time (number, &self->time);

  sg_reading_fail (self->reading,
                   error->code == SG_ERROR_AMBIGUOUS ? SG_ERROR_AMBIGUOUS : SG_ERROR_INVALID,
                   sg_sheet_get_line (self->sheet, row), "%s", error->message);
  return FALSE;
}

gboolean
sg_cells_get_time (SgCells *self, guint row, gint64 *time)
{
  int date_column = self->columns[SG_COLUMN_DATE];
  int clock_column = self->columns[SG_COLUMN_TIME];
  const char *date = sg_cells_get_text (self, row, date_column);
  const char *clock = sg_cells_get_text (self, row, clock_column);

  if (self->timed_row == G_MAXUINT
      || !g_str_equal (date, sg_cells_get_text (self, self->timed_row, date_column))
      || !g_str_equal (clock, sg_cells_get_text (self, self->timed_row, clock_column)))
    self->timed_row = parse_time (self, row, date, clock) ? row : G_MAXUINT;

  if (self->timed_row != G_MAXUINT)
    *time = self->time;
  return self->timed_row != G_MAXUINT;
}
