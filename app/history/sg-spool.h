/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-batch.h"

/* Where batches wait on disk for a history that cannot take them. A spool is itself a small history
 * file, in the user's state directory, so catching up is a copy and stores nothing twice. Each
 * recorder locks a spool of its own, and takes over those that dead recorders left. */
typedef struct _SgSpool SgSpool;

/* For the history at @location. Touches nothing until it is needed. */
SgSpool *sg_spool_new (const char *location);
void sg_spool_free (SgSpool *self);

/* The file to write to, created if need be. It belongs to @self, until the next drain. */
SgHistory *sg_spool_open (SgSpool *self, GError **error);

/* The same, but NULL if nothing is waiting. */
SgHistory *sg_spool_peek (SgSpool *self);

/* Copies all that is waiting to @target, and deletes it. */
gboolean sg_spool_drain (SgSpool *self, SgHistory *target, SgHistoryAdded *added, GError **error);
