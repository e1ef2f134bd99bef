/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

#define CONTOUR_TOLERANCE_MM 0.002
/* Each pass looks at the whole contour. */
#define MAX_PASSES_TIMES_POINTS 1e8

/* G71 steps in X and cuts along Z; G72 is the same with the axes exchanged. */
typedef struct
{
  SgGcodeControl *control;
  GArray *contour; /* SgMove */
  GArray *outline; /* SgVector: the contour with its allowance, in chords */
  double start[SG_GCODE_N_AXES];
  int step_axis;
  int cut_axis;
  double step_sign;
  double cut_sign;
  gboolean has_rapid_infeed;
} Roughing;

static double
get_coordinate (const Roughing *self, guint point, int axis)
{
  SgVector vector = g_array_index (self->outline, SgVector, point);

  return axis == SG_GCODE_X ? vector.x : vector.z;
}

/* How far the outline's point lies beyond the start, counted the way that the passes step. */
static double
get_depth (const Roughing *self, guint point)
{
  return (get_coordinate (self, point, self->step_axis) - self->start[self->step_axis])
         * self->step_sign;
}

static void
follow_contour (SgGcodeControl *control, GArray *contour, SgVector shift)
{
  for (guint i = 0; i < contour->len; i++)
    {
      SgMove move = g_array_index (contour, SgMove, i);

      move.end = sg_vector_add (move.end, shift);
      move.center = sg_vector_add (move.center, shift);

      /* The first block starts from the cycle's start, which has no allowance. */
      if (i == 0 && move.kind == SG_MOVE_ARC)
        move.kind = SG_MOVE_LINE;
      sg_gcode_control_emit (control, &move);
    }
}

static void
cut_stretch (Roughing *self, double level, double from, double to, gboolean is_pocket)
{
  SgGcodeControl *control = self->control;
  double retract = control->turning.retract, away[SG_GCODE_N_AXES];

  if ((to - from) * self->cut_sign <= SG_GCODE_EPSILON)
    return;

  if (is_pocket)
    sg_gcode_control_move_axis (control, self->step_axis, self->start[self->step_axis], TRUE);
  sg_gcode_control_move_axis (control, self->cut_axis, from, TRUE);
  sg_gcode_control_move_axis (control, self->step_axis, level,
                              self->has_rapid_infeed && !is_pocket);
  sg_gcode_control_move_axis (control, self->cut_axis, to, FALSE);

  memcpy (away, control->state.position, sizeof away);
  away[self->step_axis] -= self->step_sign * retract;
  away[self->cut_axis] -= self->cut_sign * MIN (retract, fabs (to - from));
  sg_gcode_control_move (control, away, FALSE);

  if (is_pocket)
    sg_gcode_control_move_axis (control, self->step_axis, self->start[self->step_axis], TRUE);
}

/* Cuts wherever the outline lies deeper than @depth. */
static void
cut_level (Roughing *self, double depth)
{
  double level = self->start[self->step_axis] + self->step_sign * depth;
  double from = self->start[self->cut_axis];
  gboolean is_cutting = get_depth (self, 0) > depth, is_pocket = FALSE;

  for (guint i = 1; i < self->outline->len; i++)
    {
      double before = get_depth (self, i - 1), after = get_depth (self, i);
      double first = get_coordinate (self, i - 1, self->cut_axis), crossing;

      if ((after > depth) == is_cutting)
        continue;

      crossing = first
                 + (get_coordinate (self, i, self->cut_axis) - first) * (depth - before)
                       / (after - before);
      if (is_cutting)
        cut_stretch (self, level, from, crossing, is_pocket);

      from = crossing;
      is_pocket = TRUE;
      is_cutting = !is_cutting;
    }

  if (is_cutting)
    cut_stretch (self, level, from, get_coordinate (self, self->outline->len - 1, self->cut_axis),
                 is_pocket);
  sg_gcode_control_move_axis (self->control, self->cut_axis, self->start[self->cut_axis], TRUE);
}

/* The sign of the outline's furthest reach from the start along @axis. */
static double
find_direction (const Roughing *self, int axis, double *reach)
{
  double furthest = 0;

  for (guint i = 0; i < self->outline->len; i++)
    if (fabs (get_coordinate (self, i, axis) - self->start[axis]) > fabs (furthest))
      furthest = get_coordinate (self, i, axis) - self->start[axis];

  *reach = fabs (furthest);
  return copysign (1, furthest);
}

static gboolean
trace_outline (Roughing *self, SgVector allowance)
{
  g_array_append_val (self->outline, g_array_index (self->contour, SgMove, 0).end);
  for (guint i = 1; i < self->contour->len; i++)
    {
      const SgMove *move = &g_array_index (self->contour, SgMove, i);

      if (sg_move_count_chords (move, CONTOUR_TOLERANCE_MM) + (double) self->outline->len
          > SG_GCODE_MAX_MOVES)
        return FALSE;
      sg_move_flatten (move, CONTOUR_TOLERANCE_MM, self->outline);
    }

  for (guint i = 0; i < self->outline->len; i++)
    g_array_index (self->outline, SgVector, i) =
        sg_vector_add (g_array_index (self->outline, SgVector, i), allowance);

  return TRUE;
}

static gboolean
rough_in_layers (SgGcodeControl *control,
                 const SgGcodeBlock *block,
                 GArray *contour,
                 SgVector allowance,
                 GError **error)
{
  g_autoptr (GArray) outline = g_array_new (FALSE, FALSE, sizeof (SgVector));
  Roughing self = { control, contour, outline,
                    .has_rapid_infeed = g_array_index (contour, SgMove, 0).is_rapid };
  double step = sg_gcode_control_get_increment (control, block, 'D', control->turning.depth);
  double total, length;

  if (step <= 0)
    return sg_gcode_fail (error, _ ("This roughing cycle has no depth of cut."));
  if (!trace_outline (&self, allowance))
    return sg_gcode_fail (error, _ ("The contour of this roughing cycle is too long."));

  memcpy (self.start, control->state.position, sizeof self.start);
  self.step_axis = control->command == SG_GCODE (71) ? SG_GCODE_X : SG_GCODE_Z;
  self.cut_axis = SG_GCODE_Z - self.step_axis;
  self.step_sign = find_direction (&self, self.step_axis, &total);
  self.cut_sign = find_direction (&self, self.cut_axis, &length);

  control->roughing_work += total / step * outline->len;
  if (control->roughing_work > MAX_PASSES_TIMES_POINTS)
    return sg_gcode_fail (error, _ ("This roughing cycle needs too many passes."));

  for (guint pass = 1;
       pass * step < total - SG_GCODE_EPSILON && !sg_gcode_control_is_full (control); pass++)
    cut_level (&self, pass * step);

  follow_contour (control, contour, allowance);
  return TRUE;
}

/* G73 repeats the contour, each time closer. */
static void
rough_in_copies (SgGcodeControl *control,
                 const SgGcodeBlock *block,
                 GArray *contour,
                 SgVector allowance)
{
  const SgGcodeTurning *turning = &control->turning;
  double count = floor (MAX (sg_gcode_block_get (block, 'D', turning->divisions), 1));
  double unit = control->state.unit, start[SG_GCODE_N_AXES];
  SgVector relief =
      sg_vector (sg_gcode_block_get (block, 'I', turning->relief[SG_GCODE_X] / unit) * unit, 0,
                 sg_gcode_block_get (block, 'K', turning->relief[SG_GCODE_Z] / unit) * unit);

  memcpy (start, control->state.position, sizeof start);
  for (double left = count - 1; left >= 0 && !sg_gcode_control_is_full (control); left--)
    {
      follow_contour (control, contour,
                      sg_vector_advance (allowance, relief, count > 1 ? left / (count - 1) : 0));
      sg_gcode_control_move (control, start, TRUE);
    }
}

static void
keep_parameters (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgGcodeTurning *turning = &self->turning;
  double u = sg_gcode_block_get (block, 'U', 0) * self->state.unit;
  double w = sg_gcode_block_get (block, 'W', 0) * self->state.unit;
  double r = fabs (sg_gcode_block_get (block, 'R', 0));

  if (self->command == SG_GCODE (73))
    {
      turning->relief[SG_GCODE_X] = u;
      turning->relief[SG_GCODE_Z] = w;
      turning->divisions = r;
    }
  else
    {
      turning->depth = fabs (self->command == SG_GCODE (71) ? u : w);
      turning->retract = r * self->state.unit;
    }
}

static gboolean
rough (SgGcodeControl *self, const SgGcodeBlock *block, SgGcodeLine *last, GError **error)
{
  g_autoptr (GArray) contour = g_array_new (FALSE, FALSE, sizeof (SgMove));
  SgGcodeState kept = self->state;
  SgVector allowance =
      sg_vector (sg_gcode_block_get (block, 'U', 0) * sg_gcode_state_get_scale (&kept, SG_GCODE_X),
                 0, sg_gcode_block_get (block, 'W', 0) * kept.unit);
  gboolean is_read;

  /* The contour's own feeds, speeds and modes are for G70. */
  sg_gcode_control_release_corner (self);
  self->contour = contour;
  is_read = sg_gcode_control_run_contour (self, block, last, error);
  sg_gcode_control_release_corner (self);
  self->contour = NULL;
  self->state = kept;

  if (!is_read)
    return FALSE;
  if (contour->len < 2)
    return sg_gcode_fail (error, _ ("The blocks from P to Q do not describe a contour."));
  if (self->command != SG_GCODE (73))
    return rough_in_layers (self, block, contour, allowance, error);

  rough_in_copies (self, block, contour, allowance);
  return TRUE;
}

/* G70 to G73 */
gboolean
sg_gcode_control_run_contour_cycle (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  gboolean is_finishing = self->command == SG_GCODE (70);
  double start[SG_GCODE_N_AXES];
  SgGcodeLine last;

  self->event->action = SG_GCODE_ACTION_TURNING_CYCLE;
  if (!sg_gcode_block_has (block, 'P'))
    {
      /* With Q alone it is LinuxCNC's cycle, whose contour is a subroutine. */
      if (sg_gcode_block_has (block, 'Q'))
        sg_gcode_control_report_code (self, self->command);
      else
        keep_parameters (self, block);
      return TRUE;
    }

  memcpy (start, self->state.position, sizeof start);
  if (!(is_finishing ? sg_gcode_control_run_contour (self, block, &last, error)
                     : rough (self, block, &last, error)))
    return FALSE;

  sg_gcode_control_move (self, start, TRUE);
  if (!is_finishing && last.number > self->line)
    sg_gcode_flow_continue_after (self->flow, &last);

  return TRUE;
}
