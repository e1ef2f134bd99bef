/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/sg-review.h"

/* What the page asks of a history. */
typedef struct
{
  char *location;
  SgHistoryFilter *filter;
  gboolean wants_latest_shift; /* instead of the filter's times */
  SgLengthUnit display_unit;
} SgHistoryQuery;

/* The answer: everything that the page shows, apart from the rows in view. */
typedef struct
{
  SgHistory *history;
  gint64 from; /* all that the history holds; 0 if it is empty */
  gint64 to;
  GStrv devices;
  GStrv parts;
  GPtrArray *shifts; /* SgShift */

  SgReview *review;
  GArray *ids;             /* of the matching results, oldest first */
  GHashTable *annotations; /* result key → its note and exclusion, as one text */
  gint64 load_time;        /* how long it took, in microseconds */
} SgHistorySnapshot;

void sg_history_query_free (SgHistoryQuery *self);

/* Blocks. */
SgHistorySnapshot *
sg_history_snapshot_load (const SgHistoryQuery *query, SgProgress *progress, GError **error);
void sg_history_snapshot_free (SgHistorySnapshot *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgHistorySnapshot, sg_history_snapshot_free)
