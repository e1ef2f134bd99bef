/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-turning-pass.h"

#include "base/sg-units.h"

/* Half the thickness below which a chip is only rounding in the offsets. */
#define SLIVER_MM 0.003
/* A shorter gap between two cuts is not worth a move of its own. */
#define SHORTEST_GAP_MM    0.5
#define LONGEST_TANGENT_MM 5.0

static SgRegion *
new_swept_area (const SgLatheView *view, const GArray *envelope)
{
  g_autoptr (SgRegion) above = sg_lathe_view_new_above (view, envelope);

  return sg_region_offset_quickly (above, view->radius);
}

static SgRegion *
new_chip (const SgLatheView *view, const SgRegion *swept)
{
  g_autoptr (SgRegion) chip = sg_region_copy (swept);

  sg_region_keep (chip, sg_region_copy (view->stock));
  return sg_region_offset_quickly (chip, -SLIVER_MM);
}

gboolean
sg_turning_pass_meets_stock (const SgLatheView *view, const GArray *envelope)
{
  g_autoptr (SgRegion) swept = new_swept_area (view, envelope);
  g_autoptr (SgRegion) chip = new_chip (view, swept);

  return !sg_region_is_empty (chip);
}

/* The stretches of @envelope, as lengths along it, that lie in @contact. */
static GArray *
find_cuts (const GArray *envelope, SgRegion *contact)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SgInterval));
  GArray *cuts = g_array_new (FALSE, FALSE, sizeof (SgInterval));
  double start = 0;

  for (guint i = 1; i < envelope->len; i++)
    {
      double length =
          sg_vector_distance (sg_points_get (envelope, i - 1), sg_points_get (envelope, i));

      g_array_set_size (pieces, 0);
      sg_region_clip_line (contact, sg_points_get (envelope, i - 1), sg_points_get (envelope, i),
                           pieces);

      for (guint j = 0; j < pieces->len; j++)
        {
          SgInterval piece = g_array_index (pieces, SgInterval, j);
          SgInterval cut = { start + piece.from * length, start + piece.to * length };
          SgInterval *last =
              cuts->len > 0 ? &g_array_index (cuts, SgInterval, cuts->len - 1) : NULL;

          if (last != NULL && cut.from - last->to < SHORTEST_GAP_MM)
            last->to = cut.to;
          else
            g_array_append_val (cuts, cut);
        }
      start += length;
    }

  return cuts;
}

/* The way between a cut and the air: @sign is 1 backwards from its start, and -1 on from its
 * end. */
static SgVector
get_air_move (const SgToolEntry *entry, int sign)
{
  double angle = sg_radians (entry->angle);

  if (entry->kind == SG_ENTRY_TANGENT)
    return sg_vector (sign * MIN (entry->size, LONGEST_TANGENT_MM), 0, 0);
  if (entry->kind == SG_ENTRY_ANGLE)
    return sg_vector (sign * entry->size * cos (angle), entry->size * fabs (sin (angle)), 0);
  return SG_VECTOR_ZERO;
}

static gboolean
is_free (const SgLatheView *view, SgRegion *reachable, SgVector point, SgVector move)
{
  SgVector end = sg_vector_add (point, move);

  return sg_vector_length (move) > 0 && !(view->is_internal && end.y > 0)
         && sg_region_covers_line (reachable, point, end);
}

static void
approach (SgLatheView *view,
          SgRegion *reachable,
          const SgRegion *contact,
          SgVector start,
          gboolean is_first)
{
  g_autoptr (SgRegion) air = sg_region_copy (reachable);
  SgVector move = get_air_move (&view->generator->operation->approach, 1);

  sg_region_remove (air, sg_region_copy (contact));

  /* Over the part, the way down ends on a surface that is already cut. */
  if (start.x < view->high.x + view->radius)
    {
      sg_lathe_view_travel_to (view,
                               sg_vector (start.x, start.y + MIN (view->lift, SG_CLEARANCE_MM), 0));
      sg_generator_feed (view->generator, SG_ROLE_AIR_FEED, start);
    }
  else if (is_first && is_free (view, air, start, move))
    {
      sg_lathe_view_travel_to (view, sg_vector_add (start, move));
      sg_generator_rapid (view->generator, SG_ROLE_APPROACH, start);
    }
  else
    sg_lathe_view_travel_to (view, start);
}

static void
leave (SgLatheView *view, SgRegion *reachable, gboolean is_last)
{
  SgVector end = sg_generator_get_position (view->generator);
  const SgVector moves[] = {
    is_last ? get_air_move (&view->generator->operation->retract, -1) : SG_VECTOR_ZERO,
    { view->lift, view->lift, 0 },
    { view->lift, 0, 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    if (is_free (view, reachable, end, moves[i]))
      {
        sg_generator_rapid (view->generator, SG_ROLE_RETRACT, sg_vector_add (end, moves[i]));
        return;
      }
}

static void
follow_stretch (SgLatheView *view, const GArray *envelope, SgMoveRole role, double from, double to)
{
  g_autoptr (GArray) stretch = sg_points_slice (envelope, from, to);

  sg_generator_follow (view->generator, role, stretch);
}

gboolean
sg_turning_pass_follow (SgLatheView *view,
                        const GArray *envelope,
                        SgRegion *contact,
                        gboolean is_first,
                        gboolean is_last)
{
  g_autoptr (GArray) cuts = find_cuts (envelope, contact);
  g_autoptr (SgRegion) above = sg_lathe_view_new_above (view, envelope);
  g_autoptr (SgRegion) reachable = sg_region_offset_quickly (above, SG_FIT_MM);
  g_autoptr (GArray) lead_in = NULL;
  double overcut = view->generator->operation->overcut;
  double done;

  if (cuts->len == 0)
    return FALSE;

  done =
      MAX (g_array_index (cuts, SgInterval, 0).from - (overcut > 0 ? overcut : SG_CLEARANCE_MM), 0);
  lead_in = sg_points_slice (envelope, done, done);
  approach (view, reachable, contact, sg_points_get (lead_in, 0), is_first);

  for (guint i = 0; i < cuts->len; i++)
    {
      SgInterval cut = g_array_index (cuts, SgInterval, i);

      follow_stretch (view, envelope, SG_ROLE_AIR_FEED, done, cut.from);
      follow_stretch (view, envelope, SG_ROLE_CUTTING, cut.from, cut.to);
      done = cut.to;
    }

  leave (view, reachable, is_last);
  return TRUE;
}

gboolean
sg_turning_pass_cut (SgLatheView *view, const GArray *envelope, gboolean is_first, gboolean is_last)
{
  g_autoptr (SgRegion) swept = new_swept_area (view, envelope);
  g_autoptr (SgRegion) chip = new_chip (view, swept);
  g_autoptr (SgRegion) contact = sg_region_offset_quickly (chip, view->radius + 3 * SLIVER_MM);

  if (!sg_turning_pass_follow (view, envelope, contact, is_first, is_last))
    return FALSE;

  sg_region_remove (view->stock, g_steal_pointer (&swept));
  return TRUE;
}
