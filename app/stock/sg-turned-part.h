/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "stock/sg-chip.h"
#include "stock/sg-cutter.h"
#include "stock/sg-dexels.h"

/* A part on a lathe: thin slices along Z, each a dexel of radii. The fields are read-only. */
typedef struct
{
  SgStockShape stock;
  int n_slices;
  double pitch;
  SgDexels dexels;
} SgTurnedPart;

SgTurnedPart *sg_turned_part_new (const SgStockShape *stock, double pitch);
void sg_turned_part_free (SgTurnedPart *self);

/* Moves the tool's tip in a straight line. A rotating tool cuts only on the spindle's axis. */
SgChip
sg_turned_part_cut (SgTurnedPart *self, const SgCutter *cutter, SgVector start, SgVector end);
double sg_turned_part_get_volume (const SgTurnedPart *self);

/* The Z in the middle of a slice. */
double sg_turned_part_get_z (const SgTurnedPart *self, double slice);
/* The outer radius at @z, or 0 where nothing is left. */
double sg_turned_part_get_radius (const SgTurnedPart *self, double z);
/* How far the point at @radius in a slice lies under the nearest surface; 0 in the air. */
double sg_turned_part_get_depth (const SgTurnedPart *self, int slice, double radius);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTurnedPart, sg_turned_part_free)
