/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-test-log.h"

#define RAPID_MM_S 200.0

static void
log_point (SgRun *run, double time_s, SgVector point, SgVector axis)
{
  for (int i = 0; i < 3; i++)
    {
      sg_run_append (run, SG_RUN_X + i, time_s, round (sg_vector_get (point, i) * 1000) / 1000);
      if (sg_vector_length (axis) > 0)
        sg_run_append (run, SG_RUN_AXIS_I + i, time_s, sg_vector_get (axis, i));
    }
}

SgRun *
sg_test_log_plan (const SgPlan *plan, double rate_hz, SgVector offset, double from_s, double to_s)
{
  SgRun *run = sg_run_new ("log", 0);
  double start_s = 0;
  guint tick = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      for (guint j = 0; j < sg_path_get_n_moves (step->path); j++)
        {
          SgMove move;
          double duration;

          sg_path_get_move (step->path, j, &move);
          duration =
              sg_move_get_length (&move) / (move.is_rapid ? RAPID_MM_S : move.technology.feed / 60);

          for (; tick / rate_hz < start_s + duration; tick++)
            if (tick / rate_hz >= from_s && tick / rate_hz <= to_s)
              log_point (
                  run, tick / rate_hz,
                  sg_vector_add (sg_move_get_point (&move, (tick / rate_hz - start_s) / duration),
                                 offset),
                  move.tool_axis);

          start_s += duration;
        }
    }

  return run;
}
