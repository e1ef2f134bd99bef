/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-source.h"

/* Appends points along a Bézier or B-spline curve, rational or not, to @points. */
gboolean sg_step_spline_flatten (SgStepSource *source,
                                 const SgEntity *curve,
                                 double length_unit,
                                 GArray *points,
                                 GError **error);
