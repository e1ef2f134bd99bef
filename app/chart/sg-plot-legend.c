/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-plot-private.h"

#include <math.h>

#include "base/sg-number.h"
#include "chart/sg-plot-curve.h"

/* In text sizes. */
#define SWATCH_WIDTH 1.0
#define WORD_GAP     0.4
#define ENTRY_GAP    1.2
#define BASELINE     1.0

static double
read_curve (const SgCurve *curve, double time)
{
  double trace_time = time - curve->time_offset;

  if (isnan (time))
    return sg_trace_get_last (curve->trace).value;
  if (curve->shape == SG_CURVE_STEPS)
    return sg_trace_get_value_at (curve->trace, trace_time);
  return trace_time > sg_trace_get_last (curve->trace).time
             ? NAN
             : sg_trace_interpolate (curve->trace, trace_time);
}

static int
choose_decimals (const SgPlotPanel *panel, const SgChartFrame *frame)
{
  double three_digits = 2 - floor (log10 (frame->y.max - frame->y.min));

  return panel->decimals >= 0 ? panel->decimals : (int) CLAMP (three_digits, 0, 6);
}

static char *
describe_reading (SgPlot *self, const SgCurve *curve, const char *unit, int decimals)
{
  double value = read_curve (curve, self->cursors[0]);
  const char *state = sg_trace_get_state_name (curve->trace, value);
  char number[SG_NUMBER_SIZE];
  GString *text;

  if (state != NULL)
    return g_strdup (state);

  text = g_string_new (sg_number_format_local (number, value * curve->factor, decimals));
  if (unit != NULL && !isnan (value))
    g_string_append_printf (text, " %s", unit);
  if (!isnan (self->cursors[1]))
    g_string_append_printf (
        text, " (Δ %s)",
        sg_number_format_local (
            number, (value - read_curve (curve, self->cursors[1])) * curve->factor, decimals));
  return g_string_free (text, FALSE);
}

/* Returns where the next word may start. */
static double
paint_word (cairo_t *cr,
            const SgChartStyle *style,
            const SgChartFrame *frame,
            const char *text,
            double x,
            SgTextFlags flags)
{
  double room = frame->x.end - x;

  if (text == NULL || room < style->text_size)
    return x;
  return x
         + sg_paint_text (cr, style, text, x, frame->area.y - BASELINE * style->text_size, flags,
                          room)
         + WORD_GAP * style->text_size;
}

void
sg_plot_paint_legend (SgPlot *self,
                      const SgPlotPanel *panel,
                      cairo_t *cr,
                      const SgChartStyle *style,
                      const SgChartFrame *frame)
{
  double size = style->text_size;
  double x = WORD_GAP * size;

  sg_paint_set_color (cr, style->ink);
  x = MAX (paint_word (cr, style, frame, panel->title, x, SG_TEXT_BOLD) + WORD_GAP * size,
           frame->area.x);

  for (guint i = 0; i < panel->curves->len && x + 3 * size < frame->x.end; i++)
    {
      const SgCurve *curve = &g_array_index (panel->curves, SgCurve, i);
      g_autofree char *reading = NULL;

      if (curve->faint && curve->name == NULL)
        continue;

      sg_paint_set_color (cr, sg_curve_get_color (curve, style));
      cairo_rectangle (cr, round (x), round (frame->area.y - BASELINE * size) - 1,
                       SWATCH_WIDTH * size, 3);
      cairo_fill (cr);
      x += (SWATCH_WIDTH + WORD_GAP) * size;

      reading = describe_reading (self, curve, panel->unit, choose_decimals (panel, frame));
      sg_paint_set_color (cr, style->faint_ink);
      x = paint_word (cr, style, frame, curve->name, x, SG_TEXT_PLAIN);
      sg_paint_set_color (cr, style->ink);
      x = paint_word (cr, style, frame, reading, x, SG_TEXT_PLAIN) + (ENTRY_GAP - WORD_GAP) * size;
    }
}
