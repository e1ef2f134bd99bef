/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-generator.h"

/* A lathe's section, turned so that the tool comes from +Y and feeds towards -X. Facing, boring and
 * outside turning are then one job. The generator's points are those of the nose's centre.
 *
 * An envelope is a polyline whose X never grows, below which the centre must not go. */
typedef struct
{
  SgGenerator *generator;
  SgFrame axes;    /* of the view in the workpiece */
  SgRegion *stock; /* as it now is */
  SgVector low;    /* of the stock at the start */
  SgVector high;
  double margin; /* farther from the stock than anything that matters */
  double radius; /* of the nose */
  double lift;
  gboolean is_internal;
} SgLatheView;

gboolean sg_lathe_view_init (SgLatheView *self,
                             SgGenerator *generator,
                             gboolean is_facing,
                             gboolean is_internal,
                             GError **error);
void sg_lathe_view_clear (SgLatheView *self);

/* A feature's outline in the view, from front to back. */
GArray *sg_lathe_view_dup_outline (const SgLatheView *self, const SgFeature *feature);
/* All that lies below, or above, a polyline that runs from front to back. */
SgRegion *sg_lathe_view_new_below (const SgLatheView *self, const GArray *polyline);
SgRegion *sg_lathe_view_new_above (const SgLatheView *self, const GArray *polyline);
/* The full height between two values of X. */
SgRegion *sg_lathe_view_new_slab (const SgLatheView *self, double x_low, double x_high);
/* Adds to @region all that lies below it, which a tool cannot reach either. */
void sg_lathe_view_fill_below (const SgLatheView *self, SgRegion *region);
/* The top of the filled @region, from in front of the stock back to @x_low; NULL if it has none. */
GArray *sg_lathe_view_dup_envelope (const SgLatheView *self, const SgRegion *region, double x_low);

/* Rapid moves to @point, over all the stock from there to the front. */
void sg_lathe_view_travel_to (SgLatheView *self, SgVector point);
/* Takes the tool home, and hands the stock on to the next step. */
void sg_lathe_view_finish (SgLatheView *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgLatheView, sg_lathe_view_clear)
