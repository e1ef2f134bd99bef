/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-move.h"

/* A right-handed coordinate system, given in its parent's. The axes are unit vectors. */
typedef struct
{
  SgVector origin;
  SgVector x;
  SgVector y;
  SgVector z;
} SgFrame;

#define SG_FRAME_IDENTITY ((SgFrame){ { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } })

/* @x need only be roughly at right angles to @z. An axis that is zero or unknown gets a default. */
SgFrame sg_frame_from_axes (SgVector origin, SgVector z, SgVector x);
/* @child, which is given in @self, in @self's parent. */
SgFrame sg_frame_compose (const SgFrame *self, const SgFrame *child);
SgFrame sg_frame_invert (const SgFrame *self);
gboolean sg_frame_equal (const SgFrame *a, const SgFrame *b);

/* These go from the frame to its parent. */
SgVector sg_frame_map_point (const SgFrame *self, SgVector point);
SgVector sg_frame_map_direction (const SgFrame *self, SgVector direction);
void sg_frame_map_move (const SgFrame *self, SgMove *move);
