/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-run-source.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-time.h"
#include "runs/sg-history-run.h"
#include "trace/files/sg-run-split.h"

/* Until a new run is this old it is too short to align, and the one before stays in view. */
#define YOUNGEST_RUN (5 * G_TIME_SPAN_SECOND)

static SgRunSource *
source_new (SgRunSourceKind kind, const char *location, const SgMachiningRun *run)
{
  SgRunSource *self = g_atomic_rc_box_new0 (SgRunSource);

  self->kind = kind;
  self->location = g_strdup (location);
  self->run = run != NULL ? sg_machining_run_copy (run) : NULL;
  self->good_runs = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_machining_run_free);
  return self;
}

SgRunSource *
sg_run_source_new_for_file (const char *path, const SgRunFileOptions *options, guint run_number)
{
  SgRunSource *self = source_new (SG_RUN_SOURCE_FILE, path, NULL);

  self->run_number = run_number;
  self->rate_hz = options != NULL ? options->rate_hz : NAN;
  if (options != NULL)
    {
      self->devices_path = g_strdup (options->devices_path);
      self->device = g_strdup (options->device);
    }
  return self;
}

SgRunSource *
sg_run_source_new_for_history (const char *location,
                               const SgMachiningRun *run,
                               GPtrArray *good_runs)
{
  SgRunSource *self = source_new (SG_RUN_SOURCE_HISTORY, location, run);

  for (guint i = 0; good_runs != NULL && i < good_runs->len; i++)
    g_ptr_array_add (self->good_runs, sg_machining_run_copy (g_ptr_array_index (good_runs, i)));

  return self;
}

SgRunSource *
sg_run_source_new_live (const char *location, const char *device)
{
  return source_new (SG_RUN_SOURCE_LIVE, location, &(SgMachiningRun){ .device = (char *) device });
}

SgRunSource *
sg_run_source_ref (SgRunSource *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
source_clear (gpointer data)
{
  SgRunSource *self = data;

  g_free (self->location);
  g_free (self->devices_path);
  g_free (self->device);
  g_clear_pointer (&self->run, sg_machining_run_free);
  g_ptr_array_unref (self->good_runs);
}

void
sg_run_source_unref (SgRunSource *self)
{
  g_atomic_rc_box_release_full (self, source_clear);
}

char *
sg_run_source_dup_label (const SgRunSource *self)
{
  g_autofree char *start = NULL;

  if (self->kind == SG_RUN_SOURCE_FILE)
    return g_filename_display_basename (self->location);
  if (self->kind == SG_RUN_SOURCE_LIVE)
    return g_strdup (self->run->device);

  start = sg_time_format_local (self->run->start, "%x %R");
  return g_strdup_printf ("%s · %s", self->run->device,
                          self->run->serial != NULL ? self->run->serial : start);
}

SgRunFileOptions
sg_run_source_get_options (const SgRunSource *self)
{
  return (SgRunFileOptions){ self->devices_path, self->device, self->rate_hz };
}

GPtrArray *
sg_run_source_read_file (const SgRunSource *self, GError **error)
{
  SgRunFileOptions options = sg_run_source_get_options (self);
  g_autoptr (SgRun) log = sg_run_file_open (self->location, &options, error);

  return log != NULL ? sg_run_split (log) : NULL;
}

GPtrArray *
sg_run_source_read_history (const SgRunSource *self,
                            GPtrArray *runs,
                            SgProgress *progress,
                            GError **error)
{
  g_autoptr (SgHistory) history = sg_history_open (self->location, SG_HISTORY_READ_ONLY, error);
  g_autoptr (GPtrArray) logs = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_run_unref);

  if (history == NULL)
    return NULL;

  for (guint i = 0; i < runs->len; i++)
    {
      const SgMachiningRun *run = g_ptr_array_index (runs, i);
      SgRun *log = NULL;

      if (sg_progress_update (progress, (double) i / runs->len, error))
        log = sg_history_read_run (history, run->device, run->start, run->end, error);
      if (log == NULL)
        return NULL;

      g_ptr_array_add (logs, log);
    }

  return g_steal_pointer (&logs);
}

SgMachiningRun *
sg_run_source_find_latest (const SgRunSource *self, const SgMachiningRun *known, GError **error)
{
  g_autoptr (SgHistory) history = sg_history_open (self->location, SG_HISTORY_READ_ONLY, error);
  SgHistoryFilter filter = { .device = self->run->device,
                             .from = known != NULL ? known->start
                                                   : g_get_real_time () - G_TIME_SPAN_DAY };
  g_autoptr (GPtrArray) runs =
      history != NULL ? sg_history_list_runs (history, &filter, error) : NULL;
  const SgMachiningRun *latest;

  if (runs == NULL)
    return NULL;

  if (runs->len == 0)
    {
      g_set_error (error, SG_ERROR, SG_ERROR_FAILED, _ ("Waiting for %s to run a program."),
                   self->run->device);
      return NULL;
    }

  latest = g_ptr_array_index (runs, runs->len - 1);
  if (runs->len > 1 && !latest->completed && latest->end - latest->start < YOUNGEST_RUN)
    latest = g_ptr_array_index (runs, runs->len - 2);

  return sg_machining_run_copy (latest);
}
