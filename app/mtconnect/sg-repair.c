/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-repair.h"

#include <glib/gi18n.h>
#include <libxml/chvalid.h>
#include <string.h>

#include "base/sg-error.h"

#define MAX_REFERENCE_LENGTH 12
#define CDATA_START          "<![CDATA["
#define CDATA_END            "]]>"

static gboolean
starts_with (const char *text, const char *end, const char *prefix)
{
  return (gsize) (end - text) >= strlen (prefix) && memcmp (text, prefix, strlen (prefix)) == 0;
}

/* Returns how many bytes it took. */
static gsize
append_reference (GString *out, const char *text, const char *end)
{
  static const char *const entities[] = { "amp", "lt", "gt", "quot", "apos", NULL };
  const char *semicolon = memchr (text, ';', MIN (end - text, MAX_REFERENCE_LENGTH));
  g_autofree char *name =
      semicolon != NULL ? g_strndup (text + 1, semicolon - text - 1) : g_strdup ("");
  gboolean is_hexadecimal = g_str_has_prefix (name, "#x");
  guint64 code;

  if (g_strv_contains (entities, name))
    g_string_append_printf (out, "&%s;", name);
  else if (name[0] == '#'
           && g_ascii_string_to_unsigned (name + (is_hexadecimal ? 2 : 1), is_hexadecimal ? 16 : 10,
                                          0, G_MAXUINT32, &code, NULL))
    g_string_append_printf (out, "&#%u;", xmlIsCharQ (code) ? (guint) code : ' ');
  else
    {
      g_string_append (out, "&amp;");
      return 1;
    }
  return semicolon + 1 - text;
}

static gunichar
read_stray_byte (guchar byte)
{
  /* Windows-1252 differs from Latin-1 only from 0x80 to 0x9f. */
  static const char signs[] = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

  if (byte < 0x80 || byte >= 0xa0)
    return byte;
  return g_utf8_get_char (g_utf8_offset_to_pointer (signs, byte - 0x80));
}

static gsize
append_character (GString *out, const char *text, const char *end)
{
  gunichar character = g_utf8_get_char_validated (text, end - text);
  gboolean is_utf8 = g_unichar_validate (character);

  if (!is_utf8)
    character = read_stray_byte ((guchar) *text);
  g_string_append_unichar (out, xmlIsCharQ (character) ? character : ' ');
  return is_utf8 ? (gsize) (g_utf8_next_char (text) - text) : 1;
}

static const char *
skip_prolog (const char *xml, const char *end)
{
  const char *start = xml < end ? memchr (xml, '<', end - xml) : NULL;
  const char *declaration_end;

  if (start == NULL)
    return end;
  declaration_end = starts_with (start, end, "<?xml ") ? memchr (start, '>', end - start) : NULL;
  return declaration_end != NULL ? declaration_end + 1 : start;
}

GString *
sg_repair_xml (const char *xml, gsize length)
{
  GString *out = g_string_sized_new (length);
  gboolean in_cdata = FALSE;
  const char *end;

  if (length == 0)
    return out;
  end = xml + length;
  for (const char *c = skip_prolog (xml, end); c < end;)
    {
      if (*c == (in_cdata ? ']' : '<') && starts_with (c, end, in_cdata ? CDATA_END : CDATA_START))
        in_cdata = !in_cdata;
      c += *c == '&' && !in_cdata ? append_reference (out, c, end) : append_character (out, c, end);
    }
  return out;
}

static xmlDoc *
parse (const char *xml, gsize length, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (xml, length);

  return sg_xml_parse (bytes, NULL, error);
}

xmlDoc *
sg_repair_read_tree (const char *xml, gsize length, const char *root_name, GError **error)
{
  g_autoptr (xmlDoc) tree = NULL;

  /* With one stray byte, all else is still UTF-8 and must not be read as a code page. */
  if (length > 0 && g_utf8_validate_len (xml, length, NULL))
    tree = parse (xml, length, NULL);
  if (tree == NULL)
    {
      g_autoptr (GString) repaired = sg_repair_xml (xml, length);

      tree = parse (repaired->str, repaired->len, NULL);
    }
  /* What is left is UTF-16, or damage, which this words. */
  if (tree == NULL)
    tree = parse (xml, length, error);
  if (tree != NULL && !sg_xml_is (xmlDocGetRootElement (tree), root_name))
    {
      sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0, _ ("This is not an %s document"),
                       root_name);
      return NULL;
    }
  return g_steal_pointer (&tree);
}

char *
sg_element_to_string (xmlNode *element)
{
  xmlOutputBuffer *output = xmlAllocOutputBuffer (NULL);
  char *text;

  xmlNodeDumpOutput (output, element->doc, element, 0, 0, "UTF-8");
  text = g_strndup ((const char *) xmlOutputBufferGetContent (output),
                    xmlOutputBufferGetSize (output));
  xmlOutputBufferClose (output);
  return text;
}

static void
ignore_message (void *context, const char *format, ...)
{
}

void
sg_xml_keep_quiet (void)
{
  sg_xml_init ();
  xmlSetGenericErrorFunc (NULL, ignore_message);
}
