/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "bench/sg-bench.h"
#include "chart/path/sg-path-picture.h"
#include "stock/sg-test-path.h"

#define WIDTH            1280
#define HEIGHT           600
#define N_MOVES          1000000
#define MOVES_PER_PASS   1000
#define LONGEST_STALL_MS 50

static void
paint (gpointer picture)
{
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  g_autoptr (cairo_t) cr = cairo_create (image);
  SgChartStyle style = sg_chart_style_get_light ();

  sg_path_picture_paint (cr, &style, WIDTH, HEIGHT, picture);
}

static void
measure (const char *what, gboolean is_scattered)
{
  g_autoptr (SgPlan) plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -20), sg_vector (150, 100, 0)));
  SgWorkingstep *step = sg_test_path_add_step (plan, SG_TOOL_BALL, 6, 0, SG_VECTOR_ZERO);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (SgPathScene) scene = NULL;
  SgPathPicture picture;

  for (int i = 0; i < N_MOVES; i++)
    {
      double x = is_scattered
                     ? g_rand_double_range (random, 0, 150)
                     : 150.0 * abs (i % (2 * MOVES_PER_PASS) - MOVES_PER_PASS) / MOVES_PER_PASS;
      double y = is_scattered ? g_rand_double_range (random, 0, 100) : 100.0 * i / N_MOVES;

      sg_test_path_feed (step, x, y, -6 + 4 * sin (x / 12) * cos (y / 9));
    }

  scene = sg_path_scene_new (plan, NULL);
  sg_path_picture_init (&picture, scene);
  sg_bench_report (what, 1000 * sg_bench_time (paint, &picture, 5).cpu_seconds, "ms",
                   SG_BENCH_AT_MOST, LONGEST_STALL_MS);
}

int
main (void)
{
  measure ("path frame, a million finishing moves", FALSE);
  measure ("path frame, a million moves across the part", TRUE);
  return 0;
}
