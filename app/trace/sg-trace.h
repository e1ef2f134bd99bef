/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* One signal over time, with a min/max pyramid so that drawing it costs pixels and not points.
 *
 * Times are seconds: since 1970 for a recording, since the start for a simulation. A value of NAN
 * begins a gap. Every call is thread-safe, so one thread may append while another draws; indexes
 * move when a bounded trace drops samples, so walk a live one through sg_trace_copy (). */
typedef struct _SgTrace SgTrace;

typedef struct
{
  double time;
  double value;
} SgSample;

/* Consecutive samples that fall within about one pixel, or a single one. */
typedef struct
{
  double first_time;
  double last_time;
  double first;
  double last;
  double min; /* above max if all are NAN */
  double max;
} SgTraceSpan;

SgTrace *sg_trace_new (void);

/* Takes an array of SgSample, as if each were appended. */
SgTrace *sg_trace_new_take (GArray *samples);

/* Drops its oldest quarter whenever it holds this many samples. */
SgTrace *sg_trace_new_bounded (guint capacity);

/* Bounds it to this share, at most 1, of the capacity that it was made with, and frees the rest. */
void sg_trace_set_share (SgTrace *self, double share);

SgTrace *sg_trace_ref (SgTrace *self);
void sg_trace_unref (SgTrace *self);

/* The samples from..to, led by the one in force at from. Either may be infinite. */
SgTrace *sg_trace_copy (SgTrace *self, double from, double to);

/* A time before the last sample's counts as that time. */
void sg_trace_append (SgTrace *self, double time, double value);
void sg_trace_clear (SgTrace *self);

/* A named state, stored as the number of that name in order of first use. NULL begins a gap. */
void sg_trace_append_state (SgTrace *self, double time, const char *state);

/* NULL for a trace of numbers. Lives as long as the trace. */
const char *sg_trace_get_state_name (SgTrace *self, double value);

guint sg_trace_get_length (SgTrace *self);

/* Both members are NAN past the end, and so for the first and last of an empty trace. */
SgSample sg_trace_get (SgTrace *self, guint index);
SgSample sg_trace_get_last (SgTrace *self);

/* How many samples lie at or before time. */
guint sg_trace_count_until (SgTrace *self, double time);

/* The last value at or before time; NAN before the first sample and in a gap. */
double sg_trace_get_value_at (SgTrace *self, double time);

/* The same, on a straight line to the next sample. */
double sg_trace_interpolate (SgTrace *self, double time);

/* Of the values in force from..to. FALSE if there is none. */
gboolean sg_trace_get_range (SgTrace *self, double from, double to, double *min, double *max);

/* An array of SgTraceSpan, each no longer than resolution, that covers from..to and the sample on
 * either side. Its length follows (to - from) / resolution, however many samples there are. */
GArray *sg_trace_summarize (SgTrace *self, double from, double to, double resolution);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTrace, sg_trace_unref)
