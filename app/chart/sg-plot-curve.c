/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-plot-curve.h"

#include <math.h>

#define LINE_WIDTH 1.6

/* Stroking costs by the vertex and by the area swept, so denser curves are filled by the column. */
#define UNITS_PER_STROKED_SPAN 6

#define COLUMNS_PER_POINT_ON_PAPER 4

/* Takes the curve's outline, either as a cairo path or as the extent of each pixel column. */
typedef struct
{
  cairo_t *cr;
  SgRect area;
  double columns_per_unit;
  int n_columns; /* 0 while stroking */
  double *tops;
  double *bottoms;
  double x;
  double y; /* NAN while the pen is up */
} Pen;

static double
get_columns_per_unit (cairo_t *cr)
{
  cairo_surface_t *target = cairo_get_target (cr);
  cairo_surface_type_t type = cairo_surface_get_type (target);
  double x_scale, y_scale;

  if (type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG)
    return COLUMNS_PER_POINT_ON_PAPER;
  cairo_surface_get_device_scale (target, &x_scale, &y_scale);
  return x_scale;
}

static inline void
cover_column (Pen *pen, int column, double y1, double y2)
{
  if (column < 0 || column >= pen->n_columns)
    return;
  pen->tops[column] = MIN (pen->tops[column], MIN (y1, y2));
  pen->bottoms[column] = MAX (pen->bottoms[column], MAX (y1, y2));
}

static void
cover_segment (Pen *pen, double x, double y)
{
  double from = (pen->x - pen->area.x) * pen->columns_per_unit;
  double to = (x - pen->area.x) * pen->columns_per_unit;
  int first = (int) floor (from);
  int last = (int) floor (to);

  if (first == last)
    {
      cover_column (pen, first, pen->y, y);
      return;
    }

  for (int column = MAX (first, 0); column <= MIN (last, pen->n_columns - 1); column++)
    {
      double slope = (y - pen->y) / (to - from);

      cover_column (pen, column, pen->y + slope * (MAX (column, from) - from),
                    pen->y + slope * (MIN (column + 1, to) - from));
    }
}

/* A y of NAN lifts the pen. */
static inline void
draw_to (Pen *pen, double x, double y)
{
  if (isnan (y) || (x == pen->x && y == pen->y))
    {
      pen->y = y;
      return;
    }

  if (isnan (pen->y))
    {
      pen->x = x;
      pen->y = y;
      if (pen->n_columns == 0)
        cairo_move_to (pen->cr, x, y);
    }

  if (pen->n_columns > 0)
    cover_segment (pen, x, y);
  else
    cairo_line_to (pen->cr, x, y);
  pen->x = x;
  pen->y = y;
}

/* Whole-pixel rectangles take cairo's fastest path. */
static void
fill_columns (Pen *pen)
{
  double pixel = 1 / pen->columns_per_unit;

  for (int column = 0; column < pen->n_columns; column++)
    if (pen->tops[column] <= pen->bottoms[column])
      {
        double top = round (pen->tops[column] / pixel - LINE_WIDTH / 2 / pixel);
        double bottom = round (pen->bottoms[column] / pixel + LINE_WIDTH / 2 / pixel);

        cairo_rectangle (pen->cr, pen->area.x + column * pixel, top * pixel, pixel,
                         (bottom - top) * pixel);
      }
  cairo_fill (pen->cr);
}

/* A neighbour far outside the frame is moved in along its line, since cairo's range is limited. */
static void
pull_in_neighbour (SgTraceSpan *outer,
                   double inner_time,
                   double inner_value,
                   double edge,
                   SgCurveShape shape)
{
  double outer_time = outer->first_time;
  double value = outer->first;

  if (outer->first_time != outer->last_time || (edge - outer_time) * (inner_time - edge) <= 0)
    return;

  if (shape == SG_CURVE_LINE)
    value += (inner_value - value) * (edge - outer_time) / (inner_time - outer_time);
  *outer = (SgTraceSpan){ edge, edge, value, value, value, value };
}

static GArray *
summarize (const SgCurve *self, const SgChartFrame *frame, double columns_per_unit)
{
  double from = frame->x.min - self->time_offset;
  double to = frame->x.max - self->time_offset;
  GArray *array = sg_trace_summarize (self->trace, from, to,
                                      (to - from) / (frame->area.width * columns_per_unit));
  SgTraceSpan *spans = (SgTraceSpan *) array->data;
  guint last = array->len - 1;

  if (array->len >= 2)
    {
      pull_in_neighbour (&spans[0], spans[1].first_time, spans[1].first, 2 * from - to,
                         self->shape);
      pull_in_neighbour (&spans[last], spans[last - 1].last_time, spans[last - 1].last,
                         2 * to - from, self->shape);
    }
  return array;
}

static void
draw_spans (const SgCurve *self,
            Pen *pen,
            const SgChartFrame *frame,
            const GArray *spans,
            double now)
{
  for (guint i = 0; i < spans->len; i++)
    {
      const SgTraceSpan *span = &g_array_index (spans, SgTraceSpan, i);
      double x = sg_axis_get_place (&frame->x, span->first_time + self->time_offset);

      if (self->shape == SG_CURVE_STEPS)
        draw_to (pen, x, pen->y);
      draw_to (pen, x, sg_axis_get_place (&frame->y, span->first * self->factor));
      if (span->min <= span->max)
        {
          draw_to (pen, x, sg_axis_get_place (&frame->y, span->min * self->factor));
          draw_to (pen, x, sg_axis_get_place (&frame->y, span->max * self->factor));
        }
      draw_to (pen, x, sg_axis_get_place (&frame->y, span->last * self->factor));
    }

  if (self->shape == SG_CURVE_STEPS && sg_axis_get_place (&frame->x, now) > pen->x)
    draw_to (pen, sg_axis_get_place (&frame->x, now), pen->y);
}

SgColor
sg_curve_get_color (const SgCurve *self, const SgChartStyle *style)
{
  return sg_color_mix (sg_chart_style_get_series_color (style, self->color), style->ground,
                       self->faint ? 0.6 : 0);
}

void
sg_curve_paint (const SgCurve *self,
                cairo_t *cr,
                const SgChartStyle *style,
                const SgChartFrame *frame,
                double now)
{
  Pen pen = {
    .cr = cr, .area = frame->area, .columns_per_unit = get_columns_per_unit (cr), .y = NAN
  };
  g_autoptr (GArray) spans = summarize (self, frame, pen.columns_per_unit);
  g_autofree double *extents = NULL;

  if (spans->len > frame->area.width / UNITS_PER_STROKED_SPAN)
    {
      pen.n_columns = (int) (frame->area.width * pen.columns_per_unit);
      pen.tops = extents = g_new (double, 2 * (gsize) pen.n_columns);
      pen.bottoms = extents + pen.n_columns;
      for (int column = 0; column < pen.n_columns; column++)
        {
          pen.tops[column] = INFINITY;
          pen.bottoms[column] = -INFINITY;
        }
    }

  cairo_save (cr);
  sg_chart_frame_clip (frame, cr);
  sg_paint_set_color (cr, sg_curve_get_color (self, style));
  draw_spans (self, &pen, frame, spans, now);

  if (pen.n_columns > 0)
    fill_columns (&pen);
  else
    {
      cairo_set_line_width (cr, LINE_WIDTH);
      cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
      cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
      cairo_stroke (cr);
    }
  cairo_restore (cr);
}
