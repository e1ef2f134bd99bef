/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"
#include "quality/sg-measured-feature.h"

typedef enum
{
  SG_STEP_TIE_NONE,
  SG_STEP_TIE_NAME,
  SG_STEP_TIE_POSITION,
  SG_STEP_TIE_HAND,
} SgStepTie;

typedef struct
{
  SgStepTie tie;
  const SgWorkingstep *step; /* these belong to the plan, and are nullable */
  const char *feature;
} SgStepMatch;

/* The last step that cuts what @result measures: going by the names of features and steps, and
 * then by where the cutter goes. @measured is the result's feature, or NULL. */
SgStepMatch
sg_step_match_find (const SgPlan *plan, const SgResult *result, const SgMeasuredFeature *measured);

/* Whether the words of @part occur together in @whole, in any case. Both are nullable. */
gboolean sg_name_contains (const char *whole, const char *part);

/* "name", "position" or "hand"; NULL for none. */
const char *sg_step_tie_to_string (SgStepTie tie);
