/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/sg-shop-device.h"

/* Keeps the counts, the last part and the unacknowledged failures of an SgDeviceStatus. */
typedef struct _SgTally SgTally;

/* @status must outlive it, and is left without results when it is freed. */
SgTally *sg_tally_new (SgDeviceStatus *status);
void sg_tally_free (SgTally *self);

/* Remembers only this share of the parts and failures that it otherwise would. */
void sg_tally_set_share (SgTally *self, double share);

/* Returns whether @result is the first failure of its part that nobody has seen. What @is_live is
 * counted whatever its time, which may be by a clock that is far behind. */
gboolean sg_tally_add (SgTally *self, SgResult *result, gboolean is_live);

/* Returns the failed results that are acknowledged by this. */
GPtrArray *sg_tally_acknowledge (SgTally *self);

/* Zeroes the counts, and from now on counts only what is not older than @time. */
void sg_tally_count_from (SgTally *self, gint64 time);
/* Counts a result that has been added before. */
void sg_tally_recount (SgTally *self, const SgResult *result);
