/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-job.h"

typedef struct
{
  const SgJob *job;
  gpointer owner; /* weak */
  gpointer input;
  gpointer output;
  GError *error;
  SgProgress *progress;
} Run;

/* Touched on the GTK thread only. */
static GList *runs;

static void
run_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  Run *run = task_data;

  g_cancellable_push_current (sg_progress_get_cancellable (run->progress));
  run->output = run->job->run (run->input, run->progress, &run->error);
  g_cancellable_pop_current (sg_progress_get_cancellable (run->progress));
  g_task_return_boolean (task, TRUE);
}

static void
finished_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autofree Run *run = user_data;
  g_autoptr (GObject) owner = run->owner != NULL ? g_object_ref (run->owner) : NULL;
  const SgJob *job = run->job;

  runs = g_list_remove (runs, run);
  g_clear_weak_pointer (&run->owner);

  if (owner != NULL && job->done != NULL
      && !g_cancellable_is_cancelled (sg_progress_get_cancellable (run->progress)))
    job->done (owner, run->input, &run->output, run->error);

  if (run->output != NULL && job->free_output != NULL)
    job->free_output (run->output);
  if (run->input != NULL && job->free_input != NULL)
    job->free_input (run->input);
  g_clear_error (&run->error);
  sg_progress_unref (run->progress);
}

SgProgress *
sg_job_start (const SgJob *job, gpointer owner, gpointer input)
{
  g_autoptr (GTask) task = NULL;
  Run *run;

  g_return_val_if_fail (job != NULL && job->run != NULL, NULL);
  g_return_val_if_fail (G_IS_OBJECT (owner), NULL);

  for (GList *link = runs; link != NULL && job->supersedes; link = link->next)
    {
      Run *earlier = link->data;

      if (earlier->job == job && earlier->owner == owner)
        sg_progress_cancel (earlier->progress);
    }

  run = g_new0 (Run, 1);
  run->job = job;
  run->input = input;
  run->progress = sg_progress_new ();
  g_set_weak_pointer (&run->owner, owner);
  runs = g_list_prepend (runs, run);

  task = g_task_new (NULL, NULL, finished_cb, run);
  g_task_set_source_tag (task, sg_job_start);
  g_task_set_task_data (task, run, NULL);
  g_task_run_in_thread (task, run_in_thread);
  return run->progress;
}

gboolean
sg_job_is_running (SgProgress *progress)
{
  for (GList *link = runs; link != NULL; link = link->next)
    if (((Run *) link->data)->progress == progress)
      return TRUE;
  return FALSE;
}

guint
sg_job_count_running (void)
{
  return g_list_length (runs);
}

void
sg_job_finish_all (void)
{
  while (runs != NULL)
    {
      for (GList *link = runs; link != NULL; link = link->next)
        sg_progress_cancel (((Run *) link->data)->progress);
      g_main_context_iteration (NULL, TRUE);
    }
}
