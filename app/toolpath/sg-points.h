/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-feature.h"

/* Polylines are arrays of SgVector in a plane of constant Z, with at least one point. */

static inline SgVector
sg_points_get (const GArray *self, guint index)
{
  return g_array_index (self, SgVector, index);
}

static inline SgVector
sg_points_get_last (const GArray *self)
{
  return sg_points_get (self, self->len - 1);
}

/* An empty array that owns the polylines put in it. */
GPtrArray *sg_points_list_new (void);

double sg_points_get_length (const GArray *self);
/* The part between two distances along it, which are clamped to its ends. */
GArray *sg_points_slice (const GArray *self, double from, double to);
/* The closed polyline @self, starting and ending at its point nearest to @point. */
GArray *sg_points_restart (const GArray *self, SgVector point);

/* The longest line or arc from point @first that stays within @tolerance of the polyline.
 * Returns the index of the point at which it ends. */
guint sg_points_fit_move (const GArray *self, guint first, double tolerance, SgMove *move);
