/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"

/* The gaps (SgRecordedGap) of @agent that no recorder has filled, oldest first. */
GPtrArray *sg_database_read_gaps (SgDatabase *database, const char *agent);

/* Up to when, by its own clock, all that @agent sent is stored; @fallback for one without a record.
 */
gint64 sg_database_read_known_until (SgDatabase *database, const char *agent, gint64 fallback);
