/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/gcode/sg-gcode-expression.h"

#define SG_GCODE_MAX_CODES       16
#define SG_GCODE_MAX_LINE_LENGTH 65536

/* G and M codes are held as ten times their number, so that G90.1 is whole. */
#define SG_GCODE(number)        ((int) ((number) *10 + 0.5))
#define SG_GCODE_LETTER(letter) (1u << ((letter) - 'A'))
#define SG_GCODE_AXIS_LETTERS                                                                      \
  (SG_GCODE_LETTER ('X') | SG_GCODE_LETTER ('Y') | SG_GCODE_LETTER ('Z') | SG_GCODE_LETTER ('U')   \
   | SG_GCODE_LETTER ('W'))

/* One line of a text, without its line end. All zeros comes before the first. */
typedef struct
{
  gsize start;
  gsize end;
  gsize next; /* where the following line starts */
  guint number;
} SgGcodeLine;

typedef enum
{
  SG_STATEMENT_NONE,
  SG_STATEMENT_PROGRAM, /* O1234 */
  SG_STATEMENT_GOTO,
  SG_STATEMENT_WHILE_DO,
  SG_STATEMENT_END,
  /* LinuxCNC's o-words */
  SG_STATEMENT_SUB,
  SG_STATEMENT_ENDSUB,
  SG_STATEMENT_CALL,
  SG_STATEMENT_RETURN,
  SG_STATEMENT_IF,
  SG_STATEMENT_ELSEIF,
  SG_STATEMENT_ELSE,
  SG_STATEMENT_ENDIF,
  SG_STATEMENT_WHILE,
  SG_STATEMENT_ENDWHILE,
  SG_STATEMENT_DO,
  SG_STATEMENT_REPEAT,
  SG_STATEMENT_ENDREPEAT,
  SG_STATEMENT_BREAK,
  SG_STATEMENT_CONTINUE,
} SgGcodeStatement;

/* A stretch of a line, in bytes from its start. */
typedef struct
{
  guint start;
  guint end;
} SgGcodeSpan;

/* What is to become of the corner at the end of a move. */
typedef struct
{
  char letter; /* C for a chamfer, R for a radius, A for an angle; 0 for nothing */
  double size;
} SgGcodeCorner;

/* A line taken apart. It points into the line's text. */
typedef struct
{
  const char *text;
  guint length;

  guint32 letters;       /* the addresses present, other than G and M */
  guint32 with_point;    /* those written with a decimal point */
  guint32 computed;      /* those given by a variable or an expression */
  double values[26];     /* by letter */
  SgGcodeSpan words[26]; /* by letter: from the letter to the end of its value */

  int g_codes[SG_GCODE_MAX_CODES];
  SgGcodeSpan g_words[SG_GCODE_MAX_CODES];
  guint n_g_codes;
  int m_codes[SG_GCODE_MAX_CODES];
  guint n_m_codes;

  SgGcodeStatement statement;
  guint32 label;
  double arguments[SG_GCODE_N_LOCALS]; /* a condition, a count, or a call's arguments */
  guint n_arguments;

  SgGcodeSpan comment;   /* the first one, without its marks */
  SgGcodeSpan foreign;   /* a keyword that is not understood; the rest of the line is not read */
  SgGcodeSpan harmless;  /* a keyword that does not affect the path */
  double spindle_limit;  /* Siemens's LIMS, or 0 */
  gboolean is_tape_mark; /* % */
  gboolean is_optional;  /* starts with / */
  SgGcodeCorner corner;  /* written after a comma */
  gboolean used_unset;
} SgGcodeBlock;

/* Moves to the following line, which ends in LF, CRLF or CR. FALSE at the end of the text. */
gboolean sg_gcode_line_next (SgGcodeLine *self, const char *text, gsize length);

/* Takes a line apart and carries out its assignments. Without @variables, computed values are 0. */
gboolean sg_gcode_block_parse (SgGcodeBlock *self,
                               const char *text,
                               const SgGcodeLine *line,
                               SgGcodeVariables *variables,
                               GError **error);
gboolean sg_gcode_block_has_g (const SgGcodeBlock *self, int code);
gboolean sg_gcode_block_has_m (const SgGcodeBlock *self, int code);
char *sg_gcode_block_dup_span (const SgGcodeBlock *self, SgGcodeSpan span);
/* "G90.1" for ('G', SG_GCODE (90.1)). */
char *sg_gcode_code_to_string (char letter, int code);

static inline gboolean
sg_gcode_block_has (const SgGcodeBlock *self, int letter)
{
  return (self->letters & SG_GCODE_LETTER (letter)) != 0;
}

static inline double
sg_gcode_block_get (const SgGcodeBlock *self, int letter, double fallback)
{
  return sg_gcode_block_has (self, letter) ? self->values[letter - 'A'] : fallback;
}
