/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* The workingsteps, and the figures of the selected one. */
#define SG_TYPE_STEPS_PANE (sg_steps_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgStepsPane, sg_steps_pane, SG, STEPS_PANE, SgComparePane)
