/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spc/sg-summary.h"

#define SG_HISTOGRAM_MOST_BINS 40

typedef struct
{
  double start; /* the left edge of the first bin */
  double bin_width;
  guint n_bins; /* 0 without values */
  guint counts[SG_HISTOGRAM_MOST_BINS];
} SgHistogram;

/* Bins hold a whole number of the gauge's steps, so that rounding makes no comb. */
SgHistogram sg_histogram_compute (const double *values, guint n_values);

/* The Anderson-Darling test. Its figures are NAN below eight values. */
typedef struct
{
  double statistic; /* A² */
  double p_value;
  gboolean is_far_from_normal; /* both significant and large */
} SgNormality;

SgNormality sg_normality_test (const double *values, guint n_values);
