/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/sg-session.h"

/* Keeps the shop's agents and the ones in the settings alike. An entry that cannot be read, such as
 * a later release's, is reported and left as it is. The demo is never saved. */

void sg_agents_connect_saved (SgSession *session);

/* Adds an agent, or replaces the one at previous_url, which may be NULL. */
gboolean sg_agents_save (SgSession *session,
                         const SgAgentConfig *config,
                         const char *previous_url,
                         GError **error);

/* Adds an agent with default settings, unless it is known. */
gboolean sg_agents_add_address (SgSession *session, const char *address, GError **error);

void sg_agents_remove (SgSession *session, const char *url);
