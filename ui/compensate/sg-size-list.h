/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"
#include "compensation/sg-size-error.h"

/* Measured sizes, each with the tool-offset change that would centre it. */
#define SG_TYPE_SIZE_LIST (sg_size_list_get_type ())
G_DECLARE_FINAL_TYPE (SgSizeList, sg_size_list, SG, SIZE_LIST, AdwBin)

/* Analysed SgSeries */
void sg_size_list_set_sizes (SgSizeList *self, GPtrArray *sizes);
void sg_size_list_set_unit (SgSizeList *self, SgLengthUnit unit);

/* FALSE until the user has said which offset is meant. */
gboolean sg_size_list_get_offset (SgSizeList *self, SgOffsetKind *offset);
/* A new array with the side that the user gave for each size. */
SgFeatureSide *sg_size_list_dup_sides (SgSizeList *self);
