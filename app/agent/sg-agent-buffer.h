/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-current.h"

/* The newest observations of an agent, numbered from 1. */
typedef struct _SgAgentBuffer SgAgentBuffer;

/* It begins with every item unavailable, or at its constant. */
SgAgentBuffer *sg_agent_buffer_new (SgDeviceModel *model, guint size, gint64 start_time);
void sg_agent_buffer_free (SgAgentBuffer *self);

/* Gives a copy the next number, unless it only repeats the item's value. */
void sg_agent_buffer_add (SgAgentBuffer *self, const SgObservation *observation);

guint sg_agent_buffer_get_size (const SgAgentBuffer *self);
guint64 sg_agent_buffer_get_first (const SgAgentBuffer *self);
guint64 sg_agent_buffer_get_next (const SgAgentBuffer *self);
const SgObservation *sg_agent_buffer_get (const SgAgentBuffer *self, guint64 sequence);

/* The state just after an observation that it holds. */
SgCurrent *sg_agent_buffer_get_state (const SgAgentBuffer *self, guint64 sequence);
