/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-move.h"

/* Call before sg_test_init (), which hides the user's cache. */
void sg_rs274_locate (void);
/* If tests/tools/fetch-rs274 has not been run, this marks the test as skipped. */
gboolean sg_rs274_require (void);

/* The SgMove that LinuxCNC's interpreter makes of @text, in mm. Asserts that it accepts the
 * program. Only their kind, ends, centre, axis and is_rapid are set. */
GArray *sg_rs274_run (const char *text);
