/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-xml.h"

#include <glib/gi18n.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-progress.h"
#include "base/sg-text.h"

#define PARSE_OPTIONS                                                                              \
  (XML_PARSE_NONET | XML_PARSE_NOCDATA | XML_PARSE_NOBLANKS | XML_PARSE_BIG_LINES                  \
   | XML_PARSE_COMPACT)

#if LIBXML_VERSION >= 21200
typedef const xmlError ReportedError;
#else
typedef xmlError ReportedError;
#endif

typedef struct
{
  const char *name;
  GError *first_error;
} Reading;

static xmlParserInput *
refuse_external_entity (const char *url, const char *id, xmlParserCtxt *parser)
{
  return NULL;
}

void
sg_xml_init (void)
{
  static gsize initialized;

  if (g_once_init_enter (&initialized))
    {
      xmlInitParser ();
      xmlSetExternalEntityLoader (refuse_external_entity);
      g_once_init_leave (&initialized, TRUE);
    }
}

static void
keep_first_error (void *user_data, ReportedError *reported)
{
  Reading *reading = ((xmlParserCtxt *) user_data)->_private;
  g_autofree char *message = NULL;

  if (reported->level != XML_ERR_FATAL || reading->first_error != NULL)
    return;

  message = g_utf8_make_valid (sg_text_or_empty (reported->message), -1);
  sg_set_error_at (&reading->first_error, SG_ERROR_INVALID, reading->name,
                   (guint) MAX (reported->line, 0), _ ("The XML is damaged: %s"),
                   g_strstrip (message));
}

static void
refuse_entity (void *user_data,
               const xmlChar *name,
               int type,
               const xmlChar *public_id,
               const xmlChar *system_id,
               xmlChar *content)
{
  xmlParserCtxt *parser = user_data;
  Reading *reading = parser->_private;

  if (reading->first_error == NULL)
    sg_set_error_at (&reading->first_error, SG_ERROR_UNSUPPORTED, reading->name,
                     (guint) xmlSAX2GetLineNumber (parser),
                     _ ("XML that declares entities is not read"));
  xmlStopParser (parser);
}

static void
end_element (void *user_data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
  xmlParserCtxt *parser = user_data;
  Reading *reading = parser->_private;

  xmlSAX2EndElementNs (parser, name, prefix, uri);
  if (reading->first_error == NULL && sg_is_cancelled (&reading->first_error))
    xmlStopParser (parser);
}

static gboolean
check_size (const char *text, const char *name, GError **error)
{
  gsize n_elements = 0;

  for (const char *tag = text; (tag = strchr (tag, '<')) != NULL; tag++)
    n_elements += tag[1] != '/';
  if (n_elements <= SG_MAX_XML_ELEMENTS && strlen (text) <= SG_MAX_XML_SIZE)
    return TRUE;

  return sg_set_error_at (error, SG_ERROR_LIMIT, name, 0,
                          _ ("The XML is larger than the limit of %d MiB or %d elements"),
                          (int) (SG_MAX_XML_SIZE >> 20), SG_MAX_XML_ELEMENTS);
}

/* Editors save in another encoding and leave the declaration alone, so it is believed only where
 * the bytes are not Unicode and it does not claim that they are. */
static gboolean
declares_code_page (const char *text, SgEncoding found)
{
  return found == SG_ENCODING_WINDOWS_1252
         && g_regex_match_simple (
             "^<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf|us-ascii|iso-8859-1[\"'])", text,
             G_REGEX_CASELESS, G_REGEX_MATCH_DEFAULT);
}

xmlDoc *
sg_xml_parse (GBytes *bytes, const char *name, GError **error)
{
  Reading reading = { .name = name };
  g_autoptr (xmlParserCtxt) parser = NULL;
  g_autoptr (xmlDoc) document = NULL;
  SgEncoding encoding;
  g_autofree char *text = sg_text_decode (bytes, name, &encoding, error);

  if (text == NULL || !check_size (text, name, error))
    return NULL;

  sg_xml_init ();
  parser = xmlNewParserCtxt ();
  parser->_private = &reading;
  parser->sax->serror = keep_first_error;
  parser->sax->entityDecl = refuse_entity;
  parser->sax->endElementNs = end_element;

  if (declares_code_page (text, encoding))
    document = xmlCtxtReadMemory (parser, g_bytes_get_data (bytes, NULL),
                                  (int) g_bytes_get_size (bytes), NULL, NULL, PARSE_OPTIONS);
  else
    {
      const char *start = text + strspn (text, " \t\r\n");

      start = g_str_has_prefix (start, "<?xml") ? start : text;
      document = xmlCtxtReadMemory (parser, start, (int) strlen (start), NULL, "UTF-8",
                                    PARSE_OPTIONS | XML_PARSE_IGNORE_ENC);
    }

  if (reading.first_error != NULL)
    g_propagate_error (error, reading.first_error);
  else if (document == NULL || xmlDocGetRootElement (document) == NULL)
    sg_set_error_at (error, SG_ERROR_INVALID, name, 0, _ ("This is not an XML document"));
  else
    return g_steal_pointer (&document);
  return NULL;
}

const char *
sg_xml_get_name (const xmlNode *node)
{
  const char *colon;

  if (node == NULL)
    return "";

  /* libxml2 leaves an undeclared prefix in the name. */
  colon = strchr ((const char *) node->name, ':');
  return colon != NULL ? colon + 1 : (const char *) node->name;
}

gboolean
sg_xml_is (const xmlNode *node, const char *name)
{
  return node != NULL && node->type == XML_ELEMENT_NODE
         && (name == NULL || g_str_equal (sg_xml_get_name (node), name));
}

static xmlNode *
skip_to (xmlNode *node, const char *name)
{
  while (node != NULL && !sg_xml_is (node, name))
    node = node->next;
  return node;
}

xmlNode *
sg_xml_first (const xmlNode *parent, const char *name)
{
  return parent != NULL ? skip_to (parent->children, name) : NULL;
}

xmlNode *
sg_xml_next (const xmlNode *node, const char *name)
{
  return node != NULL ? skip_to (node->next, name) : NULL;
}

xmlNode *
sg_xml_find (const xmlNode *parent, const char *path)
{
  const char *slash = strchr (path, '/');
  g_autofree char *first = NULL;

  if (slash == NULL || parent == NULL)
    return sg_xml_first (parent, path);

  first = g_strndup (path, (gsize) (slash - path));
  return sg_xml_find (sg_xml_first (parent, first), slash + 1);
}

guint
sg_xml_get_line (const xmlNode *node)
{
  return node != NULL ? (guint) MAX (xmlGetLineNo (node), 0) : 0;
}

char *
sg_xml_dup_text (const xmlNode *node)
{
  xmlChar *content = node != NULL ? xmlNodeGetContent (node) : NULL;
  char *text;

  if (content == NULL)
    return NULL;

  text = g_strdup ((const char *) content);
  xmlFree (content);
  return sg_text_strip (text);
}

const char *
sg_xml_get_attribute (const xmlNode *node, const char *name)
{
  for (const xmlAttr *attribute = node != NULL ? node->properties : NULL; attribute != NULL;
       attribute = attribute->next)
    if (g_str_equal (attribute->name, name))
      {
        const xmlNode *value = attribute->children;

        return value != NULL && value->content != NULL ? (const char *) value->content : "";
      }
  return NULL;
}

void
sg_xml_append_escaped (GString *out, const char *text)
{
  g_autofree char *repaired = NULL;

  if (text == NULL)
    return;
  if (!g_utf8_validate (text, -1, NULL))
    text = repaired = g_utf8_make_valid (text, -1);

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c == '&')
        g_string_append (out, "&amp;");
      else if (c == '<')
        g_string_append (out, "&lt;");
      else if (c == '>')
        g_string_append (out, "&gt;");
      else if (c == '"' || c == '\'' || c == '\t' || c == '\n' || c == '\r')
        g_string_append_printf (out, "&#%u;", c);
      else
        g_string_append_unichar (out, xmlIsCharQ (c) ? c : 0xfffd);
    }
}
