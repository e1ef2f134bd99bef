/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-cut-tree.h"

#define SG_DEVIATION_OUTER_ROW 0
#define SG_DEVIATION_INNER_ROW 1

/* The worst deviation in each cell of a part's surface: negative for a gouge, positive for excess.
 * A milled part has a cell for each dexel. A turned part has two rows, for its outside and its
 * bore, and a column for each few slices. */
typedef struct
{
  int n_columns;
  int n_rows;
  int slices_per_column; /* 0 for a milled part */
  SgVector origin;       /* the middle of the first cell */
  double pitch_x;
  double pitch_y;
  float *deviations;
  float *levels; /* where it was found: the Z on a mill, the radius on a lathe */
  double max_gouge;
  double max_excess;
} SgDeviationMap;

/* A part, with the cuts that made it. */
typedef struct
{
  const SgWorkpiece *workpiece;
  const SgCutTree *tree;
} SgCutPart;

/* Deviations are measured at right angles to the surface, and are never overstated. */
SgDeviationMap *
sg_deviation_map_new (SgCutPart planned, SgCutPart real, SgProgress *progress, GError **error);
void sg_deviation_map_free (SgDeviationMap *self);

double sg_deviation_map_get (const SgDeviationMap *self, int column, int row);
SgVector sg_deviation_map_get_point (const SgDeviationMap *self, int column, int row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDeviationMap, sg_deviation_map_free)
