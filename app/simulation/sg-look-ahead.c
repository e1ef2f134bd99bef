/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-look-ahead.h"

#include "base/sg-units.h"

#define SECONDS_PER_MS 1e-3

static void
lower_limit (SgPace *pace, double speed, SgFeedLimit limit)
{
  if (speed < pace->speed_limit)
    {
      pace->speed_limit = speed;
      pace->limit = limit;
    }
}

static double
get_feed_speed (const SgLeg *leg, double max_rpm)
{
  double rpm = (MIN (fabsf (leg->start_rpm), max_rpm) + MIN (fabsf (leg->end_rpm), max_rpm)) / 2;

  return leg->feed * (leg->is_per_revolution ? rpm : 1) / SG_SECONDS_PER_MINUTE;
}

static double
get_block_speed (const SgMachineControl *control, double block_length)
{
  if (control->feed_curve.n_points > 0)
    return sg_feed_curve_get_feed (&control->feed_curve, block_length) / SG_SECONDS_PER_MINUTE;

  return control->block_time_ms > 0 ? block_length / (control->block_time_ms * SECONDS_PER_MS)
                                    : INFINITY;
}

static void
limit_feed (SgPace *pace, const SgLeg *leg, const SgMachine *machine, double override)
{
  const SgMachineControl *control = &machine->control;
  double speed = get_feed_speed (leg, machine->spindle.max_speed_rpm);

  pace->programmed_speed = (float) (speed * override);
  lower_limit (pace, control->max_feed_mm_min / SG_SECONDS_PER_MINUTE, SG_FEED_LIMIT_MACHINE);
  lower_limit (pace, (speed > 0 ? speed : SG_FALLBACK_FEED / SG_SECONDS_PER_MINUTE) * override,
               SG_FEED_LIMIT_MACHINE);
  lower_limit (pace, get_block_speed (control, leg->length / (leg->to - leg->from)),
               SG_FEED_LIMIT_BLOCK_TIME);
  if (leg->radius > 0 && isfinite (leg->radius))
    lower_limit (pace, sqrt (control->curve_acceleration_mm_s2 * leg->radius),
                 SG_FEED_LIMIT_CURVATURE);
}

/* One profile along the path, as fast as the slowest axis allows, keeps a diagonal move
 * straight. */
static SgPace
plan_leg (const SgLeg *leg, const SgMachine *machine, double override)
{
  SgPace pace = { .speed_limit = INFINITY, .programmed_speed = NAN };
  double acceleration = leg->is_rapid ? INFINITY : machine->control.feed_acceleration_mm_s2;
  double deceleration = acceleration;
  double smoothing;

  if (leg->length == 0)
    return pace;

  for (guint i = 0; i < SG_MACHINE_N_AXES; i++)
    {
      const SgMachineAxis *axis = &machine->axes[i];

      if (leg->share[i] == 0)
        continue;
      lower_limit (&pace, axis->rapid_mm_min / SG_SECONDS_PER_MINUTE / leg->share[i],
                   SG_FEED_LIMIT_MACHINE);
      acceleration = MIN (acceleration, axis->acceleration_mm_s2 / leg->share[i]);
      deceleration = MIN (deceleration, axis->deceleration_mm_s2 / leg->share[i]);
    }

  if (leg->is_rapid)
    pace.speed_limit *= override;
  else
    limit_feed (&pace, leg, machine, override);

  /* Jerk limits and filters lengthen each ramp to full speed by a fixed time. */
  smoothing = machine->control.smoothing_time_ms * SECONDS_PER_MS / pace.speed_limit;
  pace.acceleration = (float) (1 / (1 / acceleration + smoothing));
  pace.deceleration = (float) (1 / (1 / deceleration + smoothing));

  return pace;
}

gboolean
sg_look_ahead_stops_between (const SgLeg *previous, const SgLeg *leg)
{
  gboolean spindle_restarts =
      previous->end_rpm * leg->start_rpm <= 0 && previous->end_rpm != leg->start_rpm;

  return previous->is_rapid || leg->is_rapid || previous->is_dwell || leg->is_dwell
         || leg->changes_tool || spindle_restarts || (leg->coolant && !previous->coolant);
}

/* A corner is a step in velocity, and a chain of slight ones is a curve. */
static double
get_corner_speed (const SgLeg *previous, const SgLeg *leg, const SgMachineControl *control)
{
  double radius;

  if (leg->turn == 0)
    return INFINITY;

  radius = (previous->length + leg->length) / 2 / leg->turn;
  return MIN (control->corner_speed_mm_min / SG_SECONDS_PER_MINUTE / leg->turn,
              sqrt (control->curve_acceleration_mm_s2 * radius));
}

/* The control must be able to stop within the blocks that it has read. */
static double
get_sight_speed (const SgRoute *route,
                 guint index,
                 const SgPace *pace,
                 const SgMachineControl *control)
{
  const SgLeg *leg = sg_route_get_leg (route, index);
  guint horizon = index + (guint) control->look_ahead_blocks;

  if (leg->from > 0 || horizon >= route->legs->len)
    return INFINITY;

  return sqrt (2 * pace->deceleration
               * (sg_route_get_leg (route, horizon)->distance - leg->distance));
}

static void
limit_entries (SgPace *paces, const SgRoute *route, const SgMachineControl *control)
{
  guint moving = 0; /* the last leg with a length */

  for (guint i = 1; i < route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, i);
      double speed = MIN (paces[moving].speed_limit, paces[i].speed_limit);

      if (sg_look_ahead_stops_between (leg - 1, leg))
        speed = 0;
      else if (leg->length > 0)
        speed =
            fmin (speed, fmin (get_corner_speed (sg_route_get_leg (route, moving), leg, control),
                               get_sight_speed (route, i, &paces[i], control)));

      paces[i].entry_speed = speed;
      if (leg->length > 0)
        moving = i;
    }
}

static void
limit_to_reach (double *speed, double other_speed, double rate, double length)
{
  double squared = other_speed * other_speed + 2 * rate * length;

  if (*speed * *speed > squared)
    *speed = sqrt (squared);
}

SgPace *
sg_look_ahead (const SgRoute *route, const SgMachine *machine, const float *overrides)
{
  guint n_legs = route->legs->len;
  SgPace *paces = g_new0 (SgPace, n_legs + 1);

  for (guint i = 0; i < n_legs; i++)
    paces[i] =
        plan_leg (sg_route_get_leg (route, i), machine, overrides != NULL ? overrides[i] : 1);
  limit_entries (paces, route, &machine->control);

  for (guint i = n_legs; i > 0; i--)
    limit_to_reach (&paces[i - 1].entry_speed, paces[i].entry_speed, paces[i - 1].deceleration,
                    sg_route_get_leg (route, i - 1)->length);
  for (guint i = 0; i < n_legs; i++)
    limit_to_reach (&paces[i + 1].entry_speed, paces[i].entry_speed, paces[i].acceleration,
                    sg_route_get_leg (route, i)->length);

  return paces;
}
