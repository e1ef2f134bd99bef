/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* Where the time goes, the blocks that miss their feed, and calibrating the cycle time. */
#define SG_TYPE_TIME_PANE (sg_time_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgTimePane, sg_time_pane, SG, TIME_PANE, SgComparePane)
