/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-position-fit.h"

static inline SgFittedFeature *
sg_position_fit_get_feature (const SgPositionFit *self, guint index)
{
  return &g_array_index (self->features, SgFittedFeature, index);
}

/* Without @has_spare_sites, the features only just determine the errors. */
void sg_position_fit_add_warnings (SgPositionFit *self, gboolean has_spare_sites);
