/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "program/gcode/sg-gcode-dialect.h"

/* The plan of a program, in UTF-8, with a step for each tool change. */
SgPlan *sg_gcode_read (GBytes *text,
                       const char *file_name,
                       const SgReadOptions *options,
                       SgProgress *progress,
                       GError **error);
