/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cause/sg-factor.h"
#include "cause/sg-run-tie.h"
#include "cause/sg-step-tie.h"
#include "history/sg-history-links.h"

/* The least and the greatest value during a cut; NAN where it was not recorded. */
typedef struct
{
  double low;
  double high;
} SgOverride;

/* What the history knows about how one result came to be. Whatever could not be found is NULL,
 * NAN or zero, but arrays are always there. */
typedef struct
{
  SgResult *result;
  SgStepLink *link;    /* the user's corrections */
  GPtrArray *machines; /* the names of the devices that could have made it */

  char *machine;
  GPtrArray *runs; /* SgMachiningRun: all of that machine around that time */
  const SgMachiningRun *run;
  SgRunTie run_tie;

  char *program_path;
  char *program_problem; /* why that file could not be read */
  SgPlan *plan;
  SgStepMatch match;
  GPtrArray *tools; /* the names of those in the run */
  char *tool;
  SgCutTime cut;

  char *tool_asset;
  double tool_age; /* in parts made before this one */
  SgOverride feed_override;
  SgOverride spindle_override;
  GPtrArray *conditions; /* SgConditionSpan, during the run */
  GPtrArray *good_runs;  /* of good parts made near it, borrowed from @runs */

  /* An SgResult of the same series for each run that has one, in the runs' order. */
  GPtrArray *parts;
  double *deviations; /* of each from its nominal */
  GPtrArray *factors; /* SgFactor, the best evidence first, with a value for each part */
} SgCause;

/* It blocks. @result need not be stored yet, and @progress is nullable. Finding nothing is no
 * error. */
SgCause *
sg_cause_investigate (SgHistory *history, SgResult *result, SgProgress *progress, GError **error);

/* The same, but quick: it stops once the machine and the run are known. */
SgCause *sg_cause_find_run (SgHistory *history, SgResult *result, GError **error);

void sg_cause_free (SgCause *self);

/* The name under which the file of the run's program is stored. There must be a run. */
const char *sg_cause_get_program (const SgCause *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCause, sg_cause_free)
