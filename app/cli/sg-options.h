/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "cli/sg-printer.h"

/* parameters follows the command's name in the usage line. Both strings come translated, while the
 * descriptions in entries, which may be NULL, are marked with N_(). */
GOptionContext *
sg_options_new (const char *parameters, const char *summary, const GOptionEntry *entries);

/* Adds --format if format is not NULL, and parses. What is left in *arguments are the operands,
 * without the command's name; their number must lie within the bounds. */
gboolean sg_options_parse (GOptionContext *context,
                           char ***arguments,
                           guint min_operands,
                           guint max_operands,
                           SgFormat *format,
                           GError **error);

/* Sets an error that ends in exit status 2, and returns FALSE. */
gboolean sg_options_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Reads "1,2.5" into exactly n_values numbers. option is its name, for the message. */
gboolean sg_options_parse_numbers (const char *option,
                                   const char *text,
                                   double *values,
                                   guint n_values,
                                   GError **error);
