/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-constant.h"

/* Kienzle constants in N/mm², with their exponents, for the cutting, feed and passive forces.
 * Plain data; the strings live as long as the program. */
typedef struct
{
  const char *id;
  const char *name;
  double kc11;
  double mc;
  double kf11;
  double mf;
  double kp11;
  double mp;
} SgMaterial;

const SgConstant *sg_material_list_constants (guint *n_constants);

/* The shipped materials. */
const SgMaterial *sg_material_list (guint *n_materials);

/* Finds a shipped material by its id, or by a word of a designation such as "Aluminum 6061-T6".
 * NULL if none fits. */
const SgMaterial *sg_material_find (const char *designation);
