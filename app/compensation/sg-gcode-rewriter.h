/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-affine.h"
#include "program/gcode/sg-gcode-dialect.h"

typedef struct
{
  SgAffine map;           /* from where the tool should go to where it must be sent */
  double chord_tolerance; /* mm */
  const char *label;      /* starts each comment of the header */
  const char *const *notes;
} SgRewriteOptions;

typedef struct
{
  guint n_changed; /* blocks */
  guint n_added;
  guint n_arcs_split;
  double largest_shift; /* mm */
} SgRewriteChanges;

/* The G-code program @text with its moves mapped, and all else as it was. What cannot be mapped
 * safely is refused with its line. Sentences for the user are added to @warnings. */
char *sg_gcode_rewrite (const char *text,
                        const char *file_name,
                        const SgGcodeDialect *dialect,
                        const SgRewriteOptions *options,
                        SgRewriteChanges *changes,
                        GPtrArray *warnings,
                        GError **error);
