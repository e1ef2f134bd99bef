/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-units.h"
#include "simulation/sg-search.h"
#include "simulation/sg-simulation-private.h"

/* Power jumps at the ends of an even stretch, so they are sampled this share of it inside. */
#define EDGE_INSET 1e-6

/* A period, unpacked once for the many instants at which it is read. */
typedef struct
{
  const SgSimulation *simulation;
  const SgPeriod *period;
  const SgLeg *leg;
  SgMove move;
} Cursor;

typedef struct
{
  SgVector position;
  SgLoad load;
  double removal_rate;
} Instant;

static void
cursor_init (Cursor *cursor, const SgSimulation *simulation, guint period)
{
  cursor->simulation = simulation;
  cursor->period = sg_motion_get_period (simulation->motion, period);
  cursor->leg = sg_route_get_leg (simulation->route, cursor->period->leg);
  sg_route_get_move (simulation->route, cursor->leg, &cursor->move);
}

/* The engagement that is under way at @time_s, or NULL; and when that next changes. */
static const SgEngagement *
find_engagement (const SgSimulation *self, double time_s, double *next_change)
{
  guint n_started =
      sg_search_count_until (self->engagements, G_STRUCT_OFFSET (SgEngagement, start_s), time_s);
  const SgEngagement *engagement =
      n_started > 0 ? &g_array_index (self->engagements, SgEngagement, n_started - 1) : NULL;

  *next_change = n_started < self->engagements->len
                     ? g_array_index (self->engagements, SgEngagement, n_started).start_s
                     : INFINITY;
  if (engagement == NULL || time_s >= engagement->end_s)
    return NULL;

  *next_change = fmin (*next_change, engagement->end_s);
  return engagement;
}

static Instant
read_instant (const Cursor *cursor, const SgEngagement *engagement, double time_s)
{
  const SgPeriod *period = cursor->period;
  const SgLeg *leg = cursor->leg;
  const SgMove *move = &cursor->move;
  SgTravel travel =
      sg_period_get_travel (period, CLAMP (time_s - period->start_s, 0, period->duration_s));
  double fraction = sg_period_get_move_fraction (period, leg, time_s);
  Instant instant = { .position = sg_move_get_point (move, fraction),
                      .load.coolant = period->coolant };
  SgLoad *load = &instant.load;
  SgVector direction;

  load->spindle_speed = sg_spindle_get_speed (cursor->simulation->motion->spindle, time_s,
                                              &load->spindle_acceleration);
  if (period->top_speed == 0)
    return instant;

  direction = sg_move_get_direction (move, fraction);
  load->velocity = sg_vector_scale (direction, travel.speed);
  load->acceleration = sg_vector_scale (direction, travel.acceleration);
  if (move->kind == SG_MOVE_ARC)
    {
      double turn_rate = travel.speed * move->sweep * (leg->to - leg->from) / leg->length;
      SgVector inward =
          sg_vector_reject (sg_vector_subtract (move->center, instant.position), move->axis);

      load->acceleration = sg_vector_advance (load->acceleration, inward, turn_rate * turn_rate);
    }

  if (engagement != NULL)
    instant.removal_rate = sg_engagement_apply (engagement, instant.position, load);

  return instant;
}

static Instant
find_instant (const SgSimulation *self, double time_s, Cursor *cursor)
{
  double next_change;
  Instant instant;

  cursor_init (cursor, self, sg_motion_find_period (self->motion, time_s));
  instant = read_instant (cursor, find_engagement (self, time_s, &next_change), time_s);
  if (time_s < 0 || time_s >= self->motion->duration_s)
    instant = (Instant){ .position = instant.position };

  return instant;
}

void
sg_simulation_get_load (const SgSimulation *self, double time_s, SgLoad *load)
{
  Cursor cursor;

  *load = find_instant (self, time_s, &cursor).load;
}

void
sg_simulation_get_state (const SgSimulation *self, double time_s, SgMachineState *state)
{
  Cursor cursor;
  Instant instant;
  const SgWorkingstep *step;

  g_return_if_fail (self != NULL);
  g_return_if_fail (!isnan (time_s));

  instant = find_instant (self, time_s, &cursor);
  step = g_ptr_array_index (self->route->plan->steps, cursor.leg->step);

  *state = (SgMachineState){
    .position = instant.position,
    .feed_mm_min = sg_vector_length (instant.load.velocity) * SG_SECONDS_PER_MINUTE,
    .programmed_feed_mm_min = cursor.period->programmed_speed * SG_SECONDS_PER_MINUTE,
    .spindle_rpm = instant.load.spindle_speed / SG_RAD_S_PER_RPM,
    .coolant = instant.load.coolant,
    .activity = instant.removal_rate > 0 ? SG_ACTIVITY_CUTTING : cursor.period->activity,
    .step = cursor.leg->step,
    .move = cursor.leg->move - g_array_index (self->route->first_moves, guint, cursor.leg->step),
    .line = cursor.period->line,
    .tool = step->tool != NULL ? step->tool->number : 0,
  };
  sg_power_compute (&self->setup.machine, &instant.load, &state->power);
}

/* Simpson's rule, which is exact while speeds change at a steady rate. */
static void
add_even_stretch (const Cursor *cursor,
                  const SgEngagement *engagement,
                  double from_s,
                  double to_s,
                  gboolean spindle_only,
                  SgTotals *totals)
{
  static const double places[] = { EDGE_INSET, 0.5, 1 - EDGE_INSET };
  static const double weights[] = { 1.0 / 6, 4.0 / 6, 1.0 / 6 };
  double duration_s = to_s - from_s;

  for (guint i = 0; i < G_N_ELEMENTS (places); i++)
    {
      Instant instant = read_instant (cursor, engagement, from_s + places[i] * duration_s);
      SgPower power;
      double watts;

      sg_power_compute (&cursor->simulation->setup.machine, &instant.load, &power);
      watts = spindle_only ? power.spindle : power.total;
      totals->energy_j += weights[i] * duration_s * watts;
      totals->cutting_energy_j += weights[i] * duration_s * power.cutting;
      totals->removed_mm3 += weights[i] * duration_s * instant.removal_rate;
      totals->peak_power_w = MAX (totals->peak_power_w, watts);
    }

  totals->time_s += duration_s;
  totals->activity_s[engagement != NULL && cursor->period->top_speed > 0
                         ? SG_ACTIVITY_CUTTING
                         : cursor->period->activity] += duration_s;
}

static void
add_period (const Cursor *cursor,
            double from_s,
            double to_s,
            gboolean spindle_only,
            SgTotals *totals)
{
  const SgPeriod *period = cursor->period;
  double cruise_start, cruise_end;

  sg_period_get_phases (period, &cruise_start, &cruise_end);
  cruise_start += period->start_s;
  cruise_end += period->start_s;

  while (from_s < to_s)
    {
      double next;
      const SgEngagement *engagement = find_engagement (cursor->simulation, from_s, &next);

      next = fmin (fmin (next, to_s),
                   sg_spindle_get_next_change (cursor->simulation->motion->spindle, from_s));
      if (cruise_start > from_s)
        next = fmin (next, cruise_start);
      else if (cruise_end > from_s)
        next = fmin (next, cruise_end);

      add_even_stretch (cursor, engagement, from_s, next, spindle_only, totals);
      from_s = next;
    }
}

void
sg_simulation_add_up (const SgSimulation *self,
                      double from_s,
                      double to_s,
                      gboolean spindle_only,
                      SgTotals *totals)
{
  for (guint i = sg_motion_find_period (self->motion, from_s); i < self->motion->periods->len; i++)
    {
      Cursor cursor;

      cursor_init (&cursor, self, i);
      if (cursor.period->start_s >= to_s)
        break;
      add_period (&cursor, fmax (from_s, cursor.period->start_s),
                  fmin (to_s, cursor.period->start_s + cursor.period->duration_s), spindle_only,
                  totals);
    }
}
