/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/samples/sg-sample-list.h"

#define SG_CHUNK_MAX_SAMPLES 4096

/* What a packed chunk holds. */
typedef struct
{
  guint n_samples;
  gint64 first_time; /* the earliest and the latest */
  gint64 last_time;
} SgChunkExtent;

/* Appends to @bytes as many of @samples as go into one chunk, which is at least one. */
SgChunkExtent sg_chunk_pack (const SgRecordedSample *samples, guint n_samples, GString *bytes);

/* Appends exactly the samples that were packed. FALSE if the bytes are not such a chunk. */
gboolean sg_chunk_unpack (const guint8 *bytes, gsize size, SgSampleList *samples);
