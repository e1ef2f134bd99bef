/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-summary.h"
#include "history/sg-history-timeline.h"
#include "series/sg-series.h"

typedef struct
{
  char *name;
  GArray *timeline; /* SgStateSpan */
  SgEffectiveness effectiveness;
  double ideal_cycle; /* seconds, or NAN */
} SgDeviceReview;

/* What happened in a stretch of history: the content of the History page and
 * of the shift report. It does not change once loaded. */
typedef struct
{
  SgHistoryFilter *filter;
  gint64 from; /* the filter's times or, where it has none, the history's */
  gint64 to;

  SgYield yield;
  GPtrArray *shifts;        /* SgShiftYield */
  GPtrArray *nearby_shifts; /* the same, with a few before them for comparison */
  GPtrArray *failures;      /* SgSeriesCount of the series that failed, most first */
  GPtrArray *devices;       /* SgDeviceReview of those with a recorded state */
  GPtrArray *conditions;    /* SgConditionSpan */
  GPtrArray *gaps;          /* SgRecordedGap */

  /* Statistics ignore the filter's verdicts: the Cpk of failures alone means nothing. */
  GPtrArray *results;    /* oldest first */
  gboolean is_truncated; /* whether those are only the latest */
  GPtrArray *series;     /* analysed, worst first */
  SgSeriesDecisions decisions;

  GHashTable *notes;      /* result key → SgMark */
  GHashTable *exclusions; /* likewise */
} SgReview;

typedef struct
{
  SgAnalysisOptions analysis;
  SgLengthUnit display_unit;
  guint most_results; /* statistics take the latest so many */
} SgReviewOptions;

/* Blocks. */
SgReview *sg_review_load (SgHistory *history,
                          const SgHistoryFilter *filter,
                          const SgReviewOptions *options,
                          SgProgress *progress,
                          GError **error);
SgReview *sg_review_ref (SgReview *self);
void sg_review_unref (SgReview *self);

/* NULL if there is none with this key. */
SgSeries *sg_review_find_series (const SgReview *self, const char *key);

/* The times and filters on one line. */
char *sg_review_describe_scope (const SgReview *self);

/* How many parts and results there were, and how many failed. */
char *sg_review_describe_counts (const SgReview *self);

/* Availability and, where it is known, OEE with its factors. */
char *sg_device_review_describe (const SgDeviceReview *self);

/* Sentences on what limits the figures: fallback times, gaps, truncation. */
GStrv sg_review_list_cautions (const SgReview *self);

/* The text of a mark in @marks, or NULL. */
const char *sg_review_get_mark_text (GHashTable *marks, const SgResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgReview, sg_review_unref)
