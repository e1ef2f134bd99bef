/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-generator.h"

/* Where the tool's axis may go in a face, pocket, slot or step, in the feature's frame, when it
 * must keep @standoff from the walls' top outline. Open sides reach past the stock. */
SgRegion *
sg_milled_area_new (const SgGenerator *generator, const SgFeature *feature, double standoff);

/* The unit vector along which lanes run. */
SgVector sg_milled_area_get_direction (const SgGenerator *generator, const SgFeature *feature);
/* A slot's centre line, reaching @overrun past its open ends, and starting at one if it has any. */
GArray *sg_milled_area_dup_course (const SgFeature *slot, double overrun);
/* Whether the tool, at @point of the generator's frame, is beside the stock. */
gboolean sg_milled_area_is_in_air (const SgGenerator *generator, SgVector point);
