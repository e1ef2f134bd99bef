/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-position-chart.h"

#include <math.h>

#include "chart/sg-chart-frame.h"

/* Axes that are logged within this many seconds of each other moved together. */
#define SAME_INSTANT 0.005

/* Past this, the oldest part of the path is left out, to keep a frame cheap. */
#define MAX_SAMPLES 20000

static void
fit_axis (const SgPositionChart *self, SgTrace *trace, SgAxis *axis)
{
  double min = NAN;
  double max = NAN;

  sg_trace_get_range (trace, self->from, self->to, &min, &max);
  sg_axis_fit (axis, min * self->factor, max * self->factor, 0.08);
}

static SgTrace *
copy_recent (const SgPositionChart *self, SgTrace *trace)
{
  guint end = sg_trace_count_until (trace, self->to);
  double from = end > MAX_SAMPLES ? fmax (self->from, sg_trace_get (trace, end - MAX_SAMPLES).time)
                                  : self->from;

  return sg_trace_copy (trace, from, self->to);
}

static void
trace_path (const SgPositionChart *self,
            cairo_t *cr,
            const SgChartFrame *frame,
            double *x,
            double *y)
{
  g_autoptr (SgTrace) across = copy_recent (self, self->traces[0]);
  g_autoptr (SgTrace) up = copy_recent (self, self->traces[1]);
  guint next_across = 0;
  guint next_up = 0;

  for (double time; !isnan (
           time = fmin (sg_trace_get (across, next_across).time, sg_trace_get (up, next_up).time));)
    {
      next_across = sg_trace_count_until (across, time + SAME_INSTANT);
      next_up = sg_trace_count_until (up, time + SAME_INSTANT);
      *x = round (sg_axis_get_place (&frame->x,
                                     sg_trace_get (across, next_across - 1).value * self->factor)
                  * 2)
           / 2;
      *y = round (sg_axis_get_place (&frame->y, sg_trace_get (up, next_up - 1).value * self->factor)
                  * 2)
           / 2;

      if (isnan (*x + *y))
        cairo_new_sub_path (cr);
      else
        cairo_line_to (cr, *x, *y);
    }
}

void
sg_position_chart_paint (const SgPositionChart *self,
                         cairo_t *cr,
                         const SgChartStyle *style,
                         double width,
                         double height)
{
  SgChartFrame frame;
  double x = NAN;
  double y = NAN;

  sg_chart_frame_init (&frame, style, (SgRect){ 0, 0, width, height });
  fit_axis (self, self->traces[0], &frame.x);
  fit_axis (self, self->traces[1], &frame.y);
  sg_chart_frame_equalize (&frame);
  sg_chart_frame_paint (&frame, cr, style, self->titles[0], self->titles[1]);

  trace_path (self, cr, &frame, &x, &y);
  sg_paint_set_color (cr, sg_chart_style_get_series_color (style, 0));
  cairo_set_line_width (cr, 1.4);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);

  if (!isnan (x + y))
    {
      sg_paint_set_color (cr, style->ink);
      cairo_arc (cr, x, y, 0.35 * style->text_size, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}
