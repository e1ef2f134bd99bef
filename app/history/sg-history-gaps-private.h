/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"

/* A device may have had several agents, as when an address changes. These take in all of them. */

/* The gaps (SgRecordedGap) that no recorder has filled, oldest first; of all devices for NULL. */
GPtrArray *sg_database_read_gaps (SgDatabase *database, const char *device);

/* Up to when, by its agent's clock, all of @device is stored; @fallback for one without an
 * agent. */
gint64 sg_database_read_known_until (SgDatabase *database, const char *device, gint64 fallback);
