/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* The strip above the page: which program and run are on show, the notes on them, and any problem.
 * Its menus call the page's actions. */
#define SG_TYPE_COMPARE_BAR (sg_compare_bar_get_type ())
G_DECLARE_FINAL_TYPE (SgCompareBar, sg_compare_bar, SG, COMPARE_BAR, SgComparePane)
