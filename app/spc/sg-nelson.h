/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_N_NELSON_RULES 8

/* A set of Nelson's rules, which are numbered from 1. */
typedef guint8 SgRules;

#define SG_RULE(number) ((SgRules) (1u << ((number) -1)))
#define SG_RULES_ALL    ((SgRules) 0xff)

/* What the rules remember of earlier points. Start from all zeroes. */
typedef struct
{
  guint n_points;
  double previous;
  /* One bit per point, the newest lowest. Index 0 is above the centre, or
   * rising; index 1 is below, or falling. */
  guint32 beyond[3][2]; /* 0, 1 and 2 standard errors */
  guint32 moved[2];
} SgNelson;

/* Returns the rules whose pattern this point completes or continues.
 * @standard_error is that of the plotted statistic: sigma / √n for a mean. */
SgRules sg_nelson_push (SgNelson *self, double value, double center, double standard_error);

/* A translated phrase, such as "nine points in a row on one side of the centre". */
const char *sg_nelson_describe (guint rule);
