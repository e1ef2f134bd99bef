/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-alignment.h"
#include "simulation/sg-simulation-private.h"

struct _SgComparison
{
  SgSimulation *simulation;
  SgRun *run;
  SgCompareOptions options;
  SgAlignment *alignment;
  SgComparisonSummary summary;
  SgDifference *steps;
  SgRun *measured;
  SgRun *residuals;
  SgTrace *deviation;
  GPtrArray *notes;
  double feed_factor; /* puts right a logged feed in the wrong unit */
};

/* Fills in the measured run, the residuals and the deviation. */
void sg_comparison_make_traces (SgComparison *self);

/* Of the part of the program between two program times; it needs the traces. */
SgDifference sg_comparison_measure (const SgComparison *self, double from_s, double to_s);
