/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Automatic chamfers and corner radii. A move that asks for one is held back until the next shows
 * where the corner leads. The control's position stays at the sharp corner, from which the next
 * block counts. */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

/* A corner may use up the whole of a move, whose ends are rounded. */
#define LENGTH_TOLERANCE_MM 0.003

static void
report_sharp_corner (SgGcodeControl *self, guint line)
{
  guint current = self->line;

  self->line = line;
  sg_gcode_control_remark (
      self, SG_GCODE_REMARK_UNSUPPORTED,
      _ ("An automatic chamfer or corner radius is not carried out; the corner is left sharp."));
  self->line = current;
}

/* Lathes take the size without a comma, in a feed along one axis. */
static gboolean
may_have_bare_corner (const SgGcodeControl *self, const SgGcodeBlock *block)
{
  gboolean has_x = sg_gcode_block_has (block, 'X') || sg_gcode_block_has (block, 'U');
  gboolean has_z = sg_gcode_block_has (block, 'Z') || sg_gcode_block_has (block, 'W');

  return self->dialect->is_lathe && self->state.motion == SG_GCODE (1) && has_x != has_z;
}

gboolean
sg_gcode_control_takes_c_as_chamfer (const SgGcodeControl *self, const SgGcodeBlock *block)
{
  return !self->has_c_axis && may_have_bare_corner (self, block);
}

static SgGcodeCorner
find_corner (const SgGcodeControl *self, const SgGcodeBlock *block)
{
  if (block->corner.letter != 0 || self->state.motion != SG_GCODE (1))
    return block->corner;

  for (const char *letter = "RIK"; *letter != '\0'; letter++)
    if (sg_gcode_block_has (block, *letter))
      return (SgGcodeCorner){ *letter == 'R' ? 'R' : 'C', may_have_bare_corner (self, block)
                                                              ? block->values[*letter - 'A']
                                                              : NAN };

  if (sg_gcode_block_has (block, 'C') && sg_gcode_control_takes_c_as_chamfer (self, block))
    return (SgGcodeCorner){ 'C', block->values['C' - 'A'] };

  return block->corner;
}

void
sg_gcode_control_ask_corner (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeCorner corner = find_corner (self, block);

  if (corner.letter == 0 || corner.size == 0)
    return;

  self->event->has_corner = TRUE;
  if (isnan (corner.size) || corner.letter == 'A' || self->state.motion != SG_GCODE (1))
    report_sharp_corner (self, self->line);
  else
    self->corners.asked = (SgGcodeCorner){ corner.letter, fabs (corner.size) * self->state.unit };
}

static void
pass_on (SgGcodeControl *self, const SgMove *move)
{
  SgVector travel = sg_vector_subtract (move->end, move->start);

  if (self->contour != NULL)
    g_array_append_vals (self->contour, move, 1);
  else if (self->listener->move != NULL
           && (move->kind != SG_MOVE_LINE
               || sg_vector_dot (travel, travel) > SG_GCODE_EPSILON * SG_GCODE_EPSILON))
    self->listener->move (move, self->user_data);
}

void
sg_gcode_control_release_corner (SgGcodeControl *self)
{
  if (self->corners.waiting.letter == 0)
    return;

  self->corners.waiting.letter = 0;
  report_sharp_corner (self, self->corners.held.line);
  pass_on (self, &self->corners.held);
}

/* Passes on the held move and its corner, and shortens @next. FALSE if the corner does not fit. */
static gboolean
turn_corner (SgGcodeControl *self, SgMove *next)
{
  const SgGcodeCorner *corner = &self->corners.waiting;
  SgMove *held = &self->corners.held;
  SgMove joint = *held;
  SgVector in = sg_vector_normalize (sg_vector_subtract (held->end, held->start));
  SgVector out = sg_vector_normalize (sg_vector_subtract (next->end, next->start));
  SgVector normal = sg_vector_cross (in, out);
  double angle = atan2 (sg_vector_length (normal), sg_vector_dot (in, out));
  double reach = corner->letter == 'R' ? corner->size * tan (angle / 2) : corner->size;

  if (next->kind != SG_MOVE_LINE || next->is_rapid
      || !(sg_vector_length (normal) > SG_GCODE_EPSILON)
      || reach > MIN (sg_move_get_length (held), sg_move_get_length (next)) + LENGTH_TOLERANCE_MM)
    return FALSE;

  joint.start = held->end = sg_vector_advance (held->end, in, -reach);
  joint.end = next->start = sg_vector_advance (next->start, out, reach);
  if (corner->letter == 'R')
    {
      joint.kind = SG_MOVE_ARC;
      joint.axis = sg_vector_normalize (normal);
      joint.center =
          sg_vector_advance (joint.start, sg_vector_cross (joint.axis, in), corner->size);
      joint.sweep = angle;
    }

  pass_on (self, held);
  pass_on (self, &joint);
  return TRUE;
}

void
sg_gcode_control_pass_move (SgGcodeControl *self, SgMove *move)
{
  SgGcodeCorners *corners = &self->corners;

  if (corners->waiting.letter != 0 && !turn_corner (self, move))
    sg_gcode_control_release_corner (self);

  corners->waiting = corners->asked;
  corners->asked.letter = 0;
  if (corners->waiting.letter != 0)
    corners->held = *move;
  else
    pass_on (self, move);
}
