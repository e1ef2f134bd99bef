/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-cursor.h"
#include "mtconnect/sg-observation.h"

/* The observations of one document, in order of sequence. Once handed on it is
 * not changed, so a reference may go to another thread. */
typedef struct
{
  SgDeviceModel *model;
  SgObservation *observations;
  guint n_observations;  /* 0 in a heartbeat, which still moves the cursor */
  guint64 from_sequence; /* it covers from here up to the cursor; a snapshot covers nothing */
  SgCursor cursor;       /* where to resume once this batch is stored */
  gint64 received;       /* by our own clock */
  guint64 backlog;       /* how many more the agent already held: 0 when this is live */
  GPtrArray *assets;     /* SgAsset: the bodies that its observations point to */
} SgBatch;

SgBatch *sg_batch_new (SgDeviceModel *model);
SgBatch *sg_batch_new_sized (SgDeviceModel *model, guint n_expected);
SgBatch *sg_batch_ref (SgBatch *self);
void sg_batch_unref (SgBatch *self);

/* Appends a plain value, a vector or a time series; the item and the text
 * decide which. The result is valid until the next is added. */
SgObservation *sg_batch_add (SgBatch *self,
                             const SgDataItem *item,
                             guint64 sequence,
                             gint64 time,
                             const char *text);

/* Memory that lives as long as the batch, for the parts of an observation. */
gpointer sg_batch_allocate (SgBatch *self, gsize size);
char *sg_batch_copy_text (SgBatch *self, const char *text, gsize length);

void sg_batch_sort (SgBatch *self);
/* Of a sorted batch, keeps the sequence numbers from first up to, not including, end. */
void sg_batch_keep_range (SgBatch *self, guint64 first, guint64 end);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgBatch, sg_batch_unref)
