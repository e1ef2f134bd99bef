/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent-store.h"

/* A request for current or sample, which with an interval goes on as a stream. */
typedef struct
{
  gboolean is_current;
  guint8 *filter; /* by item index */
  guint64 from;
  guint count;
  GTimeSpan interval;
  GTimeSpan heartbeat;
} SgAgentQuery;

void sg_agent_query_free (SgAgentQuery *self);
/* The SgObservations that come next, which moves it on. The caller holds the store's lock. */
GPtrArray *sg_agent_query_take (SgAgentQuery *self, const SgAgentStore *store);

/* Either a document or a stream; the caller owns it. */
typedef struct
{
  guint status;
  GString *document;
  SgAgentQuery *stream;
} SgAgentAnswer;

/* The path is still percent-encoded. parameters may be NULL. */
SgAgentAnswer sg_agent_answer (SgAgentStore *store, const char *path, GHashTable *parameters);
