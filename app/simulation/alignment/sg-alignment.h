/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-placement.h"

/* How a measured run lies on a route, in time and in space. */
typedef struct
{
  SgAlignMethod method;
  GArray *anchors; /* SgAnchor, in the order of time */
  SgHolds *holds;
  SgWarp *warp;
  SgPlacement placement;
  gboolean has_positions;
  gboolean positions_fit; /* they follow the route */
  double start_s;         /* the run times between which the log shows this program running */
  double end_s;
} SgAlignment;

/* @simulation is of the same route and motion; without one, power is not used. */
SgAlignment *sg_alignment_new (const SgRoute *route,
                               const SgMotion *motion,
                               const SgSimulation *simulation,
                               const SgRun *run,
                               const SgCompareOptions *options,
                               GError **error);
void sg_alignment_free (SgAlignment *self);

/* As sg_comparison_pick_run (). */
guint sg_alignment_pick_run (const SgRoute *route,
                             const SgMotion *motion,
                             const SgSimulation *simulation,
                             GPtrArray *runs);

/* The simulated over the measured time of what the log covers. */
double sg_alignment_get_pace (const SgAlignment *self);

/* The usual ratio of logged to programmed feed where the tool should cruise, with logged overrides
 * taken out. NAN when the log does not show it. */
double
sg_alignment_get_feed_ratio (const SgAlignment *self, const SgMotion *motion, const SgRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAlignment, sg_alignment_free)
