/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-device-state.h"
#include "history/sg-history.h"
#include "mtconnect/sg-batch.h"
#include "quality/sg-inspection.h"

/* What is stored together or not at all. Storing a thing again adds nothing: observations are
 * known by their sequence number, results and features by their key, the rest by content.
 * Adding only takes references; the work is done when the batch is written. */
typedef struct _SgHistoryBatch SgHistoryBatch;

/* @agent is its URL, which must hold no password; NULL for what comes from a file. */
SgHistoryBatch *sg_history_batch_new (const char *agent);
void sg_history_batch_free (SgHistoryBatch *self);

void sg_history_batch_add_result (SgHistoryBatch *self, SgResult *result);
void sg_history_batch_add_feature (SgHistoryBatch *self, SgMeasuredFeature *feature);
void sg_history_batch_add_state (SgHistoryBatch *self,
                                 const char *device,
                                 gint64 time,
                                 SgDeviceState state);

/* Acknowledges the result with this key, now, in the name of the user. */
void sg_history_batch_add_acknowledgement (SgHistoryBatch *self, const char *result_key);

/* The three below need an agent. */

/* Stores the observations, the conditions among them and the descriptions of their data
 * items, under the names that the model gives its devices. It leaves the cursor alone. */
void sg_history_batch_add_observations (SgHistoryBatch *self, SgBatch *observations);

/* A gap goes before the observations of its batch. */
void sg_history_batch_add_gap (SgHistoryBatch *self, const SgGap *gap);

/* Where to resume, with whatever the caller then needs in @state (nullable). A cursor that is
 * behind the stored one is ignored, together with its state. */
void sg_history_batch_set_cursor (SgHistoryBatch *self, const SgCursor *cursor, GBytes *state);

/* What was new to the store. */
typedef struct
{
  guint64 results;
  guint64 features;
  guint64 observations;
} SgHistoryAdded;

void sg_history_added_add (SgHistoryAdded *self, const SgHistoryAdded *more);

/* Writes now, in one transaction. @added is nullable, and is added to. */
gboolean
sg_history_write (SgHistory *self, SgHistoryBatch *batch, SgHistoryAdded *added, GError **error);

/* Writes the results and features of a file in the same way. */
gboolean sg_history_import (SgHistory *self,
                            const SgInspection *inspection,
                            SgHistoryAdded *added,
                            GError **error);

/* All zero and NULL when nothing of @agent is stored. @state is nullable. */
gboolean sg_history_get_cursor (SgHistory *self,
                                const char *agent,
                                SgCursor *cursor,
                                GBytes **state,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgHistoryBatch, sg_history_batch_free)
