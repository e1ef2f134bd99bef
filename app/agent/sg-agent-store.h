/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent-assets.h"
#include "agent/sg-agent-buffer.h"
#include "agent/sg-agent-devices.h"
#include "agent/sg-streams-writer.h"

/* All that an agent serves. The lock guards the buffer, the assets and the waker. */
typedef struct
{
  SgAgentDevices *devices;
  SgStreamsWriter *writer;
  guint64 instance_id;
  gint64 start_time;

  GMutex lock;
  SgAgentBuffer *buffer;
  SgAgentAssets *assets;
  GSource *waker; /* to make ready, and forget, at the next observation */
} SgAgentStore;
