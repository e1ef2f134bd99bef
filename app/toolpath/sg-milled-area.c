/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-milled-area.h"

#define LEAST_IN_PLANE 0.1

static double
get_overrun (const SgGenerator *generator)
{
  return generator->tool->diameter / 2 + MAX (generator->operation->overcut, SG_CLEARANCE_MM);
}

/* How far the stock reaches from @point along @direction, both in the generator's frame. */
static double
get_stock_reach (const SgGenerator *generator, SgVector point, SgVector direction)
{
  SgVector mapped = sg_frame_map_direction (&generator->frame, direction);

  return sg_stock_shape_get_extent (&generator->plan->stock, mapped)
         - sg_vector_dot (sg_frame_map_point (&generator->frame, point), mapped);
}

gboolean
sg_milled_area_is_in_air (const SgGenerator *generator, SgVector point)
{
  const SgVector directions[] = { { 1, 0, 0 }, { -1, 0, 0 }, { 0, 1, 0 }, { 0, -1, 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (directions); i++)
    if (get_stock_reach (generator, point, directions[i]) < -generator->tool->diameter / 2)
      return TRUE;

  return FALSE;
}

SgVector
sg_milled_area_get_direction (const SgGenerator *generator, const SgFeature *feature)
{
  SgVector direction = sg_vector_reject (generator->operation->feed_direction, SG_VECTOR_Z);
  SgVector low, high;

  if (sg_vector_length (direction) > LEAST_IN_PLANE)
    return sg_vector_normalize (direction);

  if (feature->kind == SG_FEATURE_SLOT || feature->kind == SG_FEATURE_STEP)
    return sg_frame_from_axes (SG_VECTOR_ZERO, SG_VECTOR_Z,
                               sg_vector_subtract (sg_points_get_last (feature->outline),
                                                   sg_points_get (feature->outline, 0)))
        .x;

  sg_feature_get_bounds (feature, &low, &high);
  return high.x - low.x >= high.y - low.y ? SG_VECTOR_X : SG_VECTOR_Y;
}

static void
extend_end (GArray *course, double distance)
{
  SgVector end = sg_points_get_last (course);

  sg_outline_add (course, sg_vector_advance (end,
                                             sg_vector_normalize (sg_vector_subtract (
                                                 end, sg_points_get (course, course->len - 2))),
                                             distance));
}

GArray *
sg_milled_area_dup_course (const SgFeature *slot, double overrun)
{
  GArray *course = g_array_copy (slot->outline);

  for (guint i = 0; i < course->len; i++)
    g_array_index (course, SgVector, i).z = 0;

  for (int end = 1; end >= 0; end--)
    {
      if (slot->ends[end] == SG_SLOT_END_OPEN)
        extend_end (course, overrun);
      sg_outline_reverse (course);
    }

  if (slot->ends[0] != SG_SLOT_END_OPEN && slot->ends[1] == SG_SLOT_END_OPEN)
    sg_outline_reverse (course);
  return course;
}

static SgRegion *
new_disc (SgVector center, double radius)
{
  g_autoptr (GArray) outline = sg_outline_new ();

  sg_outline_add_arc (outline, center, radius, 0, 2 * G_PI);
  return sg_region_new (outline);
}

/* With @overrun past the open ends. */
static SgRegion *
new_slot_void (const SgFeature *slot, double overrun)
{
  g_autoptr (GArray) course = sg_milled_area_dup_course (slot, overrun);
  SgRegion *region = sg_region_new_stroke (course, slot->width / 2, TRUE);

  for (guint end = 0; end < 2; end++)
    if (slot->ends[end] == SG_SLOT_END_ROUND)
      sg_region_add (region,
                     new_disc (sg_points_get (slot->outline, end * (slot->outline->len - 1)),
                               slot->width / 2));
  return region;
}

/* A box whose X runs along @direction. */
static SgRegion *
new_turned_box (SgVector direction, SgVector low, SgVector high)
{
  SgRegion *box = sg_region_new_box (low.x, low.y, high.x, high.y);

  sg_region_map (box, direction, sg_vector_cross (SG_VECTOR_Z, direction));
  return box;
}

static void
get_turned_bounds (const GArray *outline, SgVector direction, SgVector *low, SgVector *high)
{
  *low = sg_vector (INFINITY, INFINITY, 0);
  *high = sg_vector (-INFINITY, -INFINITY, 0);

  for (guint i = 0; i < outline->len; i++)
    {
      SgVector point = sg_points_get (outline, i);

      sg_bounds_extend (
          sg_vector (sg_vector_dot (point, direction), sg_vector_cross (direction, point).z, 0),
          low, high);
    }
}

/* An end that stops short of the stock's edge is a wall. */
static SgRegion *
new_step_area (const SgGenerator *generator, const SgFeature *step, double standoff)
{
  SgVector start = sg_points_get (step->outline, 0);
  SgVector along =
      sg_frame_from_axes (start, SG_VECTOR_Z,
                          sg_vector_subtract (sg_points_get_last (step->outline), start))
          .x;
  SgVector left, low, high;

  if (!step->is_on_left)
    along = sg_vector_scale (along, -1);
  left = sg_vector_cross (SG_VECTOR_Z, along);
  get_turned_bounds (step->outline, along, &low, &high);

  low.x +=
      get_stock_reach (generator, SG_VECTOR_ZERO, sg_vector_scale (along, -1)) <= SG_FIT_MM - low.x
          ? -get_overrun (generator)
          : standoff;
  high.x += get_stock_reach (generator, SG_VECTOR_ZERO, along) <= high.x + SG_FIT_MM
                ? get_overrun (generator)
                : -standoff;
  low.y += standoff;
  high.y = MAX (get_stock_reach (generator, SG_VECTOR_ZERO, left), low.y + SG_CLEARANCE_MM);
  return new_turned_box (along, low, high);
}

static SgRegion *
new_face_area (const SgGenerator *generator, const SgFeature *face)
{
  SgVector direction = sg_milled_area_get_direction (generator, face);
  SgVector low, high;

  if (generator->operation->strategy == SG_STRATEGY_CONTOUR)
    return sg_region_new (face->outline);

  get_turned_bounds (face->outline, direction, &low, &high);
  low.x -= get_overrun (generator);
  high.x += get_overrun (generator);
  return new_turned_box (direction, low, high);
}

/* A tool that is smaller than the corners' radius must still follow it. */
static SgRegion *
shrink_void (const SgRegion *region, double standoff, double corner_radius)
{
  double radius = corner_radius - 2 * SG_FIT_MM;
  g_autoptr (SgRegion) core = NULL;

  if (standoff >= radius)
    return sg_region_offset (region, -standoff);

  core = sg_region_offset (region, -radius);
  return sg_region_offset (core, radius - standoff);
}

static SgRegion *
new_area_without_bosses (const SgGenerator *generator, const SgFeature *feature, double standoff)
{
  g_autoptr (SgRegion) region = NULL;

  if (feature->kind == SG_FEATURE_FACE)
    return new_face_area (generator, feature);
  if (feature->kind == SG_FEATURE_STEP)
    return new_step_area (generator, feature, standoff);

  region = feature->kind == SG_FEATURE_SLOT
               ? new_slot_void (feature, standoff + get_overrun (generator))
               : sg_region_new (feature->outline);
  return shrink_void (region, standoff - SG_FIT_MM, feature->corner_radius);
}

SgRegion *
sg_milled_area_new (const SgGenerator *generator, const SgFeature *feature, double standoff)
{
  SgRegion *area = new_area_without_bosses (generator, feature, standoff);

  for (guint i = 0; i < feature->bosses->len; i++)
    {
      g_autoptr (SgRegion) boss = sg_region_new (g_ptr_array_index (feature->bosses, i));

      sg_region_remove (area, sg_region_offset (boss, standoff));
    }

  return area;
}
