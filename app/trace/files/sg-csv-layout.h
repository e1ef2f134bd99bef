/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-time-spelling.h"

#define SG_NO_COLUMN G_MAXUINT

/* How a trace table is laid out and spelled, as its first rows show. */
typedef struct
{
  char separator;
  char decimal_mark;
  gboolean needs_whole_text; /* the mark is a comma only because the text has no point */
  SgDateOrder date_order;
  guint last_heading_line; /* samples follow it */
  GPtrArray *names;
  GPtrArray *units; /* each may be NULL */
  guint time_column;
  guint date_column; /* when the date stands apart from the time of day */
  guint item_column; /* with value_column, in a table with a row for each sample */
  guint value_column;
} SgCsvLayout;

gboolean sg_csv_layout_init (SgCsvLayout *self, const char *text, const char *name, GError **error);
void sg_csv_layout_clear (SgCsvLayout *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgCsvLayout, sg_csv_layout_clear)
