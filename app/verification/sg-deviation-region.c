/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-deviation-region.h"

#include <glib/gi18n.h>

#include "program/sg-move.h"

/* Cells are gathered in blocks of this size, in mm, so that ridges side by side make one region. */
#define BLOCK_SIZE 0.5

/* Of points this many mm from the worst, the one nearest the region's middle stands for it. */
#define EQUALLY_DEEP 0.001

typedef struct
{
  int column;
  int row;
} Block;

typedef struct
{
  const SgDeviationMap *map;
  double tolerance;
  SgDeviationKind kind;
  Block size;
  Block count;
  guint8 *visited;
  GArray *members; /* Block */

  SgDeviationRegion region;
  SgVector low;
  SgVector high;
} Finder;

typedef void (*CellFunc) (Finder *self, SgVector point, double depth);

/* Returns whether the block has a cell past the tolerance. */
static gboolean
for_each_cell (Finder *self, Block block, CellFunc func)
{
  double sign = self->kind == SG_DEVIATION_GOUGE ? -1 : 1;
  gboolean found = FALSE;

  for (int row = block.row * self->size.row;
       row < MIN ((block.row + 1) * self->size.row, self->map->n_rows); row++)
    for (int column = block.column * self->size.column;
         column < MIN ((block.column + 1) * self->size.column, self->map->n_columns); column++)
      {
        double depth = sign * sg_deviation_map_get (self->map, column, row);

        if (depth > self->tolerance)
          {
            func (self, sg_deviation_map_get_point (self->map, column, row), depth);
            found = TRUE;
          }
      }

  return found;
}

static void
measure_cell (Finder *self, SgVector point, double depth)
{
  self->region.depth = MAX (self->region.depth, depth);
  sg_bounds_extend (point, &self->low, &self->high);
}

static void
choose_cell (Finder *self, SgVector point, double depth)
{
  SgVector middle = sg_vector_interpolate (self->low, self->high, 0.5);

  if (depth >= self->region.depth - EQUALLY_DEEP
      && !(sg_vector_distance (self->region.position, middle)
           <= sg_vector_distance (point, middle)))
    self->region.position = point;
}

static void
visit (Finder *self, Block block)
{
  guint8 *visited;

  if (block.column < 0 || block.row < 0 || block.column >= self->count.column
      || block.row >= self->count.row)
    return;

  visited = &self->visited[(gsize) block.row * self->count.column + block.column];
  if (!*visited && for_each_cell (self, block, measure_cell))
    g_array_append_val (self->members, block);
  *visited = TRUE;
}

static gboolean
grow_region (Finder *self, Block seed)
{
  /* The outside of a turned part does not touch its bore. */
  int reach = self->map->slices_per_column > 0 ? 0 : 1;

  self->region =
      (SgDeviationRegion){ .kind = self->kind, .position = SG_VECTOR_UNKNOWN, .time_s = NAN };
  self->low = sg_vector (INFINITY, INFINITY, INFINITY);
  self->high = sg_vector_scale (self->low, -1);
  g_array_set_size (self->members, 0);

  visit (self, seed);
  for (guint i = 0; i < self->members->len; i++)
    {
      Block block = g_array_index (self->members, Block, i);

      for (int row = block.row - reach; row <= block.row + reach; row++)
        for (int column = block.column - 1; column <= block.column + 1; column++)
          visit (self, (Block){ column, row });
    }

  for (guint i = 0; i < self->members->len; i++)
    for_each_cell (self, g_array_index (self->members, Block, i), choose_cell);

  self->region.size = sg_vector_distance (self->low, self->high);
  return self->members->len > 0;
}

static void
find_kind (const SgDeviationMap *map, double tolerance, SgDeviationKind kind, GArray *regions)
{
  int side = (int) CLAMP (ceil (BLOCK_SIZE / map->pitch_x), 1, map->n_columns);
  Block size = { side, map->slices_per_column > 0 ? 1 : side };
  Block count = { (map->n_columns + size.column - 1) / size.column,
                  (map->n_rows + size.row - 1) / size.row };
  g_autofree guint8 *visited = g_new0 (guint8, (gsize) count.column * count.row);
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (Block));
  Finder finder = { .map = map,
                    .tolerance = tolerance,
                    .kind = kind,
                    .size = size,
                    .count = count,
                    .visited = visited,
                    .members = members };

  for (int row = 0; row < count.row; row++)
    for (int column = 0; column < count.column; column++)
      if (grow_region (&finder, (Block){ column, row }))
        g_array_append_val (regions, finder.region);
}

static int
compare_depths (gconstpointer a, gconstpointer b)
{
  const SgDeviationRegion *first = a;
  const SgDeviationRegion *second = b;

  return (first->depth < second->depth) - (first->depth > second->depth);
}

GArray *
sg_deviation_regions_find (const SgDeviationMap *map, double tolerance)
{
  GArray *regions = g_array_new (FALSE, FALSE, sizeof (SgDeviationRegion));

  find_kind (map, tolerance, SG_DEVIATION_GOUGE, regions);
  find_kind (map, tolerance, SG_DEVIATION_EXCESS, regions);
  g_array_sort (regions, compare_depths);
  return regions;
}

const char *
sg_deviation_kind_to_string (SgDeviationKind kind)
{
  return kind == SG_DEVIATION_GOUGE ? "gouge" : "excess";
}

const char *
sg_deviation_kind_get_label (SgDeviationKind kind)
{
  /* Translators: where the tool cut too much, and where it left too much material. */
  return kind == SG_DEVIATION_GOUGE ? _ ("Gouge") : _ ("Excess");
}
