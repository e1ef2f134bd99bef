/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"

/* A kind of work that is done off the GTK thread. Define each as a static constant. */
typedef struct
{
  /* On a worker thread. Returns the output, which may be NULL, or sets error. The progress's
   * cancellable is the thread's current one, which stops even the readers and queries that take no
   * progress. */
  gpointer (*run) (gpointer input, SgProgress *progress, GError **error);

  /* On the GTK thread, unless the job was cancelled or its owner is gone. It borrows input and
   * error, and may steal *output. Optional. */
  void (*done) (gpointer owner, gpointer input, gpointer *output, const GError *error);

  /* Optional; both are called on the GTK thread. */
  GDestroyNotify free_input;
  GDestroyNotify free_output;

  /* Whether a new job of this kind cancels the owner's last one, as a query should. */
  gboolean supersedes;
} SgJob;

/* Takes input. owner is a GObject, of which no reference is kept. The progress that is returned
 * lives until the job is done. */
SgProgress *sg_job_start (const SgJob *job, gpointer owner, gpointer input);

/* Whether the job behind this progress has yet to finish. */
gboolean sg_job_is_running (SgProgress *progress);
guint sg_job_count_running (void);

/* Cancels every job and waits for the threads, so that quitting leaves no file half written. */
void sg_job_finish_all (void);
