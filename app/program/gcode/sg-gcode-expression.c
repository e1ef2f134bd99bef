/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-expression.h"

#include <glib/gi18n.h>
#include <math.h>

#include "program/gcode/sg-gcode-error.h"

#define MAX_DEPTH           64
#define MAX_VARIABLE_NUMBER 99999
#define MAX_VARIABLES       200000
#define NAME_BIT            0x80000000u
#define EQUALITY_TOLERANCE  1e-6
#define RADIANS_PER_DEGREE  (G_PI / 180)

struct _SgGcodeVariables
{
  double locals[SG_GCODE_N_LOCALS];
  GHashTable *globals; /* id → double */
};

typedef enum
{
  OPERATOR_POWER,
  OPERATOR_TIMES,
  OPERATOR_DIVIDE,
  OPERATOR_MODULO,
  OPERATOR_PLUS,
  OPERATOR_MINUS,
  OPERATOR_EQUAL,
  OPERATOR_UNEQUAL,
  OPERATOR_GREATER,
  OPERATOR_GREATER_OR_EQUAL,
  OPERATOR_LESS,
  OPERATOR_LESS_OR_EQUAL,
  OPERATOR_AND,
  OPERATOR_OR,
  OPERATOR_XOR,
  N_OPERATORS,
} Operator;

static const struct
{
  const char *text;
  int precedence;
} operators[N_OPERATORS] = {
  { "**", 5 }, { "*", 4 },  { "/", 4 },   { "MOD", 4 }, { "+", 3 },
  { "-", 3 },  { "EQ", 2 }, { "NE", 2 },  { "GT", 2 },  { "GE", 2 },
  { "LT", 2 }, { "LE", 2 }, { "AND", 1 }, { "OR", 1 },  { "XOR", 1 },
};

static const struct
{
  const char *name;
  double (*apply) (double);
  double argument_factor;
  double result_factor;
} functions[] = {
  { "SIN", sin, RADIANS_PER_DEGREE, 1 },
  { "COS", cos, RADIANS_PER_DEGREE, 1 },
  { "TAN", tan, RADIANS_PER_DEGREE, 1 },
  { "ASIN", asin, 1, 1 / RADIANS_PER_DEGREE },
  { "ACOS", acos, 1, 1 / RADIANS_PER_DEGREE },
  { "SQRT", sqrt, 1, 1 },
  { "ABS", fabs, 1, 1 },
  { "ROUND", round, 1, 1 },
  { "FIX", floor, 1, 1 },
  { "FUP", ceil, 1, 1 },
  { "LN", log, 1, 1 },
  { "EXP", exp, 1, 1 },
};

SgGcodeVariables *
sg_gcode_variables_new (void)
{
  SgGcodeVariables *self = g_new (SgGcodeVariables, 1);

  for (guint i = 0; i < SG_GCODE_N_LOCALS; i++)
    self->locals[i] = NAN;
  self->globals = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  return self;
}

void
sg_gcode_variables_free (SgGcodeVariables *self)
{
  g_hash_table_unref (self->globals);
  g_free (self);
}

void
sg_gcode_variables_swap_locals (SgGcodeVariables *self, double locals[SG_GCODE_N_LOCALS])
{
  for (guint i = 0; i < SG_GCODE_N_LOCALS; i++)
    {
      double kept = self->locals[i];

      self->locals[i] = locals[i];
      locals[i] = kept;
    }
}

static double *
find_variable (SgGcodeVariables *self, guint32 id)
{
  if (id >= 1 && id <= SG_GCODE_N_LOCALS)
    return &self->locals[id - 1];

  return g_hash_table_lookup (self->globals, GUINT_TO_POINTER (id));
}

gboolean
sg_gcode_scanner_accept (SgGcodeScanner *self, const char *keyword)
{
  gsize length;

  if (sg_gcode_scanner_peek (self) != *keyword)
    return FALSE;

  length = strlen (keyword);
  if ((gsize) (self->end - self->at) < length
      || g_ascii_strncasecmp (self->at, keyword, length) != 0)
    return FALSE;

  self->at += length;
  return TRUE;
}

static inline gboolean
is_digit_at (const char *at, const char *end)
{
  return at < end && *at >= '0' && *at <= '9';
}

/* Unlike sg_number_scan_plain (), this takes a decimal comma and blanks after the sign, and tells
 * of the point. */
gboolean
sg_gcode_scanner_read_number (SgGcodeScanner *self, double *value, gboolean *has_point)
{
  const char *start = self->at;
  char sign = sg_gcode_scanner_peek (self);
  const char *at, *end = self->end;
  double digits = 0, divisor = 1;
  gboolean has_digit;

  if (sign == '-' || sign == '+')
    {
      self->at++;
      sg_gcode_scanner_peek (self);
    }

  for (at = self->at; is_digit_at (at, end); at++)
    digits = digits * 10 + (*at - '0');

  has_digit = at > self->at;
  /* A comma before a letter belongs to a corner word, such as ",R". */
  *has_point =
      at < end && (*at == '.' || (*at == ',' && !(at + 1 < end && g_ascii_isalpha (at[1]))));
  if (*has_point)
    for (at++; is_digit_at (at, end); at++)
      {
        has_digit = TRUE;
        if (divisor < 1e15)
          {
            digits = digits * 10 + (*at - '0');
            divisor *= 10;
          }
      }

  self->at = has_digit ? at : start;
  *value = (sign == '-' ? -digits : digits) / divisor;
  return has_digit;
}

gboolean
sg_gcode_scanner_read_name (SgGcodeScanner *self, guint32 *id, GError **error)
{
  guint32 hash = 2166136261u;
  char next;

  for (self->at++; (next = sg_gcode_scanner_peek (self)) != '>'; self->at++)
    {
      if (next == 0)
        return sg_gcode_fail (error, _ ("A name that starts with “<” has no “>”."));
      hash = (hash ^ (guchar) next) * 16777619u;
    }

  self->at++;
  *id = hash | NAME_BIT;
  return TRUE;
}

static gboolean
read_variable_id (SgGcodeScanner *self, guint32 *id, GError **error)
{
  double number;

  if (sg_gcode_scanner_peek (self) == '<')
    return sg_gcode_scanner_read_name (self, id, error);

  if (!sg_gcode_scanner_read_operand (self, &number, error))
    return FALSE;
  if (self->variables == NULL)
    number = 0;
  if (!(number >= 0 && number <= MAX_VARIABLE_NUMBER))
    return sg_gcode_fail (error, _ ("There is no variable with this number."));

  *id = (guint32) round (number);
  return TRUE;
}

static gboolean
read_variable (SgGcodeScanner *self, double *value, GError **error)
{
  const double *stored;
  guint32 id = 0;

  if (!read_variable_id (self, &id, error))
    return FALSE;

  *value = 0;
  if (self->variables == NULL)
    return TRUE;

  stored = find_variable (self->variables, id);
  if (stored != NULL && !isnan (*stored))
    *value = *stored;
  else if (id > SG_GCODE_N_LOCALS)
    self->used_unset = TRUE;

  return TRUE;
}

static double
apply_operator (Operator kind, double left, double right)
{
  switch (kind)
    {
    case OPERATOR_POWER:
      return pow (left, right);
    case OPERATOR_TIMES:
      return left * right;
    case OPERATOR_DIVIDE:
      return right != 0 ? left / right : NAN;
    case OPERATOR_MODULO:
      return right != 0 ? left - fabs (right) * floor (left / fabs (right)) : NAN;
    case OPERATOR_PLUS:
      return left + right;
    case OPERATOR_MINUS:
      return left - right;
    case OPERATOR_EQUAL:
      return fabs (left - right) < EQUALITY_TOLERANCE;
    case OPERATOR_UNEQUAL:
      return fabs (left - right) >= EQUALITY_TOLERANCE;
    case OPERATOR_GREATER:
      return left > right;
    case OPERATOR_GREATER_OR_EQUAL:
      return left >= right;
    case OPERATOR_LESS:
      return left < right;
    case OPERATOR_LESS_OR_EQUAL:
      return left <= right;
    case OPERATOR_AND:
      return left != 0 && right != 0;
    case OPERATOR_OR:
      return left != 0 || right != 0;
    case OPERATOR_XOR:
      return (left != 0) != (right != 0);
    case N_OPERATORS:
    default:
      g_assert_not_reached ();
    }
}

static Operator
accept_operator (SgGcodeScanner *self, int least_precedence)
{
  for (guint i = 0; i < N_OPERATORS && operators[i].precedence >= least_precedence; i++)
    if (sg_gcode_scanner_accept (self, operators[i].text))
      return i;

  return N_OPERATORS;
}

static gboolean
read_expression (SgGcodeScanner *self, int least_precedence, double *value, GError **error)
{
  Operator kind;

  if (!sg_gcode_scanner_read_operand (self, value, error))
    return FALSE;

  while ((kind = accept_operator (self, least_precedence)) != N_OPERATORS)
    {
      double right;

      if (!read_expression (self, operators[kind].precedence + 1, &right, error))
        return FALSE;
      *value = apply_operator (kind, *value, right);
    }

  return TRUE;
}

static gboolean
read_arc_tangent (SgGcodeScanner *self, double *value, GError **error)
{
  SgGcodeScanner ahead;
  double rise, run = 1;

  if (!sg_gcode_scanner_read_operand (self, &rise, error))
    return FALSE;

  ahead = *self;
  if (sg_gcode_scanner_accept (&ahead, "/") && sg_gcode_scanner_peek (&ahead) == '[')
    {
      *self = ahead;
      if (!sg_gcode_scanner_read_operand (self, &run, error))
        return FALSE;
    }

  *value = atan2 (rise, run) / RADIANS_PER_DEGREE;
  return TRUE;
}

static gboolean
read_function (SgGcodeScanner *self, double *value, GError **error)
{
  if (sg_gcode_scanner_accept (self, "ATAN"))
    return read_arc_tangent (self, value, error);

  for (guint i = 0; i < G_N_ELEMENTS (functions); i++)
    if (sg_gcode_scanner_accept (self, functions[i].name))
      {
        if (!sg_gcode_scanner_read_operand (self, value, error))
          return FALSE;
        *value =
            functions[i].apply (*value * functions[i].argument_factor) * functions[i].result_factor;
        return TRUE;
      }

  return sg_gcode_fail (error, _ ("A number is missing."));
}

static gboolean
read_term (SgGcodeScanner *self, double *value, GError **error)
{
  gboolean has_point;

  if (sg_gcode_scanner_read_number (self, value, &has_point))
    return TRUE;
  if (sg_gcode_scanner_accept (self, "#"))
    return read_variable (self, value, error);
  if (sg_gcode_scanner_accept (self, "+"))
    return sg_gcode_scanner_read_operand (self, value, error);

  if (sg_gcode_scanner_accept (self, "-"))
    {
      if (!sg_gcode_scanner_read_operand (self, value, error))
        return FALSE;
      *value = -*value;
      return TRUE;
    }

  if (sg_gcode_scanner_accept (self, "["))
    return read_expression (self, 0, value, error)
           && (sg_gcode_scanner_accept (self, "]")
               || sg_gcode_fail (error, _ ("A “]” is missing.")));

  return read_function (self, value, error);
}

static gboolean
check_finite (SgGcodeScanner *self, double *value, GError **error)
{
  if (isfinite (*value))
    return TRUE;

  /* With a made-up zero in it, the fault is not the program's. */
  *value = 0;
  return self->variables == NULL || self->used_unset
         || sg_gcode_fail (error, _ ("This expression has no value, as after a division by zero."));
}

gboolean
sg_gcode_scanner_read_operand (SgGcodeScanner *self, double *value, GError **error)
{
  gboolean is_read;

  *value = 0;
  if (self->depth >= MAX_DEPTH)
    return sg_gcode_fail (error, _ ("This expression is nested more than %d deep."), MAX_DEPTH);

  self->depth++;
  is_read = read_term (self, value, error);
  self->depth--;

  return is_read && check_finite (self, value, error);
}

gboolean
sg_gcode_scanner_read_assignment (SgGcodeScanner *self, GError **error)
{
  double value, *stored;
  guint32 id = 0;

  self->at++;
  if (!read_variable_id (self, &id, error))
    return FALSE;
  if (!sg_gcode_scanner_accept (self, "="))
    return sg_gcode_fail (
        error, _ ("A variable stands alone, without a letter before it or “=” after it."));
  if (!read_expression (self, 0, &value, error) || !check_finite (self, &value, error))
    return FALSE;
  if (self->variables == NULL || id == 0)
    return TRUE;

  stored = find_variable (self->variables, id);
  if (stored == NULL)
    {
      if (g_hash_table_size (self->variables->globals) >= MAX_VARIABLES)
        return sg_gcode_fail (error, _ ("The program sets more than %d variables."), MAX_VARIABLES);
      stored = g_new (double, 1);
      g_hash_table_insert (self->variables->globals, GUINT_TO_POINTER (id), stored);
    }

  *stored = value;
  return TRUE;
}
