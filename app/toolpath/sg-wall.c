/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-wall.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define USUAL_POINT_ANGLE 118.0
#define N_TIP_SAMPLES     64
#define N_BISECTIONS      40
#define ROUNDING_MM       1e-7
#define SAME_DIRECTION    1e-6

/* How far the wall at height @z lies inside the top outline. */
static double
get_inset (const SgFeature *feature, double z)
{
  double slope = sg_radians (feature->slope);
  double radius = feature->floor_radius;
  double height = z + feature->depth;
  double at_floor = feature->depth * tan (slope);

  if (z > ROUNDING_MM)
    return -INFINITY;
  if (isnan (feature->depth))
    return 0;
  if (feature->is_through)
    return MIN (-z, feature->depth) * tan (slope);
  if (height < -ROUNDING_MM)
    return feature->point_angle > 0
               ? at_floor - height * tan (sg_radians (feature->point_angle / 2))
               : INFINITY;
  if (height < radius * (1 - sin (slope)))
    return at_floor + radius * tan ((G_PI_2 - slope) / 2)
           - sqrt (MAX (height * (2 * radius - height), 0));

  return -z * tan (slope);
}

double
sg_wall_get_tip_length (const SgTool *tool)
{
  if (tool->kind == SG_TOOL_DRILL)
    return tool->diameter / 2
           / tan (sg_radians (tool->point_angle > 0 ? tool->point_angle : USUAL_POINT_ANGLE) / 2);

  return MIN (sg_tool_get_corner_radius (tool), tool->diameter / 2);
}

static double
get_tool_radius (const SgTool *tool, double height)
{
  double length = sg_wall_get_tip_length (tool);

  if (height >= length)
    return tool->diameter / 2;
  if (tool->kind == SG_TOOL_DRILL)
    return tool->diameter / 2 * height / length;

  return tool->diameter / 2 - length + sqrt (height * (2 * length - height));
}

double
sg_wall_get_standoff (const SgFeature *feature, const SgTool *tool, double z)
{
  /* Only what is below the feature's top can touch it. */
  double length = CLAMP (-z, 0, sg_wall_get_tip_length (tool));
  double standoff = 0;

  /* The samples crowd towards the tip, where a rounded tool widens fastest. */
  for (int i = 0; i <= (length > 0 ? N_TIP_SAMPLES : 0); i++)
    {
      double height = length * (1 - cos (G_PI_2 * i / N_TIP_SAMPLES));

      standoff = fmax (standoff, get_inset (feature, z + height) + get_tool_radius (tool, height));
    }

  return standoff;
}

double
sg_wall_find_bottom (const SgFeature *feature, const SgTool *tool, double room, double lowest)
{
  double fitting = 0;

  if (sg_wall_get_standoff (feature, tool, lowest) <= room + SG_FIT_MM)
    return lowest;

  for (int i = 0; i < N_BISECTIONS; i++)
    {
      double middle = (fitting + lowest) / 2;

      if (sg_wall_get_standoff (feature, tool, middle) <= room + SG_FIT_MM / 2)
        fitting = middle;
      else
        lowest = middle;
    }

  return fitting;
}

gboolean
sg_wall_begin (SgGenerator *generator, const SgFeature *feature, SgHeights *heights, GError **error)
{
  const SgOperation *operation = generator->operation;
  const SgStockShape *stock = &generator->plan->stock;
  SgVector axis = feature->frame.z;
  double top = sg_vector_dot (feature->frame.origin, axis);
  double security = sg_vector_dot (operation->security_plane.origin, axis) - top;
  double lowest_safe;

  if (generator->path != NULL && sg_vector_distance (axis, generator->frame.z) > SAME_DIRECTION)
    return sg_step_refuse (error, _ ("The step’s features face different ways"));

  generator->frame = feature->frame;
  generator->tool_axis =
      sg_vector_distance (axis, SG_VECTOR_Z) > SAME_DIRECTION ? axis : SG_VECTOR_ZERO;

  heights->stock_top = sg_stock_shape_get_extent (stock, axis) - top;
  heights->stock_bottom = -sg_stock_shape_get_extent (stock, sg_vector_scale (axis, -1)) - top;
  lowest_safe = MAX (heights->stock_top, 0) + SG_CLEARANCE_MM;
  heights->retract = MAX (operation->retract_height, lowest_safe);

  if (operation->has_security_plane
      && sg_vector_distance (operation->security_plane.z, axis) < SAME_DIRECTION
      && security >= lowest_safe)
    heights->security = security;
  else
    heights->security = MAX (heights->retract, lowest_safe + SG_HOME_CLEARANCE_MM);

  heights->retract = MIN (heights->retract, heights->security);
  return TRUE;
}

void
sg_wall_travel_to (SgGenerator *generator, const SgHeights *heights, SgVector point)
{
  if (generator->path == NULL)
    point.z = heights->security;
  else
    {
      point.z = MAX (sg_generator_get_position (generator).z, heights->retract);
      sg_generator_rapid_to_height (generator, SG_ROLE_RETRACT, point.z);
    }

  sg_generator_rapid (generator, SG_ROLE_RAPID, point);
  sg_generator_rapid_to_height (generator, SG_ROLE_APPROACH, heights->retract);
}
