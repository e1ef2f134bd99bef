/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"
#include "history/sg-history-samples.h"

/* Merges the chunks and the journal of one stream back into the order of sequence, holding about
 * one chunk for each item. It visits the samples of @items (SgRecordedItem) from @from up to, not
 * including, @to. Returns FALSE if @func asked to stop. */
gboolean sg_stream_read (SgDatabase *database,
                         gint64 stream,
                         const GPtrArray *items,
                         gint64 from,
                         gint64 to,
                         SgSampleFunc func,
                         gpointer user_data);
