/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-error.h"
#include "quality/sg-inspection.h"

/* What the reader of each format fills in. The first error sticks and all later work is dropped,
 * so a reader need only look at it to leave a loop. */
typedef struct
{
  const char *name;
  const char *path; /* NULL when there is no folder to look in */
  const SgInspectionOptions *options;
  SgInspection *inspection;
  GError *error;

  /* Parts are numbered from 0 in this source; these run beside the results and the features. */
  guint n_parts;
  GArray *result_parts;
  GArray *feature_parts;

  GHashTable *coordinates; /* part and feature → its entry in @located */
  GPtrArray *located;      /* features put together from X, Y and Z results */
  GArray *located_parts;
  gsize memory;
} SgReading;

void sg_reading_init (SgReading *self,
                      const char *name,
                      const char *path,
                      const SgInspectionOptions *options);
void sg_reading_clear (SgReading *self);

/* A @line of 0 is none. */
void sg_reading_fail (SgReading *self, SgErrorCode code, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Takes @error. */
void sg_reading_take_error (SgReading *self, GError *error);
/* FALSE after an error, or once the thread's current GCancellable is cancelled. */
gboolean sg_reading_goes_on (SgReading *self);
/* Each warning is given once. */
void sg_reading_warn (SgReading *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The beginning of @text, to quote in a message. */
char *sg_reading_dup_excerpt (const char *text);

/* Counts what a reader holds besides its results against the limit on memory. */
void sg_reading_charge (SgReading *self, gsize size);

guint sg_reading_begin_part (SgReading *self);

/* These take what they are given, which a reader may change until it returns. */
void sg_reading_add_result (SgReading *self, guint part, SgResult *result);
void sg_reading_add_feature (SgReading *self, guint part, SgMeasuredFeature *feature);

/* Offers a result as one coordinate of a feature, for a source that has no positions. An @axis of
 * -1 is looked for in its name. */
void sg_reading_offer_coordinate (SgReading *self, guint part, const SgResult *result, int axis);

/* The regular file of this name, in any case, beside the one being read; or NULL. */
char *sg_reading_find_beside (SgReading *self, const char *basename);

/* Keys, dates and judges what was read. @file_time is 0 if there is none. */
SgInspection *sg_reading_finish (SgReading *self, gint64 file_time, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgReading, sg_reading_clear)
