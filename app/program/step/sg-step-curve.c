/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-curve.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"
#include "program/step/sg-step-spline.h"

#define MAX_NESTING     32
#define MAX_HELIX_TURNS 10000
/* How far an arc's end may lie from its circle: a fixed part, and a part of the radius. */
#define ARC_END_TOLERANCE_MM 0.05
#define ARC_END_TOLERANCE    0.01

typedef struct
{
  SgStepSource *source;
  double length_unit;
  double angle_unit;
  SgStepMoveFunc func;
  gpointer user_data;
  GError **error;
} Walk;

static gboolean walk_curve (Walk *self, const SgEntity *curve, gboolean backwards, guint depth);

static gboolean
refuse_incomplete (Walk *self, const SgEntity *curve)
{
  return sg_step_refuse (self->error, _ ("The %s on line %u lacks a point or a size"),
                         sg_entity_get_type (curve), sg_entity_get_line (curve));
}

static gboolean
emit (Walk *self, const SgEntity *curve, SgMove move, gboolean backwards)
{
  if (!sg_vector_is_finite (move.start) || !sg_vector_is_finite (move.end)
      || !sg_vector_is_finite (move.center) || !isfinite (move.sweep)
      || sg_vector_length (move.center) > SG_STEP_MAX_SIZE_MM * 2)
    return refuse_incomplete (self, curve);
  if (!sg_step_source_spend (self->source, move.kind == SG_MOVE_ARC ? 2 : 1, curve, self->error))
    return FALSE;

  if (backwards)
    {
      SgVector end = move.start;

      move.start = move.end;
      move.end = end;
      move.axis = sg_vector_scale (move.axis, -1);
    }

  self->func (&move, self->user_data);
  return TRUE;
}

static gboolean
walk_polyline (Walk *self, const SgEntity *polyline, gboolean backwards)
{
  guint n_points = sg_entity_count_items (polyline, 2);
  SgVector start = SG_VECTOR_UNKNOWN;
  SgVector via = SG_VECTOR_ZERO;
  gboolean has_via = FALSE;

  if (n_points == 0)
    return refuse_incomplete (self, polyline);

  for (guint i = 0; i < n_points; i++)
    {
      const SgEntity *entity =
          sg_entity_follow_item (polyline, 2, backwards ? n_points - 1 - i : i);
      SgVector point = sg_step_read_point (entity, self->length_unit);

      if (i > 0 && i + 1 < n_points && !has_via && sg_entity_is (entity, "VIA_ARC_POINT"))
        {
          via = point;
          has_via = TRUE;
          continue;
        }

      if (i == 0)
        start = point;
      if ((i > 0 || n_points == 1)
          && !emit (self, polyline,
                    has_via ? sg_move_join_through (start, via, point)
                            : (SgMove){ .start = start, .end = point },
                    FALSE))
        return FALSE;
      start = point;
      has_via = FALSE;
    }

  return TRUE;
}

/* The point at a parameter of a line, circle or helix. */
static SgVector
evaluate (Walk *self, const SgEntity *basis, double parameter)
{
  double angle = sg_radians (parameter * self->angle_unit);
  double radius = sg_entity_get_number (basis, 3) * self->length_unit;
  double pitch =
      sg_entity_is (basis, "HELIX") ? sg_entity_get_number (basis, 4) * self->length_unit : 0;
  const SgEntity *vector = sg_entity_follow (basis, 3);
  SgFrame frame;

  if (sg_entity_is (basis, "LINE"))
    return sg_vector_advance (
        sg_step_read_point (sg_entity_follow (basis, 2), self->length_unit),
        sg_vector_normalize (sg_step_read_point (sg_entity_follow (vector, 2), 1)),
        parameter * sg_entity_get_number (vector, 3) * self->length_unit);

  frame = sg_step_read_placement (sg_entity_follow (basis, 2), self->length_unit);
  return sg_frame_map_point (
      &frame, sg_vector (radius * cos (angle), radius * sin (angle), pitch * angle / (2 * G_PI)));
}

static SgVector
read_trim (Walk *self, const SgEntity *trimmed, guint position)
{
  const SgAttribute *trims = sg_entity_get_attribute (trimmed, position);
  SgVector point = SG_VECTOR_UNKNOWN;

  for (guint i = 0; i < MIN (sg_attribute_get_length (trims), 2); i++)
    {
      const SgAttribute *trim = sg_attribute_get_item (trims, i);

      if (sg_attribute_get_entity (trim) != NULL)
        return sg_step_read_point (sg_attribute_get_entity (trim), self->length_unit);
      point = evaluate (self, sg_entity_follow (trimmed, 2), sg_attribute_get_number (trim));
    }

  return sg_vector_length (point) <= SG_STEP_MAX_SIZE_MM ? point : SG_VECTOR_UNKNOWN;
}

static gboolean
lies_on_circle (const SgMove *arc, SgVector point, double radius)
{
  double distance =
      sg_vector_length (sg_vector_reject (sg_vector_subtract (point, arc->center), arc->axis));

  return fabs (distance - radius) <= ARC_END_TOLERANCE_MM + ARC_END_TOLERANCE * radius;
}

static gboolean
emit_arc (Walk *self, const SgEntity *basis, SgMove move, gboolean is_forward, gboolean backwards)
{
  SgFrame frame = sg_step_read_placement (sg_entity_follow (basis, 2), self->length_unit);
  double radius = sg_entity_get_number (basis, 3) * self->length_unit;

  move.kind = SG_MOVE_ARC;
  move.center = frame.origin;
  move.axis = sg_vector_scale (frame.z, is_forward ? 1 : -1);
  move.sweep = sg_arc_get_sweep (move.start, move.end, move.center, move.axis);

  if (!(radius > 0 && radius <= SG_STEP_MAX_SIZE_MM) || !isfinite (move.sweep))
    return refuse_incomplete (self, basis);
  if (!lies_on_circle (&move, move.start, radius) || !lies_on_circle (&move, move.end, radius))
    return sg_step_refuse (
        self->error, _ ("The ends of an arc do not lie on the circle on line %u"), basis->line);

  if (sg_entity_is (basis, "HELIX"))
    {
      double rise = sg_vector_dot (sg_vector_subtract (move.end, move.start), move.axis);
      double turns = fabs (rise / (sg_entity_get_number (basis, 4) * self->length_unit));

      if (!(turns <= MAX_HELIX_TURNS))
        return refuse_incomplete (self, basis);
      move.sweep += 2 * G_PI * MAX (round (turns - move.sweep / (2 * G_PI)), 0);
      if (!sg_step_source_spend (self->source, (gsize) turns, basis, self->error))
        return FALSE;
    }

  return emit (self, basis, move, backwards);
}

static gboolean
refuse_type (Walk *self, const SgEntity *curve)
{
  if (curve == NULL)
    return sg_step_refuse (self->error, _ ("A curve is missing"));

  return sg_step_refuse (self->error,
                         _ ("The %s on line %u is a kind of curve that is not supported here"),
                         curve->type, curve->line);
}

static gboolean
walk_trimmed_curve (Walk *self, const SgEntity *trimmed, gboolean backwards)
{
  const SgEntity *basis = sg_entity_follow (trimmed, 2);
  SgMove move = { .start = read_trim (self, trimmed, 3), .end = read_trim (self, trimmed, 4) };

  if (sg_entity_is (basis, "LINE"))
    return emit (self, trimmed, move, backwards);
  if (sg_entity_is (basis, "CIRCLE") || sg_entity_is (basis, "HELIX"))
    return emit_arc (self, basis, move, !sg_entity_has_text (trimmed, 5, "F"), backwards);

  return refuse_type (self, basis);
}

static gboolean
walk_composite_curve (Walk *self, const SgEntity *composite, gboolean backwards, guint depth)
{
  guint n_segments = sg_entity_count_items (composite, 2);

  for (guint i = 0; i < n_segments; i++)
    {
      const SgEntity *segment =
          sg_entity_follow_item (composite, 2, backwards ? n_segments - 1 - i : i);

      if (!walk_curve (self, sg_entity_follow (segment, 3),
                       backwards != sg_entity_has_text (segment, 2, "F"), depth + 1))
        return FALSE;
    }

  return n_segments > 0 || refuse_incomplete (self, composite);
}

static gboolean
walk_spline (Walk *self, const SgEntity *spline, gboolean backwards)
{
  g_autoptr (GArray) points = sg_outline_new ();

  if (!sg_step_spline_flatten (self->source, spline, self->length_unit, points, self->error))
    return FALSE;
  if (backwards)
    sg_outline_reverse (points);

  for (guint i = 1; i < points->len; i++)
    if (!emit (self, spline,
               (SgMove){ .start = g_array_index (points, SgVector, i - 1),
                         .end = g_array_index (points, SgVector, i) },
               FALSE))
      return FALSE;

  return TRUE;
}

static gboolean
walk_curve (Walk *self, const SgEntity *curve, gboolean backwards, guint depth)
{
  if (depth > MAX_NESTING)
    return sg_step_source_fail_nesting (self->source, curve, self->error);

  if (sg_entity_is (curve, "POLYLINE"))
    return walk_polyline (self, curve, backwards);
  if (sg_entity_is (curve, "TRIMMED_CURVE"))
    return walk_trimmed_curve (self, curve, backwards);
  if (sg_entity_is (curve, "COMPOSITE_CURVE"))
    return walk_composite_curve (self, curve, backwards, depth);
  if (sg_entity_is (curve, "B_SPLINE_CURVE_WITH_KNOTS") || sg_entity_is (curve, "BEZIER_CURVE"))
    return walk_spline (self, curve, backwards);
  if (sg_entity_is (curve, "CIRCLE"))
    {
      SgVector start = evaluate (self, curve, 0);

      return emit_arc (self, curve, (SgMove){ .start = start, .end = start }, TRUE, backwards);
    }

  return refuse_type (self, curve);
}

gboolean
sg_step_curve_walk (SgStepSource *source,
                    const SgStepGeometry *curve,
                    gboolean backwards,
                    SgStepMoveFunc func,
                    gpointer user_data,
                    GError **error)
{
  Walk walk = { source, curve->length_unit, curve->angle_unit, func, user_data, error };

  return walk_curve (&walk, curve->entity, backwards, 0);
}

typedef struct
{
  SgStepSource *source;
  GArray *outline;
} Flattening;

static void
add_to_outline (const SgMove *move, gpointer user_data)
{
  Flattening *flattening = user_data;
  GArray *outline = flattening->outline;

  if (outline->len == 0
      || sg_vector_distance (move->start, g_array_index (outline, SgVector, outline->len - 1))
             > SG_FEATURE_TOLERANCE_MM)
    sg_outline_add (outline, move->start);

  /* The walk checks the count before its next move. */
  flattening->source->n_points += sg_move_count_chords (move, SG_FEATURE_TOLERANCE_MM) - 1;
  sg_move_flatten (move, SG_FEATURE_TOLERANCE_MM, outline);
}

gboolean
sg_step_curve_flatten (SgStepSource *source,
                       const SgStepGeometry *curve,
                       GArray *outline,
                       GError **error)
{
  Flattening flattening = { source, outline };

  return sg_step_curve_walk (source, curve, FALSE, add_to_outline, &flattening, error);
}
