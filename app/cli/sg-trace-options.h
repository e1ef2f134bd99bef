/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "runs/sg-run-file.h"
#include "simulation/sg-comparison.h"

/* The options of every command that takes a TRACE, as typed. Declare it as
 * `g_auto (SgTraceOptions) options = { 0 };`. */
typedef struct
{
  char *devices;
  char *device;
  char *rate;
  int run;
  char *work_offset;
  char *x_mode;
} SgTraceOptions;

void sg_trace_options_clear (SgTraceOptions *self);

/* Adds --devices, --device and --rate. */
void sg_trace_options_add (SgTraceOptions *self, GOptionContext *context);

/* Adds --run, --work-offset and --x-axis, for the commands that lay one run over a program. */
void sg_trace_options_add_overlay (SgTraceOptions *self, GOptionContext *context);

/* The whole log at @path. */
SgRun *sg_trace_options_open (const SgTraceOptions *self, const char *path, GError **error);

/* The run of @log that --run names, or else the one that fits @simulation best. When there are
 * several, standard error says which it is. */
SgRun *sg_trace_options_pick_run (const SgTraceOptions *self,
                                  SgRun *log,
                                  const SgSimulation *simulation,
                                  GError **error);

/* Reads what was typed for --work-offset and --x-axis. */
gboolean sg_trace_options_parse_frame (const SgTraceOptions *self,
                                       SgCompareOptions *alignment,
                                       GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgTraceOptions, sg_trace_options_clear)
