/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-observation.h"

/* The state of every data item after the observations applied so far: last
 * values, whole data sets and tables, and the conditions that are active. */
typedef struct _SgCurrent SgCurrent;

SgCurrent *sg_current_new (SgDeviceModel *model);
SgCurrent *sg_current_copy (const SgCurrent *self);
void sg_current_free (SgCurrent *self);

void sg_current_apply (SgCurrent *self, const SgObservation *observation);
/* Whether applying it would leave the item's value as it is. */
gboolean sg_current_is_repeat (const SgCurrent *self, const SgObservation *observation);

/* A condition has one observation for each warning and fault that is active;
 * otherwise an item has one, or none before its first. They are valid until
 * the item next changes. An index past the end gives NULL. */
guint sg_current_count (const SgCurrent *self, const SgDataItem *item);
const SgObservation *sg_current_get (const SgCurrent *self, const SgDataItem *item, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCurrent, sg_current_free)
