/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"
#include "verification/sg-deviation-region.h"
#include "verification/sg-mesh.h"

#define SG_VERIFY_DEFAULT_TOLERANCE 0.02
#define SG_VERIFY_MAX_REGIONS       200

/* The part that a logged run cut, against the part that its program would cut. Immutable. */
typedef struct _SgVerification SgVerification;

/* All zero takes the defaults, for a log in the program's coordinates. */
typedef struct
{
  double tolerance;     /* mm */
  double pitch;         /* mm between dexels */
  SgVector work_offset; /* logged less programmed position, with X as a radius */
  gboolean x_is_diameter;

  /* An estimated offset is refined. One so small that it may be the very error to find is
   * dropped. */
  gboolean offset_is_estimate;
} SgVerifyOptions;

/* Lengths are in mm. */
typedef struct
{
  double max_gouge;
  double max_excess;
  double tolerance;        /* that of the regions, which is never finer than depth_resolution */
  double depth_resolution; /* the smallest deviation that means anything where there is a sample */
  double resolution;       /* the same anywhere: corners between samples are taken from the plan */
  double sample_spacing;   /* the longest cut between two samples; a shorter fault can be missed */
  double pitch;
  double coverage;       /* the share of the cutting, by length, that the log shows */
  double planned_volume; /* mm³ removed */
  double real_volume;
  guint n_regions; /* also those past SG_VERIFY_MAX_REGIONS */
  SgVector work_offset;
  SgStockShape stock;
} SgVerificationSummary;

/* Takes seconds, so call it off the GTK thread. */
SgVerification *sg_verification_new (const SgPlan *plan,
                                     const SgRun *run,
                                     const SgVerifyOptions *options,
                                     SgProgress *progress,
                                     GError **error);
SgVerification *sg_verification_ref (SgVerification *self);
void sg_verification_unref (SgVerification *self);

const SgVerificationSummary *sg_verification_get_summary (const SgVerification *self);
/* The deepest first. */
const SgDeviationRegion *sg_verification_get_regions (const SgVerification *self, guint *n_regions);
/* The part as it was really cut. */
SgMesh *sg_verification_get_mesh (const SgVerification *self);
/* Translated sentences on what was assumed, and on what the log cannot show. */
const char *const *sg_verification_get_notes (const SgVerification *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgVerification, sg_verification_unref)
