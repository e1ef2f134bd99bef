/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"

/* The integral of a channel between two times, or NAN if it has a gap there. Samples are joined by
 * straight lines. Logs that write only changes are silent while a value holds, so over a long
 * interval it holds until @usual_interval_s (see sg_run_get_interval ()) before the next. */
double sg_run_integrate (const SgRun *self,
                         SgRunChannel channel,
                         double usual_interval_s,
                         double from_s,
                         double to_s);
