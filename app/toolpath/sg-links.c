/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-links.h"

#include "program/sg-operation.h"

/* Writers round their coordinates; a smaller gap is closed without a move. */
#define NEGLIGIBLE_GAP_MM 0.001
#define CLEARANCE_MM      2.0

typedef struct
{
  const SgPlan *plan;
  const SgWorkingstep *step;
  SgPath *path; /* from the last path's end */
  SgMove move;  /* the pattern for link moves */
} Link;

static SgVector
get_tool_axis (const SgMove *move)
{
  return sg_vector_length (move->tool_axis) > 0 ? move->tool_axis : SG_VECTOR_Z;
}

static void
go_to (Link *self, SgVector point)
{
  self->move.end = point;
  if (sg_vector_distance (point, sg_path_get_end (self->path)) > NEGLIGIBLE_GAP_MM)
    sg_path_append (self->path, &self->move);
}

/* Out before along, and along before in. */
static void
link_on_lathe (Link *self, SgVector from, SgVector to)
{
  go_to (self, to.x > from.x ? sg_vector (to.x, to.y, from.z) : sg_vector (from.x, from.y, to.z));
  go_to (self, to);
}

static void
link_over_the_top (Link *self, SgVector from, SgVector to, SgVector axis)
{
  const SgOperation *operation = self->step->operation;
  double height = MAX (sg_vector_dot (from, axis), sg_vector_dot (to, axis));

  if (sg_vector_length (sg_vector_reject (sg_vector_subtract (to, from), axis)) > NEGLIGIBLE_GAP_MM)
    {
      if (operation != NULL && operation->has_security_plane
          && sg_vector_distance (operation->security_plane.z, axis) < NEGLIGIBLE_GAP_MM)
        height = MAX (height, sg_vector_dot (operation->security_plane.origin, axis));
      if (self->plan->stock.kind != SG_STOCK_UNKNOWN)
        height = MAX (height, sg_stock_shape_get_extent (&self->plan->stock, axis) + CLEARANCE_MM);

      go_to (self, sg_vector_advance (from, axis, height - sg_vector_dot (from, axis)));
      go_to (self, sg_vector_advance (to, axis, height - sg_vector_dot (to, axis)));
    }

  go_to (self, to);
}

/* Turning by at most a right angle at a time, at twice the stock's reach, keeps clear of it. */
static void
link_round_the_stock (Link *self, SgVector from, SgVector from_axis, SgVector to, SgVector to_axis)
{
  const SgStockShape *stock = &self->plan->stock;
  SgVector center = sg_vector_interpolate (stock->low, stock->high, 0.5);
  double reach = MAX (sg_vector_distance (stock->low, stock->high),
                      MAX (sg_vector_distance (from, center), sg_vector_distance (to, center)));

  self->move.tool_axis = from_axis;
  go_to (self, sg_vector_advance (center, from_axis, reach));

  if (sg_vector_dot (from_axis, to_axis) < 0)
    {
      self->move.tool_axis = sg_frame_from_axes (center, from_axis, to_axis).x;
      go_to (self, sg_vector_advance (center, self->move.tool_axis, reach));
    }

  self->move.tool_axis = to_axis;
  go_to (self, sg_vector_advance (center, to_axis, reach));
  go_to (self, to);
}

static void
link_step (const SgPlan *plan, SgWorkingstep *step, const SgMove *last)
{
  Link link = { plan, step, sg_path_new (last->end) };
  SgMove move;

  sg_path_get_move (step->path, 0, &move);
  link.move = (SgMove){
    .role = SG_ROLE_RAPID,
    .is_link = TRUE,
    .line = step->line,
    .tool_axis = move.tool_axis,
    .technology = move.technology,
  };

  if (plan->machine == SG_MACHINE_LATHE)
    link_on_lathe (&link, last->end, move.start);
  else if (step->is_generated
           && sg_vector_distance (get_tool_axis (last), get_tool_axis (&move)) > NEGLIGIBLE_GAP_MM)
    link_round_the_stock (&link, last->end, get_tool_axis (last), move.start,
                          get_tool_axis (&move));
  else
    link_over_the_top (&link, last->end, move.start, get_tool_axis (&move));

  for (guint i = 0; i < sg_path_get_n_moves (step->path); i++)
    {
      sg_path_get_move (step->path, i, &move);
      sg_path_append (link.path, &move);
    }

  sg_path_free (step->path);
  step->path = link.path;
}

void
sg_links_add (SgPlan *plan)
{
  gboolean has_moved = FALSE;
  SgMove last = { 0 };

  for (guint i = 0; i < plan->steps->len; i++)
    {
      SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      if (step->path == NULL || sg_path_get_n_moves (step->path) == 0)
        continue;

      if (has_moved && sg_vector_distance (last.end, sg_path_get_start (step->path)) > 0)
        link_step (plan, step, &last);

      sg_path_get_move (step->path, sg_path_get_n_moves (step->path) - 1, &last);
      has_moved = TRUE;
    }
}
