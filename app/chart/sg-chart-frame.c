/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-chart-frame.h"

#include <math.h>

/* In text sizes. */
#define X_TICK_SPACING 7.0
#define Y_TICK_SPACING 2.2
#define LABEL_GAP      0.4

void
sg_chart_frame_set_area (SgChartFrame *self, SgRect area)
{
  self->area = (SgRect){ round (area.x), round (area.y), MAX (round (area.width), 1),
                         MAX (round (area.height), 1) };
  self->x.start = self->area.x;
  self->x.end = self->area.x + self->area.width;
  self->y.start = self->area.y + self->area.height;
  self->y.end = self->area.y;
}

void
sg_chart_frame_init (SgChartFrame *self, const SgChartStyle *style, SgRect bounds)
{
  double size = style->text_size;

  *self = (SgChartFrame){ .x.max = 1, .y.max = 1 };
  sg_chart_frame_set_area (
      self, (SgRect){
                bounds.x + SG_CHART_LEFT_MARGIN * size,
                bounds.y + SG_CHART_TOP_MARGIN * size,
                bounds.width - (SG_CHART_LEFT_MARGIN + SG_CHART_RIGHT_MARGIN) * size,
                bounds.height - (SG_CHART_TOP_MARGIN + SG_CHART_BOTTOM_MARGIN) * size,
            });
}

static void
set_span (SgAxis *axis, double span)
{
  double middle = (axis->min + axis->max) / 2;

  axis->min = middle - span / 2;
  axis->max = middle + span / 2;
}

void
sg_chart_frame_equalize (SgChartFrame *self)
{
  double per_unit = MAX ((self->x.max - self->x.min) / self->area.width,
                         (self->y.max - self->y.min) / self->area.height);

  set_span (&self->x, per_unit * self->area.width);
  set_span (&self->y, per_unit * self->area.height);
}

void
sg_chart_frame_paint_x (const SgChartFrame *self,
                        cairo_t *cr,
                        const SgChartStyle *style,
                        gboolean labelled,
                        const char *title)
{
  double size = style->text_size;
  double bottom = self->y.start;
  SgTick ticks[SG_MAX_TICKS];
  guint n_ticks = sg_axis_get_ticks (&self->x, X_TICK_SPACING * size, ticks);

  for (guint i = 0; i < n_ticks; i++)
    {
      double x = sg_axis_get_place (&self->x, ticks[i].value);

      sg_paint_set_color (cr, style->grid);
      sg_paint_rule (cr, x, self->area.y, x, bottom);

      sg_paint_set_color (cr, style->faint_ink);
      if (labelled
          && x + sg_paint_measure_text (cr, style, ticks[i].label, SG_TEXT_PLAIN) / 2
                 <= self->x.end + SG_CHART_RIGHT_MARGIN * size)
        sg_paint_text (cr, style, ticks[i].label, x, bottom + LABEL_GAP * size,
                       SG_TEXT_CENTERED | SG_TEXT_BELOW, 0);
    }

  sg_paint_set_color (cr, style->faint_ink);
  sg_paint_rule (cr, self->x.start, bottom, self->x.end, bottom);
  if (title != NULL)
    sg_paint_text (cr, style, title, (self->x.start + self->x.end) / 2,
                   bottom + SG_CHART_BOTTOM_MARGIN * size - LABEL_GAP * size,
                   SG_TEXT_CENTERED | SG_TEXT_ABOVE, self->area.width);
}

void
sg_chart_frame_paint_y (const SgChartFrame *self,
                        cairo_t *cr,
                        const SgChartStyle *style,
                        const char *title)
{
  double size = style->text_size;
  SgTick ticks[SG_MAX_TICKS];
  guint n_ticks = sg_axis_get_ticks (&self->y, Y_TICK_SPACING * size, ticks);

  for (guint i = 0; i < n_ticks; i++)
    {
      double y = sg_axis_get_place (&self->y, ticks[i].value);

      sg_paint_set_color (cr, style->grid);
      sg_paint_rule (cr, self->x.start, y, self->x.end, y);
      sg_paint_set_color (cr, style->faint_ink);
      sg_paint_text (cr, style, ticks[i].label, self->x.start - LABEL_GAP * size, y, SG_TEXT_ENDING,
                     0);
    }

  sg_paint_set_color (cr, style->faint_ink);
  if (title != NULL)
    sg_paint_text (cr, style, title, self->x.start - (SG_CHART_LEFT_MARGIN - LABEL_GAP) * size,
                   (self->y.start + self->y.end) / 2,
                   SG_TEXT_CENTERED | SG_TEXT_BELOW | SG_TEXT_UPWARDS,
                   self->area.height + 2 * size);
}

void
sg_chart_frame_paint (const SgChartFrame *self,
                      cairo_t *cr,
                      const SgChartStyle *style,
                      const char *x_title,
                      const char *y_title)
{
  sg_chart_frame_paint_y (self, cr, style, y_title);
  sg_chart_frame_paint_x (self, cr, style, TRUE, x_title);
}

void
sg_chart_frame_clip (const SgChartFrame *self, cairo_t *cr)
{
  cairo_rectangle (cr, self->area.x, self->area.y, self->area.width, self->area.height);
  cairo_clip (cr);
}
