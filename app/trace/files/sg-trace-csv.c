/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-trace-csv.h"

#include <glib/gi18n.h>

#include "base/sg-csv.h"
#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-units.h"
#include "trace/files/sg-csv-layout.h"

/* Without a unit, a count this large is milliseconds since 1970: as seconds it would be past the
 * year 5000. */
#define EPOCH_MILLISECONDS 1e11
#define MAX_TIME_S         1e11

typedef struct
{
  SgCsvLayout layout;
  SgCsvReader *csv;
  SgRecording *recording;
  SgColumn **columns; /* NULL for those that are no signal */
  double seconds_per_unit;
  double previous_s;
  guint n_rows;
} Reader;

static void
reader_clear (Reader *reader)
{
  sg_csv_layout_clear (&reader->layout);
  g_clear_pointer (&reader->csv, sg_csv_reader_free);
  g_clear_pointer (&reader->recording, sg_recording_free);
  g_free (reader->columns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static inline gboolean
parse_number (const Reader *reader, const char *text, double *value)
{
  const char *end = reader->layout.decimal_mark == '.' ? sg_number_scan (text, value) : NULL;

  return (end != NULL && *end == '\0')
         || sg_number_parse_spelled (text, reader->layout.decimal_mark, value);
}

/* "12:30:05.5" or "30:05.5". A time of day that jumps back has passed midnight. */
static gboolean
parse_clock (const Reader *reader, const char *text, double *time_s)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 3);

  *time_s = 0;
  for (guint i = 0; parts[i] != NULL; i++)
    {
      double part;

      if (!sg_number_parse_typed (parts[i], &part) || part < 0)
        return FALSE;
      *time_s = *time_s * 60 + part;
    }

  if (reader->n_rows > 0)
    *time_s += SG_SECONDS_PER_DAY * round ((reader->previous_s - *time_s) / SG_SECONDS_PER_DAY);
  return g_strv_length (parts) > 1;
}

static gboolean
read_date (Reader *reader, const char *text, double *time_s, GError **error)
{
  const SgCsvLayout *layout = &reader->layout;
  g_autofree char *joined = NULL;
  g_autoptr (GError) problem = NULL;
  SgTime time;

  if (layout->date_column != SG_NO_COLUMN)
    text = joined =
        g_strjoin (" ", sg_csv_reader_get_field (reader->csv, layout->date_column), text, NULL);

  if (!sg_time_parse_iso (text, -1, &time)
      && !sg_time_parse_spelled (text, layout->date_order, NULL, &time, &problem))
    {
      g_autofree char *message = problem->code == SG_ERROR_AMBIGUOUS
                                     ? g_strdup (problem->message)
                                     : g_strdup_printf (_ ("“%s” is not a time"), text);

      return sg_set_error_at (error, problem->code, reader->recording->name,
                              sg_csv_reader_get_line (reader->csv), "%s", message);
    }

  reader->recording->is_dated = TRUE;
  *time_s = sg_time_to_seconds (time);
  return TRUE;
}

static gboolean
read_time (Reader *reader, double *time_s, GError **error)
{
  const char *text;

  *time_s = reader->n_rows;
  if (reader->layout.time_column == SG_NO_COLUMN)
    return TRUE;

  text = sg_csv_reader_get_field (reader->csv, reader->layout.time_column);
  if (parse_number (reader, text, time_s))
    {
      if (isnan (reader->seconds_per_unit))
        reader->seconds_per_unit = *time_s > EPOCH_MILLISECONDS ? 1e-3 : 1;
      *time_s *= reader->seconds_per_unit;
    }
  else if (reader->layout.date_column != SG_NO_COLUMN || strpbrk (text, "-/ ") != NULL
           || !parse_clock (reader, text, time_s))
    return read_date (reader, text, time_s, error);

  if (!(fabs (*time_s) < MAX_TIME_S))
    return sg_set_error_at (error, SG_ERROR_INVALID, reader->recording->name,
                            sg_csv_reader_get_line (reader->csv),
                            _ ("“%s” is too large for a time"), text);

  return TRUE;
}

static gboolean
read_values (Reader *reader, double time_s, GError **error)
{
  guint n_fields = sg_csv_reader_get_n_fields (reader->csv);

  if (n_fields > reader->layout.names->len)
    return sg_set_error_at (error, SG_ERROR_INVALID, reader->recording->name,
                            sg_csv_reader_get_line (reader->csv),
                            _ ("The row has %u fields, but there are only %u headings"), n_fields,
                            reader->layout.names->len);

  for (guint i = 0; i < n_fields; i++)
    {
      SgColumn *column = reader->columns[i];
      const char *text = sg_csv_reader_get_field (reader->csv, i);
      double value;

      if (column == NULL || *text == '\0')
        continue;

      if (parse_number (reader, text, &value))
        sg_column_add_number (column, time_s, value);
      else if (!sg_column_add_text (column, time_s, text)
               && column->meaning.channel != SG_RUN_NO_CHANNEL)
        return sg_set_error_at (error, SG_ERROR_INVALID, reader->recording->name,
                                sg_csv_reader_get_line (reader->csv),
                                _ ("“%s” in column “%s” is not a number"), text, column->name);
    }

  return TRUE;
}

/* Comments, and the headings again where files were joined. */
static gboolean
is_skipped (const Reader *reader)
{
  const char *first = sg_csv_reader_get_field (reader->csv, 0);
  const char *first_name = g_ptr_array_index (reader->layout.names, 0);

  if (sg_csv_reader_get_line (reader->csv) <= reader->layout.last_heading_line)
    return TRUE;

  /* A spreadsheet's #DIV/0! in a full row is no comment. */
  if (*first == '#')
    return first[1] == ' ' || sg_csv_reader_get_n_fields (reader->csv) < reader->layout.names->len;

  return (g_ascii_isalpha (*first) && *first_name != '\0' && g_str_has_prefix (first, first_name)
          && reader->layout.time_column == 0);
}

static gboolean
read_rows (Reader *reader, GError **error)
{
  const SgCsvLayout *layout = &reader->layout;
  GError *problem = NULL;

  while (sg_csv_reader_next (reader->csv, &problem))
    {
      double time_s;

      if (is_skipped (reader))
        continue;
      if (!read_time (reader, &time_s, error))
        return FALSE;

      if (layout->item_column != SG_NO_COLUMN)
        sg_recording_add_value (reader->recording,
                                sg_csv_reader_get_field (reader->csv, layout->item_column), time_s,
                                sg_csv_reader_get_field (reader->csv, layout->value_column));
      else if (!read_values (reader, time_s, error))
        return FALSE;

      reader->previous_s = time_s;
      reader->n_rows++;
    }

  if (problem != NULL)
    g_propagate_error (error, problem);
  return problem == NULL;
}

static void
add_columns (Reader *reader)
{
  const SgCsvLayout *layout = &reader->layout;
  const char *time_unit =
      layout->time_column != SG_NO_COLUMN ? layout->units->pdata[layout->time_column] : NULL;

  reader->seconds_per_unit = time_unit != NULL ? sg_unit_get_seconds (time_unit) : NAN;
  reader->recording->counts_rows = layout->time_column == SG_NO_COLUMN;
  reader->recording->is_mtconnect = layout->item_column != SG_NO_COLUMN;
  reader->columns = g_new0 (SgColumn *, layout->names->len);

  for (guint i = 0; i < layout->names->len && layout->item_column == SG_NO_COLUMN; i++)
    {
      const char *name = g_ptr_array_index (layout->names, i);

      if (i != layout->time_column && i != layout->date_column && *name != '\0')
        reader->columns[i] =
            sg_recording_add_column (reader->recording, name, g_ptr_array_index (layout->units, i));
    }
}

static gboolean
begin (Reader *reader, char *text, const char *name, guint n_stretches, GError **error)
{
  if (!sg_csv_layout_init (&reader->layout, text, name, error))
    return FALSE;

  reader->csv = sg_csv_reader_new (text, reader->layout.separator, name);
  reader->recording = sg_recording_new (name);
  reader->recording->n_stretches = n_stretches;
  add_columns (reader);
  return TRUE;
}

SgRecording *
sg_trace_csv_read (char *text, const char *name, guint n_stretches, GError **error)
{
  g_auto (Reader) reader = { 0 };

  g_return_val_if_fail (text != NULL, NULL);

  if (!begin (&reader, text, name, n_stretches, error) || !read_rows (&reader, error)
      || !sg_recording_finish (reader.recording, error))
    return NULL;

  return g_steal_pointer (&reader.recording);
}

SgRecording *
sg_trace_csv_try_pieces (char *first, SgTextPieces *rest, const char *name, guint n_stretches)
{
  g_auto (Reader) reader = { 0 };

  g_return_val_if_fail (first != NULL && rest != NULL, NULL);

  if (!begin (&reader, first, name, n_stretches, NULL) || reader.layout.needs_whole_text)
    return NULL;

  for (char *piece; read_rows (&reader, NULL); sg_csv_reader_continue (reader.csv, piece))
    if ((piece = sg_text_pieces_next (rest)) == NULL)
      return !sg_text_pieces_gave_up (rest) && sg_recording_finish (reader.recording, NULL)
                 ? g_steal_pointer (&reader.recording)
                 : NULL;

  return NULL;
}
