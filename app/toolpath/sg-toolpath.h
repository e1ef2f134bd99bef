/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-program.h"

/* Gives each step that has only features a path, or else a problem, and joins the paths with
 * link moves, so that each starts where the last one ended. Fails when cancelled or past a
 * limit. */
gboolean sg_toolpath_complete (SgPlan *plan, SgProgress *progress, GError **error);

/* sg_program_open () and then sg_toolpath_complete (). @options and @progress may be NULL. */
SgPlan *sg_toolpath_open (const char *path,
                          const SgReadOptions *options,
                          SgProgress *progress,
                          GError **error);
