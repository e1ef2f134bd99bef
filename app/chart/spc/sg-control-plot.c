/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/spc/sg-control-plot.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "chart/sg-chart-frame.h"

/* In text sizes. */
#define LIMIT_LABEL_MARGIN 8.5
#define PANEL_TITLE_HEIGHT 1.9
#define MARKER_RADIUS      0.36
#define PICK_REACH         0.6

#define PRIMARY_SHARE 0.64
/* Closer than this, in pixels, dots merge into a smear and are left out. */
#define LEAST_DOT_SPACING 4.0

#define FIELD(name) G_STRUCT_OFFSET (SgControlPoint, name)

/* One chart, and all that painting it takes. */
typedef struct
{
  cairo_t *cr;
  const SgChartStyle *style;
  const SgControlPlot *plot;
  const SgAnalysis *analysis;
  const SgControlChart *chart;
  SgChartFrame frame;
  guint first; /* the points in view */
  guint end;
} Panel;

static const double dashes[] = { 5, 3 };

SgAxis
sg_control_plot_get_axis (const SgControlPlot *self, const SgChartStyle *style, double width)
{
  gboolean zoomed = self->to > self->from;
  double start = round (SG_CHART_LEFT_MARGIN * style->text_size);

  return (SgAxis){ SG_AXIS_COUNTS, zoomed ? self->from : 0.5,
                   zoomed ? self->to : MAX (self->series->analysis->n_subgroups, 1) + 0.5, start,
                   MAX (start + 1, round (width - LIMIT_LABEL_MARGIN * style->text_size)) };
}

static double
place_x (const Panel *panel, double point)
{
  return sg_axis_get_place (&panel->frame.x, point + 1);
}

static double
place_y (const Panel *panel, double value)
{
  return sg_axis_get_place (&panel->frame.y, value);
}

static void
fit_values (Panel *panel)
{
  const SgTolerance *tolerance = &panel->analysis->tolerance;
  double low = NAN, high = NAN, reach;

  for (guint i = panel->first; i < panel->end; i++)
    {
      const SgControlPoint *point = &panel->chart->points[i];
      /* A wild reading that was excluded must not flatten the rest. */
      double value = point->excluded ? NAN : point->value;

      low = fmin (fmin (low, value), fmin (point->lower, point->center));
      high = fmax (fmax (high, value), fmax (point->upper, point->center));
    }

  /* Tolerance limits apply to single parts, and are shown when they are near. */
  reach = (high - low) / 2;
  if (panel->chart->statistic == SG_STATISTIC_INDIVIDUAL && !tolerance->lower_is_natural
      && tolerance->lower > low - reach)
    low = fmin (low, tolerance->lower);
  if (panel->chart->statistic == SG_STATISTIC_INDIVIDUAL && tolerance->upper < high + reach)
    high = fmax (high, tolerance->upper);

  sg_axis_fit (&panel->frame.y, low, high,
               CLAMP (1.6 * panel->style->text_size / panel->frame.area.height, 0.1, 0.25));
}

/* A line that holds its height across each point, and steps where it changes. */
static void
stroke_level (const Panel *panel, glong field)
{
  double held = NAN;

  for (guint i = panel->first; i <= panel->end; i++)
    {
      double y =
          i < panel->end
              ? round (place_y (panel, G_STRUCT_MEMBER (double, &panel->chart->points[i], field)))
                    + 0.5
              : NAN;

      if (y == held)
        continue;
      if (!isnan (held))
        cairo_line_to (panel->cr, place_x (panel, i - 0.5), held);
      if (isnan (y))
        cairo_new_sub_path (panel->cr);
      else
        cairo_line_to (panel->cr, place_x (panel, i - 0.5), y);
      held = y;
    }
  cairo_stroke (panel->cr);
}

static void
paint_tolerance_limit (const Panel *panel, double value, const char *name, SgTextFlags side)
{
  double y = place_y (panel, value);

  if (!(value >= panel->frame.y.min && value <= panel->frame.y.max))
    return;

  sg_paint_set_color (panel->cr, panel->style->verdicts[SG_VERDICT_FAIL]);
  sg_paint_rule (panel->cr, panel->frame.x.start, y, panel->frame.x.end, y);
  sg_paint_text (panel->cr, panel->style, name, panel->frame.x.start + 4, y, side, 0);
}

static void
paint_levels (const Panel *panel)
{
  const SgAnalysis *analysis = panel->analysis;
  cairo_t *cr = panel->cr;

  cairo_set_line_width (cr, 1);
  sg_paint_set_color (cr, panel->style->faint_ink);
  stroke_level (panel, FIELD (center));
  sg_paint_set_color (cr, panel->style->ink);
  cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  stroke_level (panel, FIELD (lower));
  stroke_level (panel, FIELD (upper));
  if (analysis->n_baseline > 0 && analysis->n_baseline < analysis->n_subgroups)
    {
      cairo_move_to (cr, round (place_x (panel, analysis->n_baseline - 0.5)) + 0.5,
                     panel->frame.y.start);
      cairo_rel_line_to (cr, 0, -panel->frame.area.height);
      cairo_stroke (cr);
    }
  cairo_set_dash (cr, NULL, 0, 0);

  if (panel->chart->statistic != SG_STATISTIC_INDIVIDUAL)
    return;
  paint_tolerance_limit (panel, analysis->tolerance.upper, _ ("Upper tolerance"), SG_TEXT_ABOVE);
  if (!analysis->tolerance.lower_is_natural)
    paint_tolerance_limit (panel, analysis->tolerance.lower, _ ("Lower tolerance"), SG_TEXT_BELOW);
}

static void
paint_level_labels (const Panel *panel)
{
  const SgControlPoint *point = sg_analysis_get_typical_point (panel->analysis, panel->chart);
  const char *const names[] = { C_ ("control limit", "UCL"), C_ ("control limit", "CL"),
                                C_ ("control limit", "LCL") };
  gboolean is_sum = panel->chart->statistic == SG_STATISTIC_UPPER_SUM
                    || panel->chart->statistic == SG_STATISTIC_LOWER_SUM;
  double size = panel->style->text_size;
  double next_free = -INFINITY;

  sg_paint_set_color (panel->cr, panel->style->ink);
  for (guint i = 0; point != NULL && i < G_N_ELEMENTS (names); i++)
    {
      double value = (double[]){ point->upper, point->center, point->lower }[i];
      char number[SG_NUMBER_SIZE];
      g_autofree char *label = NULL;
      double y = fmax (place_y (panel, value), next_free);

      if (isnan (value))
        continue;

      label =
          g_strjoin (" ", names[i],
                     sg_number_format_local (
                         number, value, is_sum ? 1 : sg_series_get_decimals (panel->plot->series)),
                     NULL);
      sg_paint_text (panel->cr, panel->style, label, panel->frame.x.end + 0.4 * size, y,
                     SG_TEXT_PLAIN, (LIMIT_LABEL_MARGIN - 0.4) * size);
      next_free = y + 1.1 * size;
    }
}

/* With more points than pixels, each column is a bar from its least to its greatest value. */
static void
paint_envelope (const Panel *panel)
{
  double top = NAN, bottom = NAN;

  for (guint i = panel->first; i < panel->end; i++)
    {
      const SgControlPoint *point = &panel->chart->points[i];
      double y = point->excluded ? NAN : place_y (panel, point->value);
      double column = floor (place_x (panel, i));

      top = fmin (top, y);
      bottom = fmax (bottom, y);
      if (i + 1 < panel->end && floor (place_x (panel, i + 1)) == column)
        continue;
      if (!isnan (top))
        cairo_rectangle (panel->cr, column, floor (top), 1, floor (bottom) - floor (top) + 1);
      top = bottom = y;
    }
  cairo_fill (panel->cr);
}

static void
paint_values (const Panel *panel)
{
  double spacing = place_x (panel, 1) - place_x (panel, 0);
  cairo_t *cr = panel->cr;

  sg_paint_set_color (cr, sg_chart_style_get_series_color (panel->style, 0));
  if (spacing < 1)
    {
      paint_envelope (panel);
      return;
    }

  for (guint i = panel->first; i < panel->end; i++)
    if (!panel->chart->points[i].excluded && !isnan (panel->chart->points[i].value))
      cairo_line_to (cr, place_x (panel, i), place_y (panel, panel->chart->points[i].value));
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);

  for (guint i = panel->first; i < panel->end && spacing >= LEAST_DOT_SPACING; i++)
    if (!panel->chart->points[i].excluded && !isnan (panel->chart->points[i].value))
      {
        cairo_new_sub_path (cr);
        cairo_arc (cr, place_x (panel, i), place_y (panel, panel->chart->points[i].value),
                   0.2 * panel->style->text_size, 0, 2 * G_PI);
      }
  cairo_fill (cr);
}

/* The marker that a point gets, where a pass gets none. */
static SgVerdict
get_marker (const Panel *panel, guint index)
{
  const SgControlPoint *point = &panel->chart->points[index];
  const SgResult *result =
      panel->plot->series->charted->pdata[panel->analysis->subgroups[index].first];

  if (isnan (point->value))
    return SG_VERDICT_PASS;
  if (point->excluded)
    return SG_VERDICT_NONE;
  if (panel->chart->statistic == SG_STATISTIC_INDIVIDUAL && result->verdict == SG_VERDICT_FAIL)
    return SG_VERDICT_FAIL;
  return point->broken != 0 ? SG_VERDICT_CAUTION : SG_VERDICT_PASS;
}

static void
paint_markers (const Panel *panel)
{
  double size = panel->style->text_size;
  double last_marker[SG_N_VERDICTS] = { -INFINITY, -INFINITY, -INFINITY, -INFINITY };
  double last_number = -INFINITY;
  gboolean is_crowded = place_x (panel, 1) - place_x (panel, 0) < LEAST_DOT_SPACING;

  for (guint i = panel->first; i < panel->end; i++)
    {
      const SgControlPoint *point = &panel->chart->points[i];
      SgVerdict marker = get_marker (panel, i);
      double x = place_x (panel, i);
      double y = CLAMP (place_y (panel, point->value), panel->frame.y.end, panel->frame.y.start);

      if (marker == SG_VERDICT_PASS || x < last_marker[marker] + 1.5 || x < panel->frame.x.start
          || x > panel->frame.x.end)
        continue;

      sg_paint_verdict_marker (panel->cr, panel->style, marker, x, y,
                               MARKER_RADIUS * size
                                   * (is_crowded && marker == SG_VERDICT_CAUTION ? 0.6 : 1));
      last_marker[marker] = x;
      if (point->broken != 0 && !is_crowded && x > last_number + 1.3 * size)
        {
          char number[] = { (char) ('1' + g_bit_nth_lsf (point->broken, -1)), '\0' };
          gboolean fits_above = y - 1.3 * size > panel->frame.y.end;

          sg_paint_set_color (panel->cr, panel->style->ink);
          sg_paint_text (panel->cr, panel->style, number, x,
                         y + (fits_above ? -MARKER_RADIUS : MARKER_RADIUS) * size,
                         SG_TEXT_CENTERED | (fits_above ? SG_TEXT_ABOVE : SG_TEXT_BELOW), 0);
          last_number = x;
        }
    }
}

static void
paint_panel (Panel *panel, const SgControlChart *chart, double top, double bottom, gboolean is_last)
{
  const SgChartStyle *style = panel->style;
  gboolean is_sum =
      chart->statistic == SG_STATISTIC_UPPER_SUM || chart->statistic == SG_STATISTIC_LOWER_SUM;
  SgAxis x = panel->frame.x;
  cairo_t *cr = panel->cr;

  top += PANEL_TITLE_HEIGHT * style->text_size;
  panel->chart = chart;
  sg_chart_frame_set_area (&panel->frame, (SgRect){ x.start, top, x.end - x.start, bottom - top });
  fit_values (panel);

  sg_chart_frame_paint_y (&panel->frame, cr, style,
                          is_sum ? _ ("standard errors") : panel->plot->series->conversion.unit);
  sg_chart_frame_paint_x (&panel->frame, cr, style, is_last,
                          !is_last                             ? NULL
                          : panel->analysis->subgroup_size > 1 ? _ ("Subgroup")
                                                               : _ ("Point"));
  sg_paint_set_color (cr, style->ink);
  sg_paint_text (cr, style, sg_statistic_describe (chart->statistic), x.start,
                 top - 0.2 * style->text_size, SG_TEXT_ABOVE | SG_TEXT_BOLD,
                 panel->frame.area.width);

  cairo_save (cr);
  sg_chart_frame_clip (&panel->frame, cr);
  if (panel->plot->selected != SG_NO_POINT)
    {
      sg_paint_set_translucent (cr, style->accent, 0.25);
      cairo_rectangle (cr, place_x (panel, panel->plot->selected) - 4, top, 8, bottom - top);
      cairo_fill (cr);
    }
  paint_levels (panel);
  paint_values (panel);
  cairo_restore (cr);

  paint_markers (panel);
  paint_level_labels (panel);
}

static void
paint_key (const Panel *panel, double width)
{
  const char *const words[SG_N_VERDICTS] = { [SG_VERDICT_NONE] = _ ("excluded"),
                                             [SG_VERDICT_CAUTION] = _ ("breaks a rule"),
                                             [SG_VERDICT_FAIL] = _ ("failed") };
  const SgChartStyle *style = panel->style;
  double size = style->text_size;
  double taken = panel->frame.x.start
                 + sg_paint_measure_text (
                     panel->cr, style, sg_statistic_describe (panel->analysis->primary->statistic),
                     SG_TEXT_BOLD)
                 + 2 * size;
  double x = width - size;

  for (SgVerdict marker = 0; marker < SG_N_VERDICTS; marker++)
    {
      if (words[marker] == NULL || (marker == SG_VERDICT_NONE && panel->analysis->n_excluded == 0)
          || (marker == SG_VERDICT_FAIL && panel->analysis->chart != SG_CHART_I_MR))
        continue;

      x -= sg_paint_measure_text (panel->cr, style, words[marker], SG_TEXT_PLAIN);
      if (x < taken)
        return;
      sg_paint_set_color (panel->cr, style->faint_ink);
      sg_paint_text (panel->cr, style, words[marker], x, size, SG_TEXT_PLAIN, 0);
      sg_paint_verdict_marker (panel->cr, style, marker, x - 0.8 * size, size,
                               MARKER_RADIUS * size);
      x -= 2.2 * size;
    }
}

void
sg_control_plot_paint (cairo_t *cr,
                       const SgChartStyle *style,
                       double width,
                       double height,
                       gpointer plot)
{
  const SgControlPlot *self = plot;
  const SgAnalysis *analysis = self->series->analysis;
  Panel panel = { cr, style, self, analysis,
                  .frame.x = sg_control_plot_get_axis (self, style, width) };
  double bottom = height - SG_CHART_BOTTOM_MARGIN * style->text_size;
  double split = analysis->secondary == NULL
                     ? bottom
                     : bottom * (analysis->chart == SG_CHART_CUSUM ? 0.5 : PRIMARY_SHARE);

  panel.first = (guint) CLAMP (floor (panel.frame.x.min) - 1, 0, analysis->n_subgroups);
  panel.end = (guint) CLAMP (ceil (panel.frame.x.max), panel.first, analysis->n_subgroups);

  paint_panel (&panel, analysis->primary, 0, split, analysis->secondary == NULL);
  if (analysis->secondary != NULL)
    paint_panel (&panel, analysis->secondary, split + 0.3 * style->text_size, bottom, TRUE);
  paint_key (&panel, width);
}

int
sg_control_plot_pick (const SgControlPlot *self, const SgChartStyle *style, double width, double x)
{
  const SgControlChart *chart = self->series->analysis->primary;
  SgAxis axis = sg_control_plot_get_axis (self, style, width);
  double wanted = sg_axis_get_value (&axis, x) - 1;
  double reach = sg_axis_get_value (&axis, x + PICK_REACH * style->text_size) - 1 - wanted;
  int nearest;

  if (chart->n_points == 0 || x < axis.start || x > axis.end)
    return SG_NO_POINT;

  nearest = (int) CLAMP (round (wanted), 0, chart->n_points - 1);
  for (int distance = 0; distance < reach - 1; distance++)
    for (int point = nearest - distance; point <= nearest + distance;
         point += MAX (1, 2 * distance))
      if (point >= 0 && point < (int) chart->n_points && chart->points[point].broken != 0)
        return point;

  return nearest;
}
