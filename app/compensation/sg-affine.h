/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-vector.h"

/* Takes a point p to origin + p.x · axes[0] + p.y · axes[1] + p.z · axes[2]. */
typedef struct
{
  SgVector axes[3];
  SgVector origin;
} SgAffine;

#define SG_AFFINE_IDENTITY ((SgAffine){ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } }, { 0, 0, 0 } })

SgVector sg_affine_apply (const SgAffine *self, SgVector point);
/* For a direction or a difference, which the origin does not move. */
SgVector sg_affine_apply_linear (const SgAffine *self, SgVector vector);
/* The axes must not lie in one plane. */
SgAffine sg_affine_invert (const SgAffine *self);
/* The same shape without its offset and rotation: axis @first lies along its nominal direction, and
 * @second in their nominal plane. */
SgAffine sg_affine_align (const SgAffine *self, int first, int second);
/* Whether moving along @from changes the result along another axis, @to. */
gboolean sg_affine_couples (const SgAffine *self, int from, int to);
