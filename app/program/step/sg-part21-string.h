/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Appends to @decoded, as UTF-8, the Part 21 string whose opening quote is at @text.
 * Returns the place after its closing quote, or NULL when there is none before @end. */
const char *sg_part21_string_decode (const char *text, const char *end, GString *decoded);

/* Appends the UTF-8 @text to @output as a quoted Part 21 string in plain ASCII. */
void sg_part21_string_encode (GString *output, const char *text);
