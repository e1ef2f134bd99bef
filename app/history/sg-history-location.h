/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A location is the path of a file or a postgresql:// URI. */

/* The file in the user's data directory. */
char *sg_history_location_get_default (void);

gboolean sg_history_location_is_server (const char *location);

gboolean sg_history_location_is_well_formed (const char *location);

/* A location with a password works, but must not be saved in settings. A URI that is not
 * well formed may hide one, and counts as having it. */
gboolean sg_history_location_has_password (const char *location);

/* The location without any password, fit for messages and logs. */
char *sg_history_location_describe (const char *location);

/* Deletes a history file that nobody has open, with SQLite's files beside it. */
void sg_history_location_delete_file (const char *path);
