/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-output-value.h"

SgOutputValue *
sg_output_value_new (SgOutputValueKind kind, const char *key, const char *text)
{
  SgOutputValue *self = g_new0 (SgOutputValue, 1);

  self->kind = kind;
  self->key = key;
  self->text = text != NULL ? g_utf8_make_valid (text, -1) : NULL;
  if (kind == SG_OUTPUT_LIST || kind == SG_OUTPUT_OBJECT)
    self->children = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_output_value_free);
  return self;
}

void
sg_output_value_free (SgOutputValue *self)
{
  g_clear_pointer (&self->children, g_ptr_array_unref);
  g_free (self->text);
  g_free (self);
}

static void
append_json_string (const char *text, GString *out)
{
  g_string_append_c (out, '"');
  for (const char *p = text; *p != '\0'; p++)
    if (*p == '"' || *p == '\\')
      g_string_append_printf (out, "\\%c", *p);
    else if (g_ascii_iscntrl (*p))
      g_string_append_printf (out, "\\u%04x", (guint) *p);
    else
      g_string_append_c (out, *p);
  g_string_append_c (out, '"');
}

/* JSON-GLib would write 0.1 with 17 digits, and cannot hold an unsigned 64-bit sequence number. */
void
sg_output_value_append_json (const SgOutputValue *self, GString *out)
{
  gboolean is_object = self->kind == SG_OUTPUT_OBJECT;

  if (self->children == NULL)
    {
      if (self->kind == SG_OUTPUT_TEXT)
        append_json_string (self->text, out);
      else
        g_string_append (out, self->kind == SG_OUTPUT_LITERAL ? self->text : "null");
      return;
    }

  g_string_append_c (out, is_object ? '{' : '[');
  for (guint i = 0; i < self->children->len; i++)
    {
      if (i > 0)
        g_string_append_c (out, ',');
      if (is_object)
        {
          append_json_string (sg_output_value_get_child (self, i)->key, out);
          g_string_append_c (out, ':');
        }
      sg_output_value_append_json (sg_output_value_get_child (self, i), out);
    }
  g_string_append_c (out, is_object ? '}' : ']');
}

void
sg_output_value_append_plain (const SgOutputValue *self, GString *out)
{
  for (const char *p = self->text; p != NULL && *p != '\0'; p = g_utf8_next_char (p))
    g_string_append_unichar (out,
                             g_unichar_iscntrl (g_utf8_get_char (p)) ? ' ' : g_utf8_get_char (p));

  for (guint i = 0; self->children != NULL && i < self->children->len; i++)
    {
      const SgOutputValue *child = sg_output_value_get_child (self, i);

      if (i > 0)
        g_string_append (out, self->kind == SG_OUTPUT_LIST ? ", " : " ");
      if (self->kind == SG_OUTPUT_OBJECT)
        g_string_append_printf (out, "%s ", child->key);
      sg_output_value_append_plain (child, out);
    }
}
