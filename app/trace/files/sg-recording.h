/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-heading.h"

#define SG_MAX_RECORDING_COLUMNS 16384

typedef struct
{
  char *name;
  char *unit; /* NULL when the source does not say */
  SgMeaning meaning;
  gboolean is_text; /* its trace holds named states */
  SgTrace *trace;   /* made when the recording is finished, unless a reader sets one */

  /*< private >*/
  GArray *samples;
  guint n_samples; /* the array is longer, so that most additions need no call */
  guint n_stretches;
  GPtrArray *states;
  gboolean has_values;
  gboolean is_unsorted;
} SgColumn;

/* Every signal of a log, whatever its format. A reader adds columns and samples, and finishes
 * it. */
typedef struct
{
  char *name;
  GPtrArray *columns;    /* SgColumn, in the source's order */
  gboolean is_dated;     /* times count from 1970 */
  gboolean counts_rows;  /* the source has no times, so they are row numbers */
  gboolean is_mtconnect; /* units that it does not state are the standard's */
  guint
      n_stretches; /* unless 0, long columns of numbers are thinned to it: see sg_samples_thin () */

  /*< private >*/
  GHashTable *by_key;
} SgRecording;

SgRecording *sg_recording_new (const char *name);
void sg_recording_free (SgRecording *self);

/* The column's meaning is guessed from its name; a reader that knows better may change it. */
SgColumn *sg_recording_add_column (SgRecording *self, const char *name, const char *unit);

/* For logs of keys and values. Finds or adds the column of @key, or of one @axis (0 to 2) of it; -1
 * is the key itself. It is NULL past the limit on columns. @is_new may be NULL. */
SgColumn *
sg_recording_ensure_column (SgRecording *self, const char *key, int axis, gboolean *is_new);

/* Adds a value as adapters write it: a number, three of them, a word, or UNAVAILABLE. */
void sg_recording_add_value (SgRecording *self, const char *key, double time_s, const char *text);

/* Samples may come in any order. The first value decides whether a column holds numbers or text. */
void sg_column_add_number (SgColumn *self, double time_s, double value);

/* Adds a value that is not a plain number. FALSE if the column holds numbers and it marks no
 * missing value; it then begins a gap. */
gboolean sg_column_add_text (SgColumn *self, double time_s, const char *text);

/* Makes the traces and drops the columns without values. Fails when none is left. */
gboolean sg_recording_finish (SgRecording *self, GError **error);

/* The channels that a finished recording has, in their own units. @rate_hz is the rate of a
 * recording that counts rows, or NAN. Fails when it has nothing that a run needs. */
SgRun *sg_recording_to_run (const SgRecording *self, double rate_hz, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRecording, sg_recording_free)
