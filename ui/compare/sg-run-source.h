/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "history/sg-machining-run.h"
#include "runs/sg-run-file.h"

typedef enum
{
  SG_RUN_SOURCE_FILE,
  SG_RUN_SOURCE_HISTORY,
  SG_RUN_SOURCE_LIVE,
} SgRunSourceKind;

/* Where the measured run comes from. Read-only once it is shared. */
typedef struct
{
  SgRunSourceKind kind;
  char *location;       /* of the file, or of the history */
  SgMachiningRun *run;  /* in a history; of a live one, only the device is known */
  GPtrArray *good_runs; /* SgMachiningRun, to show beside it */

  /* Of a file */
  char *devices_path;
  char *device;
  double rate_hz;
  guint run_number; /* from 1; 0 for the one that fits the program best */
} SgRunSource;

/* @options may be NULL. */
SgRunSource *
sg_run_source_new_for_file (const char *path, const SgRunFileOptions *options, guint run_number);
/* @good_runs may be NULL. */
SgRunSource *sg_run_source_new_for_history (const char *location,
                                            const SgMachiningRun *run,
                                            GPtrArray *good_runs);
SgRunSource *sg_run_source_new_live (const char *location, const char *device);
SgRunSource *sg_run_source_ref (SgRunSource *self);
void sg_run_source_unref (SgRunSource *self);

char *sg_run_source_dup_label (const SgRunSource *self);

/* Its strings are the source's. */
SgRunFileOptions sg_run_source_get_options (const SgRunSource *self);

/* The rest block. */

/* An SgRun for each go through a program that a file holds. */
GPtrArray *sg_run_source_read_file (const SgRunSource *self, GError **error);

/* The SgRun for each of @runs, which are SgMachiningRun. */
GPtrArray *sg_run_source_read_history (const SgRunSource *self,
                                       GPtrArray *runs,
                                       SgProgress *progress,
                                       GError **error);

/* What a live device is running, or last ran. @known, which may be NULL, shortens the search. */
SgMachiningRun *
sg_run_source_find_latest (const SgRunSource *self, const SgMachiningRun *known, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRunSource, sg_run_source_unref)
