/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-entry.h"

#include "base/sg-units.h"
#include "toolpath/sg-milled-area.h"

#define USUAL_ANGLE    5.0
#define STEEPEST_ANGLE 89.0
#define MAX_REPEATS    500
/* These are in tool diameters. A wider helix would leave a core standing. */
#define LONGEST_LINK    2.0
#define WIDEST_HELIX    0.45
#define NARROWEST_HELIX 0.05
#define SHORTEST_RAMP   0.1

static double
get_gradient (const SgGenerator *generator)
{
  double angle = generator->operation->approach.angle;

  return tan (sg_radians (angle > 0 ? MIN (angle, STEEPEST_ANGLE) : USUAL_ANGLE));
}

int
sg_entry_count_turns (const SgGenerator *generator, double radius, double depth)
{
  return (int) CLAMP (ceil (depth / (2 * G_PI * radius * get_gradient (generator))), 1,
                      MAX_REPEATS);
}

int
sg_entry_get_sense (const SgGenerator *generator)
{
  gboolean is_reversed =
      generator->operation->technology.spindle_direction == SG_SPINDLE_COUNTER_CLOCKWISE;

  return is_reversed == generator->operation->is_conventional ? 1 : -1;
}

/* 0 when there is no room for one. */
static double
get_helix_radius (const SgGenerator *generator, const SgLevel *level, SgVector center)
{
  const SgToolEntry *entry = &generator->operation->approach;
  double diameter = generator->tool->diameter;
  double radius =
      entry->size > 0 ? MIN (entry->size, WIDEST_HELIX * diameter) : WIDEST_HELIX * diameter;

  if (level->area == NULL || !level->is_whole)
    return 0;

  radius = fmin (radius, sg_region_get_distance_to_edge (level->area, center) - 4 * SG_FIT_MM);
  return radius >= NARROWEST_HELIX * diameter ? radius : 0;
}

static void
enter_by_helix (SgGenerator *generator, const SgLevel *level, SgVector center, double radius)
{
  int n_turns = sg_entry_count_turns (generator, radius, level->above - level->z);

  sg_generator_feed (generator, SG_ROLE_AIR_FEED,
                     sg_vector (center.x + radius, center.y, level->above));
  sg_generator_circle (generator, center, n_turns * sg_entry_get_sense (generator), level->z);
}

/* There and back along the start of the pass, as often as it takes. */
static void
enter_by_ramp (SgGenerator *generator, const SgLevel *level, const GArray *pass)
{
  double depth = level->above - level->z;
  double needed = depth / get_gradient (generator);
  int n_legs = 2 * (int) CLAMP (ceil (needed / 2 / sg_points_get_length (pass)), 1, MAX_REPEATS);
  g_autoptr (GArray) leg = sg_points_slice (pass, 0, needed / n_legs);
  double drop = depth / n_legs / sg_points_get_length (leg);
  double z = level->above;

  for (int i = 0; i < n_legs; i++)
    {
      for (guint j = 1; j < leg->len; j++)
        {
          SgVector point = sg_points_get (leg, j);

          z -= drop * sg_vector_distance (point, sg_points_get (leg, j - 1));
          sg_generator_feed (generator, SG_ROLE_CUTTING, sg_vector (point.x, point.y, z));
        }
      sg_outline_reverse (leg);
    }
}

static void
descend (SgGenerator *generator, const SgLevel *level, const GArray *pass)
{
  SgToolEntryKind kind = generator->operation->approach.kind;
  SgVector start = sg_points_get (pass, 0);
  gboolean is_in_air = sg_milled_area_is_in_air (generator, start);
  gboolean can_ramp = sg_points_get_length (pass) >= SHORTEST_RAMP * generator->tool->diameter;

  sg_generator_feed_to_height (generator, SG_ROLE_AIR_FEED, is_in_air ? level->z : level->above);

  if (!is_in_air && (kind == SG_ENTRY_HELIX || kind == SG_ENTRY_RAMP)
      && level->above - level->z > SG_FIT_MM)
    {
      double radius =
          kind == SG_ENTRY_HELIX || !can_ramp ? get_helix_radius (generator, level, start) : 0;

      if (radius > 0)
        enter_by_helix (generator, level, start, radius);
      else if (can_ramp)
        enter_by_ramp (generator, level, pass);
    }

  sg_generator_feed (generator, SG_ROLE_CUTTING, sg_vector (start.x, start.y, level->z));
}

static gboolean
can_stay_down (const SgGenerator *generator, const SgLevel *level, SgVector start)
{
  SgVector position;
  double distance;

  if (generator->path == NULL)
    return FALSE;

  position = sg_generator_get_position (generator);
  distance = hypot (position.x - start.x, position.y - start.y);
  if (position.z > level->above + SG_FIT_MM)
    return FALSE;

  return distance <= SG_FIT_MM
         || (level->area != NULL && distance <= LONGEST_LINK * generator->tool->diameter
             && sg_region_covers_line (level->area, position, start));
}

void
sg_entry_go_to_pass (SgGenerator *generator,
                     const SgHeights *heights,
                     const SgLevel *level,
                     const GArray *pass)
{
  SgVector start = sg_points_get (pass, 0);

  if (!can_stay_down (generator, level, start))
    {
      sg_wall_travel_to (generator, heights, start);
      sg_generator_rapid_to_height (generator, SG_ROLE_APPROACH,
                                    MIN (level->safe, heights->retract));
    }
  else
    {
      start.z = sg_generator_get_position (generator).z;
      sg_generator_feed (
          generator, start.z < level->z + SG_FIT_MM ? SG_ROLE_CUTTING : SG_ROLE_AIR_FEED, start);
      if (start.z < level->z + SG_FIT_MM)
        return;
    }

  descend (generator, level, pass);
}
