/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-sheet.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-csv.h"
#include "base/sg-error.h"
#include "base/sg-text.h"
#include "quality/formats/sg-headings.h"
#include "quality/sg-vocabulary.h"

#define MAX_CELLS          30000000
#define MAX_ROWS           2000000
#define MAX_TITLE_ROWS     60
#define SAMPLED_ROWS       200
#define LEAST_SAMPLED_ROWS 10
#define SAMPLED_CELLS      20000
/* A heading that we know counts for this many that we do not. */
#define KNOWN_HEADING_WEIGHT 3

typedef struct
{
  guint first_cell;
  guint width;
  guint line;
  guint label; /* the first column that holds no number, else the width */
} Row;

const char *
sg_sheet_get (const SgSheet *self, guint row, guint column)
{
  const Row *place = &g_array_index (self->rows, Row, row);

  return column < place->width ? self->cells->pdata[place->first_cell + column] : "";
}

guint
sg_sheet_get_width (const SgSheet *self, guint row)
{
  return g_array_index (self->rows, Row, row).width;
}

guint
sg_sheet_get_line (const SgSheet *self, guint row)
{
  return g_array_index (self->rows, Row, row).line;
}

char *
sg_sheet_dup_heading (const SgSheet *self, guint column)
{
  const char *heading = self->has_headings ? sg_sheet_get (self, self->heading_row, column) : "";

  /* It names a series in the store, so it is not translated. */
  return *heading != '\0' ? g_strdup (heading) : g_strdup_printf ("Column %u", column + 1);
}

int
sg_sheet_find_role (const SgSheet *self, SgColumnRole role)
{
  for (guint column = 0; column < self->n_columns; column++)
    if (self->roles[column] == role)
      return (int) column;

  return -1;
}

int
sg_sheet_find_heading (const SgSheet *self, const char *heading)
{
  for (guint column = 0; self->has_headings && column < self->n_columns; column++)
    if (g_ascii_strcasecmp (sg_sheet_get (self, self->heading_row, column), heading) == 0)
      return (int) column;

  return -1;
}

static guint
find_label (SgCsvReader *reader)
{
  guint column = 0;

  while (column < sg_csv_reader_get_n_fields (reader)
         && (sg_cell_is_number (sg_csv_reader_get_field (reader, column))
             || sg_cell_is_blank (sg_csv_reader_get_field (reader, column))))
    column++;

  return column;
}

static gboolean
has_number (const SgSheet *self, guint row)
{
  for (guint column = 0; row < self->n_rows && column < sg_sheet_get_width (self, row); column++)
    if (sg_cell_is_number (sg_sheet_get (self, row, column)))
      return TRUE;

  return FALSE;
}

gboolean
sg_sheet_is_labelled_row (const SgSheet *self, guint row, SgColumnRole *role)
{
  guint column = g_array_index (self->rows, Row, row).label;
  const char *cell = sg_sheet_get (self, row, column);

  if (*cell == '\0' || g_ascii_isdigit (*cell) || !sg_heading_is_row_label (cell, role))
    return FALSE;

  /* A characteristic may well be called "Total" or "Range", and a value may have its unit beside
   * it. */
  if (self->roles != NULL && column < self->n_columns
      && (self->roles[column] == SG_COLUMN_CHARACTERISTIC
          || self->roles[column] == SG_COLUMN_FEATURE))
    return FALSE;
  if (row >= self->first_value_row && sg_heading_is_extreme (cell))
    *role = SG_COLUMN_IGNORED;
  return *role != SG_COLUMN_UNIT || !has_number (self, row);
}

static gboolean
is_time (const char *cell)
{
  return g_ascii_isdigit (*cell) && cell[strspn (cell, "0123456789:./-+ TZ")] == '\0'
         && strpbrk (cell, ":/-") != NULL;
}

/* 0 for a row that cannot be the headings. */
static guint
score_headings (const SgSheet *self, guint row)
{
  g_autoptr (GHashTable) different = g_hash_table_new (g_str_hash, g_str_equal);
  guint width = sg_sheet_get_width (self, row);
  guint n_known = 0;
  guint n_numbers = 0;
  SgColumnRole role;

  for (guint column = 0; column < width; column++)
    {
      const char *cell = sg_sheet_get (self, row, column);

      if (sg_cell_is_blank (cell) || (*cell == '#' && g_ascii_isupper (cell[1]) && width == 1)
          || !g_hash_table_add (different, (char *) cell))
        continue;

      /* Balloon and sample numbers may be headings; measured values and times are not. */
      if (is_time (cell) || (sg_cell_is_number (cell) && strpbrk (cell, ".,") != NULL))
        return 0;
      n_numbers += (guint) sg_cell_is_number (cell);
      n_known += (guint) sg_heading_get_role (cell, &role);
    }

  if (sg_sheet_is_labelled_row (self, row, &role)
          ? n_numbers > 0 || (role == SG_COLUMN_UNIT && n_known == 0)
          : n_numbers > 0 && n_known == 0)
    return 0;

  return g_hash_table_size (different) + KNOWN_HEADING_WEIGHT * n_known;
}

static void
find_headings (SgSheet *self)
{
  guint n_sampled = MIN (self->n_rows, MAX_TITLE_ROWS);
  guint n_with_numbers = 0;
  guint best = 0;

  for (guint row = 0; row < n_sampled; row++)
    {
      guint width = sg_sheet_get_width (self, row);
      guint below = row + 1 < self->n_rows ? sg_sheet_get_width (self, row + 1) : 0;
      guint score = 2 * score_headings (self, row);

      /* A title is narrower than what follows it, and a footer comes after the numbers. */
      if (score > 0 && 2 * width < below)
        score = 1;
      else if (score > 0)
        score += (guint) has_number (self, row + 1);
      if (score > best && (best > 0 || n_with_numbers == 0 || has_number (self, row + 1)))
        {
          best = score;
          self->heading_row = row;
        }
      n_with_numbers += (guint) has_number (self, row);
    }

  /* Text among bare numbers is a fault to report, not the heading of those below it. */
  self->has_headings =
      best > 0 && !(self->heading_row > 0 && has_number (self, self->heading_row - 1) && best <= 3);
  self->first_row = self->has_headings ? self->heading_row + 1 : 0;

  if (self->has_headings)
    self->n_columns = sg_sheet_get_width (self, self->heading_row);
  for (guint row = 0; !self->has_headings && row < n_sampled; row++)
    self->n_columns = MAX (self->n_columns, sg_sheet_get_width (self, row));
}

typedef struct
{
  guint n_filled;
  guint n_numbers;
  guint n_statuses;
  guint n_counting; /* cells that are one more than the cell above */
} Tally;

static Tally
tally_column (const SgSheet *self, guint column)
{
  guint n_wanted = CLAMP (SAMPLED_CELLS / self->n_columns, LEAST_SAMPLED_ROWS, SAMPLED_ROWS);
  Tally tally = { 0 };
  guint64 above = G_MAXUINT64;
  SgColumnRole label;

  for (guint row = self->first_row; row < self->n_rows && tally.n_filled < n_wanted; row++)
    {
      const char *cell = sg_sheet_get (self, row, column);
      guint64 whole;
      SgStatus status;

      if (sg_cell_is_blank (cell) || sg_sheet_is_labelled_row (self, row, &label))
        continue;

      tally.n_filled++;
      if (sg_cell_is_number (cell))
        tally.n_numbers++;
      else
        tally.n_statuses += (guint) sg_status_parse (cell, &status);

      if (g_ascii_string_to_unsigned (cell, 10, 0, G_MAXUINT32, &whole, NULL))
        {
          tally.n_counting += above != G_MAXUINT64 && whole == above + 1;
          above = whole;
        }
    }

  return tally;
}

static gboolean
has_plain_minus_heading (const SgSheet *self)
{
  SgColumnRole role;

  for (guint column = 0; column < self->n_columns; column++)
    {
      const char *heading = sg_sheet_get (self, self->heading_row, column);

      if (sg_heading_get_role (heading, &role) && role == SG_COLUMN_MINUS_TOLERANCE
          && !sg_heading_may_mean_upper (heading))
        return TRUE;
    }

  return FALSE;
}

static SgColumnRole
guess_role (const SgSheet *self, guint column, gboolean has_plain_minus)
{
  const char *heading = self->has_headings ? sg_sheet_get (self, self->heading_row, column) : "";
  Tally tally = tally_column (self, column);
  gboolean numeric = 2 * tally.n_numbers >= tally.n_filled && tally.n_numbers > 0;
  SgColumnRole role;

  if (has_plain_minus && sg_heading_may_mean_upper (heading))
    return SG_COLUMN_PLUS_TOLERANCE;

  /* "Result" heads values in one shop and verdicts in the next. */
  if (sg_heading_get_role (heading, &role))
    {
      g_autofree char *folded = sg_text_fold (heading);

      return sg_words_contain ("result ergebnis", folded) && numeric ? SG_COLUMN_ACTUAL : role;
    }

  /* The row numbers that R and pandas write. */
  if (self->n_columns > 1 && tally.n_filled > 2 && tally.n_counting + 1 == tally.n_filled)
    return SG_COLUMN_IGNORED;

  return numeric || (tally.n_statuses > 0 && tally.n_statuses == tally.n_filled)
             ? SG_COLUMN_VALUES
             : SG_COLUMN_IGNORED;
}

static void
guess_roles (SgSheet *self)
{
  gboolean taken[SG_N_COLUMN_ROLES] = { FALSE };
  gboolean has_plain_minus = self->has_headings && has_plain_minus_heading (self);
  gboolean has_value_column;

  self->roles = g_new0 (SgColumnRole, self->n_columns + 1);
  for (guint column = 0; column < self->n_columns; column++)
    {
      SgColumnRole role = guess_role (self, column, has_plain_minus);

      self->roles[column] = taken[role] && role != SG_COLUMN_VALUES ? SG_COLUMN_IGNORED : role;
      taken[role] = TRUE;
    }

  has_value_column =
      taken[SG_COLUMN_ACTUAL] || taken[SG_COLUMN_MEASURED_X]
      || (taken[SG_COLUMN_DEVIATION] && taken[SG_COLUMN_NOMINAL] && !taken[SG_COLUMN_VALUES]);
  for (guint column = 0; has_value_column && column < self->n_columns; column++)
    if (self->roles[column] == SG_COLUMN_VALUES)
      self->roles[column] = SG_COLUMN_IGNORED;

  /* "Name" or "Item" will do where nothing better names the characteristic. */
  for (guint column = 0; self->has_headings && column < self->n_columns; column++)
    if (!taken[SG_COLUMN_CHARACTERISTIC] && (has_value_column || taken[SG_COLUMN_NOMINAL])
        && sg_heading_may_name_rows (sg_sheet_get (self, self->heading_row, column)))
      {
        self->roles[column] = SG_COLUMN_CHARACTERISTIC;
        taken[SG_COLUMN_CHARACTERISTIC] = TRUE;
      }
}

static void
find_values (SgSheet *self)
{
  guint first = self->first_row;
  SgColumnRole label;

  while (first < self->n_rows && sg_sheet_is_labelled_row (self, first, &label))
    first++;
  self->first_value_row = first;

  self->end_of_values = self->n_rows;
  while (self->end_of_values > first
         && sg_sheet_is_labelled_row (self, self->end_of_values - 1, &label))
    self->end_of_values--;
}

/* One column with decimal commas looks like two columns of whole numbers. */
static gboolean
is_one_column_with_commas (const char *text)
{
  guint n_numbers = 0;
  guint n_lines = 0;

  for (const char *line = text; *line != '\0' && n_lines < SAMPLED_ROWS;
       line += strspn (line, "\r\n"))
    {
      g_autofree char *cell = g_strndup (line, strcspn (line, "\r\n"));
      gboolean has_comma = strchr (cell, ',') != NULL;

      line += strlen (cell);
      if (has_comma && (!sg_cell_is_number (cell) || strpbrk (cell, ". ") != NULL))
        return FALSE;
      n_numbers += (guint) has_comma;
      n_lines++;
    }

  return n_numbers > 0;
}

static gboolean
read_rows (SgSheet *self, char *text, const char *name, GError **error)
{
  g_autoptr (SgCsvReader) reader =
      sg_csv_reader_new (text, is_one_column_with_commas (text) ? ';' : 0, name);
  GError *fault = NULL;

  self->separator = sg_csv_reader_get_separator (reader);
  while (sg_csv_reader_next (reader, &fault))
    {
      Row row = { self->cells->len, sg_csv_reader_get_n_fields (reader),
                  sg_csv_reader_get_line (reader), find_label (reader) };

      if (row.first_cell + row.width > MAX_CELLS || self->rows->len == MAX_ROWS)
        return sg_set_error_at (error, SG_ERROR_LIMIT, name, row.line,
                                _ ("The table is past the limit of %d rows or %d cells"), MAX_ROWS,
                                MAX_CELLS);

      for (guint column = 0; column < row.width; column++)
        g_ptr_array_add (self->cells, (char *) sg_csv_reader_get_field (reader, column));
      g_array_append_val (self->rows, row);
    }

  if (fault != NULL)
    {
      g_propagate_error (error, fault);
      return FALSE;
    }

  self->n_rows = self->rows->len;
  return self->n_rows > 0
         || sg_set_error_at (error, SG_ERROR_INVALID, name, 0, _ ("The file is empty"));
}

SgSheet *
sg_sheet_parse (char *text, const char *name, GError **error)
{
  g_autoptr (SgSheet) self = g_new0 (SgSheet, 1);

  self->cells = g_ptr_array_new ();
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  self->first_value_row = G_MAXUINT;
  if (!read_rows (self, text, name, error))
    return NULL;

  find_headings (self);
  if ((guint64) self->n_columns * self->n_rows > 4 * (guint64) MAX_CELLS)
    {
      sg_set_error_at (error, SG_ERROR_LIMIT, name, 0,
                       _ ("The table is past the limit of %d rows or %d cells"), MAX_ROWS,
                       MAX_CELLS);
      return NULL;
    }

  guess_roles (self);
  find_values (self);
  return g_steal_pointer (&self);
}

void
sg_sheet_free (SgSheet *self)
{
  g_ptr_array_unref (self->cells);
  g_array_unref (self->rows);
  g_free (self->roles);
  g_free (self);
}
