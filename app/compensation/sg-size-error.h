/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "series/sg-series.h"

/* The entry of the control's tool table that is to be changed. */
typedef enum
{
  /* A mill's, under G41 or G42; a length is then a width between two walls. */
  SG_OFFSET_CUTTER_RADIUS,
  SG_OFFSET_CUTTER_DIAMETER,
  SG_OFFSET_LATHE_DIAMETER, /* a lathe's X; a length then takes its Z */
  SG_OFFSET_LATHE_RADIUS,
  SG_OFFSET_TOOL_LENGTH, /* a height or a depth */
} SgOffsetKind;

/* The systematic error of one size, in the unit that it was measured in. What is unknown is NAN. */
typedef struct
{
  guint n;
  double aim; /* the middle of the tolerance, or else the nominal */
  double mean;
  SgEstimate error; /* the aim less the mean: equation 20 of Jaimes, Álvares and Peña (2024) */
  gboolean is_significant;
  double offset_change; /* to be added to the offset */
  double cpk;
  double expected_cpk; /* with the same spread about the aim */
  /* A translated sentence that qualifies the change, or says why there is none; may be NULL. */
  const char *advice;
} SgSizeError;

/* The analysed SgSeries of those @results that are, or may be, diameters, radii or lengths.
 * @decisions may be NULL. */
GPtrArray *sg_size_error_collect (GPtrArray *results, const SgSeriesDecisions *decisions);
/* @series must be analysed. @side counts where the results do not say whether the feature is inside
 * or outside. */
SgSizeError sg_size_error_compute (const SgSeries *series, SgOffsetKind offset, SgFeatureSide side);

/* "cutter-radius", "cutter-diameter", "lathe-diameter", "lathe-radius" or "tool-length". */
gboolean sg_offset_kind_from_string (const char *text, SgOffsetKind *kind);
const char *sg_offset_kind_get_label (SgOffsetKind kind);
