/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Each command is in sg-command-NAME.c. *arguments starts with the command's name, and is there to
 * be parsed with sg_options_parse (). An error in G_OPTION_ERROR means wrong usage. */
typedef gboolean SgCommandFunc (char ***arguments, GError **error);

#ifdef SG_COMMAND_TABLE
#define WEAK __attribute__ ((weak))
#else
#define WEAK
#endif
WEAK SgCommandFunc sg_command_calibrate;
WEAK SgCommandFunc sg_command_compare;
WEAK SgCommandFunc sg_command_compensate;
WEAK SgCommandFunc sg_command_copy;
WEAK SgCommandFunc sg_command_gaps;
WEAK SgCommandFunc sg_command_import;
WEAK SgCommandFunc sg_command_observations;
WEAK SgCommandFunc sg_command_plan;
WEAK SgCommandFunc sg_command_plot;
WEAK SgCommandFunc sg_command_post;
WEAK SgCommandFunc sg_command_record;
WEAK SgCommandFunc sg_command_report;
WEAK SgCommandFunc sg_command_results;
WEAK SgCommandFunc sg_command_retention;
WEAK SgCommandFunc sg_command_serve;
WEAK SgCommandFunc sg_command_shifts;
WEAK SgCommandFunc sg_command_simulate;
WEAK SgCommandFunc sg_command_spc;
WEAK SgCommandFunc sg_command_verify;
WEAK SgCommandFunc sg_command_watch;
WEAK SgCommandFunc sg_command_why;
