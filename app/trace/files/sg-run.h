/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-vector.h"
#include "trace/sg-trace.h"

/* What was logged while a machine ran: a trace for each channel that the source has. Fill it on one
 * thread; after that any thread may read it. */
typedef struct _SgRun SgRun;

typedef enum
{
  SG_RUN_X, /* mm, as logged: on a lathe it may be a diameter */
  SG_RUN_Y,
  SG_RUN_Z,
  SG_RUN_POWER, /* W */
  SG_RUN_SPINDLE_POWER,
  SG_RUN_CUTTING_POWER,
  SG_RUN_SPINDLE_LOAD, /* per cent, never watts */
  SG_RUN_LINE,
  SG_RUN_FEED,          /* mm/min */
  SG_RUN_SPINDLE_SPEED, /* rpm */
  SG_RUN_TOOL,
  SG_RUN_EXECUTION,     /* an SgRunExecution */
  SG_RUN_FEED_OVERRIDE, /* per cent */
  SG_RUN_RAPID_OVERRIDE,
  SG_RUN_SPINDLE_OVERRIDE,
  SG_RUN_AXIS_I, /* the tool's axis, from tip to holder */
  SG_RUN_AXIS_J,
  SG_RUN_AXIS_K,
  SG_RUN_N_CHANNELS,
} SgRunChannel;

typedef enum
{
  SG_RUN_IDLE,
  SG_RUN_ACTIVE,
  SG_RUN_HELD,
} SgRunExecution;

/* Where the tool was at one instant. An axis that is not logged is NAN. */
typedef struct
{
  double time_s;
  SgVector position;
} SgRunPoint;

/* Times are the traces' seconds. @origin is the time, since 1970, at which a dated log begins, and
 * 0 for a source that counts its own seconds. */
SgRun *sg_run_new (const char *name, double origin);
SgRun *sg_run_ref (SgRun *self);
void sg_run_unref (SgRun *self);

const char *sg_run_get_name (const SgRun *self);
double sg_run_get_origin (const SgRun *self);

/* The part between two times, led by the values in force at the first. */
SgRun *sg_run_copy (const SgRun *self, double from_s, double to_s);

/* NULL when the run lacks the channel. */
SgTrace *sg_run_get_trace (const SgRun *self, SgRunChannel channel);
void sg_run_set_trace (SgRun *self, SgRunChannel channel, SgTrace *trace);

/* NAN marks the start of a gap. */
void sg_run_append (SgRun *self, SgRunChannel channel, double time_s, double value);

/* The times of the first and last sample. FALSE when there is none. */
gboolean sg_run_get_span (const SgRun *self, double *start_s, double *end_s);

/* The last value logged at or before @time_s, or NAN. */
double sg_run_get_value (const SgRun *self, SgRunChannel channel, double time_s);

/* The usual time between a channel's samples, or 0 when it has no two. */
double sg_run_get_interval (const SgRun *self, SgRunChannel channel);

/* An array of SgRunPoint, empty without positions. Axes that were logged within a moment of each
 * other make one point, and an axis that did not change keeps its value. */
GArray *sg_run_list_points (const SgRun *self);

/* Translated sentences on what the reader assumed. */
const char *const *sg_run_get_notes (const SgRun *self);
void sg_run_add_note (SgRun *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The CSV heading, a translated label, and the unit's symbol. */
const char *sg_run_channel_to_string (SgRunChannel channel);
const char *sg_run_channel_get_label (SgRunChannel channel);
const char *sg_run_channel_get_unit (SgRunChannel channel);

/* Whether its values are states, which hold until the next sample. */
gboolean sg_run_channel_is_state (SgRunChannel channel);

/* From an MTConnect execution state such as "FEED_HOLD": an SgRunExecution, or NAN. */
double sg_run_execution_parse (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRun, sg_run_unref)
