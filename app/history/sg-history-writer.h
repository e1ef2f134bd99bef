/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-batch.h"

/* Stores batches in the order given, on a thread and a connection of its own, at least once a
 * second. While the history is away or locked they go to a spool on disk, and from there to
 * the history when it is back. It also applies the retention setting. Any thread may call. */
typedef struct _SgHistoryWriter SgHistoryWriter;

/* Called on the writer's thread when trouble begins or changes, and with NULL when it is over. */
typedef void (*SgHistoryTroubleFunc) (const GError *trouble, gpointer user_data);

/* Blocks while it opens @location (NULL for the default). It fails for what waiting cannot mend,
 * like a damaged or newer file; a server that is away is only trouble. @on_trouble is nullable. */
SgHistoryWriter *sg_history_writer_new (const char *location,
                                        SgHistoryTroubleFunc on_trouble,
                                        gpointer user_data,
                                        GError **error);

/* Flushes first. */
void sg_history_writer_free (SgHistoryWriter *self);

/* Takes @batch. Only part of an agent's backlog may wait, up to 2 s, for the store to keep up. */
void sg_history_writer_push (SgHistoryWriter *self, SgHistoryBatch *batch);

/* Waits for an attempt to store all that was pushed. FALSE if some of it is not in the history
 * but in the spool or still in memory. */
gboolean sg_history_writer_flush (SgHistoryWriter *self, GError **error);

/* As sg_history_get_cursor (), after a flush and counting what is spooled. It blocks. When
 * nothing can be read it gives the cursor of first contact, which is safe: nothing is stored
 * twice. */
void sg_history_writer_get_cursor (SgHistoryWriter *self,
                                   const char *agent,
                                   SgCursor *cursor,
                                   GBytes **state);

/* What this writer has added to the history so far. */
SgHistoryAdded sg_history_writer_get_added (SgHistoryWriter *self);

/* NULL while all is well. */
GError *sg_history_writer_dup_trouble (SgHistoryWriter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgHistoryWriter, sg_history_writer_free)
