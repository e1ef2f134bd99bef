/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <sys/resource.h>

#include "bench/sg-bench.h"
#include "stock/sg-test-path.h"
#include "verification/sg-test-log.h"
#include "verification/sg-verification.h"

#define N_PASSES       200
#define MOVES_PER_PASS 500
#define RATE_HZ        100
#define ERROR_MM       0.025

typedef struct
{
  const char *name;
  SgToolKind kind;
  double tilt;
  SgPlan *plan;
  SgRun *run;
  double gouge;
  double pitch;
} Job;

/* Finishes a wavy surface over the whole of a 150 × 100 mm block. */
static SgPlan *
new_finishing_plan (const Job *job)
{
  SgPlan *plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -20), sg_vector (150, 100, 0)));
  SgWorkingstep *step = sg_test_path_add_step (plan, job->kind, 6, 1, sg_vector (0, 0, 5));
  SgMove move = { .technology.feed = 3000 };

  for (int pass = 0; pass < N_PASSES; pass++)
    for (int i = 0; i < MOVES_PER_PASS; i++)
      {
        double x = 150.0 * (pass % 2 == 0 ? i : MOVES_PER_PASS - 1 - i) / (MOVES_PER_PASS - 1);
        double y = 100.0 * pass / (N_PASSES - 1);

        move.end = sg_vector (x, y, -6 + 4 * sin (x / 12) * cos (y / 9));
        move.tool_axis =
            job->tilt > 0 ? sg_vector (sin (job->tilt), 0, cos (job->tilt)) : SG_VECTOR_ZERO;
        move.line++;
        sg_path_append (step->path, &move);
      }

  return plan;
}

static void
verify (gpointer data)
{
  Job *job = data;
  g_autoptr (SgVerification) verification =
      sg_verification_new (job->plan, job->run, &(SgVerifyOptions){ .pitch = 0.1 }, NULL, NULL);

  job->gouge = sg_verification_get_summary (verification)->max_gouge;
  job->pitch = sg_verification_get_summary (verification)->pitch;
}

static void
measure (Job job)
{
  g_autoptr (SgPlan) plan = new_finishing_plan (&job);
  g_autoptr (SgRun) run =
      sg_test_log_plan (plan, RATE_HZ, sg_vector (0, 0, -ERROR_MM), 0, INFINITY);
  g_autofree char *time_label = g_strdup_printf ("verify 100,000 moves, %s", job.name);
  g_autofree char *gouge_label = g_strdup_printf ("gouge found in a run 25 µm low, %s", job.name);

  job.plan = plan;
  job.run = run;
  sg_bench_report (time_label, sg_bench_time (verify, &job, 1).cpu_seconds, "s", SG_BENCH_AT_MOST,
                   job.tilt > 0 ? NAN : 10);
  if (job.tilt > 0)
    sg_bench_report ("pitch that the tilted tool was given", job.pitch, "mm", SG_BENCH_AT_MOST,
                     NAN);
  sg_bench_report (gouge_label, job.gouge * 1000, "µm", SG_BENCH_AT_LEAST, 20);
}

int
main (void)
{
  struct rusage usage;

  measure ((Job){ "flat", SG_TOOL_FLAT });
  measure ((Job){ "ball", SG_TOOL_BALL });
  measure ((Job){ "bull-nose", SG_TOOL_BULL_NOSE });
  measure ((Job){ "ball tilted 15°", SG_TOOL_BALL, G_PI / 12 });

  getrusage (RUSAGE_SELF, &usage);
  sg_bench_report ("verify, peak memory", (double) usage.ru_maxrss / 1000, "MB", SG_BENCH_AT_MOST,
                   500);
  return 0;
}
