/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/spc/sg-series-plots.h"

#include <glib/gi18n.h>
#include <gsl/gsl_randist.h>
#include <math.h>

#include "chart/sg-chart-frame.h"

#define CURVE_SIGMAS     3.5
#define CURVE_STEPS      60
#define SPARKLINE_POINTS 60
#define SPARKLINE_INSET  3

static const double dashes[] = { 4, 3 };

static double
count_at_height (const SgAnalysis *analysis, double offset, double sigma)
{
  return analysis->summary.n * analysis->histogram.bin_width * gsl_ran_gaussian_pdf (offset, sigma);
}

static void
fit_histogram (SgChartFrame *frame, const SgAnalysis *analysis)
{
  const SgHistogram *histogram = &analysis->histogram;
  double spread = 3 * analysis->summary.sigma;
  double low = fmin (histogram->start, analysis->summary.mean - spread);
  double high = fmax (histogram->start + histogram->n_bins * histogram->bin_width,
                      analysis->summary.mean + spread);
  guint tallest = 1;

  for (guint i = 0; i < histogram->n_bins; i++)
    tallest = MAX (tallest, histogram->counts[i]);

  sg_axis_fit (&frame->x, fmin (low, analysis->tolerance.lower),
               fmax (high, analysis->tolerance.upper), 0.06);
  frame->y.kind = SG_AXIS_COUNTS;
  frame->y.max = 1.2
                 * fmax (tallest, fmin (2.0 * tallest,
                                        count_at_height (analysis, 0, analysis->process.sigma)));
}

static void
paint_bars (cairo_t *cr,
            const SgChartStyle *style,
            const SgChartFrame *frame,
            const SgHistogram *histogram)
{
  sg_paint_set_color (
      cr, sg_color_mix (style->ground, sg_chart_style_get_series_color (style, 0), 0.55));
  for (guint i = 0; i < histogram->n_bins; i++)
    {
      double left =
          round (sg_axis_get_place (&frame->x, histogram->start + i * histogram->bin_width));
      double right =
          round (sg_axis_get_place (&frame->x, histogram->start + (i + 1) * histogram->bin_width));
      /* One stray part among thousands must still show. */
      double top = MIN (sg_axis_get_place (&frame->y, histogram->counts[i]), frame->y.start - 2);

      if (histogram->counts[i] > 0)
        cairo_rectangle (cr, left, top, MAX (right - left - (right - left > 3), 1),
                         frame->y.start - top);
    }
  cairo_fill (cr);
}

static void
stroke_normal_curve (cairo_t *cr,
                     const SgChartFrame *frame,
                     const SgAnalysis *analysis,
                     double sigma)
{
  if (!isnormal (sigma))
    return;

  for (int i = -CURVE_STEPS; i <= CURVE_STEPS; i++)
    {
      double offset = CURVE_SIGMAS * sigma * i / CURVE_STEPS;

      cairo_line_to (cr, sg_axis_get_place (&frame->x, analysis->studied.mean + offset),
                     sg_axis_get_place (&frame->y, count_at_height (analysis, offset, sigma)));
    }
  cairo_stroke (cr);
}

static void
paint_limit (cairo_t *cr,
             const SgChartStyle *style,
             const SgChartFrame *frame,
             double value,
             const char *name,
             SgTextFlags side)
{
  double x = sg_axis_get_place (&frame->x, value);

  if (isnan (value))
    return;

  sg_paint_set_color (cr, style->verdicts[SG_VERDICT_FAIL]);
  sg_paint_rule (cr, x, frame->y.start, x, frame->y.end);
  sg_paint_text (cr, style, name, x + (side & SG_TEXT_ENDING ? -3 : 3), frame->y.end,
                 side | SG_TEXT_BELOW, 0);
}

/* The names stand between the limits, or outside them where they would not fit. */
static void
paint_limits (cairo_t *cr,
              const SgChartStyle *style,
              const SgChartFrame *frame,
              const SgTolerance *tolerance)
{
  const char *lower = C_ ("tolerance limit", "Lower");
  const char *upper = C_ ("tolerance limit", "Upper");
  double room = sg_axis_get_place (&frame->x, tolerance->upper)
                - sg_axis_get_place (&frame->x, tolerance->lower);
  gboolean is_tight = room < sg_paint_measure_text (cr, style, lower, SG_TEXT_PLAIN)
                                 + sg_paint_measure_text (cr, style, upper, SG_TEXT_PLAIN)
                                 + style->text_size;

  if (!tolerance->lower_is_natural)
    paint_limit (cr, style, frame, tolerance->lower, lower,
                 is_tight ? SG_TEXT_ENDING : SG_TEXT_PLAIN);
  paint_limit (cr, style, frame, tolerance->upper, upper,
               is_tight ? SG_TEXT_PLAIN : SG_TEXT_ENDING);
}

static void
paint_curve_key (cairo_t *cr, const SgChartStyle *style, double x)
{
  const char *const names[] = { _ ("overall"), _ ("within") };
  double size = style->text_size;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      sg_paint_set_color (cr, style->faint_ink);
      x -= sg_paint_text (cr, style, names[i], x, size, SG_TEXT_ENDING, 0) + 0.4 * size;
      sg_paint_set_color (cr, style->ink);
      cairo_set_dash (cr, dashes, i == 1 ? G_N_ELEMENTS (dashes) : 0, 0);
      cairo_move_to (cr, x, round (size) + 0.5);
      cairo_rel_line_to (cr, -1.5 * size, 0);
      cairo_stroke (cr);
      x -= 2.3 * size;
    }
}

void
sg_histogram_paint (cairo_t *cr,
                    const SgChartStyle *style,
                    double width,
                    double height,
                    gpointer series)
{
  const SgSeries *self = series;
  const SgAnalysis *analysis = self->analysis;
  g_autofree char *title = self->conversion.unit != NULL
                               ? g_strdup_printf (_ ("Value (%s)"), self->conversion.unit)
                               : g_strdup (_ ("Value"));
  SgChartFrame frame;

  sg_chart_frame_init (
      &frame, style, (SgRect){ 0, 1.1 * style->text_size, width, height - 1.1 * style->text_size });
  fit_histogram (&frame, analysis);
  sg_chart_frame_paint (&frame, cr, style, title, _ ("Parts"));

  cairo_save (cr);
  cairo_set_line_width (cr, 1);
  paint_curve_key (cr, style, frame.x.end);
  sg_chart_frame_clip (&frame, cr);
  paint_bars (cr, style, &frame, &analysis->histogram);
  sg_paint_set_color (cr, style->ink);
  stroke_normal_curve (cr, &frame, analysis, analysis->process.sigma);
  cairo_set_dash (cr, NULL, 0, 0);
  stroke_normal_curve (cr, &frame, analysis, analysis->studied.sigma);
  cairo_restore (cr);

  paint_limits (cr, style, &frame, &analysis->tolerance);
}

void
sg_sparkline_paint (cairo_t *cr,
                    const SgChartStyle *style,
                    double width,
                    double height,
                    gpointer series)
{
  const SgSeries *self = series;
  const SgAnalysis *analysis = self->analysis;
  guint first = analysis->n_subgroups - MIN (analysis->n_subgroups, SPARKLINE_POINTS);
  SgAxis x = { .start = SPARKLINE_INSET, .end = width - SPARKLINE_INSET };
  SgAxis y = { .start = height - SPARKLINE_INSET, .end = SPARKLINE_INSET };
  double low = analysis->tolerance.lower, high = analysis->tolerance.upper;

  for (guint i = first; i < analysis->n_subgroups; i++)
    if (!analysis->subgroups[i].excluded)
      {
        low = fmin (low, analysis->subgroups[i].summary.mean);
        high = fmax (high, analysis->subgroups[i].summary.mean);
      }
  sg_axis_fit (&x, first, analysis->n_subgroups - 1.0, 0);
  sg_axis_fit (&y, low, high, 0);

  if (!(analysis->caveats & SG_CAVEAT_NO_LIMITS) && analysis->chart != SG_CHART_P)
    {
      double top = sg_axis_get_place (&y, fmin (analysis->tolerance.upper, y.max));

      sg_paint_set_translucent (cr, style->faint_ink, 0.15);
      cairo_rectangle (cr, 0, top, width,
                       sg_axis_get_place (&y, fmax (analysis->tolerance.lower, y.min)) - top);
      cairo_fill (cr);
    }

  for (guint i = first; i < analysis->n_subgroups; i++)
    if (!analysis->subgroups[i].excluded)
      cairo_line_to (cr, sg_axis_get_place (&x, i),
                     sg_axis_get_place (&y, analysis->subgroups[i].summary.mean));
  sg_paint_set_color (cr, sg_chart_style_get_series_color (style, 0));
  cairo_set_line_width (cr, 1);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);

  for (guint i = first; i < analysis->n_subgroups && analysis->subgroup_size == 1; i++)
    if (!analysis->subgroups[i].excluded
        && ((const SgResult *) self->charted->pdata[analysis->subgroups[i].first])->verdict
               == SG_VERDICT_FAIL)
      sg_paint_verdict_marker (cr, style, SG_VERDICT_FAIL, sg_axis_get_place (&x, i),
                               sg_axis_get_place (&y, analysis->subgroups[i].summary.mean),
                               SPARKLINE_INSET - 0.5);
}
