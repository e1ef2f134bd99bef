/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-block.h"

#include <glib/gi18n.h>
#include <math.h>

#include "program/gcode/sg-gcode-error.h"

/* Holds any block or program number, and keeps every later conversion to an integer defined. */
#define MAX_VALUE 1e9
#define MAX_CODE  99999

typedef struct
{
  SgGcodeBlock *block;
  SgGcodeScanner scanner;
} Parser;

/* A name stands before any that it starts with. */
static const struct
{
  const char *name;
  SgGcodeStatement statement;
} o_words[] = {
  { "SUB", SG_STATEMENT_SUB },
  { "ENDSUB", SG_STATEMENT_ENDSUB },
  { "CALL", SG_STATEMENT_CALL },
  { "RETURN", SG_STATEMENT_RETURN },
  { "IF", SG_STATEMENT_IF },
  { "ELSEIF", SG_STATEMENT_ELSEIF },
  { "ELSE", SG_STATEMENT_ELSE },
  { "ENDIF", SG_STATEMENT_ENDIF },
  { "WHILE", SG_STATEMENT_WHILE },
  { "ENDWHILE", SG_STATEMENT_ENDWHILE },
  { "DO", SG_STATEMENT_DO },
  { "REPEAT", SG_STATEMENT_REPEAT },
  { "ENDREPEAT", SG_STATEMENT_ENDREPEAT },
  { "BREAK", SG_STATEMENT_BREAK },
  { "CONTINUE", SG_STATEMENT_CONTINUE },
};

/* Commands that take up the rest of their line and leave the path alone. */
static const char *const harmless_keywords[] = { "MSG",   "WORKPIECE", "CYCLE832", "STOPRE",
                                                 "DPRNT", "POPEN",     "PCLOS" };

gboolean
sg_gcode_line_next (SgGcodeLine *self, const char *text, gsize length)
{
  gsize at = self->next;

  if (at >= length)
    return FALSE;

  self->start = at;
  while (at < length && text[at] != '\n' && text[at] != '\r')
    at++;
  self->end = at;

  if (at + 1 < length && text[at] == '\r' && text[at + 1] == '\n')
    at++;
  self->next = MIN (at + 1, length);
  self->number++;

  return TRUE;
}

static inline guint
get_offset (const Parser *self)
{
  return self->scanner.at - self->block->text;
}

static void
keep_comment (Parser *self, const char *start, const char *end)
{
  if (self->block->comment.end == 0)
    self->block->comment = (SgGcodeSpan){ start - self->block->text, end - self->block->text };
}

/* Brackets may nest. If they do not balance, the last closing one ends the comment. */
static void
read_comment (Parser *self)
{
  const char *start = self->scanner.at + 1, *end = self->scanner.end;
  const char *close = end;
  guint depth = 1;

  for (const char *at = start; at < end && depth > 0; at++)
    if (*at == '(')
      depth++;
    else if (*at == ')')
      {
        depth--;
        close = at;
      }

  keep_comment (self, start, close);
  self->scanner.at = close < end ? close + 1 : end;
}

static gboolean
add_code (Parser *self, char letter, double number, guint start, GError **error)
{
  SgGcodeBlock *block = self->block;

  if (number < 0 || number > MAX_CODE)
    return sg_gcode_fail (error, _ ("There is no %c code with this number."), letter);
  if ((letter == 'G' ? block->n_g_codes : block->n_m_codes) == SG_GCODE_MAX_CODES)
    return sg_gcode_fail (error, _ ("This block has more than %d %c codes."), SG_GCODE_MAX_CODES,
                          letter);

  if (letter == 'G')
    {
      block->g_words[block->n_g_codes] = (SgGcodeSpan){ start, get_offset (self) };
      block->g_codes[block->n_g_codes++] = SG_GCODE (number);
    }
  else
    block->m_codes[block->n_m_codes++] = SG_GCODE (number);

  return TRUE;
}

/* Reads the value of the word whose address began at @start. */
static gboolean
read_value (Parser *self, char letter, guint start, GError **error)
{
  SgGcodeBlock *block = self->block;
  guint32 bit = SG_GCODE_LETTER (letter);
  gboolean has_point;
  double value;

  if (!sg_gcode_scanner_read_number (&self->scanner, &value, &has_point))
    {
      char next = sg_gcode_scanner_peek (&self->scanner);

      if (next == 0 || strchr ("#[+-", next) == NULL)
        return sg_gcode_fail (error, _ ("The letter %c has no number after it."), letter);
      if (!sg_gcode_scanner_read_operand (&self->scanner, &value, error))
        return FALSE;
      block->computed |= bit;
      has_point = TRUE;
    }

  if (!(fabs (value) <= MAX_VALUE))
    return sg_gcode_fail (error, _ ("The number after %c is too large."), letter);
  if (letter == 'G' || letter == 'M')
    return add_code (self, letter, value, start, error);
  if (block->letters & bit & SG_GCODE_AXIS_LETTERS)
    return sg_gcode_fail (error, _ ("This block has two %c words."), letter);

  block->letters |= bit;
  block->with_point |= has_point ? bit : 0;
  block->values[letter - 'A'] = value;
  block->words[letter - 'A'] = (SgGcodeSpan){ start, get_offset (self) };
  return TRUE;
}

static gboolean
read_label (Parser *self, SgGcodeStatement statement, GError **error)
{
  double number;

  self->block->statement = statement;
  if (sg_gcode_scanner_peek (&self->scanner) == '<')
    return sg_gcode_scanner_read_name (&self->scanner, &self->block->label, error);

  if (!sg_gcode_scanner_read_operand (&self->scanner, &number, error))
    return FALSE;

  self->block->label = (guint32) CLAMP (round (number), 0, MAX_VALUE);
  return TRUE;
}

static gboolean
read_arguments (Parser *self, GError **error)
{
  SgGcodeBlock *block = self->block;

  while (block->n_arguments < SG_GCODE_N_LOCALS && sg_gcode_scanner_peek (&self->scanner) == '[')
    if (!sg_gcode_scanner_read_operand (&self->scanner, &block->arguments[block->n_arguments++],
                                        error))
      return FALSE;

  return TRUE;
}

static gboolean
read_o_word (Parser *self, GError **error)
{
  self->scanner.at++;
  if (!read_label (self, SG_STATEMENT_PROGRAM, error))
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (o_words); i++)
    if (sg_gcode_scanner_accept (&self->scanner, o_words[i].name))
      {
        self->block->statement = o_words[i].statement;
        return read_arguments (self, error);
      }

  return TRUE;
}

static gboolean
read_if (Parser *self, GError **error)
{
  double condition;

  if (!sg_gcode_scanner_read_operand (&self->scanner, &condition, error))
    return FALSE;

  self->block->arguments[0] = condition;
  self->block->n_arguments = 1;
  sg_gcode_scanner_accept (&self->scanner, "THEN");
  if (condition == 0)
    self->scanner.at = self->scanner.end;

  return TRUE;
}

static gboolean
read_siemens_word (Parser *self, guint start, gboolean *is_known, GError **error)
{
  SgGcodeScanner *scanner = &self->scanner;

  *is_known = TRUE;
  if (sg_gcode_scanner_accept (scanner, "DIAMON"))
    return add_code (self, 'G', 7, start, error);
  if (sg_gcode_scanner_accept (scanner, "DIAMOF"))
    return add_code (self, 'G', 8, start, error);
  if (sg_gcode_scanner_accept (scanner, "LIMS="))
    return sg_gcode_scanner_read_operand (scanner, &self->block->spindle_limit, error);
  if (sg_gcode_scanner_accept (scanner, "CR="))
    return read_value (self, 'R', start, error);

  if (sg_gcode_scanner_accept (scanner, "TURN="))
    {
      /* TURN counts the added turns, P all of them. */
      if (!read_value (self, 'P', start, error))
        return FALSE;
      self->block->values['P' - 'A']++;
      return TRUE;
    }

  *is_known = FALSE;
  return TRUE;
}

static void
skip_unknown_keyword (Parser *self, guint start)
{
  SgGcodeSpan *span = &self->block->foreign;
  SgGcodeScanner *scanner = &self->scanner;

  for (guint i = 0; i < G_N_ELEMENTS (harmless_keywords); i++)
    if (sg_gcode_scanner_accept (scanner, harmless_keywords[i]))
      span = &self->block->harmless;

  while (scanner->at < scanner->end && (g_ascii_isalnum (*scanner->at) || *scanner->at == '_'))
    scanner->at++;

  *span = (SgGcodeSpan){ start, get_offset (self) };
  scanner->at = scanner->end;
}

static gboolean
read_keyword (Parser *self, GError **error)
{
  SgGcodeScanner *scanner = &self->scanner;
  guint start = get_offset (self);
  gboolean is_known;

  if (sg_gcode_scanner_accept (scanner, "GOTO"))
    return read_label (self, SG_STATEMENT_GOTO, error);
  if (sg_gcode_scanner_accept (scanner, "IF"))
    return read_if (self, error);
  if (sg_gcode_scanner_accept (scanner, "WHILE"))
    return read_arguments (self, error);
  if (sg_gcode_scanner_accept (scanner, "DO"))
    return read_label (self, SG_STATEMENT_WHILE_DO, error);
  if (sg_gcode_scanner_accept (scanner, "END"))
    return read_label (self, SG_STATEMENT_END, error);

  if (!read_siemens_word (self, start, &is_known, error))
    return FALSE;
  if (!is_known)
    skip_unknown_keyword (self, start);

  return TRUE;
}

static gboolean
read_word (Parser *self, char letter, GError **error)
{
  SgGcodeScanner *scanner = &self->scanner;
  guint start = get_offset (self);
  char next = scanner->at + 1 < scanner->end ? scanner->at[1] : 0;

  if (next >= 'A' && g_ascii_isalpha (next))
    return read_keyword (self, error);
  if (letter == 'O')
    return read_o_word (self, error);

  if (next == '='
      && !(scanner->at + 2 < scanner->end && strchr ("0123456789+-.", scanner->at[2]) != NULL))
    {
      skip_unknown_keyword (self, start);
      return TRUE;
    }

  scanner->at += next == '=' ? 2 : 1;

  /* Hurco closes a file with an E on a line of its own. */
  if (letter == 'E' && sg_gcode_scanner_peek (scanner) == 0)
    return TRUE;

  return read_value (self, letter, start, error);
}

static gboolean
read_corner (Parser *self, GError **error)
{
  SgGcodeCorner *corner = &self->block->corner;
  char letter;

  self->scanner.at++;
  letter = sg_gcode_scanner_peek (&self->scanner);
  if (letter != 'C' && letter != 'R' && letter != 'A')
    return sg_gcode_fail (error, _ ("A comma is out of place."));

  self->scanner.at++;
  if (corner->letter != 'A')
    corner->letter = letter;
  return sg_gcode_scanner_read_operand (&self->scanner, &corner->size, error);
}

static gboolean
read_mark (Parser *self, char mark, GError **error)
{
  SgGcodeScanner *scanner = &self->scanner;

  switch (mark)
    {
    case '(':
      read_comment (self);
      return TRUE;

    case ';':
      keep_comment (self, scanner->at + 1, scanner->end);
      scanner->at = scanner->end;
      return TRUE;

    case '%':
      self->block->is_tape_mark = TRUE;
      scanner->at = scanner->end;
      return TRUE;

    case '/':
      self->block->is_optional = TRUE;
      scanner->at++;
      if (scanner->at < scanner->end && g_ascii_isdigit (*scanner->at))
        scanner->at++;
      return TRUE;

    case '#':
      return sg_gcode_scanner_read_assignment (scanner, error);

    case ':':
      return read_o_word (self, error);

    case '<':
      return read_label (self, SG_STATEMENT_PROGRAM, error);

    case ',':
      return read_corner (self, error);

    default:
      if (g_ascii_isprint (mark))
        return sg_gcode_fail (error, _ ("“%c” is out of place: this is not a block of G-code."),
                              mark);
      return sg_gcode_fail (
          error, _ ("This line has a character outside a comment that G-code does not use."));
    }
}

/* The arrays are large, and are read only where a count or a bit says so. */
static void
reset_block (SgGcodeBlock *self)
{
  self->letters = self->with_point = self->computed = 0;
  self->n_g_codes = self->n_m_codes = self->n_arguments = 0;
  self->statement = SG_STATEMENT_NONE;
  self->label = 0;
  self->comment = self->foreign = self->harmless = (SgGcodeSpan){ 0, 0 };
  self->spindle_limit = 0;
  self->corner = (SgGcodeCorner){ 0 };
  self->is_tape_mark = self->is_optional = self->used_unset = FALSE;
}

gboolean
sg_gcode_block_parse (SgGcodeBlock *self,
                      const char *text,
                      const SgGcodeLine *line,
                      SgGcodeVariables *variables,
                      GError **error)
{
  Parser parser = { self, { text + line->start, text + line->end, variables, FALSE, 0 } };
  char next;

  reset_block (self);
  if (line->end - line->start > SG_GCODE_MAX_LINE_LENGTH)
    return sg_gcode_fail (error, _ ("This line is longer than %d characters."),
                          SG_GCODE_MAX_LINE_LENGTH);

  self->text = text + line->start;
  self->length = line->end - line->start;

  while ((next = sg_gcode_scanner_peek (&parser.scanner)) != 0)
    if (!(next >= 'A' && next <= 'Z' ? read_word (&parser, next, error)
                                     : read_mark (&parser, next, error)))
      return FALSE;

  self->used_unset = parser.scanner.used_unset;
  return TRUE;
}

static gboolean
contains_code (const int *codes, guint n_codes, int code)
{
  for (guint i = 0; i < n_codes; i++)
    if (codes[i] == code)
      return TRUE;

  return FALSE;
}

gboolean
sg_gcode_block_has_g (const SgGcodeBlock *self, int code)
{
  return contains_code (self->g_codes, self->n_g_codes, code);
}

gboolean
sg_gcode_block_has_m (const SgGcodeBlock *self, int code)
{
  return contains_code (self->m_codes, self->n_m_codes, code);
}

char *
sg_gcode_block_dup_span (const SgGcodeBlock *self, SgGcodeSpan span)
{
  return g_strstrip (g_utf8_make_valid (self->text + span.start, span.end - span.start));
}

char *
sg_gcode_code_to_string (char letter, int code)
{
  if (code % 10 != 0)
    return g_strdup_printf ("%c%d.%d", letter, code / 10, code % 10);

  return g_strdup_printf ("%c%d", letter, code / 10);
}
