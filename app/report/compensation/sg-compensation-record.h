/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "compensation/sg-compensation.h"
#include "compensation/sg-position-fit.h"
#include "compensation/sg-size-error.h"

/* What goes on record. Any pointer may be NULL. */
typedef struct
{
  const SgAxisErrors *errors;
  const SgPositionFit *fit;
  double circle_radius; /* as for sg_circle_test_new () */
  const SgPlan *plan;
  const SgCompensation *compensation;
  GPtrArray *sizes; /* analysed SgSeries */
  SgOffsetKind offset;
  const SgFeatureSide *sides; /* one for each size */
  SgLengthUnit unit;
} SgCompensationRecord;

/* Writes a PDF. */
gboolean
sg_compensation_record_save (const SgCompensationRecord *self, const char *path, GError **error);
