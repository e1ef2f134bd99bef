/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-feature.h"

/* How closely the edges of a region follow the arcs that offsetting makes. */
#define SG_REGION_TOLERANCE_MM 0.001

/* An area of the XY plane, computed by GEOS. It stays on the thread that made it.
 *
 * No function fails: one that GEOS cannot do, or that is past the thread's allowance of work, gives
 * an empty region and is remembered. Ask sg_region_get_state () before trusting a result. */
typedef struct _SgRegion SgRegion;

typedef enum
{
  SG_REGION_SOUND,
  SG_REGION_FAILED,
  SG_REGION_EXHAUSTED,
} SgRegionState;

/* A stretch of a line, as fractions or as lengths along it. */
typedef struct
{
  double from;
  double to;
} SgInterval;

/* Allows work on about @n_points more points. */
void sg_region_set_allowance (gsize n_points);
SgRegionState sg_region_get_state (void);
void sg_region_forget_failure (void);

/* Outlines and polylines are arrays of SgVector, whose Z is ignored. */
SgRegion *sg_region_new (const GArray *outline);
SgRegion *sg_region_new_box (double x_low, double y_low, double x_high, double y_high);
/* What lies within @radius of @polyline; with @is_cut_square, not past its ends. */
SgRegion *sg_region_new_stroke (const GArray *polyline, double radius, gboolean is_cut_square);
SgRegion *sg_region_copy (const SgRegion *self);
void sg_region_free (SgRegion *self);

/* These change the region in place. Those that take another region free it. */
void sg_region_add (SgRegion *self, SgRegion *other);
void sg_region_remove (SgRegion *self, SgRegion *other);
void sg_region_keep (SgRegion *self, SgRegion *other);
/* Adds all that the region passes over when it moves by @shift. */
void sg_region_sweep (SgRegion *self, SgVector shift);
/* Each point (x, y) goes to x × @x_axis + y × @y_axis. */
void sg_region_map (SgRegion *self, SgVector x_axis, SgVector y_axis);

/* Outwards for a positive @distance. The quick form may go up to 1 % too far in hollows. */
SgRegion *sg_region_offset (const SgRegion *self, double distance);
SgRegion *sg_region_offset_quickly (const SgRegion *self, double distance);

gboolean sg_region_is_empty (const SgRegion *self);
/* FALSE for an empty region. */
gboolean sg_region_get_bounds (const SgRegion *self, SgVector *low, SgVector *high);
gboolean sg_region_covers_line (SgRegion *self, SgVector from, SgVector to);
/* Appends to @intervals, in order, the fractions of the line that lie in the region. */
void sg_region_clip_line (SgRegion *self, SgVector from, SgVector to, GArray *intervals);
double sg_region_get_distance_to_edge (const SgRegion *self, SgVector point);

/* An array of SgRegion, one for each connected piece. */
GPtrArray *sg_region_split (const SgRegion *self);
/* Appends the closed edges to @rings, each with the region on its left, and in each piece the outer
 * one first. */
void sg_region_list_rings (const SgRegion *self, GPtrArray *rings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRegion, sg_region_free)
