/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* The shape says in which directions a position carries information. Stored: append only. */
typedef enum
{
  SG_SHAPE_POINT,   /* every direction: a sphere's centre, a row of a feature table */
  SG_SHAPE_AXIS,    /* across the direction only: a circle, cylinder, cone or slot */
  SG_SHAPE_SURFACE, /* along the direction only: a plane or a point on a surface */
  SG_SHAPE_OTHER,   /* not known */
} SgFeatureShape;

/* Where one feature of one part should be, and where it was found. Shared like an SgResult.
 * Lengths are in mm, in the part's frame; what is unknown is NAN, often Z alone. */
typedef struct
{
  char *key;      /* as in SgResult */
  char *instance; /* equal to that of the same part's results */
  gint64 time;
  char *device;
  char *part;
  char *serial;
  char *name;

  SgFeatureShape shape;
  SgFeatureSide side;
  double nominal[3];
  double measured[3];
  double direction[3]; /* the nominal axis or normal */
  double nominal_diameter;
  double measured_diameter;

  /* The "measured" position merely repeats the nominal: leave it out of a fit. */
  gboolean copied;
} SgMeasuredFeature;

SgMeasuredFeature *sg_measured_feature_new (void);
SgMeasuredFeature *sg_measured_feature_ref (SgMeasuredFeature *self);
void sg_measured_feature_unref (SgMeasuredFeature *self);

/* An empty array that unrefs its features. */
GPtrArray *sg_measured_feature_array_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMeasuredFeature, sg_measured_feature_unref)
