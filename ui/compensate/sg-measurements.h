/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "compensation/sg-axis-errors.h"

/* What the page works from. These functions block. */
typedef struct
{
  char *title;        /* for people */
  char *source;       /* for the record, and so not translated */
  GPtrArray *groups;  /* SgFeatureGroup */
  GPtrArray *sizes;   /* analysed SgSeries */
  GHashTable *wanted; /* the names of the features that the user came with; may be empty */
  GPtrArray *warnings;
} SgMeasurements;

SgMeasurements *sg_measurements_read_files (GPtrArray *paths, SgProgress *progress, GError **error);
/* The last day that the history has. With @needs_features, a day without any gives NULL and no
 * error. */
SgMeasurements *
sg_measurements_read_recent (const char *location, gboolean needs_features, GError **error);
/* The sizes among @results, and all features of the parts that they were measured on. */
SgMeasurements *
sg_measurements_read_selection (const char *location, GPtrArray *results, GError **error);
void sg_measurements_free (SgMeasurements *self);

gboolean sg_measurements_is_empty (const SgMeasurements *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMeasurements, sg_measurements_free)
