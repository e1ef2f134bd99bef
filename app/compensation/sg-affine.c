/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-affine.h"

/* A nanometre in a metre. */
#define NEGLIGIBLE_SLOPE 1e-9

SgVector
sg_affine_apply_linear (const SgAffine *self, SgVector vector)
{
  SgVector result = sg_vector_scale (self->axes[0], vector.x);

  return sg_vector_advance (sg_vector_advance (result, self->axes[1], vector.y), self->axes[2],
                            vector.z);
}

SgVector
sg_affine_apply (const SgAffine *self, SgVector point)
{
  return sg_vector_add (self->origin, sg_affine_apply_linear (self, point));
}

SgAffine
sg_affine_invert (const SgAffine *self)
{
  double volume = sg_vector_dot (self->axes[0], sg_vector_cross (self->axes[1], self->axes[2]));
  SgAffine inverse = { 0 };

  for (int row = 0; row < 3; row++)
    {
      SgVector dual = sg_vector_cross (self->axes[(row + 1) % 3], self->axes[(row + 2) % 3]);

      for (int column = 0; column < 3; column++)
        sg_vector_set (&inverse.axes[column], row, sg_vector_get (dual, column) / volume);
    }

  inverse.origin = sg_vector_scale (sg_affine_apply_linear (&inverse, self->origin), -1);
  return inverse;
}

SgAffine
sg_affine_align (const SgAffine *self, int first, int second)
{
  const int order[3] = { first, second, 3 - first - second };
  SgAffine aligned = { 0 };
  SgVector frame[3];

  /* Gram–Schmidt: each axis is given in the square frame that it and those before it span. */
  for (int i = 0; i < 3; i++)
    {
      SgVector axis = self->axes[order[i]];

      frame[i] = axis;
      for (int j = 0; j < i; j++)
        frame[i] = sg_vector_reject (frame[i], frame[j]);
      frame[i] = sg_vector_normalize (frame[i]);

      for (int j = 0; j <= i; j++)
        sg_vector_set (&aligned.axes[order[i]], order[j], sg_vector_dot (axis, frame[j]));
    }

  return aligned;
}

gboolean
sg_affine_couples (const SgAffine *self, int from, int to)
{
  return from != to && fabs (sg_vector_get (self->axes[from], to)) > NEGLIGIBLE_SLOPE;
}
