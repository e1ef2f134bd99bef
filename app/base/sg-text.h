/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_UTF8_BOM        "\xef\xbb\xbf"
#define SG_DOS_END_OF_FILE 0x1a

typedef enum
{
  SG_ENCODING_UTF8,
  SG_ENCODING_UTF8_BOM,
  SG_ENCODING_UTF16LE,
  SG_ENCODING_UTF16BE,
  SG_ENCODING_WINDOWS_1252, /* assumed of whatever is not Unicode */
} SgEncoding;

/* Valid UTF-8 without a byte-order mark, line ends untouched. Binary data is refused; name is for
 * that message. encoding may be NULL. Stray bytes in UTF-8 are read as Windows-1252. */
char *sg_text_decode (GBytes *bytes, const char *name, SgEncoding *encoding, GError **error);

/* The same for a file that is to be saved again with every byte as it was: one stray byte makes
 * all of it Windows-1252. */
char *
sg_text_decode_reversibly (GBytes *bytes, const char *name, SgEncoding *encoding, GError **error);

/* The reverse, to save a file as it was found. What the encoding lacks becomes '?'. */
GBytes *sg_text_encode (const char *text, SgEncoding encoding);

/* Takes the next line from *cursor, ended by LF, CRLF or CR, and terminates it in place. Returns
 * NULL past the last. */
char *sg_text_next_line (char **cursor);

/* Removes white space, no-break spaces included, from both ends, in place. Returns text. */
char *sg_text_strip (char *text);

/* Only the letters and digits, in lower case: "Set_Point" and "SET POINT" give the same. */
char *sg_text_fold (const char *text);

static inline gboolean
sg_text_is_empty (const char *text)
{
  return text == NULL || *text == '\0';
}

static inline const char *
sg_text_or_empty (const char *text)
{
  return text != NULL ? text : "";
}

/* Replaces the owned string *field by a copy of text, which may be NULL or part of the old one. */
static inline void
sg_text_set (char **field, const char *text)
{
  char *copy = g_strdup (text);

  g_free (*field);
  *field = copy;
}
