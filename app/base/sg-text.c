/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-text.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"

#define SNIFFED_BYTES 512

/* Bytes 0x80 to 0x9f. iconv refuses the five that are unassigned; they map to themselves here, as
 * they do on Windows, so that every file decodes and encodes back unchanged. */
static const gunichar windows_1252[] = {
  0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
  0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
  0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

static gboolean
starts_with (const guint8 *data, gsize size, const char *prefix)
{
  return size >= strlen (prefix) && memcmp (data, prefix, strlen (prefix)) == 0;
}

/* Without a mark, UTF-16 shows by a zero in every other byte. */
static SgEncoding
find_unicode_form (const guint8 *data, gsize size)
{
  gsize n_sniffed = MIN (size, SNIFFED_BYTES);
  gsize n_zeros[2] = { 0, 0 };

  if (starts_with (data, size, SG_UTF8_BOM))
    return SG_ENCODING_UTF8_BOM;
  if (starts_with (data, size, "\xff\xfe"))
    return SG_ENCODING_UTF16LE;
  if (starts_with (data, size, "\xfe\xff"))
    return SG_ENCODING_UTF16BE;

  for (gsize i = 0; i < n_sniffed; i++)
    n_zeros[i % 2] += data[i] == 0;
  if (n_zeros[1] > n_sniffed / 4 && n_zeros[0] <= n_sniffed / 16)
    return SG_ENCODING_UTF16LE;
  if (n_zeros[0] > n_sniffed / 4 && n_zeros[1] <= n_sniffed / 16)
    return SG_ENCODING_UTF16BE;
  return SG_ENCODING_UTF8;
}

static const char *
get_utf16_name (SgEncoding encoding)
{
  return encoding == SG_ENCODING_UTF16LE ? "UTF-16LE" : "UTF-16BE";
}

static char *
decode_utf16 (const guint8 *data, gsize size, SgEncoding encoding)
{
  gsize length;
  g_autofree char *text = g_convert ((const char *) data, (gssize) size, "UTF-8",
                                     get_utf16_name (encoding), NULL, &length, NULL);

  if (text == NULL)
    return NULL;
  while (length > 0 && text[length - 1] == '\0')
    length--;
  if (strlen (text) != length)
    return NULL;

  if (g_str_has_prefix (text, SG_UTF8_BOM))
    memmove (text, text + strlen (SG_UTF8_BOM), length - strlen (SG_UTF8_BOM) + 1);
  return g_steal_pointer (&text);
}

/* The length of the UTF-8 sequence of several bytes that begins here, or 0. */
static gsize
measure_sequence (const guint8 *data, gsize size)
{
  gunichar c = *data < 0x80 ? 0 : g_utf8_get_char_validated ((const char *) data, (gssize) size);

  return c != 0 && g_unichar_validate (c) ? (gsize) g_unichar_to_utf8 (c, NULL) : 0;
}

/* Other encodings seldom form a UTF-8 sequence by chance. */
static gboolean
is_mostly_utf8 (const guint8 *data, gsize size)
{
  gssize lead = 0;

  for (gsize i = 0; i < size;)
    {
      gsize length = measure_sequence (data + i, size - i);

      if (data[i] >= 0x80)
        lead += length > 0 ? 1 : -1;
      i += MAX (length, 1);
    }

  return lead >= 0;
}

static char *
decode_windows_1252 (const guint8 *data, gsize size, gboolean keeps_utf8)
{
  GString *text = g_string_sized_new (size + size / 8);

  for (gsize i = 0; i < size;)
    {
      gsize length = data[i] < 0x80 ? 1 : keeps_utf8 ? measure_sequence (data + i, size - i) : 0;

      if (length > 0)
        g_string_append_len (text, (const char *) data + i, (gssize) length);
      else
        g_string_append_unichar (text, data[i] < 0xa0 ? windows_1252[data[i] - 0x80] : data[i]);
      i += MAX (length, 1);
    }

  return g_string_free (text, FALSE);
}

static char *
decode_bytes (const guint8 *data, gsize size, gboolean is_reversible, SgEncoding *encoding)
{
  if (*encoding == SG_ENCODING_UTF8_BOM)
    {
      data += strlen (SG_UTF8_BOM);
      size -= strlen (SG_UTF8_BOM);
    }

  /* Serial transfers pad both ends with zeros, and DOS marks the end. */
  while (size > 0 && (data[size - 1] == 0 || data[size - 1] == SG_DOS_END_OF_FILE))
    size--;
  for (; size > 0 && data[0] == 0; size--)
    data++;

  if (size == 0)
    return g_strdup ("");
  if (memchr (data, 0, size) != NULL)
    return NULL;
  if (g_utf8_validate_len ((const char *) data, size, NULL))
    return g_strndup ((const char *) data, size);
  if (*encoding == SG_ENCODING_UTF8_BOM)
    return g_utf8_make_valid ((const char *) data, (gssize) size);

  if (is_reversible || !is_mostly_utf8 (data, size))
    *encoding = SG_ENCODING_WINDOWS_1252;
  return decode_windows_1252 (data, size, *encoding == SG_ENCODING_UTF8);
}

static char *
decode (GBytes *bytes,
        const char *name,
        gboolean is_reversible,
        SgEncoding *encoding,
        GError **error)
{
  const guint8 *data;
  gsize size;
  SgEncoding found;
  char *text;

  g_return_val_if_fail (bytes != NULL, NULL);

  data = g_bytes_get_data (bytes, &size);
  found = find_unicode_form (data, size);
  if (found == SG_ENCODING_UTF16LE || found == SG_ENCODING_UTF16BE)
    text = decode_utf16 (data, size, found);
  else
    text = decode_bytes (data, size, is_reversible, &found);

  if (text == NULL)
    sg_set_error_at (error, SG_ERROR_UNSUPPORTED, name, 0, _ ("This is not a text file"));
  else if (encoding != NULL)
    *encoding = found;
  return text;
}

char *
sg_text_decode (GBytes *bytes, const char *name, SgEncoding *encoding, GError **error)
{
  return decode (bytes, name, FALSE, encoding, error);
}

char *
sg_text_decode_reversibly (GBytes *bytes, const char *name, SgEncoding *encoding, GError **error)
{
  return decode (bytes, name, TRUE, encoding, error);
}

static char
encode_windows_1252 (gunichar c)
{
  if (c < 0x80 || (c >= 0xa0 && c <= 0xff))
    return (char) c;
  for (guint i = 0; i < G_N_ELEMENTS (windows_1252); i++)
    if (windows_1252[i] == c)
      return (char) (0x80 + i);
  return '?';
}

GBytes *
sg_text_encode (const char *text, SgEncoding encoding)
{
  g_autoptr (GString) out = g_string_new (NULL);
  gsize size = 0;
  char *wide;

  g_return_val_if_fail (text != NULL, NULL);

  if (encoding == SG_ENCODING_WINDOWS_1252)
    for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
      g_string_append_c (out, encode_windows_1252 (g_utf8_get_char (p)));
  else
    g_string_append (g_string_append (out, encoding == SG_ENCODING_UTF8 ? "" : SG_UTF8_BOM), text);

  if (encoding != SG_ENCODING_UTF16LE && encoding != SG_ENCODING_UTF16BE)
    return g_string_free_to_bytes (g_steal_pointer (&out));

  wide = g_convert (out->str, (gssize) out->len, get_utf16_name (encoding), "UTF-8", NULL, &size,
                    NULL);
  return g_bytes_new_take (wide, size);
}

char *
sg_text_next_line (char **cursor)
{
  char *line = *cursor;
  char *end;

  if (*line == '\0')
    return NULL;

  end = line + strcspn (line, "\r\n");
  if (end[0] == '\r' && end[1] == '\n')
    *cursor = end + 2;
  else
    *cursor = *end == '\0' ? end : end + 1;
  *end = '\0';
  return line;
}

static gboolean
is_blank_at (const char *text)
{
  if ((guchar) *text < 0x80)
    return g_ascii_isspace (*text);
  return g_unichar_isspace (g_utf8_get_char_validated (text, -1));
}

char *
sg_text_strip (char *text)
{
  char *start = text;
  char *end;

  while (is_blank_at (start))
    start = g_utf8_next_char (start);

  end = start + strlen (start);
  for (char *last; (last = g_utf8_find_prev_char (start, end)) != NULL && is_blank_at (last);)
    end = last;

  *end = '\0';
  return start == text ? text : memmove (text, start, (gsize) (end - start) + 1);
}

char *
sg_text_fold (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (sg_text_or_empty (text), -1);
  g_autofree char *composed = g_utf8_normalize (valid, -1, G_NORMALIZE_NFC);
  GString *folded = g_string_new (NULL);

  for (const char *p = composed; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_isalnum (g_utf8_get_char (p)))
      g_string_append_unichar (folded, g_unichar_tolower (g_utf8_get_char (p)));
  return g_string_free (folded, FALSE);
}
