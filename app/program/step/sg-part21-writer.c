/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-part21-writer.h"

#include <string.h>

#include "program/step/sg-part21-string.h"

#define DECIMALS         9
#define LIST_LINE_LENGTH 72

SgToken
sg_part21_writer_add (SgPart21Writer *self, const char *format, ...)
{
  va_list arguments;
  SgToken name;

  g_snprintf (name.text, sizeof name.text, "#%" G_GUINT64_FORMAT, self->next_id++);
  g_string_append_printf (self->text, "%s%s=", self->line_end, name.text);
  va_start (arguments, format);
  g_string_append_vprintf (self->text, format, arguments);
  va_end (arguments);
  g_string_append_c (self->text, ';');
  return name;
}

SgToken
sg_part21_writer_add_vector (SgPart21Writer *self, const char *type, SgVector vector)
{
  return sg_part21_writer_add (
      self, "%s('',(%s,%s,%s))", type, sg_part21_format_real (vector.x).text,
      sg_part21_format_real (vector.y).text, sg_part21_format_real (vector.z).text);
}

SgToken
sg_part21_writer_add_polyline (SgPart21Writer *self, const GArray *points)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (guint i = 0; i < points->len; i++)
    sg_part21_writer_extend_list (
        self, list,
        sg_part21_writer_add_vector (self, "CARTESIAN_POINT", g_array_index (points, SgVector, i))
            .text);

  return sg_part21_writer_add (self, "POLYLINE('',(%s))", list->str);
}

void
sg_part21_writer_extend_list (const SgPart21Writer *self, GString *list, const char *item)
{
  if (list->len > 0)
    g_string_append_c (list, ',');
  if (list->len >= LIST_LINE_LENGTH
      && strpbrk (list->str + list->len - LIST_LINE_LENGTH, "\r\n") == NULL)
    g_string_append (list, self->line_end);
  g_string_append (list, item);
}

/* Without its point, a real would be an integer. */
SgToken
sg_part21_format_real (double value)
{
  SgToken real;

  sg_number_format_trimmed (real.text, value, DECIMALS);
  if (strchr (real.text, '.') == NULL)
    g_strlcat (real.text, ".", sizeof real.text);
  return real;
}

char *
sg_part21_quote (const char *text)
{
  GString *quoted = g_string_new (NULL);

  sg_part21_string_encode (quoted, text);
  return g_string_free (quoted, FALSE);
}
