/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <string.h>

#include "quality/sg-inspection.h"
#include "quality/sg-qif-writer.h"

/* Whatever is read must survive being written as QIF. @name's suffix may choose the reader. */
static inline void
sg_fuzz_inspection (const guint8 *data, gsize size, const char *name)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (SgInspection) inspection = sg_inspection_read_bytes (bytes, name, NULL, &error);
  g_autoptr (SgInspection) again = NULL;
  g_autoptr (GBytes) written = NULL;
  char *text;

  sg_inspection_sniff (bytes);
  if (inspection == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return;
    }

  for (guint i = 0; i < inspection->results->len; i++)
    {
      g_autofree char *label = sg_result_dup_label (inspection->results->pdata[i]);

      g_assert_true (g_utf8_validate (label, -1, NULL));
    }

  text = sg_qif_write (inspection->results, inspection->features);
  written = g_bytes_new_take (text, strlen (text));
  again = sg_inspection_read_bytes (written, name, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (again->results->len, ==, inspection->results->len);
}
