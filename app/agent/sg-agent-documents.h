/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent-store.h"

/* Whole documents of schema 2.3. The caller holds the store's lock. */

GString *sg_agent_write_probe (const SgAgentStore *store, const SgDevice *device);
GString *sg_agent_write_current (const SgAgentStore *store, const guint8 *filter, guint64 at);
GString *
sg_agent_write_streams (const SgAgentStore *store, GPtrArray *observations, guint64 next_sequence);
/* Of SgHeldAssets. */
GString *sg_agent_write_assets (const SgAgentStore *store, const GPtrArray *assets);
GString *sg_agent_write_error (const SgAgentStore *store, const char *code, const char *message);
