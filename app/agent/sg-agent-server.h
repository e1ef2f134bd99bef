/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "agent/sg-agent-store.h"

/* The agent's HTTP side, which lives on the thread's default context. */
typedef struct _SgAgentServer SgAgentServer;

/* The socket is listening. */
SgAgentServer *sg_agent_server_new (SgAgentStore *store, GSocket *socket, guint max_clients);
/* Closes every connection, running the context until they have wound up. */
void sg_agent_server_free (SgAgentServer *self);

void sg_agent_server_drop_connections (SgAgentServer *self);
