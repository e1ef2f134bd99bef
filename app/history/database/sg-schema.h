/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-database.h"

#define SG_SCHEMA_VERSION 1

/* Makes sure that the database is a history that we understand, and with SG_DATABASE_WRITE
 * makes an empty one into a history. Anything else is refused untouched. */
gboolean sg_schema_prepare (SgDatabase *database, SgDatabaseAccess access, GError **error);

/* The rest run inside a transaction. Days count from 1970. */

gboolean sg_schema_may_write (SgDatabase *database);

/* Makes room for the chunks that are stored on @day. */
void sg_schema_add_partition (SgDatabase *database, gint64 day);

/* Deletes chunks stored before @day: in a file all of them, on a server by whole weeks. */
void sg_schema_drop_chunks (SgDatabase *database, gint64 day);
