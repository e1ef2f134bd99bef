/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/pdf/sg-test-pdf.h"

#include <gio/gio.h>

char *
sg_test_read_pdf (const char *path)
{
  g_autoptr (GSubprocess) reader = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                                                     "pdftotext", "-layout", path, "-", NULL);
  char *text = NULL;

  if (reader == NULL)
    {
      g_test_skip ("pdftotext is not installed");
      return NULL;
    }

  g_assert_true (g_subprocess_communicate_utf8 (reader, NULL, NULL, &text, NULL, NULL));
  g_assert_true (g_subprocess_get_successful (reader));

  return text;
}
