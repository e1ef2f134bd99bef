/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "series/sg-series.h"

/* An analysed series in words, the same on screen and on paper. */

typedef struct
{
  char *label;
  char *value;
} SgFigure;

/* SgFigure: n, mean, sigmas, indices with their intervals, systematic error, trend. */
GPtrArray *sg_series_list_figures (const SgSeries *self);

/* Sentences: the forecast, then the caveats. */
GStrv sg_series_list_warnings (const SgSeries *self);

/* A sentence for each broken rule that names its points, or the latest of many. */
GStrv sg_series_list_signals (const SgSeries *self);

/* Which part a chart point is, and the rules that it breaks. @point counts from 0. */
char *sg_series_describe_point (const SgSeries *self, guint point);

/* "97.5 %", or a dash for NAN. */
char *sg_format_percentage (double ratio);
