/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/sg-agent-config.h"

/* The sources of an SgProbingRule, and the blocks that they are looked for in. */

typedef enum
{
  SG_PROBING_SOURCE_NONE,
  SG_PROBING_SOURCE_CONSTANT,
  SG_PROBING_SOURCE_PARAMETER,
  SG_PROBING_SOURCE_WORD,
  SG_PROBING_SOURCE_ITEM,
} SgProbingSourceKind;

typedef struct
{
  SgProbingSourceKind kind;
  guint position; /* of a parameter, from 1 */
  char *name;     /* the constant, the word or the item */
  char *key;      /* in a data set; nullable */
} SgProbingSource;

/* @text may be NULL. Returns FALSE for what is malformed. */
gboolean sg_probing_source_parse (SgProbingSource *self, const char *text);
void sg_probing_source_clear (SgProbingSource *self);

/* Where the name of @cycle ends in @block, outside comments; or NULL. */
const char *sg_block_find_cycle (const char *block, const char *cycle);

/* A parameter or a word of a block that calls @cycle; NULL if the block leaves it out. */
char *sg_probing_source_dup_from_block (const SgProbingSource *self,
                                        const char *block,
                                        const char *cycle);
