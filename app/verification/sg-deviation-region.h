/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-deviation-map.h"

typedef enum
{
  SG_DEVIATION_GOUGE,
  SG_DEVIATION_EXCESS,
} SgDeviationKind;

/* A connected patch of the surface that is past the tolerance. */
typedef struct
{
  SgDeviationKind kind;
  double depth;      /* mm at right angles to the surface; on a lathe, half the error in diameter */
  SgVector position; /* of its worst point */
  double size;       /* the diagonal of the box around it */
  double time_s;     /* when the tool made its worst point, on the run's clock */
  guint step;
  guint line; /* 0 when unknown */
} SgDeviationRegion;

/* An array of SgDeviationRegion, deepest first, without their times, steps and lines. */
GArray *sg_deviation_regions_find (const SgDeviationMap *map, double tolerance);

/* A key for scripts, and a translated label. */
const char *sg_deviation_kind_to_string (SgDeviationKind kind);
const char *sg_deviation_kind_get_label (SgDeviationKind kind);
