/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-part21-string.h"

#include <string.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define UPPER_HALF            0x80
#define FIRST_HIGH_SURROGATE  0xd800
#define FIRST_LOW_SURROGATE   0xdc00
#define LAST_SURROGATE        0xdfff
#define FIRST_ASTRAL          0x10000

static gboolean
starts_with (const char *text, const char *end, const char *prefix)
{
  gsize length = strlen (prefix);

  return (gsize) (end - text) >= length && g_ascii_strncasecmp (text, prefix, length) == 0;
}

static gboolean
take_hex (const char **text, const char *end, int n_digits, gunichar *code)
{
  gunichar value = 0;

  if (end - *text < n_digits)
    return FALSE;

  for (int i = 0; i < n_digits; i++)
    {
      if (!g_ascii_isxdigit ((*text)[i]))
        return FALSE;
      value = value << 4 | (gunichar) g_ascii_xdigit_value ((*text)[i]);
    }

  *text += n_digits;
  *code = value;
  return TRUE;
}

static void
append_character (GString *decoded, gunichar code)
{
  g_string_append_unichar (decoded,
                           code != 0 && g_unichar_validate (code) ? code : REPLACEMENT_CHARACTER);
}

static const char *
decode_wide (const char *text, const char *end, int n_digits, GString *decoded)
{
  gunichar code, low;

  while (take_hex (&text, end, n_digits, &code))
    {
      if (code >= FIRST_HIGH_SURROGATE && code < FIRST_LOW_SURROGATE
          && take_hex (&text, end, n_digits, &low) && low >= FIRST_LOW_SURROGATE
          && low <= LAST_SURROGATE)
        code = FIRST_ASTRAL + ((code - FIRST_HIGH_SURROGATE) << 10) + (low - FIRST_LOW_SURROGATE);
      append_character (decoded, code);
    }

  return starts_with (text, end, "\\X0\\") ? text + 4 : text;
}

/* A backslash that starts no escape, as in a Windows path, stands for itself. */
static const char *
decode_escape (const char *text, const char *end, GString *decoded)
{
  gunichar code;

  if (end - text > 3 && memcmp (text, "\\S\\", 3) == 0 && (guchar) text[3] < UPPER_HALF)
    {
      append_character (decoded, (guchar) text[3] + UPPER_HALF);
      return text + 4;
    }
  if (starts_with (text, end, "\\X2\\"))
    return decode_wide (text + 4, end, 4, decoded);
  if (starts_with (text, end, "\\X4\\"))
    return decode_wide (text + 4, end, 8, decoded);
  if (starts_with (text, end, "\\X\\"))
    {
      const char *digits = text + 3;

      if (take_hex (&digits, end, 2, &code))
        {
          append_character (decoded, code);
          return digits;
        }
    }
  if (end - text > 3 && text[1] == 'P' && g_ascii_isupper (text[2]) && text[3] == '\\')
    return text + 4;

  g_string_append_c (decoded, '\\');
  return starts_with (text, end, "\\\\") ? text + 2 : text + 1;
}

const char *
sg_part21_string_decode (const char *text, const char *end, GString *decoded)
{
  for (text++; text < end;)
    {
      if (*text == '\\')
        {
          text = decode_escape (text, end, decoded);
          continue;
        }

      if (*text == '\'' && (++text == end || *text != '\''))
        return text;
      if (*text != '\r' && *text != '\n' && *text != '\0')
        g_string_append_c (decoded, *text);
      text++;
    }

  return NULL;
}

void
sg_part21_string_encode (GString *output, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_string_append_c (output, '\'');
  for (const char *place = valid; *place != '\0'; place = g_utf8_next_char (place))
    {
      gunichar code = g_utf8_get_char (place);

      if (code == '\'' || code == '\\')
        g_string_append_printf (output, "%c%c", *place, *place);
      else if (code < UPPER_HALF && g_ascii_isprint (*place))
        g_string_append_c (output, *place);
      else if (code < FIRST_ASTRAL)
        g_string_append_printf (output, "\\X2\\%04X\\X0\\", code);
      else
        g_string_append_printf (output, "\\X4\\%08X\\X0\\", code);
    }
  g_string_append_c (output, '\'');
}
