/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-lathe-view.h"

/* Whether a tool that follows @envelope would meet any stock. */
gboolean sg_turning_pass_meets_stock (const SgLatheView *view, const GArray *envelope);

/* Follows the part of @envelope that meets stock, with its approach and lift, and takes the chip
 * off the view's stock. Returns whether there was any. The first and the last pass of a step come
 * and go as the operation says. */
gboolean sg_turning_pass_cut (SgLatheView *view,
                              const GArray *envelope,
                              gboolean is_first,
                              gboolean is_last);
