/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-json.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

#define BLANKS " \t\r\n"
/* JSON-GLib also takes single quotes and comments, in which brackets could hide from the count. */
#define EXTENSIONS "'/#"

/* Returns the closing quote, or the last character if there is none. */
static const char *
skip_string (const char *quote)
{
  const char *end = quote;

  while (end[1] != '\0' && *++end != '"')
    if (*end == '\\' && end[1] != '\0')
      end++;

  return end;
}

/* Of several values in a row, JSON-GLib would keep the last, and leak the others. */
static gboolean
is_one_value (const char *text, gboolean *is_too_deep)
{
  int depth = 0;

  text += strspn (text, BLANKS);
  if (*text != '{' && *text != '[')
    return FALSE;

  do
    {
      if (strchr (EXTENSIONS, *text) != NULL)
        return FALSE;
      if (*text == '"')
        text = skip_string (text);
      else
        depth += (*text == '[' || *text == '{') - (*text == ']' || *text == '}');
      *is_too_deep = depth > SG_MAX_JSON_DEPTH;
    }
  while (*++text != '\0' && depth > 0 && !*is_too_deep);

  return depth == 0 && text[strspn (text, BLANKS)] == '\0';
}

JsonNode *
sg_json_parse (const char *text, GError **error)
{
  g_autoptr (JsonParser) parser = json_parser_new_immutable ();
  gboolean is_too_deep = FALSE;
  gboolean is_whole;

  g_return_val_if_fail (text != NULL, NULL);

  is_whole = is_one_value (text, &is_too_deep);
  if (is_too_deep || strlen (text) > (gsize) SG_MAX_JSON_MIB * 1024 * 1024)
    g_set_error (error, SG_ERROR, SG_ERROR_LIMIT, _ ("JSON may have at most %d MiB and %d levels"),
                 SG_MAX_JSON_MIB, SG_MAX_JSON_DEPTH);
  else if (!is_whole)
    g_set_error_literal (error, SG_ERROR, SG_ERROR_INVALID,
                         _ ("This is not one complete JSON object"));
  else if (json_parser_load_from_data (parser, text, -1, error))
    return json_node_ref (json_parser_get_root (parser));

  return NULL;
}
