/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spc/sg-capability.h"
#include "spc/sg-trend.h"

/* How many of the latest values a forecast looks at. */
#define SG_FORECAST_WINDOW 50

/* How many more good parts a drifting process will make before its first bad one. */
typedef struct
{
  SgTrend trend; /* of the values since the last jump, such as a tool change */
  gboolean toward_upper;
  double limit;
  double fewest;
  double likely;
  double most; /* INFINITY if the drift may be too slow to tell */
} SgForecast;

/* Returns FALSE unless the latest values drift significantly toward a limit. The trend
 * is set either way. */
gboolean sg_forecast_compute (SgForecast *self,
                              const double *values,
                              guint n_values,
                              const SgTolerance *tolerance);

/* A translated sentence. */
char *sg_forecast_describe (const SgForecast *self);
