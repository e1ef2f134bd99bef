/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-filter.h"
#include "history/sg-history.h"

/* One go through a program: from when execution became ACTIVE until it was READY,
 * PROGRAM_COMPLETED or STOPPED again. Holds and programmed stops belong to the run. */
typedef struct
{
  char *device;
  char *program; /* nullable */
  char *serial;  /* nullable */
  gint64 start;
  gint64 end;
  gboolean completed; /* FALSE if it was stopped or lost from sight, or is still running */
} SgMachiningRun;

SgMachiningRun *sg_machining_run_copy (const SgMachiningRun *self);
void sg_machining_run_free (SgMachiningRun *self);

/* In any case, as agents send text in capitals, and with any leading zeros. @serial is nullable. */
gboolean sg_machining_run_has_serial (const SgMachiningRun *self, const char *serial);

/* The SgMachiningRun that end within the filter's times and shift, oldest first. Also goes by its
 * device and serial. */
GPtrArray *sg_history_list_runs (SgHistory *self, const SgHistoryFilter *filter, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMachiningRun, sg_machining_run_free)
