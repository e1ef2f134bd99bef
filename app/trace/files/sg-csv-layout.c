/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-csv-layout.h"

#include <glib/gi18n.h>

#include "base/sg-csv.h"
#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "trace/files/sg-heading.h"

#define PREVIEW_BYTES     (256 * 1024)
#define MAX_PREAMBLE_ROWS 100

static char *
copy_preview (const char *text)
{
  gsize length = strnlen (text, PREVIEW_BYTES);

  if (length == PREVIEW_BYTES)
    {
      while (length > 0 && text[length - 1] != '\n' && text[length - 1] != '\r')
        length--;
    }

  return g_strndup (text, length);
}

static gboolean
has_values (SgCsvReader *reader)
{
  for (guint i = 0; i < sg_csv_reader_get_n_fields (reader); i++)
    {
      const char *field = sg_csv_reader_get_field (reader, i);
      double value;
      SgTime time;

      if (sg_number_parse_typed (field, &value) || sg_time_parse_iso (field, -1, &time))
        return TRUE;
    }

  return FALSE;
}

static void
read_headings (SgCsvLayout *self, SgCsvReader *reader)
{
  SgTimeHeading best = SG_TIME_HEADING_NONE;

  g_ptr_array_set_size (self->names, 0);
  g_ptr_array_set_size (self->units, 0);
  self->last_heading_line = sg_csv_reader_get_line (reader);
  self->time_column = self->date_column = self->item_column = self->value_column = SG_NO_COLUMN;

  for (guint i = 0; i < sg_csv_reader_get_n_fields (reader); i++)
    {
      const char *heading = sg_csv_reader_get_field (reader, i);
      char *unit = NULL;
      char *name = sg_heading_split (heading + strspn (heading, "# "), &unit);
      g_autofree char *folded = sg_text_fold (name);
      SgTimeHeading rank = sg_heading_rank_as_time (name);

      g_ptr_array_add (self->names, name);
      g_ptr_array_add (self->units, unit);
      if (rank > best)
        {
          best = rank;
          self->time_column = i;
        }

      if (rank == SG_TIME_HEADING_DATE)
        self->date_column = i;
      else if (g_str_equal (folded, "value"))
        self->value_column = i;
      else if (g_str_equal (folded, "item") || g_str_equal (folded, "dataitemid"))
        self->item_column = i;
    }

  if (self->date_column == self->time_column)
    self->date_column = SG_NO_COLUMN;
  if (self->value_column == SG_NO_COLUMN)
    self->item_column = SG_NO_COLUMN;
}

/* Loggers often put the units in a row of their own. */
static gboolean
read_units (SgCsvLayout *self, SgCsvReader *reader)
{
  gboolean is_units = FALSE;

  for (guint i = 0; i < self->names->len && !is_units; i++)
    {
      const char *field = sg_csv_reader_get_field (reader, i);

      is_units = !isnan (sg_unit_get_seconds (field))
                 || !isnan (sg_unit_get_channel_factor (field, SG_RUN_X))
                 || !isnan (sg_unit_get_channel_factor (field, SG_RUN_POWER));
    }

  for (guint i = 0; is_units && i < self->names->len; i++)
    {
      char *unit = sg_text_strip (
          g_strdelimit (g_strdup (sg_csv_reader_get_field (reader, i)), "()[]", ' '));

      if (self->units->pdata[i] == NULL && *unit != '\0')
        self->units->pdata[i] = g_steal_pointer (&unit);
      g_free (unit);
    }

  if (is_units)
    self->last_heading_line = sg_csv_reader_get_line (reader);
  return is_units;
}

static void
note_spelling (SgCsvLayout *self, SgCsvReader *reader)
{
  for (guint i = 0; i < sg_csv_reader_get_n_fields (reader); i++)
    {
      const char *field = sg_csv_reader_get_field (reader, i);
      double number;

      if (self->decimal_mark == 0)
        self->decimal_mark = sg_number_find_decimal_mark (field);
      if (self->date_order == SG_DATE_ORDER_UNKNOWN
          && (i == self->time_column || i == self->date_column)
          && !sg_number_parse (field, &number))
        self->date_order = sg_time_find_date_order (field);
    }
}

/* The headings are the first row of words that names a time, or else the widest such row. */
static void
read_preview (SgCsvLayout *self, SgCsvReader *reader)
{
  gboolean follows_headings = FALSE;

  for (guint row = 0; sg_csv_reader_next (reader, NULL); row++)
    {
      guint n_fields = sg_csv_reader_get_n_fields (reader);
      gboolean is_words = row < MAX_PREAMBLE_ROWS && n_fields > 0 && !has_values (reader);

      if (is_words && follows_headings && read_units (self, reader))
        follows_headings = FALSE;
      else if (is_words && (self->time_column == SG_NO_COLUMN || self->names->len < 2)
               && n_fields >= self->names->len)
        {
          read_headings (self, reader);
          self->decimal_mark = 0;
          follows_headings = TRUE;
        }
      else
        {
          note_spelling (self, reader);
          follows_headings = FALSE;
        }
    }
}

gboolean
sg_csv_layout_init (SgCsvLayout *self, const char *text, const char *name, GError **error)
{
  g_autofree char *preview = copy_preview (text);
  g_autoptr (SgCsvReader) reader = sg_csv_reader_new (preview, 0, name);

  *self = (SgCsvLayout){
    .names = g_ptr_array_new_with_free_func (g_free),
    .units = g_ptr_array_new_with_free_func (g_free),
    .time_column = SG_NO_COLUMN,
  };
  read_preview (self, reader);
  if (self->names->len == 0)
    return sg_set_error_at (
        error, SG_ERROR_INVALID, name, 0,
        _ ("A trace table needs a row of headings, such as “time_s,x_mm,power_w”"));

  self->separator = sg_csv_reader_get_separator (reader);
  self->needs_whole_text =
      self->decimal_mark == 0 && self->separator == ';' && strchr (text, '.') == NULL;
  if (self->decimal_mark == 0)
    self->decimal_mark = self->needs_whole_text ? ',' : '.';

  return TRUE;
}

void
sg_csv_layout_clear (SgCsvLayout *self)
{
  g_clear_pointer (&self->names, g_ptr_array_unref);
  g_clear_pointer (&self->units, g_ptr_array_unref);
}
