/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

#define SG_TYPE_AGENT_DIALOG (sg_agent_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgAgentDialog, sg_agent_dialog, SG, AGENT_DIALOG, AdwWindow)

/* Edits the agent or the watched folder at url, or adds one if url is NULL. */
GtkWidget *sg_agent_dialog_new (SgSession *session, const char *url);
