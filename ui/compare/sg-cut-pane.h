/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* Verifying the cut, and the regions that are past the tolerance. */
#define SG_TYPE_CUT_PANE (sg_cut_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgCutPane, sg_cut_pane, SG, CUT_PANE, SgComparePane)
