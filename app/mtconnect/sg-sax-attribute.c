/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-sax-attribute.h"

#include <string.h>

#include "base/sg-time.h"

const SgSaxAttribute *
sg_sax_attribute_find (SgSaxAttributes attributes, const char *name)
{
  for (int i = 0; i < attributes.count; i++)
    if (attributes.all[i].name[0] == name[0] && strcmp (attributes.all[i].name, name) == 0)
      return &attributes.all[i];
  return NULL;
}

const SgSaxAttribute *
sg_sax_attribute_find_known (SgSaxAttributes attributes, const xmlChar *name)
{
  for (int i = 0; i < attributes.count; i++)
    if (attributes.all[i].name == (const char *) name)
      return &attributes.all[i];
  return NULL;
}

const char *
sg_sax_attribute_get_token (const SgSaxAttribute *attribute, char token[SG_TOKEN_SIZE])
{
  gsize length = attribute != NULL && attribute->end - attribute->value < SG_TOKEN_SIZE
                     ? (gsize) (attribute->end - attribute->value)
                     : 0;

  if (length > 0)
    memcpy (token, attribute->value, length);
  token[length] = '\0';
  return token;
}

gboolean
sg_sax_attribute_get_count (const SgSaxAttribute *attribute, guint64 *count)
{
  guint64 value = 0;

  if (attribute == NULL || attribute->value == attribute->end)
    return FALSE;
  for (const char *digit = attribute->value; digit < attribute->end; digit++)
    {
      guint units = (guint) (*digit - '0');

      if (units > 9
          || (value >= G_MAXUINT64 / 10 && (value > G_MAXUINT64 / 10 || units > G_MAXUINT64 % 10)))
        return FALSE;
      value = 10 * value + units;
    }
  *count = value;
  return TRUE;
}

gint64
sg_sax_attribute_get_time (const SgSaxAttribute *attribute, gint64 fallback)
{
  gint64 time;

  return attribute != NULL
                 && sg_time_parse_iso (attribute->value, attribute->end - attribute->value, &time)
             ? time
             : fallback;
}

/* "09Z" or "09.25Z" in microseconds; -1 for anything else. */
static gint64
read_seconds (const char *text, const char *end)
{
  static const guint weights[] = { 100000, 10000, 1000, 100, 10, 1 };
  gint64 microseconds;

  if (end - text < 3 || end[-1] != 'Z' || text[0] < '0' || text[0] > '5'
      || !g_ascii_isdigit (text[1]) || (text[2] != '.' && end - text > 3))
    return -1;
  microseconds = ((text[0] - '0') * 10 + (text[1] - '0')) * G_TIME_SPAN_SECOND;
  text += 3;
  for (guint place = 0; text < end - 1; text++, place++)
    {
      guint digit = (guint) (*text - '0');

      if (digit > 9)
        return -1;
      microseconds += place < G_N_ELEMENTS (weights) ? weights[place] * digit : 0;
    }
  return microseconds;
}

gint64
sg_sax_attribute_get_timestamp (const SgSaxAttribute *attribute,
                                SgMinuteCache *cache,
                                gint64 fallback)
{
  gboolean is_long_enough =
      attribute != NULL && (gsize) (attribute->end - attribute->value) > sizeof cache->text;
  gint64 seconds =
      is_long_enough ? read_seconds (attribute->value + sizeof cache->text, attribute->end) : -1;
  gint64 time;

  if (seconds >= 0 && memcmp (attribute->value, cache->text, sizeof cache->text) == 0)
    return cache->time + seconds;
  time = sg_sax_attribute_get_time (attribute, SG_TIME_NONE);
  if (time == SG_TIME_NONE)
    return fallback;
  if (seconds >= 0)
    {
      memcpy (cache->text, attribute->value, sizeof cache->text);
      cache->time = time - seconds;
    }
  return time;
}
