/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"
#include "history/samples/sg-coverage.h"
#include "mtconnect/sg-cursor.h"

/* One numbering of one agent's observations, open for writing within a transaction. An agent begins
 * a new one when it restarts, and now and then without changing its instanceId. */
typedef struct _SgStream SgStream;

typedef struct
{
  const char *agent;
  guint64 instance;
  gint64 when;     /* by the recorder's clock: tells apart the numberings of one instance */
  gint64 reset_by; /* if the numbers start over at @when, the token of who saw it; else 0 */
} SgStreamName;

/* Until the transaction ends, keeps other recorders from writing anything of @agent. */
void sg_stream_lock_agent (SgDatabase *database, const char *agent);

/* The agent must be locked. Chunks count as stored on @day. */
SgStream *sg_stream_open (SgDatabase *database, const SgStreamName *name, gint64 day);

/* Stores what was added, and frees @self. */
void sg_stream_close (SgStream *self);

/* A copy that lasts until the stream is closed. */
const char *sg_stream_keep (SgStream *self, const char *value);

/* FALSE if that sequence number is covered already. @value must last until the stream is closed. */
gboolean
sg_stream_add (SgStream *self, gint64 item, guint64 sequence, gint64 time, const char *value);

/* States that all from @first up to, not including, @end has been added. */
void sg_stream_cover (SgStream *self, guint64 first, guint64 end);

/* Ignored if it would go back. */
void sg_stream_set_cursor (SgStream *self, const SgCursor *cursor, GBytes *state);

/* Empties the journals of @agent into chunks. */
void sg_stream_seal_agent (SgDatabase *database, const char *agent, gint64 day);
