/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "chart/sg-plot.h"
#include "sg-bench.h"

#define WIDTH    1920
#define HEIGHT   1000
#define N_TRACES 8
#define N_ROWS   1000000

typedef struct
{
  SgPlot *plot;
  SgTrace *traces[N_TRACES];
  cairo_surface_t *surface;
} Scene;

/* A slow wave, with noise that is a few pixels high. */
static double
make_value (GRand *random, guint trace, double time)
{
  return 120.0 * trace + 40 * sin (20 * time + trace) + 3 * g_rand_double (random);
}

static Scene
make_scene (guint n_points)
{
  Scene scene = { sg_plot_new (SG_AXIS_NUMBERS),
                  .surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, WIDTH, HEIGHT) };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_each = n_points / N_TRACES;

  sg_plot_add_panel (scene.plot, "Power", "W", 0);
  for (guint i = 0; i < N_TRACES; i++)
    {
      scene.traces[i] = sg_trace_new ();
      for (guint j = 0; j < n_each; j++)
        sg_trace_append (scene.traces[i], (double) j / n_each,
                         make_value (random, i, (double) j / n_each));
      sg_plot_add_curve (scene.plot, &(SgCurve){ .trace = scene.traces[i], .color = i });
      sg_trace_unref (scene.traces[i]);
    }
  return scene;
}

static void
paint_plot (gpointer data)
{
  Scene *scene = data;
  g_autoptr (cairo_t) cr = cairo_create (scene->surface);
  SgChartStyle style = sg_chart_style_get_light ();

  sg_plot_paint (cr, &style, WIDTH, HEIGHT, scene->plot);
}

static void
stroke_every_point (gpointer data)
{
  Scene *scene = data;
  g_autoptr (cairo_t) cr = cairo_create (scene->surface);

  cairo_set_line_width (cr, 1.6);
  for (guint i = 0; i < N_TRACES; i++)
    {
      for (guint j = 0; j < sg_trace_get_length (scene->traces[i]); j++)
        {
          SgSample sample = sg_trace_get (scene->traces[i], j);

          cairo_line_to (cr, sample.time * WIDTH, sample.value + 50);
        }
      cairo_stroke (cr);
    }
}

static double
time_frame (guint n_points, SgBenchFunc paint, guint n_runs)
{
  Scene scene = make_scene (n_points);
  double seconds = sg_bench_time (paint, &scene, n_runs).cpu_seconds;

  cairo_surface_destroy (scene.surface);
  sg_plot_unref (scene.plot);
  return seconds;
}

static void
compare_with_kst (void)
{
  g_autofree char *table = sg_bench_scratch_path ("million.csv");
  g_autofree char *plain = sg_bench_scratch_path ("million.dat");
  g_autofree char *image = sg_bench_scratch_path ("million.png");
  g_autofree char *kst = g_find_program_in_path ("kst2");
  g_autoptr (GString) text = g_string_new ("time_s,power_w\n");
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  char time[SG_NUMBER_SIZE], value[SG_NUMBER_SIZE];
  SgBenchCost ours, theirs;

  for (guint i = 0; i < N_ROWS; i++)
    g_string_append_printf (
        text, "%s,%s\n", sg_number_format_fixed (time, i / 100.0, 2),
        sg_number_format_fixed (value, make_value (random, 1, (double) i / N_ROWS), 3));
  sg_file_save (table, text->str, -1, NULL);

  ours = sg_bench_time_program (
      (const char *[]){ sg_bench_get_cli (), "plot", table, "-o", image, "--height", "1024", NULL },
      7);
  sg_bench_report ("plot of a million-row CSV", ours.wall_seconds, "s", SG_BENCH_AT_MOST, NAN);
  if (kst == NULL)
    {
      g_print ("Kst is not installed, so there is no ratio to it\n");
      return;
    }

  /* Kst reads the same rows in its own default form, separated by blanks. */
  sg_file_save (plain, g_strdelimit (strchr (text->str, '\n') + 1, ",", ' '), -1, NULL);
  g_setenv ("QT_QPA_PLATFORM", "offscreen", TRUE);
  g_setenv ("XDG_CONFIG_HOME", image, TRUE);
  theirs = sg_bench_time_program (
      (const char *[]){ kst, plain, "-x", "1", "-y", "2", "--png", image, NULL }, 7);
  sg_bench_report ("plot of a million-row CSV: faster than Kst",
                   theirs.wall_seconds / ours.wall_seconds, "x", SG_BENCH_AT_LEAST, 3);
}

int
main (void)
{
  double few = time_frame (10000, paint_plot, 30);
  double million = time_frame (1000000, paint_plot, 30);
  double ten_million = time_frame (10000000, paint_plot, 30);

  sg_bench_report ("plot frame of 10 million points", ten_million * 1000, "ms", SG_BENCH_AT_MOST,
                   NAN);
  sg_bench_report ("plot frame: 10 million points over 10,000", ten_million / few, "x",
                   SG_BENCH_AT_MOST, 1.5);
  sg_bench_report ("plot frame: faster than stroking a million points",
                   time_frame (1000000, stroke_every_point, 2) / million, "x", SG_BENCH_AT_LEAST,
                   100);
  compare_with_kst ();
  return EXIT_SUCCESS;
}
