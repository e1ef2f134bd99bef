/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/results/sg-result-reader.h"

/* Turns one device's observations into results, in every way but by assets. It has no clock, no
 * network and no thread of its own. */
typedef struct _SgExtractor SgExtractor;

/* All three must outlive it. Apply each observation to @current after feeding it. */
SgExtractor *
sg_extractor_new (const SgDevice *device, const SgDeviceConfig *config, const SgCurrent *current);
void sg_extractor_free (SgExtractor *self);

/* Finished results and warnings collect here. Set the agent's instance and the fraction in it. */
SgResultSink *sg_extractor_get_sink (SgExtractor *self);

/* Whether the device has any way of sending results. */
gboolean sg_extractor_is_active (SgExtractor *self);

void sg_extractor_seed (SgExtractor *self, const SgObservation *observation);
/* Returns whether it had to do with results, and so changed the state. */
gboolean sg_extractor_feed (SgExtractor *self, const SgObservation *observation);
/* With SG_BREAK_GAP or SG_BREAK_RESTART; the other breaks are found among the observations. */
void sg_extractor_interrupt (SgExtractor *self, SgBreak reason);

/* The surest of the results under way. */
SgPending sg_extractor_get_pending (SgExtractor *self);
/* Finishes those that are at least this sure. */
void sg_extractor_finish (SgExtractor *self, SgPending least_sure);

/* All that is needed to go on from the next observation, as a floating "a{sv}". Restore it only
 * into a new extractor. */
GVariant *sg_extractor_save (SgExtractor *self);
void sg_extractor_restore (SgExtractor *self, GVariant *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgExtractor, sg_extractor_free)
