/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-frame.h"

/* How closely the points of a feature's outline follow its curves. */
#define SG_FEATURE_TOLERANCE_MM 0.0005

typedef enum
{
  /* Milled. The top lies at Z 0 of the feature's frame and the floor at -depth. */
  SG_FEATURE_FACE,   /* outline: the area to clear, which has no walls */
  SG_FEATURE_HOLE,   /* round the Z axis; no outline */
  SG_FEATURE_POCKET, /* outline: the wall at the top */
  SG_FEATURE_SLOT,   /* outline: the centre line */
  SG_FEATURE_STEP,   /* outline: the two ends of the wall */
  SG_FEATURE_ISLAND, /* outline: a wall that is milled from the outside */

  /* Turned. The outline is the surface's section in the workpiece's XZ plane, X a radius. */
  SG_FEATURE_END_FACE,
  SG_FEATURE_CONTOUR,
  SG_FEATURE_GROOVE, /* the outline's walls reach above any stock */
} SgFeatureKind;

typedef enum
{
  SG_SLOT_END_ROUND,
  SG_SLOT_END_FLAT,
  SG_SLOT_END_OPEN,
} SgSlotEnd;

/* A shape to be made. Sizes are in mm and angles in degrees; what does not apply is 0. */
typedef struct
{
  SgFeatureKind kind;
  char *name;
  guint64 id;        /* the same in every step that machines this feature */
  SgFrame frame;     /* in the workpiece */
  GArray *outline;   /* SgVector; a closed one need not repeat its first point */
  GPtrArray *bosses; /* closed outlines, each a GArray, that stay standing */
  double depth;      /* NAN for a hole that gives none */
  gboolean is_through;
  double width;         /* of a slot or a hole, at the top */
  double slope;         /* of the walls from the vertical; the feature narrows downwards */
  double floor_radius;  /* between wall and floor */
  double corner_radius; /* between walls */
  double point_angle;   /* included angle of the cone below a hole's depth */
  SgSlotEnd ends[2];
  gboolean is_on_left;  /* a step is cut to the left of its outline, not to the right */
  gboolean is_internal; /* turned from inside a bore */
} SgFeature;

SgFeature *sg_feature_new (SgFeatureKind kind, const char *name, guint64 id);
SgFeature *sg_feature_copy (const SgFeature *self);
void sg_feature_free (SgFeature *self);

gboolean sg_feature_is_turned (const SgFeature *self);
/* The box around the feature in its own frame. */
void sg_feature_get_bounds (const SgFeature *self, SgVector *low, SgVector *high);

/* An empty array of SgVector. */
GArray *sg_outline_new (void);
void sg_outline_add (GArray *outline, SgVector point);
/* Adds an arc in the XY plane, both ends included. Angles are radians counter-clockwise from X. */
void sg_outline_add_arc (GArray *outline, SgVector center, double radius, double from, double to);
void sg_outline_map (GArray *outline, const SgFrame *frame);
void sg_outline_reverse (GArray *outline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgFeature, sg_feature_free)
