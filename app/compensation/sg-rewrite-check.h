/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-affine.h"
#include "program/gcode/sg-gcode-interpreter.h"

/* Runs a rewritten program, and proves that each block takes the tool where the map takes the
 * original's. A line that runs more than once, as in a subprogram, has only one text: this finds
 * where one will not do. */
typedef struct _SgRewriteCheck SgRewriteCheck;

SgRewriteCheck *sg_rewrite_check_new (const SgAffine *map, double tolerance);
void sg_rewrite_check_free (SgRewriteCheck *self);

/* Each block of the original as it runs. */
void sg_rewrite_check_expect (SgRewriteCheck *self, const SgGcodeEvent *event);
/* The lines of the rewritten text, in order. @ends_block is FALSE for all chords of an arc but the
 * last. */
void sg_rewrite_check_add_line (SgRewriteCheck *self, gboolean ends_block);
/* An error names the line of the original. */
gboolean sg_rewrite_check_run (SgRewriteCheck *self,
                               const char *text,
                               gsize length,
                               const char *file_name,
                               const SgGcodeDialect *dialect,
                               GError **error);

/* Where the map takes @point. Both are in the program's coordinates, which G52 may have shifted. */
SgVector sg_rewrite_map_point (const SgAffine *map, const SgGcodeState *state, SgVector point);
/* The position in the program's coordinates. */
SgVector sg_rewrite_get_position (const SgGcodeState *state);
/* Where a hole's X and Y must be, which is right at half its depth, and its R plane and bottom. */
SgVector
sg_rewrite_map_hole (const SgAffine *map, const SgGcodeEvent *event, double *top, double *bottom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRewriteCheck, sg_rewrite_check_free)
