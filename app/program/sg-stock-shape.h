/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-vector.h"

typedef enum
{
  SG_STOCK_UNKNOWN,
  SG_STOCK_CYLINDER,
  SG_STOCK_BLOCK,
} SgStockKind;

/* The raw piece, as the box around it in the paths' coordinates. A cylinder stands
 * along Z in its box, so on a lathe its radius is high.x. All zeros is unknown. */
typedef struct
{
  SgStockKind kind;
  SgVector low;
  SgVector high;
  gboolean is_assumed;
} SgStockShape;

static inline SgStockShape
sg_stock_shape_cylinder (double diameter, double z_low, double z_high)
{
  double radius = diameter / 2;

  return (SgStockShape){
    SG_STOCK_CYLINDER, { -radius, -radius, z_low }, { radius, radius, z_high }, FALSE
  };
}

static inline SgStockShape
sg_stock_shape_block (SgVector low, SgVector high)
{
  return (SgStockShape){ SG_STOCK_BLOCK, low, high, FALSE };
}

/* How far the box reaches along the unit vector @direction. */
static inline double
sg_stock_shape_get_extent (const SgStockShape *self, SgVector direction)
{
  return sg_vector_dot (direction, sg_vector (direction.x > 0 ? self->high.x : self->low.x,
                                              direction.y > 0 ? self->high.y : self->low.y,
                                              direction.z > 0 ? self->high.z : self->low.z));
}
