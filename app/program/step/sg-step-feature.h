/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-profile.h"

/* Appends to @features what @entity stands for: one feature, or all of a pattern. Of a compound
 * feature, it takes the elements that name @operation, if any do. */
gboolean sg_step_feature_read (SgStepSource *source,
                               const SgEntity *entity,
                               const SgEntity *operation,
                               GPtrArray *features,
                               GError **error);

/* These return NULL without an error for an entity that is not of their kind. */
SgFeature *
sg_step_feature_read_milled (SgStepSource *source, const SgEntity *entity, GError **error);
SgFeature *
sg_step_feature_read_turned (SgStepSource *source, const SgEntity *entity, GError **error);

/* With its name, id and frame. */
SgFeature *
sg_step_feature_new (const SgStepSource *source, const SgEntity *entity, SgFeatureKind kind);
