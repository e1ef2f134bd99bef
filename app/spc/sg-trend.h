/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The least-squares line y = intercept + slope · x. Below three points, or
 * with only one x, its figures are NAN. */
typedef struct
{
  guint n;
  double intercept;
  double slope;
  double slope_error;    /* standard error */
  double residual_sigma; /* on n - 2 degrees of freedom */
  double correlation;    /* Pearson's r */
  double p_value;        /* two-sided, that the slope is zero */
  double mean_x;
} SgTrend;

/* With @x NULL the values are fitted against their sample numbers, from 1.
 * Pairs that hold a NAN are skipped. */
SgTrend sg_trend_fit (const double *x, const double *y, guint n_values);

double sg_trend_get_value (const SgTrend *self, double x);

/* The standard error of the line's height at @x. */
double sg_trend_get_error (const SgTrend *self, double x);

/* Whether there are enough points, and chance would rarely give such a slope. */
gboolean sg_trend_is_significant (const SgTrend *self);
