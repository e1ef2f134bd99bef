/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-parameter.h"

/* Feeds and speeds as the file has them. Their units can be settled only once all are known. */
typedef struct
{
  SgStepMeasure feed_rate;
  SgStepMeasure feed_per_revolution;
  SgStepMeasure feed_per_tooth;
  SgStepMeasure spindle;
  SgStepMeasure surface_speed;
  SgStepMeasure spindle_limit;
  gboolean is_synchronized;
  const SgTool *tool; /* the first that it is used with */
} SgStatedTechnology;

/* The names of the units, as the assumptions give them. NULL is what each value declares. */
typedef struct
{
  const char *feed;
  const char *spindle;
  const char *surface_speed;
} SgStepUnits;

/* The technology of an operation or a tool path, which @source owns; NULL when it has none. */
const SgStatedTechnology *sg_step_technology_read (SgStepSource *source,
                                                   const SgEntity *owner,
                                                   guint position,
                                                   const SgTool *tool);

/* Looks at every technology that was read, and records its assumptions. */
SgStepUnits sg_step_units_infer (SgStepSource *source);
/* In rpm and in m/min, without their signs. */
double sg_step_units_get_rpm (const char *unit, SgStepMeasure spindle);
double sg_step_units_get_surface_speed (const char *unit, SgStepMeasure speed);

/* @stated and @tool may be NULL. What a cut needs and the file lacks is assumed, if @is_cutting. */
SgTechnology sg_step_technology_convert (SgStepSource *source,
                                         const SgStepUnits *units,
                                         const SgStatedTechnology *stated,
                                         const SgTool *tool,
                                         gboolean is_cutting);
