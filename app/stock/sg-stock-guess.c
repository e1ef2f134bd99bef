/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-stock-guess.h"

#include <glib/gi18n.h>

#include "program/sg-move.h"
#include "stock/sg-cutter.h"

/* All in mm. */
#define LEVEL             0.01
#define FIRST_CUT         1.0
#define DEEPEST_FIRST_CUT 3.0
#define CLEARANCE         1.0
#define MARGIN            2.0
#define CHUCK_LENGTH      10.0
#define BORE_WALL         5.0
#define NEAR_ZERO         5.0
#define LARGEST_STOCK     1e5

typedef struct
{
  SgVector low;
  SgVector high;
  double smallest_radius;
  double level_length;      /* fed at a constant Z */
  double length_above_zero; /* the part of that above Z 0 */
  double highest_level;
  double widest_pass; /* the two largest radii of outside passes along Z */
  double second_pass;
} Feeds;

static void
add_pass (Feeds *feeds, double radius)
{
  if (radius > feeds->widest_pass + LEVEL)
    {
      feeds->second_pass = feeds->widest_pass;
      feeds->widest_pass = radius;
    }
  else if (radius < feeds->widest_pass - LEVEL)
    feeds->second_pass = MAX (feeds->second_pass, radius);
}

static void
add_move (Feeds *feeds, const SgMove *move, const SgCutter *cutter)
{
  guint n_chords = sg_move_count_chords (move, CLEARANCE / 2);
  double length = sg_move_get_length (move);

  for (guint i = 0; i <= n_chords; i++)
    sg_bounds_extend (sg_move_get_point (move, (double) i / n_chords), &feeds->low, &feeds->high);

  feeds->smallest_radius = MIN (feeds->smallest_radius, cutter->radius);

  if (fabs (move->start.z - move->end.z) < LEVEL && length > LEVEL)
    {
      feeds->level_length += length;
      feeds->length_above_zero += move->end.z > LEVEL ? length : 0;
      feeds->highest_level = MAX (feeds->highest_level, move->end.z);
    }

  if (cutter->kind == SG_CUTTER_OUTSIDE
      && move->start.z - move->end.z > fabs (move->start.x - move->end.x))
    add_pass (feeds, MAX (fabs (move->start.x), fabs (move->end.x)));
}

static Feeds
measure_feeds (const SgPlan *plan)
{
  Feeds feeds = {
    .low = sg_vector (INFINITY, INFINITY, INFINITY),
    .high = sg_vector (-INFINITY, -INFINITY, -INFINITY),
    .smallest_radius = INFINITY,
    .highest_level = -INFINITY,
  };

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      SgCutter cutter = sg_cutter_for_step (plan, step);

      for (guint j = 0; cutter.kind != SG_CUTTER_NONE && j < sg_path_get_n_moves (step->path); j++)
        {
          SgMove move;

          sg_path_get_move (step->path, j, &move);
          if (move.role == SG_ROLE_CUTTING && move.kind != SG_MOVE_DWELL)
            add_move (&feeds, &move, &cutter);
        }
    }

  return feeds;
}

/* Most programs put Z 0 on the top or front face. */
static double
guess_top (const Feeds *feeds)
{
  gboolean zero_is_top = feeds->low.z < -LEVEL && feeds->high.z > -NEAR_ZERO
                         && feeds->length_above_zero <= feeds->level_length / 2;

  if (zero_is_top)
    return fabs (feeds->highest_level) < LEVEL ? FIRST_CUT : 0;

  if (feeds->level_length > 0)
    return feeds->highest_level + FIRST_CUT;

  return MAX (feeds->high.z - CLEARANCE, (feeds->high.z + feeds->low.z) / 2);
}

static SgStockShape
guess_block (const Feeds *feeds)
{
  double margin = feeds->smallest_radius + MARGIN;

  return sg_stock_shape_block (
      sg_vector (feeds->low.x - margin, feeds->low.y - margin, feeds->low.z - MARGIN),
      sg_vector (feeds->high.x + margin, feeds->high.y + margin, guess_top (feeds)));
}

/* The first pass is taken to be as deep as the second. */
static SgStockShape
guess_bar (const Feeds *feeds)
{
  double widest_feed = MAX (feeds->high.x, -feeds->low.x);
  double depth = feeds->second_pass > 0
                     ? MIN (feeds->widest_pass - feeds->second_pass, DEEPEST_FIRST_CUT)
                     : FIRST_CUT;
  double radius = feeds->widest_pass + depth;

  if (feeds->widest_pass == 0)
    radius = feeds->level_length > widest_feed / 2 ? MAX (widest_feed - CLEARANCE, CLEARANCE)
                                                   : widest_feed + BORE_WALL;

  return sg_stock_shape_cylinder (2 * radius, feeds->low.z - CHUCK_LENGTH, guess_top (feeds));
}

static gboolean
is_usable (const SgStockShape *stock)
{
  SgVector size = sg_vector_subtract (stock->high, stock->low);

  return stock->kind != SG_STOCK_UNKNOWN && size.x > 0 && size.y > 0 && size.z > 0
         && sg_vector_length (stock->low) < LARGEST_STOCK
         && sg_vector_length (stock->high) < LARGEST_STOCK;
}

SgStockShape
sg_stock_guess (const SgPlan *plan)
{
  SgStockShape stock = { 0 };
  Feeds feeds;

  g_return_val_if_fail (plan != NULL, stock);

  if (is_usable (&plan->stock))
    return plan->stock;

  feeds = measure_feeds (plan);
  stock = plan->machine == SG_MACHINE_LATHE ? guess_bar (&feeds) : guess_block (&feeds);
  stock.is_assumed = TRUE;

  return is_usable (&stock) ? stock : (SgStockShape){ 0 };
}

char *
sg_stock_describe (const SgStockShape *stock)
{
  SgVector size = sg_vector_subtract (stock->high, stock->low);

  if (stock->kind == SG_STOCK_CYLINDER)
    return g_strdup_printf (_ ("cylinder Ø%.4g × %.4g mm"), size.x, size.z);
  if (stock->kind == SG_STOCK_BLOCK)
    return g_strdup_printf (_ ("block %.4g × %.4g × %.4g mm"), size.x, size.y, size.z);

  return g_strdup (_ ("unknown"));
}
