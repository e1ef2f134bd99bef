/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-anchor.h"
#include "simulation/sg-calibration.h"

/* A measured run, reduced to the running times at which it passed known places of its route. */
typedef struct
{
  SgRoute *route;
  float *overrides; /* for each leg */
  GArray *marks;    /* SgAnchor, in running time; at least two */
  double paused_s;
} SgTimedRun;

/* @machine only has to be near enough to align the log. */
SgTimedRun *sg_timed_run_new (SgPlan *plan, SgRun *log, const SgMachine *machine, GError **error);
void sg_timed_run_free (SgTimedRun *self);

/* Sets a misfit for each mark: one for each stretch between two, and one for the whole. */
void
sg_timed_run_compute_misfits (const SgTimedRun *self, const SgMachine *machine, double *misfits);

SgTiming sg_timed_run_get_timing (const SgTimedRun *self, const SgMachine *machine);

/* Whether both follow one path at the same feeds. */
gboolean sg_timed_run_has_same_program (const SgTimedRun *self, const SgTimedRun *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTimedRun, sg_timed_run_free)
