/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-plot-private.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-time.h"
#include "chart/sg-plot-curve.h"

#define LEGEND_HEIGHT 2.3 /* in text sizes */
#define SPARE_RANGE   0.07

static SgTrace *
get_states (const SgPlotPanel *panel)
{
  SgTrace *first = panel->curves->len > 0 ? g_array_index (panel->curves, SgCurve, 0).trace : NULL;

  return first != NULL && sg_trace_get_state_name (first, 0) != NULL ? first : NULL;
}

static void
fit_values (const SgPlotPanel *panel, SgChartFrame *frame)
{
  double low = INFINITY;
  double high = -INFINITY;

  for (guint i = 0; i < panel->curves->len; i++)
    {
      const SgCurve *curve = &g_array_index (panel->curves, SgCurve, i);
      double min, max;

      if (sg_trace_get_range (curve->trace, frame->x.min - curve->time_offset,
                              frame->x.max - curve->time_offset, &min, &max))
        {
          low = MIN (low, min * curve->factor);
          high = MAX (high, max * curve->factor);
        }
    }

  if (get_states (panel) != NULL)
    sg_axis_fit (&frame->y, low - 0.5, high + 0.5, 0);
  else
    sg_axis_fit (&frame->y, low, high, SPARE_RANGE);
  frame->y.kind = get_states (panel) != NULL || low > high ? SG_AXIS_BARE : SG_AXIS_NUMBERS;
}

static void
paint_state_names (SgTrace *states,
                   cairo_t *cr,
                   const SgChartStyle *style,
                   const SgChartFrame *frame)
{
  int stride =
      (int) ceil (1.2 * style->text_size * (frame->y.max - frame->y.min) / frame->area.height);

  sg_paint_set_color (cr, style->faint_ink);
  for (int state = (int) ceil (frame->y.min); state < frame->y.max; state += MAX (stride, 1))
    sg_paint_text (cr, style, sg_trace_get_state_name (states, state), frame->area.x - 4,
                   sg_axis_get_place (&frame->y, state), SG_TEXT_ENDING, frame->area.x - 8);
}

static void
paint_highlight (SgPlot *self, cairo_t *cr, const SgChartStyle *style, const SgChartFrame *frame)
{
  double left = fmax (sg_axis_get_place (&frame->x, self->highlight_from), frame->x.start);
  double right = fmin (sg_axis_get_place (&frame->x, self->highlight_to), frame->x.end);

  if (!(self->highlight_from <= self->highlight_to) || right < left)
    return;
  sg_paint_set_translucent (cr, style->accent, 0.12);
  cairo_rectangle (cr, floor (left), frame->area.y, ceil (right - left), frame->area.height);
  cairo_fill (cr);
}

static void
paint_cursors (SgPlot *self, cairo_t *cr, const SgChartStyle *style, const SgChartFrame *frame)
{
  for (guint i = 0; i < SG_N_CURSORS; i++)
    if (self->cursors[i] >= frame->x.min && self->cursors[i] <= frame->x.max)
      {
        double x = sg_axis_get_place (&frame->x, self->cursors[i]);

        sg_paint_set_translucent (cr, style->ink, i == 0 ? 1 : 0.45);
        sg_paint_rule (cr, x, frame->y.end, x, frame->y.start);
      }
}

static char *
describe_time_axis (SgPlot *self, const SgAxis *axis)
{
  gboolean is_clock = self->time_kind == SG_AXIS_CLOCK;
  g_autofree char *day = sg_time_format_local (sg_time_from_seconds (axis->max), "%x");
  g_autofree char *clock = sg_time_format_local (sg_time_from_seconds (self->cursors[0]), "%X");
  GString *title = g_string_new (NULL);
  char number[SG_NUMBER_SIZE];

  if (is_clock)
    /* Translators: the title of a time axis, with a date. */
    g_string_printf (title, _ ("Time (%s)"), day);
  else
    g_string_assign (title, self->time_kind == SG_AXIS_COUNTS ? _ ("Row") : _ ("Time (s)"));

  if (!isnan (self->cursors[0]))
    g_string_append_printf (
        title, " · %s", is_clock ? clock : sg_number_format_local (number, self->cursors[0], 2));
  if (!isnan (self->cursors[1]))
    g_string_append_printf (
        title, " (Δ %s s)",
        sg_number_format_local (number, self->cursors[0] - self->cursors[1], 2));
  return g_string_free (title, FALSE);
}

static void
paint_panel (SgPlot *self, guint index, cairo_t *cr, const SgChartStyle *style, SgChartFrame *frame)
{
  const SgPlotPanel *panel = &g_array_index (self->panels, SgPlotPanel, index);
  gboolean is_last = index + 1 == self->panels->len;
  g_autofree char *time_title = is_last ? describe_time_axis (self, &frame->x) : NULL;

  fit_values (panel, frame);
  paint_highlight (self, cr, style, frame);
  sg_chart_frame_paint_y (frame, cr, style, panel->unit);
  sg_chart_frame_paint_x (frame, cr, style, is_last, time_title);
  if (get_states (panel) != NULL)
    paint_state_names (get_states (panel), cr, style, frame);

  for (guint i = 0; i < panel->curves->len; i++)
    sg_curve_paint (&g_array_index (panel->curves, SgCurve, i), cr, style, frame, self->now);

  paint_cursors (self, cr, style, frame);
  sg_plot_paint_legend (self, panel, cr, style, frame);
}

void
sg_plot_paint (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer plot)
{
  SgPlot *self = plot;
  SgChartFrame frame = { .x = sg_plot_get_time_axis (self, style, width) };
  double legend_height = LEGEND_HEIGHT * style->text_size;
  double pitch = (height - SG_CHART_BOTTOM_MARGIN * style->text_size) / MAX (self->panels->len, 1);

  for (guint i = 0; i < self->panels->len; i++)
    {
      sg_chart_frame_set_area (&frame,
                               (SgRect){ frame.x.start, i * pitch + legend_height,
                                         frame.x.end - frame.x.start, pitch - legend_height });
      paint_panel (self, i, cr, style, &frame);
    }
}
