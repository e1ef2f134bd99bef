/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz/sg-fuzz.h"
#include "mtconnect/sg-multipart.h"

#define MAX_PART_SIZE 1000000

/* The parts, each after its length. */
static GString *
split (const char *data, gsize size, gsize piece_size)
{
  g_autoptr (SgMultipart) multipart = sg_multipart_new ("B", MAX_PART_SIZE);
  g_autoptr (GError) error = NULL;
  GString *parts = g_string_new (NULL);

  for (gsize offset = 0; offset < size && error == NULL; offset += piece_size)
    {
      GBytes *part;

      sg_multipart_feed (multipart, data + offset, MIN (piece_size, size - offset));
      while ((part = sg_multipart_next (multipart, &error)) != NULL)
        {
          g_string_append_printf (parts, "%zu:", g_bytes_get_size (part));
          g_string_append_len (parts, g_bytes_get_data (part, NULL),
                               (gssize) g_bytes_get_size (part));
          g_bytes_unref (part);
        }
    }
  return parts;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  /* Below the limit on headers, how the bytes arrive must not matter. */
  gsize length = MIN (size, 60000);
  g_autoptr (GString) whole = split ((const char *) data, length, length);
  g_autoptr (GString) in_pieces = split ((const char *) data, length, 1 + size % 7);

  g_assert_true (g_string_equal (whole, in_pieces));
  return 0;
}
