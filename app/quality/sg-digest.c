/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-digest.h"

#include <math.h>

#define DIGEST_DIGITS 32

void
sg_digest_add_text (GString *content, const char *text)
{
  if (text != NULL)
    g_string_append (content, text);
  g_string_append_c (content, '\0');
}

void
sg_digest_add_number (GString *content, double number)
{
  union
  {
    double number;
    guint64 bits;
  } value = { .number = number == 0 ? 0 : number };

  sg_digest_add_count (content, isnan (number) ? G_MAXUINT64 : value.bits);
}

void
sg_digest_add_count (GString *content, guint64 count)
{
  guint64 bytes = GUINT64_TO_LE (count);

  g_string_append_len (content, (const char *) &bytes, sizeof bytes);
}

char *
sg_digest_compute (const GString *content)
{
  g_autofree char *whole =
      g_compute_checksum_for_data (G_CHECKSUM_SHA256, (guchar *) content->str, content->len);

  return g_strndup (whole, DIGEST_DIGITS);
}
