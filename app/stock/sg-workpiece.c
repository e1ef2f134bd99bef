/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-workpiece.h"

#include "stock/sg-stock-guess.h"

#define MAX_DEXELS 6e6
#define MAX_SLICES 1e6

/* The coarse pitch: enough dexels to tell the engagement of the smallest tool. */
#define COARSE_DEXELS      5e5
#define DEXELS_PER_RADIUS  10
#define COARSE_SLICE_PITCH 0.02

/* A leaning tool is tested against each dexel under its whole shank, which is slow. */
#define MAX_TILTED_TESTS    6e7
#define COARSE_TILTED_TESTS 2e6

#define TURNING_CHIP_LENGTH 0.5
#define DEXELS_PER_CHIP     5
#define MAX_CHIPS_PER_MOVE  4096

#define CHORD_TOLERANCE 0.002
#define AXIS_STEP       (0.25 * G_PI / 180)

struct _SgWorkpiece
{
  const SgPlan *plan;
  SgStockShape stock;
  double pitch;
  SgMilledPart *milled;
  SgTurnedPart *turned;

  const SgWorkingstep *step;
  SgCutter cutter;
  SgVector tool_axis;
};

static double
get_smallest_radius (const SgPlan *plan)
{
  double radius = INFINITY;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      SgCutter cutter = sg_cutter_for_step (plan, g_ptr_array_index (plan->steps, i));

      if (cutter.kind != SG_CUTTER_NONE)
        radius = MIN (radius, cutter.radius);
    }

  return isfinite (radius) ? radius : SG_CUTTER_ASSUMED_DIAMETER / 2;
}

/* The mm² of stock, seen from above, that the tilted moves of a step pass over in all. */
static double
get_tilted_area (const SgPlan *plan, const SgWorkingstep *step, SgVector size)
{
  double diameter = 2 * sg_cutter_for_step (plan, step).radius;
  double area = 0;

  for (guint i = 0;
       diameter > 0 && sg_path_has_tool_axis (step->path) && i < sg_path_get_n_moves (step->path);
       i++)
    {
      SgMove move;
      double lean;

      sg_path_get_move (step->path, i, &move);
      lean = hypot (move.tool_axis.x, move.tool_axis.y);
      if (!move.is_link && (lean > 0 || move.tool_axis.z < 0))
        area +=
            (sg_move_count_chords (&move, CHORD_TOLERANCE) * diameter + sg_move_get_length (&move))
            * (diameter + MIN (MAX (size.x, size.y), size.z * lean / fabs (move.tool_axis.z)) / 2);
    }

  return area;
}

/* The second term bounds a long and very narrow stock. */
static double
get_finest_pitch (SgVector size, double n_dexels)
{
  return MAX (sqrt (size.x * size.y / n_dexels), 2 * MAX (size.x, size.y) / n_dexels);
}

static double
choose_milling_pitch (const SgPlan *plan, SgVector size, double pitch)
{
  double tilted_area = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    tilted_area += get_tilted_area (plan, g_ptr_array_index (plan->steps, i), size);

  if (pitch > 0)
    return MAX (MAX (pitch, get_finest_pitch (size, MAX_DEXELS)),
                sqrt (tilted_area / MAX_TILTED_TESTS));

  return MAX (
      MAX (get_smallest_radius (plan) / DEXELS_PER_RADIUS, get_finest_pitch (size, COARSE_DEXELS)),
      sqrt (tilted_area / COARSE_TILTED_TESTS));
}

SgWorkpiece *
sg_workpiece_new (const SgPlan *plan, double pitch)
{
  SgWorkpiece *self;
  SgVector size;

  g_return_val_if_fail (plan != NULL, NULL);

  self = g_new0 (SgWorkpiece, 1);
  self->plan = plan;
  self->stock = sg_stock_guess (plan);
  size = sg_vector_subtract (self->stock.high, self->stock.low);

  if (self->stock.kind == SG_STOCK_UNKNOWN)
    self->pitch = NAN;
  else if (plan->machine == SG_MACHINE_LATHE)
    {
      self->turned = sg_turned_part_new (
          &self->stock, MAX (pitch > 0 ? pitch : COARSE_SLICE_PITCH, size.z / MAX_SLICES));
      self->pitch = self->turned->pitch;
    }
  else
    {
      self->milled = sg_milled_part_new (&self->stock, choose_milling_pitch (plan, size, pitch));
      self->pitch = MAX (self->milled->pitch_x, self->milled->pitch_y);
    }

  return self;
}

void
sg_workpiece_free (SgWorkpiece *self)
{
  g_clear_pointer (&self->milled, sg_milled_part_free);
  g_clear_pointer (&self->turned, sg_turned_part_free);
  g_free (self);
}

const SgStockShape *
sg_workpiece_get_stock (const SgWorkpiece *self)
{
  return &self->stock;
}

double
sg_workpiece_get_pitch (const SgWorkpiece *self)
{
  return self->pitch;
}

double
sg_workpiece_get_volume (const SgWorkpiece *self)
{
  if (self->milled != NULL)
    return sg_milled_part_get_volume (self->milled);

  return self->turned != NULL ? sg_turned_part_get_volume (self->turned) : 0;
}

const SgMilledPart *
sg_workpiece_get_milled_part (const SgWorkpiece *self)
{
  return self->milled;
}

const SgTurnedPart *
sg_workpiece_get_turned_part (const SgWorkpiece *self)
{
  return self->turned;
}

SgChip
sg_workpiece_remove (SgWorkpiece *self, const SgSweep *sweep)
{
  g_return_val_if_fail (self != NULL && sweep != NULL, (SgChip){ 0 });

  if (sweep->cutter.kind == SG_CUTTER_NONE
      || !sg_vector_is_finite (sg_vector_subtract (sweep->start, sweep->end)))
    return (SgChip){ 0 };

  if (self->milled != NULL)
    return sg_milled_part_cut (self->milled, sweep);
  if (self->turned != NULL)
    return sg_turned_part_cut (self->turned, &sweep->cutter, sweep->start, sweep->end);

  return (SgChip){ 0 };
}

static SgVector
axis_or_upright (SgVector axis)
{
  return sg_vector_dot (axis, axis) > 0 ? sg_vector_normalize (axis) : SG_VECTOR_Z;
}

guint
sg_tool_axis_count_steps (SgVector from, SgVector to)
{
  double cosine = sg_vector_dot (axis_or_upright (from), axis_or_upright (to));

  return cosine < 1 ? 1 + (guint) (acos (MAX (cosine, -1)) / AXIS_STEP) : 1;
}

SgVector
sg_tool_axis_interpolate (SgVector from, SgVector to, double fraction)
{
  return axis_or_upright (
      sg_vector_interpolate (axis_or_upright (from), axis_or_upright (to), fraction));
}

static guint
count_pieces (const SgWorkpiece *self, const SgMove *move, gboolean wants_chips)
{
  double chip_length = self->turned != NULL
                           ? TURNING_CHIP_LENGTH
                           : MAX (self->cutter.radius / 2, DEXELS_PER_CHIP * self->pitch);
  double n_chips = wants_chips ? ceil (sg_move_get_length (move) / chip_length) : 1;
  guint n_chords = sg_move_count_chords (
      move, self->turned != NULL ? CHORD_TOLERANCE : MAX (CHORD_TOLERANCE, self->pitch / 20));
  guint n_pieces = MAX (n_chords, sg_tool_axis_count_steps (self->tool_axis, move->tool_axis));

  return MAX (n_pieces, n_chips < MAX_CHIPS_PER_MOVE ? (guint) n_chips : MAX_CHIPS_PER_MOVE);
}

double
sg_workpiece_cut (SgWorkpiece *self, const SgWorkingstep *step, const SgMove *move, GArray *chips)
{
  double volume = 0;
  SgVector start;
  guint n_pieces;

  g_return_val_if_fail (self != NULL && step != NULL && move != NULL, 0);

  if (step != self->step)
    {
      self->step = step;
      self->cutter = sg_cutter_for_step (self->plan, step);
      self->tool_axis = move->tool_axis;
    }

  /* A link stands for travel that the program does not describe. */
  if (move->kind == SG_MOVE_DWELL || move->is_link || self->stock.kind == SG_STOCK_UNKNOWN)
    n_pieces = 0;
  else
    n_pieces = count_pieces (self, move, chips != NULL);

  start = move->start;
  for (guint i = 0; i < n_pieces; i++)
    {
      SgVector end = sg_move_get_point (move, (i + 1.0) / n_pieces);
      SgSweep sweep;
      SgChip chip;

      sg_sweep_init (
          &sweep, &self->cutter, start, end,
          sg_tool_axis_interpolate (self->tool_axis, move->tool_axis, (i + 0.5) / n_pieces));
      chip = sg_workpiece_remove (self, &sweep);
      chip.from = (double) i / n_pieces;
      chip.to = (i + 1.0) / n_pieces;
      if (chips != NULL && chip.volume > 0)
        g_array_append_val (chips, chip);

      volume += chip.volume;
      start = end;
    }

  self->tool_axis = move->tool_axis;
  return volume;
}
