/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-csv.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"

#define SNIFFED_ROWS 64

/* The comma is last, and so loses a tie: it may be the decimal mark. */
#define SEPARATORS "\t;|,"

struct _SgCsvReader
{
  char *next;
  char *name;
  char separator;
  guint line;
  guint next_line;
  GCancellable *cancellable;

  guint n_fields;
  guint capacity;
  const char **fields;
};

static guint
count_separators_by_row (const char *text, char separator, guint counts[SNIFFED_ROWS])
{
  gboolean quoted = FALSE;
  gboolean at_field_start = TRUE;
  guint n_rows = 0;

  for (const char *p = text; *p != '\0' && n_rows < SNIFFED_ROWS; p++)
    {
      if (*p == '"' && (quoted || at_field_start || p[-1] == '"'))
        quoted = !quoted;
      else if (!quoted && *p == separator)
        counts[n_rows]++;
      else if (!quoted && (*p == '\n' || *p == '\r') && counts[n_rows] > 0)
        n_rows++;
      at_field_start = strchr (SEPARATORS " \r\n", *p) != NULL;
    }
  return n_rows < SNIFFED_ROWS && counts[n_rows] > 0 ? n_rows + 1 : n_rows;
}

/* The most rows that agree on how many fields this separator makes. */
static guint
count_agreeing_rows (const char *text, char separator)
{
  guint counts[SNIFFED_ROWS] = { 0 };
  guint n_rows = count_separators_by_row (text, separator, counts);
  guint most = 0;

  for (guint i = 0; i < n_rows; i++)
    {
      guint n_agreeing = 0;

      for (guint j = i; j < n_rows; j++)
        n_agreeing += counts[j] == counts[i];
      most = MAX (most, n_agreeing);
    }
  return most;
}

static char
find_separator (const char *text)
{
  char best = ',';
  guint best_rows = 0;

  for (const char *candidate = SEPARATORS; *candidate != '\0'; candidate++)
    {
      guint n_rows = count_agreeing_rows (text, *candidate);

      /* Rows cut short at their empty fields agree less than their decimal commas do. */
      if (n_rows > (*candidate == ',' ? 2 * best_rows : best_rows)
          || (*candidate == ',' && best_rows == 1 && n_rows > 1))
        {
          best = *candidate;
          best_rows = n_rows;
        }
    }
  return best;
}

SgCsvReader *
sg_csv_reader_new (char *text, char separator, const char *name)
{
  SgCsvReader *self;

  g_return_val_if_fail (text != NULL, NULL);

  self = g_new0 (SgCsvReader, 1);
  self->next = text;
  self->name = g_strdup (name);
  self->separator = separator;
  self->next_line = 1;
  self->cancellable = g_cancellable_get_current ();

  if (g_ascii_strncasecmp (text, "sep=", 4) == 0)
    {
      char declared = sg_text_next_line (&self->next)[4];

      self->next_line++;
      if (separator == 0 && (guchar) declared < 0x80)
        self->separator = declared;
    }
  if (self->separator == 0)
    self->separator = find_separator (self->next);
  return self;
}

void
sg_csv_reader_free (SgCsvReader *self)
{
  g_free (self->fields);
  g_free (self->name);
  g_free (self);
}

void
sg_csv_reader_continue (SgCsvReader *self, char *text)
{
  g_return_if_fail (self != NULL && text != NULL);

  self->next = text;
}

static gboolean
looks_like_formula (const char *text)
{
  double value;

  text += strspn (text, "'");
  return *text != '\0' && strchr ("=+-@\t\r", *text) != NULL && !sg_number_parse (text, &value);
}

/* Moves what is inside the quotes to *out, and returns what follows them, or NULL if unclosed. */
static char *
unquote (SgCsvReader *self, char *in, char **out)
{
  for (in++; *in != '\0'; in++)
    {
      if (*in == '"' && *++in != '"')
        return in;
      self->next_line += *in == '\n' || (*in == '\r' && in[1] != '\n');
      *(*out)++ = *in;
    }
  return NULL;
}

static inline void
add_field (SgCsvReader *self, const char *field)
{
  if (self->n_fields == self->capacity)
    {
      self->capacity = 2 * self->capacity + 1;
      self->fields = g_renew (const char *, self->fields, self->capacity);
    }
  self->fields[self->n_fields++] = field;
}

static inline gboolean
is_graphic (char c)
{
  return c > ' ' && c < 0x7f;
}

static gboolean
read_field (SgCsvReader *self, gboolean *row_ended, GError **error)
{
  char *field = self->next;
  char *in = field;
  char *out = field;
  char separator = self->separator;

  while (*in == ' ' && separator != ' ')
    in++;
  if (*in == '"' && (in = unquote (self, in, &out)) == NULL)
    return sg_set_error_at (error, SG_ERROR_INVALID, self->name, self->line,
                            _ ("A quotation mark is never closed"));

  while (*in != separator && ((guchar) *in > '\r' || (*in != '\n' && *in != '\r' && *in != '\0')))
    *out++ = *in++;

  *row_ended = *in != separator;
  self->next = in + (*in != '\0') + (in[0] == '\r' && in[1] == '\n');
  *out = '\0';

  if (out > field && !(is_graphic (*field) && is_graphic (out[-1])))
    sg_text_strip (field);
  add_field (self, field + (*field == '\'' && looks_like_formula (field)));
  return TRUE;
}

static gboolean
read_row (SgCsvReader *self, GError **error)
{
  self->line = self->next_line;
  for (gboolean row_ended = FALSE; !row_ended;)
    {
      if (self->n_fields == SG_MAX_CSV_COLUMNS)
        return sg_set_error_at (error, SG_ERROR_LIMIT, self->name, self->line,
                                _ ("The row is wider than the limit of %d columns"),
                                SG_MAX_CSV_COLUMNS);
      if (!read_field (self, &row_ended, error))
        return FALSE;
    }
  self->next_line++;

  while (self->n_fields > 0 && sg_text_is_empty (self->fields[self->n_fields - 1]))
    self->n_fields--;
  return TRUE;
}

gboolean
sg_csv_reader_next (SgCsvReader *self, GError **error)
{
  g_return_val_if_fail (self != NULL, FALSE);

  self->n_fields = 0;
  if (self->cancellable != NULL && g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return FALSE;

  while (self->n_fields == 0)
    if (*self->next == '\0' || !read_row (self, error))
      return FALSE;
  return TRUE;
}

char
sg_csv_reader_get_separator (SgCsvReader *self)
{
  return self->separator;
}

guint
sg_csv_reader_get_line (SgCsvReader *self)
{
  return self->line;
}

guint
sg_csv_reader_get_n_fields (SgCsvReader *self)
{
  return self->n_fields;
}

const char *
sg_csv_reader_get_field (SgCsvReader *self, guint column)
{
  return column < self->n_fields ? self->fields[column] : "";
}

void
sg_csv_append_text (GString *out, const char *text)
{
  const char *quote;

  if (text == NULL)
    return;

  quote = strpbrk (text, SEPARATORS "\"\r\n") != NULL ? "\"" : "";
  g_string_append (out, quote);
  if (looks_like_formula (text))
    g_string_append_c (out, '\'');
  for (const char *p = text; *p != '\0'; p++)
    {
      if (*p == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, *p);
    }
  g_string_append (out, quote);
}

void
sg_csv_append_number (GString *out, double value)
{
  char number[SG_NUMBER_SIZE];

  if (isfinite (value))
    g_string_append (out, sg_number_format (number, value));
}
