/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-lathe-view.h"

/* Whether a tool that follows @envelope would meet any stock. */
gboolean sg_turning_pass_meets_stock (const SgLatheView *view, const GArray *envelope);

/* Follows the part of @envelope that lies in @contact, with its approach and lift, and returns
 * whether there was any. The first and the last pass of a step come and go as the operation
 * says. */
gboolean sg_turning_pass_follow (SgLatheView *view,
                                 const GArray *envelope,
                                 SgRegion *contact,
                                 gboolean is_first,
                                 gboolean is_last);

/* The same for the part that meets stock, whose chip it takes off the view's stock. */
gboolean sg_turning_pass_cut (SgLatheView *view,
                              const GArray *envelope,
                              gboolean is_first,
                              gboolean is_last);
