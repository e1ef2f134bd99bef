/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-feature-group.h"

typedef struct
{
  SgAxes axes;
  SgAxisMapping mapping;
  gboolean is_frame_confirmed;
  const gboolean *selection; /* a flag for each group; NULL for those suggested */
  guint n_held_out;          /* so many of the last parts stay out of the fit, to judge it */
  const char *source;        /* where the measurements came from; may be NULL */
} SgPositionFitOptions;

/* What the fit makes of one feature. Vectors are in machine axes and mm, and are means over the
 * parts. */
typedef struct
{
  const SgFeatureGroup *group;
  const char *obstacle; /* why it cannot be used, or NULL */
  gboolean is_used;
  SgVector nominal;
  SgVector error;
  SgVector residual; /* what the fitted errors leave of it */
  gboolean is_outlier;
  guint n_strays; /* single measurements that are far from its others */
} SgFittedFeature;

/* Root mean square distances from nominal, in mm; NAN when there is nothing to take them over. */
typedef struct
{
  guint n; /* measurements */
  double before;
  double aligned; /* less the fitted offset and rotation */
  double after;   /* less all fitted errors */
} SgFitScore;

typedef struct
{
  SgAxisErrors errors;
  SgAxisMapping mapping;
  double margins[SG_AXIS_N_PARAMETERS]; /* half of each 95 % confidence interval */
  gboolean is_significant[SG_AXIS_N_PARAMETERS];

  GArray *features; /* SgFittedFeature, one for each group */
  guint n_features; /* those used */
  guint n_parts;
  SgFitScore fitted;
  SgFitScore other_features;  /* the usable ones that were not selected */
  SgFitScore other_parts;     /* the selected ones on the parts held out */
  double rms_cross_validated; /* each selected feature, predicted from the others */
  GPtrArray *warnings;        /* translated sentences */

  /*< private >*/
  GPtrArray *groups;
} SgPositionFit;

/* Fits the axis errors to @groups of SgFeatureGroup. Features that cannot determine them are
 * refused with what to measure instead. */
SgPositionFit *
sg_position_fit_new (GPtrArray *groups, const SgPositionFitOptions *options, GError **error);
SgPositionFit *sg_position_fit_ref (SgPositionFit *self);
void sg_position_fit_unref (SgPositionFit *self);

/* The outcome in one translated sentence. */
char *sg_position_fit_dup_summary (const SgPositionFit *self);
/* A translated explanation of why offset and rotation need the frame to be confirmed. */
const char *sg_position_fit_explain_frame (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPositionFit, sg_position_fit_unref)
