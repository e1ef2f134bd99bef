/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-activity.h"
#include "simulation/sg-route.h"
#include "simulation/sg-spindle.h"

/* A stretch of time: the travel along one leg, or a wait at either end of it. Speeds are in
 * mm/s. */
typedef struct
{
  double start_s;
  double duration_s;
  double entry_speed;
  double top_speed; /* 0 for a wait */
  double exit_speed;
  float acceleration;
  float deceleration;
  float programmed_speed; /* NAN for a rapid or a wait */
  guint leg;
  guint line;
  /* An SgActivity; every feed move is SG_ACTIVITY_AIR_FEED, as stock is unknown here. */
  guint activity : 4;
  guint limit : 4;    /* the SgFeedLimit that sets top_speed */
  guint is_after : 1; /* a wait at the leg's end */
  guint coolant : 1;
} SgPeriod;

typedef struct
{
  double distance; /* mm from the leg's start */
  double speed;
  double acceleration;
} SgTravel;

/* A route with a machine's timing. */
typedef struct
{
  GArray *periods;     /* SgPeriod, without gaps */
  GArray *leg_periods; /* guint: the period in which each leg is travelled */
  SgSpindle *spindle;
  double duration_s;
  guint first_line_without_feed; /* G_MAXUINT when every feed move has a feed */
  double top_programmed_rpm;     /* among fixed speeds */
} SgMotion;

/* @overrides is NULL, or the factor on each leg's feed or rapid rate. */
SgMotion *sg_motion_new (const SgRoute *route, const SgMachine *machine, const float *overrides);
void sg_motion_free (SgMotion *self);

static inline const SgPeriod *
sg_motion_get_period (const SgMotion *self, guint index)
{
  return &g_array_index (self->periods, SgPeriod, index);
}

static inline const SgPeriod *
sg_motion_get_leg_period (const SgMotion *self, guint leg)
{
  return sg_motion_get_period (self, g_array_index (self->leg_periods, guint, leg));
}

/* The index of the period at @time_s, or of the nearest. */
guint sg_motion_find_period (const SgMotion *self, double time_s);

/* When the tool is @fraction of the way along a leg. */
double
sg_motion_get_leg_time (const SgMotion *self, const SgRoute *route, guint leg, double fraction);

/* The same for a move, counted through all steps. */
double
sg_motion_get_move_time (const SgMotion *self, const SgRoute *route, guint move, double fraction);

/* The times, from the period's start, at which it stops speeding up and starts braking. */
void sg_period_get_phases (const SgPeriod *self, double *cruise_start, double *cruise_end);
SgTravel sg_period_get_travel (const SgPeriod *self, double elapsed_s);

/* How far along the move of its @leg the tool is at program time @time_s. */
double sg_period_get_move_fraction (const SgPeriod *self, const SgLeg *leg, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMotion, sg_motion_free)
