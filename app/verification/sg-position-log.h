/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"
#include "verification/sg-path-match.h"

#define SG_MAX_LOGGED_POSITIONS 2000000

/* An array of SgMatchedSample, not yet matched: each position of @run that differs from the one
 * before, with X as a radius and Y as 0 on a lathe. @rounding gets the most that the log's last
 * digit can hide, in mm. Fails when an axis that the machine needs is not logged. */
GArray *sg_position_log_read (const SgRun *run,
                              SgMachineKind machine,
                              gboolean x_is_diameter,
                              double *rounding,
                              GError **error);

/* Takes @offset off every position. */
void sg_position_log_shift (GArray *samples, SgVector offset);
