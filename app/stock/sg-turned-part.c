/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-turned-part.h"

#include "stock/sg-sweep.h"

/* In facing, an insert's side edge takes off a layer up to this thick, in mm. */
#define FACING_REACH 5.0

/* In nose radii. Behind this the tool reaches the air, so that no ring is left floating. */
#define LEANING_SHARE 1.9

typedef struct
{
  double length;
  double moment; /* about the spindle's axis */
} Tally;

SgTurnedPart *
sg_turned_part_new (const SgStockShape *stock, double pitch)
{
  SgTurnedPart *self;
  SgSpan bar;

  g_return_val_if_fail (stock != NULL && pitch > 0, NULL);

  self = g_new0 (SgTurnedPart, 1);
  self->stock = *stock;
  self->n_slices = MAX (2, (int) round ((stock->high.z - stock->low.z) / pitch));
  self->pitch = (stock->high.z - stock->low.z) / self->n_slices;
  sg_dexels_init (&self->dexels, self->n_slices);

  bar = (SgSpan){ 0, (float) MAX (stock->high.x, -stock->low.x) };
  for (int i = 0; i < self->n_slices; i++)
    sg_dexels_set (&self->dexels, i, &bar, 1);

  return self;
}

void
sg_turned_part_free (SgTurnedPart *self)
{
  sg_dexels_clear (&self->dexels);
  g_free (self);
}

double
sg_turned_part_get_z (const SgTurnedPart *self, double slice)
{
  return self->stock.low.z + (slice + 0.5) * self->pitch;
}

/* The first slice whose middle is at or beyond @z; n_slices if there is none. */
static int
find_slice (const SgTurnedPart *self, double z)
{
  return (int) CLAMP (ceil ((z - self->stock.low.z) / self->pitch - 0.5), 0, self->n_slices);
}

double
sg_turned_part_get_radius (const SgTurnedPart *self, double z)
{
  int slice = find_slice (self, z - self->pitch / 2);

  return z < self->stock.low.z || slice == self->n_slices ? 0 : MAX (self->dexels.highs[slice], 0);
}

double
sg_turned_part_get_volume (const SgTurnedPart *self)
{
  double sum = 0;

  for (int slice = 0; slice < self->n_slices; slice++)
    {
      SgSpan spans[SG_DEXEL_MAX_SPANS];
      guint n_spans = sg_dexels_get (&self->dexels, slice, spans);

      for (guint i = 0; i < n_spans; i++)
        sum += (double) spans[i].high * spans[i].high - (double) spans[i].low * spans[i].low;
    }

  return G_PI * sum * self->pitch;
}

/* The way to the air within one slice. The spindle's axis is no surface. */
static double
get_radial_depth (const SgTurnedPart *self, int slice, double radius)
{
  SgSpan spans[SG_DEXEL_MAX_SPANS];
  guint n_spans =
      slice >= 0 && slice < self->n_slices ? sg_dexels_get (&self->dexels, slice, spans) : 0;

  for (guint i = 0; i < n_spans; i++)
    if (radius >= spans[i].low && radius <= spans[i].high)
      return MIN (spans[i].high - radius, spans[i].low > 0 ? radius - spans[i].low : INFINITY);

  return 0;
}

double
sg_turned_part_get_depth (const SgTurnedPart *self, int slice, double radius)
{
  double depth = get_radial_depth (self, slice, radius);

  for (int offset = 1; offset * self->pitch < depth; offset++)
    {
      double along = offset * self->pitch;
      double radial = MIN (get_radial_depth (self, slice - offset, radius),
                           get_radial_depth (self, slice + offset, radius));

      depth = MIN (depth, sqrt (along * along + radial * radial));
    }

  return depth;
}

static void
remove_ring (SgTurnedPart *self, int slice, double inner, double outer, Tally *tally)
{
  SgDexelCut cut = sg_dexels_remove (&self->dexels, slice, inner, outer);

  tally->length += cut.length;
  tally->moment += cut.length * cut.middle;
}

static void
drill (SgTurnedPart *self, const SgCutter *cutter, double tip_z, Tally *tally)
{
  for (int slice = find_slice (self, tip_z); slice < self->n_slices; slice++)
    {
      double height = sg_turned_part_get_z (self, slice) - tip_z;
      double below_rim = MAX (cutter->corner_radius - height, 0);
      double radius =
          cutter->radius - cutter->corner_radius
          + sqrt (cutter->corner_radius * cutter->corner_radius - below_rim * below_rim);

      if (cutter->point_slope > 0)
        radius = MIN (radius, height / cutter->point_slope);

      remove_ring (self, slice, -1, radius, tally);
    }
}

/* Removes what lies up to @height from @radius, on the tool's side. */
static void
turn_slice (SgTurnedPart *self,
            const SgCutter *cutter,
            int slice,
            double radius,
            double height,
            Tally *tally)
{
  if (cutter->kind == SG_CUTTER_INSIDE)
    remove_ring (self, slice, radius - height, radius, tally);
  else
    remove_ring (self, slice, radius, radius + height, tally);
}

/* An edge that leans back leaves the top of a shoulder for the move that climbs it. This is how
 * high above the tip the tool reaches at @behind mm from the front of its nose. */
static double
get_edge_height (const SgCutter *cutter, double behind)
{
  return cutter->edge_lean > 0 && behind < LEANING_SHARE * cutter->radius
             ? cutter->radius + behind / cutter->edge_lean
             : INFINITY;
}

/* The insert's body is unknown, so only its nose is swept. That would leave the layer
 * in front of a facing cut standing, where the side edge really takes it. */
static void
face (SgTurnedPart *self, const SgCutter *cutter, SgVector end, Tally *tally)
{
  int beyond = find_slice (self, end.z + FACING_REACH);
  gboolean is_layer = beyond == self->n_slices
                      || (cutter->kind == SG_CUTTER_INSIDE ? self->dexels.lows[beyond] >= end.x
                                                           : self->dexels.highs[beyond] <= end.x);

  for (int slice = find_slice (self, end.z + cutter->radius); is_layer && slice < beyond; slice++)
    turn_slice (self, cutter, slice, end.x, INFINITY, tally);
}

/* Seen with Z across and the way out of the cut upward, a lathe tool is an upright cutter. */
static void
turn (SgTurnedPart *self, const SgCutter *cutter, SgVector start, SgVector end, Tally *tally)
{
  double outward = cutter->kind == SG_CUTTER_INSIDE ? -1 : 1;
  int last = find_slice (self, MAX (start.z, end.z) + 2 * cutter->radius);
  SgSweep sweep;

  sg_sweep_init (&sweep, cutter, sg_vector (start.z + cutter->radius, 0, outward * start.x),
                 sg_vector (end.z + cutter->radius, 0, outward * end.x), SG_VECTOR_Z);

  for (int slice = find_slice (self, MIN (start.z, end.z)); slice < last; slice++)
    {
      double surface = outward > 0 ? self->dexels.highs[slice] : -self->dexels.lows[slice];
      double z = sg_turned_part_get_z (self, slice);
      double floor = sg_sweep_get_floor (&sweep, z, 0, surface);
      double ceiling =
          MAX (sweep.start.z, sweep.end.z) + get_edge_height (cutter, z - MIN (start.z, end.z));

      if (floor < surface)
        turn_slice (self, cutter, slice, outward * floor, ceiling - floor, tally);
    }

  if (cutter->can_face && outward * (start.x - end.x) > 4 * fabs (start.z - end.z))
    face (self, cutter, end, tally);
}

SgChip
sg_turned_part_cut (SgTurnedPart *self, const SgCutter *cutter, SgVector start, SgVector end)
{
  double travel = sg_vector_distance (start, end);
  Tally tally = { 0, 0 };

  if (cutter->mirrored)
    {
      start.x = -start.x;
      end.x = -end.x;
    }

  if (cutter->kind != SG_CUTTER_ROTATING)
    turn (self, cutter, start, end, &tally);
  else if (MAX (fabs (start.x), fabs (end.x)) < cutter->radius)
    drill (self, cutter, MIN (start.z, end.z), &tally);

  if (tally.length == 0)
    return (SgChip){ 0 };

  return (SgChip){
    .volume = 2 * G_PI * tally.moment * self->pitch,
    .depth = travel > 0 ? tally.length * self->pitch / travel : 0,
    .radius = tally.moment / tally.length,
  };
}
