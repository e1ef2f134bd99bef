/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"

/* Writes a trace CSV: first the headings after time_s, then the rows. */
typedef struct _SgTraceWriter SgTraceWriter;

SgTraceWriter *sg_trace_writer_new (void);
void sg_trace_writer_free (SgTraceWriter *self);

void sg_trace_writer_add_heading (SgTraceWriter *self, const char *prefix, SgRunChannel channel);
void sg_trace_writer_begin_row (SgTraceWriter *self, double time_s);

/* Rounds as suits the channel. NAN leaves the field empty. */
void sg_trace_writer_add_value (SgTraceWriter *self, double value, SgRunChannel channel);

/* The same pair for a column of seconds or millimetres that is no channel. */
void sg_trace_writer_add_other_heading (SgTraceWriter *self, const char *heading);
void sg_trace_writer_add_other_value (SgTraceWriter *self, double value);

/* Replaces the file atomically. */
gboolean sg_trace_writer_save (SgTraceWriter *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTraceWriter, sg_trace_writer_free)
