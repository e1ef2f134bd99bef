/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-anchor.h"
#include "simulation/alignment/sg-holds.h"

/* The mapping between run time and program time. Both clocks go at one pace for as long as the
 * anchors allow, and beyond the first and last of them. */
typedef struct _SgWarp SgWarp;

/* @anchors is a non-empty array of SgAnchor in the order of time. @holds must outlive the warp. */
SgWarp *
sg_warp_new (GArray *anchors, const SgHolds *holds, const SgRoute *route, const SgMotion *motion);
void sg_warp_free (SgWarp *self);

double sg_warp_to_program (const SgWarp *self, double time_s);
double sg_warp_to_run (const SgWarp *self, double program_s);

/* If one lag, running less program time, suits every anchor, gives its bounds and returns TRUE. */
gboolean sg_warp_get_rigid_lag (const SgWarp *self, double *low_s, double *high_s);
void sg_warp_set_rigid_lag (SgWarp *self, double lag_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgWarp, sg_warp_free)
