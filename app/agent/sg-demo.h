/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"

#define SG_DEMO_MAX_PAST_SHIFTS 9

typedef struct
{
  double speed; /* times real time; 0 is 1 */
  /* Of 8 hours. They are in the buffer, so a client reads them on first contact. With 0 there is
   * the last hour. */
  guint past_shifts;
  guint seed; /* the same seed gives the same shop */
} SgDemoOptions;

/* An agent that serves a made-up shop until it is freed: a lathe, a mill and a
 * CMM, each marked is_demo. It returns at once; clients wait a moment while it
 * works out the past on a thread of its own. Either set of options may be NULL. */
SgAgent *
sg_demo_start (const SgAgentOptions *agent_options, const SgDemoOptions *options, GError **error);
