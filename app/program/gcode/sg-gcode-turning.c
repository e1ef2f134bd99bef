/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

typedef struct
{
  double start[SG_GCODE_N_AXES];
  double end_z;
  double crest;  /* X at the thread's end */
  double inward; /* 1 or -1: the way in X that the cuts deepen */
  double taper;  /* X at the start less X at the end */
  double height;
  double first_depth;
  double least_step;
  double allowance;
  double degression; /* pass n is n to the power of 1 / degression times as deep as the first */
  double pitch;
  double spring_passes;
} Thread;

/* G90 turns, G92 threads and G94 faces: in, along, out and back. */
void
sg_gcode_control_run_box_cycle (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeState *state = &self->state;
  SgGcodeTurning *turning = &self->turning;
  int infeed = state->motion == SG_GCODE (94) ? SG_GCODE_Z : SG_GCODE_X;
  char taper_letter = sg_gcode_block_has (block, 'R') ? 'R' : 'I' + infeed;
  double start[SG_GCODE_N_AXES], target[SG_GCODE_N_AXES];
  guint axes = sg_gcode_control_get_target (self, block, target);

  if (axes == 0)
    return;

  self->event->action = SG_GCODE_ACTION_TURNING_CYCLE;
  memcpy (start, state->position, sizeof start);
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (axes & (1u << axis))
      turning->corner[axis] = target[axis];
  if (sg_gcode_block_has (block, taper_letter))
    turning->taper = sg_gcode_block_get (block, taper_letter, 0) * state->unit;

  sg_gcode_control_move_axis (self, infeed, turning->corner[infeed] + turning->taper, TRUE);
  if (state->motion == SG_GCODE (92))
    sg_gcode_control_thread (self, turning->corner, state->technology.feed);
  else
    sg_gcode_control_move (self, turning->corner, FALSE);
  sg_gcode_control_move_axis (self, infeed, start[infeed], state->motion == SG_GCODE (92));
  sg_gcode_control_move (self, start, TRUE);
}

/* One @step from @from towards @to, and no further; all the way if there is no step. */
static double
step_towards (double from, double to, double step)
{
  return step > 0 && fabs (to - from) > step + SG_GCODE_EPSILON ? from + copysign (step, to - from)
                                                                : to;
}

static double
get_peck_word (SgGcodeControl *self, const SgGcodeBlock *block, int axis)
{
  double haas_style = fabs (sg_gcode_block_get (block, 'I' + axis, 0)) * self->state.unit;

  return sg_gcode_control_get_increment (self, block, axis == SG_GCODE_X ? 'P' : 'Q', haas_style);
}

/* G74 pecks along Z and G75 along X; both step over along the other axis. */
void
sg_gcode_control_run_pecking (SgGcodeControl *self, const SgGcodeBlock *block)
{
  int along = self->command == SG_GCODE (74) ? SG_GCODE_Z : SG_GCODE_X;
  int across = SG_GCODE_Z - along;
  double start[SG_GCODE_N_AXES], target[SG_GCODE_N_AXES];
  double peck = get_peck_word (self, block, along), step = get_peck_word (self, block, across);

  self->event->action = SG_GCODE_ACTION_TURNING_CYCLE;
  memcpy (start, self->state.position, sizeof start);
  if (sg_gcode_control_get_target (self, block, target) == 0)
    {
      self->turning.peck_retract = fabs (sg_gcode_block_get (block, 'R', 0)) * self->state.unit;
      return;
    }

  for (double place = start[across]; !sg_gcode_control_is_full (self);
       place = step_towards (place, target[across], step))
    {
      sg_gcode_control_move_axis (self, across, place, TRUE);
      for (double depth = start[along]; depth != target[along] && !sg_gcode_control_is_full (self);)
        {
          depth = step_towards (depth, target[along], peck);
          sg_gcode_control_move_axis (self, along, depth, FALSE);
          if (depth != target[along])
            sg_gcode_control_move_axis (
                self, along, depth + copysign (self->turning.peck_retract, start[along] - depth),
                TRUE);
        }
      sg_gcode_control_move_axis (self, along, start[along], TRUE);

      if (place == target[across])
        break;
    }

  sg_gcode_control_move (self, start, TRUE);
}

static void
cut_thread_pass (SgGcodeControl *self, const Thread *thread, double depth)
{
  double end[SG_GCODE_N_AXES] = { thread->crest + thread->inward * depth, thread->start[SG_GCODE_Y],
                                  thread->end_z };

  sg_gcode_control_move_axis (self, SG_GCODE_X, end[SG_GCODE_X] + thread->taper, TRUE);
  sg_gcode_control_thread (self, end, thread->pitch);
  sg_gcode_control_move_axis (self, SG_GCODE_X, thread->start[SG_GCODE_X], TRUE);
  sg_gcode_control_move (self, thread->start, TRUE);
}

static void
cut_thread (SgGcodeControl *self, const Thread *thread)
{
  double rough_height = thread->height - thread->allowance, depth = 0;

  for (guint pass = 1; depth < rough_height && !sg_gcode_control_is_full (self); pass++)
    {
      depth = MAX (thread->first_depth * pow (pass, 1 / thread->degression),
                   depth + thread->least_step);
      cut_thread_pass (self, thread, MIN (depth, rough_height));
    }

  for (guint pass = 0; pass < thread->spring_passes && !sg_gcode_control_is_full (self); pass++)
    cut_thread_pass (self, thread, thread->height);
}

static void
read_linuxcnc_thread (SgGcodeControl *self, const SgGcodeBlock *block, Thread *thread)
{
  double scale = sg_gcode_state_get_scale (&self->state, SG_GCODE_X);
  double crest_offset = sg_gcode_block_get (block, 'I', 0) * scale;

  thread->crest = thread->start[SG_GCODE_X] + crest_offset;
  thread->inward = copysign (1, crest_offset);
  thread->height = sg_gcode_block_get (block, 'K', 0) * scale;
  thread->first_depth = sg_gcode_block_get (block, 'J', 0) * scale;
  thread->degression = MAX (sg_gcode_block_get (block, 'R', 1), 1);
  thread->pitch = sg_gcode_block_get (block, 'P', 0) * self->state.unit;
  thread->spring_passes = sg_gcode_block_get (block, 'H', 0);
}

/* Fanuc's two-block form has P, Q and R where the one-block form has K, D and I. */
static void
read_fanuc_thread (SgGcodeControl *self, const SgGcodeBlock *block, double root, Thread *thread)
{
  gboolean is_one_block = sg_gcode_block_has (block, 'K');

  thread->height = sg_gcode_control_get_increment (self, block, is_one_block ? 'K' : 'P', 0);
  thread->first_depth = sg_gcode_control_get_increment (self, block, is_one_block ? 'D' : 'Q', 0);
  thread->taper = sg_gcode_block_get (block, is_one_block ? 'I' : 'R', 0) * self->state.unit;
  thread->inward = copysign (1, root - thread->start[SG_GCODE_X]);
  thread->crest = root - thread->inward * thread->height;
  thread->least_step = self->turning.least_thread_depth;
  thread->allowance = self->turning.thread_allowance;
  thread->spring_passes = self->turning.spring_passes;
  thread->degression = 2;
  thread->pitch = self->state.technology.feed;
}

/* G76 */
gboolean
sg_gcode_control_run_threading (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  double target[SG_GCODE_N_AXES];
  Thread thread = { 0 };

  self->event->action = SG_GCODE_ACTION_TURNING_CYCLE;
  if (sg_gcode_control_get_target (self, block, target) == 0)
    {
      /* P packs three pairs of digits, of which the first counts the finishing passes. */
      self->turning.spring_passes = (guint) fabs (sg_gcode_block_get (block, 'P', 0)) / 10000;
      self->turning.least_thread_depth = sg_gcode_control_get_increment (self, block, 'Q', 0);
      self->turning.thread_allowance = sg_gcode_control_get_increment (self, block, 'R', 0);
      return TRUE;
    }

  memcpy (thread.start, self->state.position, sizeof thread.start);
  thread.end_z = target[SG_GCODE_Z];
  if (sg_gcode_block_has (block, 'J'))
    read_linuxcnc_thread (self, block, &thread);
  else
    read_fanuc_thread (self, block, target[SG_GCODE_X], &thread);

  if (thread.height <= 0 || thread.first_depth <= 0)
    return sg_gcode_fail (error,
                          _ ("G76 needs the height of the thread and the depth of the first cut."));

  cut_thread (self, &thread);
  return TRUE;
}
