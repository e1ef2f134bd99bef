/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"
#include "compensation/sg-position-fit.h"

/* The charts: the features' errors, the circle test, and the program's paths. */
#define SG_TYPE_ERROR_VIEW (sg_error_view_get_type ())
G_DECLARE_FINAL_TYPE (SgErrorView, sg_error_view, SG, ERROR_VIEW, AdwBin)

/* Either may be NULL. */
void sg_error_view_set_errors (SgErrorView *self,
                               const SgAxisErrors *errors,
                               SgPositionFit *fit,
                               SgLengthUnit unit);
/* From sg_error_charts_outline_plan (), or NULL. A new one brings its chart forward. */
void sg_error_view_set_outline (SgErrorView *self, GArray *outline);
void sg_error_view_show_program (SgErrorView *self);
void sg_error_view_show_features (SgErrorView *self);
void sg_error_view_show_circle (SgErrorView *self);

/* In mm; NAN until the user sets one. */
double sg_error_view_get_circle_radius (SgErrorView *self);
