/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-tool.h"

/* The tool that a comment such as "T3 = 1/4 END MILL" is about, or -1. @description is set to what
 * follows it. */
int sg_gcode_comment_find_tool (const char *comment, const char **description);

/* A tool with the kind and size that @description gives, marked as assumed; NULL if it names no
 * tool. Sizes that state no unit are in @unit mm. */
SgTool *sg_gcode_tool_new_from_comment (int number,
                                        const char *description,
                                        gboolean is_lathe,
                                        double unit);
