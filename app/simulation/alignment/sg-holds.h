/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"

typedef struct
{
  double start_s;
  double end_s;
  double held_before_s;
} SgHold;

/* The times at which a run stood still because somebody stopped it. "Running time" is run time
 * with these left out. */
typedef struct
{
  GArray *holds; /* SgHold, in order and apart */
} SgHolds;

/* Those that the control reports, and standstills that are longer than any wait of a machine's own.
 * @longest_dwell_s is the program's. */
SgHolds *sg_holds_new (const SgRun *run, double longest_dwell_s);
void sg_holds_free (SgHolds *self);

void sg_holds_add (SgHolds *self, double start_s, double end_s);
gboolean sg_holds_contain (const SgHolds *self, double time_s);

double sg_holds_get_time_between (const SgHolds *self, double from_s, double to_s);

double sg_holds_to_running (const SgHolds *self, double time_s);
double sg_holds_from_running (const SgHolds *self, double running_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgHolds, sg_holds_free)
