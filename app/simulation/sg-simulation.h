/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"

#include "simulation/sg-activity.h"
#include "simulation/sg-power.h"
#include "simulation/sg-setup.h"
#include "trace/files/sg-run.h"

/* A plan as a machine would run it. Immutable, so any thread may read it.
 * Times are seconds from the program's start. */
typedef struct _SgSimulation SgSimulation;

typedef struct
{
  SgVector position; /* X is a radius on a lathe */
  double feed_mm_min;
  double programmed_feed_mm_min; /* NAN outside feed moves */
  double spindle_rpm;
  gboolean coolant;
  SgPower power;
  SgActivity activity;
  guint step;
  guint move; /* in the step's path */
  guint line; /* 0 when unknown */
  int tool;   /* its number, 0 for none */
} SgMachineState;

/* Of one workingstep, or of the whole run. */
typedef struct
{
  double start_s;
  double time_s;
  double programmed_time_s; /* feed moves alone, each at its programmed feed */
  double activity_s[SG_N_ACTIVITIES];
  double energy_j;
  double cutting_energy_j;
  double peak_power_w;
  double removed_mm3;
} SgTotals;

/* Consecutive blocks that never reach their programmed feed. */
typedef struct
{
  guint step;
  guint first_line;
  guint last_line;
  guint n_blocks;
  double start_s;
  double programmed_feed_mm_min;
  double mean_feed_mm_min;
  double lost_s;
  SgFeedLimit limit; /* the one that costs most */
} SgSlowStretch;

#define SG_MAX_SIMULATED_DAYS 30

/* Keeps a reference to @plan. It may take seconds, so call it off the GTK thread. */
SgSimulation *
sg_simulation_new (SgPlan *plan, const SgSetup *setup, SgProgress *progress, GError **error);
SgSimulation *sg_simulation_ref (SgSimulation *self);
void sg_simulation_unref (SgSimulation *self);

SgPlan *sg_simulation_get_plan (const SgSimulation *self);
const SgSetup *sg_simulation_get_setup (const SgSimulation *self);
double sg_simulation_get_duration (const SgSimulation *self);
const SgTotals *sg_simulation_get_totals (const SgSimulation *self);
const SgTotals *sg_simulation_get_step_totals (const SgSimulation *self, guint step);

/* Translated sentences on what was guessed, or what the machine cannot do. */
const char *const *sg_simulation_get_notes (const SgSimulation *self);

/* The costliest first. */
const SgSlowStretch *sg_simulation_get_slow_stretches (const SgSimulation *self,
                                                       guint *n_stretches);

/* Outside the run, the machine stands at its first or last position on base power. */
void sg_simulation_get_state (const SgSimulation *self, double time_s, SgMachineState *state);

/* When the tool is @fraction of the way along a move of a step's path. */
double
sg_simulation_get_move_time (const SgSimulation *self, guint step, guint move, double fraction);

/* When the control first reaches @line or, if that moves nothing, the next line that does. NAN if
 * there is none. */
double sg_simulation_get_line_time (const SgSimulation *self, guint line);

/* Writes a trace CSV, atomically. */
gboolean sg_simulation_save_trace (const SgSimulation *self,
                                   const char *path,
                                   double rate_hz,
                                   GError **error);

/* What a logger would record on @channel; NAN for one that is not simulated. */
double sg_machine_state_get (const SgMachineState *self, SgRunChannel channel);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgSimulation, sg_simulation_unref)
