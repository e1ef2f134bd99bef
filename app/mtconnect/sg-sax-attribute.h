/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <libxml/xmlstring.h>

/* No id, code or number is longer. */
#define SG_TOKEN_SIZE 256

/* An attribute as libxml2's SAX2 lays it out: its value is not terminated. */
typedef struct
{
  const char *name;
  const char *prefix;
  const char *uri;
  const char *value;
  const char *end;
} SgSaxAttribute;

typedef struct
{
  const SgSaxAttribute *all;
  int count;
} SgSaxAttributes;

/* NULL when it is absent, which all the functions below accept. */
const SgSaxAttribute *sg_sax_attribute_find (SgSaxAttributes attributes, const char *name);
/* Faster, for a name from the parser's dictionary. */
const SgSaxAttribute *sg_sax_attribute_find_known (SgSaxAttributes attributes, const xmlChar *name);

/* Returns the token, which is empty for a value that is too long. */
const char *sg_sax_attribute_get_token (const SgSaxAttribute *attribute, char token[SG_TOKEN_SIZE]);
/* Digits only. On failure the count is left as it is. */
gboolean sg_sax_attribute_get_count (const SgSaxAttribute *attribute, guint64 *count);
gint64 sg_sax_attribute_get_time (const SgSaxAttribute *attribute, gint64 fallback);

/* The calendar is the dearest part of an observation, and most share their minute with the last.
 * Starts as zeroes. */
typedef struct
{
  char text[sizeof "2024-05-06T07:08:" - 1];
  gint64 time;
} SgMinuteCache;

gint64 sg_sax_attribute_get_timestamp (const SgSaxAttribute *attribute,
                                       SgMinuteCache *cache,
                                       gint64 fallback);
