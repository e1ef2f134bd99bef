/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "toolpath/sg-wall.h"

/* Each adds to the generator's path. An SG_ERROR_UNSUPPORTED says why the step can have none. */

/* One feature each, after sg_wall_begin (). */
gboolean sg_drill_hole (SgGenerator *generator,
                        const SgFeature *hole,
                        const SgHeights *heights,
                        GError **error);
gboolean sg_mill_feature (SgGenerator *generator,
                          const SgFeature *feature,
                          const SgHeights *heights,
                          GError **error);

/* All of the step's features. */
gboolean sg_turn_profile (SgGenerator *generator, GError **error);
gboolean sg_turn_grooves (SgGenerator *generator, GError **error);
