/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-vector.h"

typedef enum
{
  SG_TOOL_FLAT,
  SG_TOOL_BALL,
  SG_TOOL_BULL_NOSE,
  SG_TOOL_DRILL,
  SG_TOOL_TAP,
  SG_TOOL_TURNING,
  SG_TOOL_GROOVING,
} SgToolKind;

/* A cutter. Paths give its tip:
 *  - a rotating tool: the lowest point on its axis;
 *  - a turning tool: the imaginary sharp tip, as on a lathe without nose compensation;
 *  - a grooving tool: the corner nearest the chuck; the blade reaches @width towards +Z.
 * Sizes are in mm and angles in degrees; what is unknown is NAN. */
typedef struct
{
  int number;
  char *name; /* never NULL */
  SgToolKind kind;
  double diameter;
  double corner_radius; /* the nose radius of a lathe tool; 0 when sharp */
  double width;         /* of a grooving blade */
  double edge_angle;    /* between the main edge and the feed direction */
  double point_angle;   /* included angle of a drill's point or of an insert */
  guint teeth;          /* 0 when unknown */
  gboolean is_internal; /* a lathe tool that cuts outwards from inside a bore */
  gboolean is_assumed;  /* its size is a guess */
} SgTool;

/* A sharp tool of unknown size. @name may be NULL. */
SgTool *sg_tool_new (int number, const char *name, SgToolKind kind);
SgTool *sg_tool_copy (const SgTool *self);
void sg_tool_free (SgTool *self);

gboolean sg_tool_is_for_lathe (const SgTool *self);
/* The radius that rounds the cutting corner: half the diameter for a ball. Never NAN. */
double sg_tool_get_corner_radius (const SgTool *self);
/* From a lathe tool's tip to the centre of its nose radius. */
SgVector sg_tool_get_nose_offset (const SgTool *self);

/* "flat", "ball", "bull-nose", "drill", "tap", "turning" or "grooving"; not translated. */
const char *sg_tool_kind_to_string (SgToolKind kind);
gboolean sg_tool_kind_from_string (const char *text, SgToolKind *kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTool, sg_tool_free)
