/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-path.h"

#define BOUNDS_TOLERANCE_MM 1e-3

typedef struct
{
  SgVector end;
  guint32 line;
  guint32 technology; /* index into technologies */
  guint32 detail;     /* index into arcs or dwells, by kind */
  guint8 kind;
  guint8 role;
  guint8 is_rapid : 1;
  guint8 is_link : 1;
  guint8 is_guessed : 1;
} PackedMove;

typedef struct
{
  SgVector center;
  SgVector axis;
  double sweep;
} PackedArc;

struct _SgPath
{
  SgVector start;
  GArray *moves;
  GArray *technologies;
  GArray *arcs;
  GArray *dwells;
  GArray *tool_axes; /* one for each move, up to the last that has one */
};

SgPath *
sg_path_new (SgVector start)
{
  SgPath *self = g_new0 (SgPath, 1);

  self->start = start;
  self->moves = g_array_new (FALSE, FALSE, sizeof (PackedMove));
  self->technologies = g_array_new (FALSE, FALSE, sizeof (SgTechnology));
  self->arcs = g_array_new (FALSE, FALSE, sizeof (PackedArc));
  self->dwells = g_array_new (FALSE, FALSE, sizeof (double));
  self->tool_axes = g_array_new (FALSE, TRUE, sizeof (SgVector));
  return self;
}

void
sg_path_free (SgPath *self)
{
  if (self == NULL)
    return;

  g_array_unref (self->moves);
  g_array_unref (self->technologies);
  g_array_unref (self->arcs);
  g_array_unref (self->dwells);
  g_array_unref (self->tool_axes);
  g_free (self);
}

static guint
store_technology (SgPath *self, const SgTechnology *technology)
{
  GArray *known = self->technologies;

  if (known->len == 0
      || !sg_technology_equal (technology, &g_array_index (known, SgTechnology, known->len - 1)))
    g_array_append_vals (known, technology, 1);

  return known->len - 1;
}

void
sg_path_append (SgPath *self, const SgMove *move)
{
  PackedMove packed;

  g_return_if_fail (self != NULL);
  g_return_if_fail (move != NULL);

  packed = (PackedMove){
    .end = move->kind == SG_MOVE_DWELL ? sg_path_get_end (self) : move->end,
    .line = move->line,
    .technology = store_technology (self, &move->technology),
    .kind = move->kind,
    .role = move->role,
    .is_rapid = move->is_rapid || move->role == SG_ROLE_RAPID,
    .is_link = move->is_link != FALSE,
    .is_guessed = move->is_guessed != FALSE,
  };

  if (move->kind == SG_MOVE_ARC)
    {
      PackedArc arc = { move->center, move->axis, move->sweep };

      packed.detail = self->arcs->len;
      g_array_append_val (self->arcs, arc);
    }
  else if (move->kind == SG_MOVE_DWELL)
    {
      packed.detail = self->dwells->len;
      g_array_append_vals (self->dwells, &move->dwell, 1);
    }

  if (sg_vector_dot (move->tool_axis, move->tool_axis) > 0)
    {
      g_array_set_size (self->tool_axes, self->moves->len);
      g_array_append_vals (self->tool_axes, &move->tool_axis, 1);
    }

  g_array_append_val (self->moves, packed);
}

guint
sg_path_get_n_moves (const SgPath *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->moves->len;
}

void
sg_path_get_move (const SgPath *self, guint index, SgMove *move)
{
  const PackedMove *packed;

  g_assert (index < self->moves->len);

  packed = &g_array_index (self->moves, PackedMove, index);
  *move = (SgMove){
    .kind = packed->kind,
    .role = packed->role,
    .is_rapid = packed->is_rapid,
    .is_link = packed->is_link,
    .is_guessed = packed->is_guessed,
    .line = packed->line,
    .start = index > 0 ? packed[-1].end : self->start,
    .end = packed->end,
    .technology = g_array_index (self->technologies, SgTechnology, packed->technology),
  };

  if (move->kind == SG_MOVE_ARC)
    {
      const PackedArc *arc = &g_array_index (self->arcs, PackedArc, packed->detail);

      move->center = arc->center;
      move->axis = arc->axis;
      move->sweep = arc->sweep;
    }
  else if (move->kind == SG_MOVE_DWELL)
    {
      move->dwell = g_array_index (self->dwells, double, packed->detail);
    }

  if (index < self->tool_axes->len)
    move->tool_axis = g_array_index (self->tool_axes, SgVector, index);
}

SgVector
sg_path_get_start (const SgPath *self)
{
  return self->start;
}

SgVector
sg_path_get_end (const SgPath *self)
{
  return self->moves->len > 0 ? g_array_index (self->moves, PackedMove, self->moves->len - 1).end
                              : self->start;
}

gboolean
sg_path_has_tool_axis (const SgPath *self)
{
  return self->tool_axes->len > 0;
}

static double
get_move_length (const SgPath *self, guint index)
{
  const PackedMove *packed = &g_array_index (self->moves, PackedMove, index);
  SgMove move;

  /* Nearly all moves are straight, and unpacking them costs more than measuring them. */
  if (packed->kind == SG_MOVE_LINE)
    return sg_vector_distance (index > 0 ? packed[-1].end : self->start, packed->end);

  sg_path_get_move (self, index, &move);
  return sg_move_get_length (&move);
}

SgPathLengths
sg_path_measure (const SgPath *self)
{
  SgPathLengths lengths = { 0 };

  for (guint i = 0; i < self->moves->len; i++)
    {
      const PackedMove *packed = &g_array_index (self->moves, PackedMove, i);

      if (packed->is_link)
        lengths.link += get_move_length (self, i);
      else if (packed->is_rapid)
        lengths.rapid += get_move_length (self, i);
      else
        lengths.feed += get_move_length (self, i);
    }

  return lengths;
}

void
sg_path_extend_bounds (const SgPath *self, SgVector *low, SgVector *high)
{
  sg_bounds_extend (self->start, low, high);

  for (guint i = 0; i < self->moves->len; i++)
    {
      SgMove move;
      guint n_chords;

      sg_path_get_move (self, i, &move);
      n_chords = sg_move_count_chords (&move, BOUNDS_TOLERANCE_MM);
      for (guint chord = 1; chord <= n_chords; chord++)
        sg_bounds_extend (sg_move_get_point (&move, (double) chord / n_chords), low, high);
    }
}
