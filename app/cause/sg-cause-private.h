/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cause/sg-cause.h"

/* What is needed on the way, and not afterwards. */
typedef struct
{
  SgHistory *history;
  SgCause *cause;
  GPtrArray *series;    /* SgResult around the one in question, oldest first */
  GPtrArray *all_items; /* of every device */
  GPtrArray *items;     /* borrowed: the machine's */
  SgRunFinder finder;
  SgToolLog *tool_log;
  GArray *run_indexes;
} SgInquiry;

/* The time in which @machine can have made the parts of the series. */
SgHistoryFilter sg_inquiry_get_run_filter (const SgInquiry *self, const char *machine);

/* Once the run is known: its step, tool and circumstances, and the ranking of the signals. */
gboolean sg_inquiry_study_run (SgInquiry *self, SgProgress *progress, GError **error);

/* Takes @array, which is NULL after a failure. */
static inline gboolean
sg_inquiry_replace_array (GPtrArray **member, GPtrArray *array)
{
  if (array == NULL)
    return FALSE;

  g_ptr_array_unref (*member);
  *member = array;
  return TRUE;
}
