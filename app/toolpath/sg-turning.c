/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-strategies.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"
#include "toolpath/sg-turning-pass.h"

#define USUAL_DEPTH_MM    2.0
#define USUAL_EDGE_ANGLE  95.0
#define USUAL_POINT_ANGLE 55.0
#define NOTABLE_MM        0.01

static gboolean
is_own (const SgOperation *operation, const SgFeature *feature)
{
  for (guint i = 0; i < operation->features->len; i++)
    if (((const SgFeature *) g_ptr_array_index (operation->features, i))->id == feature->id)
      return TRUE;

  return FALSE;
}

/* The contours that other steps make in front of @x, which the tool must pass over. */
static void
protect_others (const SgLatheView *view, double x, SgRegion *kept)
{
  const GPtrArray *contours = view->generator->contours;

  for (guint i = 0; i < contours->len && sg_region_get_state () == SG_REGION_SOUND; i++)
    {
      const SgFeature *feature = g_ptr_array_index (contours, i);
      g_autoptr (GArray) outline = NULL;
      SgRegion *solid;

      if (feature->is_internal != view->is_internal || is_own (view->generator->operation, feature))
        continue;

      outline = sg_lathe_view_dup_outline (view, feature);
      solid = sg_lathe_view_new_below (view, outline);
      sg_region_keep (solid, sg_lathe_view_new_slab (view, x, view->high.x + view->margin));
      sg_region_add (kept, solid);
    }
}

/* The level way in to a profile that starts with @outline. A chamfer is first carried on a little,
 * or the nose would leave a burr in the corner between the two. */
static SgRegion *
new_lead_in (const SgLatheView *view, const GArray *outline)
{
  g_autoptr (GArray) lead_in = sg_outline_new ();
  SgVector first = sg_points_get (outline, 0);
  SgVector away = sg_vector_normalize (sg_vector_subtract (first, sg_points_get (outline, 1)));
  gboolean is_chamfer = away.y < 0 && away.x > SG_FIT_MM;
  SgVector foot = sg_vector_advance (
      first, away, is_chamfer ? view->radius + view->generator->operation->allowance : 0);

  if (!view->is_internal && view->axes.x.z > 0 && foot.y < 0)
    foot = first;

  sg_outline_add (lead_in, sg_vector (MAX (view->high.x, foot.x) + view->margin, foot.y, 0));
  sg_outline_add (lead_in, foot);
  sg_outline_add (lead_in, first);
  return sg_lathe_view_new_below (view, lead_in);
}

/* What the step must not cut: the part below its features, which are carried on level to the front
 * and the back, and the stock that lies behind and between them. */
static SgRegion *
new_kept_region (const SgLatheView *view)
{
  const GPtrArray *features = view->generator->operation->features;
  SgRegion *kept = sg_region_copy (view->stock);
  SgRegion *part = sg_region_new_box (0, 0, 0, 0);
  g_autoptr (GArray) foremost = NULL;
  SgVector front = sg_vector (-INFINITY, 0, 0);
  SgVector back = sg_vector (INFINITY, 0, 0);
  double base = view->low.y - view->margin;

  for (guint i = 0; i < features->len; i++)
    {
      g_autoptr (GArray) outline =
          sg_lathe_view_dup_outline (view, g_ptr_array_index (features, i));
      SgVector first = sg_points_get (outline, 0);
      SgVector last = sg_points_get_last (outline);

      if (first.x > front.x + SG_FIT_MM || (first.x > front.x - SG_FIT_MM && first.y < front.y))
        {
          front = first;
          g_clear_pointer (&foremost, g_array_unref);
          foremost = g_array_ref (outline);
        }
      if (last.x < back.x)
        back = last;
      sg_region_remove (kept,
                        sg_lathe_view_new_slab (view, last.x - SG_FIT_MM, first.x + SG_FIT_MM));
      sg_region_add (part, sg_lathe_view_new_below (view, outline));
    }

  sg_region_remove (kept, sg_lathe_view_new_slab (view, front.x, view->high.x + view->margin));
  sg_region_add (kept, part);
  sg_region_add (kept, new_lead_in (view, foremost));
  sg_region_add (kept, sg_region_new_box (view->low.x - view->margin, base, back.x, back.y));
  protect_others (view, front.x, kept);
  sg_lathe_view_fill_below (view, kept);
  return kept;
}

/* Raises @envelope where it falls, in the order of its points, more steeply than @angle.
 * Returns by how much at most. */
static double
limit_descent (GArray *envelope, double angle)
{
  g_autoptr (GArray) given = g_array_copy (envelope);
  double gradient = tan (sg_radians (angle));
  double previous_gap = 0;
  double widest_gap = 0;

  if (angle >= SG_RIGHT_ANGLE)
    return 0;

  g_array_set_size (envelope, 1);
  for (guint i = 1; i < given->len; i++)
    {
      SgVector edge = sg_points_get_last (envelope);
      SgVector point = sg_points_get (given, i);
      double gap = edge.y - fabs (point.x - edge.x) * gradient - point.y;

      if (gap <= 0 && previous_gap > 0)
        sg_outline_add (envelope, sg_vector_interpolate (sg_points_get (given, i - 1), point,
                                                         previous_gap / (previous_gap - gap)));
      if (gap <= 0 || i + 1 == given->len)
        sg_outline_add (envelope, sg_vector (point.x, point.y + MAX (gap, 0), 0));

      previous_gap = gap;
      widest_gap = MAX (widest_gap, gap);
    }

  return widest_gap;
}

/* The trailing edge limits how steeply the tool can go down, and the leading one how steeply up.
 * Returns the most stock that this leaves. */
static double
keep_edges_clear (const SgTool *tool, GArray *envelope)
{
  double leading = isnan (tool->edge_angle) ? USUAL_EDGE_ANGLE : tool->edge_angle;
  double trailing = 2 * SG_RIGHT_ANGLE - leading
                    - (isnan (tool->point_angle) ? USUAL_POINT_ANGLE : tool->point_angle);
  double left = limit_descent (envelope, MAX (trailing, 0));

  sg_outline_reverse (envelope);
  left = fmax (left, limit_descent (envelope, leading));
  sg_outline_reverse (envelope);
  return left;
}

static GArray *
dup_envelope (SgLatheView *view, const SgRegion *kept, double allowance, GError **error)
{
  SgGenerator *generator = view->generator;
  gboolean is_final = allowance == generator->operation->allowance;
  g_autoptr (SgRegion) barred =
      (is_final ? sg_region_offset : sg_region_offset_quickly) (kept, view->radius + allowance);
  g_autoptr (GArray) envelope = sg_lathe_view_dup_envelope (view, barred, view->low.x);

  if (!sg_generator_check (generator, error))
    return NULL;
  if (envelope == NULL)
    {
      sg_step_refuse (error, _ ("The features do not make a profile that can be turned"));
      return NULL;
    }

  if (keep_edges_clear (generator->tool, envelope) > NOTABLE_MM && is_final)
    sg_plan_warn (generator->plan, generator->step->line, "%s",
                  _ ("The tool’s edges cannot follow all of this profile, so some stock is left."));
  return g_steal_pointer (&envelope);
}

/* The level @y, and the envelope where that is higher. */
static GArray *
dup_level_pass (const GArray *envelope, double y)
{
  GArray *pass = sg_outline_new ();

  for (guint i = 0; i < envelope->len; i++)
    {
      SgVector point = sg_points_get (envelope, i);
      SgVector previous = sg_points_get (envelope, i > 0 ? i - 1 : 0);

      if ((previous.y < y) != (point.y < y))
        sg_outline_add (pass, sg_vector_interpolate (previous, point,
                                                     (y - previous.y) / (point.y - previous.y)));
      if (point.y >= y || i == 0 || i + 1 == envelope->len)
        sg_outline_add (pass, sg_vector (point.x, MAX (point.y, y), 0));
    }

  return pass;
}

/* The passes before the last, in straight lines from the top down. */
static gboolean
list_level_passes (SgLatheView *view,
                   const SgRegion *kept,
                   const GArray *envelope,
                   GPtrArray *passes,
                   GError **error)
{
  g_autoptr (SgRegion) removal = sg_region_copy (view->stock);
  const SgOperation *operation = view->generator->operation;
  double lowest = INFINITY;
  SgVector low, high;

  sg_region_remove (removal, sg_region_offset_quickly (kept, NOTABLE_MM));
  if (!sg_region_get_bounds (removal, &low, &high))
    return TRUE;

  for (guint i = 0; i < envelope->len; i++)
    lowest = fmin (lowest, sg_points_get (envelope, i).y);
  lowest = MAX (lowest, low.y + view->radius);
  if (!sg_generator_count_passes (
          high.y - low.y, sg_operation_get_pass_depth (operation, G_MAXUINT, USUAL_DEPTH_MM),
          error))
    return FALSE;

  for (double y =
           high.y + view->radius - sg_operation_get_pass_depth (operation, 0, USUAL_DEPTH_MM);
       y > lowest + NOTABLE_MM;)
    {
      g_ptr_array_add (passes, dup_level_pass (envelope, y));
      y -= sg_operation_get_pass_depth (operation, passes->len, USUAL_DEPTH_MM);
    }

  return TRUE;
}

/* The passes before the last, parallel to the profile. */
static gboolean
list_contour_passes (SgLatheView *view, const SgRegion *kept, GPtrArray *passes, GError **error)
{
  const SgOperation *operation = view->generator->operation;
  double depth = sg_operation_get_pass_depth (operation, G_MAXUINT, USUAL_DEPTH_MM);

  if (!sg_generator_count_passes (view->high.y - view->low.y, depth, error))
    return FALSE;

  for (guint i = 1; i <= SG_TOOLPATH_MAX_PASSES; i++)
    {
      g_autoptr (GArray) pass = dup_envelope (view, kept, operation->allowance + i * depth, error);

      if (pass == NULL)
        return FALSE;
      if (!sg_turning_pass_meets_stock (view, pass))
        break;
      g_ptr_array_insert (passes, 0, g_steal_pointer (&pass));
    }

  return TRUE;
}

static gboolean
check_features (const SgGenerator *generator, gboolean *is_roughed, GError **error)
{
  const SgOperation *operation = generator->operation;
  const SgFeature *first = g_ptr_array_index (operation->features, 0);

  *is_roughed = TRUE;
  for (guint i = 0; i < operation->features->len; i++)
    {
      const SgFeature *feature = g_ptr_array_index (operation->features, i);

      if (feature->is_internal != first->is_internal)
        return sg_step_refuse (error, _ ("The same tool is used both inside and outside the part"));
      *is_roughed &= sg_generator_find_leftover (generator, feature) != NULL;
    }

  if (operation->strategy == SG_STRATEGY_BIDIRECTIONAL
      || sg_vector_dot (operation->feed_direction, sg_vector (1, 0, 1)) > NOTABLE_MM)
    sg_plan_warn (
        generator->plan, generator->step->line, "%s",
        _ ("This step is cut only towards the chuck or the axis, whatever its strategy says."));
  return TRUE;
}

/* The bore must reach as far back as the profile, with room for the nose. */
static gboolean
has_bore (const SgLatheView *view, const SgRegion *kept)
{
  g_autoptr (SgRegion) core =
      sg_region_new_box (view->low.x, -2 * view->radius - NOTABLE_MM, view->high.x, 0);
  g_autoptr (SgRegion) solid = NULL;

  sg_region_keep (core, sg_region_copy (view->stock));
  sg_region_remove (core, sg_region_copy (kept));
  solid = sg_region_offset_quickly (core, -SG_FIT_MM);
  return sg_region_is_empty (solid);
}

static gboolean
has_only_faces (const SgOperation *operation)
{
  for (guint i = 0; i < operation->features->len; i++)
    if (((const SgFeature *) g_ptr_array_index (operation->features, i))->kind
        != SG_FEATURE_END_FACE)
      return FALSE;

  return TRUE;
}

/* With nothing left to cut, the tool still runs along its features, as a machine's would. */
static gboolean
skim (SgLatheView *view, const GArray *envelope, GError **error)
{
  const SgOperation *operation = view->generator->operation;
  g_autoptr (SgRegion) near = sg_region_new_box (0, 0, 0, 0);

  for (guint i = 0; i < operation->features->len; i++)
    {
      g_autoptr (GArray) outline =
          sg_lathe_view_dup_outline (view, g_ptr_array_index (operation->features, i));

      sg_region_add (near, sg_region_new_stroke (
                               outline, view->radius + operation->allowance + NOTABLE_MM, FALSE));
    }

  sg_region_keep (near, sg_region_offset_quickly (view->stock, view->radius + operation->allowance
                                                                   + SG_CLEARANCE_MM));
  if (!sg_turning_pass_follow (view, envelope, near, TRUE, TRUE))
    return sg_generator_check (view->generator, error)
           && sg_step_refuse (error, _ ("No stock is left for this step to cut"));

  sg_plan_warn (view->generator->plan, view->generator->step->line, "%s",
                _ ("This step removes nothing."));
  return TRUE;
}

static gboolean
cut_passes (SgLatheView *view, const GPtrArray *passes, GError **error)
{
  gboolean has_cut = FALSE;

  for (guint i = 0; i < passes->len; i++)
    {
      has_cut |=
          sg_turning_pass_cut (view, g_ptr_array_index (passes, i), !has_cut, i + 1 == passes->len);
      if (!sg_generator_check (view->generator, error))
        return FALSE;
    }

  return has_cut || skim (view, g_ptr_array_index (passes, passes->len - 1), error);
}

gboolean
sg_turn_profile (SgGenerator *generator, GError **error)
{
  const SgOperation *operation = generator->operation;
  const SgFeature *first = g_ptr_array_index (operation->features, 0);
  g_autoptr (GPtrArray) passes = sg_points_list_new ();
  g_auto (SgLatheView) view = { 0 };
  g_autoptr (SgRegion) kept = NULL;
  g_autoptr (GArray) envelope = NULL;
  gboolean is_roughed;

  /* A face is cut across and anything else along, whatever the operation is called. */
  if (!check_features (generator, &is_roughed, error)
      || !sg_lathe_view_init (&view, generator, has_only_faces (operation), first->is_internal,
                              error))
    return FALSE;

  kept = new_kept_region (&view);
  envelope = dup_envelope (&view, kept, operation->allowance, error);
  if (envelope == NULL)
    return FALSE;
  if (view.is_internal && !has_bore (&view, kept))
    return sg_step_refuse (error, _ ("No hole has been drilled for the boring tool to enter"));

  if (!(operation->is_finishing && is_roughed)
      && !(operation->strategy == SG_STRATEGY_CONTOUR
               ? list_contour_passes (&view, kept, passes, error)
               : list_level_passes (&view, kept, envelope, passes, error)))
    return FALSE;

  g_ptr_array_add (passes, g_steal_pointer (&envelope));
  if (!cut_passes (&view, passes, error))
    return FALSE;

  sg_lathe_view_finish (&view);
  return TRUE;
}
