/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/gcode/sg-gcode-block.h"

/* Changes to the words of one block. Start from { .block = …, .decimals = … }. */
typedef struct
{
  const SgGcodeBlock *block;
  int decimals;
  guint32 letters; /* the words to replace, or to add */
  guint32 dropped;
  double values[26];
  gboolean sets_motion;
  int motion; /* 0 to 3 */
} SgBlockEdit;

void sg_block_edit_set (SgBlockEdit *self, int letter, double value);
gboolean sg_block_edit_is_empty (const SgBlockEdit *self);
/* Appends the block with its changes. Everything else in the line stays, and new words take its
 * case and spacing. */
void sg_block_edit_apply (const SgBlockEdit *self, GString *out);
/* Appends only the words that were set, as a block to follow the edited one. */
void sg_block_edit_append_words (const SgBlockEdit *self, GString *out);
