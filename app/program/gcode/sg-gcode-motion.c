/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

/* An arc's ends may differ in radius by rounding. Controls raise an alarm at about these sizes. */
#define RADIUS_TOLERANCE_MM    0.05
#define RADIUS_TOLERANCE_SHARE 0.001
#define MAX_RADIUS_MISMATCH_MM 0.5
#define MAX_TURNS              10000
#define MAX_COORDINATE_MM      1e7
#define LEAST_INCREMENT_MM     0.001
#define LEAST_INCREMENT_INCH   0.0001

guint
sg_gcode_control_get_target (SgGcodeControl *self, const SgGcodeBlock *block, double *target)
{
  SgGcodeState *state = &self->state;
  guint axes = 0;

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    {
      double scale = sg_gcode_state_get_scale (state, axis);

      target[axis] = state->position[axis];
      if (sg_gcode_block_has (block, 'X' + axis))
        {
          target[axis] = block->values['X' - 'A' + axis] * scale
                         + (state->is_incremental ? state->position[axis] : state->origin[axis]);
          axes |= 1u << axis;
          if (!state->is_incremental)
            state->known_axes |= 1u << axis;
        }
      else if (self->dialect->is_lathe && sg_gcode_block_has (block, 'U' + axis))
        {
          target[axis] += block->values['U' - 'A' + axis] * scale;
          axes |= 1u << axis;
        }
    }

  return axes;
}

void
sg_gcode_control_emit (SgGcodeControl *self, SgMove *move)
{
  SgGcodeState *state = &self->state;

  move->role = move->is_rapid ? SG_ROLE_RAPID : SG_ROLE_CUTTING;
  move->line = self->line;
  move->start = sg_gcode_to_vector (state->position);
  move->technology = state->technology;
  if (state->is_inverse_time && !move->is_rapid)
    move->technology.feed = self->inverse_time * sg_move_get_length (move);

  move->technology.exact_stop |= self->stops_exactly;

  /* Without a changer, T names the tool that the operator has put in. */
  if (!self->has_tool && self->selected_tool > 0 && !move->is_rapid)
    sg_gcode_control_change_tool (self);

  sg_gcode_from_vector (move->end, state->position);
  self->frames.has_reference = TRUE;
  self->n_moves++;
  sg_gcode_flow_note_move (self->flow);

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    {
      if (!(fabs (state->position[axis]) <= MAX_COORDINATE_MM))
        self->is_out_of_range = TRUE;
      self->highest[axis] = MAX (self->highest[axis], state->position[axis]);
    }

  if (!self->is_out_of_range)
    sg_gcode_control_pass_move (self, move);
}

void
sg_gcode_control_move (SgGcodeControl *self, const double *target, gboolean is_rapid)
{
  SgMove move = { .kind = SG_MOVE_LINE, .is_rapid = is_rapid, .end = sg_gcode_to_vector (target) };

  sg_gcode_control_emit (self, &move);
}

void
sg_gcode_control_move_axis (SgGcodeControl *self, int axis, double coordinate, gboolean is_rapid)
{
  double target[SG_GCODE_N_AXES];

  memcpy (target, self->state.position, sizeof target);
  target[axis] = coordinate;
  sg_gcode_control_move (self, target, is_rapid);
}

void
sg_gcode_control_thread (SgGcodeControl *self, const double *target, double pitch)
{
  SgTechnology kept = self->state.technology;

  self->state.technology.feed = fabs (pitch);
  self->state.technology.feed_mode = SG_FEED_PER_REVOLUTION;
  self->state.technology.is_synchronized = TRUE;
  sg_gcode_control_move (self, target, FALSE);
  self->state.technology = kept;
}

void
sg_gcode_control_dwell (SgGcodeControl *self, double seconds)
{
  SgMove move = { .kind = SG_MOVE_DWELL,
                  .dwell = seconds,
                  .end = sg_gcode_to_vector (self->state.position) };

  if (seconds > 0)
    sg_gcode_control_emit (self, &move);
}

double
sg_gcode_control_get_dwell (SgGcodeControl *self, const SgGcodeBlock *block)
{
  gboolean is_in_seconds =
      self->dialect->dwell_is_in_seconds || (block->with_point & SG_GCODE_LETTER ('P'));

  return sg_gcode_block_get (block, 'P', 0) / (is_in_seconds ? 1 : 1000);
}

double
sg_gcode_control_get_increment (SgGcodeControl *self,
                                const SgGcodeBlock *block,
                                char letter,
                                double fallback)
{
  double length = fabs (sg_gcode_block_get (block, letter, 0)) * self->state.unit;

  if (!sg_gcode_block_has (block, letter))
    return fallback;
  if (!self->dialect->has_box_cycles || (block->with_point & SG_GCODE_LETTER (letter)))
    return length;

  return length * (self->state.unit == 1 ? LEAST_INCREMENT_MM : LEAST_INCREMENT_INCH);
}

void
sg_gcode_control_run_line (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeState *state = &self->state;
  double target[SG_GCODE_N_AXES];

  if (sg_gcode_control_get_target (self, block, target) == 0)
    return;

  self->event->action = SG_GCODE_ACTION_LINE;
  self->event->is_rapid = state->motion == SG_GCODE (0);

  if (state->motion == SG_GCODE (32) || state->motion == SG_GCODE (33))
    {
      if (!sg_gcode_block_has (block, 'F') && sg_gcode_block_has (block, 'K'))
        sg_gcode_control_thread (self, target, sg_gcode_block_get (block, 'K', 0) * state->unit);
      else
        sg_gcode_control_thread (self, target, state->technology.feed);
      return;
    }

  sg_gcode_control_ask_corner (self, block);
  sg_gcode_control_move (self, target, self->event->is_rapid);
}

static gboolean
find_center_from_radius (SgMove *arc, double radius, GError **error)
{
  SgVector chord = sg_vector_reject (sg_vector_subtract (arc->end, arc->start), arc->axis);
  double half = sg_vector_length (chord) / 2, height;

  if (half < SG_GCODE_EPSILON)
    return sg_gcode_fail (
        error, _ ("An arc with R cannot end where it starts. Give its centre with I, J and K."));
  if (half > fabs (radius) + RADIUS_TOLERANCE_MM)
    return sg_gcode_fail (error, _ ("The radius of this arc is too small to reach its end."));

  /* A negative radius chooses the arc of more than half a turn, whose centre is on the other side.
   */
  height = copysign (sqrt (MAX (radius * radius - half * half, 0)), radius);
  arc->center =
      sg_vector_advance (sg_vector_advance (arc->start, chord, 0.5),
                         sg_vector_normalize (sg_vector_cross (arc->axis, chord)), height);
  return TRUE;
}

static SgVector
get_center (SgGcodeControl *self, const SgGcodeBlock *block, gboolean is_absolute)
{
  const SgGcodeState *state = &self->state;
  double center[SG_GCODE_N_AXES];

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (axis == state->normal || !sg_gcode_block_has (block, 'I' + axis))
      center[axis] = state->position[axis];
    else
      center[axis] = block->values['I' - 'A' + axis] * state->unit
                     + (is_absolute ? state->origin[axis] : state->position[axis]);

  return sg_gcode_to_vector (center);
}

static gboolean
fits_center (const SgMove *arc)
{
  double first =
      sg_vector_length (sg_vector_reject (sg_vector_subtract (arc->start, arc->center), arc->axis));
  double last =
      sg_vector_length (sg_vector_reject (sg_vector_subtract (arc->end, arc->center), arc->axis));

  return first > SG_GCODE_EPSILON
         && fabs (first - last) <= CLAMP (first * RADIUS_TOLERANCE_SHARE, RADIUS_TOLERANCE_MM,
                                          MAX_RADIUS_MISMATCH_MM);
}

static gboolean
find_center_from_offsets (SgGcodeControl *self,
                          const SgGcodeBlock *block,
                          SgMove *arc,
                          GError **error)
{
  arc->center = get_center (self, block, self->state.has_absolute_centers);
  if (fits_center (arc))
    return TRUE;

  /* Hurco's basic dialect gives centres as positions, and has no code that says so. */
  arc->center = get_center (self, block, TRUE);
  if (self->state.is_incremental || self->has_run_arc || !fits_center (arc))
    return sg_gcode_fail (
        error,
        _ ("The start and the end of this arc are not at the same distance from its centre."));

  self->state.has_absolute_centers = TRUE;
  sg_gcode_control_remark (
      self, SG_GCODE_REMARK_WARNING,
      _ ("I, J and K are read as positions, because as distances they do not fit this arc."));
  return TRUE;
}

gboolean
sg_gcode_control_run_arc (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  const guint32 center_letters =
      SG_GCODE_LETTER ('I') | SG_GCODE_LETTER ('J') | SG_GCODE_LETTER ('K');
  SgGcodeState *state = &self->state;
  double target[SG_GCODE_N_AXES], axis[SG_GCODE_N_AXES] = { 0 };
  double turns =
      sg_gcode_block_has_m (block, SG_GCODE (98)) ? 1 : sg_gcode_block_get (block, 'P', 1);
  SgMove arc = { .kind = SG_MOVE_ARC, .start = sg_gcode_to_vector (state->position) };

  if (sg_gcode_control_get_target (self, block, target) == 0 && !(block->letters & center_letters))
    return TRUE;
  if (turns < 1 || turns > MAX_TURNS)
    return sg_gcode_fail (error, _ ("P, the number of turns of an arc, must be from 1 to %d."),
                          MAX_TURNS);
  if (!(block->letters & (center_letters | SG_GCODE_LETTER ('R'))))
    return sg_gcode_fail (error, _ ("This arc has neither a radius (R) nor a centre (I, J, K)."));

  /* Each turn counts as two moves: it takes the memory of two, and may be written as two blocks. */
  self->n_moves += 2 * (guint) turns - 1;

  axis[state->normal] = state->motion == SG_GCODE (3) ? 1 : -1;
  arc.axis = sg_gcode_to_vector (axis);
  arc.end = sg_gcode_to_vector (target);

  if (sg_gcode_block_has (block, 'R')
          ? !find_center_from_radius (&arc, block->values['R' - 'A'] * state->unit, error)
          : !find_center_from_offsets (self, block, &arc, error))
    return FALSE;

  arc.sweep =
      sg_arc_get_sweep (arc.start, arc.end, arc.center, arc.axis) + 2 * G_PI * (floor (turns) - 1);
  sg_gcode_control_ask_corner (self, block);
  sg_gcode_control_emit (self, &arc);

  self->has_run_arc = TRUE;
  self->event->action = SG_GCODE_ACTION_ARC;
  self->event->arc = arc;
  return TRUE;
}
