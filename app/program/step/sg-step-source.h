/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-operation.h"
#include "program/sg-read-options.h"
#include "program/step/sg-part21.h"

#define SG_STEP_MAX_STEPS   100000
#define SG_STEP_MAX_POINTS  5000000
#define SG_STEP_MAX_SIZE_MM 1e6

/* A STEP-NC file while it is being read into a plan.
 *
 * In the readers, SG_ERROR_UNSUPPORTED blames one step, and its message names no place.
 * Any other error ends the reading. */
typedef struct
{
  const SgPart21 *file;
  const SgReadOptions *options;
  SgPlan *plan;
  double length_unit; /* mm, where a value names no unit of its own */
  double angle_unit;  /* degrees, likewise */
  gsize n_points;
  GHashTable *tools;           /* entity → the plan's SgTool */
  GHashTable *described_tools; /* type, sizes and name → the same */
  GHashTable *technologies;    /* entity → SgStatedTechnology */
} SgStepSource;

static inline gboolean
sg_step_source_is_ap238 (const SgStepSource *self)
{
  return self->plan->format == SG_PROGRAM_AP238;
}

/* Counts points against the limit. Shared instances let a small file stand for any number. */
gboolean
sg_step_source_spend (SgStepSource *self, gsize n_points, const SgEntity *culprit, GError **error);

/* Sets an error and returns FALSE. */
gboolean sg_step_source_fail_nesting (SgStepSource *self, const SgEntity *culprit, GError **error);
