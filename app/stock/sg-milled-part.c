/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-milled-part.h"

#include <float.h>

/* Each square of this many dexels knows its highest top, so that a cut skips the air. */
#define TILE 8

/* A shaving thinner than this, in mm, is the rounding of an earlier cut. */
#define THINNEST_CUT 5e-5

typedef struct
{
  double length;
  double deepest;
  double leftmost;
  double rightmost;
} Tally;

typedef struct
{
  int first;
  int last;
} Range;

static int
count_tiles (int n_dexels)
{
  return (n_dexels + TILE - 1) / TILE;
}

static gboolean
stock_covers (const SgStockShape *stock, SgVector point)
{
  double x = (2 * point.x - stock->low.x - stock->high.x) / (stock->high.x - stock->low.x);
  double y = (2 * point.y - stock->low.y - stock->high.y) / (stock->high.y - stock->low.y);

  return stock->kind != SG_STOCK_CYLINDER || x * x + y * y <= 1;
}

SgMilledPart *
sg_milled_part_new (const SgStockShape *stock, double pitch)
{
  SgMilledPart *self;
  SgVector size;
  gsize n_tiles;

  g_return_val_if_fail (stock != NULL && pitch > 0, NULL);

  size = sg_vector_subtract (stock->high, stock->low);
  self = g_new0 (SgMilledPart, 1);
  self->stock = *stock;
  self->n_columns = MAX (2, (int) round (size.x / pitch));
  self->n_rows = MAX (2, (int) round (size.y / pitch));
  self->pitch_x = size.x / self->n_columns;
  self->pitch_y = size.y / self->n_rows;
  sg_dexels_init (&self->dexels, (gsize) self->n_columns * self->n_rows);

  for (int row = 0; row < self->n_rows; row++)
    for (int column = 0; column < self->n_columns; column++)
      if (stock_covers (stock, sg_milled_part_get_point (self, column, row, 0)))
        {
          gsize index = sg_milled_part_get_index (self, column, row);

          self->dexels.lows[index] = (float) stock->low.z;
          self->dexels.highs[index] = (float) stock->high.z;
        }

  self->n_tile_columns = count_tiles (self->n_columns);
  n_tiles = (gsize) self->n_tile_columns * count_tiles (self->n_rows);
  self->tile_tops = g_new (float, n_tiles);
  for (gsize i = 0; i < n_tiles; i++)
    self->tile_tops[i] = (float) stock->high.z;

  return self;
}

void
sg_milled_part_free (SgMilledPart *self)
{
  sg_dexels_clear (&self->dexels);
  g_free (self->tile_tops);
  g_free (self);
}

double
sg_milled_part_get_volume (const SgMilledPart *self)
{
  double length = 0;

  for (gsize i = 0; i < (gsize) self->n_columns * self->n_rows; i++)
    length += sg_dexels_get_length (&self->dexels, i);

  return length * self->pitch_x * self->pitch_y;
}

static double
cut_upright (SgMilledPart *self, const SgSweep *sweep, gsize index, SgVector top)
{
  double floor = sg_sweep_get_floor (sweep, top.x, top.y, top.z - THINNEST_CUT);

  if (floor >= top.z - THINNEST_CUT)
    return 0;

  if (floor <= self->dexels.lows[index] || g_hash_table_size (self->dexels.split) > 0)
    return sg_dexels_remove (&self->dexels, index, floor, INFINITY).length;

  self->dexels.highs[index] = (float) floor;
  return top.z - floor;
}

static double
cut_tilted (SgMilledPart *self, const SgSweep *sweep, gsize index, SgVector top)
{
  SgVector bottom = sg_vector (top.x, top.y, self->dexels.lows[index]);
  double high = sg_sweep_cast (sweep, top, bottom.z, 0);
  double low = isnan (high) ? NAN : sg_sweep_cast (sweep, bottom, high, 0);

  return isnan (low) ? 0 : sg_dexels_remove (&self->dexels, index, low, high).length;
}

/* Returns the tile's new top. */
static float
cut_tile (SgMilledPart *self,
          const SgSweep *sweep,
          int tile_column,
          int tile_row,
          double bound,
          Tally *tally)
{
  gboolean is_upright = sg_sweep_is_upright (sweep);
  int end_column = MIN ((tile_column + 1) * TILE, self->n_columns);
  int end_row = MIN ((tile_row + 1) * TILE, self->n_rows);
  float highest = -FLT_MAX;

  for (int row = tile_row * TILE; row < end_row; row++)
    for (int column = tile_column * TILE; column < end_column; column++)
      {
        gsize index = sg_milled_part_get_index (self, column, row);
        SgVector top = sg_milled_part_get_point (self, column, row, self->dexels.highs[index]);
        double length = 0;

        if (top.z > bound + THINNEST_CUT)
          length = is_upright ? cut_upright (self, sweep, index, top)
                              : cut_tilted (self, sweep, index, top);

        if (length > 0)
          {
            double across = top.y * sweep->heading_x - top.x * sweep->heading_y;

            tally->length += length;
            tally->deepest = MAX (tally->deepest, length);
            tally->leftmost = MIN (tally->leftmost, across);
            tally->rightmost = MAX (tally->rightmost, across);
          }

        highest = MAX (highest, self->dexels.highs[index]);
      }

  return highest;
}

/* A height below which the sweep does not reach anywhere in the tile. */
static double
get_tile_bound (const SgMilledPart *self,
                const SgSweep *sweep,
                int tile_column,
                int tile_row,
                double top)
{
  double half = (TILE - 1) / 2.0;
  double margin = half * G_SQRT2 * MAX (self->pitch_x, self->pitch_y);
  SgVector middle =
      sg_milled_part_get_point (self, tile_column * TILE + half, tile_row * TILE + half, top);

  if (sg_sweep_is_upright (sweep))
    return sg_sweep_get_floor_bound (sweep, middle.x, middle.y, margin);

  return isnan (sg_sweep_cast (sweep, middle, self->stock.low.z, margin)) ? INFINITY
                                                                          : self->stock.low.z - 1;
}

/* The tiles along one direction that hold the tip's travel from @a to @b, and the shank as it leans
 * away. */
static Range
get_tile_range (double a, double b, double radius, double lean, double pitch, int n_dexels)
{
  double low = (MIN (a, b) + MIN (lean, 0) - radius) / (pitch * TILE);
  double high = (MAX (a, b) + MAX (lean, 0) + radius) / (pitch * TILE);
  int n_tiles = count_tiles (n_dexels);

  return (Range){ (int) CLAMP (floor (low), 0, n_tiles),
                  (int) CLAMP (floor (high), -1, n_tiles - 1) };
}

/* How far along its axis the tool can still be in the stock. */
static double
get_shank_length (const SgMilledPart *self, const SgSweep *sweep)
{
  double rise = self->stock.high.z + sweep->cutter.radius - MIN (sweep->start.z, sweep->end.z);
  double longest = sg_vector_distance (self->stock.low, self->stock.high);

  return sweep->axis.z > 0 ? CLAMP (rise / sweep->axis.z, 0, longest) : longest;
}

SgChip
sg_milled_part_cut (SgMilledPart *self, const SgSweep *sweep)
{
  SgVector start = sg_vector_subtract (sweep->start, self->stock.low);
  SgVector end = sg_vector_subtract (sweep->end, self->stock.low);
  SgVector lean = sg_vector_scale (sweep->axis, get_shank_length (self, sweep));
  double radius = sweep->cutter.radius;
  double lowest =
      sg_sweep_is_upright (sweep) ? MIN (sweep->start.z, sweep->end.z) : self->stock.low.z;
  Range columns = get_tile_range (start.x, end.x, radius, lean.x, self->pitch_x, self->n_columns);
  Range rows = get_tile_range (start.y, end.y, radius, lean.y, self->pitch_y, self->n_rows);
  Tally tally = { .leftmost = INFINITY, .rightmost = -INFINITY };

  for (int row = rows.first; row <= rows.last && lowest < self->stock.high.z; row++)
    for (int column = columns.first; column <= columns.last; column++)
      {
        float *top = &self->tile_tops[(gsize) row * self->n_tile_columns + column];
        double bound = *top > lowest + THINNEST_CUT
                           ? get_tile_bound (self, sweep, column, row, *top)
                           : INFINITY;

        if (*top > bound + THINNEST_CUT)
          *top = cut_tile (self, sweep, column, row, bound, &tally);
      }

  if (tally.length == 0)
    return (SgChip){ 0 };

  return (SgChip){
    .volume = tally.length * self->pitch_x * self->pitch_y,
    .depth = tally.deepest,
    .width = MIN (tally.rightmost - tally.leftmost + self->pitch_x, 2 * radius),
  };
}
