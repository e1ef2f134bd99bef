/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-cutter.h"

#include "base/sg-units.h"

#define ASSUMED_POINT_ANGLE 118.0
#define ASSUMED_BLADE_WIDTH 3.0

/* A sharp lathe tool needs some width to meet the slices of a turned part. */
#define SHARPEST_NOSE 0.01

#define ON_AXIS 0.01

/* Sums over a lathe step's moves along Z, each radius weighted by the length travelled. */
typedef struct
{
  double side;
  double widest_feed;
  double cut_length;
  double cut_radius;
  double return_length;
  double return_radius;
} LatheMotion;

static LatheMotion
measure_lathe_motion (const SgPath *path)
{
  LatheMotion motion = { 0 };

  for (guint i = 0; i < sg_path_get_n_moves (path); i++)
    {
      SgMove move;
      double advance;
      double radius;

      sg_path_get_move (path, i, &move);
      advance = move.start.z - move.end.z;
      radius = fabs (move.start.x + move.end.x) / 2;

      if (!move.is_rapid)
        {
          motion.side += (move.start.x + move.end.x) * sg_move_get_length (&move);
          motion.widest_feed =
              MAX (motion.widest_feed, MAX (fabs (move.start.x), fabs (move.end.x)));
        }

      if (fabs (move.start.x - move.end.x) > ON_AXIS)
        continue;

      if (advance > 0 && !move.is_rapid)
        {
          motion.cut_length += advance;
          motion.cut_radius += advance * radius;
        }
      else if (advance < 0)
        {
          /* A long way home says nothing about the side. */
          double length = MIN (-advance, motion.cut_length - motion.return_length);

          motion.return_length += length;
          motion.return_radius += length * radius;
        }
    }

  return motion;
}

/* A tool comes back through the air, so one that returns nearer the axis than it cut is in a
 * bore. */
static gboolean
returns_inside (const LatheMotion *motion)
{
  return motion->return_length > motion->cut_length / 2
         && motion->return_radius / motion->return_length
                < motion->cut_radius / motion->cut_length - ON_AXIS;
}

static SgCutter
make_rotating (const SgTool *tool, SgToolKind kind)
{
  gboolean has_size = tool != NULL && tool->diameter > 0;
  SgCutter cutter = {
    .kind = SG_CUTTER_ROTATING,
    .radius = (has_size ? tool->diameter : SG_CUTTER_ASSUMED_DIAMETER) / 2,
    .is_assumed = !has_size || tool->is_assumed,
  };

  if (kind == SG_TOOL_BALL)
    cutter.corner_radius = cutter.radius;
  else if (kind == SG_TOOL_DRILL)
    {
      double angle =
          tool != NULL && tool->point_angle > 1 ? tool->point_angle : ASSUMED_POINT_ANGLE;

      cutter.point_slope = angle < 180 ? 1 / tan (sg_radians (angle / 2)) : 0;
    }
  else if (tool != NULL)
    cutter.corner_radius = CLAMP (sg_tool_get_corner_radius (tool), 0, cutter.radius);

  return cutter;
}

static SgCutter
make_lathe_tool (const SgPlan *plan, const SgWorkingstep *step)
{
  const SgTool *tool = step->tool;
  LatheMotion motion = measure_lathe_motion (step->path);
  gboolean side_is_open = tool == NULL || plan->format == SG_PROGRAM_GCODE;
  gboolean is_inside =
      (tool != NULL && tool->is_internal) || (side_is_open && returns_inside (&motion));
  SgCutter cutter = {
    .kind = is_inside ? SG_CUTTER_INSIDE : SG_CUTTER_OUTSIDE,
    .mirrored = motion.side < 0,
    .is_assumed = tool == NULL || tool->is_assumed,
  };

  if (tool != NULL && !sg_tool_is_for_lathe (tool))
    return make_rotating (tool, tool->kind);

  if (motion.cut_length > 0 && motion.widest_feed < ON_AXIS)
    return make_rotating (NULL, SG_TOOL_DRILL);

  cutter.corner_radius = tool != NULL ? MAX (sg_tool_get_corner_radius (tool), 0) : 0;
  if (tool != NULL && tool->kind == SG_TOOL_GROOVING)
    {
      cutter.radius = (tool->width > 0 ? tool->width : ASSUMED_BLADE_WIDTH) / 2;
      cutter.corner_radius = MIN (cutter.corner_radius, cutter.radius);
      cutter.is_assumed |= !(tool->width > 0);
    }
  else
    {
      cutter.corner_radius = MAX (cutter.corner_radius, SHARPEST_NOSE);
      cutter.radius = cutter.corner_radius;
      cutter.can_face = TRUE;
      if (tool != NULL && tool->edge_angle > 90 && tool->edge_angle < 180)
        cutter.edge_lean = tan (sg_radians (tool->edge_angle - 90));
    }

  return cutter;
}

SgCutter
sg_cutter_for_step (const SgPlan *plan, const SgWorkingstep *step)
{
  SgCutter none = { .kind = SG_CUTTER_NONE };

  g_return_val_if_fail (plan != NULL && step != NULL, none);

  /* G-code may cut with whatever is in the spindle; a STEP-NC step without a tool only travels. */
  if (step->path == NULL || (step->tool == NULL && plan->format != SG_PROGRAM_GCODE))
    return none;

  if (plan->machine == SG_MACHINE_LATHE)
    return make_lathe_tool (plan, step);

  return make_rotating (step->tool, step->tool != NULL ? step->tool->kind : SG_TOOL_FLAT);
}
