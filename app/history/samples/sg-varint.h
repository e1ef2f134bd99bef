/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Integers in as many bytes as they need: seven bits a byte, lowest first. */

#define SG_VARINT_MORE 0x80U
#define SG_VARINT_BITS 7U

/* Reading past the end sets @failed and gives zeros. */
typedef struct
{
  const guint8 *next;
  gsize left;
  gboolean failed;
} SgByteReader;

static inline void
sg_varint_append (GString *bytes, guint64 value)
{
  for (; value >= SG_VARINT_MORE; value >>= SG_VARINT_BITS)
    g_string_append_c (bytes, (char) (value | SG_VARINT_MORE));
  g_string_append_c (bytes, (char) value);
}

/* For a wrapping difference, which is short when it is near zero on either side. */
static inline void
sg_varint_append_difference (GString *bytes, guint64 difference)
{
  sg_varint_append (bytes, (gint64) difference < 0 ? ~(difference << 1) : difference << 1);
}

static inline const guint8 *
sg_byte_reader_take (SgByteReader *reader, guint64 size)
{
  if (reader->next == NULL || size > reader->left)
    {
      *reader = (SgByteReader){ .failed = TRUE };
      return NULL;
    }

  const guint8 *bytes = reader->next;

  reader->next += size;
  reader->left -= size;
  return bytes;
}

static inline guint64
sg_varint_read (SgByteReader *reader)
{
  guint64 value = 0;

  for (guint shift = 0; shift < 64 && reader->left > 0; shift += SG_VARINT_BITS)
    {
      guint8 byte = *reader->next++;

      reader->left--;
      value |= (guint64) (byte & ~SG_VARINT_MORE) << shift;
      if (byte < SG_VARINT_MORE)
        return value;
    }

  *reader = (SgByteReader){ .failed = TRUE };
  return 0;
}

static inline guint64
sg_varint_read_difference (SgByteReader *reader)
{
  guint64 folded = sg_varint_read (reader);

  return (folded & 1) != 0 ? ~(folded >> 1) : folded >> 1;
}
