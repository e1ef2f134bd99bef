/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-run-split.h"

/* Each run keeps this much of the log around it, so that its start and end can be seen. */
#define MARGIN_S 1.0

/* Some controls say STOPPED both at M0 and at the end. The line tells which it was. */
static gboolean
starts_over (const SgRun *log, double held_s, double resumed_s)
{
  SgTrace *lines = sg_run_get_trace (log, SG_RUN_LINE);
  double after, highest, lowest;

  if (lines == NULL || !sg_trace_get_range (lines, held_s - MARGIN_S, held_s, &lowest, &highest))
    return FALSE;

  after = sg_trace_get (lines, sg_trace_count_until (lines, resumed_s)).value;
  return after < highest / 2;
}

static void
add_run (GPtrArray *runs, const SgRun *log, double from_s, double to_s)
{
  g_ptr_array_add (runs, sg_run_copy (log, from_s, to_s));
}

GPtrArray *
sg_run_split (SgRun *log)
{
  GPtrArray *runs = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_run_unref);
  SgTrace *execution = sg_run_get_trace (log, SG_RUN_EXECUTION);
  guint length = execution != NULL ? sg_trace_get_length (execution) : 0;
  double from_s = NAN;
  double held_s = NAN;
  double ended_s, log_end_s;

  sg_run_get_span (log, &ended_s, &log_end_s);
  for (guint i = 0; i < length; i++)
    {
      SgSample sample = sg_trace_get (execution, i);
      gboolean is_active = sample.value == SG_RUN_ACTIVE;

      if (!isnan (from_s)
          && (sample.value == SG_RUN_IDLE
              || (is_active && !isnan (held_s) && starts_over (log, held_s, sample.time))))
        {
          ended_s = is_active ? held_s : sample.time;
          add_run (runs, log, from_s, ended_s);
          from_s = NAN;
        }

      if (is_active && isnan (from_s))
        from_s = fmax (sample.time - MARGIN_S, ended_s);
      if (sample.value == SG_RUN_HELD && isnan (held_s))
        held_s = sample.time;
      else if (is_active || sample.value == SG_RUN_IDLE)
        held_s = NAN;
    }

  if (!isnan (from_s))
    add_run (runs, log, from_s, log_end_s);
  if (runs->len == 0)
    g_ptr_array_add (runs, sg_run_ref (log));

  return runs;
}
