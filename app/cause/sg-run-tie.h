/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-machining-run.h"

typedef enum
{
  SG_RUN_TIE_NONE,
  SG_RUN_TIE_SERIAL,
  SG_RUN_TIE_DURING, /* the machine measured the part itself, during the run */
  SG_RUN_TIE_ORDER,  /* the last run finished before the part was measured, less the runs behind */
  SG_RUN_TIE_HAND,
} SgRunTie;

/* One machine's runs, and how to tell which made a part. */
typedef struct
{
  GPtrArray *runs;     /* SgMachiningRun, oldest first */
  GHashTable *by_hand; /* from sg_history_list_run_links (); nullable */
  guint runs_behind;

  /* Whether machine and gauge use the same serials. If they do, a serial that no run has is not
   * tied at all, as the part was made elsewhere or before the recording. */
  gboolean shares_serials;
} SgRunFinder;

/* The index of the run with the serial of @result, or -1. */
int sg_run_finder_find_serial (const SgRunFinder *self, const SgResult *result);

/* The index of the run that made the part, or -1. */
int sg_run_finder_find (const SgRunFinder *self, const SgResult *result, SgRunTie *tie);

/* "serial", "during", "order" or "hand"; NULL for none. */
const char *sg_run_tie_to_string (SgRunTie tie);
