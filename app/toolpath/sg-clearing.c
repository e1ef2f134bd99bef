/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-clearing.h"

/* Thinner leftovers are rounding in the offsets. */
#define SLIVER_MM 0.005

/* What the ring round @outer leaves, and the rings from @inner inwards will not reach. */
static gboolean
leaves_stock (const SgRegion *outer, const SgRegion *inner, double radius)
{
  g_autoptr (SgRegion) uncut = sg_region_offset_quickly (outer, -radius);

  sg_region_remove (uncut, sg_region_offset_quickly (inner, radius + SLIVER_MM));
  return !sg_region_is_empty (uncut);
}

static SgRegion *
step_inwards (const SgRegion *piece, double radius, double *stepover)
{
  g_autoptr (SgRegion) inner = sg_region_offset_quickly (piece, -*stepover);

  if (*stepover <= radius || !leaves_stock (piece, inner, radius))
    return g_steal_pointer (&inner);

  /* With half the tool overlapping, no corner can keep any stock. */
  *stepover = radius;
  return sg_region_offset_quickly (piece, -radius);
}

typedef struct
{
  SgRegion *piece;
  double width; /* still to be reached from its edge */
} Pending;

static void
push_pieces (GArray *stack, const SgRegion *region, double width)
{
  g_autoptr (GPtrArray) pieces = sg_region_split (region);

  while (pieces->len > 0)
    {
      Pending pending = { g_ptr_array_steal_index (pieces, pieces->len - 1), width };

      g_array_append_val (stack, pending);
    }
}

void
sg_clearing_add_rings (const SgRegion *region,
                       double stepover,
                       double radius,
                       double width,
                       GPtrArray *passes)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Pending));
  g_autoptr (GPtrArray) rings = sg_points_list_new ();

  for (push_pieces (stack, region, width); stack->len > 0;)
    {
      Pending pending = g_array_index (stack, Pending, stack->len - 1);
      g_autoptr (SgRegion) piece = pending.piece;
      g_autoptr (SgRegion) inner = NULL;
      double step = stepover;

      g_array_set_size (stack, stack->len - 1);
      sg_region_list_rings (piece, rings);
      if (pending.width <= radius)
        continue;

      inner = step_inwards (piece, radius, &step);
      push_pieces (stack, inner, pending.width - step);
    }

  while (rings->len > 0)
    g_ptr_array_add (passes, g_ptr_array_steal_index (rings, rings->len - 1));
}

/* Appends the lanes in the order that keeps the way between them short. */
static void
add_nearest_first (GPtrArray *lanes, GPtrArray *passes)
{
  SgVector position = sg_points_get (g_ptr_array_index (lanes, 0), 0);

  while (lanes->len > 0)
    {
      double shortest = INFINITY;
      guint nearest = 0;
      GArray *lane;

      for (guint i = 0; i < 2 * lanes->len; i++)
        {
          double distance = sg_vector_distance (
              position, sg_points_get (g_ptr_array_index (lanes, i / 2), i % 2));

          if (distance < shortest)
            {
              shortest = distance;
              nearest = i;
            }
        }

      lane = g_ptr_array_steal_index (lanes, nearest / 2);
      if (nearest % 2 == 1)
        sg_outline_reverse (lane);
      position = sg_points_get_last (lane);
      g_ptr_array_add (passes, lane);
    }
}

gboolean
sg_clearing_add_lanes (const SgRegion *region,
                       SgVector direction,
                       double stepover,
                       gboolean is_bidirectional,
                       GPtrArray *passes,
                       GError **error)
{
  g_autoptr (SgRegion) turned = sg_region_copy (region);
  g_autoptr (GPtrArray) lanes = sg_points_list_new ();
  SgFrame frame = sg_frame_from_axes (SG_VECTOR_ZERO, SG_VECTOR_Z, direction);
  SgFrame inverse = sg_frame_invert (&frame);
  SgVector low, high;
  guint n_rows;

  sg_region_map (turned, inverse.x, inverse.y);
  if (!sg_region_get_bounds (turned, &low, &high))
    return TRUE;

  n_rows = sg_generator_count_passes (high.y - low.y, stepover, error);
  for (guint row = 0; row < n_rows; row++)
    {
      g_autoptr (GArray) intervals = g_array_new (FALSE, FALSE, sizeof (SgInterval));
      SgVector from = sg_vector (low.x - 1, low.y + (high.y - low.y) * (row + 0.5) / n_rows, 0);
      SgVector to = sg_vector (high.x + 1, from.y, 0);

      sg_region_clip_line (turned, from, to, intervals);
      for (guint i = 0; i < intervals->len; i++)
        {
          GArray *lane = sg_outline_new ();

          sg_outline_add (lane, sg_vector_interpolate (
                                    from, to, g_array_index (intervals, SgInterval, i).from));
          sg_outline_add (
              lane, sg_vector_interpolate (from, to, g_array_index (intervals, SgInterval, i).to));
          sg_outline_map (lane, &frame);
          g_ptr_array_add (lanes, lane);
        }
    }

  if (n_rows == 0 || !sg_generator_count_passes (lanes->len, 1, error))
    return FALSE;

  if (is_bidirectional && lanes->len > 0)
    add_nearest_first (lanes, passes);
  else
    g_ptr_array_extend_and_steal (passes, g_steal_pointer (&lanes));
  return TRUE;
}
