/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-folder-watcher.h"

#include "quality/sg-folder-scan.h"

#define DEFAULT_INTERVAL_MS 500

struct _SgFolderWatcher
{
  GObject parent_instance;

  SgFolderScan *scan; /* in a task's hands while one runs */
  guint interval_ms;

  GSource *timer;
  gboolean is_running;
  gboolean is_looking;
  gboolean has_listed;
  char *problem;
};

enum
{
  INSPECTION,
  REFUSED,
  LISTED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (SgFolderWatcher, sg_folder_watcher, G_TYPE_OBJECT)

static void schedule_look (SgFolderWatcher *self, guint delay_ms);

static void
look_in_thread (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  SgFolderWatcher *self = source;

  g_task_return_pointer (task, sg_folder_scan_look (self->scan),
                         (GDestroyNotify) sg_folder_news_free);
}

static void
announce (SgFolderWatcher *self, SgFolderNews *news)
{
  for (guint i = 0; i < news->findings->len && self->is_running; i++)
    {
      const SgFolderFinding *finding = news->findings->pdata[i];

      if (finding->inspection != NULL)
        g_signal_emit (self, signals[INSPECTION], 0, finding->path, finding->inspection);
      else
        g_signal_emit (self, signals[REFUSED], 0, finding->path, finding->message);
    }

  if (self->is_running && (!self->has_listed || g_strcmp0 (self->problem, news->problem) != 0))
    {
      self->has_listed = TRUE;
      g_free (self->problem);
      self->problem = g_steal_pointer (&news->problem);
      g_signal_emit (self, signals[LISTED], 0, self->problem);
    }
}

static void
looked_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  SgFolderWatcher *self = SG_FOLDER_WATCHER (source);
  g_autoptr (SgFolderNews) news = g_task_propagate_pointer (G_TASK (result), NULL);

  self->is_looking = FALSE;
  announce (self, news);

  /* Only what has been announced is written down: a stop in between repeats it, and loses
   * nothing. */
  if (!self->is_running)
    return;

  sg_folder_scan_commit (self->scan);
  schedule_look (self, news->has_more ? 0 : self->interval_ms);
}

static gboolean
timer_cb (gpointer data)
{
  SgFolderWatcher *self = data;
  g_autoptr (GTask) task = g_task_new (self, NULL, looked_cb, NULL);

  g_clear_pointer (&self->timer, g_source_unref);
  self->is_looking = TRUE;
  g_task_set_source_tag (task, timer_cb);
  g_task_run_in_thread (task, look_in_thread);

  return G_SOURCE_REMOVE;
}

static void
schedule_look (SgFolderWatcher *self, guint delay_ms)
{
  self->timer = g_timeout_source_new (delay_ms);
  g_source_set_callback (self->timer, timer_cb, self, NULL);
  g_source_attach (self->timer, g_main_context_get_thread_default ());
}

static void
sg_folder_watcher_finalize (GObject *object)
{
  SgFolderWatcher *self = SG_FOLDER_WATCHER (object);

  sg_folder_watcher_stop (self);
  sg_folder_scan_free (self->scan);
  g_free (self->problem);

  G_OBJECT_CLASS (sg_folder_watcher_parent_class)->finalize (object);
}

static void
sg_folder_watcher_class_init (SgFolderWatcherClass *klass)
{
  GType type = G_TYPE_FROM_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_folder_watcher_finalize;

  signals[INSPECTION] = g_signal_new ("inspection", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                      G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_POINTER);
  signals[REFUSED] = g_signal_new ("refused", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 2, G_TYPE_STRING, G_TYPE_STRING);
  signals[LISTED] = g_signal_new ("listed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
sg_folder_watcher_init (SgFolderWatcher *self)
{
  self->interval_ms = DEFAULT_INTERVAL_MS;
}

SgFolderWatcher *
sg_folder_watcher_new (const char *folder, const char *ledger_path, GError **error)
{
  SgFolderWatcher *self;
  SgFolderScan *scan;

  g_return_val_if_fail (folder != NULL, NULL);

  scan = sg_folder_scan_new (folder, ledger_path, error);
  if (scan == NULL)
    return NULL;

  self = g_object_new (SG_TYPE_FOLDER_WATCHER, NULL);
  self->scan = scan;
  return self;
}

char *
sg_folder_watcher_dup_ledger_path (const char *folder)
{
  g_autofree char *absolute = g_canonicalize_filename (folder, NULL);
  g_autofree char *name = g_compute_checksum_for_string (G_CHECKSUM_SHA256, absolute, -1);

  return g_build_filename (g_get_user_state_dir (), "shopgauge", "folders", name, NULL);
}

void
sg_folder_watcher_set_interval (SgFolderWatcher *self, guint milliseconds)
{
  g_return_if_fail (SG_IS_FOLDER_WATCHER (self));

  self->interval_ms = milliseconds;
}

void
sg_folder_watcher_start (SgFolderWatcher *self)
{
  g_return_if_fail (SG_IS_FOLDER_WATCHER (self));
  g_return_if_fail (!self->is_running && !self->is_looking && !self->has_listed);

  self->is_running = TRUE;
  schedule_look (self, 0);
}

void
sg_folder_watcher_stop (SgFolderWatcher *self)
{
  g_return_if_fail (SG_IS_FOLDER_WATCHER (self));

  self->is_running = FALSE;
  if (self->timer != NULL)
    g_source_destroy (self->timer);
  g_clear_pointer (&self->timer, g_source_unref);
}

gboolean
sg_folder_watcher_is_busy (SgFolderWatcher *self)
{
  g_return_val_if_fail (SG_IS_FOLDER_WATCHER (self), FALSE);

  return self->is_looking;
}
