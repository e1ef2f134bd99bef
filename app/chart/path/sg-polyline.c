/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-polyline.h"

#include "chart/path/sg-line-mask.h"
#include "program/sg-move.h"

#define BLOCK_SIZE 32

/* A stroke longer than this many pixels has covered its area many times over, so blocks are left
 * out. */
#define LONGEST_STROKE 6e6

typedef struct
{
  float x;
  float y;
  float z;
  guint8 pen;
  double time_s;
} Vertex;

/* The segments that end at BLOCK_SIZE vertices in a row. */
typedef struct
{
  SgVector low;
  SgVector high;
  double length;
  guint pens;
} Block;

struct _SgPolyline
{
  GArray *vertices;
  GArray *blocks;
  guint pens;
};

SgPolyline *
sg_polyline_new (void)
{
  SgPolyline *self = g_atomic_rc_box_new0 (SgPolyline);

  self->vertices = g_array_new (FALSE, FALSE, sizeof (Vertex));
  self->blocks = g_array_new (FALSE, FALSE, sizeof (Block));
  return self;
}

SgPolyline *
sg_polyline_ref (SgPolyline *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
polyline_clear (gpointer data)
{
  SgPolyline *self = data;

  g_array_unref (self->vertices);
  g_array_unref (self->blocks);
}

void
sg_polyline_unref (SgPolyline *self)
{
  g_atomic_rc_box_release_full (self, polyline_clear);
}

static const Vertex *
get_vertex (const SgPolyline *self, guint index)
{
  return &g_array_index (self->vertices, Vertex, index);
}

static SgVector
get_point (const SgPolyline *self, guint index)
{
  const Vertex *vertex = get_vertex (self, index);

  return sg_vector (vertex->x, vertex->y, vertex->z);
}

static guint
get_pen_bit (guint8 pen)
{
  return pen == SG_POLYLINE_NO_PEN ? 0 : 1U << pen;
}

/* The ends of a block's first and last segment. */
static void
get_block_range (const SgPolyline *self, guint block, guint *first, guint *last)
{
  *first = MAX (block * BLOCK_SIZE, 1);
  *last = MIN ((block + 1) * BLOCK_SIZE, self->vertices->len) - 1;
}

void
sg_polyline_append (SgPolyline *self, SgVector point, double time_s, guint8 pen)
{
  guint index = self->vertices->len;
  Vertex vertex = { (float) point.x, (float) point.y, (float) point.z,
                    index > 0 ? pen : SG_POLYLINE_NO_PEN, time_s };
  SgVector previous = index > 0 ? get_point (self, index - 1) : point;
  Block *block;

  if (!isfinite (vertex.x + vertex.y + vertex.z))
    return;

  if (index % BLOCK_SIZE == 0)
    g_array_append_vals (self->blocks, &(Block){ previous, previous, 0, 0 }, 1);

  block = &g_array_index (self->blocks, Block, self->blocks->len - 1);
  sg_bounds_extend (point, &block->low, &block->high);
  block->length += sg_vector_distance (previous, point);
  block->pens |= get_pen_bit (vertex.pen);
  self->pens |= block->pens;
  g_array_append_val (self->vertices, vertex);
}

guint
sg_polyline_get_pens (const SgPolyline *self)
{
  return self->pens;
}

void
sg_polyline_extend_bounds (const SgPolyline *self, guint pens, SgVector *low, SgVector *high)
{
  for (guint i = 1; i < self->vertices->len; i++)
    if (get_pen_bit (get_vertex (self, i)->pen) & pens)
      {
        sg_bounds_extend (get_point (self, i - 1), low, high);
        sg_bounds_extend (get_point (self, i), low, high);
      }
}

/* The size of a block as drawn, or -1 if it has nothing for @stroke within the area. */
static double
get_drawn_size (const SgPolyline *self,
                guint index,
                const SgProjection *projection,
                const SgStroke *stroke)
{
  const Block *block = &g_array_index (self->blocks, Block, index);
  SgVector middle =
      sg_projection_apply (projection, sg_vector_interpolate (block->low, block->high, 0.5));
  double size = sg_vector_distance (block->low, block->high) * projection->scale;
  double reach = size / 2 + stroke->width;
  guint first, last;

  get_block_range (self, index, &first, &last);
  if (!(block->pens & stroke->pens) || get_vertex (self, last)->time_s < stroke->from_s
      || get_vertex (self, first - 1)->time_s > stroke->to_s || middle.x < -reach
      || middle.y < -reach || middle.x > projection->area.width + reach
      || middle.y > projection->area.height + reach)
    return -1;

  return size;
}

static guint
get_block_stride (const SgPolyline *self, const SgProjection *projection, const SgStroke *stroke)
{
  double longest_block = BLOCK_SIZE * (projection->area.width + projection->area.height);
  double length = 0;

  for (guint i = 0; i < self->blocks->len; i++)
    if (get_drawn_size (self, i, projection, stroke) >= 0)
      length +=
          MIN (g_array_index (self->blocks, Block, i).length * projection->scale, longest_block);

  return 1 + (guint) (length / LONGEST_STROKE);
}

/* Points less than a pixel from the last one drawn are passed over. */
static void
draw_block (const SgPolyline *self,
            guint block,
            const SgProjection *projection,
            const SgStroke *stroke,
            SgLineMask *mask)
{
  gboolean is_down = FALSE;
  SgVector from = { 0 };
  guint first, last;

  get_block_range (self, block, &first, &last);
  for (guint i = first; i <= last; i++)
    {
      const Vertex *vertex = get_vertex (self, i);
      SgVector to;

      if (!(get_pen_bit (vertex->pen) & stroke->pens) || vertex->time_s <= stroke->from_s
          || vertex[-1].time_s >= stroke->to_s)
        {
          is_down = FALSE;
          continue;
        }

      if (!is_down)
        from = sg_projection_apply (projection, get_point (self, i - 1));
      is_down = TRUE;

      to = sg_projection_apply (projection, get_point (self, i));
      if (fabs (to.x - from.x) + fabs (to.y - from.y) >= 2 || i == last
          || vertex[1].pen != vertex->pen)
        {
          sg_line_mask_draw (mask, from.x, from.y, to.x, to.y);
          from = to;
        }
    }
}

void
sg_polyline_stroke (const SgPolyline *self,
                    cairo_t *cr,
                    const SgProjection *projection,
                    const SgStroke *stroke)
{
  g_autoptr (SgLineMask) mask = NULL;
  SgProjection pixels;
  double density = sg_projection_to_pixels (projection, cr, &pixels);
  guint stride;

  if (!(self->pens & stroke->pens))
    return;

  mask = sg_line_mask_new ((int) ceil (pixels.area.width), (int) ceil (pixels.area.height),
                           stroke->width * density, stroke->dash * density);
  stride = get_block_stride (self, &pixels, stroke);
  for (guint i = 0; i < self->blocks->len; i += stride)
    if (get_drawn_size (self, i, &pixels, stroke) >= 0)
      draw_block (self, i, &pixels, stroke, mask);

  sg_line_mask_paint (mask, cr, projection->area.x, projection->area.y, density);
}

double
sg_polyline_pick (const SgPolyline *self,
                  const SgProjection *projection,
                  double x,
                  double y,
                  double *distance)
{
  SgVector target = sg_vector (x, y, 0);
  SgVector from = { 0 };
  double time_s = NAN;

  for (guint i = 0; i < self->vertices->len; i++)
    {
      const Vertex *vertex = get_vertex (self, i);
      SgVector to = sg_projection_apply (projection, get_point (self, i));
      double fraction;
      double gap;

      to.z = 0;
      fraction = sg_line_locate (target, from, to);
      gap = sg_vector_distance (target, sg_vector_interpolate (from, to, fraction));
      if (vertex->pen != SG_POLYLINE_NO_PEN && gap < *distance)
        {
          *distance = gap;
          time_s = vertex[-1].time_s + fraction * (vertex->time_s - vertex[-1].time_s);
        }

      from = to;
    }

  return time_s;
}
