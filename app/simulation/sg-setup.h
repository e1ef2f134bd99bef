/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"
#include "simulation/sg-machine.h"
#include "simulation/sg-material.h"

/* What a plan is simulated with. Plain data: copy it by assignment. */
typedef struct
{
  SgMachine machine;
  SgMaterial material;
  gboolean material_assumed; /* neither the program nor the user named a known one */
} SgSetup;

/* @machine is "lathe", "mill" or a path, @material a designation, and @settings a list of
 * GROUP.KEY=VALUE. Each may be NULL, which takes what suits @plan. */
gboolean sg_setup_init (SgSetup *self,
                        const SgPlan *plan,
                        const char *machine,
                        const char *material,
                        const char *const *settings,
                        GError **error);

/* Applies one GROUP.KEY=VALUE. */
gboolean sg_setup_apply (SgSetup *self, const char *setting, GError **error);
