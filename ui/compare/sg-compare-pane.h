/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/compare/sg-compare-model.h"

/* A part of the Compare page, which shows some of the model. */
#define SG_TYPE_COMPARE_PANE (sg_compare_pane_get_type ())
G_DECLARE_DERIVABLE_TYPE (SgComparePane, sg_compare_pane, SG, COMPARE_PANE, AdwBin)

struct _SgComparePaneClass
{
  AdwBinClass parent_class;

  void (*update) (SgComparePane *self, SgCompareModel *model, SgCompareChanges changes);
};

/* Once. */
void sg_compare_pane_set_model (SgComparePane *self, SgCompareModel *model);

/* Both take any pane. */
SgCompareModel *sg_compare_pane_get_model (gpointer self);
const SgStudy *sg_compare_pane_get_study (gpointer self);
