/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/spc/sg-state-timeline.h"

#include <math.h>

#include "base/sg-time.h"
#include "chart/sg-axis.h"

/* In text sizes. */
#define STRIP_HEIGHT 1.8
#define LINE_HEIGHT  1.7
#define TICK_SPACING 8.0

#define MOST_COLUMNS 16384

/* Height tells the states apart as well as colour does. */
static const double state_heights[SG_N_DEVICE_STATES] = { [SG_DEVICE_UNAVAILABLE] = 0.2,
                                                          [SG_DEVICE_IDLE] = 0.45,
                                                          [SG_DEVICE_DOWN] = 0.72,
                                                          [SG_DEVICE_RUNNING] = 1 };

static SgColor
get_state_color (const SgChartStyle *style, SgDeviceState state)
{
  if (state == SG_DEVICE_RUNNING)
    return sg_color_mix (style->ground, sg_chart_style_get_series_color (style, 0), 0.65);
  if (state == SG_DEVICE_IDLE)
    return sg_color_mix (style->ground, style->faint_ink, 0.5);
  return style->verdicts[state == SG_DEVICE_DOWN ? SG_VERDICT_FAIL : SG_VERDICT_CAUTION];
}

static SgAxis
get_axis (const SgStateTimeline *self, double width)
{
  return (SgAxis){ SG_AXIS_CLOCK, sg_time_to_seconds (self->from),
                   sg_time_to_seconds (MAX (self->to, self->from + G_USEC_PER_SEC)), 0,
                   MAX (width, 1) };
}

double
sg_state_timeline_get_height (const SgStateTimeline *self, const SgChartStyle *style)
{
  return ceil ((STRIP_HEIGHT + (self->has_axis ? 2 * LINE_HEIGHT : 0)) * style->text_size) + 1;
}

const SgStateSpan *
sg_state_timeline_pick (const SgStateTimeline *self, double width, double x)
{
  SgAxis axis = get_axis (self, width);
  SgTime time = sg_time_from_seconds (sg_axis_get_value (&axis, x));

  for (guint i = 0; i < self->spans->len; i++)
    {
      const SgStateSpan *span = &g_array_index (self->spans, SgStateSpan, i);

      if (time >= span->from && time < span->to)
        return span;
    }

  return NULL;
}

static void
fill_state (cairo_t *cr, const SgChartStyle *style, SgDeviceState state, SgRect bounds)
{
  double height = round (bounds.height * state_heights[state]);

  sg_paint_set_color (cr, get_state_color (style, state));
  cairo_rectangle (cr, bounds.x, bounds.y + bounds.height - height, bounds.width, height);
  cairo_fill (cr);
}

/* The state that fills most of a column, except that being down always shows. */
static SgDeviceState
choose_state (const float shares[SG_N_DEVICE_STATES])
{
  SgDeviceState chosen = SG_DEVICE_UNKNOWN;

  for (SgDeviceState state = 0; state < SG_N_DEVICE_STATES; state++)
    if (shares[state] > shares[chosen])
      chosen = state;

  return shares[SG_DEVICE_DOWN] > 0 ? SG_DEVICE_DOWN : chosen;
}

static void
paint_strip (const SgStateTimeline *self,
             cairo_t *cr,
             const SgChartStyle *style,
             const SgAxis *axis,
             double height)
{
  gsize n_columns = (gsize) MIN (ceil (axis->end), MOST_COLUMNS);
  g_autofree float *shares = g_new0 (float, n_columns *SG_N_DEVICE_STATES);
  gsize run_start = 0;

  for (guint i = 0; i < self->spans->len; i++)
    {
      const SgStateSpan *span = &g_array_index (self->spans, SgStateSpan, i);
      double left = MAX (sg_axis_get_place (axis, sg_time_to_seconds (span->from)), 0);
      double right = sg_axis_get_place (axis, sg_time_to_seconds (span->to));

      for (gsize column = (gsize) left; column < n_columns && column < right; column++)
        shares[column * SG_N_DEVICE_STATES + span->state] +=
            (float) (MIN (right, column + 1.0) - MAX (left, column));
    }

  for (gsize column = 1; column <= n_columns; column++)
    {
      SgDeviceState state = choose_state (shares + run_start * SG_N_DEVICE_STATES);

      if (column < n_columns && choose_state (shares + column * SG_N_DEVICE_STATES) == state)
        continue;
      fill_state (cr, style, state, (SgRect){ run_start, 0, column - run_start, height });
      run_start = column;
    }
}

static void
paint_ticks (cairo_t *cr, const SgChartStyle *style, const SgAxis *axis, double y)
{
  SgTick ticks[SG_MAX_TICKS];
  guint n_ticks = sg_axis_get_ticks (axis, TICK_SPACING * style->text_size, ticks);

  for (guint i = 0; i < n_ticks; i++)
    {
      double x = sg_axis_get_place (axis, ticks[i].value);
      double half = sg_paint_measure_text (cr, style, ticks[i].label, SG_TEXT_PLAIN) / 2;

      sg_paint_rule (cr, x, y, x, y + 4);
      sg_paint_text (cr, style, ticks[i].label, CLAMP (x, half, axis->end - half), y + 4,
                     SG_TEXT_CENTERED | SG_TEXT_BELOW, 0);
    }
}

static void
paint_key (cairo_t *cr, const SgChartStyle *style, double y)
{
  const SgDeviceState order[] = { SG_DEVICE_RUNNING, SG_DEVICE_DOWN, SG_DEVICE_IDLE,
                                  SG_DEVICE_UNAVAILABLE, SG_DEVICE_UNKNOWN };
  double size = round (style->text_size);
  double x = 0;

  for (guint i = 0; i < G_N_ELEMENTS (order); i++)
    {
      SgRect swatch = { round (x), round (y - size / 2), size, size };

      fill_state (cr, style, order[i], swatch);
      sg_paint_set_color (cr, style->faint_ink);
      sg_paint_rule (cr, swatch.x, swatch.y + size, swatch.x + size, swatch.y + size);
      x += 2.6 * size
           + sg_paint_text (cr, style, sg_device_state_get_label (order[i]), x + 1.4 * size, y,
                            SG_TEXT_PLAIN, 0);
    }
}

void
sg_state_timeline_paint (cairo_t *cr,
                         const SgChartStyle *style,
                         double width,
                         double height,
                         gpointer timeline)
{
  const SgStateTimeline *self = timeline;
  double strip = floor (STRIP_HEIGHT * style->text_size);
  SgAxis axis = get_axis (self, width);

  paint_strip (self, cr, style, &axis, strip);
  sg_paint_set_color (cr, style->faint_ink);
  sg_paint_rule (cr, 0, strip, width, strip);

  if (self->has_axis)
    {
      paint_ticks (cr, style, &axis, strip);
      paint_key (cr, style, strip + 1.55 * LINE_HEIGHT * style->text_size);
    }
}
