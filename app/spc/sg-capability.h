/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_INDEX_DECIMALS 2 /* of Cpk and the like */

#define SG_CONFIDENCE 0.95

/* What the drawing asks for. A missing limit or target is NAN. */
typedef struct
{
  double lower;
  double upper;
  double target;
  /* A natural bound, like the 0 of flatness, cannot be crossed. It counts in
   * the width for Cp and not as a side for Cpk. */
  gboolean lower_is_natural;
  gboolean upper_is_natural;
} SgTolerance;

/* With no target and no natural bound. */
SgTolerance sg_tolerance_from_limits (double lower, double upper);

/* The aim less the mean: what to add to the process to centre it. */
double sg_tolerance_get_systematic_error (const SgTolerance *self, double mean);

/* A figure with its two-sided confidence interval. */
typedef struct
{
  double value;
  double low;
  double high;
} SgEstimate;

/* Given the sigma within subgroups these are Cp, Cpk and so on; given the
 * overall sigma, Pp and Ppk. An index that does not exist is NAN. */
typedef struct
{
  SgEstimate potential;    /* Cp */
  SgEstimate actual;       /* Cpk: the worse of the sides that exist */
  SgEstimate lower_side;   /* Cpl */
  SgEstimate upper_side;   /* Cpu */
  double on_target;        /* Cpm */
  double expected_outside; /* the fraction of a normal process beyond the limits */
} SgCapability;

SgCapability sg_capability_compute (const SgTolerance *tolerance,
                                    double mean,
                                    double sigma,
                                    guint n,
                                    double confidence);
