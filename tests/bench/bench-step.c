/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <sys/wait.h>
#include <unistd.h>

#include "base/sg-file.h"
#include "program/step/sg-ap238-writer.h"
#include "sg-bench.h"

#define FEW_MOVES      50000
#define MOVES_PER_PATH 25
#define PATHS_PER_STEP 20
#define FEW_POCKETS    100

/* Many short tool paths with their own properties, as CAM systems write them. */
static void
write_explicit_paths (const char *path, guint n_moves)
{
  g_autoptr (SgPlan) plan = sg_plan_new ("bench", SG_PROGRAM_GCODE);
  SgTool *tool = sg_plan_add_tool (plan, sg_tool_new (1, NULL, SG_TOOL_FLAT));
  g_autoptr (GBytes) bytes = NULL;
  SgWorkingstep *step = NULL;
  SgMove move = {
    .technology = { .feed = 800, .spindle_speed = 5000, .spindle_direction = SG_SPINDLE_CLOCKWISE }
  };

  for (guint i = 0; i < n_moves; i++)
    {
      if (i % (MOVES_PER_PATH * PATHS_PER_STEP) == 0)
        {
          step = sg_plan_add_step (plan, "step", 0);
          step->tool = tool;
          step->path = sg_path_new (move.end);
        }

      move.role = i / MOVES_PER_PATH % 2 == 0 ? SG_ROLE_CUTTING : SG_ROLE_RAPID;
      move.end = sg_vector (50 * cos (i * 0.01), 50 * sin (i * 0.013), -0.001 * (i % 5000));
      sg_path_append (step->path, &move);
    }

  bytes = sg_ap238_write (plan, &(SgAp238Options){ .chord_tolerance = 0.01 }, NULL, NULL);
  g_assert_true (
      sg_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), NULL));
}

static void
write_pockets (const char *path, guint n_pockets)
{
  g_autofree char *text = g_strdup_printf (
      "#1=WORKPLAN('',(#2));#2=MACHINING_WORKINGSTEP('',$,#3,#10,$);"
      "#3=RECTANGULAR_PATTERN('',$,(),$,#5,50.,#4,10,%u,40.,$,(),());#4=DIRECTION('',(1.,0.,0.));"
      "#5=CLOSED_POCKET('',$,(),$,#6,(),$,$,$,5.,#9);#6=PLANE('',#7);#7=AXIS2_PLACEMENT_3D('',#8,$,$);"
      "#8=CARTESIAN_POINT('',(0.,0.,-6.));#9=RECTANGULAR_CLOSED_PROFILE($,30.,40.);"
      "#10=BOTTOM_AND_SIDE_ROUGH_MILLING($,$,'',3.,$,#11,$,$,$,$,$,$,2.,4.,0.,0.);#11=ENDMILL('',(),$,8.);",
      n_pockets / 10);

  g_assert_true (sg_file_save (path, text, -1, NULL));
}

/* A program inherits the peak memory of the one that starts it, so a child writes the file. */
static SgBenchCost
time_plan (void (*write_file) (const char *, guint), guint size)
{
  g_autofree char *path = sg_bench_scratch_path ("program.stp");
  pid_t writer = fork ();
  int status;

  if (writer == 0)
    {
      write_file (path, size);
      _exit (0);
    }
  g_assert_true (waitpid (writer, &status, 0) == writer && status == 0);

  return sg_bench_time_program (
      (const char *[]){ sg_bench_get_cli (), "plan", path, "--format=json", NULL }, 3);
}

int
main (void)
{
  SgBenchCost few_moves = time_plan (write_explicit_paths, FEW_MOVES);
  SgBenchCost many_moves = time_plan (write_explicit_paths, 10 * FEW_MOVES);
  SgBenchCost few_pockets = time_plan (write_pockets, FEW_POCKETS);
  SgBenchCost many_pockets = time_plan (write_pockets, 10 * FEW_POCKETS);

  sg_bench_report ("plan of 500,000 AP238 moves", many_moves.cpu_seconds, "s", SG_BENCH_AT_MOST,
                   NAN);
  sg_bench_report_scaling ("plan of an AP238 file", few_moves, many_moves);
  sg_bench_report ("paths for 1,000 pockets", many_pockets.cpu_seconds, "s", SG_BENCH_AT_MOST, NAN);
  sg_bench_report_scaling ("paths for a pattern of pockets", few_pockets, many_pockets);

  return 0;
}
