/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-qif-plan.h"

/* A result, with what its file says around it. */
typedef struct
{
  SgResult *result; /* borrowed from the reading */
  SgQifCharacteristic *characteristic;
  const SgQifFeature *feature; /* NULL unless it is of exactly one */
  guint part;
} SgQifRow;

/* Puts right the slips that QIF writers are known for, where the file itself holds the answer, and
 * derives material bonuses. Each mended result says so in its remark. */
void sg_qif_mend (GArray *rows, SgQifIndex *index);
