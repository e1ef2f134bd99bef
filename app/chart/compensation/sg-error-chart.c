/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/compensation/sg-error-chart.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"

/* In text sizes. */
#define LEGEND_LINE_HEIGHT 1.6
#define SAMPLE_LENGTH      1.8
/* The largest error is drawn at up to this share of the picture's size. */
#define ERROR_SHARE       0.12
#define MAX_MAGNIFICATION 1e5
#define LINE_WIDTH        1.5

void
sg_error_chart_stroke (const SgErrorChart *self, const SgErrorStroke *stroke)
{
  static const double dashes[] = { 6, 4 };

  sg_paint_set_color (self->cr, stroke->color);
  cairo_set_line_width (self->cr, LINE_WIDTH);
  cairo_set_line_join (self->cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_dash (self->cr, dashes, stroke->is_dashed ? G_N_ELEMENTS (dashes) : 0, 0);
  cairo_stroke (self->cr);
  cairo_set_dash (self->cr, NULL, 0, 0);
}

/* Returns its height. */
static double
paint_legend (const SgErrorChart *self, double width, const SgErrorStroke *strokes, guint n_strokes)
{
  const double size = self->style->text_size;
  double x = size, y = size * LEGEND_LINE_HEIGHT * 0.75;

  for (guint i = 0; i < n_strokes; i++)
    {
      double length =
          (SAMPLE_LENGTH + 1.6) * size
          + sg_paint_measure_text (self->cr, self->style, strokes[i].label, SG_TEXT_PLAIN);

      if (i > 0 && x + length > width)
        {
          x = size;
          y += size * LEGEND_LINE_HEIGHT;
        }

      cairo_move_to (self->cr, x, y);
      cairo_rel_line_to (self->cr, SAMPLE_LENGTH * size, 0);
      sg_error_chart_stroke (self, &strokes[i]);
      sg_paint_set_color (self->cr, self->style->ink);
      sg_paint_text (self->cr, self->style, strokes[i].label, x + (SAMPLE_LENGTH + 0.4) * size, y,
                     SG_TEXT_PLAIN, 0);
      x += length;
    }

  return y + size * LEGEND_LINE_HEIGHT / 2;
}

SgErrorChart
sg_error_chart_begin (cairo_t *cr,
                      const SgChartStyle *style,
                      double width,
                      double height,
                      SgAxes axes,
                      SgLengthUnit unit,
                      const SgErrorStroke *strokes,
                      guint n_strokes)
{
  SgErrorChart self = { cr, style, .unit = sg_units_convert ("mm", unit), .magnification = 1 };
  double top = paint_legend (&self, width, strokes, n_strokes);

  sg_axes_get_plane (axes, &self.first, &self.second);
  sg_chart_frame_init (&self.frame, style, (SgRect){ 0, top, width, height - top });
  return self;
}

double
sg_error_chart_measure (const SgErrorChart *self, SgVector vector)
{
  return hypot (sg_vector_get (vector, self->first), sg_vector_get (vector, self->second));
}

static void
fit_axis (const SgErrorChart *self, SgAxis *axis, double low, double high, double margin)
{
  sg_axis_fit (axis, (low - margin) * self->unit.factor, (high + margin) * self->unit.factor, 0.08);
}

void
sg_error_chart_paint_plane (SgErrorChart *self, SgVector low, SgVector high, double largest_error)
{
  double ideal =
      ERROR_SHARE * sg_error_chart_measure (self, sg_vector_subtract (high, low)) / largest_error;
  g_autofree char *x_title = g_strdup_printf ("%c (%s)", 'X' + self->first, self->unit.unit);
  g_autofree char *y_title = g_strdup_printf ("%c (%s)", 'X' + self->second, self->unit.unit);
  g_autofree char *scale = NULL;
  const SgRect *area = &self->frame.area;
  char buffer[SG_NUMBER_SIZE];
  double margin;

  /* Rounding up to 1, 2 or 5 can multiply by as much as 2.5. */
  if (isfinite (ideal) && ideal > 2.5)
    self->magnification = MIN (sg_axis_round_step (ideal / 2.5), MAX_MAGNIFICATION);

  margin = largest_error * self->magnification;
  fit_axis (self, &self->frame.x, sg_vector_get (low, self->first),
            sg_vector_get (high, self->first), margin);
  fit_axis (self, &self->frame.y, sg_vector_get (low, self->second),
            sg_vector_get (high, self->second), margin);
  sg_chart_frame_equalize (&self->frame);
  sg_chart_frame_paint (&self->frame, self->cr, self->style, x_title, y_title);

  scale = self->magnification > 1
              ? g_strdup_printf (_ ("Errors magnified %s times"),
                                 sg_number_format_local (buffer, self->magnification, 0))
              : g_strdup (_ ("Errors to scale"));
  sg_paint_set_color (self->cr, self->style->ink);
  sg_paint_text (self->cr, self->style, scale, area->x + area->width - self->style->text_size / 2,
                 area->y + self->style->text_size, SG_TEXT_ENDING | SG_TEXT_BOLD, area->width);
}

void
sg_error_chart_place (const SgErrorChart *self,
                      SgVector point,
                      SgVector error,
                      double *x,
                      double *y)
{
  SgVector shown =
      sg_vector_scale (sg_vector_advance (point, error, self->magnification), self->unit.factor);

  *x = sg_axis_get_place (&self->frame.x, sg_vector_get (shown, self->first));
  *y = sg_axis_get_place (&self->frame.y, sg_vector_get (shown, self->second));
}
