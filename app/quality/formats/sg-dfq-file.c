/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-dfq-file.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-text.h"

#define CHARACTERISTIC_SEPARATOR "\x0f"
#define FIELD_SEPARATOR          "\x14"
#define END_OF_FILE_MARK         '\x1a'
#define KEY_DIGITS               4

enum
{
  KEY_VALUE = 1,
  KEY_ATTRIBUTE = 2,
  KEY_TIME = 4,
  KEY_CAVITY = 7,
  KEY_SERIAL = 14,
  KEY_SAMPLE_SIZE = 20,
  KEY_DEFECTS = 21,
  KEY_COUNT = 100,
  FIRST_PART_KEY = 1000,
  FIRST_CHARACTERISTIC_KEY = 2000,
  KEY_TYPE = 2004,
  FIRST_OTHER_KEY = 3000,
};

/* The fields of a value line, after the value. */
enum
{
  FIELD_ATTRIBUTE = 1,
  FIELD_TIME = 2,
  FIELD_CAVITY = 5,
  MOST_FIELDS = 10,
};

typedef struct
{
  guint part; /* 0 until it is described */
  guint next_row;
  guint last_value; /* its place among the values, plus one */
} Characteristic;

struct _SgDfqFile
{
  SgReading *reading;
  GHashTable *fields;      /* index and key → SgDfqField */
  GArray *characteristics; /* Characteristic, by index */
  GArray *values;
  guint declared_count;
  guint part;
  guint next_row;
  guint row_start; /* the first of the values that a key for all applies to */
  guint line;
};

SgDfqFile *
sg_dfq_file_new (SgReading *reading)
{
  SgDfqFile *self = g_new0 (SgDfqFile, 1);

  self->reading = reading;
  self->fields = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->characteristics = g_array_new (FALSE, TRUE, sizeof (Characteristic));
  self->values = g_array_new (FALSE, TRUE, sizeof (SgDfqValue));
  self->part = 1;

  return self;
}

void
sg_dfq_file_free (SgDfqFile *self)
{
  g_hash_table_unref (self->fields);
  g_array_unref (self->characteristics);
  g_array_unref (self->values);
  g_free (self);
}

GArray *
sg_dfq_file_get_values (SgDfqFile *self)
{
  return self->values;
}

static gpointer
make_key (guint key, guint index)
{
  return GUINT_TO_POINTER (index * FIRST_OTHER_KEY + key);
}

SgDfqField
sg_dfq_file_get (SgDfqFile *self, guint key, guint index)
{
  const SgDfqField *field = g_hash_table_lookup (self->fields, make_key (key, index));

  if (field == NULL)
    field = g_hash_table_lookup (self->fields, make_key (key, 0));

  return field != NULL ? *field : (SgDfqField){ NULL, 0 };
}

static Characteristic *
get_characteristic (SgDfqFile *self, guint index)
{
  if (index >= self->characteristics->len)
    g_array_set_size (self->characteristics, index + 1);

  return &g_array_index (self->characteristics, Characteristic, index);
}

guint
sg_dfq_file_get_part (SgDfqFile *self, guint characteristic)
{
  return MAX (get_characteristic (self, characteristic)->part, 1);
}

guint
sg_dfq_file_count_characteristics (SgDfqFile *self)
{
  return MAX (self->characteristics->len, 1) - 1;
}

gboolean
sg_dfq_file_is_attribute (SgDfqFile *self, guint characteristic)
{
  const char *type = sg_dfq_file_get (self, KEY_TYPE, characteristic).text;

  /* An error log sheet counts in the same way. */
  return g_strcmp0 (type, "1") == 0 || g_strcmp0 (type, "6") == 0;
}

int
sg_dfq_find_key (const char *line)
{
  int key = 0;

  if (g_ascii_toupper (line[0]) != 'K' || strspn (line + 1, "0123456789") != KEY_DIGITS
      || strchr ("/ \t\r\n", line[KEY_DIGITS + 1]) == NULL)
    return -1;

  for (guint i = 1; i <= KEY_DIGITS; i++)
    key = key * 10 + g_ascii_digit_value (line[i]);
  return key;
}

static SgDfqValue *
add_value (SgDfqFile *self, guint index, guint row)
{
  Characteristic *characteristic = get_characteristic (self, index);
  SgDfqValue value = { .characteristic = index, .row = row, .line = self->line };

  if (row >= self->next_row)
    {
      self->next_row = row + 1;
      self->row_start = self->values->len;
    }

  g_array_append_val (self->values, value);
  sg_reading_charge (self->reading, 2 * sizeof value);
  characteristic->next_row = row + 1;
  characteristic->last_value = self->values->len;

  return &g_array_index (self->values, SgDfqValue, self->values->len - 1);
}

static void
set_value_field (SgDfqValue *value, guint key, const char *text)
{
  if (key == KEY_VALUE)
    value->value = text;
  else if (key == KEY_ATTRIBUTE)
    value->attribute = text;
  else if (key == KEY_TIME)
    value->time = text;
  else if (key == KEY_CAVITY)
    value->cavity = text;
  else if (key == KEY_SERIAL)
    value->serial = text;
  else if (key == KEY_SAMPLE_SIZE)
    value->sample_size = text;
  else if (key == KEY_DEFECTS)
    value->defects = text;
}

static void
parse_value_key (SgDfqFile *self, guint key, guint index, const char *text)
{
  Characteristic *characteristic = get_characteristic (self, index);

  if (index == 0)
    {
      for (guint i = self->row_start; key != KEY_VALUE && i < self->values->len; i++)
        set_value_field (&g_array_index (self->values, SgDfqValue, i), key, text);
      sg_reading_charge (self->reading, self->values->len - self->row_start);
      return;
    }

  if (key == KEY_VALUE || (key == KEY_SAMPLE_SIZE && sg_dfq_file_is_attribute (self, index)))
    add_value (self, index, characteristic->next_row);
  if (characteristic->last_value > 0)
    set_value_field (&g_array_index (self->values, SgDfqValue, characteristic->last_value - 1), key,
                     text);
}

static void
parse_key (SgDfqFile *self, guint key, guint index, char *text)
{
  SgDfqField field = { sg_text_strip (text), self->line };

  if (key < KEY_COUNT)
    parse_value_key (self, key, index, field.text);
  else if (key == KEY_COUNT)
    self->declared_count = (guint) MIN (g_ascii_strtoull (text, NULL, 10), SG_DFQ_MAX_INDEX);
  if (key < FIRST_PART_KEY || key >= FIRST_OTHER_KEY)
    return;

  if (key < FIRST_CHARACTERISTIC_KEY && index > 0)
    self->part = index;
  else if (index > 0 && get_characteristic (self, index)->part == 0)
    get_characteristic (self, index)->part = self->part;

  if (*field.text != '\0')
    g_hash_table_insert (self->fields, make_key (key, index), g_memdup2 (&field, sizeof field));
  sg_reading_charge (self->reading, 4 * sizeof field);
}

static void
parse_key_line (SgDfqFile *self, guint key, char *line)
{
  char *rest = line + 1 + KEY_DIGITS;
  char *text = rest + strcspn (rest, " \t");
  guint64 index = *rest == '/' ? g_ascii_strtoull (rest + 1, NULL, 10) : 1;

  if (key >= FIRST_OTHER_KEY)
    return;

  if (index > SG_DFQ_MAX_INDEX)
    sg_reading_fail (self->reading, SG_ERROR_LIMIT, self->line,
                     _ ("The index is past the limit of %d"), SG_DFQ_MAX_INDEX);
  else if (*rest == '/')
    parse_key (self, key, (guint) index, text);
  else if (key > KEY_VALUE && key < KEY_COUNT && key != KEY_SAMPLE_SIZE
           && strstr (text, CHARACTERISTIC_SEPARATOR) == NULL)
    parse_key (self, key, 0, text);
  else
    /* Without an index, a line holds the key of each characteristic in turn. */
    for (guint i = 1; text != NULL && i <= SG_DFQ_MAX_INDEX; i++)
      parse_key (self, key, i, strsep (&text, CHARACTERISTIC_SEPARATOR));
}

static void
parse_cell (SgDfqFile *self, guint index, guint row, char *cell)
{
  SgDfqValue *value;

  if (cell[strspn (cell, " \t" FIELD_SEPARATOR)] == '\0')
    return;

  if (index > MAX (self->declared_count, sg_dfq_file_count_characteristics (self)))
    {
      sg_reading_fail (self->reading, SG_ERROR_INVALID, self->line,
                       _ ("The line has more values than the file has characteristics"));
      return;
    }

  value = add_value (self, index, row);
  if (sg_dfq_file_is_attribute (self, index))
    {
      value->sample_size = strsep (&cell, FIELD_SEPARATOR);
      value->defects = strsep (&cell, FIELD_SEPARATOR);
    }

  for (guint field = 0; cell != NULL; field++)
    {
      const char *text = sg_text_strip (strsep (&cell, FIELD_SEPARATOR));

      if (field == 0)
        value->value = text;
      else if (field == FIELD_ATTRIBUTE)
        value->attribute = text;
      else if (field == FIELD_TIME)
        value->time = text;
      else if (field == FIELD_CAVITY)
        value->cavity = text;
    }
}

/* Some writers use the field separator between characteristics too. Times then recur at a fixed
 * distance, which tells where each characteristic ends. */
static void
mend_separators (SgDfqFile *self, char *line)
{
  guint period = 0;
  guint field = 0;

  if (strstr (line, CHARACTERISTIC_SEPARATOR) != NULL
      || sg_dfq_file_count_characteristics (self) < 2)
    return;

  for (char *p = line; p != NULL && period == 0 && field <= FIELD_TIME + MOST_FIELDS; field++)
    {
      gsize length = strcspn (p, FIELD_SEPARATOR);

      if (field > 2 * FIELD_TIME && g_ascii_isdigit (*p) && memchr (p, ':', length) != NULL
          && memchr (p, '/', length) != NULL)
        period = field - FIELD_TIME;
      p = p[length] != '\0' ? p + length + 1 : NULL;
    }
  if (period == 0)
    return;

  field = 0;
  for (char *p = line; (p = strstr (p, FIELD_SEPARATOR)) != NULL; p++)
    if (++field % period == 0)
      *p = *CHARACTERISTIC_SEPARATOR;
  sg_reading_warn (
      self->reading,
      _ ("It does not separate its characteristics; they are told apart by their times."));
}

static void
parse_value_line (SgDfqFile *self, char *line)
{
  guint row = self->next_row;

  mend_separators (self, line);
  for (guint index = 1; line != NULL && self->reading->error == NULL; index++)
    parse_cell (self, index, row, strsep (&line, CHARACTERISTIC_SEPARATOR));
}

void
sg_dfq_file_parse (SgDfqFile *self, char *text)
{
  char *line;

  self->line = 0;
  while (sg_reading_goes_on (self->reading) && (line = sg_text_next_line (&text)) != NULL)
    {
      int key;

      self->line++;
      line += strspn (line, " \t");
      key = sg_dfq_find_key (line);
      if (key >= 0)
        parse_key_line (self, (guint) key, line);
      else if (*line != END_OF_FILE_MARK)
        parse_value_line (self, line);
    }
}
