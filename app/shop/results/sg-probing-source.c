/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-probing-source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"

#define MAX_PARAMETERS 99

gboolean
sg_probing_source_parse (SgProbingSource *self, const char *text)
{
  g_autofree char *copy = sg_text_strip (g_strdup (sg_text_or_empty (text)));
  char *bracket = strrchr (copy, '[');
  guint64 position;

  *self = (SgProbingSource){ SG_PROBING_SOURCE_NONE };
  if (*copy == '\0')
    return TRUE;

  if (*copy == '$' && g_ascii_isdigit (copy[1]))
    {
      if (!g_ascii_string_to_unsigned (copy + 1, 10, 1, MAX_PARAMETERS, &position, NULL))
        return FALSE;
      *self = (SgProbingSource){ SG_PROBING_SOURCE_PARAMETER, (guint) position };
      return TRUE;
    }

  if (*copy == '$' || *copy == '=')
    {
      self->kind = *copy == '$' ? SG_PROBING_SOURCE_WORD : SG_PROBING_SOURCE_CONSTANT;
      self->name = g_strdup (copy + 1);
      return copy[1] != '\0';
    }

  /* The key may have brackets of its own, as in variables[_OVR[4]]. */
  if (bracket != NULL)
    {
      if (!g_str_has_suffix (copy, "]"))
        return FALSE;
      bracket = strchr (copy, '[');
      self->key = g_strndup (bracket + 1, strlen (bracket) - 2);
      *bracket = '\0';
    }
  self->kind = SG_PROBING_SOURCE_ITEM;
  self->name = g_strdup (copy);

  return *self->name != '\0' && (self->key == NULL || *self->key != '\0');
}

void
sg_probing_source_clear (SgProbingSource *self)
{
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->key, g_free);
}

gboolean
sg_probing_rule_validate (const SgProbingRule *self, GError **error)
{
  g_return_val_if_fail (self != NULL, FALSE);

  for (SgProbingField field = 0; !sg_text_is_empty (self->cycle) && field < SG_N_PROBING_FIELDS;
       field++)
    {
      SgProbingSource source;
      gboolean is_sound = sg_probing_source_parse (&source, self->sources[field]);

      sg_probing_source_clear (&source);
      if (!is_sound)
        return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                                _ ("“%s” is none of $4, $D, item, item[key] and =text"),
                                self->sources[field]);
      if (field == SG_PROBING_ACTUAL && source.kind != SG_PROBING_SOURCE_ITEM)
        return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                                _ ("The measured value must come from a data item"));
    }

  return TRUE;
}

static gboolean
is_name_character (char c)
{
  return g_ascii_isalpha (c) || c == '_';
}

/* Where @word ends, if it stands in the block's code and not within a longer name. A parenthesis
 * opens a comment, unless it holds the parameters of a name. */
static const char *
find_word (const char *block, const char *word, gboolean is_whole)
{
  gsize length = strlen (word);

  for (const char *p = block; *p != '\0' && *p != ';'; p++)
    {
      if (*p == '(' || *p == '"')
        p = strchr (p + 1, *p == '(' ? ')' : '"');
      if (p == NULL)
        break;

      if (g_ascii_strncasecmp (p, word, length) == 0 && (p == block || !is_name_character (p[-1]))
          && (is_whole ? !g_ascii_isdigit (p[length])
                             && (g_ascii_isdigit (p[length - 1]) || !is_name_character (p[length]))
                       : !is_name_character (p[length])))
        return p + length;
    }

  return NULL;
}

const char *
sg_block_find_cycle (const char *block, const char *cycle)
{
  return find_word (block, cycle, TRUE);
}

static char *
dup_parameter (const char *call, guint position)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean is_quoted = FALSE;
  guint depth = 0;

  call += strspn (call, " \t");
  if (*call != '(')
    return NULL;

  for (const char *p = call + 1; *p != '\0' && position > 0; p++)
    {
      if (*p == '"')
        is_quoted = !is_quoted;
      else if (!is_quoted && depth == 0 && (*p == ',' || *p == ')'))
        position = *p == ',' ? position - 1 : 0;
      else
        {
          depth += (guint) (!is_quoted && (*p == '(' || *p == '['));
          depth -= (guint) (!is_quoted && depth > 0 && (*p == ')' || *p == ']'));
          if (position == 1)
            g_string_append_c (text, *p);
        }
    }

  return *sg_text_strip (text->str) != '\0' ? g_strdup (text->str) : NULL;
}

static char *
dup_word (const char *block, const char *word)
{
  const char *start = find_word (block, word, FALSE);
  const char *end;
  double number;

  if (start == NULL)
    return NULL;

  start += strspn (start, " =");
  end = sg_number_scan_plain (start, &number);
  return g_strndup (start, end != NULL ? (gsize) (end - start) : strcspn (start, " ;"));
}

char *
sg_probing_source_dup_from_block (const SgProbingSource *self, const char *block, const char *cycle)
{
  if (self->kind == SG_PROBING_SOURCE_WORD)
    return dup_word (block, self->name);

  return dup_parameter (sg_block_find_cycle (block, cycle), self->position);
}
