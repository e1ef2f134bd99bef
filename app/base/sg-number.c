/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-number.h"

#include <locale.h>
#include <math.h>
#include <string.h>

#include "base/sg-text.h"

#define EXACT_DIGITS      15
#define MAX_DECIMALS      9
#define MAX_NUMBER_LENGTH 400
#define MINUS_SIGN        0x2212
#define GROUP_DIGITS      3

static const double powers_of_ten[EXACT_DIGITS + 1] = {
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
};

static inline gboolean
is_digit (char c)
{
  return c >= '0' && c <= '9';
}

static const char *
skip_exponent (const char *text)
{
  const char *end = text;

  if (*end != 'e' && *end != 'E')
    return text;
  end += end[1] == '+' || end[1] == '-' ? 2 : 1;
  if (!is_digit (*end))
    return text;
  while (is_digit (*end))
    end++;
  return end;
}

G_NO_INLINE static const char *
convert_slowly (const char *text, const char *end, double *value)
{
  char copy[MAX_NUMBER_LENGTH];
  gsize length = (gsize) (end - text);
  double number;

  if (length >= sizeof copy)
    return NULL;
  memcpy (copy, text, length);
  copy[length] = '\0';

  number = g_ascii_strtod (copy, NULL);
  if (!isfinite (number))
    return NULL;
  *value = number;
  return end;
}

static inline const char *
add_digits (const char *text, guint64 *digits)
{
  for (guint digit; (digit = (guint) (*text - '0')) <= 9; text++)
    *digits = *digits * 10 + digit;
  return text;
}

static inline const char *
scan (const char *text, gboolean allow_exponent, double *value)
{
  const char *start = text + (*text == '+' || *text == '-');
  guint64 digits = 0;
  const char *point = add_digits (start, &digits);
  const char *end = *point == '.' ? add_digits (point + 1, &digits) : point;
  gsize n_decimals = end > point ? (gsize) (end - point) - 1 : 0;
  gsize n_digits = (gsize) (point - start) + n_decimals;
  const char *exponent_end = allow_exponent ? skip_exponent (end) : end;
  double size;

  if (n_digits == 0)
    return NULL;
  if (exponent_end != end || n_digits > EXACT_DIGITS)
    return convert_slowly (text, exponent_end, value);

  /* Both operands are exact, so the one division rounds as strtod would. */
  size = (double) (gint64) digits / powers_of_ten[n_decimals];
  *value = *text == '-' ? -size : size;
  return end;
}

const char *
sg_number_scan (const char *text, double *value)
{
  return scan (text, TRUE, value);
}

const char *
sg_number_scan_plain (const char *text, double *value)
{
  return scan (text, FALSE, value);
}

gboolean
sg_number_parse (const char *text, double *value)
{
  double number;

  if (text == NULL)
    return FALSE;

  while (g_ascii_isspace (*text))
    text++;
  text = sg_number_scan (text, &number);
  if (text == NULL)
    return FALSE;
  while (g_ascii_isspace (*text))
    text++;
  if (*text != '\0')
    return FALSE;

  *value = number;
  return TRUE;
}

double
sg_number_parse_or_nan (const char *text)
{
  double value;

  return sg_number_parse (text, &value) ? value : NAN;
}

static gboolean
is_group_separator (gunichar c, char decimal_mark)
{
  return c == (decimal_mark == ',' ? '.' : ',') || c == '\'' || c == 0x2019
         || g_unichar_isspace (c);
}

/* A separator stands between a short leading group other than "0" and exactly three digits. */
static gboolean
can_group (const char *plain, gsize n_group_digits, const char *rest)
{
  const char *first_digit = plain + (*plain == '+' || *plain == '-');

  return n_group_digits > 0 && n_group_digits <= GROUP_DIGITS && *first_digit != '0'
         && strspn (rest, "0123456789") == GROUP_DIGITS;
}

gboolean
sg_number_parse_spelled (const char *text, char decimal_mark, double *value)
{
  char spelled[MAX_NUMBER_LENGTH];
  char plain[MAX_NUMBER_LENGTH] = "";
  gsize length = 0;
  gsize n_group_digits = 0;
  gboolean past_mark = FALSE;

  if (decimal_mark != ',' && sg_number_parse (text, value))
    return TRUE;
  if (text == NULL || g_strlcpy (spelled, text, sizeof spelled) >= sizeof spelled
      || !g_utf8_validate (spelled, -1, NULL))
    return FALSE;

  for (const char *p = sg_text_strip (spelled); *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c == (gunichar) decimal_mark)
        {
          plain[length++] = '.';
          past_mark = TRUE;
        }
      else if (is_group_separator (c, decimal_mark))
        {
          if (past_mark || !can_group (plain, n_group_digits, g_utf8_next_char (p)))
            return FALSE;
          n_group_digits = 0;
        }
      else
        {
          plain[length++] = c == MINUS_SIGN ? '-' : *p;
          n_group_digits += (gsize) is_digit (*p);
        }
    }

  return sg_number_parse (plain, value);
}

gboolean
sg_number_parse_typed (const char *text, double *value)
{
  char mark = sg_number_find_decimal_mark (text);

  if (mark == 0)
    mark = text != NULL && strchr (text, ',') != NULL ? ',' : '.';
  return sg_number_parse_spelled (text, mark, value);
}

char
sg_number_find_decimal_mark (const char *text)
{
  double value;
  gboolean reads_with_point = sg_number_parse_spelled (text, '.', &value);
  gboolean reads_with_comma = sg_number_parse_spelled (text, ',', &value);

  if (reads_with_point == reads_with_comma)
    return 0;
  return reads_with_point ? '.' : ',';
}

int
sg_number_count_decimals (double value)
{
  int decimals = 0;

  for (; decimals < MAX_DECIMALS && isfinite (value); decimals++)
    {
      double scaled = value * powers_of_ten[decimals];

      if (fabs (scaled - round (scaled)) <= 1e-13 * MAX (fabs (scaled), powers_of_ten[decimals]))
        break;
    }
  return decimals;
}

const char *
sg_number_format (char buffer[SG_NUMBER_SIZE], double value)
{
  if (value == 0)
    value = 0;

  g_ascii_formatd (buffer, SG_NUMBER_SIZE, "%.15g", value);
  if (g_ascii_strtod (buffer, NULL) != value)
    g_ascii_formatd (buffer, SG_NUMBER_SIZE, "%.16g", value);
  if (g_ascii_strtod (buffer, NULL) != value)
    g_ascii_formatd (buffer, SG_NUMBER_SIZE, "%.17g", value);
  return buffer;
}

const char *
sg_number_format_fixed (char buffer[SG_NUMBER_SIZE], double value, int decimals)
{
  char format[8];

  if (!(fabs (value) < 1e18))
    return sg_number_format (buffer, value);

  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, EXACT_DIGITS));
  g_ascii_formatd (buffer, SG_NUMBER_SIZE, format, value);
  if (buffer[0] == '-' && buffer[strspn (buffer, "-0.")] == '\0')
    memmove (buffer, buffer + 1, strlen (buffer));
  return buffer;
}

const char *
sg_number_format_trimmed (char buffer[SG_NUMBER_SIZE], double value, int decimals)
{
  gsize length = strlen (sg_number_format_fixed (buffer, value, decimals));

  if (strchr (buffer, '.') == NULL || strchr (buffer, 'e') != NULL)
    return buffer;

  while (buffer[length - 1] == '0')
    length--;
  buffer[buffer[length - 1] == '.' ? length - 1 : length] = '\0';
  return buffer;
}

const char *
sg_number_format_local (char buffer[SG_NUMBER_SIZE], double value, int decimals)
{
  if (!isfinite (value))
    {
      g_strlcpy (buffer, "–", SG_NUMBER_SIZE);
      return buffer;
    }

  sg_number_format_fixed (buffer, value, decimals);
  if (localeconv ()->decimal_point[0] == ',')
    g_strdelimit (buffer, ".", ',');
  return buffer;
}
