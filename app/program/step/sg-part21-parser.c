/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-part21-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "program/step/sg-part21-string.h"

#define FILE_START           "ISO-10303-21"
#define MAX_ID_DIGITS        18
#define MAX_PARTS            64
#define INSTANCES_PER_UPDATE 4096

typedef struct
{
  SgPart21 *file;
  const char *file_name;
  const char *text;
  const char *end;
  const char *place;
  guint line;
  GString *word;
  GArray *stack; /* the items of the lists that are still open */
  gsize n_attributes;
  gsize first_list_end; /* where the statement's first inner list closed */
  GError **error;
} Parser;

static gboolean parse_attribute (Parser *self, guint depth, SgAttribute *attribute);

static gboolean
is_line_end (const char *place)
{
  return place[0] == '\n' || (place[0] == '\r' && place[1] != '\n');
}

static void
advance_to (Parser *self, const char *place)
{
  for (; self->place < place; self->place++)
    self->line += is_line_end (self->place);
}

/* Stops at a comment that is never closed. */
static const char *
past_blanks (const char *place)
{
  for (;;)
    {
      const char *close;

      while (g_ascii_isspace (*place))
        place++;
      if (place[0] != '/' || place[1] != '*')
        return place;

      for (close = place + 2; close[0] != '*' || close[1] != '/'; close++)
        if (*close == '\0')
          return place;
      place = close + 2;
    }
}

static char
peek (Parser *self)
{
  advance_to (self, past_blanks (self->place));
  return *self->place;
}

static gboolean
accept (Parser *self, char character)
{
  if (peek (self) != character)
    return FALSE;

  self->place++;
  return TRUE;
}

static gboolean
fail (Parser *self, SgErrorCode code, const char *message)
{
  return sg_set_error_at (self->error, code, self->file_name, self->line, "%s", message);
}

static gboolean
fail_unexpected (Parser *self)
{
  g_autofree char *found = NULL;

  if (peek (self) == '\0')
    return fail (self, SG_ERROR_INVALID, _ ("The file ends in the middle of a statement"));
  if (self->place[0] == '/' && self->place[1] == '*')
    return fail (self, SG_ERROR_INVALID, _ ("This comment is never closed"));

  found = g_utf8_make_valid (self->place,
                             MIN (g_utf8_next_char (self->place), self->end) - self->place);
  return sg_set_error_at (self->error, SG_ERROR_INVALID, self->file_name, self->line,
                          _ ("“%s” is out of place here in a STEP file"), found);
}

static gboolean
expect (Parser *self, char character)
{
  return accept (self, character) || fail_unexpected (self);
}

/* A keyword or an enumeration's name, in upper case. */
static const char *
parse_word (Parser *self)
{
  if (!g_ascii_isalpha (peek (self)) && *self->place != '!' && *self->place != '_')
    {
      fail_unexpected (self);
      return NULL;
    }

  g_string_truncate (self->word, 0);
  do
    g_string_append_c (self->word, g_ascii_toupper (*self->place++));
  while (g_ascii_isalnum (*self->place) || *self->place == '_' || *self->place == '-');

  return g_string_chunk_insert_const (self->file->strings, self->word->str);
}

static gboolean
parse_id (Parser *self, guint64 *id)
{
  const char *digits = ++self->place;

  for (*id = 0; g_ascii_isdigit (*self->place); self->place++)
    {
      if (self->place - digits >= MAX_ID_DIGITS)
        return fail (self, SG_ERROR_LIMIT, _ ("This instance number is too long"));
      *id = *id * 10 + (guint64) (*self->place - '0');
    }

  return self->place > digits || fail_unexpected (self);
}

static gboolean
parse_string (Parser *self, SgAttribute *attribute)
{
  const char *end;

  g_string_truncate (self->word, 0);
  end = sg_part21_string_decode (self->place, self->end, self->word);
  if (end == NULL)
    return fail (self, SG_ERROR_INVALID, _ ("This string is never closed"));

  advance_to (self, end);
  attribute->kind = SG_ATTRIBUTE_STRING;
  attribute->text =
      self->word->len > 0 ? g_string_chunk_insert (self->file->strings, self->word->str) : "";
  return TRUE;
}

static gboolean
parse_number (Parser *self, SgAttribute *attribute)
{
  const char *end = sg_number_scan (self->place, &attribute->number);

  if (end == NULL)
    return fail (self, SG_ERROR_INVALID, _ ("This is not a valid number"));

  self->place = end;
  attribute->kind = SG_ATTRIBUTE_NUMBER;
  return TRUE;
}

static gboolean
parse_list (Parser *self, guint depth, SgAttribute *list)
{
  guint first = self->stack->len;

  if (depth > SG_PART21_MAX_NESTING)
    return fail (self, SG_ERROR_LIMIT, _ ("Lists are nested more deeply than the limit"));
  if (!expect (self, '('))
    return FALSE;

  if (peek (self) != ')')
    do
      {
        SgAttribute item = { 0 };

        if (++self->n_attributes > SG_PART21_MAX_ATTRIBUTES)
          return fail (self, SG_ERROR_LIMIT, _ ("The file holds more values than the limit"));
        if (!parse_attribute (self, depth, &item))
          return FALSE;
        g_array_append_val (self->stack, item);
      }
    while (accept (self, ','));

  if (!expect (self, ')'))
    return FALSE;
  if (depth == 1 && self->first_list_end == 0)
    self->first_list_end = self->place - 1 - self->text;

  list->kind = SG_ATTRIBUTE_LIST;
  list->length = self->stack->len - first;
  list->items = sg_part21_allocate (self->file, list->length * sizeof (SgAttribute));
  if (list->length > 0)
    memcpy (list->items, &g_array_index (self->stack, SgAttribute, first),
            list->length * sizeof (SgAttribute));
  g_array_set_size (self->stack, first);
  return TRUE;
}

static gboolean
parse_typed_value (Parser *self, guint depth, SgAttribute *attribute)
{
  if (parse_word (self) == NULL || !parse_list (self, depth + 1, attribute))
    return FALSE;

  if (attribute->length == 1)
    *attribute = attribute->items[0];
  return TRUE;
}

static gboolean
parse_attribute (Parser *self, guint depth, SgAttribute *attribute)
{
  char first = peek (self);

  switch (first)
    {
    case '#':
      attribute->kind = SG_ATTRIBUTE_REFERENCE;
      attribute->offset = (guint32) (self->place - self->text);
      return parse_id (self, &attribute->id);
    case '\'':
      return parse_string (self, attribute);
    case '(':
      return parse_list (self, depth + 1, attribute);
    case '$':
    case '*':
      self->place++;
      return TRUE;
    case '"': /* binary, which no machining entity uses */
      for (self->place++; g_ascii_isxdigit (*self->place);)
        self->place++;
      return expect (self, '"');
    default:
      break;
    }

  if (first == '.' && !g_ascii_isdigit (self->place[1]))
    {
      self->place++;
      attribute->kind = SG_ATTRIBUTE_ENUMERATION;
      attribute->text = parse_word (self);
      return attribute->text != NULL && expect (self, '.');
    }
  if (g_ascii_isdigit (first) || first == '-' || first == '+' || first == '.')
    return parse_number (self, attribute);

  return parse_typed_value (self, depth, attribute);
}

static SgEntity *
parse_record (Parser *self, const char *type, guint64 id, guint line)
{
  SgEntity *entity = sg_part21_allocate (self->file, sizeof (SgEntity));

  entity->id = id;
  entity->line = line;
  entity->type = type;
  return type != NULL && parse_list (self, 0, &entity->attributes) ? entity : NULL;
}

static SgEntity *
parse_complex_record (Parser *self, guint64 id, guint line)
{
  SgEntity *first = NULL;
  SgEntity **next = &first;

  for (guint n_parts = 0; first == NULL || !accept (self, ')'); n_parts++)
    {
      if (n_parts == MAX_PARTS || ++self->n_attributes > SG_PART21_MAX_ATTRIBUTES)
        {
          fail (self, SG_ERROR_LIMIT, _ ("The file holds more values than the limit"));
          return NULL;
        }

      *next = parse_record (self, parse_word (self), id, line);
      if (*next == NULL)
        return NULL;
      /* A part takes as much memory as several values. */
      self->n_attributes += sizeof (SgEntity) / sizeof (SgAttribute);
      next = &(*next)->next_part;
    }

  return first;
}

static gboolean
parse_instance (Parser *self)
{
  guint line = self->line;
  SgEntity *instance;
  guint64 id;

  if (self->file->instances->len >= SG_PART21_MAX_INSTANCES)
    return fail (self, SG_ERROR_LIMIT, _ ("The file holds more instances than the limit"));
  if (!parse_id (self, &id) || !expect (self, '='))
    return FALSE;

  instance = accept (self, '(') ? parse_complex_record (self, id, line)
                                : parse_record (self, parse_word (self), id, line);
  if (instance == NULL || !expect (self, ';'))
    return FALSE;

  g_ptr_array_add (self->file->instances, instance);
  self->file->layout.data_end = self->place - self->text;
  return TRUE;
}

/* The anchor and reference sections of later editions hold nothing about machining. */
static gboolean
skip_section (Parser *self)
{
  const char *end = strstr (self->place, "ENDSEC");

  advance_to (self, end != NULL ? end : self->end);
  return end != NULL || fail_unexpected (self);
}

/* A section mark or a header entry. */
static gboolean
parse_statement (Parser *self, const char *word)
{
  if (peek (self) == '(')
    {
      SgEntity *entry;

      self->first_list_end = 0;
      self->n_attributes += sizeof (SgEntity) / sizeof (SgAttribute);
      if (self->n_attributes > SG_PART21_MAX_ATTRIBUTES)
        return fail (self, SG_ERROR_LIMIT, _ ("The file holds more values than the limit"));

      entry = parse_record (self, word, 0, self->line);
      if (entry == NULL)
        return FALSE;

      g_ptr_array_add (self->file->header, entry);
      if (g_str_equal (word, "FILE_DESCRIPTION") && self->file->instances->len == 0
          && self->file->layout.notes_end == 0 && entry->attributes.length > 0
          && entry->attributes.items[0].kind == SG_ATTRIBUTE_LIST)
        self->file->layout.notes_end = self->first_list_end;
    }

  if (!expect (self, ';'))
    return FALSE;

  return (!g_str_equal (word, "ANCHOR") && !g_str_equal (word, "REFERENCE")) || skip_section (self);
}

static gboolean
parse_file (Parser *self, SgProgress *progress)
{
  gboolean in_section = FALSE;

  while (peek (self) != '\0')
    {
      const char *word;

      if (*self->place == '#')
        {
          double fraction = (double) (self->place - self->text) / (double) (self->end - self->text);

          if (self->file->instances->len % INSTANCES_PER_UPDATE == 0
              && !sg_progress_update (progress, fraction, self->error))
            return FALSE;
          if (!parse_instance (self))
            return FALSE;
          continue;
        }

      word = parse_word (self);
      if (word == NULL)
        return FALSE;
      if (g_str_equal (word, "END-" FILE_START))
        return TRUE;
      if (!parse_statement (self, word))
        return FALSE;
      in_section = !g_str_equal (word, "ENDSEC");
    }

  /* An AP238 file that has lost its end would otherwise read as a shorter program. */
  return !in_section
         || fail (self, SG_ERROR_INVALID, _ ("The file is cut short: its last section has no end"));
}

gboolean
sg_part21_sniff (const char *text)
{
  const char *place = past_blanks (text);

  if (*place != '#')
    return g_ascii_strncasecmp (place, FILE_START, strlen (FILE_START)) == 0;

  /* G-code may begin with #1=SIN[30], but never with #1=NAME( */
  place = past_blanks (place + 1 + strspn (place + 1, "0123456789"));
  if (*place != '=')
    return FALSE;

  place = past_blanks (place + 1);
  if (!g_ascii_isalpha (*place))
    return FALSE;
  while (g_ascii_isalnum (*place) || *place == '_')
    place++;
  return *past_blanks (place) == '(';
}

SgPart21 *
sg_part21_parse (const char *text, const char *file_name, SgProgress *progress, GError **error)
{
  g_autoptr (SgPart21) file = sg_part21_new ();
  g_autoptr (GString) word = g_string_new (NULL);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (SgAttribute));
  Parser parser = {
    .file = file,
    .file_name = file_name,
    .text = text,
    .end = text + strlen (text),
    .place = text,
    .line = 1,
    .word = word,
    .stack = stack,
    .error = error,
  };

  if (!parse_file (&parser, progress) || !sg_part21_link (file, file_name, error))
    return NULL;

  return g_steal_pointer (&file);
}
