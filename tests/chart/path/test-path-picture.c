/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-path-picture.h"
#include "chart/path/sg-run-plot.h"
#include "chart/sg-plot-private.h"
#include "simulation/sg-test-simulation.h"
#include "stock/sg-test-path.h"
#include "support/sg-test.h"
#include "verification/sg-test-log.h"

#define WIDTH  600
#define HEIGHT 400

static SgPlan *
new_slots (double first_depth, double second_depth)
{
  SgPlan *plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -10), sg_vector (40, 30, 0)));
  SgWorkingstep *step =
      sg_test_path_add_step (plan, SG_TOOL_FLAT, 6, 0, sg_vector (-5, 8, -first_depth));

  sg_test_path_feed (step, 45, 8, -first_depth);
  sg_test_path_rapid (step, 45, 22, -second_depth);
  sg_test_path_feed (step, -5, 22, -second_depth);
  return plan;
}

static SgProjection
project (const SgPathPicture *picture)
{
  SgChartStyle style = sg_chart_style_get_light ();

  return sg_path_picture_project (picture, &style, WIDTH, HEIGHT);
}

/* The colour that @point is painted in. */
static SgColor
paint_and_read (SgPathPicture *picture, SgVector point)
{
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (image);
  SgChartStyle style = sg_chart_style_get_light ();
  SgProjection projection = project (picture);
  SgVector place = sg_projection_apply (&projection, point);
  guint32 pixel;

  sg_paint_set_color (cr, style.ground);
  cairo_paint (cr);
  sg_path_picture_paint (cr, &style, WIDTH, HEIGHT, picture);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);

  cairo_surface_flush (image);
  pixel = ((guint32 *) cairo_image_surface_get_data (image))[(int) place.y * WIDTH + (int) place.x];
  return (SgColor){ (pixel >> 16 & 0xff) / 255.0, (pixel >> 8 & 0xff) / 255.0,
                    (pixel & 0xff) / 255.0 };
}

static void
test_path (void)
{
  g_autoptr (SgPlan) plan = new_slots (2, 2);
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);
  g_autoptr (SgPathScene) scene = sg_path_scene_new (plan, simulation);
  SgVector point = sg_vector (25, 22, -2);
  SgPathPicture picture;

  sg_path_picture_init (&picture, scene);
  for (int turn = 0; turn < 3; turn++)
    {
      SgProjection projection = project (&picture);
      SgVector place = sg_projection_apply (&projection, point);
      SgColor color = paint_and_read (&picture, point);
      SgVector picked = sg_test_get_state (simulation, sg_path_picture_pick (&picture, &projection,
                                                                             place.x, place.y, 5))
                            .position;

      g_assert_cmpfloat (color.blue - color.red, >, 0.4);
      g_assert_cmpfloat (sg_vector_distance (picked, point), <, 0.3);
      g_assert_true (isnan (sg_path_picture_pick (&picture, &projection, -50, -50, 5)));

      /* Zooming keeps the point under the finger, however far in it goes. */
      sg_camera_zoom (&picture.camera, &projection, 60, place.x, place.y);
      projection = project (&picture);
      g_assert_cmpfloat_with_epsilon (sg_projection_apply (&projection, point).x, place.x, 0.01);
      g_assert_cmpfloat_with_epsilon (sg_projection_apply (&projection, point).y, place.y, 0.01);
    }
}

static void
test_part (void)
{
  g_autoptr (SgPlan) plan = new_slots (2, 2);
  g_autoptr (SgPlan) real = new_slots (2.1, 1.9);
  g_autoptr (SgRun) run = sg_test_log_plan (real, 20, SG_VECTOR_ZERO, 0, INFINITY);
  g_autoptr (SgVerification) verification =
      sg_verification_new (plan, run, &(SgVerifyOptions){ .pitch = 0.5 }, NULL, NULL);
  g_autoptr (SgPathScene) scene = sg_path_scene_new (plan, NULL);
  SgPathPicture picture;
  SgColor gouge, excess, land, underside;

  sg_path_picture_init (&picture, scene);
  picture.verification = verification;
  gouge = paint_and_read (&picture, sg_vector (20, 9, -2));
  excess = paint_and_read (&picture, sg_vector (20, 23, -2));
  land = paint_and_read (&picture, sg_vector (20, 15, 0));
  sg_camera_turn (&picture.camera, 0, -G_PI / 2);
  underside = paint_and_read (&picture, sg_vector (20, 9, -2));

  g_assert_cmpfloat (gouge.red - gouge.blue, >, 0.3);
  g_assert_cmpfloat (excess.blue - excess.red, >, 0.3);
  g_assert_cmpfloat_with_epsilon (land.red, land.blue, 0.05);
  g_assert_cmpfloat (land.red, <, 0.9);
  g_assert_cmpfloat_with_epsilon (underside.red, underside.blue, 0.05);
}

static void
test_load_is_not_watts (void)
{
  g_autoptr (SgPlan) plan = new_slots (2, 2);
  g_autoptr (SgSimulation) simulation = sg_test_simulate (plan, NULL);
  g_autoptr (SgRun) predicted = sg_run_plot_sample (simulation);
  g_autoptr (SgRun) measured = sg_run_new ("log", 0);
  g_autoptr (SgPlot) plot = NULL;
  const SgPlotPanel *panels;
  double least, most;

  sg_run_append (measured, SG_RUN_SPINDLE_LOAD, 1, 35);
  plot = sg_run_plot_new (&(SgRunPlotSource){ .predicted = predicted, .measured.run = measured },
                          SG_RUN_PANEL_POWER);
  panels = (const SgPlotPanel *) plot->panels->data;

  g_assert_cmpuint (plot->panels->len, ==, 2);
  g_assert_cmpstr (panels[0].unit, ==, "kW");
  g_assert_cmpuint (panels[0].curves->len, ==, 1);
  g_assert_cmpstr (panels[1].unit, ==, "%");

  /* And the rapid between the slots is not among the feeds. */
  g_assert_true (sg_trace_get_range (sg_run_get_trace (predicted, SG_RUN_FEED), -INFINITY, INFINITY,
                                     &least, &most));
  g_assert_cmpfloat_with_epsilon (most, SG_TEST_PATH_FEED, 1);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/path-picture/path", test_path);
  g_test_add_func ("/path-picture/part", test_part);
  g_test_add_func ("/path-picture/load-is-not-watts", test_load_is_not_watts);
  return g_test_run ();
}
