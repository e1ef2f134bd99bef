/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-spindle.h"

#include "simulation/sg-search.h"

/* A drive gives constant torque up to its base speed, and constant power above it. */
typedef struct
{
  double rate;
  double base_speed;
} Drive;

/* A change of speed that stays on one side of zero. */
typedef struct
{
  double start_s;
  double duration_s;
  double from;
  double to;
} Ramp;

struct _SgSpindle
{
  Drive speeding;
  Drive braking;
  GArray *ramps;
};

static double
drive_get_time_from_rest (const Drive *drive, double speed)
{
  if (speed <= drive->base_speed)
    return speed / drive->rate;

  return (speed * speed / drive->base_speed + drive->base_speed) / (2 * drive->rate);
}

static double
drive_get_speed (const Drive *drive, double time_from_rest)
{
  double speed = time_from_rest * drive->rate;

  return speed <= drive->base_speed ? speed
                                    : sqrt (drive->base_speed * (2 * speed - drive->base_speed));
}

static const Drive *
get_drive (const SgSpindle *self, const Ramp *ramp)
{
  return fabs (ramp->to) > fabs (ramp->from) ? &self->speeding : &self->braking;
}

/* The ramp's duration at the drive's full effort, negative when braking. */
static double
get_effort (const SgSpindle *self, const Ramp *ramp)
{
  const Drive *drive = get_drive (self, ramp);

  return drive_get_time_from_rest (drive, fabs (ramp->to))
         - drive_get_time_from_rest (drive, fabs (ramp->from));
}

static guint
count_started (const SgSpindle *self, double time_s)
{
  return sg_search_count_until (self->ramps, G_STRUCT_OFFSET (Ramp, start_s), time_s);
}

static double
get_signed_speed (const SgSpindle *self, double time_s, double *acceleration)
{
  guint n_started = count_started (self, time_s);
  const Ramp *ramp;
  const Drive *drive;
  double pace, speed;

  *acceleration = 0;
  if (n_started == 0)
    return 0;

  ramp = &g_array_index (self->ramps, Ramp, n_started - 1);
  if (time_s >= ramp->start_s + ramp->duration_s)
    return ramp->to;

  drive = get_drive (self, ramp);
  pace = get_effort (self, ramp) / ramp->duration_s;
  speed = drive_get_speed (drive, drive_get_time_from_rest (drive, fabs (ramp->from))
                                      + pace * (time_s - ramp->start_s));
  *acceleration = pace * drive->rate * (speed > drive->base_speed ? drive->base_speed / speed : 1);

  return copysign (speed, ramp->from + ramp->to);
}

static double
add_ramp (SgSpindle *self, double start_s, double from, double to, double min_duration_s)
{
  Ramp ramp = { start_s, 0, from, to };

  ramp.duration_s = fmax (fabs (get_effort (self, &ramp)), min_duration_s);
  g_array_append_val (self->ramps, ramp);

  return start_s + ramp.duration_s;
}

SgSpindle *
sg_spindle_new (const SgMachine *machine)
{
  const SgMachineSpindle *spindle = &machine->spindle;
  double power_per_inertia = spindle->rated_power_w / sg_machine_get_spindle_inertia (machine);
  SgSpindle *self = g_new0 (SgSpindle, 1);

  self->speeding =
      (Drive){ spindle->acceleration_rad_s2, power_per_inertia / spindle->acceleration_rad_s2 };
  self->braking =
      (Drive){ spindle->deceleration_rad_s2, power_per_inertia / spindle->deceleration_rad_s2 };
  self->ramps = g_array_new (FALSE, FALSE, sizeof (Ramp));

  return self;
}

void
sg_spindle_free (SgSpindle *self)
{
  g_array_unref (self->ramps);
  g_free (self);
}

void
sg_spindle_command (SgSpindle *self, double time_s, double speed, double min_duration_s)
{
  double acceleration, present;

  if (speed
      == (self->ramps->len > 0 ? g_array_index (self->ramps, Ramp, self->ramps->len - 1).to : 0))
    return;

  present = get_signed_speed (self, time_s, &acceleration);
  g_array_set_size (self->ramps, count_started (self, time_s));

  if (present * speed < 0)
    add_ramp (self, add_ramp (self, time_s, present, 0, 0), 0, speed, 0);
  else
    add_ramp (self, time_s, present, speed, min_duration_s);
}

double
sg_spindle_get_ready_time (const SgSpindle *self)
{
  const Ramp *last;

  if (self->ramps->len == 0)
    return 0;

  last = &g_array_index (self->ramps, Ramp, self->ramps->len - 1);
  return last->start_s + last->duration_s;
}

double
sg_spindle_get_speed (const SgSpindle *self, double time_s, double *acceleration)
{
  return fabs (get_signed_speed (self, time_s, acceleration));
}

double
sg_spindle_get_next_change (const SgSpindle *self, double time_s)
{
  guint n_started = count_started (self, time_s);
  double next = n_started < self->ramps->len ? g_array_index (self->ramps, Ramp, n_started).start_s
                                             : INFINITY;
  const Ramp *ramp;
  const Drive *drive;
  double to_base;

  if (n_started == 0)
    return next;

  ramp = &g_array_index (self->ramps, Ramp, n_started - 1);
  if (time_s >= ramp->start_s + ramp->duration_s)
    return next;

  drive = get_drive (self, ramp);
  to_base = (drive->base_speed / drive->rate - drive_get_time_from_rest (drive, fabs (ramp->from)))
            / get_effort (self, ramp);
  if (to_base < 1 && ramp->start_s + to_base * ramp->duration_s > time_s)
    return fmin (next, ramp->start_s + to_base * ramp->duration_s);

  return fmin (next, ramp->start_s + ramp->duration_s);
}
