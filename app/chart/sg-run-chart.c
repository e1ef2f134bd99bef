/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-run-chart.h"

#include <glib/gi18n.h>
#include <math.h>

#include "chart/sg-chart-frame.h"
#include "quality/sg-verdict.h"

#define MIN_POINTS_WIDE 10

typedef struct
{
  const SgRunChart *chart;
  const SgResult *latest;
  SgConversion conversion;
  SgChartFrame frame;
} Painting;

static const SgResult *
get_result (const Painting *painting, guint index)
{
  return painting->chart->results->pdata[index];
}

static double
get_y (const Painting *painting, double value)
{
  return sg_axis_get_place (&painting->frame.y, value * painting->conversion.factor);
}

static void
fit_axes (Painting *painting)
{
  gboolean has_limits = sg_result_has_usable_limits (painting->latest);
  double low = has_limits ? fmin (painting->latest->lower, painting->latest->upper) : NAN;
  double high = has_limits ? fmax (painting->latest->lower, painting->latest->upper) : NAN;
  guint n_results = painting->chart->results->len;

  for (guint i = 0; i < n_results; i++)
    {
      low = fmin (low, get_result (painting, i)->actual);
      high = fmax (high, get_result (painting, i)->actual);
    }

  sg_axis_fit (&painting->frame.y, low * painting->conversion.factor,
               high * painting->conversion.factor, 0.12);
  sg_axis_fit (&painting->frame.x, 0.5 - MAX (n_results, MIN_POINTS_WIDE), 0.5, 0);
  painting->frame.x.kind = SG_AXIS_COUNTS;
}

static void
paint_limit (const Painting *painting,
             cairo_t *cr,
             const SgChartStyle *style,
             double limit,
             double warning)
{
  const SgRect *area = &painting->frame.area;
  double y = get_y (painting, limit);

  if (isnan (limit))
    return;

  if (!isnan (warning))
    {
      sg_paint_set_translucent (cr, style->verdicts[SG_VERDICT_CAUTION], 0.18);
      cairo_rectangle (cr, area->x, y, area->width, get_y (painting, warning) - y);
      cairo_fill (cr);
    }
  sg_paint_set_color (cr, style->verdicts[SG_VERDICT_FAIL]);
  sg_paint_rule (cr, area->x, y, area->x + area->width, y);
}

static void
paint_points (const Painting *painting, cairo_t *cr, const SgChartStyle *style)
{
  guint n_results = painting->chart->results->len;
  double radius = 0.28 * style->text_size;

  for (guint i = 0; i < n_results; i++)
    if (isnan (get_result (painting, i)->actual))
      cairo_new_sub_path (cr);
    else
      cairo_line_to (cr, sg_axis_get_place (&painting->frame.x, 1.0 + i - n_results),
                     get_y (painting, get_result (painting, i)->actual));
  sg_paint_set_color (cr, style->faint_ink);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);

  for (guint i = 0; i < n_results; i++)
    {
      const SgResult *result = get_result (painting, i);
      double x = sg_axis_get_place (&painting->frame.x, 1.0 + i - n_results);

      if (isnan (result->actual))
        continue;

      sg_paint_verdict_marker (cr, style, result->verdict, x, get_y (painting, result->actual),
                               radius);
      if (result == painting->chart->selected)
        {
          sg_paint_set_color (cr, style->accent);
          cairo_set_line_width (cr, 2);
          cairo_arc (cr, x, get_y (painting, result->actual), 2.6 * radius, 0, 2 * G_PI);
          cairo_stroke (cr);
        }
    }
}

void
sg_run_chart_paint (cairo_t *cr,
                    const SgChartStyle *style,
                    double width,
                    double height,
                    gpointer chart)
{
  Painting painting = { .chart = chart };
  const GPtrArray *results = painting.chart->results;
  double lower_warning, upper_warning;

  if (results == NULL || results->len == 0)
    return;

  painting.latest = results->pdata[results->len - 1];
  painting.conversion = sg_units_convert (painting.latest->unit, painting.chart->unit);
  sg_chart_frame_init (&painting.frame, style, (SgRect){ 0, 0, width, height });
  fit_axes (&painting);
  sg_chart_frame_paint (&painting.frame, cr, style, _ ("Measurements before the latest"),
                        painting.conversion.unit != NULL ? painting.conversion.unit
                                                         : _ ("unit not stated"));

  if (sg_result_has_usable_limits (painting.latest))
    {
      sg_result_get_warning_limits (painting.latest, painting.chart->warning_fraction,
                                    &lower_warning, &upper_warning);
      paint_limit (&painting, cr, style,
                   painting.latest->natural_zero ? NAN : painting.latest->lower, lower_warning);
      paint_limit (&painting, cr, style, painting.latest->upper, upper_warning);
    }
  paint_points (&painting, cr, style);
}
