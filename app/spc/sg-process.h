/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spc/sg-summary.h"

/* Past this size the range wastes too much of the data to be tabulated. */
#define SG_LARGEST_RANGE_SUBGROUP 25

/* Parts made under the same conditions: one point of a control chart. */
typedef struct
{
  guint first;       /* the position of its first value in the series */
  guint length;      /* how many positions it covers */
  SgSummary summary; /* of the values that count, or of all if it is excluded */
  gboolean excluded; /* drawn, but neither estimated from nor judged */
} SgSubgroup;

typedef enum
{
  SG_SIGMA_MOVING_RANGE, /* mean moving range / 1.128 */
  SG_SIGMA_RANGE,        /* mean of range / d2 */
  SG_SIGMA_DEVIATION,    /* mean of standard deviation / c4 */
  SG_SIGMA_POOLED,       /* pooled standard deviation / c4 */
  SG_SIGMA_BINOMIAL,     /* for values that are 0 or 1 */
} SgSigmaMethod;

/* Where a process lies and how much it varies: all that control limits need. */
typedef struct
{
  double mean;
  double sigma;          /* of single values, within subgroups */
  double mean_range;     /* NAN: the one that sigma predicts */
  double mean_deviation; /* likewise */
} SgProcess;

SgProcess sg_process_from_moments (double mean, double sigma);
SgProcess
sg_process_estimate (const SgSubgroup *subgroups, guint n_subgroups, SgSigmaMethod method);

/* A translated phrase, such as "mean range / d2". */
const char *sg_sigma_method_describe (SgSigmaMethod method);

/* For normal samples of @size, in sigmas: the mean range, the range's standard
 * deviation, and the mean standard deviation. NAN where there is none. */
double sg_constant_d2 (guint size);
double sg_constant_d3 (guint size);
double sg_constant_c4 (guint size);
