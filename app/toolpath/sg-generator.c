/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-generator.h"

#include <glib/gi18n.h>

#define NEGLIGIBLE_MM 1e-6
/* Fitting this many points takes about as long as adding a move. */
#define POINTS_PER_MOVE      20
#define ARC_FIT_TOLERANCE_MM 0.002

SgVector
sg_generator_get_position (const SgGenerator *self)
{
  SgFrame inverse = sg_frame_invert (&self->frame);

  g_return_val_if_fail (self->path != NULL, SG_VECTOR_ZERO);

  return sg_frame_map_point (&inverse, sg_path_get_end (self->path));
}

static void
append (SgGenerator *self, SgMove move)
{
  sg_frame_map_move (&self->frame, &move);
  move.line = self->step->line;
  move.technology = self->technology;
  move.tool_axis = self->tool_axis;

  if (self->path == NULL)
    self->path = sg_path_new (move.end);
  else if ((move.kind != SG_MOVE_LINE
            || sg_vector_distance (move.end, sg_path_get_end (self->path)) > NEGLIGIBLE_MM)
           && ++self->n_moves <= SG_TOOLPATH_MAX_MOVES)
    sg_path_append (self->path, &move);
}

void
sg_generator_rapid (SgGenerator *self, SgMoveRole role, SgVector point)
{
  append (self, (SgMove){ .role = role, .is_rapid = TRUE, .end = point });
}

void
sg_generator_feed (SgGenerator *self, SgMoveRole role, SgVector point)
{
  append (self, (SgMove){ .role = role, .end = point });
}

static SgVector
get_point_at_height (const SgGenerator *self, double z)
{
  SgVector position = sg_generator_get_position (self);

  return sg_vector (position.x, position.y, z);
}

void
sg_generator_rapid_to_height (SgGenerator *self, SgMoveRole role, double z)
{
  sg_generator_rapid (self, role, get_point_at_height (self, z));
}

void
sg_generator_feed_to_height (SgGenerator *self, SgMoveRole role, double z)
{
  sg_generator_feed (self, role, get_point_at_height (self, z));
}

/* In half turns, which every control takes. */
void
sg_generator_circle (SgGenerator *self, SgVector center, int n_turns, double z)
{
  SgVector start = sg_generator_get_position (self);
  SgVector opposite = sg_vector_interpolate (start, center, 2);
  int n_halves = 2 * ABS (n_turns);

  for (int i = 1; i <= n_halves; i++)
    {
      SgMove arc = {
        .kind = SG_MOVE_ARC,
        .end = i % 2 == 0 ? start : opposite,
        .center = center,
        .axis = { 0, 0, n_turns > 0 ? 1 : -1 },
        .sweep = G_PI,
      };

      arc.end.z = start.z + (z - start.z) * i / n_halves;
      append (self, arc);
    }
}

void
sg_generator_follow (SgGenerator *self, SgMoveRole role, const GArray *polyline)
{
  double z = sg_generator_get_position (self).z;

  self->n_moves += polyline->len / POINTS_PER_MOVE;
  for (guint i = 0; i + 1 < polyline->len;)
    {
      SgMove move;

      i = sg_points_fit_move (polyline, i, ARC_FIT_TOLERANCE_MM, &move);
      move.role = role;
      move.end.z = move.center.z = z;
      append (self, move);
    }
}

void
sg_generator_dwell (SgGenerator *self, double seconds)
{
  if (seconds > 0)
    append (self, (SgMove){ .kind = SG_MOVE_DWELL, .dwell = seconds });
}

gboolean
sg_generator_check (SgGenerator *self, GError **error)
{
  if (self->n_moves > SG_TOOLPATH_MAX_MOVES || sg_region_get_state () == SG_REGION_EXHAUSTED)
    return sg_set_error_at (
        error, SG_ERROR_LIMIT, self->plan->file_name, self->step->line,
        _ ("Making the tool paths takes more moves or more work than the limit"));
  if (sg_region_get_state () == SG_REGION_FAILED)
    return sg_step_refuse (error, _ ("The feature’s outline could not be offset"));

  return sg_progress_update (self->progress, self->fraction_done, error);
}

guint
sg_generator_count_passes (double distance, double step, GError **error)
{
  double count = ceil (distance / step - NEGLIGIBLE_MM);

  if (!(count <= SG_TOOLPATH_MAX_PASSES))
    return sg_step_refuse (
        error, _ ("The cuts are so small that the step would take more passes than the limit"));

  return count > 1 ? (guint) count : 1;
}

const SgLeftover *
sg_generator_find_leftover (const SgGenerator *self, const SgFeature *feature)
{
  return g_hash_table_lookup (self->leftovers, &feature->id);
}

void
sg_generator_record_leftover (SgGenerator *self,
                              const SgFeature *feature,
                              double reach,
                              double floor)
{
  SgLeftover leftover = { feature->id, reach, floor };

  /* The id is its first member, so that it is its own key. */
  g_hash_table_add (self->leftovers, g_memdup2 (&leftover, sizeof leftover));
}
