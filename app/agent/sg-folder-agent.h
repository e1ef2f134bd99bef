/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"

typedef struct
{
  const char *folder;
  const char *device;      /* its name; NULL for that of the folder */
  const char *ledger_path; /* what remembers the published files; NULL for the usual place */
  guint interval_ms;       /* between looks at the folder; 0 for the default */

  /* Optional. Gets a sentence for each report published or refused, on the feed's thread. */
  void (*report) (const char *message, gpointer user_data);
  gpointer user_data;
} SgFolderAgentOptions;

/* An agent that publishes each inspection report that appears in a folder, once. */
SgAgent *sg_folder_agent_start (const SgAgentOptions *agent_options,
                                const SgFolderAgentOptions *options,
                                GError **error);
