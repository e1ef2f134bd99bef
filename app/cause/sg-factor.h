/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "cause/sg-association.h"
#include "cause/sg-tool-log.h"

typedef enum
{
  SG_FACTOR_ENERGY,     /* of a wattage item over a cut */
  SG_FACTOR_TOOL_AGE,   /* parts since the tool was changed */
  SG_FACTOR_DURATION,   /* of a cut */
  SG_FACTOR_STANDSTILL, /* before the run, in which a machine cools */
  SG_FACTOR_MEAN,       /* of any other item over a cut */
} SgFactorKind;

/* Something recorded, boiled down to one number for each part. */
typedef struct
{
  SgFactorKind kind;
  char *label;      /* translated */
  const char *unit; /* static and nullable */
  char *item;       /* the data item's id; nullable */
  char *tool;       /* the one that it is about; nullable */
  double *values;   /* NAN where the record does not tell */
  SgAssociation association;
} SgFactor;

/* The parts of one machine. */
typedef struct
{
  SgHistory *history;
  const GPtrArray *items;        /* SgRecordedItem: the machine's own */
  const GPtrArray *surroundings; /* those of sensors and gauges near it */
  const SgToolLog *tool_log;
  const GPtrArray *runs;
  const guint *run_indexes; /* of each part, rising */
  guint n_parts;

  /* What cuts the characteristic. Without a tool, each of @tools is tried. */
  const char *tool;
  const SgWorkingstep *step;
  const GPtrArray *tools;
} SgFactorSource;

/* Every SgFactor that can be had, not yet measured against anything. @progress is nullable. */
GPtrArray *sg_factors_collect (const SgFactorSource *source, SgProgress *progress, GError **error);

/* Where the source's tool or step was cutting in one run; all zero without a tool. */
gboolean sg_factor_source_find_cut (const SgFactorSource *self,
                                    const SgMachiningRun *run,
                                    SgCutTime *cut,
                                    GError **error);

/* Measures each against @deviations, drops those that never vary, and sorts the best evidence
 * first. */
void sg_factors_rank (GPtrArray *factors, const double *deviations, guint n_parts);

/* "energy", "tool-age", "duration", "standstill" or "mean". */
const char *sg_factor_kind_to_string (SgFactorKind kind);
