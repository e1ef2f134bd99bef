/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <libsoup/soup.h>

#include "agent/sg-agent-routes.h"

/* An endless multipart answer. A part is made only when the one before has
 * been written, so a slow client costs one part and holds up nobody. */
typedef struct _SgAgentStream SgAgentStream;

/* Takes the query. When it wants news it leaves the waker in the store. */
SgAgentStream *sg_agent_stream_new (SgAgentStore *store,
                                    SoupServerMessage *message,
                                    SgAgentQuery *query,
                                    GSource *waker);
void sg_agent_stream_free (SgAgentStream *self);

/* Sends a part if one is due. */
void sg_agent_stream_advance (SgAgentStream *self);
/* The size of the part that is being written, or 0. */
gsize sg_agent_stream_get_unsent (const SgAgentStream *self);
