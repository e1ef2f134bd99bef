/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-calibration.h"

#include "simulation/sg-feed-curve-fit.h"
#include "simulation/sg-fit.h"

struct _SgCalibration
{
  SgMachine start;
  GPtrArray *runs; /* SgTimedRun */
};

/* The block time has no effect, and so stays, when there is a feed curve. */
static const SgFitParameter parameters[] = {
  { "control.block_time_ms", 0.1, 1 },
  { "control.feed_acceleration_mm_s2", 0, 1 },
  { "control.curve_acceleration_mm_s2", 0, 1 },
  { "control.corner_speed_mm_min", 1, 1 },
  { "control.smoothing_time_ms", 1, 1 },
  { "control.stop_time_ms", 20, 1 },
  { "control.tool_change_s", 0.5, 1 },
  { "control.home_time_s", 0.5, 2 },
  { "control.start_time_s", 0.5, 2 },
  { "control.end_time_s", 0.5, 2 },
  { "x.rapid_mm_min y.rapid_mm_min z.rapid_mm_min", 0, 0.3 },
  { "x.acceleration_mm_s2 y.acceleration_mm_s2 z.acceleration_mm_s2 x.deceleration_mm_s2 y.deceleration_mm_s2 z.deceleration_mm_s2",
    0, 1 },
  { "spindle.acceleration_rad_s2 spindle.deceleration_rad_s2", 0, 1 },
  { "spindle.rotor_inertia_kg_m2", 0, 1 },
  { "spindle.settle_time_s", 0.2, 1 },
  { "coolant.start_time_s", 0.5, 2 },
};

SgCalibration *
sg_calibration_new (const SgMachine *machine)
{
  SgCalibration *self;

  g_return_val_if_fail (machine != NULL, NULL);

  self = g_new0 (SgCalibration, 1);
  self->start = *machine;
  self->runs = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_timed_run_free);

  return self;
}

void
sg_calibration_free (SgCalibration *self)
{
  g_ptr_array_unref (self->runs);
  g_free (self);
}

gboolean
sg_calibration_add_run (SgCalibration *self, SgPlan *plan, SgRun *log, GError **error)
{
  SgTimedRun *run;

  g_return_val_if_fail (plan != NULL, FALSE);
  g_return_val_if_fail (log != NULL, FALSE);

  if ((run = sg_timed_run_new (plan, log, &self->start, error)) != NULL)
    g_ptr_array_add (self->runs, run);

  return run != NULL;
}

guint
sg_calibration_get_n_runs (const SgCalibration *self)
{
  return self->runs->len;
}

static void
compute_misfits (const SgMachine *machine, double *misfits, gpointer data)
{
  GPtrArray *runs = data;

  for (guint i = 0; i < runs->len; i++)
    {
      const SgTimedRun *run = g_ptr_array_index (runs, i);

      sg_timed_run_compute_misfits (run, machine, misfits);
      misfits += run->marks->len;
    }
}

static gboolean
fit_runs (const SgCalibration *self,
          GPtrArray *runs,
          SgMachine *fitted,
          SgProgress *progress,
          GError **error)
{
  SgFit fit = { parameters, G_N_ELEMENTS (parameters), 0, compute_misfits, runs };

  *fitted = self->start;
  sg_machine_mark_as_fitted (fitted, SG_MACHINE_PART_TIMING);
  for (guint i = 0; i < runs->len; i++)
    {
      const SgTimedRun *run = g_ptr_array_index (runs, i);

      sg_feed_curve_fit (run, &fitted->control);
      fit.n_misfits += run->marks->len;
    }

  return sg_fit_run (&fit, fitted, progress, error);
}

gboolean
sg_calibration_fit (const SgCalibration *self,
                    SgMachine *fitted,
                    SgProgress *progress,
                    GError **error)
{
  g_return_val_if_fail (self->runs->len > 0, FALSE);

  return fit_runs (self, self->runs, fitted, progress, error);
}

static gboolean
have_same_program (const SgCalibration *self, guint first, guint second)
{
  return sg_timed_run_has_same_program (self->runs->pdata[first], self->runs->pdata[second]);
}

gboolean
sg_calibration_can_leave_out (const SgCalibration *self)
{
  for (guint i = 1; i < self->runs->len; i++)
    {
      if (!have_same_program (self, 0, i))
        return TRUE;
    }

  return FALSE;
}

static gboolean
leave_out_program (const SgCalibration *self,
                   guint run,
                   SgTiming *timings,
                   SgProgress *progress,
                   GError **error)
{
  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  SgMachine machine;

  for (guint i = 0; i < self->runs->len; i++)
    {
      if (!have_same_program (self, run, i))
        g_ptr_array_add (others, self->runs->pdata[i]);
      else if (i < run)
        return TRUE;
    }

  if (!fit_runs (self, others, &machine, progress, error))
    return FALSE;

  for (guint i = run; i < self->runs->len; i++)
    {
      if (have_same_program (self, run, i))
        timings[i] = sg_calibration_get_timing (self, i, &machine);
    }

  return TRUE;
}

gboolean
sg_calibration_leave_out (const SgCalibration *self,
                          SgTiming *timings,
                          SgProgress *progress,
                          GError **error)
{
  g_return_val_if_fail (sg_calibration_can_leave_out (self), FALSE);

  for (guint i = 0; i < self->runs->len; i++)
    {
      if (!leave_out_program (self, i, timings, progress, error))
        return FALSE;
    }

  return TRUE;
}

SgTiming
sg_calibration_get_timing (const SgCalibration *self, guint run, const SgMachine *machine)
{
  g_return_val_if_fail (run < self->runs->len, (SgTiming){ 0 });

  return sg_timed_run_get_timing (self->runs->pdata[run], machine);
}
