/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-history-model.h"

#include <glib/gi18n.h>

#include "history/sg-history-results.h"
#include "ui/history/sg-stored-rows.h"
#include "widgets/sg-job.h"

#define WATCH_SECONDS 2
/* Keeping up with a recorder may take one part in this many of the time. */
#define RELOAD_REST 20

struct _SgHistoryModel
{
  GObject parent_instance;

  SgSession *session;
  SgHistoryFilter *filter;
  gboolean follows_latest_shift;

  SgHistorySnapshot *snapshot;
  GError *error;
  SgStoredRows *rows;

  SgProgress *loading;
  gint64 loaded_at;
  gboolean has_new_results;
  guint watch_source;
};

G_DEFINE_FINAL_TYPE (SgHistoryModel, sg_history_model, G_TYPE_OBJECT)

static guint loaded_signal;
static guint job_started_signal;

static gpointer
load (gpointer input, SgProgress *progress, GError **error)
{
  return sg_history_snapshot_load (input, progress, error);
}

static void
loaded (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgHistoryModel *self = owner;
  g_autoptr (SgHistorySnapshot) previous = NULL;

  self->loaded_at = g_get_monotonic_time ();
  g_clear_error (&self->error);
  if (error != NULL)
    self->error = g_error_copy (error);
  else
    {
      previous = self->snapshot;
      self->snapshot = g_steal_pointer (output);
      self->filter->from = self->snapshot->review->filter->from;
      self->filter->to = self->snapshot->review->filter->to;
      sg_stored_rows_set (self->rows, self->snapshot->history, self->snapshot->ids);
    }

  g_signal_emit (self, loaded_signal, 0);
}

static const SgJob load_job = { load, loaded, (GDestroyNotify) sg_history_query_free,
                                (GDestroyNotify) sg_history_snapshot_free, .supersedes = TRUE };

static void
start_loading (SgHistoryModel *self)
{
  SgHistoryQuery *query = g_new (SgHistoryQuery, 1);

  *query = (SgHistoryQuery){ g_strdup (sg_session_get_history_location (self->session)),
                             sg_history_filter_copy (self->filter), self->follows_latest_shift,
                             sg_session_get_length_unit (self->session) };
  self->has_new_results = FALSE;
  g_clear_pointer (&self->loading, sg_progress_unref);
  self->loading = sg_progress_ref (sg_job_start (&load_job, self, query));
}

void
sg_history_model_reload (SgHistoryModel *self)
{
  g_return_if_fail (SG_IS_HISTORY_MODEL (self));

  start_loading (self);
  sg_history_model_announce_job (self, _ ("Reading the history"), self->loading);
}

static gpointer
find_end (gpointer history, SgProgress *progress, GError **error)
{
  gint64 from, to;

  return sg_history_get_time_span (history, &from, &to, error) ? g_memdup2 (&to, sizeof to) : NULL;
}

/* Another process may be the one that records, so the history itself is asked. */
static void
end_found (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgHistoryModel *self = owner;
  gboolean reaches_the_end =
      self->follows_latest_shift || self->filter->to == 0 || self->filter->to >= self->snapshot->to;

  if (error == NULL && reaches_the_end && *(gint64 *) *output != self->snapshot->to
      && !sg_job_is_running (self->loading))
    start_loading (self);
}

static const SgJob end_job = { find_end, end_found, g_object_unref, g_free, .supersedes = TRUE };

static gboolean
watch_cb (gpointer user_data)
{
  SgHistoryModel *self = user_data;

  if (self->snapshot == NULL || sg_job_is_running (self->loading)
      || g_get_monotonic_time () - self->loaded_at < RELOAD_REST * self->snapshot->load_time)
    return G_SOURCE_CONTINUE;

  if (self->has_new_results)
    start_loading (self);
  else
    sg_job_start (&end_job, self, g_object_ref (self->snapshot->history));

  return G_SOURCE_CONTINUE;
}

void
sg_history_model_set_watching (SgHistoryModel *self, gboolean watching)
{
  g_return_if_fail (SG_IS_HISTORY_MODEL (self));

  g_clear_handle_id (&self->watch_source, g_source_remove);
  if (!watching)
    return;

  self->watch_source = g_timeout_add_seconds (WATCH_SECONDS, watch_cb, self);
  sg_history_model_reload (self);
}

/* A backlog may be older than what is stored, and so not move the end. */
static void
results_arrived_cb (SgHistoryModel *self)
{
  self->has_new_results = TRUE;
}

static void
reload_if_watching (SgHistoryModel *self)
{
  if (self->watch_source != 0)
    sg_history_model_reload (self);
}

static void
history_changed_cb (SgHistoryModel *self)
{
  sg_history_filter_free (self->filter);
  self->filter = sg_history_filter_copy (&(SgHistoryFilter){ 0 });
  self->follows_latest_shift = TRUE;
  reload_if_watching (self);
}

static void
sg_history_model_dispose (GObject *object)
{
  SgHistoryModel *self = SG_HISTORY_MODEL (object);

  g_clear_handle_id (&self->watch_source, g_source_remove);
  g_clear_pointer (&self->filter, sg_history_filter_free);
  g_clear_pointer (&self->snapshot, sg_history_snapshot_free);
  g_clear_pointer (&self->loading, sg_progress_unref);
  g_clear_error (&self->error);
  g_clear_object (&self->rows);
  g_clear_object (&self->session);

  G_OBJECT_CLASS (sg_history_model_parent_class)->dispose (object);
}

static void
sg_history_model_class_init (SgHistoryModelClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = sg_history_model_dispose;

  loaded_signal = g_signal_new ("loaded", SG_TYPE_HISTORY_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  job_started_signal =
      g_signal_new ("job-started", SG_TYPE_HISTORY_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                    G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_POINTER);
}

static void
sg_history_model_init (SgHistoryModel *self)
{
  self->filter = sg_history_filter_copy (&(SgHistoryFilter){ 0 });
  self->follows_latest_shift = TRUE;
  self->rows = sg_stored_rows_new ();
}

SgHistoryModel *
sg_history_model_new (SgSession *session)
{
  SgHistoryModel *self;

  g_return_val_if_fail (SG_IS_SESSION (session), NULL);

  self = g_object_new (SG_TYPE_HISTORY_MODEL, NULL);
  self->session = g_object_ref (session);
  g_signal_connect_object (session, "history-changed", G_CALLBACK (history_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "display-changed", G_CALLBACK (reload_if_watching), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (sg_session_get_shop (session), "results",
                           G_CALLBACK (results_arrived_cb), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->rows, "failed", G_CALLBACK (sg_session_show_error), session,
                           G_CONNECT_SWAPPED);

  return self;
}

SgSession *
sg_history_model_get_session (SgHistoryModel *self)
{
  g_return_val_if_fail (SG_IS_HISTORY_MODEL (self), NULL);

  return self->session;
}

const SgHistoryFilter *
sg_history_model_get_filter (SgHistoryModel *self)
{
  g_return_val_if_fail (SG_IS_HISTORY_MODEL (self), NULL);

  return self->filter;
}

void
sg_history_model_set_filter (SgHistoryModel *self, const SgHistoryFilter *filter)
{
  g_autoptr (SgHistoryFilter) previous = NULL;

  g_return_if_fail (SG_IS_HISTORY_MODEL (self) && filter != NULL);

  previous = self->filter;
  self->filter = sg_history_filter_copy (filter);
  if (filter->from != previous->from || filter->to != previous->to)
    self->follows_latest_shift = FALSE;
  sg_history_model_reload (self);
}

void
sg_history_model_follow_latest_shift (SgHistoryModel *self)
{
  g_return_if_fail (SG_IS_HISTORY_MODEL (self));

  self->follows_latest_shift = TRUE;
  sg_history_model_reload (self);
}

const SgHistorySnapshot *
sg_history_model_get_snapshot (SgHistoryModel *self)
{
  g_return_val_if_fail (SG_IS_HISTORY_MODEL (self), NULL);

  return self->snapshot;
}

const GError *
sg_history_model_get_error (SgHistoryModel *self)
{
  g_return_val_if_fail (SG_IS_HISTORY_MODEL (self), NULL);

  return self->error;
}

GListModel *
sg_history_model_get_rows (SgHistoryModel *self)
{
  g_return_val_if_fail (SG_IS_HISTORY_MODEL (self), NULL);

  return G_LIST_MODEL (self->rows);
}

void
sg_history_model_announce_job (SgHistoryModel *self, const char *title, SgProgress *progress)
{
  g_return_if_fail (SG_IS_HISTORY_MODEL (self));

  g_signal_emit (self, job_started_signal, 0, title, progress);
}
