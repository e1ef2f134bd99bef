/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

/* How far a pecking drill backs off, or stops short on its way back in. Controls hold it as a
 * parameter. */
#define PECK_CLEARANCE_MM 0.254

typedef struct
{
  int axis;
  double top;
  double bottom;
  double clearance;
} Hole;

gboolean
sg_gcode_control_is_drilling_code (SgGcodeControl *self, int code)
{
  if (code >= SG_GCODE (81) && code <= SG_GCODE (89))
    return code % 10 == 0 || code == SG_GCODE (84.2) || code == SG_GCODE (84.3);

  return !self->dialect->is_lathe
         && (code == SG_GCODE (73) || code == SG_GCODE (74) || code == SG_GCODE (76));
}

static void
keep_words (SgGcodeControl *self, const SgGcodeBlock *block, int axis)
{
  SgGcodeDrilling *drilling = &self->drilling;
  const SgGcodeState *state = &self->state;

  if (isnan (drilling->initial_level))
    drilling->initial_level = state->position[axis];
  if (sg_gcode_block_has (block, 'X' + axis))
    drilling->bottom =
        sg_gcode_block_get (block, 'X' + axis, 0) * sg_gcode_state_get_scale (state, axis);
  else if (self->dialect->is_lathe && sg_gcode_block_has (block, 'U' + axis))
    drilling->bottom =
        drilling->initial_level - state->origin[axis]
        + sg_gcode_block_get (block, 'U' + axis, 0) * sg_gcode_state_get_scale (state, axis);
  if (sg_gcode_block_has (block, 'R'))
    drilling->r_plane = sg_gcode_block_get (block, 'R', 0) * state->unit;
  if (sg_gcode_block_has (block, 'P'))
    drilling->dwell = sg_gcode_control_get_dwell (self, block);

  drilling->peck = sg_gcode_control_get_increment (self, block, 'Q', drilling->peck);

  /* Haas: the first peck, by how much each is shorter than the last, and the shortest. */
  if (sg_gcode_block_has (block, 'I'))
    {
      drilling->peck = fabs (sg_gcode_block_get (block, 'I', 0)) * state->unit;
      drilling->peck_decrease = fabs (sg_gcode_block_get (block, 'J', 0)) * state->unit;
      drilling->least_peck = fabs (sg_gcode_block_get (block, 'K', 0)) * state->unit;
    }
}

static void
find_levels (SgGcodeControl *self, Hole *hole)
{
  const SgGcodeDrilling *drilling = &self->drilling;
  const SgGcodeState *state = &self->state;
  double origin = state->origin[hole->axis];

  /* On a lathe, Fanuc's R is a distance from the start, so never positive; Haas's is a position. */
  if (isnan (drilling->r_plane))
    hole->top = drilling->initial_level;
  else if (state->is_incremental || (self->dialect->has_box_cycles && drilling->r_plane <= 0))
    hole->top = drilling->initial_level + drilling->r_plane;
  else
    hole->top = origin + drilling->r_plane;

  hole->bottom = drilling->bottom + (state->is_incremental ? hole->top : origin);
  hole->clearance =
      state->returns_to_r_plane ? hole->top : MAX (hole->top, drilling->initial_level);
}

static void
peck (SgGcodeControl *self, const Hole *hole, gboolean leaves_hole)
{
  const SgGcodeDrilling *drilling = &self->drilling;
  double step = drilling->peck;

  for (double depth = hole->top - step; step > 0 && depth > hole->bottom + SG_GCODE_EPSILON;
       depth -= step)
    {
      if (sg_gcode_control_is_full (self))
        return;

      sg_gcode_control_move_axis (self, hole->axis, depth, FALSE);
      if (leaves_hole)
        sg_gcode_control_move_axis (self, hole->axis, hole->top, TRUE);
      sg_gcode_control_move_axis (self, hole->axis, depth + PECK_CLEARANCE_MM, TRUE);
      step = MAX (step - drilling->peck_decrease, drilling->least_peck);
    }
}

static void
tap (SgGcodeControl *self, const Hole *hole)
{
  SgTechnology *technology = &self->state.technology;
  SgTechnology kept = *technology;
  gboolean is_left_hand =
      self->state.motion == SG_GCODE (74) || self->state.motion == SG_GCODE (84.3);

  technology->is_synchronized = TRUE;
  technology->spindle_direction =
      is_left_hand ? SG_SPINDLE_COUNTER_CLOCKWISE : SG_SPINDLE_CLOCKWISE;
  sg_gcode_control_move_axis (self, hole->axis, hole->bottom, FALSE);
  sg_gcode_control_dwell (self, self->drilling.dwell);
  technology->spindle_direction =
      is_left_hand ? SG_SPINDLE_CLOCKWISE : SG_SPINDLE_COUNTER_CLOCKWISE;
  sg_gcode_control_move_axis (self, hole->axis, hole->top, FALSE);
  *technology = kept;
}

static void
cut_hole (SgGcodeControl *self, const Hole *hole)
{
  int number = self->state.motion / 10;

  sg_gcode_control_move_axis (self, hole->axis, hole->top, TRUE);

  if (number == 84 || number == 74)
    tap (self, hole);
  else
    {
      if (number == 83 || number == 73)
        peck (self, hole, number == 83);

      sg_gcode_control_move_axis (self, hole->axis, hole->bottom, FALSE);
      if (number != 81 && number != 85)
        sg_gcode_control_dwell (self, self->drilling.dwell);
      if (number == 85 || number == 89)
        sg_gcode_control_move_axis (self, hole->axis, hole->top, FALSE);
    }

  sg_gcode_control_move_axis (self, hole->axis, hole->clearance, TRUE);
}

static void
go_over_hole (SgGcodeControl *self, const SgGcodeBlock *block, const Hole *hole)
{
  double target[SG_GCODE_N_AXES];

  if (self->state.position[hole->axis] < hole->top)
    sg_gcode_control_move_axis (self, hole->axis, hole->top, TRUE);

  sg_gcode_control_get_target (self, block, target);
  target[hole->axis] = self->state.position[hole->axis];
  sg_gcode_control_move (self, target, TRUE);
}

gboolean
sg_gcode_control_drill (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  Hole hole = { .axis = self->dialect->is_lathe ? SG_GCODE_Z : self->state.normal };
  gboolean k_is_count =
      !sg_gcode_block_has (block, 'I') && !(block->with_point & SG_GCODE_LETTER ('K'));
  double count =
      sg_gcode_block_get (block, 'L', k_is_count ? sg_gcode_block_get (block, 'K', 1) : 1);

  if (!(block->letters & (SG_GCODE_AXIS_LETTERS | SG_GCODE_LETTER ('R'))))
    return TRUE;

  /* Back boring and a lathe's side drilling approach from where these cycles do not. */
  if (self->state.motion == SG_GCODE (87)
      || (self->dialect->is_lathe && self->state.motion > SG_GCODE (87)))
    {
      sg_gcode_control_report_code (self, self->state.motion);
      return TRUE;
    }

  keep_words (self, block, hole.axis);
  if (isnan (self->drilling.bottom))
    return sg_gcode_fail (error, _ ("This drilling cycle has no depth."));

  find_levels (self, &hole);
  if (hole.bottom > hole.top + SG_GCODE_EPSILON)
    return sg_gcode_fail (error, _ ("The bottom of this hole is above its R plane."));

  for (guint i = 0; i < count && !sg_gcode_control_is_full (self); i++)
    {
      go_over_hole (self, block, &hole);
      cut_hole (self, &hole);
    }

  self->event->action = SG_GCODE_ACTION_HOLE;
  self->event->n_holes = (guint) MAX (ceil (count), 0);
  self->event->hole_top = hole.top - self->state.origin[hole.axis];
  self->event->hole_bottom = hole.bottom - self->state.origin[hole.axis];
  return TRUE;
}
