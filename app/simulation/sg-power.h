/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-machine.h"
#include "simulation/sg-material.h"

/* Electrical watts. The total is base + coolant + spindle + axes. */
typedef struct
{
  double total;
  double base;
  double coolant;
  double spindle;
  double axes[SG_MACHINE_N_AXES];
  double cutting; /* mechanical, at the edge; the spindle's figure covers it */
} SgPower;

/* The cutting, feed and passive forces, each per mm² of chip section. */
typedef struct
{
  double cutting;
  double feed;
  double passive;
} SgSpecificForces;

/* Everything that decides the power at one instant. */
typedef struct
{
  SgVector velocity;     /* mm/s */
  SgVector acceleration; /* mm/s² */
  double spindle_speed;  /* rad/s, never negative */
  double spindle_acceleration;
  gboolean coolant;
  double cutting_power; /* W */
  double feed_force;    /* N, against the motion */
  double normal_force;  /* N, onto the guides */
} SgLoad;

/* Kienzle's law, in N/mm², for a chip @thickness_mm thick. */
SgSpecificForces sg_power_get_specific_forces (const SgMaterial *material, double thickness_mm);

void sg_power_compute (const SgMachine *machine, const SgLoad *load, SgPower *power);
