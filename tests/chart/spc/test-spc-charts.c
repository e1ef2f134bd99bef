/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "chart/spc/sg-bar-list.h"
#include "chart/spc/sg-control-plot.h"
#include "chart/spc/sg-series-plots.h"
#include "chart/spc/sg-state-timeline.h"
#include "history/sg-history-summary.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

#define WIDTH  600
#define HEIGHT 240

/* How many pixels within a few columns of @x have exactly this colour. */
static guint
paint_and_count (SgPaintFunc paint, gpointer data, SgColor color, double x)
{
  g_autoptr (cairo_surface_t) surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  SgChartStyle style = sg_chart_style_get_light ();
  guint32 wanted = (guint32) (lround (color.red * 255) << 16 | lround (color.green * 255) << 8
                              | lround (color.blue * 255));
  guint count = 0;

  paint (cr, &style, WIDTH, HEIGHT, data);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_surface_flush (surface);

  for (int row = 0; row < HEIGHT; row++)
    for (int column = (int) x - 2; column <= (int) x + 2; column++)
      count += (((const guint32 *) (gpointer) cairo_image_surface_get_data (
                    surface))[row * WIDTH + column]
                & 0xffffff)
               == wanted;

  return count;
}

/* All are alike but for one at @stray, which is within tolerance and beyond its control limit. */
static SgSeries *
make_series (guint n, guint stray, double scatter)
{
  g_autoptr (GPtrArray) results = sg_result_array_new ();
  g_autoptr (GPtrArray) all = NULL;

  for (guint i = 0; i < n; i++)
    g_ptr_array_add (
        results, sg_test_make_result ("S", "Bore", i, i == stray ? 10.5 : 10 + scatter * (i % 3)));
  all = sg_series_group (results);

  return g_ptr_array_steal_index (all, 0);
}

static void
test_one_stray_among_many_shows_and_can_be_picked (void)
{
  g_autoptr (SgSeries) series = make_series (20000, 12345, 0.01);
  SgAnalysisOptions options = sg_analysis_options_default ();
  SgChartStyle style = sg_chart_style_get_light ();
  SgControlPlot plot = { series, SG_NO_POINT };
  SgAxis axis;
  double x;

  options.tuning.rules = SG_RULE (1);
  sg_series_analyse (series, &options, NULL);
  axis = sg_control_plot_get_axis (&plot, &style, WIDTH);
  x = sg_axis_get_place (&axis, 12346);

  g_assert_cmpuint (paint_and_count (sg_control_plot_paint, &plot, style.series[0], x), >,
                    3 * paint_and_count (sg_control_plot_paint, &plot, style.series[0], x - 40));
  g_assert_cmpint (sg_control_plot_pick (&plot, &style, WIDTH, x + 3), ==, 12345);
  g_assert_cmpint (sg_control_plot_pick (&plot, &style, WIDTH, 1), ==, SG_NO_POINT);

  plot.from = 12340;
  plot.to = 12350;
  axis = sg_control_plot_get_axis (&plot, &style, WIDTH);
  g_assert_cmpint (sg_control_plot_pick (&plot, &style, WIDTH, sg_axis_get_place (&axis, 12345.2)),
                   ==, 12344);
}

/* Cairo refuses to go on after a bad coordinate, which paint_and_count () asserts against. */
static void
test_scant_data_can_be_painted (void)
{
  for (SgChartType chart = 0; chart < SG_N_CHART_TYPES; chart++)
    for (guint n = 1; n <= 3; n++)
      {
        g_autoptr (SgSeries) series = make_series (n, n, 0);
        SgAnalysisOptions options = sg_analysis_options_default ();

        options.chart = chart;
        options.subgroup_size = 2;
        ((SgResult *) series->results->pdata[0])->actual = n == 1 ? NAN : 10;
        sg_series_analyse (series, &options, NULL);
        paint_and_count (sg_control_plot_paint, &(SgControlPlot){ series, SG_NO_POINT },
                         (SgColor){ 0 }, 10);
        paint_and_count (sg_histogram_paint, series, (SgColor){ 0 }, 10);
        paint_and_count (sg_sparkline_paint, series, (SgColor){ 0 }, 10);
      }
}

static void
test_pareto_gathers_the_rest (void)
{
  SgSeriesCount counts[4] = { 0 };
  g_autoptr (GPtrArray) failures = g_ptr_array_new ();
  g_autoptr (SgBarList) bars = NULL;
  g_autofree char *description = NULL;
  SgChartStyle style = sg_chart_style_get_light ();

  for (guint i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      counts[i] = (SgSeriesCount){ .characteristic = (char *) &"ABCD"[i],
                                   .results[SG_VERDICT_FAIL] = 4 - i };
      g_ptr_array_add (failures, &counts[i]);
    }
  bars = sg_bar_list_new_pareto (failures, 3);
  description = sg_bar_list_describe (bars);

  g_assert_cmpstr (description, ==,
                   "ABCD: 4  (Σ 40.0 %)\nBCD: 3  (Σ 70.0 %)\n2 others: 3  (Σ 100.0 %)\n");
  g_assert_cmpint (sg_bar_list_pick (bars, &style, sg_bar_list_get_height (bars, &style) / 2), ==,
                   1);
  g_assert_cmpint (sg_bar_list_pick (bars, &style, sg_bar_list_get_height (bars, &style) - 2), ==,
                   -1);
}

static void
test_a_second_of_downtime_shows_in_a_day (void)
{
  const SgStateSpan spans[] = {
    { 0, G_TIME_SPAN_DAY / 2, SG_DEVICE_RUNNING },
    { G_TIME_SPAN_DAY / 2, G_TIME_SPAN_DAY / 2 + G_TIME_SPAN_SECOND, SG_DEVICE_DOWN },
    { G_TIME_SPAN_DAY / 2 + G_TIME_SPAN_SECOND, G_TIME_SPAN_DAY, SG_DEVICE_IDLE },
  };
  g_autoptr (GArray) array = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (SgStateSpan)),
                                                  spans, G_N_ELEMENTS (spans));
  SgStateTimeline timeline = { array, 0, G_TIME_SPAN_DAY, FALSE };
  SgColor down = sg_chart_style_get_light ().verdicts[SG_VERDICT_FAIL];

  g_assert_cmpuint (paint_and_count (sg_state_timeline_paint, &timeline, down, WIDTH / 2.0), >, 0);
  g_assert_cmpuint (paint_and_count (sg_state_timeline_paint, &timeline, down, WIDTH / 4.0), ==, 0);
  g_assert_cmpint (sg_state_timeline_pick (&timeline, WIDTH, WIDTH - 5)->state, ==, SG_DEVICE_IDLE);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/spc-charts/stray", test_one_stray_among_many_shows_and_can_be_picked);
  g_test_add_func ("/spc-charts/scant", test_scant_data_can_be_painted);
  g_test_add_func ("/spc-charts/pareto", test_pareto_gathers_the_rest);
  g_test_add_func ("/spc-charts/timeline", test_a_second_of_downtime_shows_in_a_day);

  return g_test_run ();
}
