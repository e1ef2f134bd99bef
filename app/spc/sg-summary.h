/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Throughout spc/, a NAN in a list of values is a hole: it keeps its sample
 * number and counts in no statistic. */

typedef struct
{
  guint n;
  double mean;
  double sigma; /* the n - 1 standard deviation; NAN below two values */
  double minimum;
  double maximum;
} SgSummary;

SgSummary sg_summary_compute (const double *values, guint n_values);
