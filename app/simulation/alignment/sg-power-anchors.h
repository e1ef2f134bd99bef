/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-warp.h"
#include "simulation/sg-simulation.h"

/* Anchors from the likeness of measured and simulated power, whatever their scales; NULL when they
 * are not alike. */
GArray *
sg_power_anchors_find (const SgSimulation *simulation, const SgRun *run, const SgHolds *holds);

/* The lag between two bounds, running less program time, at which they are most alike.
 * NAN when the run has no power or load, or when that never changes. */
double sg_power_refine_lag (const SgSimulation *simulation,
                            const SgRun *run,
                            const SgHolds *holds,
                            double low_s,
                            double high_s);
