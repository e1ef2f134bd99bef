/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-simulation.h"

/* A measured run laid over a simulation. Immutable: for a run in progress, make another as it
 * grows. "Run time" is seconds as in the measured run's traces, and "program time" is seconds on
 * the simulation's. */
typedef struct _SgComparison SgComparison;

typedef enum
{
  SG_ALIGN_AUTOMATIC, /* by line, else position, else power */
  SG_ALIGN_LINE,
  SG_ALIGN_POSITION,
  SG_ALIGN_POWER,
  SG_ALIGN_MANUAL,
} SgAlignMethod;

typedef enum
{
  SG_X_AUTOMATIC,
  SG_X_RADIUS,
  SG_X_DIAMETER,
} SgXMode;

/* All zero is automatic. */
typedef struct
{
  SgAlignMethod method;
  double time_offset_s; /* for SG_ALIGN_MANUAL: the run time at the program's start */
  gboolean has_work_offset;
  SgVector work_offset; /* logged less programmed position, with X as a radius */
  SgXMode x_mode;
} SgCompareOptions;

/* Of one workingstep, or of the whole run. What the trace cannot tell is NAN. Feed holds count
 * only in hold_s, and simulated figures cover the same part of the program as measured ones. */
typedef struct
{
  double coverage; /* the share of the simulated time that the trace covers */
  double start_s;  /* in run time */
  double end_s;
  double simulated_time_s;
  double measured_time_s;
  double hold_s;
  double simulated_energy_j;
  double measured_energy_j;
  double energy_error_pct;
  double simulated_peak_w;
  double measured_peak_w;
  double power_rms_w;
  double position_rms_mm;
  double position_max_mm;
  double feed_rms_mm_min;
} SgDifference;

typedef struct
{
  SgAlignMethod method; /* the one used */
  double time_offset_s; /* the run time at the program's start */
  SgVector work_offset;
  gboolean x_is_diameter;
  gboolean complete; /* the trace reaches the program's end */
  /* SG_RUN_POWER, or SG_RUN_SPINDLE_POWER when the trace has only that. */
  SgRunChannel power_channel;
  SgDifference whole;
} SgComparisonSummary;

/* @options may be NULL. Fails when the run cannot be aligned. Call it off the GTK thread. */
SgComparison *sg_comparison_new (SgSimulation *simulation,
                                 SgRun *run,
                                 const SgCompareOptions *options,
                                 GError **error);

/* The index, in an array of SgRun from sg_run_split (), of the one that fits the simulation best.
 * Of equals it is the last. */
guint sg_comparison_pick_run (const SgSimulation *simulation, GPtrArray *runs);

SgComparison *sg_comparison_ref (SgComparison *self);
void sg_comparison_unref (SgComparison *self);

SgSimulation *sg_comparison_get_simulation (const SgComparison *self);
SgRun *sg_comparison_get_run (const SgComparison *self);
const SgComparisonSummary *sg_comparison_get_summary (const SgComparison *self);
const SgDifference *sg_comparison_get_step (const SgComparison *self, guint step);

/* Translated sentences on what the trace lacks and what was inferred. */
const char *const *sg_comparison_get_notes (const SgComparison *self);

double sg_comparison_to_program_time (const SgComparison *self, double run_time_s);

/* These are in program time, to be plotted with the simulation's own curves, and leave out feed
 * holds: the measured run in the program's coordinates, and measured less simulated. */
SgRun *sg_comparison_get_measured (const SgComparison *self);
SgRun *sg_comparison_get_residuals (const SgComparison *self);

/* The distance in mm from the planned path of each position logged in a feed move, in program time.
 * NULL without positions. */
SgTrace *sg_comparison_get_deviation (const SgComparison *self);

/* Writes a row for each measured instant, atomically. */
gboolean sg_comparison_save_csv (const SgComparison *self, const char *path, GError **error);

/* A key for scripts, and a translated label. */
const char *sg_align_method_to_string (SgAlignMethod method);
const char *sg_align_method_get_label (SgAlignMethod method);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgComparison, sg_comparison_unref)
