/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "stock/sg-chip.h"
#include "stock/sg-dexels.h"
#include "stock/sg-sweep.h"

/* A part on a mill: a grid of vertical dexels, row after row. The fields are read-only. */
typedef struct
{
  SgStockShape stock;
  int n_columns;
  int n_rows;
  double pitch_x;
  double pitch_y;
  SgDexels dexels;

  /*< private >*/
  int n_tile_columns;
  float *tile_tops;
} SgMilledPart;

SgMilledPart *sg_milled_part_new (const SgStockShape *stock, double pitch);
void sg_milled_part_free (SgMilledPart *self);

SgChip sg_milled_part_cut (SgMilledPart *self, const SgSweep *sweep);
double sg_milled_part_get_volume (const SgMilledPart *self);

static inline gsize
sg_milled_part_get_index (const SgMilledPart *self, int column, int row)
{
  return (gsize) row * self->n_columns + column;
}

/* The point at height @z on a dexel. */
static inline SgVector
sg_milled_part_get_point (const SgMilledPart *self, double column, double row, double z)
{
  return sg_vector (self->stock.low.x + (column + 0.5) * self->pitch_x,
                    self->stock.low.y + (row + 0.5) * self->pitch_y, z);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMilledPart, sg_milled_part_free)
