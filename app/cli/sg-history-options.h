/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-filter.h"
#include "history/sg-history.h"

/* --db and the filters that the commands on a history share. Start it as { 0 }. */
typedef struct
{
  char *db; /* NULL without --db */
  char *from;
  char *to;
  char *shift;
  char *device;
  char *part;
  char *serial;
  char *verdict;
} SgHistoryOptions;

typedef enum
{
  SG_HISTORY_OPTIONS_DB,      /* --db alone */
  SG_HISTORY_OPTIONS_TIME,    /* and --from, --to, --shift and --device */
  SG_HISTORY_OPTIONS_RESULTS, /* and --part, --serial and --verdict */
} SgHistoryOptionSet;

void
sg_history_options_add (SgHistoryOptions *self, GOptionContext *context, SgHistoryOptionSet set);
void sg_history_options_clear (SgHistoryOptions *self);

/* The rest are for after parsing. */

gboolean sg_history_options_has_filter (const SgHistoryOptions *self);

/* @filter borrows its strings from @self. */
gboolean sg_history_options_get_filter (const SgHistoryOptions *self,
                                        SgHistoryFilter *filter,
                                        GError **error);

/* Leaving out --db is wrong usage. */
SgHistory *
sg_history_options_open (const SgHistoryOptions *self, SgHistoryAccess access, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgHistoryOptions, sg_history_options_clear)
