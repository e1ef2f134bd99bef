/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-part-mesh.h"

#define MAX_MILLED_NODES 120000

#define N_MERIDIANS         96
#define MAX_TURNED_STATIONS 4000

/* An outline point is dropped if neither shape nor deviation changes by more than this many mm. */
#define OUTLINE_TOLERANCE 0.004

#define NO_VERTEX G_MAXUINT

/* Every few dexels of a milled part. Each node has a top vertex, followed by its bottom one. */
typedef struct
{
  int n_columns;
  int n_rows;
  guint *vertices;
} Lattice;

typedef struct
{
  double z;
  double radius;
  double deviation;
} OutlinePoint;

static double
get_worst_deviation (const SgDeviationMap *map,
                     int column,
                     int row,
                     int column_reach,
                     int row_reach)
{
  double worst = 0;

  for (int j = MAX (row - row_reach, 0); j <= MIN (row + row_reach, map->n_rows - 1); j++)
    for (int i = MAX (column - column_reach, 0);
         i <= MIN (column + column_reach, map->n_columns - 1); i++)
      if (fabs (sg_deviation_map_get (map, i, j)) > fabs (worst))
        worst = sg_deviation_map_get (map, i, j);

  return worst;
}

/* The outermost nodes move out by half a pitch, onto the stock's sides. */
static double
place_node (int dexel, int n_dexels)
{
  return dexel == 0 ? -0.5 : dexel == n_dexels - 1 ? dexel + 0.5 : dexel;
}

static guint
add_node (SgMesh *mesh,
          const SgMilledPart *part,
          const SgDeviationMap *map,
          int column,
          int row,
          int stride)
{
  gsize index = sg_milled_part_get_index (part, column, row);
  SgVector point =
      sg_milled_part_get_point (part, place_node (column, part->n_columns),
                                place_node (row, part->n_rows), part->dexels.highs[index]);
  guint top;

  if (part->dexels.highs[index] <= part->dexels.lows[index])
    return NO_VERTEX;

  top = sg_mesh_add_vertex (mesh, point,
                            get_worst_deviation (map, column, row, stride / 2, stride / 2));
  point.z = part->dexels.lows[index];
  sg_mesh_add_vertex (mesh, point, 0);
  return top;
}

/* Fills in the top vertices of a square, counter-clockwise from its lowest corner, if it has all
 * four. */
static gboolean
get_square (const Lattice *lattice, int column, int row, guint corners[4])
{
  const guint *first;

  if (column < 0 || row < 0 || column + 1 >= lattice->n_columns || row + 1 >= lattice->n_rows)
    return FALSE;

  first = &lattice->vertices[(gsize) row * lattice->n_columns + column];
  corners[0] = first[0];
  corners[1] = first[1];
  corners[2] = first[lattice->n_columns + 1];
  corners[3] = first[lattice->n_columns];
  return corners[0] != NO_VERTEX && corners[1] != NO_VERTEX && corners[2] != NO_VERTEX
         && corners[3] != NO_VERTEX;
}

static void
add_square (SgMesh *mesh, const Lattice *lattice, int column, int row)
{
  static const int beside[4][2] = { { 0, -1 }, { 1, 0 }, { 0, 1 }, { -1, 0 } };
  guint top[4];
  guint other[4];

  if (!get_square (lattice, column, row, top))
    return;

  sg_mesh_add_quad (mesh, top[0], top[1], top[2], top[3]);
  sg_mesh_add_quad (mesh, top[3] + 1, top[2] + 1, top[1] + 1, top[0] + 1);

  for (int side = 0; side < 4; side++)
    if (!get_square (lattice, column + beside[side][0], row + beside[side][1], other))
      sg_mesh_add_quad (mesh, top[side], top[side] + 1, top[(side + 1) % 4] + 1,
                        top[(side + 1) % 4]);
}

static void
add_milled_part (SgMesh *mesh, const SgMilledPart *part, const SgDeviationMap *map)
{
  int stride = (int) ceil (sqrt ((double) part->n_columns * part->n_rows / MAX_MILLED_NODES));
  Lattice lattice = { (part->n_columns + stride - 2) / stride + 1,
                      (part->n_rows + stride - 2) / stride + 1, NULL };
  g_autofree guint *vertices = g_new (guint, (gsize) lattice.n_columns * lattice.n_rows);

  lattice.vertices = vertices;
  for (int row = 0; row < lattice.n_rows; row++)
    for (int column = 0; column < lattice.n_columns; column++)
      vertices[(gsize) row * lattice.n_columns + column] =
          add_node (mesh, part, map, MIN (column * stride, part->n_columns - 1),
                    MIN (row * stride, part->n_rows - 1), stride);

  for (int row = 0; row < lattice.n_rows; row++)
    for (int column = 0; column < lattice.n_columns; column++)
      add_square (mesh, &lattice, column, row);
}

static gboolean
is_straight (const OutlinePoint *points, guint first, guint last)
{
  double run = points[last].z - points[first].z;
  double rise = points[last].radius - points[first].radius;
  double allowed = OUTLINE_TOLERANCE * hypot (run, rise);

  for (guint i = first + 1; i <= last; i++)
    if (fabs ((points[i].z - points[first].z) * rise
              - (points[i].radius - points[first].radius) * run)
            > allowed
        || fabs (points[i].deviation - points[first].deviation) > OUTLINE_TOLERANCE)
      return FALSE;

  return TRUE;
}

/* Returns the first vertex of the circle. A circle on the axis is that vertex alone. */
static guint
add_circle (SgMesh *mesh, const OutlinePoint *point)
{
  guint first = mesh->vertices->len;

  for (int i = 0; i < (point->radius > 0 ? N_MERIDIANS : 1); i++)
    {
      double angle = 2 * G_PI * i / N_MERIDIANS;

      sg_mesh_add_vertex (
          mesh, sg_vector (point->radius * cos (angle), point->radius * sin (angle), point->z),
          point->deviation);
    }

  return first;
}

static void
join_circles (SgMesh *mesh, guint from, guint to)
{
  guint from_step = sg_mesh_get_point (mesh, from).x > 0;
  guint to_step = sg_mesh_get_point (mesh, to).x > 0;

  for (guint i = 0; i < N_MERIDIANS && (from_step || to_step); i++)
    {
      guint next = (i + 1) % N_MERIDIANS;

      sg_mesh_add_quad (mesh, from + i * from_step, from + next * from_step, to + next * to_step,
                        to + i * to_step);
    }
}

static void
revolve (SgMesh *mesh, const GArray *outline)
{
  const OutlinePoint *points = (const OutlinePoint *) outline->data;
  guint first_circle = add_circle (mesh, &points[0]);
  guint circle = first_circle;
  guint kept = 0;

  for (guint i = 1; i < outline->len; i++)
    if (i + 1 == outline->len || !is_straight (points, kept, i + 1))
      {
        guint next = add_circle (mesh, &points[i]);

        join_circles (mesh, circle, next);
        circle = next;
        kept = i;
      }

  join_circles (mesh, circle, first_circle);
}

/* The outline runs along the outside of the slices from @first to @last, and back along the
 * bore. */
static void
add_turned_piece (SgMesh *mesh,
                  const SgTurnedPart *part,
                  const SgDeviationMap *map,
                  int first,
                  int last)
{
  int stride = MAX (map->slices_per_column, part->n_slices / MAX_TURNED_STATIONS);
  int reach = stride / map->slices_per_column;
  guint n_stations = (last - first + stride - 1) / stride + 1;
  g_autoptr (GArray) outline = g_array_new (FALSE, FALSE, sizeof (OutlinePoint));

  g_array_set_size (outline, 2 * n_stations);
  for (guint i = 0; i < n_stations; i++)
    {
      int slice = MIN (first + (int) i * stride, last);
      int column = slice / map->slices_per_column;
      double z = sg_turned_part_get_z (part, first + place_node (slice - first, last - first + 1));

      g_array_index (outline, OutlinePoint, i) =
          (OutlinePoint){ z, part->dexels.highs[slice],
                          get_worst_deviation (map, column, SG_DEVIATION_OUTER_ROW, reach, 0) };
      g_array_index (outline, OutlinePoint, outline->len - 1 - i) =
          (OutlinePoint){ z, part->dexels.lows[slice],
                          get_worst_deviation (map, column, SG_DEVIATION_INNER_ROW, reach, 0) };
    }

  revolve (mesh, outline);
}

static void
add_turned_part (SgMesh *mesh, const SgTurnedPart *part, const SgDeviationMap *map)
{
  int first = 0;

  for (int slice = 0; slice <= part->n_slices; slice++)
    if (slice == part->n_slices || part->dexels.highs[slice] <= part->dexels.lows[slice])
      {
        if (slice - first > 1)
          add_turned_piece (mesh, part, map, first, slice - 1);
        first = slice + 1;
      }
}

SgMesh *
sg_part_mesh_new (const SgWorkpiece *workpiece, const SgDeviationMap *map)
{
  SgMesh *mesh = sg_mesh_new ();

  if (sg_workpiece_get_milled_part (workpiece) != NULL)
    add_milled_part (mesh, sg_workpiece_get_milled_part (workpiece), map);
  else
    add_turned_part (mesh, sg_workpiece_get_turned_part (workpiece), map);

  return mesh;
}
