/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Sets @error, and returns FALSE. */
gboolean sg_gcode_fail (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Puts the place before the message of @error, and returns FALSE. */
gboolean sg_gcode_locate_error (GError **error, const char *file_name, guint line);
