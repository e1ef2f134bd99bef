/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"

typedef struct
{
  const char *log_path;
  const char *devices_path;
  const char *device;  /* whose log it is; NULL for the one that it fits best */
  double speed;        /* times the log's own pace; 0 is 1 */
  gboolean keep_times; /* the log's, in place of those of the replay */
} SgReplayOptions;

/* What a first pass over the log found. The device is the agent's. */
typedef struct
{
  const SgDevice *device;
  guint n_lines;
  guint n_unknown_keys; /* values that name no data item, and are left out */
  guint first_unknown_line;
  guint n_bad_samples; /* that are no numbers, and are sent as unavailable */
  guint first_bad_line;
  double duration_s; /* of the replay */
} SgReplaySummary;

/* An agent that plays an SHDR log once, and then goes on serving what it holds. */
SgAgent *sg_replay_start (const SgAgentOptions *agent_options,
                          const SgReplayOptions *options,
                          SgReplaySummary *summary,
                          GError **error);
