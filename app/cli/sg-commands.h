/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Each command is in sg-command-NAME.c. *arguments starts with the command's name, and is there to
 * be parsed with sg_options_parse (). An error in G_OPTION_ERROR means wrong usage. */
typedef gboolean SgCommandFunc (char ***arguments, GError **error);

SgCommandFunc sg_command_calibrate;
SgCommandFunc sg_command_compare;
SgCommandFunc sg_command_compensate;
SgCommandFunc sg_command_copy;
SgCommandFunc sg_command_gaps;
SgCommandFunc sg_command_import;
SgCommandFunc sg_command_observations;
SgCommandFunc sg_command_plan;
SgCommandFunc sg_command_plot;
SgCommandFunc sg_command_post;
SgCommandFunc sg_command_record;
SgCommandFunc sg_command_report;
SgCommandFunc sg_command_results;
SgCommandFunc sg_command_retention;
SgCommandFunc sg_command_serve;
SgCommandFunc sg_command_shifts;
SgCommandFunc sg_command_simulate;
SgCommandFunc sg_command_spc;
SgCommandFunc sg_command_verify;
SgCommandFunc sg_command_watch;
SgCommandFunc sg_command_why;
