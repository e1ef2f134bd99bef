/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-axis-errors-file.h"
#include "compensation/sg-circle.h"
#include "sg-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid (size > 0 ? (const char *) data : "", (gssize) size);
  g_autofree char *written = NULL;
  SgAxisErrors errors;

  if (!sg_axis_errors_parse (&errors, text, "fuzz", NULL))
    return 0;

  g_free (sg_circle_test_new (&errors, NAN));
  written = sg_axis_errors_to_text (&errors);
  if (!sg_axis_errors_parse (&errors, written, "fuzz", NULL))
    g_error ("What was written does not read back");

  return 0;
}
