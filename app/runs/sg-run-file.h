/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

/* All zero lets the file decide. */
typedef struct
{
  /* A Devices.xml for an SHDR log; else one beside the log is used if it fits. */
  const char *devices_path;
  const char *device; /* the name or uuid of one device among several */
  double rate_hz;     /* of a table without a column of time */
  /* For a picture: a long table is thinned as sg_samples_thin () does with this number. */
  guint n_stretches;
} SgRunFileOptions;

/* Whether @text looks like an SHDR log, an agent's saved answer, a capture, or a table of a run. */
gboolean sg_run_file_sniff (const char *text);

/* Every signal of a CSV table, an SHDR log, a saved MTConnect document or a SINUMERIK Edge capture,
 * recognised by content. @options may be NULL. */
SgRecording *sg_run_file_read (const char *path, const SgRunFileOptions *options, GError **error);

/* The same as one run. It may hold several goes through a program: see sg_run_split () and
 * sg_comparison_pick_run (). */
SgRun *sg_run_file_open (const char *path, const SgRunFileOptions *options, GError **error);
