/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-cells.h"

/* Where a sheet has its nominals, limits and tolerances, and what it means by their signs. They are
 * in a value's own row, or else in a labelled row above or below its column. */
typedef struct
{
  SgCells *cells;
  int labelled_rows[SG_N_COLUMN_ROLES]; /* -1 for none */

  /*< private >*/
  gboolean has_negative_minus;
  gboolean has_doubtful_minus; /* positive, and might lie on either side of the nominal */
  gboolean has_unsigned_minus; /* positive, and could not lie above it */
} SgSheetLimits;

void sg_sheet_limits_init (SgSheetLimits *self, SgCells *cells);

/* Show it every row of values before any is read. */
void sg_sheet_limits_survey (SgSheetLimits *self, guint row);
void sg_sheet_limits_warn_of_signs (SgSheetLimits *self, const char *minus_heading);

/* For the value in that row and column. */
double sg_sheet_limits_get_number (SgSheetLimits *self, guint row, guint column, SgColumnRole role);

/* @result has its kind and its nominal already. */
void sg_sheet_limits_read (SgSheetLimits *self, SgResult *result, guint row, guint column);
