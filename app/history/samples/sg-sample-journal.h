/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"
#include "history/samples/sg-sample-list.h"

/* Samples arrive a few for each item at a time, but are kept in long chunks of one item. In between
 * they wait in the journal, where one row holds a moment's samples of all of an agent's items.
 * That makes a commit one insert, and no chunk is rewritten for each sample added to it. */

/* A table of item row → SgSampleList. */
GHashTable *sg_sample_table_new (void);
SgSampleList *sg_sample_table_ensure (GHashTable *table, gint64 item);

void sg_sample_journal_append (SgDatabase *database, gint64 stream, GHashTable *samples);

/* Adds what one journal row holds of @item, or of every item for 0, to @samples. */
void
sg_sample_journal_unpack (SgDatabase *database, SgSqlValue row, gint64 item, GHashTable *samples);

/* The same for all rows of a stream. */
void sg_sample_journal_read (SgDatabase *database, gint64 stream, GHashTable *samples);

/* Moves a stream's journal, together with @samples, into chunks that count as stored on @day. */
void sg_sample_journal_seal (SgDatabase *database, gint64 stream, GHashTable *samples, gint64 day);

/* Unpacks a chunk from the database; a bad one fails the transaction. */
void sg_sample_journal_unpack_chunk (SgDatabase *database, SgSqlValue chunk, SgSampleList *samples);
