/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-ap238-mapping.h"

static SgVector
map (const SgAp238Options *options, SgVector point)
{
  return options->map != NULL ? options->map (point, options->user_data) : point;
}

SgVector
sg_ap238_map_point (const SgAp238Options *options, SgVector point, SgAp238Changes *changes)
{
  SgVector mapped = map (options, point);

  changes->n_points++;
  changes->largest_shift = fmax (changes->largest_shift, sg_vector_distance (point, mapped));
  return mapped;
}

/* A bound on how much the map lengthens anything: one, plus the norm of its difference from
 * none. */
static double
get_stretch (const SgAp238Options *options, SgVector point)
{
  const SgVector axes[] = { SG_VECTOR_X, SG_VECTOR_Y, SG_VECTOR_Z };
  SgVector origin = map (options, point);
  double sum = 0;

  for (guint i = 0; i < G_N_ELEMENTS (axes); i++)
    sum += pow (sg_vector_distance (map (options, sg_vector_add (point, axes[i])),
                                    sg_vector_add (origin, axes[i])),
                2);

  return 1 + sqrt (sum);
}

void
sg_ap238_map_move (const SgAp238Options *options,
                   const SgMove *move,
                   GArray *points,
                   SgAp238Changes *changes)
{
  gboolean is_arc = move->kind == SG_MOVE_ARC;
  guint n_chords = is_arc ? sg_move_count_chords (move, options->chord_tolerance
                                                            / get_stretch (options, move->start))
                          : 1;

  changes->n_arcs_split += is_arc;
  for (guint i = 1; i <= n_chords; i++)
    {
      SgVector point =
          sg_ap238_map_point (options, sg_move_get_point (move, (double) i / n_chords), changes);

      g_array_append_val (points, point);
    }
}
