/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/sg-trace.h"

/* Cuts the time of @samples (SgSample, in order) into at least @n_stretches, and keeps of each only
 * the first, lowest, highest and last sample, and the edges of gaps. A picture with fewer columns
 * than that looks the same.
 *
 * Stretches are powers of two, so thinning again after more were added gives what thinning all at
 * once would. */
void sg_samples_thin (GArray *samples, guint n_stretches);
