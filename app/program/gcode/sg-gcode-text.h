/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Appends @text as comment lines that no control can take for code: in capitals and plain ASCII,
 * each starting with @label and ending in @line_end. They stand in brackets, or after a semicolon
 * for Siemens. */
void sg_gcode_append_comment (GString *out,
                              const char *label,
                              const char *text,
                              gboolean uses_semicolon,
                              const char *line_end);

/* Appends @letter and @value, rounded, and always with a point: without one, Fanuc reads
 * thousandths. */
void sg_gcode_append_word (GString *out, char letter, double value, int decimals);
