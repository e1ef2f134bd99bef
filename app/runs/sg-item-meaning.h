/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

/* What MTConnect says of a data item. All but the type may be NULL. */
typedef struct
{
  const char *type;
  const char *sub_type;
  const char *units;
  const char *component_kind;
  const char *component_name;
} SgItemTraits;

/* Gives @column the item's unit and meaning. @axis picks from a vector, and is otherwise -1. */
void sg_column_describe (SgColumn *column, const SgItemTraits *item, int axis);

/* 3 for an item whose values are vectors, else 0. */
int sg_item_count_axes (const SgItemTraits *item);
