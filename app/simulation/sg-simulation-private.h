/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-engagement.h"
#include "simulation/sg-simulation.h"

struct _SgSimulation
{
  SgSetup setup;
  SgRoute *route;
  SgMotion *motion;
  GArray *engagements; /* SgEngagement */
  SgTotals totals;
  SgTotals *step_totals;
  GArray *slow_stretches;
  GPtrArray *notes;
};

/* What decides the power at @time_s, for trying other power constants on the same motion. */
void sg_simulation_get_load (const SgSimulation *self, double time_s, SgLoad *load);

/* Adds what happens between two times to @totals, apart from the programmed time. Energy and peak
 * power are the whole machine's, or the spindle's alone. */
void sg_simulation_add_up (const SgSimulation *self,
                           double from_s,
                           double to_s,
                           gboolean spindle_only,
                           SgTotals *totals);

/* An array of SgSlowStretch, the costliest first. */
GArray *sg_slow_stretches_find (const SgRoute *route, const SgMotion *motion);
