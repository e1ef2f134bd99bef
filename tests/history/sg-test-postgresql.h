/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A private PostgreSQL server on loopback, started at first use and gone with the test program.
 * Its roles have passwords, which libpq finds through PGPASSFILE. */

#define SG_TEST_POSTGRESQL_PASSWORD "k3ep-me-0ut-of-logs"

gboolean sg_test_postgresql_is_installed (void);

/* The URI of a new, empty database. If PostgreSQL is not installed, this marks the test as skipped
 * and returns NULL. */
char *sg_test_postgresql_new_database (void);

/* Runs SQL as the owner, and returns the first value that it gives, if any. */
char *sg_test_postgresql_run (const char *uri, const char *sql);

/* Stops it without a word to its clients, as a crash would, and starts it again. */
void sg_test_postgresql_stop (void);
void sg_test_postgresql_start (void);
