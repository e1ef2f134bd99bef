/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* Tells where one part ends and the next begins in a stream of results that does not say. */
typedef struct _SgPartTracker SgPartTracker;

SgPartTracker *sg_part_tracker_new (void);
void sg_part_tracker_free (SgPartTracker *self);

/* The machine's execution has changed: now, or after a result that is still under way. */
void sg_part_tracker_interrupt (SgPartTracker *self, gboolean after_next);

/* Whether @result begins a part. It does when the part name or the serial changes. Without a
 * serial, it also does after an interruption, and when a characteristic of a feature repeats; with
 * one, when it repeats after an interruption. A repeat is ignored if @may_repeat. */
gboolean sg_part_tracker_advance (SgPartTracker *self, const SgResult *result, gboolean may_repeat);

/* Its whole state, to go on after a restart. The saved value is floating. */
#define SG_PART_TRACKER_STATE "(msbbat)"
GVariant *sg_part_tracker_save (SgPartTracker *self);
void sg_part_tracker_restore (SgPartTracker *self, GVariant *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPartTracker, sg_part_tracker_free)
