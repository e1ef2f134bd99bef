/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* The words and habits of gauges, shared by every source of results. Words are nullable, and are
 * compared without case or punctuation. */

/* Whether @folded (see sg_text_fold ()) is one of the @words, which are separated by spaces. */
gboolean sg_words_contain (const char *words, const char *folded);

/* Returns FALSE, with SG_STATUS_UNSTATED, for a word that it does not know. */
gboolean sg_status_parse (const char *word, SgStatus *status);

/* From a name such as "DIAMETER", "gdtFlat" or "Bore Ø12". */
SgCharacteristicKind sg_characteristic_kind_guess (const char *name);

/* Whether values of this kind are distances from perfection, which cannot be under zero. */
gboolean sg_characteristic_kind_is_geometric (SgCharacteristicKind kind);

/* The axis, 0 to 2, of a name such as "Hole 3 X" or "DIMENSION_Y_LOCATION"; else -1. @rest is
 * nullable, and gets the name without the axis. */
int sg_characteristic_find_axis (const char *name, char **rest);

/* One spelling for a unit: "MILLIMETER" gives "mm". NULL when @word is empty. */
char *sg_unit_dup_symbol (const char *word);

/* Sets the limits to the nominal (0 if there is none) plus signed offsets, without binary noise. */
void sg_result_set_offsets (SgResult *self, double lower, double upper);

/* The same for one tolerance: the size of the zone for a geometric kind, else plus and minus. */
void sg_result_set_tolerance (SgResult *self, double tolerance);

/* Whether two numbers, of which one may be NAN, lie about the nominal, as limits do; or about zero,
 * as offsets do. Each is TRUE only if the other reading is far-fetched, for the value too. */
gboolean sg_result_is_near_nominal (const SgResult *self, double lower, double upper);
gboolean sg_result_is_near_zero (const SgResult *self, double lower, double upper);

/* For sources that do not say: marks a band that begins at a nominal of zero as natural. */
void sg_result_infer_natural_zero (SgResult *self);

/* The most decimals that its numbers need. */
int sg_result_count_decimals (const SgResult *self);
