/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-rewrite-check.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

/* Rounding changes an arc's sweep a little; a wrong one differs by most of a turn. */
#define SWEEP_TOLERANCE 0.5

typedef struct
{
  SgVector start;
  SgVector end;   /* a hole's Z is its bottom */
  double measure; /* an arc's sweep, or a hole's R plane */
  guint line;
  SgGcodeAction action;
} Checkpoint;

struct _SgRewriteCheck
{
  SgAffine map;
  double tolerance;
  GArray *checkpoints;
  GByteArray *ends_block;
  guint next;
  gboolean has_strayed;
  gboolean is_within_block;
  /* Along an axis whose position is open only the distances moved can be compared, so this is taken
   * off. */
  double slack[SG_GCODE_N_AXES];
  guint slack_axes;
};

SgRewriteCheck *
sg_rewrite_check_new (const SgAffine *map, double tolerance)
{
  SgRewriteCheck *self = g_new0 (SgRewriteCheck, 1);

  self->map = *map;
  self->tolerance = tolerance;
  self->checkpoints = g_array_new (FALSE, FALSE, sizeof (Checkpoint));
  self->ends_block = g_byte_array_new ();

  return self;
}

void
sg_rewrite_check_free (SgRewriteCheck *self)
{
  g_array_unref (self->checkpoints);
  g_byte_array_unref (self->ends_block);
  g_free (self);
}

SgVector
sg_rewrite_map_point (const SgAffine *map, const SgGcodeState *state, SgVector point)
{
  SgVector shift = sg_gcode_to_vector (state->local_offset);

  return sg_vector_subtract (sg_affine_apply (map, sg_vector_add (point, shift)), shift);
}

SgVector
sg_rewrite_get_position (const SgGcodeState *state)
{
  return sg_vector_subtract (sg_gcode_to_vector (state->position),
                             sg_gcode_to_vector (state->origin));
}

SgVector
sg_rewrite_map_hole (const SgAffine *map, const SgGcodeEvent *event, double *top, double *bottom)
{
  SgVector place = sg_rewrite_get_position (event->state);
  SgVector mouth =
      sg_rewrite_map_point (map, event->state, sg_vector (place.x, place.y, event->hole_top));
  SgVector floor =
      sg_rewrite_map_point (map, event->state, sg_vector (place.x, place.y, event->hole_bottom));

  *top = mouth.z;
  *bottom = floor.z;
  return sg_vector_interpolate (mouth, floor, 0.5);
}

static Checkpoint
take_checkpoint (const SgAffine *map, const SgGcodeEvent *event)
{
  Checkpoint checkpoint = { .line = event->line.number, .action = event->action };
  double bottom;

  checkpoint.start = sg_rewrite_map_point (map, event->state, sg_gcode_to_vector (event->start));
  checkpoint.end = sg_rewrite_map_point (map, event->state, sg_rewrite_get_position (event->state));

  if (event->action == SG_GCODE_ACTION_ARC)
    checkpoint.measure = event->arc.sweep;
  else if (event->action == SG_GCODE_ACTION_HOLE)
    {
      checkpoint.end = sg_rewrite_map_hole (map, event, &checkpoint.measure, &bottom);
      checkpoint.end.z = bottom;
    }

  return checkpoint;
}

void
sg_rewrite_check_expect (SgRewriteCheck *self, const SgGcodeEvent *event)
{
  Checkpoint checkpoint = take_checkpoint (&self->map, event);

  g_array_append_val (self->checkpoints, checkpoint);
}

void
sg_rewrite_check_add_line (SgRewriteCheck *self, gboolean ends_block)
{
  guint8 flag = ends_block != FALSE;

  g_byte_array_append (self->ends_block, &flag, 1);
}

/* Takes up the slack along each axis whose position has just become open. */
static void
begin_block (SgRewriteCheck *self, const SgGcodeEvent *event, const Checkpoint *expected)
{
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    if (!((event->known_at_start | self->slack_axes) & (1u << axis)))
      {
        self->slack[axis] = event->start[axis] - sg_vector_get (expected->start, axis);
        self->slack_axes |= 1u << axis;
      }
}

static gboolean
matches (SgRewriteCheck *self, const SgGcodeEvent *event, const Checkpoint *expected)
{
  Checkpoint found = take_checkpoint (&SG_AFFINE_IDENTITY, event);

  /* These are left as they are, and the next move starts afresh. */
  if (expected->action == SG_GCODE_ACTION_HOME || expected->action == SG_GCODE_ACTION_SET_POSITION)
    {
      self->slack_axes = 0;
      return found.action == expected->action;
    }

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    {
      gboolean is_known = (event->state->known_axes & (1u << axis)) != 0;
      double miss = sg_vector_get (found.end, axis) - sg_vector_get (expected->end, axis);

      if (is_known || !event->state->is_incremental)
        self->slack_axes &= ~(1u << axis);
      if ((is_known || event->state->is_incremental)
          && fabs (miss - (is_known ? 0 : self->slack[axis])) > self->tolerance)
        return FALSE;
    }

  if (found.action == SG_GCODE_ACTION_ARC)
    return fabs (found.measure - expected->measure) < SWEEP_TOLERANCE;
  if (found.action == SG_GCODE_ACTION_HOLE || expected->action == SG_GCODE_ACTION_HOLE)
    return found.action == expected->action
           && fabs (found.measure - found.end.z - (expected->measure - expected->end.z))
                  <= 2 * self->tolerance;

  return TRUE;
}

static gboolean
block_cb (const SgGcodeEvent *event, gpointer user_data, GError **error)
{
  SgRewriteCheck *self = user_data;
  const Checkpoint *expected;

  if (event->action == SG_GCODE_ACTION_NONE)
    return TRUE;

  self->has_strayed = self->next == self->checkpoints->len;
  if (!self->has_strayed)
    {
      expected = &g_array_index (self->checkpoints, Checkpoint, self->next);
      if (!self->is_within_block)
        begin_block (self, event, expected);

      self->is_within_block = !self->ends_block->data[event->line.number - 1];
      if (self->is_within_block)
        return TRUE;

      self->has_strayed = !matches (self, event, expected);
      self->next += !self->has_strayed;
    }

  return !self->has_strayed || sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0, "strayed");
}

gboolean
sg_rewrite_check_run (SgRewriteCheck *self,
                      const char *text,
                      gsize length,
                      const char *file_name,
                      const SgGcodeDialect *dialect,
                      GError **error)
{
  static const SgGcodeListener listener = { .block = block_cb };
  guint line = 0;

  if (sg_gcode_interpret (text, length, file_name, dialect, &listener, self, NULL)
      && self->next == self->checkpoints->len)
    return TRUE;

  if (self->checkpoints->len > 0)
    line =
        g_array_index (self->checkpoints, Checkpoint, MIN (self->next, self->checkpoints->len - 1))
            .line;

  return sg_set_error_at (
      error, SG_ERROR_UNSUPPORTED, file_name, line,
      _ ("No one change to this block is right every time that it runs. Write the program out without "
         "subprograms and repeats, and compensate that."));
}
