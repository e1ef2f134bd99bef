/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-curve.h"

/* The section of a slot or a groove. */
typedef struct
{
  double floor_width; /* between the corners, as if they were sharp */
  double slopes[2];   /* of the walls from the vertical, in degrees */
  double radii[2];
} SgStepSection;

/* The placement of a profile or a course of travel within @feature. */
SgFrame sg_step_profile_get_placement (const SgStepSource *source,
                                       const SgEntity *profile,
                                       const SgFeature *feature);

/* These fill @outline in @feature's frame. A closed profile may round its own corners. */
gboolean sg_step_profile_read_closed (SgStepSource *source,
                                      const SgEntity *profile,
                                      const SgFeature *feature,
                                      GArray *outline,
                                      GError **error);
gboolean sg_step_profile_read_course (SgStepSource *source,
                                      const SgEntity *course,
                                      const SgFeature *feature,
                                      GArray *outline,
                                      GError **error);

/* The curve of a general profile, open or closed, in the profile's own frame. */
gboolean sg_step_profile_read_curve (SgStepSource *source,
                                     const SgEntity *profile,
                                     GArray *outline,
                                     GError **error);
gboolean sg_step_profile_is_general (const SgStepSource *source, const SgEntity *profile);
gboolean sg_step_profile_read_section (const SgStepSource *source,
                                       const SgEntity *profile,
                                       SgStepSection *section,
                                       GError **error);
/* In degrees: how a wall @length long narrows from @diameter. 0 without a taper. */
double sg_step_profile_read_taper (const SgStepSource *source,
                                   const SgEntity *taper,
                                   double diameter,
                                   double length);
