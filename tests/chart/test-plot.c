/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "chart/sg-image.h"
#include "chart/sg-plot-curve.h"
#include "support/sg-test.h"

#define WIDTH  400
#define HEIGHT 100

/* Seconds 0 to 1 across, and values 0 to 1 up. */
static cairo_surface_t *
paint_curve (SgTrace *trace, SgCurveShape shape)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, WIDTH, HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (surface);
  SgChartStyle style = sg_chart_style_get_light ();
  SgChartFrame frame = { .x.max = 1, .y.max = 1 };

  sg_chart_frame_set_area (&frame, (SgRect){ 0, 0, WIDTH, HEIGHT });
  sg_curve_paint (&(SgCurve){ .trace = trace, .shape = shape, .factor = 1 }, cr, &style, &frame,
                  NAN);
  cairo_surface_flush (surface);
  return surface;
}

static gboolean
is_inked_near (cairo_surface_t *surface, double time, double value)
{
  const guchar *row = cairo_image_surface_get_data (surface)
                      + lround ((1 - value) * HEIGHT) * cairo_image_surface_get_stride (surface);
  long column = lround (time * WIDTH);

  return row[column - 2] + row[column - 1] + row[column] + row[column + 1] > 100;
}

static void
test_spike_and_gap_show_at_any_density (void)
{
  for (guint n_samples = 20; n_samples <= 200000; n_samples *= 100)
    {
      g_autoptr (SgTrace) trace = sg_trace_new ();
      g_autoptr (cairo_surface_t) surface = NULL;

      for (guint i = 0; i < n_samples; i++)
        {
          double time = (double) i / n_samples;

          sg_trace_append (trace, time,
                           i == n_samples / 4           ? 0.9
                           : time > 0.58 && time < 0.72 ? NAN
                                                        : 0.1);
        }

      surface = paint_curve (trace, SG_CURVE_LINE);
      g_assert_true (is_inked_near (surface, 0.25, 0.88));
      g_assert_false (is_inked_near (surface, 0.45, 0.88));
      g_assert_true (is_inked_near (surface, 0.45, 0.1));
      g_assert_false (is_inked_near (surface, 0.65, 0.1));
    }
}

static void
test_steps_hold_from_far_outside (void)
{
  g_autoptr (SgTrace) trace = sg_trace_new ();
  g_autoptr (cairo_surface_t) steps = NULL;
  g_autoptr (cairo_surface_t) line = NULL;

  sg_trace_append (trace, -1e6, 0.2);
  sg_trace_append (trace, 3e6, 0.8);
  steps = paint_curve (trace, SG_CURVE_STEPS);
  line = paint_curve (trace, SG_CURVE_LINE);

  g_assert_true (is_inked_near (steps, 0.5, 0.2));
  g_assert_true (is_inked_near (line, 0.5, 0.35));
  g_assert_false (is_inked_near (line, 0.5, 0.2));
}

static char *
join_labels (SgAxis axis, double spacing)
{
  SgTick ticks[SG_MAX_TICKS];
  guint n_ticks = sg_axis_get_ticks (&axis, spacing, ticks);
  GString *labels = g_string_new (NULL);

  for (guint i = 0; i < n_ticks; i++)
    g_string_append_printf (labels, "%s ", ticks[i].label);
  return g_string_free (labels, FALSE);
}

static void
test_ticks (void)
{
  g_autofree char *numbers = join_labels ((SgAxis){ SG_AXIS_NUMBERS, 39.97, 40.041, 400, 0 }, 100);
  g_autofree char *clock = join_labels ((SgAxis){ SG_AXIS_CLOCK, 100, 4000, 0, 400 }, 80);

  g_assert_cmpstr (numbers, ==, "39.98 40.00 40.02 40.04 ");
  g_assert_cmpstr (clock, ==, "05:45 06:00 06:15 06:30 ");
}

static void
test_command (void)
{
  g_autofree char *trace =
      sg_test_scratch_file ("run.csv", "time_s,x_mm,z_mm,power_w\n0,1,5,100\n1,2,4,900\n");
  g_autofree char *image = sg_test_scratch_path ("run.png");
  g_autoptr (SgTestRun) drawn =
      sg_test_run_cli ("plot", trace, "-o", image, "--width", "640", NULL);
  g_autoptr (SgTestRun) unknown =
      sg_test_run_cli ("plot", trace, "-o", image, "--signal", "y_mm", NULL);
  g_autoptr (SgTestRun) misused = sg_test_run_cli ("plot", trace, "-o", "run.gif", NULL);
  g_autoptr (cairo_surface_t) surface = cairo_image_surface_create_from_png (image);

  /* One panel for the millimetres, one for the watts, and the time axis. */
  g_assert_cmpint (drawn->status, ==, 0);
  g_assert_cmpint (cairo_image_surface_get_width (surface), ==, 640);
  g_assert_cmpint (cairo_image_surface_get_height (surface), ==, 448);

  g_assert_cmpint (unknown->status, ==, 1);
  g_assert_nonnull (strstr (unknown->err, "y_mm"));
  g_assert_cmpint (misused->status, ==, 2);
}

static void
paint_two_colours (cairo_t *cr,
                   const SgChartStyle *style,
                   double width,
                   double height,
                   gpointer data)
{
  cairo_set_source_rgb (cr, 1, 0.2, 0);
  cairo_paint (cr);
  cairo_set_source_rgb (cr, 0, 0.4, 1);
  cairo_rectangle (cr, 2, 1, 1, 1);
  cairo_fill (cr);
}

static void
test_png_keeps_its_colours (void)
{
  g_autofree char *path = sg_test_scratch_path ("colours.png");
  g_autoptr (cairo_surface_t) surface = NULL;
  const guint32 *pixels;

  g_assert_true (sg_image_save (path, 3, 2, paint_two_colours, NULL, NULL));
  surface = cairo_image_surface_create_from_png (path);
  pixels = (gconstpointer) cairo_image_surface_get_data (surface);
  for (guint i = 0; i < 6; i++)
    g_assert_cmphex (pixels[i] & 0xffffff, ==, i < 5 ? 0xff3300 : 0x0066ff);
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "IST-5:30", TRUE);
  sg_test_init (&argc, &argv);
  g_test_add_func ("/plot/spike-and-gap-show-at-any-density",
                   test_spike_and_gap_show_at_any_density);
  g_test_add_func ("/plot/steps-hold-from-far-outside", test_steps_hold_from_far_outside);
  g_test_add_func ("/plot/ticks", test_ticks);
  g_test_add_func ("/plot/command", test_command);
  g_test_add_func ("/plot/png-keeps-its-colours", test_png_keeps_its_colours);
  return g_test_run ();
}
