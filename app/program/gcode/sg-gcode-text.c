/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-text.h"

#include "base/sg-number.h"

#define MAX_COMMENT_WIDTH 76

void
sg_gcode_append_comment (GString *out,
                         const char *label,
                         const char *text,
                         gboolean uses_semicolon,
                         const char *line_end)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *plain = g_str_to_ascii (valid, "C");
  const gsize width = MAX_COMMENT_WIDTH - MIN (strlen (label), MAX_COMMENT_WIDTH / 2);
  const char *rest = plain;

  for (char *at = plain; *at != '\0'; at++)
    *at = g_ascii_isalnum (*at) || strchr (".,+-=/*_", *at) != NULL ? g_ascii_toupper (*at) : ' ';
  g_strstrip (plain);

  do
    {
      gsize length = strnlen (rest, width + 1);

      if (length > width)
        {
          const char *blank = g_strrstr_len (rest, (gssize) width, " ");

          length = blank != NULL ? (gsize) (blank - rest) : width;
        }

      g_string_append_printf (out, "%s%s%s%.*s%s%s", uses_semicolon ? "; " : "(", label,
                              length > 0 ? " " : "", (int) length, rest, uses_semicolon ? "" : ")",
                              line_end);
      rest += length + strspn (rest + length, " ");
    }
  while (*rest != '\0');
}

void
sg_gcode_append_word (GString *out, char letter, double value, int decimals)
{
  char buffer[SG_NUMBER_SIZE];

  g_string_append_c (out, letter);
  g_string_append (out, sg_number_format_trimmed (buffer, value, decimals));
  if (strchr (buffer, '.') == NULL)
    g_string_append_c (out, '.');
}
