/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-measured-feature.h"

/* A QIF 3.0 results document of @results (SgResult), valid against the schema: one inspection for
 * each instance. The text has no XML declaration, so it is UTF-8 and can go straight into an
 * MTConnect asset. The same results always give the same text. @features (SgMeasuredFeature,
 * nullable) go to the inspection of their instance. */
char *sg_qif_write (GPtrArray *results, GPtrArray *features);
