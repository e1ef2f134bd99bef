/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* What the prediction rests on, each part open to change: machine, stock, material, tools,
 * and whatever the program leaves open. */
#define SG_TYPE_SETUP_PANE (sg_setup_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgSetupPane, sg_setup_pane, SG, SETUP_PANE, SgComparePane)
