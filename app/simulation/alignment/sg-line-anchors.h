/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/alignment/sg-anchor.h"
#include "trace/files/sg-run.h"

/* An SgAnchor for each change of line that fits the program's order. Controls report either the
 * line of the file or the N word; whichever fits better is used. NULL when neither does. */
GArray *sg_line_anchors_find (const SgRoute *route, const SgRun *run);
