/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"

typedef struct
{
  double speed;      /* times real time; 0 is 1 */
  guint past_shifts; /* of 8 hours, with which the buffer starts: a client reads them on first
                        contact */
} SgDemoOptions;

/* An agent that serves a made-up shop until it is freed: a lathe, a mill and a
 * CMM, each marked is_demo. It returns at once, and works out the shop on a
 * thread of its own. Either set of options may be NULL. */
SgAgent *
sg_demo_start (const SgAgentOptions *agent_options, const SgDemoOptions *options, GError **error);
