/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-profile.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define MAX_SIDES       1000
#define ANGLE_TOLERANCE 0.01

static gboolean
refuse_profile (const SgEntity *profile, GError **error)
{
  if (profile == NULL)
    return sg_step_refuse (error, _ ("The feature lacks its profile or its course"));

  return sg_step_refuse (error, _ ("The %s on line %u is not supported here"), profile->type,
                         profile->line);
}

static gboolean
refuse_size (const SgEntity *profile, GError **error)
{
  return sg_step_refuse (error, _ ("The %s on line %u lacks a size"), profile->type, profile->line);
}

/* Several writers repeat the feature's own placement, where the standard wants one within it. */
SgFrame
sg_step_profile_get_placement (const SgStepSource *source,
                               const SgEntity *profile,
                               const SgFeature *feature)
{
  SgFrame placement = sg_step_get_placement (source, profile, 1);

  return sg_frame_equal (&placement, &feature->frame) ? SG_FRAME_IDENTITY : placement;
}

gboolean
sg_step_profile_is_general (const SgStepSource *source, const SgEntity *profile)
{
  return sg_step_is (source, profile, "GENERAL_PROFILE", "OPEN_PATH_PROFILE", NULL)
         || sg_step_is (source, profile, "GENERAL_CLOSED_PROFILE", "CLOSED_PATH_PROFILE", NULL)
         || sg_step_is (source, profile, "GENERAL_PATH", "PATH_FEATURE_COMPONENT", "complex");
}

gboolean
sg_step_profile_read_curve (SgStepSource *source,
                            const SgEntity *profile,
                            GArray *outline,
                            GError **error)
{
  static const char *const types[] = { "COMPOSITE_CURVE",           "POLYLINE",     "TRIMMED_CURVE",
                                       "B_SPLINE_CURVE_WITH_KNOTS", "BEZIER_CURVE", "CIRCLE" };
  SgStepGeometry curve = { 0 };

  for (guint i = 0; i < G_N_ELEMENTS (types) && curve.entity == NULL; i++)
    curve = sg_step_get_geometry (source, profile, 2, NULL, types[i]);

  return sg_step_curve_flatten (source, &curve, outline, error);
}

static gboolean
read_rectangle (const SgStepSource *source, const SgEntity *profile, GArray *outline)
{
  double y = sg_step_get_length (source, profile, 2, "width") / 2;
  double x = sg_step_get_length (source, profile, 3, "length") / 2;
  double radius =
      MIN (sg_step_or_zero (sg_step_get_length (source, profile, 0, "corner radius")), MIN (x, y));

  if (!(x > 0 && y > 0))
    return FALSE;

  for (int corner = 0; corner < 4; corner++)
    sg_outline_add_arc (outline,
                        sg_vector (corner % 3 == 0 ? x - radius : radius - x,
                                   corner < 2 ? y - radius : radius - y, 0),
                        radius, corner * G_PI_2, (corner + 1) * G_PI_2);
  return TRUE;
}

static gboolean
read_polygon (const SgStepSource *source, const SgEntity *profile, GArray *outline)
{
  double n_sides = round (sg_step_get_number (source, profile, 3, "number of sides"));
  double radius = sg_step_get_length (source, profile, 2, "circumscribed diameter") / 2;

  if (isnan (radius) || sg_step_says (source, profile, 4, NULL, "F"))
    radius =
        sg_step_get_length (source, profile, 2, "diameter across flats") / 2 / cos (G_PI / n_sides);
  if (!(radius > 0 && n_sides >= 3 && n_sides <= MAX_SIDES))
    return FALSE;

  /* One side lies along X, below the centre. */
  for (int i = 0; i < (int) n_sides; i++)
    {
      double angle = (2 * i + 1) * G_PI / n_sides;

      sg_outline_add (outline, sg_vector (radius * sin (angle), -radius * cos (angle), 0));
    }
  return TRUE;
}

static gboolean
read_arc (double radius, double sweep, GArray *outline)
{
  if (!(radius > 0 && fabs (sweep) > 0))
    return FALSE;

  sg_outline_add_arc (outline, SG_VECTOR_ZERO, radius, 0, sweep);
  return TRUE;
}

gboolean
sg_step_profile_read_closed (SgStepSource *source,
                             const SgEntity *profile,
                             const SgFeature *feature,
                             GArray *outline,
                             GError **error)
{
  SgFrame placement = sg_step_profile_get_placement (source, profile, feature);
  gboolean has_size;

  if (sg_entity_is (profile, "RECTANGULAR_CLOSED_PROFILE"))
    has_size = read_rectangle (source, profile, outline);
  else if (sg_entity_is (profile, "CIRCULAR_CLOSED_PROFILE"))
    has_size =
        read_arc (sg_step_get_length (source, profile, 2, "diameter") / 2, 2 * G_PI, outline);
  else if (sg_step_is (source, profile, "NGON_PROFILE", "NGON_CLOSED_PROFILE", NULL))
    has_size = read_polygon (source, profile, outline);
  else if (!sg_step_is (source, profile, "GENERAL_CLOSED_PROFILE", "CLOSED_PATH_PROFILE", NULL))
    return refuse_profile (profile, error);
  else if (sg_step_profile_read_curve (source, profile, outline, error))
    has_size = outline->len >= 3;
  else
    return FALSE;

  sg_outline_map (outline, &placement);
  return has_size ? sg_step_source_spend (source, outline->len, profile, error)
                  : refuse_size (profile, error);
}

/* Files disagree on how a straight course's placement is turned, but not on its direction. */
static gboolean
read_straight_course (const SgStepSource *source,
                      const SgEntity *course,
                      SgVector start,
                      GArray *outline)
{
  double distance = sg_step_get_length (source, course, 2, "distance");
  SgVector direction = sg_step_get_direction (source, course, 3, NULL);

  sg_outline_add (outline, start);
  sg_outline_add (outline, sg_vector_advance (start, direction, distance));
  return distance > 0 && sg_vector_length (direction) > 0;
}

gboolean
sg_step_profile_read_course (SgStepSource *source,
                             const SgEntity *course,
                             const SgFeature *feature,
                             GArray *outline,
                             GError **error)
{
  SgFrame placement = sg_step_profile_get_placement (source, course, feature);
  double radius = sg_step_get_length (source, course, 2, "radius");
  gboolean has_size;

  if (sg_step_is (source, course, "LINEAR_PATH", "PATH_FEATURE_COMPONENT", "linear"))
    return read_straight_course (source, course, placement.origin, outline)
           || refuse_size (course, error);

  if (sg_step_is (source, course, "COMPLETE_CIRCULAR_PATH", "PATH_FEATURE_COMPONENT",
                  "complete circular"))
    has_size = read_arc (radius, 2 * G_PI, outline);
  else if (sg_step_is (source, course, "PARTIAL_CIRCULAR_PATH", "PATH_FEATURE_COMPONENT",
                       "partial circular"))
    has_size = read_arc (radius, sg_radians (sg_step_get_angle (source, course, 3, "sweep angle")),
                         outline);
  else if (!sg_step_profile_is_general (source, course))
    return refuse_profile (course, error);
  else if (sg_step_profile_read_curve (source, course, outline, error))
    has_size = outline->len >= 2;
  else
    return FALSE;

  sg_outline_map (outline, &placement);
  return has_size ? sg_step_source_spend (source, outline->len, course, error)
                  : refuse_size (course, error);
}

/* An upright wall is written as 0° from the vertical, or as 90° from the floor. */
static double
read_wall_slope (const SgStepSource *source,
                 const SgEntity *profile,
                 guint position,
                 const char *name)
{
  double angle = sg_step_or_zero (sg_step_get_angle (source, profile, position, name));

  return angle > SG_RIGHT_ANGLE / 2 + ANGLE_TOLERANCE ? fabs (angle - SG_RIGHT_ANGLE) : angle;
}

static SgStepSection
read_square_u (const SgStepSource *source, const SgEntity *profile)
{
  return (SgStepSection){
    sg_step_get_length (source, profile, 2, "width"),
    { read_wall_slope (source, profile, 4, "first angle"),
      read_wall_slope (source, profile, 6, "second angle") },
    { sg_step_or_zero (sg_step_get_length (source, profile, 3, "first radius")),
      sg_step_or_zero (sg_step_get_length (source, profile, 5, "second radius")) },
  };
}

/* The floor touches the lowest point of the rounded tip. */
static SgStepSection
read_vee (const SgStepSource *source, const SgEntity *profile)
{
  double radius = sg_step_or_zero (sg_step_get_length (source, profile, 2, "profile radius"));
  double angle = sg_step_get_angle (source, profile, 3, "profile angle");
  double tilt = sg_step_get_angle (source, profile, 4, "tilt angle");
  double first = tilt > 0 ? SG_RIGHT_ANGLE - tilt : angle / 2;
  double second = angle - first;

  return (SgStepSection){
    radius
        * (tan (sg_radians (SG_RIGHT_ANGLE - first) / 2)
           + tan (sg_radians (SG_RIGHT_ANGLE - second) / 2)),
    { first, second },
    { radius, radius },
  };
}

gboolean
sg_step_profile_read_section (const SgStepSource *source,
                              const SgEntity *profile,
                              SgStepSection *section,
                              GError **error)
{
  double width = sg_step_get_length (source, profile, 2, "width");
  double radius = sg_step_get_length (source, profile, 2, "radius");

  if (sg_entity_is (profile, "SQUARE_U_PROFILE"))
    *section = read_square_u (source, profile);
  else if (sg_entity_is (profile, "VEE_PROFILE"))
    *section = read_vee (source, profile);
  else if (sg_entity_is (profile, "ROUNDED_U_PROFILE"))
    *section = (SgStepSection){ width, { 0, 0 }, { width / 2, width / 2 } };
  else if (sg_entity_is (profile, "PARTIAL_CIRCULAR_PROFILE"))
    *section = (SgStepSection){ 2 * radius, { 0, 0 }, { radius, radius } };
  else
    return refuse_profile (profile, error);

  for (int side = 0; side < 2; side++)
    if (!(section->slopes[side] > -ANGLE_TOLERANCE && section->slopes[side] < SG_RIGHT_ANGLE - 1))
      return refuse_profile (profile, error);

  return (section->floor_width >= 0
          && section->floor_width + section->slopes[0] + section->slopes[1] > 0)
         || refuse_size (profile, error);
}

double
sg_step_profile_read_taper (const SgStepSource *source,
                            const SgEntity *taper,
                            double diameter,
                            double length)
{
  if (sg_step_is (source, taper, "DIAMETER_TAPER", "TAPER", "diameter taper"))
    return sg_degrees (
        atan2 ((diameter - sg_step_get_length (source, taper, 1, "final diameter")) / 2, length));

  return taper != NULL ? sg_step_get_angle (source, taper, 1, "taper angle") : 0;
}
