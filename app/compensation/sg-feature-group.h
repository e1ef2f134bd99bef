/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-axis-errors.h"
#include "quality/sg-measured-feature.h"

/* One feature of one type of part, as measured on each part. */
typedef struct
{
  const SgMeasuredFeature *first; /* stands for its name, shape and nominal position */
  GPtrArray *measurements;        /* SgMeasuredFeature, without those that copy the nominal */
  GArray *parts;                  /* guint: the part of each, numbered in order of appearance */
  guint n_copied;
} SgFeatureGroup;

/* Which axis of the part lay along each axis of the machine. */
typedef struct
{
  int part_axis[3];
  gboolean is_reversed[3];
} SgAxisMapping;

#define SG_AXIS_MAPPING_SAME ((SgAxisMapping){ { 0, 1, 2 }, { FALSE, FALSE, FALSE } })

/* Groups SgMeasuredFeature, in order of appearance. The groups do not change afterwards. */
GPtrArray *sg_feature_group_collect (GPtrArray *features);
/* How many parts @groups were measured on. */
guint sg_feature_group_count_parts (GPtrArray *groups);

/* The unit directions, in machine axes, along which the feature tells its position. Returns how
 * many, up to 3. When there are none, @reason is a translated phrase that says why. */
guint sg_feature_group_get_directions (const SgFeatureGroup *self,
                                       SgAxes axes,
                                       const SgAxisMapping *mapping,
                                       SgVector directions[3],
                                       const char **reason);
/* Sets a flag for each group that a fit should take unless told otherwise: the centres, or failing
 * those the surfaces. */
void sg_feature_group_suggest (GPtrArray *groups,
                               SgAxes axes,
                               const SgAxisMapping *mapping,
                               gboolean *selection);

/* From "y,-x,z": the part's axis along the machine's X, Y and, optionally, Z. */
gboolean sg_axis_mapping_parse (SgAxisMapping *self, const char *text);
char *sg_axis_mapping_to_string (const SgAxisMapping *self);
/* From the part's coordinates to the machine's. */
SgVector sg_axis_mapping_apply (const SgAxisMapping *self, const double coordinates[3]);
