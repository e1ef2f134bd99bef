/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/sg-printer.h"
#include "quality/sg-inspection.h"

/* What the commands that judge and print results share. */

/* Adds --warning, and with @reads_files also --dates and --decimal-mark. Parsing fills in
 * @options, which starts as { 0 }. */
void sg_inspection_options_add (SgInspectionOptions *options,
                                GOptionContext *context,
                                gboolean reads_files);

/* Reads a file and prints its warnings. An ambiguity's message names the option that settles it. */
SgInspection *
sg_inspection_options_read (const SgInspectionOptions *options, const char *path, GError **error);

void sg_printer_add_result (SgPrinter *printer, SgFormat format, const SgResult *result);
