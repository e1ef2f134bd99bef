/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_NUMBER_SIZE 48

/* Reads the finite decimal number at the very start of text, and returns where it ends, or NULL.
 * The _plain form takes no exponent, as in G-code, where E starts another word. */
const char *sg_number_scan (const char *text, double *value);
const char *sg_number_scan_plain (const char *text, double *value);

/* The whole of text, which may be NULL, must be one number, apart from blanks around it. */
gboolean sg_number_parse (const char *text, double *value);
double sg_number_parse_or_nan (const char *text);

/* As people and spreadsheets write it: decimal_mark is '.' or ',', thousands may be grouped, and
 * the minus sign may be U+2212. */
gboolean sg_number_parse_spelled (const char *text, char decimal_mark, double *value);

/* One value typed with either mark, as in an entry or a settings file. */
gboolean sg_number_parse_typed (const char *text, double *value);

/* The mark that text proves, or 0: "1,5" proves ',', while "15" and "1,500" prove nothing. */
char sg_number_find_decimal_mark (const char *text);

/* The decimals that value needs, ignoring binary noise: 3 for 19.978000000000002. At most 9. */
int sg_number_count_decimals (double value);

/* For files. Each returns buffer, and none writes "-0". The first reads back exactly; the last
 * rounds and drops trailing zeros. */
const char *sg_number_format (char buffer[SG_NUMBER_SIZE], double value);
const char *sg_number_format_fixed (char buffer[SG_NUMBER_SIZE], double value, int decimals);
const char *sg_number_format_trimmed (char buffer[SG_NUMBER_SIZE], double value, int decimals);

/* For people: the locale's decimal mark, and a dash for NAN. */
const char *sg_number_format_local (char buffer[SG_NUMBER_SIZE], double value, int decimals);
