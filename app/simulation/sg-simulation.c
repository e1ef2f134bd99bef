/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "simulation/sg-look-ahead.h"
#include "simulation/sg-simulation-private.h"

#define PERIODS_PER_UPDATE  4096
#define STOCK_SHARE_OF_WORK 0.7

static void
add_totals (SgTotals *sum, const SgTotals *part)
{
  sum->time_s += part->time_s;
  sum->programmed_time_s += part->programmed_time_s;
  for (guint i = 0; i < SG_N_ACTIVITIES; i++)
    sum->activity_s[i] += part->activity_s[i];
  sum->energy_j += part->energy_j;
  sum->cutting_energy_j += part->cutting_energy_j;
  sum->peak_power_w = fmax (sum->peak_power_w, part->peak_power_w);
  sum->removed_mm3 += part->removed_mm3;
}

static gboolean
add_up_steps (SgSimulation *self, SgProgress *progress, GError **error)
{
  const SgMotion *motion = self->motion;
  guint n_steps = self->route->plan->steps->len;
  double from_s = 0;

  self->step_totals = g_new0 (SgTotals, n_steps);
  for (guint i = 0; i < motion->periods->len; i++)
    {
      const SgPeriod *period = sg_motion_get_period (motion, i);
      const SgLeg *leg = sg_route_get_leg (self->route, period->leg);
      gboolean ends_step = i + 1 == motion->periods->len
                           || sg_route_get_leg (self->route, period[1].leg)->step != leg->step;

      if (period->programmed_speed > 0)
        self->step_totals[leg->step].programmed_time_s += leg->length / period->programmed_speed;
      if (!ends_step && i % PERIODS_PER_UPDATE != 0)
        continue;

      sg_simulation_add_up (self, from_s, period->start_s + period->duration_s, FALSE,
                            &self->step_totals[leg->step]);
      from_s = period->start_s + period->duration_s;
      if (!sg_progress_update (progress, (double) i / motion->periods->len, error))
        return FALSE;
    }

  for (guint i = 0; i < n_steps; i++)
    {
      self->step_totals[i].start_s = self->totals.time_s;
      add_totals (&self->totals, &self->step_totals[i]);
    }

  return TRUE;
}

static void
note_assumptions (SgSimulation *self)
{
  const SgPlan *plan = self->route->plan;
  const SgSetup *setup = &self->setup;

  if (sg_plan_is_partial (plan))
    g_ptr_array_add (self->notes,
                     g_strdup (_ ("The totals are partial, because some steps cannot be used.")));
  if (setup->machine.typical)
    g_ptr_array_add (
        self->notes,
        g_strdup (_ ("The machine profile holds typical values, not those of your machine.")));
  else if (setup->machine.typical_part == SG_MACHINE_PART_POWER)
    g_ptr_array_add (
        self->notes,
        g_strdup (_ (
            "The machine profile’s timing is fitted, but its power constants are typical values.")));
  else if (setup->machine.typical_part == SG_MACHINE_PART_TIMING)
    g_ptr_array_add (
        self->notes,
        g_strdup (_ (
            "The machine profile’s power is fitted, but its timing constants are typical values.")));
  if (plan->machine != SG_MACHINE_UNKNOWN && plan->machine != setup->machine.kind)
    g_ptr_array_add (
        self->notes,
        g_strdup (_ ("The machine profile is for another kind of machine than the program.")));

  if (setup->material_assumed && plan->material != NULL)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (_ ("The material “%s” is not known, so it is assumed to be: %s."),
                         plan->material, setup->material.name));
  else if (setup->material_assumed)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (_ ("The program names no material, so it is assumed to be: %s."),
                         setup->material.name));
}

static void
note_shortfalls (SgSimulation *self)
{
  const SgMotion *motion = self->motion;
  const SgMachine *machine = &self->setup.machine;

  if (motion->first_line_without_feed != G_MAXUINT)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (
            _ ("Some moves, the first on line %u, have no feed, or a feed per revolution with the spindle stopped. They are timed at %.0f mm/min."),
            motion->first_line_without_feed, SG_FALLBACK_FEED));
  if (motion->top_programmed_rpm > machine->spindle.max_speed_rpm)
    g_ptr_array_add (
        self->notes,
        g_strdup_printf (_ ("The program asks for %.0f rpm, but the spindle reaches only %.0f."),
                         motion->top_programmed_rpm, machine->spindle.max_speed_rpm));

  for (guint i = 0; i < self->engagements->len; i++)
    {
      const SgEngagement *engagement = &g_array_index (self->engagements, SgEngagement, i);
      const SgPeriod *period = sg_motion_get_period (
          motion, sg_motion_find_period (motion, (engagement->start_s + engagement->end_s) / 2));
      SgLoad load = { .velocity.x = period->top_speed };

      sg_engagement_apply (engagement, sg_vector (engagement->tool_radius, 0, 0), &load);
      if (load.cutting_power * machine->cutting_factor > machine->spindle.rated_power_w)
        {
          g_ptr_array_add (
              self->notes,
              g_strdup_printf (_ ("The cut on line %u needs more than the spindle’s rated power."),
                               period->line));
          break;
        }
    }
}

static gboolean
check_duration (const SgPlan *plan, double seconds, GError **error)
{
  if (seconds * G_USEC_PER_SEC <= SG_MAX_SIMULATED_DAYS * G_TIME_SPAN_DAY)
    return TRUE;

  return sg_set_error_at (
      error, SG_ERROR_LIMIT, plan->file_name, 0,
      _ ("The program would run for more than %d days. Check its feeds and units."),
      SG_MAX_SIMULATED_DAYS);
}

SgSimulation *
sg_simulation_new (SgPlan *plan, const SgSetup *setup, SgProgress *progress, GError **error)
{
  g_autoptr (SgSimulation) self = NULL;

  g_return_val_if_fail (plan != NULL, NULL);
  g_return_val_if_fail (setup != NULL, NULL);

  self = g_atomic_rc_box_new0 (SgSimulation);
  self->setup = *setup;
  self->notes = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  if ((self->route = sg_route_new (plan, error)) == NULL)
    return NULL;

  /* The first check spares the memory of planning a motion that would be refused. */
  if (!check_duration (plan, sg_route_get_least_duration (self->route), error))
    return NULL;
  self->motion = sg_motion_new (self->route, &setup->machine, NULL);
  if (!check_duration (plan, self->motion->duration_s, error))
    return NULL;

  note_assumptions (self);
  sg_progress_set_stage (progress, 0, STOCK_SHARE_OF_WORK);
  if ((self->engagements = sg_engagements_find (self->route, self->motion, &setup->material,
                                                self->notes, progress, error))
      == NULL)
    return NULL;

  sg_progress_set_stage (progress, STOCK_SHARE_OF_WORK, 1);
  if (!add_up_steps (self, progress, error))
    return NULL;

  self->slow_stretches = sg_slow_stretches_find (self->route, self->motion);
  note_shortfalls (self);

  return g_steal_pointer (&self);
}

SgSimulation *
sg_simulation_ref (SgSimulation *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
simulation_clear (gpointer data)
{
  SgSimulation *self = data;

  g_clear_pointer (&self->route, sg_route_free);
  g_clear_pointer (&self->motion, sg_motion_free);
  g_clear_pointer (&self->engagements, g_array_unref);
  g_clear_pointer (&self->slow_stretches, g_array_unref);
  g_ptr_array_unref (self->notes);
  g_free (self->step_totals);
}

void
sg_simulation_unref (SgSimulation *self)
{
  g_atomic_rc_box_release_full (self, simulation_clear);
}

SgPlan *
sg_simulation_get_plan (const SgSimulation *self)
{
  return self->route->plan;
}

const SgSetup *
sg_simulation_get_setup (const SgSimulation *self)
{
  return &self->setup;
}

double
sg_simulation_get_duration (const SgSimulation *self)
{
  return self->motion->duration_s;
}

const SgTotals *
sg_simulation_get_totals (const SgSimulation *self)
{
  return &self->totals;
}

const SgTotals *
sg_simulation_get_step_totals (const SgSimulation *self, guint step)
{
  g_return_val_if_fail (step < self->route->plan->steps->len, NULL);

  return &self->step_totals[step];
}

const char *const *
sg_simulation_get_notes (const SgSimulation *self)
{
  return (const char *const *) self->notes->pdata;
}

const SgSlowStretch *
sg_simulation_get_slow_stretches (const SgSimulation *self, guint *n_stretches)
{
  g_return_val_if_fail (n_stretches != NULL, NULL);

  *n_stretches = self->slow_stretches->len;
  return (const SgSlowStretch *) (gpointer) self->slow_stretches->data;
}

double
sg_simulation_get_move_time (const SgSimulation *self, guint step, guint move, double fraction)
{
  g_return_val_if_fail (step < self->route->plan->steps->len, NAN);

  return sg_motion_get_move_time (self->motion, self->route,
                                  g_array_index (self->route->first_moves, guint, step) + move,
                                  fraction);
}

double
sg_simulation_get_line_time (const SgSimulation *self, guint line)
{
  const SgPeriod *nearest = NULL;

  for (guint i = 0; i < self->motion->periods->len; i++)
    {
      const SgPeriod *period = sg_motion_get_period (self->motion, i);

      if (period->line >= line && (nearest == NULL || period->line < nearest->line))
        nearest = period;
    }

  return nearest != NULL ? nearest->start_s : NAN;
}
