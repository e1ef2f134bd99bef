/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

/* Until the first move fixes the path's frame, that frame follows the work offset. */
static void
update_origin (SgGcodeControl *self)
{
  SgGcodeFrames *frames = &self->frames;

  if (!frames->has_reference)
    memcpy (frames->reference, frames->offsets[frames->current], sizeof frames->reference);

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    {
      double work = frames->is_set[frames->current]
                        ? frames->offsets[frames->current][axis] - frames->reference[axis]
                        : 0;

      self->state.origin[axis] = work + frames->shift[axis] + self->state.local_offset[axis];
    }
}

void
sg_gcode_control_select_work_system (SgGcodeControl *self, guint index)
{
  SgGcodeFrames *frames = &self->frames;

  if (index == frames->current)
    return;

  if (frames->has_reference && !(frames->is_set[index] && frames->is_set[frames->current]))
    sg_gcode_control_remark (self, SG_GCODE_REMARK_WARNING,
                             _ ("The program changes to a work offset that only the control knows. "
                                "It is taken to be the same as the first."));

  frames->current = index;
  self->state.known_axes = 0;
  update_origin (self);
}

static gboolean
get_axis_word (SgGcodeControl *self, const SgGcodeBlock *block, int axis, double *length)
{
  *length =
      sg_gcode_block_get (block, 'X' + axis, 0) * sg_gcode_state_get_scale (&self->state, axis);
  return sg_gcode_block_has (block, 'X' + axis);
}

/* G10 */
void
sg_gcode_control_set_offset (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeFrames *frames = &self->frames;
  double kind = sg_gcode_block_get (block, 'L', 0), number = sg_gcode_block_get (block, 'P', 0),
         length;
  guint index;

  if (kind != 2 && kind != 20)
    {
      sg_gcode_control_remark (self, SG_GCODE_REMARK_IGNORED, "G10");
      return;
    }

  /* L20 and R mean different things on different controls. */
  if (kind == 20 || number < 0 || number > SG_GCODE_N_BASIC_WORK_SYSTEMS
      || sg_gcode_block_get (block, 'R', 0) != 0)
    {
      sg_gcode_control_report_code (self, SG_GCODE (10));
      return;
    }

  index = number >= 1 ? (guint) number - 1 : frames->current;
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (get_axis_word (self, block, axis, &length))
      {
        double *offset = &frames->offsets[index][axis];

        length += self->state.is_incremental ? *offset : 0;
        if (index == frames->current && length != *offset)
          self->state.known_axes &= ~(1u << axis);
        *offset = length;
      }

  frames->is_set[index] = TRUE;
  update_origin (self);
}

/* G52 */
void
sg_gcode_control_set_local_offset (SgGcodeControl *self, const SgGcodeBlock *block)
{
  double length;

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (get_axis_word (self, block, axis, &length))
      self->state.local_offset[axis] = length;

  update_origin (self);
}

/* G92, and G50 on a lathe */
void
sg_gcode_control_set_position (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeState *state = &self->state;
  double length;

  if (block->letters & (SG_GCODE_LETTER ('U') | SG_GCODE_LETTER ('W')))
    sg_gcode_control_report_code (self, self->command);

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (get_axis_word (self, block, axis, &length))
      {
        double target[SG_GCODE_N_AXES];

        self->event->action = SG_GCODE_ACTION_SET_POSITION;
        memcpy (target, state->position, sizeof target);
        target[axis] = state->origin[axis] + length;

        /* Where the position was open, as at the start or at home, this states it and shifts
         * nothing. */
        if (state->known_axes & (1u << axis))
          self->frames.shift[axis] += state->position[axis] - target[axis];
        else if (self->n_moves == 0)
          state->position[axis] = self->highest[axis] = target[axis];
        else
          sg_gcode_control_move (self, target, TRUE);

        state->known_axes |= 1u << axis;
      }

  update_origin (self);
}

void
sg_gcode_control_clear_shift (SgGcodeControl *self)
{
  memset (self->frames.shift, 0, sizeof self->frames.shift);
  update_origin (self);
}

/* Only the control knows where home lies in work coordinates. The tool is drawn as going to the
 * highest level that it has been at, which is clear of the part; a mill's X and Y stay where they
 * are. */
void
sg_gcode_control_go_home (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeState *state = &self->state;
  double target[SG_GCODE_N_AXES];
  guint axes = sg_gcode_control_get_target (self, block, target);

  self->event->action = SG_GCODE_ACTION_HOME;
  if (axes == 0 && !self->uses_machine_coordinates)
    axes = (1u << SG_GCODE_N_AXES) - 1;
  else if (!self->uses_machine_coordinates && (axes & self->event->known_at_start) != 0)
    sg_gcode_control_move (self, target, TRUE);

  memcpy (target, state->position, sizeof target);
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if ((axes & (1u << axis))
        && (axis == SG_GCODE_Z || (axis == SG_GCODE_X && self->dialect->is_lathe)))
      target[axis] = MAX (target[axis], self->highest[axis]);

  if (self->n_moves > 0)
    {
      sg_gcode_control_move (self, target, TRUE);
      sg_gcode_control_remark (
          self, SG_GCODE_REMARK_WARNING,
          _ ("G28, G30 and G53 go to places that only the control knows. "
             "They are shown as a retreat to the furthest level reached so far."));
    }

  state->known_axes &= ~axes;
}
