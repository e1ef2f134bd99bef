/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "compensation/sg-axis-errors.h"
#include "program/sg-read-options.h"

#define SG_DEFAULT_CHORD_TOLERANCE_MM 0.001
#define SG_MIN_CHORD_TOLERANCE_MM     0.0001
#define SG_MAX_CHORD_TOLERANCE_MM     1
#define SG_DEFAULT_SHIFT_LIMIT_MM     0.2

typedef struct
{
  double chord_tolerance; /* mm */
  double shift_limit;     /* mm; a larger correction is warned of */
  gboolean is_forced;     /* applies errors that are not significant */
} SgCompensationOptions;

#define SG_COMPENSATION_OPTIONS_DEFAULT                                                            \
  ((SgCompensationOptions){ SG_DEFAULT_CHORD_TOLERANCE_MM, SG_DEFAULT_SHIFT_LIMIT_MM, FALSE })

/* A program that cancels a machine's axis errors, not yet saved. */
typedef struct
{
  char *source_path;
  GBytes *bytes;
  SgProgramFormat format; /* G-code or AP238 */
  SgAxisErrors errors;
  SgCompensationOptions options;
  guint n_changed; /* blocks of G-code, or curves of AP238 */
  guint n_added;   /* blocks */
  guint n_arcs_split;
  double largest_shift; /* mm */
  gboolean was_compensated;
  GPtrArray *warnings; /* translated sentences */
} SgCompensation;

/* Compensates the program at @path, of which @plan is the complete plan, read with @read_options
 * (nullable). */
SgCompensation *sg_compensation_new (const char *path,
                                     SgPlan *plan,
                                     const SgReadOptions *read_options,
                                     const SgAxisErrors *errors,
                                     const SgCompensationOptions *options,
                                     GError **error);
SgCompensation *sg_compensation_ref (SgCompensation *self);
void sg_compensation_unref (SgCompensation *self);

/* Refuses to replace the program that it was made from. */
gboolean sg_compensation_save (const SgCompensation *self, const char *path, GError **error);
/* A file name for it, beside the original's. */
char *sg_compensation_suggest_name (const SgCompensation *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCompensation, sg_compensation_unref)
