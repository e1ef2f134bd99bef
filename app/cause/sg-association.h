/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* With fewer pairs nothing is tested. */
#define SG_ASSOCIATION_MIN_PAIRS 12

/* The chance that any of a set of unrelated signals is reported as tracking. */
#define SG_ASSOCIATION_RISK 0.01

/* From the weakest evidence to the strongest. */
typedef enum
{
  SG_FINDING_UNTESTED, /* too few pairs, or one side never varies */
  SG_FINDING_NONE,
  SG_FINDING_DRIFT,  /* they move together over time, as any two drifting things may */
  SG_FINDING_TRACKS, /* they also move together from one part to the next */
} SgFinding;

/* How a signal goes with a deviation, both in the order in which the parts were made. */
typedef struct
{
  guint n;
  double correlation; /* Spearman's */
  double plain_p;     /* two-sided, as if the parts were independent */
  double p;           /* the same for what time and the parts before do not predict */
  SgFinding finding;
} SgAssociation;

/* Pairs that hold a NAN are skipped. The finding is left for sg_association_judge (). */
SgAssociation sg_association_measure (const double *signal, const double *deviation, guint n_parts);

/* Corrects the p-values for the number of signals tried, makes @p the greater of the two, and sets
 * each finding. */
void sg_association_judge (SgAssociation *const *associations, guint n_associations);

/* Negative if @self is the better evidence. */
int sg_association_compare (const SgAssociation *self, const SgAssociation *other);

/* "untested", "none", "drift" or "tracks". */
const char *sg_finding_to_string (SgFinding finding);
