/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/verification/sg-aligned-verify.h"

SgVerifyOptions
sg_aligned_verify_options (const SgComparison *comparison, const SgCompareOptions *alignment)
{
  const SgComparisonSummary *summary =
      comparison != NULL ? sg_comparison_get_summary (comparison) : NULL;
  SgVerifyOptions options = {
    .x_is_diameter = summary != NULL ? summary->x_is_diameter : alignment->x_mode == SG_X_DIAMETER,
    .offset_is_estimate = !alignment->has_work_offset,
  };

  for (int axis = 0; axis < 3 && (alignment->has_work_offset || summary != NULL); axis++)
    {
      double offset = sg_vector_get (
          alignment->has_work_offset ? alignment->work_offset : summary->work_offset, axis);

      sg_vector_set (&options.work_offset, axis, isnan (offset) ? 0 : offset);
    }

  return options;
}
