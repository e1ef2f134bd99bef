/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-motion.h"

#include "simulation/sg-look-ahead.h"
#include "simulation/sg-search.h"

#define SECONDS_PER_MS 1e-3

typedef struct
{
  SgMotion *motion;
  const SgRoute *route;
  const SgMachine *machine;
  const float *overrides;
  SgPeriod next;    /* the leg, line and coolant of the periods to come */
  double settled_s; /* when the spindle's last start has settled */
  double spindle_target;
} Builder;

static void
add_period (Builder *builder, SgPeriod *period)
{
  period->start_s = builder->motion->duration_s;
  builder->motion->duration_s += period->duration_s;
  g_array_append_val (builder->motion->periods, *period);
}

static void
add_wait (Builder *builder, SgActivity activity, double duration_s)
{
  SgPeriod period = builder->next;

  period.activity = activity;
  period.duration_s = duration_s;
  if (duration_s > 0)
    add_period (builder, &period);
}

static void
wait_for_spindle (Builder *builder)
{
  double ready_s = fmax (sg_spindle_get_ready_time (builder->motion->spindle), builder->settled_s);

  add_wait (builder, SG_ACTIVITY_SPINDLE_WAIT, ready_s - builder->motion->duration_s);
}

static void
command_spindle (Builder *builder, double rpm, double min_duration_s)
{
  const SgMachineSpindle *spindle = &builder->machine->spindle;
  double speed = CLAMP (rpm, -spindle->max_speed_rpm, spindle->max_speed_rpm) * SG_RAD_S_PER_RPM;

  if (speed == builder->spindle_target)
    return;

  sg_spindle_command (builder->motion->spindle, builder->motion->duration_s, speed, min_duration_s);
  if (speed == 0)
    builder->settled_s = 0;
  else if (builder->spindle_target == 0)
    builder->settled_s =
        sg_spindle_get_ready_time (builder->motion->spindle) + spindle->settle_time_s;
  builder->spindle_target = speed;
}

/* It goes at the override of the rapid beside it. */
static void
travel_home (Builder *builder)
{
  guint index = builder->next.leg;
  double override = builder->overrides != NULL && sg_route_get_leg (builder->route, index)->is_rapid
                        ? builder->overrides[index]
                        : 1;

  add_wait (builder, SG_ACTIVITY_RAPID, builder->machine->control.home_time_s / override);
}

static void
stop_at_home (Builder *builder)
{
  builder->next.coolant = FALSE;
  command_spindle (builder, 0, 0);
  travel_home (builder);
  wait_for_spindle (builder);
}

static void
change_tool (Builder *builder, const SgLeg *leg)
{
  /* The first tool is changed at home already, and a turret indexes while the part turns. */
  if (builder->next.leg > 0 && builder->machine->kind == SG_MACHINE_LATHE)
    travel_home (builder);
  else if (builder->next.leg > 0)
    stop_at_home (builder);

  builder->next.line = sg_route_get_tool_change_line (builder->route, leg);
  add_wait (builder, SG_ACTIVITY_TOOL_CHANGE, builder->machine->control.tool_change_s);
}

static SgPeriod
plan_travel (const Builder *builder, const SgLeg *leg, const SgPace *pace)
{
  SgPeriod period = builder->next;
  double entry = pace[0].entry_speed;
  double exit = pace[1].entry_speed;
  double up = pace->acceleration;
  double down = pace->deceleration;
  double peak, top, ramps;

  period.activity = leg->is_rapid ? SG_ACTIVITY_RAPID : SG_ACTIVITY_AIR_FEED;
  if (leg->is_dwell)
    {
      period.activity = SG_ACTIVITY_DWELL;
      period.duration_s = leg->feed;
    }
  if (leg->length == 0)
    return period;

  /* A short leg peaks where its two ramps meet. */
  peak =
      sqrt ((2 * up * down * leg->length + down * entry * entry + up * exit * exit) / (up + down));
  top = fmax (MIN (peak, pace->speed_limit), MAX (entry, exit));
  ramps = (top * top - entry * entry) / (2 * up) + (top * top - exit * exit) / (2 * down);

  period.entry_speed = entry;
  period.top_speed = top;
  period.exit_speed = exit;
  period.acceleration = pace->acceleration;
  period.deceleration = pace->deceleration;
  period.programmed_speed = pace->programmed_speed;
  period.limit = peak < pace->speed_limit ? SG_FEED_LIMIT_ACCELERATION : pace->limit;
  period.duration_s =
      (top - entry) / up + (top - exit) / down + fmax (leg->length - ramps, 0) / top;

  return period;
}

static void
add_leg (Builder *builder, guint index, const SgPace *pace)
{
  SgMotion *motion = builder->motion;
  const SgLeg *leg = sg_route_get_leg (builder->route, index);
  gboolean from_rest = index == 0 || sg_look_ahead_stops_between (leg - 1, leg);
  gboolean had_coolant;
  SgPeriod period;

  builder->next.leg = index;
  builder->next.is_after = FALSE;
  if (leg->changes_tool)
    change_tool (builder, leg);

  had_coolant = builder->next.coolant;
  builder->next.line = leg->line;
  command_spindle (builder, leg->is_rapid ? leg->end_rpm : leg->start_rpm, 0);
  if (index == 0 || leg->changes_tool)
    travel_home (builder);
  builder->next.coolant = leg->coolant;
  if (leg->coolant && !had_coolant)
    add_wait (builder, SG_ACTIVITY_COOLANT_WAIT, builder->machine->coolant_start_time_s);
  if (from_rest && !leg->is_rapid && leg->start_rpm != 0)
    wait_for_spindle (builder);

  period = plan_travel (builder, leg, pace);
  command_spindle (builder, leg->end_rpm, period.duration_s);
  g_array_append_val (motion->leg_periods, motion->periods->len);
  add_period (builder, &period);

  builder->next.is_after = TRUE;
  if (leg->is_rapid && leg->length > 0)
    add_wait (builder, SG_ACTIVITY_CONTROL,
              builder->machine->control.stop_time_ms * SECONDS_PER_MS);

  if (pace->programmed_speed == 0 && motion->first_line_without_feed == G_MAXUINT)
    motion->first_line_without_feed = leg->line;
  if (!leg->is_surface_speed)
    motion->top_programmed_rpm = MAX (motion->top_programmed_rpm, fabsf (leg->start_rpm));
}

SgMotion *
sg_motion_new (const SgRoute *route, const SgMachine *machine, const float *overrides)
{
  guint n_legs = route->legs->len;
  g_autofree SgPace *paces = sg_look_ahead (route, machine, overrides);
  SgMotion *self = g_new0 (SgMotion, 1);
  Builder builder = { self, route, machine, overrides, .next.programmed_speed = NAN };

  self->periods = g_array_sized_new (FALSE, FALSE, sizeof (SgPeriod), n_legs);
  self->leg_periods = g_array_sized_new (FALSE, FALSE, sizeof (guint), n_legs);
  self->spindle = sg_spindle_new (machine);
  self->first_line_without_feed = G_MAXUINT;

  add_wait (&builder, SG_ACTIVITY_CONTROL, machine->control.start_time_s);
  for (guint i = 0; i < n_legs; i++)
    add_leg (&builder, i, &paces[i]);

  stop_at_home (&builder);
  add_wait (&builder, SG_ACTIVITY_CONTROL, machine->control.end_time_s);

  return self;
}

void
sg_motion_free (SgMotion *self)
{
  g_array_unref (self->periods);
  g_array_unref (self->leg_periods);
  sg_spindle_free (self->spindle);
  g_free (self);
}

guint
sg_motion_find_period (const SgMotion *self, double time_s)
{
  guint n_started =
      sg_search_count_until (self->periods, G_STRUCT_OFFSET (SgPeriod, start_s), time_s);

  return n_started > 0 ? n_started - 1 : 0;
}

/* How long it takes to cover @distance from @speed, speeding up at @rate. */
static double
get_ramp_time (double speed, double rate, double distance)
{
  return (sqrt (speed * speed + 2 * rate * distance) - speed) / rate;
}

double
sg_motion_get_leg_time (const SgMotion *self, const SgRoute *route, guint leg, double fraction)
{
  const SgPeriod *period = sg_motion_get_leg_period (self, leg);
  double length = sg_route_get_leg (route, leg)->length;
  double distance = length * CLAMP (fraction, 0, 1);
  double cruise_start, cruise_end, speeding, braking;

  if (period->top_speed == 0)
    return period->start_s + period->duration_s * CLAMP (fraction, 0, 1);

  sg_period_get_phases (period, &cruise_start, &cruise_end);
  speeding = (period->entry_speed + period->top_speed) / 2 * cruise_start;
  braking = (period->exit_speed + period->top_speed) / 2 * (period->duration_s - cruise_end);

  if (distance < speeding)
    return period->start_s + get_ramp_time (period->entry_speed, period->acceleration, distance);
  if (length - distance < braking)
    return period->start_s + period->duration_s
           - get_ramp_time (period->exit_speed, period->deceleration, length - distance);

  return period->start_s + cruise_start + (distance - speeding) / period->top_speed;
}

double
sg_motion_get_move_time (const SgMotion *self, const SgRoute *route, guint move, double fraction)
{
  guint index = sg_route_find_leg (route, move, fraction);
  const SgLeg *leg = sg_route_get_leg (route, index);

  return sg_motion_get_leg_time (self, route, index,
                                 (fraction - leg->from) / (leg->to - leg->from));
}

void
sg_period_get_phases (const SgPeriod *self, double *cruise_start, double *cruise_end)
{
  *cruise_start =
      self->top_speed > 0 ? (self->top_speed - self->entry_speed) / self->acceleration : 0;
  *cruise_end =
      self->duration_s
      - (self->top_speed > 0 ? (self->top_speed - self->exit_speed) / self->deceleration : 0);
}

SgTravel
sg_period_get_travel (const SgPeriod *self, double elapsed_s)
{
  double cruise_start, cruise_end, speeding, braking;
  SgTravel travel = { 0 };

  if (self->top_speed == 0)
    return travel;

  sg_period_get_phases (self, &cruise_start, &cruise_end);
  speeding = MIN (elapsed_s, cruise_start);
  braking = MAX (elapsed_s - cruise_end, 0);

  travel.speed =
      fmax (self->entry_speed + self->acceleration * speeding - self->deceleration * braking, 0);
  travel.distance = (self->entry_speed + self->acceleration * speeding / 2) * speeding
                    + self->top_speed * (elapsed_s - speeding)
                    - self->deceleration * braking * braking / 2;
  if (elapsed_s < cruise_start)
    travel.acceleration = self->acceleration;
  else if (braking > 0)
    travel.acceleration = -self->deceleration;

  return travel;
}

double
sg_period_get_move_fraction (const SgPeriod *self, const SgLeg *leg, double time_s)
{
  double along = self->is_after;

  if (self->top_speed > 0)
    along = fmin (
        sg_period_get_travel (self, CLAMP (time_s - self->start_s, 0, self->duration_s)).distance
            / leg->length,
        1);

  return leg->from + along * (leg->to - leg->from);
}
