/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-cut-tree.h"

/* A sample farther than this many mm from the path is somewhere else altogether. */
#define SG_STRAY_DISTANCE 2.0

/* A logged position, and the point of the planned path that it stands for. */
typedef struct
{
  double time_s;
  double interval_s; /* since the tool was last seen at the sample before */
  SgVector position;
  SgVector axis; /* zero unless it is logged */

  gboolean is_stray; /* then it keeps the place of the sample before */
  guint cut;
  double fraction;
  SgVector deviation;
  /* There was time to follow the plan from the last sample that was not stray. */
  gboolean is_reachable;
} SgMatchedSample;

/* Fills in the place of each of @samples, walking along the path as they do.
 * @planned holds at least one cut, and @tree is its tree. */
gboolean sg_path_match (const SgCutList *planned,
                        const SgCutTree *tree,
                        GArray *samples,
                        SgProgress *progress,
                        GError **error);

/* The median time between samples. */
double sg_matched_samples_get_interval (const GArray *samples);

/* The shift that most samples share, on each axis. */
SgVector sg_matched_samples_get_shift (const GArray *samples, const SgCutList *planned);
