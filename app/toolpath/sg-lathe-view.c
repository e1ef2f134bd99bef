/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-lathe-view.h"

#include <glib/gi18n.h>

#define ON_EDGE_MM 1e-6

static SgVector
to_view (const SgLatheView *self, SgVector point)
{
  return sg_vector (sg_vector_dot (point, self->axes.x), sg_vector_dot (point, self->axes.y), 0);
}

/* Where the security plane is, if that is clear of the stock. */
static SgVector
get_home (const SgLatheView *self)
{
  const SgOperation *operation = self->generator->operation;
  SgVector corner = self->generator->plan->stock.high;
  SgVector given = operation->has_security_plane ? operation->security_plane.origin : corner;
  SgVector tip = sg_vector (
      given.x >= corner.x + SG_CLEARANCE_MM ? given.x : corner.x + SG_HOME_CLEARANCE_MM, 0,
      given.z >= corner.z + SG_CLEARANCE_MM ? given.z : corner.z + SG_HOME_CLEARANCE_MM);

  return to_view (self, sg_vector_add (tip, sg_tool_get_nose_offset (self->generator->tool)));
}

gboolean
sg_lathe_view_init (SgLatheView *self,
                    SgGenerator *generator,
                    gboolean is_facing,
                    gboolean is_internal,
                    GError **error)
{
  const SgOperation *operation = generator->operation;
  SgVector x = is_facing ? SG_VECTOR_X : SG_VECTOR_Z;
  SgVector y = is_facing ? SG_VECTOR_Z : sg_vector (is_internal ? -1 : 1, 0, 0);

  *self = (SgLatheView){
    .generator = generator,
    .axes = { SG_VECTOR_ZERO, x, y, sg_vector_cross (x, y) },
    .stock = sg_region_copy (generator->section),
    .radius = sg_tool_get_corner_radius (generator->tool),
    .lift = operation->lift > 0 ? operation->lift : SG_CLEARANCE_MM,
    .is_internal = is_internal,
  };

  sg_region_map (self->stock, to_view (self, SG_VECTOR_X), to_view (self, SG_VECTOR_Z));
  if (!sg_region_get_bounds (self->stock, &self->low, &self->high))
    return sg_step_refuse (error, _ ("No stock is left for this step to cut"));
  if (is_internal != generator->tool->is_internal && !is_facing)
    return sg_step_refuse (error, _ ("The same tool is used both inside and outside the part"));

  self->margin =
      2 * sg_vector_distance (self->low, self->high)
      + 2 * (self->radius + operation->allowance + operation->overcut + SG_HOME_CLEARANCE_MM)
      + MAX (operation->approach.size, operation->retract.size);
  generator->frame = self->axes;
  generator->frame.origin = sg_vector_scale (sg_tool_get_nose_offset (generator->tool), -1);
  sg_generator_rapid (generator, SG_ROLE_RAPID, get_home (self));
  return TRUE;
}

void
sg_lathe_view_clear (SgLatheView *self)
{
  g_clear_pointer (&self->stock, sg_region_free);
}

GArray *
sg_lathe_view_dup_outline (const SgLatheView *self, const SgFeature *feature)
{
  GArray *outline = sg_outline_new ();
  SgVector run;

  for (guint i = 0; i < feature->outline->len; i++)
    sg_outline_add (outline, to_view (self, sg_points_get (feature->outline, i)));

  /* A wall on its own is climbed. */
  run = sg_vector_subtract (sg_points_get_last (outline), sg_points_get (outline, 0));
  if (fabs (run.x) > ON_EDGE_MM ? run.x > 0 : run.y < 0)
    sg_outline_reverse (outline);
  return outline;
}

static SgRegion *
close_at_height (const GArray *polyline, double y)
{
  g_autoptr (GArray) outline = g_array_copy ((GArray *) polyline);

  sg_outline_add (outline, sg_vector (sg_points_get_last (polyline).x, y, 0));
  sg_outline_add (outline, sg_vector (sg_points_get (polyline, 0).x, y, 0));
  return sg_region_new (outline);
}

SgRegion *
sg_lathe_view_new_below (const SgLatheView *self, const GArray *polyline)
{
  double y = self->low.y - self->margin;

  for (guint i = 0; i < polyline->len; i++)
    y = MIN (y, sg_points_get (polyline, i).y - SG_CLEARANCE_MM);
  return close_at_height (polyline, y);
}

SgRegion *
sg_lathe_view_new_above (const SgLatheView *self, const GArray *polyline)
{
  double y = self->high.y + self->margin;

  for (guint i = 0; i < polyline->len; i++)
    y = MAX (y, sg_points_get (polyline, i).y + SG_CLEARANCE_MM);
  return close_at_height (polyline, y);
}

SgRegion *
sg_lathe_view_new_slab (const SgLatheView *self, double x_low, double x_high)
{
  return sg_region_new_box (x_low, self->low.y - self->margin, x_high, self->high.y + self->margin);
}

void
sg_lathe_view_fill_below (const SgLatheView *self, SgRegion *region)
{
  double base = self->low.y - self->margin;

  sg_region_sweep (region, sg_vector (0, -2 * self->margin, 0));
  sg_region_add (region, sg_region_new_box (self->low.x - self->margin, base - self->margin,
                                            self->high.x + self->margin, base + SG_CLEARANCE_MM));
}

GArray *
sg_lathe_view_dup_envelope (const SgLatheView *self, const SgRegion *region, double x_low)
{
  g_autoptr (SgRegion) clipped = sg_region_copy (region);
  g_autoptr (GPtrArray) rings = sg_points_list_new ();
  g_autoptr (GArray) ring = NULL;
  g_autoptr (GArray) envelope = sg_outline_new ();
  double x_high = self->high.x + self->margin / 2;
  SgVector low, high;

  sg_region_keep (clipped,
                  sg_region_new_box (x_low, self->low.y - 1.5 * self->margin, x_high,
                                     self->high.y + SG_TOOLPATH_MAX_PASSES * self->margin));
  sg_region_list_rings (clipped, rings);
  if (rings->len == 0 || !sg_region_get_bounds (clipped, &low, &high))
    return NULL;

  /* The outer ring runs up the front side and then back along the top. */
  ring = sg_points_restart (g_ptr_array_index (rings, 0), sg_vector (x_high, low.y, 0));
  for (guint i = 0; i < ring->len; i++)
    {
      SgVector point = sg_points_get (ring, i);

      if (point.x > x_high - ON_EDGE_MM)
        g_array_set_size (envelope, 0);
      else if (envelope->len == 0)
        return NULL;
      else
        point.x = MIN (point.x, sg_points_get_last (envelope).x);

      sg_outline_add (envelope, point);
      if (point.x < x_low + ON_EDGE_MM)
        return g_steal_pointer (&envelope);
    }

  return NULL;
}

/* The height at which the tool clears the stock anywhere from @x to the front. */
static double
get_safe_height (const SgLatheView *self, double x)
{
  g_autoptr (SgRegion) passed =
      sg_lathe_view_new_slab (self, x - self->radius + SG_FIT_MM, self->high.x + self->margin);
  SgVector low, high;

  sg_region_keep (passed, sg_region_copy (self->stock));
  if (!sg_region_get_bounds (passed, &low, &high))
    return -INFINITY;

  /* In a bore the tool must not cross the axis. */
  return self->is_internal
             ? MIN (high.y + self->radius + self->lift, MAX (high.y + self->radius, 0))
             : high.y + self->radius + self->lift;
}

void
sg_lathe_view_travel_to (SgLatheView *self, SgVector point)
{
  SgVector position = sg_generator_get_position (self->generator);
  double y = fmax (get_safe_height (self, MIN (position.x, point.x)), point.y);

  /* Where there is stock the tool only ever rises before it travels. */
  if (position.x < self->high.x + self->radius)
    y = MAX (y, position.y);

  sg_generator_rapid (self->generator, SG_ROLE_RAPID, sg_vector (position.x, y, 0));
  sg_generator_rapid (self->generator, SG_ROLE_RAPID, sg_vector (point.x, y, 0));
  sg_generator_rapid (self->generator, SG_ROLE_RAPID, point);
}

void
sg_lathe_view_finish (SgLatheView *self)
{
  SgVector home = get_home (self);
  SgVector x = self->axes.x;
  SgVector y = self->axes.y;

  sg_lathe_view_travel_to (self, home);

  sg_region_map (self->stock, sg_vector (x.x, x.z, 0), sg_vector (y.x, y.z, 0));
  sg_region_free (self->generator->section);
  self->generator->section = g_steal_pointer (&self->stock);
}
