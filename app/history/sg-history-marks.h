/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-filter.h"
#include "history/sg-history.h"

/* What people add to a result. Stores keep these numbers. */
typedef enum
{
  SG_MARK_ACKNOWLEDGEMENT,
  SG_MARK_NOTE,
  SG_MARK_EXCLUSION, /* from statistics; the text is the reason, and is required */
} SgMarkKind;

typedef struct
{
  gint64 time;
  char *author; /* the user's login name */
  char *text;   /* nullable */
} SgMark;

void sg_mark_free (SgMark *self);

/* A result has one mark of each kind, so this replaces an earlier one. */
gboolean sg_history_set_mark (SgHistory *self,
                              const char *result_key,
                              SgMarkKind kind,
                              const char *text,
                              GError **error);
gboolean
sg_history_remove_mark (SgHistory *self, const char *result_key, SgMarkKind kind, GError **error);

/* Result key → SgMark, for the results that match @filter. */
GHashTable *sg_history_list_marks (SgHistory *self,
                                   const SgHistoryFilter *filter,
                                   SgMarkKind kind,
                                   GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMark, sg_mark_free)
