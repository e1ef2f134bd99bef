/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "simulation/sg-machine.h"
#include "trace/files/sg-run.h"

/* Fits a machine's timing to runs of its programs. */
typedef struct _SgCalibration SgCalibration;

/* Times of the part of a program that one run covers. */
typedef struct
{
  double measured_s; /* without pauses */
  double paused_s;
  double predicted_s;  /* at the run's overrides */
  double error_pct;    /* predicted less measured, over measured */
  double programmed_s; /* feed moves alone, at their programmed feed */
} SgTiming;

/* The fit starts from @machine, and keeps whatever the runs say nothing about. */
SgCalibration *sg_calibration_new (const SgMachine *machine);
void sg_calibration_free (SgCalibration *self);

/* @log needs line numbers or positions. If it holds several runs, the one that fits @plan best is
 * used. A run of the test program (see sg-feed-test.h) gives the feed curve. */
gboolean sg_calibration_add_run (SgCalibration *self, SgPlan *plan, SgRun *log, GError **error);
guint sg_calibration_get_n_runs (const SgCalibration *self);

/* It takes seconds, so call it off the GTK thread. */
gboolean sg_calibration_fit (const SgCalibration *self,
                             SgMachine *fitted,
                             SgProgress *progress,
                             GError **error);

/* Whether the runs are of more than one program. */
gboolean sg_calibration_can_leave_out (const SgCalibration *self);

/* Fills @timings, one for each run, with what a fit to the runs of all other programs predicts. */
gboolean sg_calibration_leave_out (const SgCalibration *self,
                                   SgTiming *timings,
                                   SgProgress *progress,
                                   GError **error);

/* How well any machine predicts a run. */
SgTiming sg_calibration_get_timing (const SgCalibration *self, guint run, const SgMachine *machine);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCalibration, sg_calibration_free)
