/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-strategies.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"

/* A tap is wider than its hole by the depth of the thread. */
#define WIDEST_TAP              1.35
#define SPOT_DEPTH_IN_DIAMETERS 0.3
#define NOTABLE_MM              0.01

static gboolean
check_fit (const SgGenerator *generator, const SgFeature *hole, GError **error)
{
  SgOperationKind kind = generator->operation->kind;
  double widest = hole->width * (kind == SG_OPERATION_TAPPING ? WIDEST_TAP : 1) + SG_FIT_MM;
  char tool_size[SG_NUMBER_SIZE], hole_size[SG_NUMBER_SIZE];

  if (hole->kind != SG_FEATURE_HOLE)
    return sg_step_refuse (error, _ ("The step drills a feature that is not a round hole"));
  if (generator->tool->diameter <= widest
      || (kind == SG_OPERATION_CENTER_DRILLING && generator->tool->kind == SG_TOOL_DRILL))
    return TRUE;

  return sg_step_refuse (error, _ ("The tool (Ø%s mm) is wider than the hole (Ø%s mm)"),
                         sg_number_format_trimmed (tool_size, generator->tool->diameter, 3),
                         sg_number_format_trimmed (hole_size, hole->width, 3));
}

/* Where the tip should go, before asking whether it may. */
static double
get_wanted_bottom (const SgGenerator *generator, const SgFeature *hole, const SgHeights *heights)
{
  const SgOperation *operation = generator->operation;
  double depth = isnan (hole->depth) ? -heights->stock_bottom : hole->depth;
  double tip = sg_wall_get_tip_length (generator->tool);

  if (operation->kind == SG_OPERATION_CENTER_DRILLING)
    return operation->hole_depth > 0 ? -operation->hole_depth
                                     : -SPOT_DEPTH_IN_DIAMETERS * generator->tool->diameter;
  if (hole->is_through && (operation->hole_depth == 0 || operation->hole_depth >= depth))
    return -MAX (depth + tip + operation->overcut, operation->hole_depth);
  if (operation->hole_depth > 0)
    return -operation->hole_depth;

  return isnan (hole->depth) ? NAN : -depth - tip;
}

static void
set_zone (SgGenerator *generator, const SgDrillingZone *zone)
{
  generator->technology = generator->operation->technology;
  generator->technology.is_synchronized = generator->operation->kind == SG_OPERATION_TAPPING;
  if (zone == NULL || generator->technology.is_synchronized)
    return;

  if (zone->feed_factor > 0)
    generator->technology.feed *= zone->feed_factor;
  if (zone->speed_factor > 0)
    generator->technology.spindle_speed *= zone->speed_factor;
}

/* Feeds down to @z, more gently through the first and the last stretch of a hole that ends at
 * @bottom. */
static void
cut_down (SgGenerator *generator, double z, double bottom)
{
  const SgOperation *operation = generator->operation;
  const SgDrillingZone *zones[] = { &operation->hole_start, NULL, &operation->hole_end };
  double ends[] = { -operation->hole_start.length, bottom + operation->hole_end.length, bottom };

  for (guint i = 0; i < G_N_ELEMENTS (zones); i++)
    if (MAX (ends[i], z) < sg_generator_get_position (generator).z)
      {
        set_zone (generator, zones[i]);
        sg_generator_feed_to_height (generator, SG_ROLE_CUTTING, MAX (ends[i], z));
      }
}

static gboolean
peck (SgGenerator *generator, const SgHeights *heights, double bottom, GError **error)
{
  const SgOperation *operation = generator->operation;
  double z = 0;

  if (!sg_generator_count_passes (
          -bottom, sg_operation_get_pass_depth (operation, G_MAXUINT, INFINITY), error))
    return FALSE;

  for (guint i = 0; z > bottom; i++)
    {
      if (i > 0)
        {
          sg_generator_rapid_to_height (
              generator, SG_ROLE_RETRACT,
              operation->lift > 0 ? MIN (z + operation->lift, heights->retract) : heights->retract);
          sg_generator_rapid_to_height (
              generator, SG_ROLE_APPROACH,
              MIN (z + SG_CLEARANCE_MM, sg_generator_get_position (generator).z));
          sg_generator_feed_to_height (generator, SG_ROLE_AIR_FEED, z);
        }

      z = MAX (z - sg_operation_get_pass_depth (operation, i, INFINITY), bottom);
      cut_down (generator, z, bottom);
    }

  return TRUE;
}

static void
withdraw (SgGenerator *generator, const SgHeights *heights)
{
  const SgOperation *operation = generator->operation;
  SgTechnology *technology = &generator->technology;

  set_zone (generator, NULL);
  if (operation->kind == SG_OPERATION_TAPPING)
    technology->spindle_direction = technology->spindle_direction == SG_SPINDLE_CLOCKWISE
                                        ? SG_SPINDLE_COUNTER_CLOCKWISE
                                        : SG_SPINDLE_CLOCKWISE;
  else if (operation->retract_feed_factor > 0)
    technology->feed *= operation->retract_feed_factor;

  /* A rapid move would score a finished bore. */
  if (operation->retract_feed_factor > 0
      || (operation->kind != SG_OPERATION_DRILLING
          && operation->kind != SG_OPERATION_CENTER_DRILLING))
    sg_generator_feed_to_height (generator, SG_ROLE_RETRACT, heights->retract);

  *technology = operation->technology;
  sg_generator_rapid_to_height (generator, SG_ROLE_RETRACT, heights->retract);
}

static void
bore_section (SgGenerator *generator, double bottom)
{
  g_autoptr (GArray) outline = sg_outline_new ();
  double tip = generator->frame.origin.z + bottom;
  double shoulder = tip + sg_wall_get_tip_length (generator->tool);
  double front = MAX (generator->plan->stock.high.z, shoulder) + SG_CLEARANCE_MM;

  sg_outline_add (outline, sg_vector (0, tip, 0));
  sg_outline_add (outline, sg_vector (generator->tool->diameter / 2, shoulder, 0));
  sg_outline_add (outline, sg_vector (generator->tool->diameter / 2, front, 0));
  sg_outline_add (outline, sg_vector (0, front, 0));
  sg_region_remove (generator->section, sg_region_new (outline));
}

gboolean
sg_drill_hole (SgGenerator *generator,
               const SgFeature *hole,
               const SgHeights *heights,
               GError **error)
{
  const SgOperation *operation = generator->operation;
  double wanted = get_wanted_bottom (generator, hole, heights);
  double bottom;

  if (!check_fit (generator, hole, error))
    return FALSE;
  if (!(wanted < 0))
    return sg_step_refuse (error, _ ("Neither the hole nor the operation gives a depth"));

  bottom = sg_wall_find_bottom (
      hole, generator->tool,
      MAX (hole->width, operation->kind == SG_OPERATION_TAPPING ? generator->tool->diameter : 0)
          / 2,
      wanted);
  if (bottom > -NOTABLE_MM)
    return sg_step_refuse (error, _ ("The tool does not fit into the feature"));
  if (operation->hole_depth > 0 && bottom > wanted + NOTABLE_MM)
    sg_plan_warn (
        generator->plan, generator->step->line,
        _ ("The tool stops %.2f mm short of the operation’s depth, where it would cut into the part."),
        bottom - wanted);

  sg_wall_travel_to (generator, heights, SG_VECTOR_ZERO);
  set_zone (generator, NULL);
  sg_generator_feed_to_height (generator, SG_ROLE_AIR_FEED, 0);
  if (!peck (generator, heights, bottom, error))
    return FALSE;

  sg_generator_dwell (generator, operation->dwell);
  withdraw (generator, heights);
  if (generator->section != NULL)
    bore_section (generator, bottom);
  return TRUE;
}
