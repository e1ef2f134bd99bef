/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/sg-printer.h"
#include "cli/sg-program-options.h"
#include "simulation/sg-simulation.h"

/* The machine and material that @options choose for @plan. A bad --set or --material is wrong
 * usage. */
gboolean sg_simulation_options_get_setup (const SgProgramOptions *options,
                                          const SgPlan *plan,
                                          SgSetup *setup,
                                          GError **error);

/* Opens and simulates the program at @path, and prints what was assumed to standard error. */
SgSimulation *
sg_simulation_options_simulate (const SgProgramOptions *options, const char *path, GError **error);

/* Adds the list "constants", of those that differ between two machines. */
void
sg_simulation_print_changes (SgPrinter *printer, const SgMachine *before, const SgMachine *after);
