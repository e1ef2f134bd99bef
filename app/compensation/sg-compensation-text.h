/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "compensation/sg-circle.h"
#include "compensation/sg-compensation.h"
#include "compensation/sg-position-fit.h"
#include "compensation/sg-size-error.h"

/* The words and figures that the window and the PDF record share. All are translated. */

/* A small length, with its unit. */
char *sg_format_deviation (double mm, SgLengthUnit unit);
/* A @deviation from the ideal, with its unit, such as "+0.0200°" or, for a scale, "-35 µm/m". */
char *sg_axis_parameter_format (SgAxisParameter parameter,
                                double deviation,
                                gboolean shows_sign,
                                SgLengthUnit unit);

#define SG_FIT_SCORE_N_ROWS 4

/* How well a fit does on one set of measurements, in mm. */
typedef struct
{
  const char *label;
  double before;
  double aligned;
  double after;
} SgFitScoreRow;

/* The sets that have measurements. Returns how many. */
guint sg_position_fit_list_scores (const SgPositionFit *self,
                                   SgFitScoreRow rows[SG_FIT_SCORE_N_ROWS]);
/* "8 features on 20 parts" */
char *sg_position_fit_dup_extent (const SgPositionFit *self);
/* Why the feature is not in the fit or is suspect; NULL if all is well. */
char *sg_fitted_feature_dup_remark (const SgFittedFeature *self);

char *sg_circle_test_dup_summary (const SgCircleTest *self, SgLengthUnit unit);

/* What changed in the program. */
char *sg_compensation_dup_summary (const SgCompensation *self, SgLengthUnit unit);

typedef enum
{
  SG_SIZE_CELL_MEAN,
  SG_SIZE_CELL_ERROR,
  SG_SIZE_CELL_CHANGE,
  SG_SIZE_CELL_CPK,
  SG_SIZE_N_CELLS,
} SgSizeCell;

const char *sg_size_cell_get_title (SgSizeCell cell);
char *sg_size_error_format (const SgSizeError *self,
                            const SgSeries *series,
                            SgSizeCell cell,
                            SgLengthUnit unit);
