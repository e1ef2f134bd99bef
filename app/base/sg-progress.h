/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* What a long job shares with whoever waits for it, across threads. Engine functions accept NULL
 * wherever they take one, and so do the functions for the job's side. */
typedef struct _SgProgress SgProgress;

SgProgress *sg_progress_new (void);
SgProgress *sg_progress_ref (SgProgress *self);
void sg_progress_unref (SgProgress *self);

void sg_progress_cancel (SgProgress *self);
double sg_progress_get_fraction (SgProgress *self);

/* The job's side. Returns FALSE, with G_IO_ERROR_CANCELLED, when it should stop. */
gboolean sg_progress_update (SgProgress *self, double fraction, GError **error);
GCancellable *sg_progress_get_cancellable (SgProgress *self);

/* Makes the updates that follow count for this part of the whole job. */
void sg_progress_set_stage (SgProgress *self, double from, double to);

/* For code that takes no progress: whether the thread's current cancellable has been cancelled. It
 * then sets G_IO_ERROR_CANCELLED. */
gboolean sg_is_cancelled (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgProgress, sg_progress_unref)
