/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-axis-errors.h"

typedef struct
{
  SgVector center;
  SgVector normal;
  double radius;
  double roundness; /* the spread of the points' distances from the centre */
} SgCircle;

/* The circle in the best plane through @points that has the least squared distance from them.
 * FALSE if they are fewer than three or on one line. */
gboolean sg_circle_fit (SgCircle *self, const SgVector *points, guint n_points);

/* A point for each degree, with the first again at the end. */
#define SG_CIRCLE_TEST_N_POINTS 361

/* A circle run on a machine with errors, with and without compensation: Figures 11 and 12 of
 * Jaimes et al. (2024). */
typedef struct
{
  SgAxes axes;
  SgVector nominal[SG_CIRCLE_TEST_N_POINTS];
  /* Where the tool goes when sent to the nominal. */
  SgVector uncompensated[SG_CIRCLE_TEST_N_POINTS];
  SgVector commanded[SG_CIRCLE_TEST_N_POINTS];   /* where compensation sends it */
  SgVector compensated[SG_CIRCLE_TEST_N_POINTS]; /* and where it then goes */
  SgCircle before;
  SgCircle after;
  double largest_error_before;
  double largest_error_after;
} SgCircleTest;

/* The circle lies about the middle of the measured region, or clear of the axes if there is none. A
 * @radius of NAN fills that region. The machine has the errors that compensation would apply. Free
 * it with g_free (). */
SgCircleTest *sg_circle_test_new (const SgAxisErrors *errors, double radius);
