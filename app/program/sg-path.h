/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-move.h"

/* An unbroken chain of moves, packed into 40 bytes for each straight one. */
typedef struct _SgPath SgPath;

typedef struct
{
  double feed;  /* mm at the programmed feed */
  double rapid; /* mm at the rapid rate */
  double link;  /* mm of moves that are not in the program */
} SgPathLengths;

SgPath *sg_path_new (SgVector start);
void sg_path_free (SgPath *self);

/* Adds a move from the path's end; the move's own start is not read. */
void sg_path_append (SgPath *self, const SgMove *move);

guint sg_path_get_n_moves (const SgPath *self);
/* Unpacks a move in constant time. */
void sg_path_get_move (const SgPath *self, guint index, SgMove *move);
SgVector sg_path_get_start (const SgPath *self);
SgVector sg_path_get_end (const SgPath *self);
gboolean sg_path_has_tool_axis (const SgPath *self);

SgPathLengths sg_path_measure (const SgPath *self);
/* Widens the box from @low to @high to hold the path. Start from +INFINITY and -INFINITY. */
void sg_path_extend_bounds (const SgPath *self, SgVector *low, SgVector *high);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPath, sg_path_free)
