/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-strategies.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"
#include "toolpath/sg-clearing.h"
#include "toolpath/sg-entry.h"
#include "toolpath/sg-milled-area.h"

/* In tool diameters, for operations that give none. */
#define USUAL_STEPOVER  0.7
#define WIDEST_STEPOVER 0.95
#define USUAL_DEPTH     0.5
#define FIRST_CIRCLE    0.45
/* For finishing sloping walls, and floors with a rounded tool. */
#define FINE_DEPTH_MM 0.25
#define SCALLOP_MM    0.05
/* A slot with less room than this beside the tool is cut along its centre line. */
#define TIGHT_MM 0.005

typedef struct
{
  SgGenerator *generator;
  const SgFeature *feature;
  const SgHeights *heights;
  double radius;
  double stepover;
  SgLevel level;
  GPtrArray *passes; /* of the level, kept for the next while these two stay the same */
  double standoff;
  double width;
} Milling;

static void
milling_clear (Milling *self)
{
  g_clear_pointer (&self->passes, g_ptr_array_unref);
  g_clear_pointer (&self->level.area, sg_region_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Milling, milling_clear)

static double
choose_stepover (const SgOperation *operation, const SgTool *tool)
{
  double corner = sg_wall_get_tip_length (tool);
  double widest = WIDEST_STEPOVER * tool->diameter;

  if (corner > 0)
    widest =
        MIN (widest, tool->diameter - 2 * corner
                         + (operation->is_finishing ? sqrt (8 * corner * SCALLOP_MM) : corner));
  if (operation->stepover > 0)
    return MIN (operation->stepover, widest);

  return MIN (tool->diameter
                  * (operation->overlap > 0 && operation->overlap < 1 ? 1 - operation->overlap
                                                                      : USUAL_STEPOVER),
              widest);
}

static gboolean
has_upright_walls (const SgFeature *feature)
{
  return feature->slope == 0 && feature->floor_radius == 0;
}

static double
get_standoff (const Milling *self, double z)
{
  const SgOperation *operation = self->generator->operation;
  const SgTool *tool = self->generator->tool;
  double standoff =
      sg_wall_get_standoff (self->feature, tool, MIN (z, 0) - operation->floor_allowance);

  /* A rounded tip could go nearer an upright wall at the top, but would gain nothing. */
  return MAX (standoff,
              self->feature->slope == 0 && self->feature->floor_radius < self->feature->depth
                  ? self->radius
                  : 0)
         + operation->allowance;
}

static double
find_bottom (const Milling *self)
{
  const SgOperation *operation = self->generator->operation;
  const SgFeature *feature = self->feature;
  double depth = isnan (feature->depth) ? -self->heights->stock_bottom : feature->depth;
  double lowest = feature->is_through
                      ? -depth - sg_wall_get_tip_length (self->generator->tool) - operation->overcut
                      : -depth;

  if (feature->kind == SG_FEATURE_SLOT || feature->kind == SG_FEATURE_HOLE)
    lowest = sg_wall_find_bottom (feature, self->generator->tool,
                                  feature->width / 2 - operation->allowance, lowest);

  return feature->is_through ? lowest : lowest + operation->floor_allowance;
}

/* How far in from the edge of the tool's area there is stock at @z. */
static double
get_uncut_width (const Milling *self, double z)
{
  const SgLeftover *leftover = sg_generator_find_leftover (self->generator, self->feature);

  if (self->generator->operation->kind == SG_OPERATION_SIDE_MILLING)
    return 0;
  if (leftover == NULL || z < leftover->floor + SG_FIT_MM)
    return INFINITY;

  /* Against a wall that is not upright, a rounded tool's axis comes nearer than its radius. */
  return leftover->reach - (has_upright_walls (self->feature) ? self->radius : 0);
}

static void
add_island_passes (Milling *self)
{
  g_autoptr (SgRegion) island = sg_region_new (self->feature->outline);
  g_autoptr (SgRegion) grown = sg_region_offset (island, self->standoff);

  sg_region_list_rings (grown, self->passes);
  for (guint i = 0; i < self->passes->len; i++)
    sg_outline_reverse (g_ptr_array_index (self->passes, i));
}

static gboolean
is_tight_slot (const Milling *self)
{
  const SgFeature *slot = self->feature;

  return slot->kind == SG_FEATURE_SLOT
         && fabs (slot->width / 2 - self->standoff - TIGHT_MM / 2) <= TIGHT_MM / 2 + SG_FIT_MM
         && slot->ends[0] != SG_SLOT_END_FLAT && slot->ends[1] != SG_SLOT_END_FLAT;
}

static gboolean
add_area_passes (Milling *self, GError **error)
{
  SgStrategy strategy = self->generator->operation->strategy;
  gboolean is_face = self->feature->kind == SG_FEATURE_FACE;
  gboolean has_lanes = strategy == SG_STRATEGY_DEFAULT ? is_face : strategy != SG_STRATEGY_CONTOUR;
  g_autoptr (SgRegion) area = sg_milled_area_new (self->generator, self->feature, self->standoff);

  /* The ends of passes lie on the area's edge, which rounding must not put outside. */
  self->level.area = sg_region_offset_quickly (area, SG_FIT_MM);

  if (!has_lanes || !self->level.is_whole)
    {
      sg_clearing_add_rings (area, self->stepover, self->radius, self->width, self->passes);
      return TRUE;
    }

  if (!sg_clearing_add_lanes (area, sg_milled_area_get_direction (self->generator, self->feature),
                              self->stepover, strategy != SG_STRATEGY_UNIDIRECTIONAL, self->passes,
                              error))
    return FALSE;
  if (!is_face || self->feature->bosses->len > 0)
    sg_clearing_add_rings (area, self->stepover, self->radius, 0, self->passes);
  return TRUE;
}

static gboolean
is_closed (const GArray *pass)
{
  return pass->len > 3
         && sg_vector_distance (sg_points_get (pass, 0), sg_points_get_last (pass))
                < SG_FIT_MM * SG_FIT_MM;
}

/* Turns each ring the right way round, and starts it near to where the last pass ended. */
static void
arrange_rings (Milling *self)
{
  SgVector position = sg_points_get (self->feature->outline, 0);

  /* Far out beyond an open end, so that the tool goes down beside the stock. */
  if (self->feature->kind == SG_FEATURE_SLOT)
    {
      g_autoptr (GArray) course =
          sg_milled_area_dup_course (self->feature, self->feature->width + 2 * self->radius);

      position = sg_points_get (course, 0);
    }

  for (guint i = 0; i < self->passes->len; i++)
    {
      GArray *pass = g_ptr_array_index (self->passes, i);

      if (is_closed (pass))
        {
          if (sg_entry_get_sense (self->generator) < 0)
            sg_outline_reverse (pass);
          self->passes->pdata[i] = sg_points_restart (pass, position);
          g_array_unref (pass);
        }
      position = sg_points_get_last (g_ptr_array_index (self->passes, i));
    }
}

static gboolean
plan_level (Milling *self, double standoff, double width, GError **error)
{
  if (self->passes != NULL && standoff == self->standoff && width == self->width)
    return TRUE;

  milling_clear (self);
  self->passes = sg_points_list_new ();
  self->standoff = standoff;
  self->width = width;

  if (self->feature->kind == SG_FEATURE_ISLAND)
    add_island_passes (self);
  else if (is_tight_slot (self))
    g_ptr_array_add (self->passes,
                     sg_milled_area_dup_course (self->feature, self->radius + SG_CLEARANCE_MM));
  else if (isfinite (standoff) && !add_area_passes (self, error))
    return FALSE;

  arrange_rings (self);
  return sg_generator_check (self->generator, error);
}

static gboolean
cut_passes (Milling *self, GError **error)
{
  for (guint i = 0; i < self->passes->len; i++)
    {
      GArray *pass = g_ptr_array_index (self->passes, i);

      sg_entry_go_to_pass (self->generator, self->heights, &self->level, pass);
      sg_generator_follow (self->generator, SG_ROLE_CUTTING, pass);
      if (is_tight_slot (self) && !is_closed (pass))
        sg_outline_reverse (pass);
      if (!sg_generator_check (self->generator, error))
        return FALSE;
    }

  return TRUE;
}

/* Down a helix, and then in widening circles out to the wall. */
static gboolean
cut_circles (Milling *self, double standoff, double width, gboolean is_last, GError **error)
{
  SgGenerator *generator = self->generator;
  double outer = MAX (self->feature->width / 2 - standoff, 0);
  double inner = CLAMP (outer - MAX (width - self->radius, 0),
                        MIN (outer, FIRST_CIRCLE * 2 * self->radius), outer);
  guint n_steps =
      outer > inner ? sg_generator_count_passes (outer - inner, self->stepover, error) : 0;
  int sense = sg_entry_get_sense (generator);
  SgVector start = sg_vector (inner > TIGHT_MM ? inner : 0, 0, self->level.above);

  if (outer > inner && n_steps == 0)
    return FALSE;
  if (self->level.safe == self->heights->retract)
    sg_wall_travel_to (generator, self->heights, start);
  sg_generator_feed (generator, SG_ROLE_AIR_FEED, start);

  if (start.x == 0)
    {
      sg_generator_feed_to_height (generator, SG_ROLE_CUTTING, self->level.z);
      return TRUE;
    }

  sg_generator_circle (generator, SG_VECTOR_ZERO,
                       sense
                           * (generator->operation->approach.angle > 0
                                  ? sg_entry_count_turns (generator, inner, start.z - self->level.z)
                                  : 1),
                       self->level.z);
  for (guint i = 0; i <= n_steps && (n_steps > 0 || is_last || !has_upright_walls (self->feature));
       i++)
    {
      sg_generator_feed (
          generator, SG_ROLE_CUTTING,
          sg_vector (inner + (outer - inner) * i / MAX (n_steps, 1), 0, self->level.z));
      sg_generator_circle (generator, SG_VECTOR_ZERO, sense, self->level.z);
    }

  /* Off the wall, so that leaving does not mark it. */
  if (is_last)
    sg_generator_feed (generator, SG_ROLE_RETRACT,
                       sg_vector (MAX (outer - SG_CLEARANCE_MM, 0), 0, self->level.z));
  return sg_generator_check (generator, error);
}

static gboolean
cut_level (Milling *self, gboolean is_last, gboolean *has_cut, GError **error)
{
  double standoff = get_standoff (self, self->level.z);
  double width = get_uncut_width (self, self->level.z);

  self->level.is_whole = isinf (width);
  if (self->feature->kind == SG_FEATURE_HOLE)
    {
      *has_cut = standoff <= self->feature->width / 2 + 2 * SG_FIT_MM;
      return !*has_cut || cut_circles (self, standoff, width, is_last, error);
    }

  if (!plan_level (self, standoff, width, error))
    return FALSE;

  *has_cut = self->passes->len > 0;
  return cut_passes (self, error);
}

static double
find_top (const Milling *self)
{
  const SgLeftover *leftover = sg_generator_find_leftover (self->generator, self->feature);

  if (self->feature->kind != SG_FEATURE_FACE)
    return 0;
  if (leftover != NULL && self->feature->bosses->len == 0)
    return leftover->floor;

  return MAX (self->heights->stock_top, 0);
}

/* Stock stays in the corners, on the stairs that levels leave on a slope, and in ridges. */
static void
record_leftover (const Milling *self, double level_depth)
{
  const SgFeature *feature = self->feature;
  double reach = self->radius + self->generator->operation->allowance
                 + level_depth * tan (sg_radians (feature->slope)) + feature->floor_radius;

  sg_generator_record_leftover (self->generator, feature, reach,
                                self->level.above + sg_wall_get_tip_length (self->generator->tool));
}

static gboolean
cut_levels (Milling *self, double top, double bottom, GError **error)
{
  SgGenerator *generator = self->generator;
  const SgOperation *operation = generator->operation;
  double usual_depth = operation->is_finishing && !has_upright_walls (self->feature)
                           ? FINE_DEPTH_MM
                           : USUAL_DEPTH * 2 * self->radius;
  guint n_levels = sg_generator_count_passes (
      top - bottom, sg_operation_get_pass_depth (operation, 0, usual_depth), error);
  guint n_cut = 0;

  self->level.above = top;
  self->level.safe = self->heights->retract;

  for (; n_cut < n_levels; n_cut++)
    {
      gboolean has_cut;

      self->level.z = top + (bottom - top) * (n_cut + 1) / n_levels;
      if (!cut_level (self, n_cut + 1 == n_levels, &has_cut, error))
        return FALSE;
      if (!has_cut)
        break;

      /* A rounded tool leaves ridges, and walls that slope leave stock where the next level
       * enters. */
      self->level.above = self->level.z;
      if (self->level.is_whole || has_upright_walls (self->feature)
          || self->feature->kind == SG_FEATURE_HOLE)
        self->level.safe =
            MIN (self->level.z + sg_wall_get_tip_length (generator->tool) + SG_CLEARANCE_MM,
                 self->heights->retract - SG_FIT_MM);
    }

  if (n_levels > 0 && n_cut == 0)
    return sg_step_refuse (error, _ ("The tool does not fit into the feature"));
  if (n_levels > 0 && operation->kind != SG_OPERATION_SIDE_MILLING)
    record_leftover (self, (top - bottom) / n_levels);
  return n_levels > 0;
}

gboolean
sg_mill_feature (SgGenerator *generator,
                 const SgFeature *feature,
                 const SgHeights *heights,
                 GError **error)
{
  const SgOperation *operation = generator->operation;
  g_auto (Milling) milling = { generator, feature, heights, generator->tool->diameter / 2,
                               choose_stepover (operation, generator->tool) };
  double bottom = find_bottom (&milling);
  double top = MAX (find_top (&milling), bottom);

  if (isnan (feature->depth) && !feature->is_through)
    return sg_step_refuse (error, _ ("Neither the hole nor the operation gives a depth"));
  if (bottom > -SG_FIT_MM && feature->kind != SG_FEATURE_FACE)
    return sg_step_refuse (error, _ ("The tool does not fit into the feature"));
  if (!cut_levels (&milling, top, bottom, error))
    return FALSE;

  sg_generator_rapid_to_height (generator, SG_ROLE_RETRACT, heights->retract);
  return TRUE;
}
