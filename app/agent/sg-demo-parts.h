/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gsl/gsl_rng.h>

#include "program/sg-plan.h"

/* A finished part of the demo shop, on its way to the CMM. */
typedef struct
{
  SgPlan *plan;
  int number; /* 0 is on the machine when the shop opens */
  char serial[16];
  double wear; /* of the tool that finished it: 0 when new, about 1 at its end */
  double finished_s;
} SgDemoPart;

/* Append the SgResults of a shaft, and of a plate with its SgMeasuredFeatures. */
void sg_demo_measure_shaft (gsl_rng *random, const SgDemoPart *part, GPtrArray *results);
void sg_demo_measure_plate (gsl_rng *random,
                            const SgDemoPart *part,
                            GPtrArray *results,
                            GPtrArray *features);

/* The workingstep that finishes the shaft's drifting diameter, or NULL. */
const SgWorkingstep *sg_demo_find_wearing_step (const SgPlan *plan);
