/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "base/sg-text.h"

#define SG_MAX_FILE_SIZE ((gsize) 256 * 1024 * 1024)

/* The whole file or pipe, up to SG_MAX_FILE_SIZE. Errors name the file. */
GBytes *sg_file_load (const char *path, GError **error);

/* The same through sg_text_decode (). encoding may be NULL. */
char *sg_file_load_text (const char *path, SgEncoding *encoding, GError **error);

/* Replaces the file atomically. A size of -1 means that data is a string. */
gboolean sg_file_save (const char *path, gconstpointer data, gssize size, GError **error);

/* Whether both exist and are one file, under whatever names. */
gboolean sg_file_is_same (const char *path, const char *other_path);

/* Compares in any case; suffix includes its dot. */
gboolean sg_file_has_suffix (const char *path, const char *suffix);
