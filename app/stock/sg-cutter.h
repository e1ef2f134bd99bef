/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* The diameter given to a rotating tool whose size is unknown, in mm. */
#define SG_CUTTER_ASSUMED_DIAMETER 6.0

typedef enum
{
  SG_CUTTER_NONE, /* removes nothing */
  SG_CUTTER_ROTATING,
  SG_CUTTER_OUTSIDE,
  SG_CUTTER_INSIDE,
} SgCutterKind;

/* A tool as a convex solid that reaches from its tip along its axis without end.
 * A lathe tool has the same outline, with its axis pointing away from the cut surface. */
typedef struct
{
  SgCutterKind kind;
  double radius;
  double corner_radius;
  double point_slope; /* the rise of a conical point for each mm of radius */
  gboolean can_face;  /* a lathe tool whose side edge cuts when it moves radially */
  gboolean mirrored;  /* a lathe tool that works at negative X */
  double edge_lean;   /* how far a turning tool's main edge falls back in Z for each mm of height */
  gboolean is_assumed;
} SgCutter;

/* The solid for the step's tool. What the plan leaves open is judged from the step's path. */
SgCutter sg_cutter_for_step (const SgPlan *plan, const SgWorkingstep *step);

/* How far above the tip the cutter's underside is at @radius from the axis. */
static inline double
sg_cutter_get_height (const SgCutter *self, double radius)
{
  double beyond_flat = radius - (self->radius - self->corner_radius);
  double rest = self->corner_radius * self->corner_radius - beyond_flat * beyond_flat;

  if (self->point_slope > 0 || beyond_flat <= 0)
    return self->point_slope * radius;

  return self->corner_radius - (rest > 0 ? sqrt (rest) : 0);
}
