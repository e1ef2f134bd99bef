/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-batch.h"

typedef struct
{
  char *device;
  gint64 time;
  SgDeviceState state;
} SgStateChange;

struct _SgHistoryBatch
{
  char *agent;
  gint64 created;
  GPtrArray *results;
  GPtrArray *features;
  GPtrArray *acknowledged; /* result keys */
  GPtrArray *observations; /* SgBatch */
  GArray *states;          /* SgStateChange */
  GArray *gaps;            /* SgGap */
  gboolean has_cursor;
  SgCursor cursor;
  GBytes *state;
};

gsize sg_history_batch_count_observations (const SgHistoryBatch *self);

/* Gives up the observations, and keeps a gap in their place. */
void sg_history_batch_drop_observations (SgHistoryBatch *self);

/* Moves all of @later, which has no observations, into @self. FALSE, with nothing moved, if the
 * two cannot be one. */
gboolean sg_history_batch_absorb (SgHistoryBatch *self, SgHistoryBatch *later);

/* Writes batches of one agent, or of none, in one transaction. */
gboolean sg_history_write_batches (SgHistory *self,
                                   const GPtrArray *batches,
                                   SgHistoryAdded *added,
                                   GError **error);

/* Packs what waits in the journal of @agent into its final form. */
gboolean sg_history_seal (SgHistory *self, const char *agent, GError **error);
