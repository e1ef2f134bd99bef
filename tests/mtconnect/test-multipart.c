/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "mtconnect/sg-multipart.h"
#include "support/sg-test.h"

static char *
split (const char *stream, gsize piece_size, GError **error)
{
  g_autoptr (SgMultipart) multipart = sg_multipart_new ("B0", 100);
  g_autoptr (GString) parts = g_string_new (NULL);
  gsize length = strlen (stream);

  for (gsize offset = 0; offset < length; offset += piece_size)
    {
      GBytes *part;

      sg_multipart_feed (multipart, stream + offset, MIN (piece_size, length - offset));
      while ((part = sg_multipart_next (multipart, error)) != NULL)
        {
          g_string_append_len (parts, g_bytes_get_data (part, NULL),
                               (gssize) g_bytes_get_size (part));
          g_string_append_c (parts, '|');
          g_bytes_unref (part);
        }
      if (*error != NULL)
        return NULL;
    }
  return g_strdup (parts->str);
}

/* Where a stream ends with a counted part's last byte, that part must be there. */
static void
test_dialects (void)
{
  static const char *const cases[][2] = {
    { "--B0\r\nContent-Length: 3\r\n\r\none\r\n--B0\r\nContent-Length: 3\r\n\r\ntwo", "one|two|" },
    { "--B0\nContent-type: text/xml\ncontent-LENGTH:3\n\none--B0\nContent-length: 0\n\n", "one||" },
    { "\xef\xbb\xbf--B0\r\nContent-Length: 4\r\n\r\n--B0\n\r\n\xef\xbb\xbf--B0 \r\nContent-Length: 1\r\n\r\n2",
      "--B0|2|" },
    { "--B0\r\n\r\nuncounted--B--B0\r\nContent-Length: many\r\n\r\ntwo--B0--\r\n",
      "uncounted--B|two|" },
    { "--B0\r\nContent-Length: 9\r\n\r\ncut", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (gsize piece_size = 1; piece_size <= strlen (cases[i][0]); piece_size++)
      {
        g_autoptr (GError) error = NULL;
        g_autofree char *parts = split (cases[i][0], piece_size, &error);

        g_assert_no_error (error);
        g_assert_cmpstr (parts, ==, cases[i][1]);
      }
}

static void
test_limits (void)
{
  static const char *const beginnings[] = { "", "--B0\r\nX: ", "--B0\r\n\r\n",
                                            "--B0\r\nContent-Length: 101\r\n\r\n" };
  g_autofree char *filling = g_strnfill (70000, 'x');

  for (guint i = 0; i < G_N_ELEMENTS (beginnings); i++)
    {
      g_autofree char *stream = g_strconcat (beginnings[i], filling, NULL);
      g_autoptr (GError) error = NULL;

      g_assert_null (split (stream, 1000, &error));
      g_assert_nonnull (error);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/multipart/dialects", test_dialects);
  g_test_add_func ("/multipart/limits", test_limits);
  return g_test_run ();
}
