/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"
#include "compensation/sg-position-fit.h"

/* Axis errors with their uncertainty, and how well they explain the measurements.
 *
 *   void frame-toggled (SgErrorSummary *, gboolean is_confirmed) */
#define SG_TYPE_ERROR_SUMMARY (sg_error_summary_get_type ())
G_DECLARE_FINAL_TYPE (SgErrorSummary, sg_error_summary, SG, ERROR_SUMMARY, AdwBin)

/* @fit is NULL for errors that were typed in or opened. */
void sg_error_summary_show_errors (SgErrorSummary *self,
                                   const SgAxisErrors *errors,
                                   const SgPositionFit *fit,
                                   SgLengthUnit unit);
/* Says why there are none. */
void sg_error_summary_show_refusal (SgErrorSummary *self, const char *reason);
