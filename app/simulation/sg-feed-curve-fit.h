/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-timed-run.h"

/* If @run is of a program that steps through several block lengths, sets the control's feed curve
 * from it, and its block time from the straight line through that curve. Returns whether it did. */
gboolean sg_feed_curve_fit (const SgTimedRun *run, SgMachineControl *control);
