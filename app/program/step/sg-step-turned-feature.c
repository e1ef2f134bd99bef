/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-feature.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define ON_AXIS_MM     1e-3
#define MOSTLY         0.9
#define GROOVE_WALL_MM 2000.0

/* Each fills the outline with (radius, 0, along the axis) in the feature's frame. */
typedef gboolean (*ReadFunc) (SgStepSource *source,
                              const SgEntity *entity,
                              SgFeature *feature,
                              GError **error);

static gboolean
refuse_size (const SgEntity *entity, GError **error)
{
  return sg_step_refuse (error, _ ("The feature on line %u has no usable place or size"),
                         entity->line);
}

static double
get_radius (const SgStepSource *source, const SgEntity *entity)
{
  return sg_step_or_zero (sg_step_get_length (source, entity, 6, "radius"));
}

static SgVector
get_material_side (const SgStepSource *source, const SgEntity *entity)
{
  return sg_step_get_direction (source, entity, 5, "removal direction");
}

static gboolean
read_outer_diameter (SgStepSource *source,
                     const SgEntity *entity,
                     SgFeature *feature,
                     GError **error)
{
  const SgEntity *taper = sg_step_get_part (source, entity, 7, "reduced size occurrence");
  double diameter = sg_step_get_length (source, entity, 5, "diameter");
  double length = sg_step_get_length (source, entity, 6, "length");
  double narrowing =
      length * tan (sg_radians (sg_step_profile_read_taper (source, taper, diameter, length)));

  sg_outline_add (feature->outline, sg_vector (diameter / 2, 0, 0));
  sg_outline_add (feature->outline, sg_vector (diameter / 2 - narrowing, 0, -length));
  return (diameter >= 0 && length > 0 && narrowing <= diameter / 2 + ON_AXIS_MM)
         || refuse_size (entity, error);
}

static gboolean
read_flat (SgStepSource *source, const SgEntity *entity, SgFeature *feature, GError **error)
{
  const SgEntity *line = sg_step_get_part (source, entity, 7, "flat edge shape occurrence");
  double length = sg_step_get_length (source, line, 2, "profile length");
  SgVector direction = sg_step_profile_get_placement (source, line, feature).x;
  SgVector start = sg_vector (get_radius (source, entity), 0, 0);

  direction = sg_vector (hypot (direction.x, direction.y), 0, direction.z);
  if (fabs (direction.z) > ON_AXIS_MM)
    feature->kind = SG_FEATURE_CONTOUR;
  else if (sg_frame_map_direction (&feature->frame, get_material_side (source, entity)).z > MOSTLY)
    return sg_step_refuse (error,
                           _ ("The face looks towards the chuck, so it needs a setup of its own"));

  sg_outline_add (feature->outline, start);
  sg_outline_add (feature->outline, sg_vector_advance (start, direction, length));
  return length > 0 || refuse_size (entity, error);
}

/* The arc starts level with its centre, on the side away from the axis, and turns towards +Z. */
static gboolean
read_round (SgStepSource *source, const SgEntity *entity, SgFeature *feature, GError **error)
{
  const SgEntity *arc = sg_step_get_part (source, entity, 7, "rounded edge shape occurrence");
  double radius = sg_step_get_length (source, arc, 2, "radius");
  double sweep = sg_radians (sg_step_get_angle (source, arc, 3, "sweep angle"));
  SgFrame placement = sg_step_profile_get_placement (source, arc, feature);

  if (!(radius > 0 && fabs (sweep) > 0))
    return refuse_size (entity, error);
  if (fabs (placement.z.y) < MOSTLY)
    placement = sg_frame_from_axes (placement.origin, sg_vector (0, -1, 0), placement.x);
  if (fabs (placement.origin.x) < ON_AXIS_MM)
    placement.origin.x = get_radius (source, entity);

  sg_outline_add_arc (feature->outline, SG_VECTOR_ZERO, radius, 0, sweep);
  sg_outline_map (feature->outline, &placement);
  return TRUE;
}

/* A curve is drawn in the XZ plane, or in XY with X along the axis. It is drawn at its own radius,
 * unless it starts on the axis although the feature gives one. */
static gboolean
read_general_curve (SgStepSource *source,
                    const SgEntity *entity,
                    const SgEntity *profile,
                    SgFeature *feature,
                    GError **error)
{
  SgFrame placement = sg_step_profile_get_placement (source, profile, feature);
  GArray *outline = feature->outline;
  SgVector low, high;
  double shift;

  if (!sg_step_profile_read_curve (source, profile, outline, error))
    return FALSE;

  sg_outline_map (outline, &placement);
  sg_feature_get_bounds (feature, &low, &high);
  if (high.z - low.z < ON_AXIS_MM && high.y - low.y > ON_AXIS_MM && high.x - low.x > ON_AXIS_MM)
    sg_outline_map (outline, &(SgFrame){ .x = SG_VECTOR_Z, .y = SG_VECTOR_X, .z = SG_VECTOR_Y });

  sg_feature_get_bounds (feature, &low, &high);
  shift = fabs (g_array_index (outline, SgVector, 0).x) < ON_AXIS_MM
                  && high.x < get_radius (source, entity) - ON_AXIS_MM
              ? get_radius (source, entity)
              : 0;
  for (guint i = 0; i < outline->len; i++)
    g_array_index (outline, SgVector, i).x += shift;
  return TRUE;
}

static gboolean
read_general (SgStepSource *source, const SgEntity *entity, SgFeature *feature, GError **error)
{
  feature->is_internal = get_material_side (source, entity).x > MOSTLY;
  return read_general_curve (source, entity,
                             sg_step_get_part (source, entity, 7, "outer edge shape occurrence"),
                             feature, error);
}

/* From the floor up the wall, in a plane whose X runs across the groove and whose Y points out. */
static void
add_groove_side (GArray *outline, const SgStepSection *section, int side)
{
  double slope = sg_radians (MAX (section->slopes[side], 0));
  double radius = section->radii[side];
  double tangent = MAX (section->floor_width / 2 - radius * tan ((G_PI_2 - slope) / 2), 0);

  sg_outline_add_arc (outline, sg_vector (tangent, radius, 0), radius, -G_PI_2, -slope);
  sg_outline_add (outline,
                  sg_vector_advance (g_array_index (outline, SgVector, outline->len - 1),
                                     sg_vector (sin (slope), cos (slope), 0), GROOVE_WALL_MM));
}

static gboolean
read_groove (SgStepSource *source, const SgEntity *entity, SgFeature *feature, GError **error)
{
  const SgEntity *profile = sg_step_get_part (source, entity, 7, "sweep occurrence");
  SgVector side = get_material_side (source, entity);
  SgFrame plane = { .origin = { get_radius (source, entity), 0, 0 }, .x = SG_VECTOR_Z };
  SgStepSection section;

  if (fabs (side.z) > MOSTLY)
    return sg_step_refuse (error, _ ("Grooves in an end face are not supported"));

  feature->is_internal = side.x > MOSTLY;
  if (sg_step_profile_is_general (source, profile))
    return read_general_curve (source, entity, profile, feature, error);
  if (!sg_step_profile_read_section (source, profile, &section, error))
    return FALSE;

  add_groove_side (feature->outline, &section, 0);
  sg_outline_map (feature->outline, &(SgFrame){ .x = { -1, 0, 0 }, .y = SG_VECTOR_Y });
  sg_outline_reverse (feature->outline);
  add_groove_side (feature->outline, &section, 1);

  plane.y = sg_vector (feature->is_internal ? -1 : 1, 0, 0);
  sg_outline_map (feature->outline, &plane);
  return plane.origin.x > 0 || !feature->is_internal || refuse_size (entity, error);
}

static const struct
{
  const char *iso_type;
  const char *ap238_type;
  const char *description;
  SgFeatureKind kind;
  ReadFunc read;
} kinds[] = {
  { "OUTER_DIAMETER", "OUTER_ROUND", "outer diameter", SG_FEATURE_CONTOUR, read_outer_diameter },
  { "REVOLVED_FLAT", "REVOLVED_PROFILE", "flat", SG_FEATURE_END_FACE, read_flat },
  { "REVOLVED_ROUND", "REVOLVED_PROFILE", "round", SG_FEATURE_CONTOUR, read_round },
  { "GENERAL_REVOLUTION", "REVOLVED_PROFILE", "open profile", SG_FEATURE_CONTOUR, read_general },
  { "GROOVE", "REVOLVED_PROFILE", "groove", SG_FEATURE_GROOVE, read_groove },
};

/* Moves the outline into the workpiece, whose Z is the spindle's axis. */
static gboolean
place_on_spindle (SgFeature *feature, GError **error)
{
  const SgFrame *frame = &feature->frame;

  if (!(hypot (frame->z.x, frame->z.y) < ON_AXIS_MM
        && hypot (frame->origin.x, frame->origin.y) < ON_AXIS_MM))
    return sg_step_refuse (error, _ ("The feature does not lie on the spindle’s axis, which is Z"));

  sg_outline_map (feature->outline, &(SgFrame){ .origin = { 0, 0, frame->origin.z },
                                                .x = SG_VECTOR_X,
                                                .z = { 0, 0, frame->z.z > 0 ? 1 : -1 } });
  feature->frame = SG_FRAME_IDENTITY;
  return TRUE;
}

SgFeature *
sg_step_feature_read_turned (SgStepSource *source, const SgEntity *entity, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (sg_step_is (source, entity, kinds[i].iso_type, kinds[i].ap238_type, kinds[i].description))
      {
        g_autoptr (SgFeature) feature = sg_step_feature_new (source, entity, kinds[i].kind);

        return kinds[i].read (source, entity, feature, error) && place_on_spindle (feature, error)
                   ? g_steal_pointer (&feature)
                   : NULL;
      }

  return NULL;
}
