/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-snapshot.h"
#include "ui/sg-session.h"

/* What the parts of the History page share: the filter, and what it found.
 *
 *   void loaded (SgHistoryModel *)   there is a new snapshot, or an error
 *   void job-started (SgHistoryModel *, const char *title, SgProgress *) */
#define SG_TYPE_HISTORY_MODEL (sg_history_model_get_type ())
G_DECLARE_FINAL_TYPE (SgHistoryModel, sg_history_model, SG, HISTORY_MODEL, GObject)

SgHistoryModel *sg_history_model_new (SgSession *session);
SgSession *sg_history_model_get_session (SgHistoryModel *self);

/* Until other times are set, the filter's times follow the latest shift. */
const SgHistoryFilter *sg_history_model_get_filter (SgHistoryModel *self);
void sg_history_model_set_filter (SgHistoryModel *self, const SgHistoryFilter *filter);
void sg_history_model_follow_latest_shift (SgHistoryModel *self);

/* NULL until the first load. It lasts until the next "loaded". */
const SgHistorySnapshot *sg_history_model_get_snapshot (SgHistoryModel *self);
/* Why the last load failed, or NULL. */
const GError *sg_history_model_get_error (SgHistoryModel *self);
/* The matching results, for an SgResultsTable. */
GListModel *sg_history_model_get_rows (SgHistoryModel *self);

void sg_history_model_reload (SgHistoryModel *self);

/* While watching, it loads again whenever the history grows. */
void sg_history_model_set_watching (SgHistoryModel *self, gboolean watching);

/* Has the page show a job's progress. */
void sg_history_model_announce_job (SgHistoryModel *self, const char *title, SgProgress *progress);
