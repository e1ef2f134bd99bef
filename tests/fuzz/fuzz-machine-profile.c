/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-fuzz.h"
#include "simulation/sg-machine.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_autofree char *written = NULL;
  SgMachine machine;

  if (!sg_machine_parse (&machine, text, "fuzz", NULL))
    return 0;

  written = sg_machine_to_text (&machine);
  g_assert_true (sg_machine_parse (&machine, written, "written", NULL));

  return 0;
}
