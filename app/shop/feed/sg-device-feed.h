/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/feed/sg-journal.h"
#include "shop/results/sg-extractor.h"

/* Turns the observations of one device of an agent into its rows, traces and status. */
typedef struct _SgDeviceFeed SgDeviceFeed;

/* @current must outlive it; the caller resets it for a snapshot. @state, from _save (), is
 * nullable. */
SgDeviceFeed *sg_device_feed_new (SgFeed *feed,
                                  SgDeviceModel *model,
                                  const SgDevice *device,
                                  SgCurrent *current,
                                  GVariant *state);
void sg_device_feed_free (SgDeviceFeed *self);

/* Begin with one of these, then give the batch's observations of this device, then end. Each
 * observation is applied to the current values. */
void sg_device_feed_begin (SgDeviceFeed *self, const SgBatch *batch, gboolean is_live);
void
sg_device_feed_seed (SgDeviceFeed *self, const SgObservation *observation, const SgBatch *snapshot);
void sg_device_feed_observe (SgDeviceFeed *self, const SgObservation *observation);
void sg_device_feed_end_snapshot (SgDeviceFeed *self, const SgBatch *snapshot);
void sg_device_feed_end (SgDeviceFeed *self);

void sg_device_feed_add_gap (SgDeviceFeed *self, const SgGap *gap);
/* Its results, if it is an inspection. @time is when it was announced. */
void sg_device_feed_add_asset (SgDeviceFeed *self, const SgAsset *asset, gint64 time);

/* The monotonic time at which silence finishes the result under way; G_MAXINT64 if there is
 * none. */
gint64 sg_device_feed_get_deadline (SgDeviceFeed *self);
/* Finishes what is under way and at least this sure. */
void sg_device_feed_finish (SgDeviceFeed *self, SgPending least_sure);

/* Transfer none. It is the same pointer for as long as nothing has changed. */
GVariant *sg_device_feed_save (SgDeviceFeed *self);
