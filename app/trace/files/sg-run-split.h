/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"

/* The SgRun for each time that a program was started in @log, oldest first. A log that does not say
 * when it ran comes back whole. */
GPtrArray *sg_run_split (SgRun *log);
