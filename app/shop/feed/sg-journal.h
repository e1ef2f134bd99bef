/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"
#include "shop/feed/sg-feed.h"

/* Where a device's rows go: to the store, to the monitor of drift, and to the shop. For the thread
 * of its feed. */

SgJournal *
sg_journal_new (SgFeed *feed, const char *uuid, const char *name, GHashTable *frozen_limits);
void sg_journal_free (SgJournal *self);

void sg_journal_rename (SgJournal *self, const char *name);
void sg_journal_set_frozen_limits (SgJournal *self, GHashTable *frozen_limits);

/* The device's part of the feed's news. Asking for it tells the shop that the device has
 * changed. */
SgDeviceNews *sg_journal_get_news (SgJournal *self);
/* For the feed, as it commits. */
void sg_journal_end_news (SgJournal *self);

/* These name the device and the source in what they are given, which must not be shared yet. */
void sg_journal_add_result (SgJournal *self, SgResult *result, gboolean is_live);
void sg_journal_add_inspection (SgJournal *self, const SgInspection *inspection, gboolean is_live);

/* It is stored in any case, and becomes a row if it differs from the last. */
void sg_journal_add_state (SgJournal *self, gint64 time, SgDeviceState state);
void sg_journal_add_gap (SgJournal *self, const SgGap *gap);

/* The trace of this id, which outlasts changes of the device's model. @is_new says if it is. */
SgTrace *sg_journal_get_trace (SgJournal *self, const char *id, guint capacity, gboolean *is_new);
