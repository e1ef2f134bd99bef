/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-parameter.h"

/* Gets a move with only its kind and geometry filled in, in mm. */
typedef void (*SgStepMoveFunc) (const SgMove *move, gpointer user_data);

/* Follows a bounded curve. Successive moves need not meet, and may be without length. */
gboolean sg_step_curve_walk (SgStepSource *source,
                             const SgStepGeometry *curve,
                             gboolean backwards,
                             SgStepMoveFunc func,
                             gpointer user_data,
                             GError **error);

/* Appends points along the curve to @outline. */
gboolean sg_step_curve_flatten (SgStepSource *source,
                                const SgStepGeometry *curve,
                                GArray *outline,
                                GError **error);
