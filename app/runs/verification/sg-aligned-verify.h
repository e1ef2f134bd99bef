/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-comparison.h"
#include "verification/sg-verification.h"

/* Options for verifying a run: what the user gave in @alignment, and for the rest what
 * @comparison found. That is NULL for a run that could not be aligned. */
SgVerifyOptions sg_aligned_verify_options (const SgComparison *comparison,
                                           const SgCompareOptions *alignment);
