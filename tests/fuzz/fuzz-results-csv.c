/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-fuzz-inspection.h"
#include "sg-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  sg_fuzz_inspection (data, size, "input.csv");
  return 0;
}
