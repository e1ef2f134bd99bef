/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/sg-commands.h"
#include "cli/sg-printer.h"
#include "compensation/sg-position-fit.h"

/* The actions of "compensate". *arguments starts with the action's name. */
SgCommandFunc sg_compensate_model;
SgCommandFunc sg_compensate_fit;
SgCommandFunc sg_compensate_size;
SgCommandFunc sg_compensate_circle;
SgCommandFunc sg_compensate_apply;

/* Adds the keys of axis errors to the open object. @fit is NULL for errors that were typed in. */
void sg_compensate_print_errors (SgPrinter *printer,
                                 const SgAxisErrors *errors,
                                 const SgPositionFit *fit);
/* Saves the errors and the PDF record, to whichever paths are not NULL. */
gboolean sg_compensate_save (const SgAxisErrors *errors,
                             const SgPositionFit *fit,
                             const char *output,
                             const char *record,
                             GError **error);
void sg_compensate_print_warnings (GPtrArray *warnings);
