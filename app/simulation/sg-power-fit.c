/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-power-fit.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "simulation/sg-comparison-private.h"
#include "simulation/sg-fit.h"

#define MAX_SAMPLES 4000
#define MIN_SAMPLES 10

/* A meter and a model of this kind agree to about this share of the mean power. */
#define SCATTER_SHARE 0.02

#define INERTIA_KEYS "spindle.rotor_inertia_kg_m2 spindle.application_inertia_kg_m2"

typedef struct
{
  SgLoad load;
  double watts;
} Sample;

typedef struct
{
  GArray *samples;
  gboolean spindle_only;
  double scatter_w;
} Problem;

static void
compute_misfits (const SgMachine *machine, double *misfits, gpointer data)
{
  const Problem *problem = data;

  for (guint i = 0; i < problem->samples->len; i++)
    {
      const Sample *sample = &g_array_index (problem->samples, Sample, i);
      SgPower power;

      sg_power_compute (machine, &sample->load, &power);
      misfits[i] = ((problem->spindle_only ? power.spindle : power.total) - sample->watts)
                   / problem->scatter_w;
    }
}

static void
add_samples (Problem *problem, const SgSimulation *simulation, SgTrace *trace)
{
  guint length = sg_trace_get_length (trace);
  double sum_w = 0;

  for (guint i = 0; i < length; i += length / MAX_SAMPLES + 1)
    {
      SgSample measured = sg_trace_get (trace, i);
      Sample sample = { .watts = measured.value };

      if (isnan (sample.watts))
        continue;
      sg_simulation_get_load (simulation, measured.time, &sample.load);
      g_array_append_val (problem->samples, sample);
      sum_w += fabs (sample.watts);
    }

  problem->scatter_w = fmax (SCATTER_SHARE * sum_w / problem->samples->len, 1);
}

/* A ramp at rated power keeps its duration only if that power grows with the inertia. */
static gboolean
has_ramp_at_rated_power (const Problem *problem, const SgMachine *machine)
{
  for (guint i = 0; i < problem->samples->len; i++)
    {
      const SgLoad *load = &g_array_index (problem->samples, Sample, i).load;

      if (sg_machine_get_spindle_inertia (machine) * load->spindle_acceleration
              * load->spindle_speed
          > (1 - SCATTER_SHARE) * machine->spindle.rated_power_w)
        return TRUE;
    }

  return FALSE;
}

static gboolean
fit_machine (Problem *problem, SgMachine *machine, SgProgress *progress, GError **error)
{
  const SgFitParameter parameters[] = {
    { "body.power_w", 10, 1 },
    { "coolant.power_w", 10, 1 },
    { "body.cutting_factor", 0, 1 },
    { "spindle.front_bearing_torque_nm spindle.rear_bearing_torque_nm", 1e-3, 0.5 },
    { "spindle.damping_nm_s", 1e-6, 0.5 },
    { has_ramp_at_rated_power (problem, machine) ? INERTIA_KEYS " spindle.rated_power_w"
                                                 : INERTIA_KEYS,
      0, 0.5 },
    { "x.guide_friction y.guide_friction z.guide_friction x.damping_nm_s y.damping_nm_s z.damping_nm_s",
      0, 0.2 },
  };
  SgFit fit = { parameters, G_N_ELEMENTS (parameters), problem->samples->len, compute_misfits,
                problem };

  return sg_fit_run (&fit, machine, progress, error);
}

/* The errors after the fit are those that the user will see with the new profile. */
static gboolean
measure_fit (const SgComparison *comparison, SgPowerFit *fit, SgProgress *progress, GError **error)
{
  g_autoptr (SgSimulation) simulation = sg_simulation_new (
      sg_simulation_get_plan (comparison->simulation), &fit->setup, progress, error);
  g_autoptr (SgComparison) after =
      simulation != NULL
          ? sg_comparison_new (simulation, comparison->run, &comparison->options, error)
          : NULL;

  if (after == NULL)
    return FALSE;

  fit->rms_before_w = comparison->summary.whole.power_rms_w;
  fit->energy_error_before_pct = comparison->summary.whole.energy_error_pct;
  fit->rms_after_w = after->summary.whole.power_rms_w;
  fit->energy_error_after_pct = after->summary.whole.energy_error_pct;

  return TRUE;
}

gboolean
sg_power_fit (const SgComparison *comparison, SgPowerFit *fit, SgProgress *progress, GError **error)
{
  g_autoptr (GArray) samples = g_array_new (FALSE, FALSE, sizeof (Sample));
  Problem problem = { samples };
  SgTrace *trace;

  g_return_val_if_fail (comparison != NULL, FALSE);
  g_return_val_if_fail (fit != NULL, FALSE);

  problem.spindle_only = comparison->summary.power_channel == SG_RUN_SPINDLE_POWER;
  if ((trace = sg_run_get_trace (comparison->measured, comparison->summary.power_channel)) != NULL)
    add_samples (&problem, comparison->simulation, trace);
  if (samples->len < MIN_SAMPLES)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, sg_run_get_name (comparison->run), 0,
                            _ ("A fit needs at least %d samples of power in watts."), MIN_SAMPLES);

  fit->setup = comparison->simulation->setup;
  if (!fit_machine (&problem, &fit->setup.machine, progress, error))
    return FALSE;

  sg_machine_mark_as_fitted (&fit->setup.machine, SG_MACHINE_PART_POWER);
  return measure_fit (comparison, fit, progress, error);
}
