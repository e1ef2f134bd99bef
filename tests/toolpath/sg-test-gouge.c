/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-units.h"
#include "toolpath/sg-test-plan.h"

#define SAMPLE_SPACING_MM    0.5
#define MAX_SAMPLES_PER_MOVE 24
#define N_TIP_RINGS          24
#define FAR_MM               1e4

static double
get_distance_to_line (SgVector point, SgVector a, SgVector b)
{
  double dx = b.x - a.x, dy = b.y - a.y;
  double share =
      dx == 0 && dy == 0 ? 0 : ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy);

  share = CLAMP (share, 0, 1);
  return hypot (point.x - a.x - share * dx, point.y - a.y - share * dy);
}

/* Positive inside. */
static double
get_distance_to_outline (const GArray *outline, SgVector point)
{
  const SgVector *corners = (const SgVector *) outline->data;
  gboolean is_inside = FALSE;
  double distance = INFINITY;

  for (guint i = 0; i < outline->len; i++)
    {
      SgVector a = corners[i], b = corners[(i + 1) % outline->len];

      distance = fmin (distance, get_distance_to_line (point, a, b));
      if ((a.y > point.y) != (b.y > point.y)
          && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
        is_inside = !is_inside;
    }

  return is_inside ? distance : -distance;
}

/* The distance to the fillets of a pocket's corners, for a point that is in one. */
static double
get_distance_to_fillets (const SgFeature *pocket, SgVector point)
{
  const SgVector *corners = (const SgVector *) pocket->outline->data;
  guint n = pocket->outline->len;
  double distance = INFINITY;

  for (guint i = 0; pocket->corner_radius > 0 && i < n; i++)
    {
      SgVector back =
          sg_vector_normalize (sg_vector_subtract (corners[(i + n - 1) % n], corners[i]));
      SgVector on = sg_vector_normalize (sg_vector_subtract (corners[(i + 1) % n], corners[i]));
      SgVector bisector = sg_vector_normalize (sg_vector_add (back, on));
      SgVector center = sg_vector_advance (
          corners[i], bisector, pocket->corner_radius / sqrt ((1 - sg_vector_dot (back, on)) / 2));
      SgVector offset = sg_vector (point.x - center.x, point.y - center.y, 0);

      if (get_distance_to_outline (pocket->outline, sg_vector_advance (corners[i], bisector, 0.01))
              > 0
          && sg_vector_dot (offset, back) < 0 && sg_vector_dot (offset, on) < 0
          && sg_vector_length (offset) <= sg_vector_distance (center, corners[i]))
        distance = fmin (distance, pocket->corner_radius - sg_vector_length (offset));
    }

  return distance;
}

static double
get_room_in_slot (const SgFeature *slot, SgVector point)
{
  const SgVector *course = (const SgVector *) slot->outline->data;
  guint last = slot->outline->len - 1;
  double to_course = INFINITY;
  double to_ends = INFINITY;

  for (guint i = 0; i < last; i++)
    to_course = fmin (to_course, get_distance_to_line (point, course[i], course[i + 1]));

  for (int i = 0; i < 2; i++)
    {
      SgVector end = course[i * last];
      SgVector outwards =
          sg_vector_normalize (sg_vector_subtract (end, course[i == 0 ? 1 : last - 1]));

      if (slot->ends[i] == SG_SLOT_END_OPEN)
        to_course =
            fmin (to_course,
                  get_distance_to_line (point, end, sg_vector_advance (end, outwards, FAR_MM)));
      else if (slot->ends[i] == SG_SLOT_END_FLAT)
        to_ends = fmin (to_ends, sg_vector_dot (sg_vector_subtract (end, point), outwards));
    }

  return MIN (slot->width / 2 - to_course, to_ends);
}

/* From a point to the nearest wall, as the walls are at the top. */
static double
get_room (const SgFeature *feature, SgVector point)
{
  const SgVector *outline = (const SgVector *) feature->outline->data;
  double room = FAR_MM;

  if (feature->kind == SG_FEATURE_HOLE)
    room = feature->width / 2 - hypot (point.x, point.y);
  else if (feature->kind == SG_FEATURE_POCKET)
    room = fmin (get_distance_to_outline (feature->outline, point),
                 get_distance_to_fillets (feature, point));
  else if (feature->kind == SG_FEATURE_ISLAND)
    room = -get_distance_to_outline (feature->outline, point);
  else if (feature->kind == SG_FEATURE_SLOT)
    room = get_room_in_slot (feature, point);
  else if (feature->kind == SG_FEATURE_STEP)
    room = sg_vector_cross (sg_vector_normalize (sg_vector_subtract (outline[1], outline[0])),
                            sg_vector_subtract (point, outline[0]))
               .z
           * (feature->is_on_left ? 1 : -1);

  for (guint i = 0; i < feature->bosses->len; i++)
    room = fmin (room, -get_distance_to_outline (g_ptr_array_index (feature->bosses, i), point));
  return room;
}

/* How deep in the part a point is that has @room to the top outline, at height @z. */
static double
get_depth_in_part (const SgFeature *feature, double room, double z)
{
  double slope = sg_radians (feature->slope);
  double half_point = sg_radians (feature->point_angle / 2);
  double to_wall = room * cos (slope) + z * sin (slope);
  double to_floor = feature->is_through || isnan (feature->depth) ? INFINITY : z + feature->depth;
  double fillet = feature->floor_radius;
  double clearance = MIN (to_wall, to_floor);

  if (feature->point_angle > 0)
    clearance = MIN (to_wall, (room - feature->depth * tan (slope)) * cos (half_point)
                                  + to_floor * sin (half_point));
  else if (fillet > 0 && isfinite (to_floor))
    {
      /* From the fillet's centre: towards the wall, and down. */
      double out = (fillet - (fillet - feature->depth) * sin (slope)) / cos (slope) - room;
      double down = fillet - to_floor;

      if (out > 0 && down * cos (slope) > out * sin (slope))
        clearance = fillet - hypot (out, down);
    }

  return MIN (-clearance, -z);
}

static double
measure_tool_at (const SgTool *tool, const SgFeature *feature, SgVector tip)
{
  double room = get_room (feature, sg_vector (tip.x, tip.y, 0));
  double radius = tool->diameter / 2;
  double corner = sg_tool_get_corner_radius (tool);
  double gouge = get_depth_in_part (feature, room, tip.z);

  for (int i = 0; i <= N_TIP_RINGS; i++)
    {
      double share = (double) i / N_TIP_RINGS;
      double ring = radius - corner + corner * sin (share * G_PI_2);
      double height = corner * (1 - cos (share * G_PI_2));

      if (tool->kind == SG_TOOL_DRILL)
        {
          ring = share * radius;
          height = ring / tan (sg_radians (tool->point_angle > 0 ? tool->point_angle : 118) / 2);
        }
      gouge = fmax (gouge, get_depth_in_part (feature, room - ring, tip.z + height));
    }

  return gouge;
}

static GArray *
sample_path (const SgPath *path)
{
  GArray *points = sg_outline_new ();

  for (guint i = 0; i < sg_path_get_n_moves (path); i++)
    {
      SgMove move;
      int n_samples;

      sg_path_get_move (path, i, &move);
      n_samples = (int) CLAMP (ceil (sg_move_get_length (&move) / SAMPLE_SPACING_MM), 2,
                               MAX_SAMPLES_PER_MOVE);
      for (int j = 1; j <= n_samples && !move.is_link; j++)
        sg_outline_add (points, sg_move_get_point (&move, (double) j / n_samples));
    }

  return points;
}

double
sg_test_measure_milling_gouge (const SgWorkingstep *step)
{
  g_autoptr (GArray) points = sample_path (step->path);
  const GPtrArray *features = step->operation->features;
  double gouge = -INFINITY;

  for (guint i = 0; i < points->len; i++)
    {
      double least = INFINITY;

      /* The tool is in one feature of a pattern at a time. */
      for (guint j = 0; j < features->len; j++)
        {
          const SgFeature *feature = g_ptr_array_index (features, j);
          SgFrame inverse = sg_frame_invert (&feature->frame);
          SgVector tip = sg_frame_map_point (&inverse, g_array_index (points, SgVector, i));

          least = fmin (least, tip.z >= 0 ? -tip.z : measure_tool_at (step->tool, feature, tip));
        }
      gouge = fmax (gouge, least);
    }

  return gouge;
}

/* The section of what a turned feature leaves standing, or of what a groove takes away. */
static GArray *
dup_section (const SgFeature *feature)
{
  GArray *section = sg_outline_new ();
  gboolean is_outwards = feature->is_internal != (feature->kind == SG_FEATURE_GROOVE);
  SgVector first = g_array_index (feature->outline, SgVector, 0);
  SgVector last = g_array_index (feature->outline, SgVector, feature->outline->len - 1);

  for (guint i = 0; i < feature->outline->len; i++)
    sg_outline_add (section, sg_vector (g_array_index (feature->outline, SgVector, i).x,
                                        g_array_index (feature->outline, SgVector, i).z, 0));

  /* A face is a thin skin, as what lies behind it belongs to other features. */
  if (feature->kind == SG_FEATURE_END_FACE)
    {
      sg_outline_add (section, sg_vector (last.x, last.z - 0.1, 0));
      sg_outline_add (section, sg_vector (first.x, first.z - 0.1, 0));
      return section;
    }

  sg_outline_add (section, sg_vector (is_outwards ? FAR_MM : -FAR_MM, last.z, 0));
  sg_outline_add (section, sg_vector (is_outwards ? FAR_MM : -FAR_MM, first.z, 0));
  return section;
}

/* A blade is judged where it is down in its groove, whose walls are endless in the feature. Its way
 * there is checked against the stock, which ends near Z 0. */
static gboolean
is_in_groove (const SgWorkingstep *step, SgVector center)
{
  double depth = sg_test_get_first_cut (step).start.x - center.x;

  return (step->tool->is_internal ? -depth : depth) > 0 && center.z < 0;
}

static double
measure_against (const SgWorkingstep *step, const SgFeature *feature)
{
  g_autoptr (GArray) points = sample_path (step->path);
  g_autoptr (GArray) section = dup_section (feature);
  gboolean is_groove = feature->kind == SG_FEATURE_GROOVE;
  double radius = sg_tool_get_corner_radius (step->tool);
  double gouge = -INFINITY;

  if (is_groove != (step->tool->kind == SG_TOOL_GROOVING))
    return gouge;

  for (guint i = 0; i < points->len; i++)
    {
      SgVector center =
          sg_vector_add (g_array_index (points, SgVector, i), sg_tool_get_nose_offset (step->tool));
      double inside = get_distance_to_outline (section, sg_vector (center.x, center.z, 0));

      if (!is_groove)
        gouge = fmax (gouge, radius + inside);
      else if (is_in_groove (step, center))
        gouge = fmax (
            gouge,
            radius
                - fmin (inside,
                        get_distance_to_outline (
                            section,
                            sg_vector (center.x, center.z + step->tool->width - 2 * radius, 0))));
    }

  return gouge;
}

double
sg_test_measure_turning_gouge (const SgPlan *plan)
{
  double gouge = -INFINITY;

  for (guint i = 0; i < plan->steps->len * plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i / plan->steps->len);
      const SgWorkingstep *other = g_ptr_array_index (plan->steps, i % plan->steps->len);

      for (guint j = 0; sg_tool_is_for_lathe (step->tool) && j < other->operation->features->len;
           j++)
        if (sg_feature_is_turned (g_ptr_array_index (other->operation->features, j)))
          gouge = fmax (gouge,
                        measure_against (step, g_ptr_array_index (other->operation->features, j)));
    }

  return gouge;
}
