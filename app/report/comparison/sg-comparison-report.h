/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "simulation/sg-comparison.h"
#include "verification/sg-verification.h"

/* Writes a PDF of the totals, the path, the plots and each step, atomically. @comparison and
 * @verification may be NULL. */
gboolean sg_comparison_report_save (const SgSimulation *simulation,
                                    SgComparison *comparison,
                                    SgVerification *verification,
                                    SgLengthUnit unit,
                                    const char *path,
                                    GError **error);
