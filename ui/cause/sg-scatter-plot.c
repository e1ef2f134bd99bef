/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/cause/sg-scatter-plot.h"

#include <glib/gi18n.h>
#include <math.h>

#include "chart/sg-chart-frame.h"
#include "quality/sg-verdict.h"

#define SPARE 0.08

/* In text sizes. */
#define MARKER_RADIUS 0.28
#define RING_RADIUS   0.75

static double
get_origin (const SgResult *result)
{
  return isnan (result->nominal) ? 0 : result->nominal;
}

/* A limit comes into view once the parts are no farther from it than they spread. */
static void
fit_axes (const SgScatterPlot *self, SgChartFrame *frame, double scale)
{
  const SgResult *result = self->cause->result;
  const double limits[] = { result->lower - get_origin (result),
                            result->upper - get_origin (result) };
  double left = NAN, right = NAN, low = NAN, high = NAN;

  for (guint i = 0; i < self->cause->parts->len; i++)
    if (!isnan (self->factor->values[i]))
      {
        left = fmin (left, self->factor->values[i]);
        right = fmax (right, self->factor->values[i]);
        low = fmin (low, self->cause->deviations[i]);
        high = fmax (high, self->cause->deviations[i]);
      }

  double spread = high - low;

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    if (limits[i] >= low - spread && limits[i] <= high + spread)
      {
        low = fmin (low, limits[i]);
        high = fmax (high, limits[i]);
      }

  frame->x.kind = self->factor->kind == SG_FACTOR_TOOL_AGE ? SG_AXIS_COUNTS : SG_AXIS_NUMBERS;
  sg_axis_fit (&frame->x, left, right, SPARE);
  sg_axis_fit (&frame->y, low * scale, high * scale, SPARE);
}

static void
paint_limit (cairo_t *cr,
             const SgChartStyle *style,
             const SgChartFrame *frame,
             double deviation,
             const char *label)
{
  if (isnan (deviation))
    return;

  double y = sg_axis_get_place (&frame->y, deviation);

  sg_paint_set_color (cr, style->verdicts[SG_VERDICT_FAIL]);
  sg_paint_rule (cr, frame->area.x, y, frame->area.x + frame->area.width, y);
  sg_paint_set_color (cr, style->faint_ink);
  sg_paint_text (
      cr, style, label, frame->area.x + frame->area.width / 2, y,
      SG_TEXT_CENTERED
          | (deviation > frame->y.min / 2 + frame->y.max / 2 ? SG_TEXT_BELOW : SG_TEXT_ABOVE),
      0);
}

static void
paint_parts (const SgScatterPlot *self,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgChartFrame *frame,
             double scale)
{
  for (guint i = 0; i < self->cause->parts->len; i++)
    {
      const SgResult *part = self->cause->parts->pdata[i];

      if (isnan (self->factor->values[i]))
        continue;

      double x = sg_axis_get_place (&frame->x, self->factor->values[i]);
      double y = sg_axis_get_place (&frame->y, self->cause->deviations[i] * scale);

      sg_paint_verdict_marker (cr, style, part->verdict, x, y, MARKER_RADIUS * style->text_size);
      if (part != self->cause->result)
        continue;

      sg_paint_set_color (cr, style->ink);
      cairo_set_line_width (cr, 2);
      cairo_new_path (cr);
      cairo_arc (cr, x, y, RING_RADIUS * style->text_size, 0, 2 * G_PI);
      cairo_stroke (cr);
    }
}

static char *
add_unit (const char *title, const char *unit)
{
  return unit != NULL ? g_strdup_printf ("%s, %s", title, unit) : g_strdup (title);
}

void
sg_scatter_plot_paint (cairo_t *cr,
                       const SgChartStyle *style,
                       double width,
                       double height,
                       gpointer user_data)
{
  const SgScatterPlot *self = user_data;

  if (self->factor == NULL)
    return;

  const SgResult *result = self->cause->result;
  SgConversion conversion = sg_units_convert (result->unit, self->length_unit);
  g_autofree char *x_title = add_unit (self->factor->label, self->factor->unit);
  g_autofree char *y_title =
      add_unit (isnan (result->nominal) ? _ ("Value") : _ ("Deviation"), conversion.unit);
  SgChartFrame frame;

  sg_chart_frame_init (&frame, style, (SgRect){ 0, 0, width, height });
  fit_axes (self, &frame, conversion.factor);
  sg_chart_frame_paint (&frame, cr, style, x_title, y_title);

  cairo_save (cr);
  sg_chart_frame_clip (&frame, cr);
  if (sg_result_has_usable_limits (result))
    {
      paint_limit (cr, style, &frame, (result->upper - get_origin (result)) * conversion.factor,
                   _ ("Upper limit"));
      paint_limit (cr, style, &frame,
                   result->natural_zero ? NAN
                                        : (result->lower - get_origin (result)) * conversion.factor,
                   _ ("Lower limit"));
    }
  paint_parts (self, cr, style, &frame, conversion.factor);
  cairo_restore (cr);
}
