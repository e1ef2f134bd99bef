/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-ap238-property.h"
#include "program/step/sg-step-source.h"

/* ISO 14649 and AP238 hold the same information. The first keeps a parameter in an attribute, and
 * the second in a named property; these functions take both the @position and the @name, so that
 * one reader serves the two. A position of 0 or a NULL name says that a format lacks it. */

/* A geometric item, with the units of its numbers. */
typedef struct
{
  const SgEntity *entity;
  const SgEntity *link; /* in AP238, the instance that refers to its representation */
  double length_unit;
  double angle_unit;
} SgStepGeometry;

/* A number as the file has it. */
typedef struct
{
  double number;
  SgStepUnit unit;
} SgStepMeasure;

/* NULL matches nothing as a type, and anything as AP238's description. */
gboolean sg_step_is (const SgStepSource *source,
                     const SgEntity *entity,
                     const char *iso_type,
                     const char *ap238_type,
                     const char *description);

SgStepMeasure sg_step_get_measure (const SgStepSource *source,
                                   const SgEntity *entity,
                                   guint position,
                                   const char *name);
double sg_step_get_number (const SgStepSource *source,
                           const SgEntity *entity,
                           guint position,
                           const char *name);
/* In mm and degrees. NAN when absent or absurd. */
double sg_step_get_length (const SgStepSource *source,
                           const SgEntity *entity,
                           guint position,
                           const char *name);
double sg_step_get_angle (const SgStepSource *source,
                          const SgEntity *entity,
                          guint position,
                          const char *name);
/* Appends a list of lengths to @lengths, an array of double. */
void sg_step_get_lengths (const SgStepSource *source,
                          const SgEntity *entity,
                          guint position,
                          const char *name,
                          GArray *lengths);
/* Compares an enumeration or a descriptive item, ignoring case, blanks and punctuation. */
gboolean sg_step_says (const SgStepSource *source,
                       const SgEntity *entity,
                       guint position,
                       const char *name,
                       const char *word);
const SgEntity *sg_step_get_part (const SgStepSource *source,
                                  const SgEntity *entity,
                                  guint position,
                                  const char *name);

/* In AP238, @type picks among the items, and with a type a NULL @name matches any. */
SgStepGeometry sg_step_get_geometry (const SgStepSource *source,
                                     const SgEntity *entity,
                                     guint position,
                                     const char *name,
                                     const char *type);
/* A unit vector, or zero. */
SgVector sg_step_get_direction (const SgStepSource *source,
                                const SgEntity *entity,
                                guint position,
                                const char *name);
/* The entity's own placement; the identity when it has none. */
SgFrame sg_step_get_placement (const SgStepSource *source, const SgEntity *entity, guint position);
gboolean sg_step_get_plane (const SgStepSource *source,
                            const SgEntity *entity,
                            guint position,
                            const char *name,
                            SgFrame *plane);

/* Of a CARTESIAN_POINT or a DIRECTION; unknown when absent or absurd. */
SgVector sg_step_read_point (const SgEntity *point, double length_unit);
SgFrame sg_step_read_placement (const SgEntity *placement, double length_unit);

/* For what is optional and cannot be negative. */
static inline double
sg_step_or_zero (double value)
{
  return value > 0 ? value : 0;
}
