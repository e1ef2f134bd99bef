/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-tolerance-band.h"

#include <math.h>

#include "chart/sg-axis.h"
#include "quality/sg-verdict.h"

#define ROOM_OUTSIDE 0.2

static void
fill_between (cairo_t *cr, const SgAxis *axis, double from, double to, double y, double thickness)
{
  double left = sg_axis_get_place (axis, from);

  if (!(from < to))
    return;
  cairo_rectangle (cr, left, round (y - thickness / 2), sg_axis_get_place (axis, to) - left,
                   round (thickness));
  cairo_fill (cr);
}

void
sg_tolerance_band_paint (cairo_t *cr,
                         const SgChartStyle *style,
                         SgRect bounds,
                         const SgResult *result,
                         double warning_fraction)
{
  double radius = 0.38 * style->text_size;
  double middle = bounds.y + bounds.height / 2;
  double lower = result->lower;
  double upper = result->upper + (isfinite (result->bonus) ? result->bonus : 0);
  SgAxis axis = { .start = bounds.x + 1.4 * radius, .end = bounds.x + bounds.width - 1.4 * radius };
  double lower_warning, upper_warning;

  if (!sg_result_has_usable_limits (result) || !(lower < upper) || isnan (result->actual))
    return;

  sg_axis_fit (&axis, lower, upper, ROOM_OUTSIDE);
  sg_result_get_warning_limits (result, warning_fraction, &lower_warning, &upper_warning);

  sg_paint_set_translucent (cr, style->faint_ink, 0.25);
  fill_between (cr, &axis, lower, upper, middle, radius);
  sg_paint_set_translucent (cr, style->verdicts[SG_VERDICT_CAUTION], 0.45);
  fill_between (cr, &axis, lower, lower_warning, middle, radius);
  fill_between (cr, &axis, upper_warning, upper, middle, radius);

  sg_paint_set_color (cr, style->faint_ink);
  for (guint side = 0; side < 2; side++)
    {
      double x = sg_axis_get_place (&axis, side == 0 ? lower : upper);

      sg_paint_rule (cr, x, middle - 1.6 * radius, x, middle + 1.6 * radius);
    }

  sg_paint_verdict_marker (cr, style, result->verdict,
                           sg_axis_get_place (&axis, CLAMP (result->actual, axis.min, axis.max)),
                           middle, radius);
}
