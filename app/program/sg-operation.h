/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-error.h"
#include "program/sg-feature.h"
#include "program/sg-plan.h"

typedef enum
{
  SG_OPERATION_OTHER, /* one that needs a path from the file */
  SG_OPERATION_FACING,
  SG_OPERATION_CONTOURING,
  SG_OPERATION_GROOVING,
  SG_OPERATION_MILLING,
  SG_OPERATION_SIDE_MILLING,
  SG_OPERATION_DRILLING,
  SG_OPERATION_CENTER_DRILLING,
  SG_OPERATION_REAMING,
  SG_OPERATION_BORING,
  SG_OPERATION_TAPPING,
} SgOperationKind;

typedef enum
{
  SG_STRATEGY_DEFAULT,
  SG_STRATEGY_UNIDIRECTIONAL,
  SG_STRATEGY_BIDIRECTIONAL,
  SG_STRATEGY_CONTOUR,
} SgStrategy;

typedef enum
{
  SG_ENTRY_PLUNGE,
  SG_ENTRY_RAMP,
  SG_ENTRY_HELIX,
  SG_ENTRY_ANGLE,   /* through the air, in a straight line at an angle to the cut */
  SG_ENTRY_TANGENT, /* through the air, in line with the cut */
} SgToolEntryKind;

/* How the tool comes to a cut or leaves it. */
typedef struct
{
  SgToolEntryKind kind;
  double angle;
  double size; /* a helix's radius, or the length of the way through the air */
} SgToolEntry;

/* Slower cutting where a drill goes in or breaks through. */
typedef struct
{
  double length;
  double feed_factor;
  double speed_factor;
} SgDrillingZone;

/* Sizes are in mm, angles in degrees and times in seconds. What the file leaves open is 0. */
struct _SgOperation
{
  SgOperationKind kind;
  char *type_name; /* as the file calls it, for messages */
  gboolean is_finishing;
  GPtrArray *features; /* SgFeature */
  SgTechnology technology;

  gboolean has_security_plane;
  SgFrame security_plane; /* in the workpiece */
  double retract_height;  /* above the feature's top */

  SgStrategy strategy;
  SgVector feed_direction;
  gboolean is_conventional; /* as opposed to climb milling */
  SgToolEntry approach;
  SgToolEntry retract;
  GArray *pass_depths; /* double: the last holds for all later passes */
  double stepover;
  double overlap;   /* a fraction of the tool's diameter */
  double allowance; /* left on walls and on turned surfaces */
  double floor_allowance;
  double overcut;
  double lift;
  double dwell;
  double dwell_revolutions;

  double hole_depth; /* how far below the top the tool's tip goes */
  double retract_feed_factor;
  SgDrillingZone hole_start;
  SgDrillingZone hole_end;
};

SgOperation *sg_operation_new (SgOperationKind kind, const char *type_name);
void sg_operation_free (SgOperation *self);

/* Adds @depth to the pass depths, if it is positive. */
void sg_operation_add_pass_depth (SgOperation *self, double depth);
/* The depth of pass @index, from 0; @fallback when the file gives none. */
double sg_operation_get_pass_depth (const SgOperation *self, guint index, double fallback);
gboolean sg_operation_is_turning (const SgOperation *self);

/* Sets an error that blames one step and names no place, and returns FALSE. */
#define sg_step_refuse(error, ...)                                                                 \
  sg_set_error_at (error, SG_ERROR_UNSUPPORTED, NULL, 0, __VA_ARGS__)

/* Frees @cause. If it blames a step, its message becomes *@problem unless there is one already;
 * any other goes to @error, and FALSE is returned. */
gboolean sg_step_absorb_error (GError *cause, char **problem, GError **error);
