/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-feature.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"
#include "program/step/sg-step-tool.h"

#define MAX_SLOPE    89.0
#define PARALLEL     1e-6
#define SAME_SIZE_MM 1e-6

typedef gboolean (*ReadFunc) (SgStepSource *source,
                              const SgEntity *entity,
                              SgFeature *feature,
                              GError **error);

/* Only the height of the depth plane counts: some writers turn it with the feature a second
 * time. */
static double
read_depth (const SgStepSource *source, const SgEntity *entity, const char *course_name)
{
  SgFrame plane;

  if (sg_step_get_plane (source, entity, 5, "maximum feature limit", &plane))
    return fabs (plane.origin.z);

  return fmax (
      sg_step_get_length (source, sg_step_get_part (source, entity, 0, course_name), 0, "distance"),
      sg_step_get_length (source, entity, 0, "removal depth"));
}

static gboolean
read_boss (SgStepSource *source, const SgEntity *entity, SgFeature *parent, GError **error)
{
  static const char *const roles[] = { "enclosed boundary occurrence",
                                       "circular profile occurrence",
                                       "rectangular profile occurrence" };
  g_autoptr (SgFeature) boss = NULL;
  const SgEntity *profile = NULL;
  SgFrame frame;

  if (entity == NULL || sg_step_get_angle (source, entity, 7, NULL) > 0
      || sg_step_get_part (source, entity, 0, "change in boundary occurrence") != NULL)
    return sg_step_refuse (error,
                           _ ("A boss is missing or has sloping walls, which is not supported"));

  boss = sg_step_feature_new (source, entity, SG_FEATURE_ISLAND);
  for (guint i = 0; i < G_N_ELEMENTS (roles) && profile == NULL; i++)
    profile = sg_step_get_part (source, entity, 6, roles[i]);
  if (!sg_step_profile_read_closed (source, profile, boss, boss->outline, error))
    return FALSE;

  /* A boss is a feature of its own, placed in the workpiece. */
  frame = sg_frame_invert (&parent->frame);
  frame = sg_frame_compose (&frame, &boss->frame);
  sg_outline_map (boss->outline, &frame);
  g_ptr_array_add (parent->bosses, g_array_ref (boss->outline));
  return sg_vector_is_finite (g_array_index (boss->outline, SgVector, 0))
         || sg_step_refuse (error, _ ("The feature on line %u has no usable place or size"),
                            entity->line);
}

static gboolean
read_bosses (SgStepSource *source,
             const SgEntity *entity,
             guint position,
             SgFeature *feature,
             GError **error)
{
  g_autoptr (GPtrArray) bosses = g_ptr_array_new ();

  if (sg_step_source_is_ap238 (source))
    sg_ap238_list_parts (entity, "uncut volume", bosses);
  else
    for (guint i = 0; i < sg_entity_count_items (entity, position); i++)
      g_ptr_array_add (bosses, (gpointer) sg_entity_follow_item (entity, position, i));

  for (guint i = 0; i < bosses->len; i++)
    if (!read_boss (source, g_ptr_array_index (bosses, i), feature, error))
      return FALSE;

  return TRUE;
}

static gboolean
read_face (SgStepSource *source, const SgEntity *entity, SgFeature *face, GError **error)
{
  const SgEntity *boundary = sg_step_get_part (source, entity, 8, "enclosed boundary occurrence");
  const SgEntity *line = sg_step_get_part (source, entity, 7, "removal boundary occurrence");
  double width = sg_step_get_length (source, line, 2, "profile length");
  SgVector start, end, travel, across;

  if (!read_bosses (source, entity, 9, face, error))
    return FALSE;
  if (boundary != NULL)
    return sg_step_profile_read_closed (source, boundary, face, face->outline, error);
  if (!sg_step_profile_read_course (
          source, sg_step_get_part (source, entity, 6, "course of travel occurrence"), face,
          face->outline, error))
    return FALSE;
  if (!(width > 0) || face->outline->len != 2)
    return sg_step_refuse (error, _ ("The face gives no width, or its course is not straight"));

  start = g_array_index (face->outline, SgVector, 0);
  end = g_array_index (face->outline, SgVector, 1);
  travel = sg_vector_normalize (sg_vector_subtract (end, start));
  across = sg_step_profile_get_placement (source, line, face).x;
  if (fabs (sg_vector_cross (travel, across).z) < PARALLEL)
    across = sg_vector_cross (SG_VECTOR_Z, across);

  sg_outline_add (face->outline, sg_vector_advance (end, across, width));
  sg_outline_add (face->outline, sg_vector_advance (start, across, width));
  return TRUE;
}

static void
read_hole_bottom (SgStepSource *source, const SgEntity *bottom, SgFeature *hole)
{
  if (sg_step_is (source, bottom, "THROUGH_BOTTOM_CONDITION", "HOLE_BOTTOM", "through"))
    hole->is_through = TRUE;
  else if (sg_step_is (source, bottom, "FLAT_WITH_RADIUS_HOLE_BOTTOM", "HOLE_BOTTOM",
                       "flat with radius"))
    hole->floor_radius = sg_step_or_zero (sg_step_get_length (source, bottom, 1, "corner radius"));
  else if (sg_step_is (source, bottom, "CONICAL_HOLE_BOTTOM", "HOLE_BOTTOM", "conical"))
    hole->point_angle = sg_step_or_zero (sg_step_settle_point_angle (
        source, sg_step_get_angle (source, bottom, 1, "tip angle"), FALSE));
  else if (sg_step_is (source, bottom, "SPHERICAL_HOLE_BOTTOM", "HOLE_BOTTOM", "spherical")
           && fabs (sg_step_get_length (source, bottom, 1, "radius") - hole->width / 2)
                  < SAME_SIZE_MM
           && hole->slope == 0)
    {
      hole->floor_radius = hole->width / 2;
      hole->depth += hole->floor_radius;
    }
}

static gboolean
read_hole (SgStepSource *source, const SgEntity *entity, SgFeature *hole, GError **error)
{
  const SgEntity *sized = sg_step_source_is_ap238 (source)
                              ? sg_ap238_find_part (entity, "diameter occurrence")
                              : entity;

  hole->width = sg_step_get_length (source, sized, 6, "diameter");
  hole->slope = sg_step_profile_read_taper (
      source, sg_step_get_part (source, entity, 7, "change in diameter occurrence"), hole->width,
      hole->depth);
  read_hole_bottom (source, sg_step_get_part (source, entity, 8, "bottom condition occurrence"),
                    hole);

  return hole->width > 0 || sg_step_refuse (error, _ ("The hole gives no diameter"));
}

static gboolean
read_pocket (SgStepSource *source, const SgEntity *entity, SgFeature *pocket, GError **error)
{
  const SgEntity *bottom = sg_step_get_part (source, entity, 8, "bottom condition occurrence");
  const SgEntity *boundary = sg_step_get_part (source, entity, 11, "boundary occurrence");
  const SgEntity *sloped = sg_step_source_is_ap238 (source)
                               ? sg_ap238_find_part (entity, "change in boundary occurrence")
                               : entity;
  double slope = sg_step_get_angle (source, sloped, 7, "taper angle");

  pocket->is_through =
      sg_step_is (source, bottom, "THROUGH_POCKET_BOTTOM_CONDITION", "POCKET_BOTTOM", "through");
  if (bottom != NULL && !pocket->is_through
      && !sg_step_is (source, bottom, "PLANAR_POCKET_BOTTOM_CONDITION", "POCKET_BOTTOM", "planar"))
    return sg_step_refuse (error, _ ("The pocket’s floor is not flat, which is not supported"));

  pocket->slope = isnan (slope) ? 0 : fabs (slope);
  pocket->floor_radius = sg_step_or_zero (sg_step_get_length (source, entity, 9, "fillet radius"));
  pocket->corner_radius =
      sg_step_or_zero (sg_step_get_length (source, entity, 10, "orthogonal fillet radius"));
  if (boundary == NULL)
    boundary = sg_step_get_part (source, entity, 0, "closed boundary occurrence");

  return sg_step_profile_read_closed (source, boundary, pocket, pocket->outline, error)
         && read_bosses (source, entity, 6, pocket, error);
}

static void
read_slot_ends (const SgStepSource *source, const SgEntity *entity, SgFeature *slot)
{
  g_autoptr (GPtrArray) ends = g_ptr_array_new ();

  sg_ap238_list_parts (entity, "end condition occurrence", ends);
  for (guint i = 0; i < 2; i++)
    {
      const SgEntity *end =
          i < ends->len ? g_ptr_array_index (ends, i) : sg_entity_follow_item (entity, 8, i);

      if (sg_step_is (source, end, "OPEN_SLOT_END_TYPE", "SLOT_END", "open"))
        slot->ends[i] = SG_SLOT_END_OPEN;
      else if (sg_step_is (source, end, "FLAT_SLOT_END_TYPE", "SLOT_END", "flat")
               || sg_step_is (source, end, "WOODRUFF_SLOT_END_TYPE", "SLOT_END", "woodruff"))
        {
          slot->ends[i] = SG_SLOT_END_FLAT;
          slot->corner_radius = fmax (slot->corner_radius,
                                      fmax (sg_step_get_length (source, end, 1, "first radius"),
                                            sg_step_get_length (source, end, 2, "second radius")));
          slot->corner_radius = fmin (slot->corner_radius, slot->width / 2);
        }
    }
}

static gboolean
read_slot (SgStepSource *source, const SgEntity *entity, SgFeature *slot, GError **error)
{
  SgStepSection section;

  if (!sg_step_profile_read_section (
          source, sg_step_get_part (source, entity, 7, "swept shape occurrence"), &section, error)
      || !sg_step_profile_read_course (
          source, sg_step_get_part (source, entity, 6, "course of travel occurrence"), slot,
          slot->outline, error))
    return FALSE;
  if (fabs (section.slopes[0] - section.slopes[1]) > PARALLEL)
    return sg_step_refuse (error, _ ("The slot’s walls slope differently, which is not supported"));

  slot->slope = MAX (section.slopes[0], 0);
  slot->floor_radius = MAX (section.radii[0], section.radii[1]);
  slot->width = section.floor_width + 2 * slot->depth * tan (sg_radians (slot->slope));
  read_slot_ends (source, entity, slot);
  return TRUE;
}

static gboolean
read_step (SgStepSource *source, const SgEntity *entity, SgFeature *step, GError **error)
{
  const SgEntity *wall = sg_step_get_part (source, entity, 7, "removal boundary occurrence");
  double angle = sg_step_get_angle (source, wall, 3, "profile angle");

  if (angle > 0 && fabs (angle - 90) > PARALLEL)
    return sg_step_refuse (error, _ ("The step’s wall is not upright, which is not supported"));

  step->floor_radius = sg_step_or_zero (sg_step_get_length (source, wall, 2, "profile radius"));
  return sg_step_profile_read_course (
             source, sg_step_get_part (source, entity, 6, "course of travel occurrence"), step,
             step->outline, error)
         && read_bosses (source, entity, 8, step, error);
}

static gboolean
read_outside_profile (SgStepSource *source,
                      const SgEntity *entity,
                      SgFeature *island,
                      GError **error)
{
  return sg_step_profile_read_closed (source,
                                      sg_step_get_part (source, entity, 7, "boundary occurrence"),
                                      island, island->outline, error);
}

static const struct
{
  const char *iso_type;
  const char *ap238_type;
  const char *depth_course;
  SgFeatureKind kind;
  ReadFunc read;
} kinds[] = {
  { "PLANAR_FACE", "FLAT_FACE", NULL, SG_FEATURE_FACE, read_face },
  { "ROUND_HOLE", "ROUND_HOLE", "hole depth occurrence", SG_FEATURE_HOLE, read_hole },
  { "CLOSED_POCKET", "POCKET", "pocket depth occurrence", SG_FEATURE_POCKET, read_pocket },
  { "SLOT", "SLOT", NULL, SG_FEATURE_SLOT, read_slot },
  { "STEP", "STEP", NULL, SG_FEATURE_STEP, read_step },
  { "GENERAL_OUTSIDE_PROFILE", "OUTSIDE_PROFILE", "profile swept shape", SG_FEATURE_ISLAND,
    read_outside_profile },
};

SgFeature *
sg_step_feature_read_milled (SgStepSource *source, const SgEntity *entity, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (SgFeature) feature = NULL;

      if (!sg_step_is (source, entity, kinds[i].iso_type, kinds[i].ap238_type, NULL))
        continue;

      feature = sg_step_feature_new (source, entity, kinds[i].kind);
      feature->depth = read_depth (source, entity, kinds[i].depth_course);
      if (!kinds[i].read (source, entity, feature, error))
        return NULL;

      if (!(feature->depth > 0) && !(feature->kind == SG_FEATURE_HOLE && isnan (feature->depth)))
        sg_step_refuse (error, _ ("The feature on line %u gives no depth"), entity->line);
      else if (!(feature->slope >= 0 && feature->slope <= MAX_SLOPE))
        sg_step_refuse (error,
                        _ ("The feature on line %u widens downwards, or its taper is incomplete"),
                        entity->line);
      else
        return g_steal_pointer (&feature);
      break;
    }

  return NULL;
}
