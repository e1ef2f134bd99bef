/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* The path, planned and measured, above the plots. */
#define SG_TYPE_OVERLAY_PANE (sg_overlay_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgOverlayPane, sg_overlay_pane, SG, OVERLAY_PANE, SgComparePane)

/* Whether the verified part, if there is one, takes the place of the path. */
void sg_overlay_pane_set_shows_part (SgOverlayPane *self, gboolean shows_part);
