/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-path-match.h"

/* The path that the tool really took, as far as matched @samples show it. It passes through each
 * sample. Between two it follows the plan, shifted as they are, since a straight line would cut
 * corners that the tool never cut. What lies before or after the samples is run as planned.
 * Stray samples count as cuts only if @trust_strays. */
SgCutList *
sg_real_cuts_new (const SgCutList *planned, const GArray *samples, gboolean trust_strays);
