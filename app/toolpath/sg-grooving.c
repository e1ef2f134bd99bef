/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-strategies.h"

#include <glib/gi18n.h>

#include "toolpath/sg-lathe-view.h"

/* Of the blade's straight edge, or of the width of a round one. */
#define USUAL_STEPOVER 0.8
#define ROUND_STEPOVER 0.4
#define CHIP_BREAK_MM  0.3
#define ON_FLOOR_MM    0.002
#define NOTABLE_MM     0.02

/* The points are those of the centre of the blade's corner nearest the chuck. */
typedef struct
{
  SgLatheView *view;
  GArray *envelope; /* from the front edge of the groove to the back one */
  double top;       /* where the blade meets the stock */
  double front;     /* the ends of the envelope's lowest stretch */
  double back;
  double floor;
} Groove;

/* The lowest that the blade may go at @x. */
static double
get_height (const Groove *self, double x)
{
  double height = INFINITY;

  for (guint i = 1; i < self->envelope->len; i++)
    {
      SgVector a = sg_points_get (self->envelope, i - 1);
      SgVector b = sg_points_get (self->envelope, i);

      if (x <= a.x && x >= b.x)
        height = fmin (height, a.x > b.x ? sg_vector_interpolate (a, b, (a.x - x) / (a.x - b.x)).y
                                         : MIN (a.y, b.y));
    }

  return height;
}

static void
find_floor (Groove *self)
{
  self->floor = INFINITY;
  self->front = -INFINITY;
  self->back = INFINITY;

  for (guint i = 0; i < self->envelope->len; i++)
    self->floor = fmin (self->floor, sg_points_get (self->envelope, i).y);

  for (guint i = 0; i < self->envelope->len; i++)
    {
      SgVector point = sg_points_get (self->envelope, i);

      if (point.y < self->floor + ON_FLOOR_MM)
        {
          self->front = MAX (self->front, point.x);
          self->back = MIN (self->back, point.x);
        }
    }
}

/* Keeps the part of @envelope that is at most at @x. */
static GArray *
dup_from (const GArray *envelope, double x)
{
  double distance = 0;

  for (guint i = 1; i < envelope->len; i++)
    {
      SgVector a = sg_points_get (envelope, i - 1);
      SgVector b = sg_points_get (envelope, i);

      if (a.x <= x)
        break;
      distance += sg_vector_distance (a, b) * (b.x >= x ? 1 : (a.x - x) / (a.x - b.x));
    }

  return sg_points_slice (envelope, distance, INFINITY);
}

static gboolean
survey_groove (Groove *self, const SgFeature *feature, GError **error)
{
  SgLatheView *view = self->view;
  SgGenerator *generator = view->generator;
  double straight = MAX (generator->tool->width - 2 * view->radius, 0);
  g_autoptr (GArray) outline = sg_lathe_view_dup_outline (view, feature);
  g_autoptr (SgRegion) removal = sg_lathe_view_new_above (view, outline);
  g_autoptr (SgRegion) kept = sg_region_copy (view->stock);
  g_autoptr (SgRegion) barred = NULL;
  g_autoptr (GArray) envelope = NULL;
  SgVector low, high;

  sg_region_keep (removal, sg_region_copy (view->stock));
  if (!sg_region_get_bounds (removal, &low, &high))
    return sg_generator_check (generator, error)
           && sg_step_refuse (error, _ ("The groove lies outside the stock"));

  /* The floor holds the blade even where the groove runs out at the end of the stock. */
  sg_region_remove (kept, sg_lathe_view_new_above (view, outline));
  sg_region_add (kept, sg_region_new_box (view->low.x - view->margin, view->low.y - view->margin,
                                          view->high.x + view->margin, low.y));
  sg_lathe_view_fill_below (view, kept);
  sg_region_sweep (kept, sg_vector (-MAX (straight - 2 * SG_FIT_MM, 0), 0, 0));
  barred =
      sg_region_offset (kept, MAX (view->radius + generator->operation->allowance - SG_FIT_MM, 0));
  envelope = sg_lathe_view_dup_envelope (view, barred, low.x - straight);
  if (!sg_generator_check (generator, error))
    return FALSE;
  if (envelope == NULL)
    return sg_step_refuse (error, _ ("The features do not make a profile that can be turned"));

  self->envelope = dup_from (envelope, high.x);
  self->top = high.y + view->radius;
  find_floor (self);

  /* A blade that is too wide only dips its corners in, or cuts beside the groove. */
  return (self->floor - view->radius < (low.y + high.y) / 2 + generator->operation->allowance
          && self->floor < self->top - NOTABLE_MM)
         || sg_step_refuse (error, _ ("The tool does not fit into the feature"));
}

static void
dwell (SgGenerator *generator)
{
  const SgOperation *operation = generator->operation;
  double rpm = sg_technology_get_rpm (&generator->technology, sg_path_get_end (generator->path).x);

  sg_generator_dwell (generator,
                      operation->dwell + (rpm > 0 ? 60 * operation->dwell_revolutions / rpm : 0));
}

static void
come_down_to (const Groove *self, SgVector point)
{
  sg_lathe_view_travel_to (
      self->view,
      sg_vector (point.x, MAX (point.y, self->top) + MIN (self->view->lift, SG_CLEARANCE_MM), 0));
  sg_generator_feed (self->view->generator, SG_ROLE_AIR_FEED, point);
}

static void
go_up (const Groove *self)
{
  SgGenerator *generator = self->view->generator;
  SgVector position = sg_generator_get_position (generator);

  sg_generator_rapid (generator, SG_ROLE_RETRACT,
                      sg_vector (position.x, MAX (self->top + self->view->lift, position.y), 0));
}

static gboolean
plunge (const Groove *self, double x, GError **error)
{
  SgGenerator *generator = self->view->generator;
  double bottom = get_height (self, x);
  double y = self->top;

  if (bottom > self->top - NOTABLE_MM)
    return TRUE;

  come_down_to (self, sg_vector (x, y, 0));
  for (guint i = 0; y > bottom; i++)
    {
      if (i > 0)
        {
          sg_generator_rapid (generator, SG_ROLE_RETRACT, sg_vector (x, y + CHIP_BREAK_MM, 0));
          sg_generator_feed (generator, SG_ROLE_AIR_FEED, sg_vector (x, y, 0));
        }

      y = MAX (y - sg_operation_get_pass_depth (generator->operation, i, INFINITY), bottom);
      sg_generator_feed (generator, SG_ROLE_CUTTING, sg_vector (x, y, 0));
    }

  dwell (generator);
  go_up (self);
  return sg_generator_check (generator, error);
}

/* Across the floor, and then up each wall that slopes. */
static gboolean
plunge_across (const Groove *self, GError **error)
{
  const SgGenerator *generator = self->view->generator;
  double width = generator->tool->width;
  double widest = MAX (width - 2 * self->view->radius, ROUND_STEPOVER * width);
  double step = generator->operation->stepover > 0 ? MIN (generator->operation->stepover, widest)
                                                   : USUAL_STEPOVER * widest;
  double first = sg_points_get (self->envelope, 0).x;
  double last = sg_points_get_last (self->envelope).x;
  guint n_steps;

  if (!sg_generator_count_passes (first - last, step, error)
      || !sg_generator_count_passes (
          self->top - self->floor,
          sg_operation_get_pass_depth (generator->operation, G_MAXUINT, INFINITY), error))
    return FALSE;

  n_steps = self->front - self->back > NOTABLE_MM
                ? sg_generator_count_passes (self->front - self->back, step, NULL)
                : 0;
  for (guint i = 0; i <= n_steps; i++)
    if (!plunge (self,
                 n_steps > 0 ? CLAMP (self->front + (self->back - self->front) * i / n_steps,
                                      self->back, self->front)
                             : (self->front + self->back) / 2,
                 error))
      return FALSE;

  for (guint i = 1; self->front + i * step < first || self->back - i * step > last; i++)
    if (!plunge (self, self->front + i * step, error)
        || !plunge (self, self->back - i * step, error))
      return FALSE;

  return TRUE;
}

/* Down one wall and along the floor to its middle, as a blade cuts badly on its way up. */
static void
finish_wall (const Groove *self, gboolean is_front)
{
  g_autoptr (GArray) side = sg_outline_new ();
  double middle = (self->front + self->back) / 2;
  guint n_points = self->envelope->len;

  for (guint i = 0; i < n_points; i++)
    {
      SgVector point = sg_points_get (self->envelope, is_front ? i : n_points - 1 - i);

      if (is_front ? point.x < middle : point.x > middle)
        break;

      /* The cut starts at the last point that is clear of the stock. */
      if (point.y >= self->top - ON_FLOOR_MM && side->len == 1)
        g_array_set_size (side, 0);
      sg_outline_add (side, point);
    }

  sg_outline_add (side, sg_vector (middle, get_height (self, middle), 0));
  come_down_to (self, sg_points_get (side, 0));
  sg_generator_follow (self->view->generator, SG_ROLE_CUTTING, side);
  go_up (self);
}

static gboolean
cut_groove (SgLatheView *view, const SgFeature *feature, GError **error)
{
  SgGenerator *generator = view->generator;
  const SgOperation *operation = generator->operation;
  gboolean is_roughed =
      operation->is_finishing && sg_generator_find_leftover (generator, feature) != NULL;
  Groove groove = { view };
  gboolean is_cut =
      survey_groove (&groove, feature, error) && (is_roughed || plunge_across (&groove, error));

  if (is_cut && (operation->is_finishing || operation->allowance == 0))
    {
      finish_wall (&groove, TRUE);
      finish_wall (&groove, FALSE);
    }

  g_clear_pointer (&groove.envelope, g_array_unref);
  return is_cut;
}

gboolean
sg_turn_grooves (SgGenerator *generator, GError **error)
{
  const GPtrArray *features = generator->operation->features;
  const SgFeature *first = g_ptr_array_index (features, 0);
  g_auto (SgLatheView) view = { 0 };

  if (generator->tool->kind != SG_TOOL_GROOVING || !(generator->tool->width > 0))
    return sg_step_refuse (error, _ ("Grooving needs a grooving tool with a width"));
  if (!sg_lathe_view_init (&view, generator, FALSE, first->is_internal, error))
    return FALSE;

  for (guint i = 0; i < features->len; i++)
    {
      const SgFeature *feature = g_ptr_array_index (features, i);

      if (feature->kind == SG_FEATURE_END_FACE || feature->is_internal != first->is_internal)
        return sg_step_refuse (error, _ ("The features do not make a profile that can be turned"));
      if (!cut_groove (&view, feature, error))
        return FALSE;
    }

  sg_lathe_view_finish (&view);
  return TRUE;
}
