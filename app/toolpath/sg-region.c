/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-region.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#define MIN_QUADRANT_SEGMENTS 4
#define MAX_QUADRANT_SEGMENTS 256
#define MITRE_LIMIT           5
/* What a call costs, in points, however small its regions are. */
#define CALL_COST 150
/* Buffering rounds each corner, and then finds where the result crosses itself. */
#define BUFFER_COST 10
/* Repairing an outline that crosses itself may have to cut each of its edges by each other. */
#define CROSSING_COST 40
/* GEOS smooths a line before buffering it, but leaves one of three points alone. */
#define POINTS_PER_PIECE 3

struct _SgRegion
{
  GEOSGeometry *shape; /* a multipolygon */
  const GEOSPreparedGeometry *prepared;
};

typedef struct
{
  GEOSContextHandle_t handle;
  gsize allowance;
  gboolean has_failed;
} Context;

typedef GEOSGeometry *(*Overlay) (GEOSContextHandle_t, const GEOSGeometry *, const GEOSGeometry *);

static void
free_context (gpointer data)
{
  GEOS_finish_r (((Context *) data)->handle);
  g_free (data);
}

static Context *
get_context (void)
{
  static GPrivate key = G_PRIVATE_INIT (free_context);
  Context *context = g_private_get (&key);

  if (context == NULL)
    {
      context = g_new0 (Context, 1);
      context->handle = GEOS_init_r ();
      context->allowance = G_MAXSIZE;
      g_private_set (&key, context);
    }

  return context;
}

static GEOSContextHandle_t
geos (void)
{
  return get_context ()->handle;
}

void
sg_region_set_allowance (gsize n_points)
{
  get_context ()->allowance = n_points;
}

SgRegionState
sg_region_get_state (void)
{
  const Context *context = get_context ();

  if (context->allowance == 0)
    return SG_REGION_EXHAUSTED;

  return context->has_failed ? SG_REGION_FAILED : SG_REGION_SOUND;
}

void
sg_region_forget_failure (void)
{
  get_context ()->has_failed = FALSE;
}

static gboolean
spend (gsize n_points)
{
  Context *context = get_context ();

  context->allowance -= MIN (n_points + CALL_COST, context->allowance);
  return context->allowance > 0;
}

static gsize
count_points (const GEOSGeometry *shape)
{
  return (gsize) MAX (GEOSGetNumCoordinates_r (geos (), shape), 0);
}

/* Appends copies of the parts of @shape that are of @type. */
static void
collect (const GEOSGeometry *shape, int type, GPtrArray *parts)
{
  int own_type = GEOSGeomTypeId_r (geos (), shape);

  if (own_type == type && !GEOSisEmpty_r (geos (), shape))
    g_ptr_array_add (parts, GEOSGeom_clone_r (geos (), shape));
  else if (own_type >= GEOS_MULTIPOINT)
    for (int i = 0; i < GEOSGetNumGeometries_r (geos (), shape); i++)
      collect (GEOSGetGeometryN_r (geos (), shape, i), type, parts);
}

static void
clear (SgRegion *self)
{
  if (self->prepared != NULL)
    GEOSPreparedGeom_destroy_r (geos (), g_steal_pointer (&self->prepared));
  if (self->shape != NULL)
    GEOSGeom_destroy_r (geos (), g_steal_pointer (&self->shape));
}

/* Takes @result, of which only the areas count. NULL is a failure. */
static SgRegion *
set_shape (SgRegion *self, GEOSGeometry *result)
{
  g_autoptr (GPtrArray) polygons = g_ptr_array_new ();

  if (result != NULL)
    {
      collect (result, GEOS_POLYGON, polygons);
      GEOSGeom_destroy_r (geos (), result);
    }
  else
    get_context ()->has_failed = TRUE;

  clear (self);
  self->shape = GEOSGeom_createCollection_r (geos (), GEOS_MULTIPOLYGON,
                                             (GEOSGeometry **) polygons->pdata, polygons->len);
  return self;
}

static SgRegion *
wrap (GEOSGeometry *result)
{
  return set_shape (g_new0 (SgRegion, 1), result);
}

static GEOSCoordSequence *
new_sequence (const SgVector *points, guint n_points, gboolean is_closed)
{
  GEOSCoordSequence *sequence = GEOSCoordSeq_create_r (geos (), n_points + is_closed, 2);

  for (guint i = 0; i < n_points + is_closed; i++)
    GEOSCoordSeq_setXY_r (geos (), sequence, i, points[i % n_points].x, points[i % n_points].y);
  return sequence;
}

static GEOSGeometry *
new_line (const SgVector *points, guint n_points)
{
  return GEOSGeom_createLineString_r (geos (), new_sequence (points, n_points, FALSE));
}

static GEOSGeometry *
new_polygon (const SgVector *points, guint n_points)
{
  GEOSGeometry *ring = GEOSGeom_createLinearRing_r (geos (), new_sequence (points, n_points, TRUE));

  return ring != NULL ? GEOSGeom_createPolygon_r (geos (), ring, NULL, 0) : NULL;
}

static GArray *
read_points (const GEOSGeometry *line)
{
  const GEOSCoordSequence *sequence = GEOSGeom_getCoordSeq_r (geos (), line);
  GArray *points = sg_outline_new ();
  guint n_points = 0;

  GEOSCoordSeq_getSize_r (geos (), sequence, &n_points);
  for (guint i = 0; i < n_points; i++)
    {
      SgVector point = SG_VECTOR_ZERO;

      GEOSCoordSeq_getXY_r (geos (), sequence, i, &point.x, &point.y);
      sg_outline_add (points, point);
    }

  return points;
}

/* Takes the shapes in @parts, among which NULL is a failure. */
static SgRegion *
unite (GPtrArray *parts)
{
  GEOSGeometry *collection, *result;

  while (g_ptr_array_remove_fast (parts, NULL))
    get_context ()->has_failed = TRUE;

  collection = GEOSGeom_createCollection_r (geos (), GEOS_GEOMETRYCOLLECTION,
                                            (GEOSGeometry **) parts->pdata, parts->len);
  result = spend (count_points (collection)) ? GEOSUnaryUnion_r (geos (), collection) : NULL;
  GEOSGeom_destroy_r (geos (), collection);
  return wrap (result);
}

static int
count_quadrant_segments (double radius)
{
  double angle = 2 * acos (MAX (1 - SG_REGION_TOLERANCE_MM / fabs (radius), 0));

  /* GEOS rounds the count for a corner down, which can lengthen its chords by half. */
  return (int) CLAMP (ceil (1.5 * G_PI_2 / angle), MIN_QUADRANT_SEGMENTS, MAX_QUADRANT_SEGMENTS);
}

static GEOSGeometry *
buffer (const GEOSGeometry *shape, double distance, int cap)
{
  int n_segments = count_quadrant_segments (distance);

  if (shape == NULL || !spend (BUFFER_COST * count_points (shape) + n_segments))
    return NULL;

  return GEOSBufferWithStyle_r (geos (), shape, distance, n_segments, cap, GEOSBUF_JOIN_ROUND,
                                MITRE_LIMIT);
}

static void
add_stroke (const GArray *polyline, double radius, gboolean is_cut_square, GPtrArray *parts)
{
  const SgVector *points = (const SgVector *) polyline->data;

  /* Square pieces overlap by a segment, so that each corner is rounded within one of them. */
  for (guint i = 0; i + 1 < polyline->len && sg_region_get_state () == SG_REGION_SOUND;
       i += POINTS_PER_PIECE - 1 - is_cut_square)
    {
      GEOSGeometry *line = new_line (&points[i], MIN (POINTS_PER_PIECE, polyline->len - i));

      g_ptr_array_add (parts,
                       buffer (line, radius, is_cut_square ? GEOSBUF_CAP_FLAT : GEOSBUF_CAP_ROUND));
      GEOSGeom_destroy_r (geos (), line);
    }
}

/* The last two points are left out, as they may only close the outline along one of its edges. */
static gsize
estimate_repair_cost (const GArray *outline)
{
  GEOSGeometry *line = new_line ((const SgVector *) outline->data, MAX (outline->len - 2, 2));
  gboolean is_simple = GEOSisSimple_r (geos (), line) == 1;

  GEOSGeom_destroy_r (geos (), line);
  return is_simple ? outline->len : CROSSING_COST * (gsize) outline->len * outline->len;
}

SgRegion *
sg_region_new (const GArray *outline)
{
  GEOSGeometry *polygon, *valid;

  if (outline->len < 3)
    return wrap (GEOSGeom_createEmptyPolygon_r (geos ()));

  polygon = spend (estimate_repair_cost (outline))
                ? new_polygon ((const SgVector *) outline->data, outline->len)
                : NULL;
  if (polygon == NULL)
    return wrap (NULL);

  valid = GEOSMakeValid_r (geos (), polygon);
  GEOSGeom_destroy_r (geos (), polygon);
  return wrap (valid);
}

SgRegion *
sg_region_new_box (double x_low, double y_low, double x_high, double y_high)
{
  const SgVector corners[] = {
    { x_low, y_low }, { x_high, y_low }, { x_high, y_high }, { x_low, y_high }
  };

  return wrap (x_high > x_low && y_high > y_low ? new_polygon (corners, 4)
                                                : GEOSGeom_createEmptyPolygon_r (geos ()));
}

SgRegion *
sg_region_new_stroke (const GArray *polyline, double radius, gboolean is_cut_square)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  add_stroke (polyline, radius, is_cut_square, parts);
  return unite (parts);
}

SgRegion *
sg_region_copy (const SgRegion *self)
{
  return wrap (GEOSGeom_clone_r (geos (), self->shape));
}

void
sg_region_free (SgRegion *self)
{
  if (self == NULL)
    return;

  clear (self);
  g_free (self);
}

static void
overlay (SgRegion *self, SgRegion *other, Overlay function)
{
  gboolean is_allowed = spend (count_points (self->shape) + count_points (other->shape));

  set_shape (self, is_allowed ? function (geos (), self->shape, other->shape) : NULL);
  sg_region_free (other);
}

void
sg_region_add (SgRegion *self, SgRegion *other)
{
  overlay (self, other, GEOSUnion_r);
}

void
sg_region_remove (SgRegion *self, SgRegion *other)
{
  overlay (self, other, GEOSDifference_r);
}

void
sg_region_keep (SgRegion *self, SgRegion *other)
{
  overlay (self, other, GEOSIntersection_r);
}

static GPtrArray *
dup_rings (const SgRegion *self)
{
  GPtrArray *rings = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  sg_region_list_rings (self, rings);
  return rings;
}

void
sg_region_sweep (SgRegion *self, SgVector shift)
{
  const double least_area =
      SG_REGION_TOLERANCE_MM * SG_REGION_TOLERANCE_MM * SG_REGION_TOLERANCE_MM;
  g_autoptr (GPtrArray) rings = dup_rings (self);
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  for (guint i = 0; i < rings->len; i++)
    {
      const GArray *ring = g_ptr_array_index (rings, i);
      const SgVector *points = (const SgVector *) ring->data;

      /* Only the edges that face the way of the shift reach new ground. */
      for (guint j = 1; j < ring->len; j++)
        if (sg_vector_cross (shift, sg_vector_subtract (points[j], points[j - 1])).z > least_area)
          {
            SgVector corners[] = { points[j - 1], points[j], sg_vector_add (points[j], shift),
                                   sg_vector_add (points[j - 1], shift) };

            g_ptr_array_add (parts, new_polygon (corners, G_N_ELEMENTS (corners)));
          }
    }

  sg_region_add (self, unite (parts));
}

static int
map_point (double *x, double *y, void *data)
{
  const SgVector *axes = data;
  SgVector mapped = sg_vector_advance (sg_vector_scale (axes[0], *x), axes[1], *y);

  *x = mapped.x;
  *y = mapped.y;
  return TRUE;
}

void
sg_region_map (SgRegion *self, SgVector x_axis, SgVector y_axis)
{
  SgVector axes[] = { x_axis, y_axis };

  set_shape (self, GEOSGeom_transformXY_r (geos (), self->shape, map_point, axes));
}

SgRegion *
sg_region_offset (const SgRegion *self, double distance)
{
  g_autoptr (GPtrArray) rings = dup_rings (self);
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();
  SgRegion *result = sg_region_copy (self);

  if (distance == 0)
    return result;

  for (guint i = 0; i < rings->len; i++)
    add_stroke (g_ptr_array_index (rings, i), fabs (distance), FALSE, parts);

  overlay (result, unite (parts), distance > 0 ? GEOSUnion_r : GEOSDifference_r);
  return result;
}

SgRegion *
sg_region_offset_quickly (const SgRegion *self, double distance)
{
  return distance != 0 ? wrap (buffer (self->shape, distance, GEOSBUF_CAP_ROUND))
                       : sg_region_copy (self);
}

gboolean
sg_region_is_empty (const SgRegion *self)
{
  return GEOSisEmpty_r (geos (), self->shape) != 0;
}

gboolean
sg_region_get_bounds (const SgRegion *self, SgVector *low, SgVector *high)
{
  *low = *high = SG_VECTOR_ZERO;

  return !sg_region_is_empty (self)
         && GEOSGeom_getExtent_r (geos (), self->shape, &low->x, &low->y, &high->x, &high->y);
}

static const GEOSPreparedGeometry *
prepare (SgRegion *self)
{
  if (self->prepared == NULL)
    self->prepared = GEOSPrepare_r (geos (), self->shape);
  return self->prepared;
}

static GEOSGeometry *
new_segment (SgVector from, SgVector to)
{
  const SgVector ends[] = { from, to };

  return from.x == to.x && from.y == to.y ? GEOSGeom_createPointFromXY_r (geos (), from.x, from.y)
                                          : new_line (ends, 2);
}

gboolean
sg_region_covers_line (SgRegion *self, SgVector from, SgVector to)
{
  GEOSGeometry *line = new_segment (from, to);
  gboolean covers = spend (0) && GEOSPreparedCovers_r (geos (), prepare (self), line) == 1;

  GEOSGeom_destroy_r (geos (), line);
  return covers;
}

static int
compare_intervals (gconstpointer a, gconstpointer b)
{
  double first = ((const SgInterval *) a)->from;
  double second = ((const SgInterval *) b)->from;

  return (first > second) - (first < second);
}

static void
add_intervals (const GEOSGeometry *pieces, SgVector from, SgVector to, GArray *intervals)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (SgInterval));
  SgVector along = sg_vector (to.x - from.x, to.y - from.y, 0);

  collect (pieces, GEOS_LINESTRING, lines);
  for (guint i = 0; i < lines->len; i++)
    {
      g_autoptr (GArray) points = read_points (g_ptr_array_index (lines, i));
      double first =
          sg_vector_dot (sg_vector_subtract (g_array_index (points, SgVector, 0), from), along);
      double last = sg_vector_dot (
          sg_vector_subtract (g_array_index (points, SgVector, points->len - 1), from), along);
      SgInterval interval = { MIN (first, last) / sg_vector_dot (along, along),
                              MAX (first, last) / sg_vector_dot (along, along) };

      g_array_append_val (found, interval);
      GEOSGeom_destroy_r (geos (), g_ptr_array_index (lines, i));
    }

  g_array_sort (found, compare_intervals);
  g_array_append_vals (intervals, found->data, found->len);
}

void
sg_region_clip_line (SgRegion *self, SgVector from, SgVector to, GArray *intervals)
{
  GEOSGeometry *line = new_segment (from, to);

  if (GEOSPreparedContainsProperly_r (geos (), prepare (self), line) == 1)
    g_array_append_vals (intervals, &(SgInterval){ 0, 1 }, 1);
  else if (GEOSPreparedIntersects_r (geos (), prepare (self), line) != 0
           && spend (count_points (self->shape)))
    {
      GEOSGeometry *pieces = GEOSIntersection_r (geos (), self->shape, line);

      get_context ()->has_failed |= pieces == NULL;
      if (pieces != NULL)
        {
          add_intervals (pieces, from, to, intervals);
          GEOSGeom_destroy_r (geos (), pieces);
        }
    }

  GEOSGeom_destroy_r (geos (), line);
}

double
sg_region_get_distance_to_edge (const SgRegion *self, SgVector point)
{
  GEOSGeometry *edge = GEOSBoundary_r (geos (), self->shape);
  GEOSGeometry *place = new_segment (point, point);
  double distance = 0;

  if (edge != NULL)
    {
      if (!spend (count_points (edge)) || !GEOSDistance_r (geos (), edge, place, &distance))
        distance = 0;
      GEOSGeom_destroy_r (geos (), edge);
    }

  GEOSGeom_destroy_r (geos (), place);
  return distance;
}

GPtrArray *
sg_region_split (const SgRegion *self)
{
  GPtrArray *pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_region_free);

  for (int i = 0; i < GEOSGetNumGeometries_r (geos (), self->shape); i++)
    g_ptr_array_add (
        pieces, wrap (GEOSGeom_clone_r (geos (), GEOSGetGeometryN_r (geos (), self->shape, i))));
  return pieces;
}

static void
add_ring (const GEOSGeometry *ring, gboolean is_outer, GPtrArray *rings)
{
  GArray *points = read_points (ring);
  char is_counter_clockwise = 0;

  GEOSCoordSeq_isCCW_r (geos (), GEOSGeom_getCoordSeq_r (geos (), ring), &is_counter_clockwise);
  if ((is_counter_clockwise != 0) != is_outer)
    sg_outline_reverse (points);
  g_ptr_array_add (rings, points);
}

void
sg_region_list_rings (const SgRegion *self, GPtrArray *rings)
{
  for (int i = 0; i < GEOSGetNumGeometries_r (geos (), self->shape); i++)
    {
      const GEOSGeometry *polygon = GEOSGetGeometryN_r (geos (), self->shape, i);

      add_ring (GEOSGetExteriorRing_r (geos (), polygon), TRUE, rings);
      for (int j = 0; j < GEOSGetNumInteriorRings_r (geos (), polygon); j++)
        add_ring (GEOSGetInteriorRingN_r (geos (), polygon, j), FALSE, rings);
    }
}
