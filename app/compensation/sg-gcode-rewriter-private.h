/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-block-edit.h"
#include "compensation/sg-gcode-rewriter.h"
#include "compensation/sg-rewrite-check.h"

#define SG_COARSEST_STEP_MM 0.000254
#define SG_CENTER_LETTERS                                                                          \
  (SG_GCODE_LETTER ('I') | SG_GCODE_LETTER ('J') | SG_GCODE_LETTER ('K') | SG_GCODE_LETTER ('R'))

typedef struct
{
  const SgGcodeDialect *dialect;
  const SgRewriteOptions *options;
  SgRewriteChanges changes;
  SgRewriteCheck *check;
  GPtrArray *warnings;
  GArray *lines; /* by number */
  GString *texts;
  GHashTable *arc_starts; /* line number → where the arc that was split there began */
  char *unsupported;      /* the first thing that the interpreter could not carry out */
  guint unsupported_line;

  const SgGcodeEvent *event;
  SgVector written;      /* where the new program has the tool, within a block */
  SgVector residual;     /* between blocks: that, less where it should be */
  double hole_levels[2]; /* the Z and R of the new program's drilling cycle */
  gboolean is_in_chords; /* the new program is in G1 where the original is in G2 or G3 */
  gboolean has_warned_of_points;
  gboolean has_brackets;
  gboolean has_semicolons;
} SgRewriter;

/* Sets SG_ERROR_UNSUPPORTED, and returns FALSE. */
gboolean sg_rewriter_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* These work on the block of the present event. */
SgVector sg_rewriter_map_point (const SgRewriter *self, SgVector point);
SgBlockEdit sg_rewriter_begin_edit (const SgRewriter *self);

/* Fills in @edit, and appends to @added the blocks that must follow it. */
gboolean
sg_rewriter_rewrite_block (SgRewriter *self, SgBlockEdit *edit, GString *added, GError **error);
