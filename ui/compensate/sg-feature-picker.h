/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"
#include "compensation/sg-position-fit.h"

/* The measured features with check boxes, and how the part lay on the machine.
 *
 *   void changed (SgFeaturePicker *) */
#define SG_TYPE_FEATURE_PICKER (sg_feature_picker_get_type ())
G_DECLARE_FINAL_TYPE (SgFeaturePicker, sg_feature_picker, SG, FEATURE_PICKER, AdwBin)

/* Selects those of the SgFeatureGroup that are named in @wanted, or failing that those
 * suggested. */
void sg_feature_picker_set_groups (SgFeaturePicker *self, GPtrArray *groups, GHashTable *wanted);
/* Shows the residuals of @fit, which may be NULL. */
void sg_feature_picker_show_fit (SgFeaturePicker *self, SgPositionFit *fit, SgLengthUnit unit);

/* The selection in @options lasts until the next change. Fails if both machine axes are given one
 * axis of the part. */
gboolean sg_feature_picker_get_options (SgFeaturePicker *self,
                                        SgPositionFitOptions *options,
                                        GError **error);
