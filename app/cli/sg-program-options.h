/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-read-options.h"

/* The options of every command that takes a PROGRAM, as typed. Declare it as
 * `g_auto (SgProgramOptions) options = { 0 };`. */
typedef struct
{
  char *machine;
  char *stock;
  char *material;
  GStrv tools;
  GStrv settings;
  GStrv assumptions;
} SgProgramOptions;

void sg_program_options_clear (SgProgramOptions *self);

/* Adds --machine, --stock, --material, --tool, --set and --assume. */
void sg_program_options_add (SgProgramOptions *self, GOptionContext *context);

/* After parsing. Errors are wrong usage. */
SgReadOptions *sg_program_options_for_reading (const SgProgramOptions *self, GError **error);

/* Opens @path with all its paths, and prints the plan's warnings to standard error. */
SgPlan *sg_program_options_open (const SgProgramOptions *self, const char *path, GError **error);

/* Prints assumptions and the steps' problems to standard error, for commands whose output has no
 * place for them. */
void sg_program_options_print_caveats (const SgPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgProgramOptions, sg_program_options_clear)
