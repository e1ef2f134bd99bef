/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-cut-list.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

#define CUTS_PER_UPDATE 64

static SgCutList *
cut_list_new (GArray *cutters)
{
  SgCutList *self = g_new0 (SgCutList, 1);

  self->cuts = g_array_new (FALSE, FALSE, sizeof (SgCut));
  self->cutters = cutters;
  return self;
}

SgCutList *
sg_cut_list_new_like (const SgCutList *other)
{
  return cut_list_new (g_array_ref (other->cutters));
}

void
sg_cut_list_free (SgCutList *self)
{
  g_array_unref (self->cuts);
  g_array_unref (self->cutters);
  g_free (self);
}

/* The fastest that the move is meant to go. */
static float
get_feed (const SgMove *move)
{
  double rpm =
      sg_technology_get_rpm (&move->technology, MIN (fabs (move->start.x), fabs (move->end.x)));
  double feed = sg_technology_get_feed_rate (&move->technology, rpm) / 60;

  return move->is_rapid || move->is_link || !(feed > 0) ? INFINITY : (float) feed;
}

static gboolean
add_move (SgCutList *self, guint step, const SgMove *move, SgVector start_axis)
{
  guint n_cuts = MAX (sg_move_count_chords (move, SG_CUT_CHORD_TOLERANCE),
                      sg_tool_axis_count_steps (start_axis, move->tool_axis));
  SgCut cut = {
    .end = move->start,
    .step = step,
    .line = move->line,
    .feed = get_feed (move),
    .is_rapid = move->is_rapid || move->is_link,
    .is_link = move->is_link,
  };

  if (n_cuts > SG_MAX_CUTS - self->cuts->len)
    return FALSE;

  for (guint i = 0; i < n_cuts; i++)
    {
      cut.start = cut.end;
      cut.end = sg_move_get_point (move, (i + 1.0) / n_cuts);
      cut.axis = sg_tool_axis_interpolate (start_axis, move->tool_axis, (i + 0.5) / n_cuts);
      cut.planned = self->cuts->len;
      g_array_append_val (self->cuts, cut);
    }

  return TRUE;
}

static gboolean
add_step (SgCutList *self, guint step, const SgPath *path)
{
  SgVector axis = SG_VECTOR_ZERO;

  for (guint i = 0; i < sg_path_get_n_moves (path); i++)
    {
      SgMove move;

      sg_path_get_move (path, i, &move);
      if (move.kind == SG_MOVE_DWELL)
        continue;
      if (!add_move (self, step, &move, i == 0 ? move.tool_axis : axis))
        return FALSE;

      axis = move.tool_axis;
    }

  return TRUE;
}

SgCutList *
sg_cut_list_new_for_plan (const SgPlan *plan, GError **error)
{
  g_autoptr (SgCutList) self = cut_list_new (g_array_new (FALSE, FALSE, sizeof (SgCutter)));

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      SgCutter cutter = sg_cutter_for_step (plan, step);

      g_array_append_val (self->cutters, cutter);
      if (step->path != NULL && !add_step (self, i, step->path))
        {
          sg_set_error_at (
              error, SG_ERROR_LIMIT, plan->file_name, 0,
              _ ("The path has more than %u straight pieces, which is too many to verify."),
              SG_MAX_CUTS);
          return NULL;
        }
    }

  return g_steal_pointer (&self);
}

const SgCutter *
sg_cut_list_get_cutter (const SgCutList *self, const SgCut *cut)
{
  static const SgCutter none = { .kind = SG_CUTTER_NONE };

  return cut->is_link ? &none : &g_array_index (self->cutters, SgCutter, cut->step);
}

static int
compare_heights (gconstpointer a, gconstpointer b)
{
  const SgCut *first = *(const SgCut *const *) a;
  const SgCut *second = *(const SgCut *const *) b;
  double difference = MIN (first->start.z, first->end.z) - MIN (second->start.z, second->end.z);

  return (difference > 0) - (difference < 0);
}

gboolean
sg_cut_list_apply (const SgCutList *self,
                   SgWorkpiece *workpiece,
                   SgProgress *progress,
                   GError **error)
{
  g_autoptr (GPtrArray) order = g_ptr_array_sized_new (self->cuts->len);

  for (guint i = 0; i < self->cuts->len; i++)
    g_ptr_array_add (order, sg_cut_list_get (self, i));

  /* On a mill any order leaves the same part, and with the deepest first most dexels are cut only
   * once. */
  if (sg_workpiece_get_milled_part (workpiece) != NULL)
    g_ptr_array_sort (order, compare_heights);

  for (guint i = 0; i < order->len; i++)
    {
      const SgCut *cut = g_ptr_array_index (order, i);
      SgSweep sweep;

      if (i % CUTS_PER_UPDATE == 0
          && !sg_progress_update (progress, (double) i / order->len, error))
        return FALSE;

      sg_sweep_init (&sweep, sg_cut_list_get_cutter (self, cut), cut->start, cut->end, cut->axis);
      sg_workpiece_remove (workpiece, &sweep);
    }

  return TRUE;
}
