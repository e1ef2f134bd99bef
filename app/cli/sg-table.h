/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cli/sg-output-value.h"

/* Lays values out in columns for a terminal. Widths carry over from call to call, so that rows
 * printed as they arrive stay in line. */
typedef struct _SgTable SgTable;

SgTable *sg_table_new (void);
void sg_table_free (SgTable *self);

/* A line for each object in list. Columns that have been empty so far are left out, and the heading
 * is repeated when the columns change. */
void sg_table_append_rows (SgTable *self, const SgOutputValue *list, GString *out);

/* A line for each key of object, then a table for each of its lists. */
void sg_table_append_record (const SgOutputValue *object, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTable, sg_table_free)
