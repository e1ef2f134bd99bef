/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/compensation/sg-error-charts.h"

#include <glib/gi18n.h>

#include "chart/compensation/sg-error-chart.h"

/* The outline keeps points this many to the plan's size apart, and fewer if there would be too
 * many. */
#define OUTLINE_STEPS         2000
#define MAX_OUTLINE_POINTS    20000
#define MAX_LABELLED_FEATURES 24
#define MARKER_RADIUS         3.5
#define ARROW_HEAD            7
#define ARROW_HALF_ANGLE      0.45

typedef struct
{
  SgVector low;
  SgVector high;
  double largest_error;
} Extent;

#define EXTENT_EMPTY                                                                               \
  ((Extent){ { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY }, 0 })

static void
extend (Extent *self, SgVector point, double error)
{
  self->low = sg_vector (fmin (self->low.x, point.x), fmin (self->low.y, point.y),
                         fmin (self->low.z, point.z));
  self->high = sg_vector (fmax (self->high.x, point.x), fmax (self->high.y, point.y),
                          fmax (self->high.z, point.z));
  self->largest_error = fmax (self->largest_error, error);
}

static void
outline_path (const SgPath *path, double step, GArray *points)
{
  const SgVector lift = { NAN, NAN, NAN };
  gboolean is_down = FALSE;

  for (guint i = 0; i < sg_path_get_n_moves (path) && points->len <= MAX_OUTLINE_POINTS; i++)
    {
      SgMove move;

      sg_path_get_move (path, i, &move);
      if (move.is_rapid || move.is_link)
        {
          is_down = FALSE;
          continue;
        }

      if (!is_down
          && !(points->len > 0
               && sg_vector_distance (g_array_index (points, SgVector, points->len - 1), move.start)
                      < step))
        {
          g_array_append_val (points, lift);
          g_array_append_val (points, move.start);
        }

      is_down = TRUE;
      if (move.kind == SG_MOVE_ARC && sg_move_get_radius (&move) > step)
        sg_move_flatten (&move, step, points);
      else if (sg_vector_distance (g_array_index (points, SgVector, points->len - 1), move.end)
               >= step)
        g_array_append_val (points, move.end);
    }
}

GArray *
sg_error_charts_outline_plan (const SgPlan *plan)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (SgVector));
  SgVector low, high;
  double step;

  if (!sg_plan_get_bounds (plan, &low, &high))
    return points;

  step = MAX (sg_vector_distance (low, high), 1) / OUTLINE_STEPS;
  do
    {
      g_array_set_size (points, 0);
      for (guint i = 0; i < plan->steps->len; i++)
        if (((SgWorkingstep *) plan->steps->pdata[i])->path != NULL)
          outline_path (((SgWorkingstep *) plan->steps->pdata[i])->path, step, points);
      step *= 3;
    }
  while (points->len > MAX_OUTLINE_POINTS);

  return points;
}

static void
paint_arrow (const SgErrorChart *chart, SgVector point, SgVector error, const SgErrorStroke *stroke)
{
  double x, y, tip_x, tip_y, angle, head;

  sg_error_chart_place (chart, point, sg_vector (0, 0, 0), &x, &y);
  sg_error_chart_place (chart, point, error, &tip_x, &tip_y);
  angle = atan2 (y - tip_y, x - tip_x);
  head = MIN (ARROW_HEAD, hypot (tip_x - x, tip_y - y) / 2);

  cairo_move_to (chart->cr, x, y);
  cairo_line_to (chart->cr, tip_x, tip_y);
  cairo_move_to (chart->cr, tip_x + head * cos (angle - ARROW_HALF_ANGLE),
                 tip_y + head * sin (angle - ARROW_HALF_ANGLE));
  cairo_line_to (chart->cr, tip_x, tip_y);
  cairo_line_to (chart->cr, tip_x + head * cos (angle + ARROW_HALF_ANGLE),
                 tip_y + head * sin (angle + ARROW_HALF_ANGLE));
  sg_error_chart_stroke (chart, stroke);
}

/* A name is left out where it would run into one that is there. */
static void
paint_name (const SgErrorChart *chart, const char *name, double x, double y, GArray *taken)
{
  double size = chart->style->text_size, limit = 11 * size;
  double width = MIN (sg_paint_measure_text (chart->cr, chart->style, name, SG_TEXT_PLAIN), limit);
  SgRect box = { x - width / 2, y + size / 2, width, size * 1.2 };

  for (guint i = 0; i < taken->len; i++)
    {
      const SgRect *other = &g_array_index (taken, SgRect, i);

      if (box.x < other->x + other->width && other->x < box.x + box.width
          && fabs (box.y - other->y) < box.height)
        return;
    }

  g_array_append_val (taken, box);
  sg_paint_set_color (chart->cr, chart->style->faint_ink);
  sg_paint_text (chart->cr, chart->style, name, x, box.y, SG_TEXT_CENTERED | SG_TEXT_BELOW, limit);
}

static void
paint_feature (const SgErrorChart *chart,
               const SgFittedFeature *feature,
               const SgErrorStroke *strokes,
               GArray *names)
{
  double x, y;

  paint_arrow (chart, feature->nominal, feature->error, &strokes[feature->is_used ? 0 : 2]);
  if (feature->is_used)
    paint_arrow (chart, feature->nominal, feature->residual, &strokes[1]);

  sg_error_chart_place (chart, feature->nominal, sg_vector (0, 0, 0), &x, &y);
  sg_paint_verdict_marker (chart->cr, chart->style,
                           feature->is_outlier ? SG_VERDICT_CAUTION : SG_VERDICT_NONE, x, y,
                           feature->is_outlier ? 1.5 * MARKER_RADIUS : MARKER_RADIUS);
  if (names != NULL && feature->group->first->name != NULL)
    paint_name (chart, feature->group->first->name, x, y, names);
}

void
sg_error_charts_paint_features (cairo_t *cr,
                                const SgChartStyle *style,
                                double width,
                                double height,
                                gpointer charts)
{
  const SgErrorCharts *self = charts;
  const SgErrorStroke strokes[] = {
    { _ ("Measured error"), style->series[0], FALSE },
    { _ ("Left by the fit"), style->ink, FALSE },
    { _ ("Not selected"), style->faint_ink, TRUE },
  };
  g_autoptr (GArray) names = g_array_new (FALSE, FALSE, sizeof (SgRect));
  Extent extent = EXTENT_EMPTY;
  const SgFittedFeature *features, *end;
  SgErrorChart chart;

  if (self->fit == NULL)
    return;

  features = &g_array_index (self->fit->features, SgFittedFeature, 0);
  end = features + self->fit->features->len;
  chart = sg_error_chart_begin (cr, style, width, height, self->fit->errors.axes, self->unit,
                                strokes, self->fit->other_features.n > 0 ? 3 : 2);

  for (const SgFittedFeature *feature = features; feature < end; feature++)
    if (feature->obstacle == NULL)
      extend (&extent, feature->nominal,
              feature->is_used ? MAX (sg_error_chart_measure (&chart, feature->error),
                                      sg_error_chart_measure (&chart, feature->residual))
                               : 0);

  sg_error_chart_paint_plane (&chart, extent.low, extent.high, extent.largest_error);
  cairo_save (cr);
  sg_chart_frame_clip (&chart.frame, cr);
  for (const SgFittedFeature *feature = features; feature < end; feature++)
    if (feature->obstacle == NULL)
      paint_feature (&chart, feature, strokes,
                     self->fit->n_features <= MAX_LABELLED_FEATURES || feature->is_outlier ? names
                                                                                           : NULL);
  cairo_restore (cr);
}

static void
paint_mapped_path (const SgErrorChart *chart,
                   const SgVector *points,
                   guint n_points,
                   const SgAffine *map,
                   const SgErrorStroke *stroke)
{
  for (guint i = 0; i < n_points; i++)
    {
      double x, y;

      if (isnan (points[i].x))
        {
          cairo_new_sub_path (chart->cr);
          continue;
        }

      sg_error_chart_place (chart, points[i],
                            sg_vector_subtract (sg_affine_apply (map, points[i]), points[i]), &x,
                            &y);
      cairo_line_to (chart->cr, x, y);
    }

  sg_error_chart_stroke (chart, stroke);
}

static void
paint_paths (cairo_t *cr,
             const SgChartStyle *style,
             double width,
             double height,
             const SgErrorCharts *self,
             const SgVector *points,
             guint n_points)
{
  const SgErrorStroke strokes[] = {
    { C_ ("path", "Nominal"), style->ink, FALSE },
    { _ ("Uncompensated cut"), style->series[1], FALSE },
    { _ ("Compensated commands"), style->series[0], TRUE },
  };
  SgErrorChart chart = sg_error_chart_begin (cr, style, width, height, self->errors->axes,
                                             self->unit, strokes, G_N_ELEMENTS (strokes));
  SgAffine forward = sg_axis_errors_get_applied (self->errors),
           inverse = sg_affine_invert (&forward);
  Extent extent = EXTENT_EMPTY;

  for (guint i = 0; i < n_points; i++)
    extend (
        &extent, points[i],
        fmax (sg_error_chart_measure (
                  &chart, sg_vector_subtract (sg_affine_apply (&forward, points[i]), points[i])),
              sg_error_chart_measure (
                  &chart, sg_vector_subtract (sg_affine_apply (&inverse, points[i]), points[i]))));

  sg_error_chart_paint_plane (&chart, extent.low, extent.high, extent.largest_error);
  cairo_save (cr);
  cairo_new_path (cr);
  sg_chart_frame_clip (&chart.frame, cr);
  paint_mapped_path (&chart, points, n_points, &forward, &strokes[1]);
  paint_mapped_path (&chart, points, n_points, &inverse, &strokes[2]);
  paint_mapped_path (&chart, points, n_points, &SG_AFFINE_IDENTITY, &strokes[0]);
  cairo_restore (cr);
}

void
sg_error_charts_paint_program (cairo_t *cr,
                               const SgChartStyle *style,
                               double width,
                               double height,
                               gpointer charts)
{
  const SgErrorCharts *self = charts;

  if (self->errors != NULL && self->outline != NULL && self->outline->len > 0)
    paint_paths (cr, style, width, height, self, &g_array_index (self->outline, SgVector, 0),
                 self->outline->len);
}

void
sg_error_charts_paint_circle (cairo_t *cr,
                              const SgChartStyle *style,
                              double width,
                              double height,
                              gpointer charts)
{
  const SgErrorCharts *self = charts;

  if (self->errors != NULL && self->circle != NULL)
    paint_paths (cr, style, width, height, self, self->circle->nominal, SG_CIRCLE_TEST_N_POINTS);
}

static void
paint_axis_curve (const SgErrorChart *chart,
                  const SgCircleTest *circle,
                  const SgVector *points,
                  int axis,
                  const SgErrorStroke *stroke)
{
  for (guint i = 0; i < SG_CIRCLE_TEST_N_POINTS; i++)
    cairo_line_to (
        chart->cr, sg_axis_get_place (&chart->frame.x, i),
        sg_axis_get_place (
            &chart->frame.y,
            chart->unit.factor
                * sg_vector_get (sg_vector_subtract (points[i], circle->nominal[i]), axis)));

  sg_error_chart_stroke (chart, stroke);
}

void
sg_error_charts_paint_circle_axes (cairo_t *cr,
                                   const SgChartStyle *style,
                                   double width,
                                   double height,
                                   gpointer charts)
{
  const SgErrorCharts *self = charts;
  const SgCircleTest *circle = self->circle;
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *title = NULL;
  SgErrorStroke strokes[5] = { [4] = { _ ("After"), style->ink, FALSE } };
  SgErrorChart chart;
  double reach = 0;
  int axes[2];

  if (circle == NULL)
    return;

  sg_axes_get_plane (circle->axes, &axes[0], &axes[1]);
  for (guint i = 0; i < 4; i++)
    {
      g_ptr_array_add (labels, g_strdup_printf (i % 2 == 0 ? _ ("%c before") : _ ("%c commanded"),
                                                'X' + axes[i / 2]));
      strokes[i] = (SgErrorStroke){ labels->pdata[i], style->series[i / 2], i % 2 == 1 };
    }

  for (guint i = 0; i < SG_CIRCLE_TEST_N_POINTS; i++)
    reach = MAX (reach, MAX (circle->largest_error_before,
                             sg_vector_distance (circle->commanded[i], circle->nominal[i])));

  chart = sg_error_chart_begin (cr, style, width, height, circle->axes, self->unit, strokes,
                                G_N_ELEMENTS (strokes));
  title = g_strdup_printf (_ ("From nominal (%s)"), chart.unit.unit);
  sg_axis_fit (&chart.frame.x, 0, SG_CIRCLE_TEST_N_POINTS - 1, 0);
  sg_axis_fit (&chart.frame.y, -reach * chart.unit.factor, reach * chart.unit.factor, 0.05);
  sg_chart_frame_paint (&chart.frame, cr, style, _ ("Angle around the circle (°)"), title);

  cairo_new_path (cr);
  for (guint i = 0; i < 2; i++)
    {
      paint_axis_curve (&chart, circle, circle->uncompensated, axes[i], &strokes[2 * i]);
      paint_axis_curve (&chart, circle, circle->commanded, axes[i], &strokes[2 * i + 1]);
    }
  for (guint i = 0; i < 2; i++)
    paint_axis_curve (&chart, circle, circle->compensated, axes[i], &strokes[4]);
}
