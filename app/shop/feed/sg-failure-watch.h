/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include "shop/feed/sg-feed.h"

/* Looks in the history, while a device's latest failure is unacknowledged, for an acknowledgement
 * made elsewhere, and passes it on as news. For the feed's thread. */
typedef struct _SgFailureWatch SgFailureWatch;

SgFailureWatch *sg_failure_watch_new (SgFeed *feed);
void sg_failure_watch_free (SgFailureWatch *self);

/* Call with all news before it is posted. */
void sg_failure_watch_note (SgFailureWatch *self, const SgNews *news);
