/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-deviation-map.h"

/* Both parts are probed at the same points. The depth of a point under the real surface, less its
 * depth under the planned one, is the deviation there. As depths come from the swept tools and not
 * from the grid, a wall that is off by much less than the pitch is still measured. */

/* A rise of more than this for each mm is a wall. */
#define STEEP 1.5

/* Walls and faces are probed this often, in mm. */
#define WALL_PROBE_SPACING   2.0
#define MAX_WALL_PROBES      6
#define TURNED_PROBE_SPACING 0.02
#define FACE_PROBE_SPACING   0.25

typedef struct
{
  SgDeviationMap *map;
  const SgMilledPart *parts[2];
  const SgCutTree *trees[2];
  guint nearest[2];
} MilledProbe;

enum
{
  PLANNED,
  REAL,
};

static SgDeviationMap *
map_new (int n_columns, int n_rows)
{
  SgDeviationMap *self = g_new0 (SgDeviationMap, 1);

  self->n_columns = n_columns;
  self->n_rows = n_rows;
  self->deviations = g_new0 (float, (gsize) n_columns *n_rows);
  self->levels = g_new0 (float, (gsize) n_columns *n_rows);
  return self;
}

void
sg_deviation_map_free (SgDeviationMap *self)
{
  g_free (self->deviations);
  g_free (self->levels);
  g_free (self);
}

double
sg_deviation_map_get (const SgDeviationMap *self, int column, int row)
{
  return self->deviations[(gsize) row * self->n_columns + column];
}

SgVector
sg_deviation_map_get_point (const SgDeviationMap *self, int column, int row)
{
  double level = self->levels[(gsize) row * self->n_columns + column];

  if (self->slices_per_column > 0)
    return sg_vector (level, 0, self->origin.z + column * self->pitch_x);

  return sg_vector (self->origin.x + column * self->pitch_x, self->origin.y + row * self->pitch_y,
                    level);
}

static void
record (SgDeviationMap *self, int column, int row, double level, double deviation)
{
  gsize index = (gsize) row * self->n_columns + column;

  self->max_gouge = MAX (self->max_gouge, -deviation);
  self->max_excess = MAX (self->max_excess, deviation);
  if (fabs (deviation) > fabsf (self->deviations[index]))
    {
      self->deviations[index] = (float) deviation;
      self->levels[index] = (float) level;
    }
}

static double
get_depth_in_stock (const SgStockShape *stock, SgVector point)
{
  SgVector middle = sg_vector_interpolate (stock->low, stock->high, 0.5);
  SgVector half = sg_vector_subtract (stock->high, middle);
  SgVector offset = sg_vector_subtract (point, middle);
  double sideways = stock->kind == SG_STOCK_CYLINDER
                        ? half.x - hypot (offset.x, offset.y)
                        : MIN (half.x - fabs (offset.x), half.y - fabs (offset.y));

  return MAX (0, MIN (sideways, half.z - fabs (offset.z)));
}

static double
get_milled_depth (MilledProbe *probe, int which, int column, int row, double z)
{
  const SgMilledPart *part = probe->parts[which];
  SgVector point = sg_milled_part_get_point (part, column, row, z);
  double above = part->dexels.highs[sg_milled_part_get_index (part, column, row)] - z;
  double limit = MIN (above, get_depth_in_stock (&part->stock, point));

  return limit > 0
             ? sg_cut_tree_get_distance (probe->trees[which], point, limit, &probe->nearest[which])
             : 0;
}

static void
probe_milled (MilledProbe *probe, int column, int row, double z)
{
  record (probe->map, column, row, z,
          get_milled_depth (probe, REAL, column, row, z)
              - get_milled_depth (probe, PLANNED, column, row, z));
}

static double
get_top (const SgMilledPart *part, int column, int row)
{
  if (column < 0 || row < 0 || column >= part->n_columns || row >= part->n_rows)
    return part->stock.low.z;

  return MAX (part->dexels.highs[sg_milled_part_get_index (part, column, row)], part->stock.low.z);
}

/* The lowest top next to a dexel, and the steepest slope to those next to it. */
static void
look_around (const SgMilledPart *part, int column, int row, double *lowest, double *slope)
{
  double top = get_top (part, column, row);
  double left = get_top (part, column - 1, row);
  double right = get_top (part, column + 1, row);
  double front = get_top (part, column, row - 1);
  double back = get_top (part, column, row + 1);
  double slope_x = MAX (fabs (left - top), fabs (right - top)) / part->pitch_x;
  double slope_y = MAX (fabs (front - top), fabs (back - top)) / part->pitch_y;

  *lowest = MIN (*lowest, MIN (MIN (left, right), MIN (front, back)));
  *slope = MAX (*slope, sqrt (slope_x * slope_x + slope_y * slope_y));
}

/* Only a tilted tool leaves surfaces under the top. */
static void
probe_undercuts (MilledProbe *probe, const SgMilledPart *part, int column, int row)
{
  SgSpan spans[SG_DEXEL_MAX_SPANS];
  guint n_spans =
      sg_dexels_get (&part->dexels, sg_milled_part_get_index (part, column, row), spans);

  for (guint i = 0; i < n_spans; i++)
    {
      if (spans[i].low > (float) part->stock.low.z)
        probe_milled (probe, column, row, spans[i].low);
      if (i + 1 < n_spans)
        probe_milled (probe, column, row, spans[i].high);
    }
}

/* At the edge of a low step the tops differ by its whole height, however little the step has
 * moved. */
static gboolean
is_even_layer (const MilledProbe *probe, int column, int row, double thickness)
{
  static const int beside[4][2] = { { 0, -1 }, { 1, 0 }, { 0, 1 }, { -1, 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (beside) && fabs (thickness) > SG_CUT_CHORD_TOLERANCE; i++)
    {
      double next = get_top (probe->parts[REAL], column + beside[i][0], row + beside[i][1])
                    - get_top (probe->parts[PLANNED], column + beside[i][0], row + beside[i][1]);

      if (next / thickness < 0.5)
        return FALSE;
    }

  return TRUE;
}

static void
compare_dexels (MilledProbe *probe, int column, int row)
{
  double pitch = probe->map->pitch_x;
  double planned = get_top (probe->parts[PLANNED], column, row);
  double real = get_top (probe->parts[REAL], column, row);
  double lowest = MIN (planned, real);
  double slope = 0;
  double height;

  for (int which = PLANNED; which <= REAL; which++)
    {
      look_around (probe->parts[which], column, row, &lowest, &slope);
      probe_undercuts (probe, probe->parts[which], column, row);
    }

  if (slope <= STEEP && fabs (real - planned) <= pitch
      && is_even_layer (probe, column, row, real - planned))
    {
      record (probe->map, column, row, real, (real - planned) / sqrt (1 + slope * slope));
      return;
    }

  if (real != planned)
    probe_milled (probe, column, row, MIN (planned, real));

  /* The underside is a surface too, so a deep hole that was missed is worst part of the way up. */
  height = MAX (planned, real) - lowest;
  if (height > STEEP * pitch
      && (slope > STEEP || height > WALL_PROBE_SPACING
          || lowest <= probe->parts[REAL]->stock.low.z))
    {
      int n_probes = (int) MIN (ceil (height / WALL_PROBE_SPACING), MAX_WALL_PROBES);

      for (int i = 0; i < n_probes; i++)
        probe_milled (probe, column, row, lowest + (i + 0.4) * height / n_probes);
    }
}

static SgDeviationMap *
map_milled_parts (SgCutPart planned, SgCutPart real, SgProgress *progress, GError **error)
{
  const SgMilledPart *part = sg_workpiece_get_milled_part (planned.workpiece);
  g_autoptr (SgDeviationMap) self = map_new (part->n_columns, part->n_rows);
  MilledProbe probe = { self,
                        { part, sg_workpiece_get_milled_part (real.workpiece) },
                        { planned.tree, real.tree },
                        { 0, 0 } };

  self->origin = sg_milled_part_get_point (part, 0, 0, 0);
  self->pitch_x = part->pitch_x;
  self->pitch_y = part->pitch_y;

  for (int row = 0; row < self->n_rows; row++)
    {
      if (!sg_progress_update (progress, (double) row / self->n_rows, error))
        return NULL;

      for (int column = 0; column < self->n_columns; column++)
        compare_dexels (&probe, column, row);
    }

  return g_steal_pointer (&self);
}

/* A slice that is gone, or lies beyond the bar, has both its surfaces at the radius @inside. */
static double
get_surface (const SgTurnedPart *part, int slice, int row, double inside)
{
  if (slice < 0 || slice >= part->n_slices || part->dexels.highs[slice] <= part->dexels.lows[slice])
    return inside;

  return row == SG_DEVIATION_OUTER_ROW ? part->dexels.highs[slice] : part->dexels.lows[slice];
}

/* Probes one surface of a slice of @part, and the face that rises to it from the slices beside
 * it. */
static void
probe_slice (SgDeviationMap *self,
             const SgTurnedPart *const parts[2],
             int which,
             int slice,
             int row)
{
  const SgTurnedPart *part = parts[which];
  double inward = row == SG_DEVIATION_OUTER_ROW ? -1 : 1;
  double surface = get_surface (part, slice, row, NAN);
  double inside = row == SG_DEVIATION_OUTER_ROW ? part->dexels.lows[slice] : surface;
  double face = MAX (inward * (get_surface (part, slice - 1, row, inside) - surface),
                     inward * (get_surface (part, slice + 1, row, inside) - surface));
  int n_probes = face > TURNED_PROBE_SPACING ? (int) CLAMP (face / FACE_PROBE_SPACING, 1, 1000) : 0;

  if (isnan (surface) || (surface == 0 && n_probes == 0)
      || (n_probes == 0 && slice % self->slices_per_column != 0))
    return;

  for (int i = 0; i <= n_probes; i++)
    {
      double radius = surface + inward * face * i / (n_probes + 1);

      record (self, slice / self->slices_per_column, row, radius,
              sg_turned_part_get_depth (parts[REAL], slice, radius)
                  - sg_turned_part_get_depth (parts[PLANNED], slice, radius));
    }
}

static SgDeviationMap *
map_turned_parts (const SgTurnedPart *planned,
                  const SgTurnedPart *real,
                  SgProgress *progress,
                  GError **error)
{
  const SgTurnedPart *const parts[] = { planned, real };
  int slices_per_column = MAX (1, (int) round (TURNED_PROBE_SPACING / planned->pitch));
  g_autoptr (SgDeviationMap) self =
      map_new ((planned->n_slices + slices_per_column - 1) / slices_per_column, 2);

  self->slices_per_column = slices_per_column;
  self->origin = sg_vector (0, 0, sg_turned_part_get_z (planned, 0));
  self->pitch_x = slices_per_column * planned->pitch;

  for (int slice = 0; slice < planned->n_slices; slice++)
    {
      if (slice % slices_per_column == 0
          && !sg_progress_update (progress, (double) slice / planned->n_slices, error))
        return NULL;

      for (int row = 0; row < self->n_rows; row++)
        for (int which = PLANNED; which <= REAL; which++)
          probe_slice (self, parts, which, slice, row);
    }

  return g_steal_pointer (&self);
}

SgDeviationMap *
sg_deviation_map_new (SgCutPart planned, SgCutPart real, SgProgress *progress, GError **error)
{
  if (sg_workpiece_get_milled_part (planned.workpiece) != NULL)
    return map_milled_parts (planned, real, progress, error);

  return map_turned_parts (sg_workpiece_get_turned_part (planned.workpiece),
                           sg_workpiece_get_turned_part (real.workpiece), progress, error);
}
