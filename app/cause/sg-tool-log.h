/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-samples.h"
#include "history/sg-machining-run.h"
#include "program/sg-plan.h"

/* When, within each run of a machine, a tool or a workingstep was cutting. */

/* All zero if it was not. */
typedef struct
{
  gint64 start;
  gint64 end;
} SgCutTime;

/* What the machine said about its tools. Each list is nullable. */
typedef struct
{
  SgSampleList *tools;
  SgSampleList *assets; /* which insert or assembly is in use */
} SgToolLog;

/* The data item that tells the tool, or NULL. */
const SgRecordedItem *sg_recorded_items_find_tool (const GPtrArray *items);

SgToolLog *sg_tool_log_read (SgHistory *history,
                             const GPtrArray *items,
                             gint64 from,
                             gint64 to,
                             GError **error);
void sg_tool_log_free (SgToolLog *self);

/* The names of the tools used in @run, in order of first use. */
GPtrArray *sg_tool_log_list_tools (const SgToolLog *self, const SgMachiningRun *run);

/* The last stretch of @run with @tool, which is the one that finishes. With @step and the machine's
 * line numbers (both nullable), the stretch in which it was on that step's lines. */
SgCutTime sg_tool_log_find_cut (const SgToolLog *self,
                                const SgMachiningRun *run,
                                const char *tool,
                                const SgWorkingstep *step,
                                const SgSampleList *lines);

/* The asset in use during @cut, or NULL. */
const char *sg_tool_log_get_asset (const SgToolLog *self, SgCutTime cut);

/* For each of @runs, how many @tool had cut in since its asset changed. NAN until the first
 * change. */
double *sg_tool_log_count_parts (const SgToolLog *self, const GPtrArray *runs, const char *tool);

/* "T03", "03" and "3" are one tool. Both are nullable. */
gboolean sg_tool_names_equal (const char *first, const char *second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgToolLog, sg_tool_log_free)
