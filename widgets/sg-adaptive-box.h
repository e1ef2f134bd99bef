/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Two children, side by side where the box is wide and one above the other where it is not.
 *
 *   threshold      the least width for side by side, in pixels (960)
 *   wide-share     the first child's share of the width (0.5)
 *   narrow-share   its share of the height when stacked (0.5); 0 gives both their natural heights,
 *                  for a scrolled page
 *
 * Each child gets at least its minimum size. */
#define SG_TYPE_ADAPTIVE_BOX (sg_adaptive_box_get_type ())
G_DECLARE_FINAL_TYPE (SgAdaptiveBox, sg_adaptive_box, SG, ADAPTIVE_BOX, GtkWidget)
