/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>

#include "history/sg-history-results.h"
#include "quality/sg-folder-watcher.h"
#include "quality/sg-verdict.h"
#include "shop/feed/sg-journal.h"

#define MAX_WARNINGS 5

/* It keeps no ledger: the store knows what it has, and without one all is shown again. */
typedef struct
{
  SgFeed *feed;
  SgJournal *journal;
  SgFolderWatcher *watcher;
  gint64 started;
  GPtrArray *refused;  /* paths, oldest first */
  GPtrArray *refusals; /* their messages */
} FolderFeed;

static void
publish_report (FolderFeed *self)
{
  SgDeviceReport *report = sg_device_report_new ();

  report->state = SG_DEVICE_IDLE;
  report->inspects = TRUE;
  for (guint i = 0; i < self->refusals->len; i++)
    g_ptr_array_add (report->warnings, g_strdup (self->refusals->pdata[i]));

  sg_journal_get_news (self->journal)->report = report;
  sg_feed_commit (self->feed);
}

static void
forget_refusal (FolderFeed *self, guint index)
{
  g_ptr_array_remove_index (self->refused, index);
  g_ptr_array_remove_index (self->refusals, index);
}

static void
forget_refusal_of (FolderFeed *self, const char *path)
{
  guint index;

  if (g_ptr_array_find_with_equal_func (self->refused, path, g_str_equal, &index))
    forget_refusal (self, index);
}

/* A file is stored in one transaction, so its last result tells of all. */
static gboolean
is_stored (FolderFeed *self, const SgInspection *inspection)
{
  SgHistory *history = sg_feed_get_reader (self->feed);
  GPtrArray *results = inspection->results;
  g_autoptr (SgResult) stored = NULL;

  if (history != NULL && results->len > 0)
    stored = sg_history_find_result (history, ((SgResult *) results->pdata[results->len - 1])->key,
                                     NULL);

  return stored != NULL && g_strcmp0 (stored->source, sg_feed_get_config (self->feed)->url) == 0;
}

static void
inspection_cb (FolderFeed *self, const char *path, SgInspection *inspection)
{
  GStatBuf status;
  gboolean is_live =
      g_stat (path, &status) == 0 && status.st_mtime >= self->started / G_USEC_PER_SEC;

  for (guint i = 0; i < inspection->results->len; i++)
    sg_result_judge (inspection->results->pdata[i], sg_feed_get_warning_fraction (self->feed));
  if (is_live || !is_stored (self, inspection))
    sg_journal_add_inspection (self->journal, inspection, is_live);

  forget_refusal_of (self, path);
  sg_feed_touch (self->feed);
  publish_report (self);
}

static void
refused_cb (FolderFeed *self, const char *path, const char *message)
{
  forget_refusal_of (self, path);
  if (self->refused->len == MAX_WARNINGS)
    forget_refusal (self, 0);

  g_ptr_array_add (self->refused, g_strdup (path));
  g_ptr_array_add (self->refusals, g_strdup (message));
  publish_report (self);
}

static void
listed_cb (FolderFeed *self, const char *problem)
{
  sg_feed_set_connection (self->feed,
                          problem != NULL ? SG_CONNECTION_FAILED : SG_CONNECTION_POLLING, problem);
  sg_feed_commit (self->feed);
}

static gpointer
start (SgFeed *feed)
{
  const char *url = sg_feed_get_config (feed)->url;
  g_autofree char *folder = g_filename_from_uri (url, NULL, NULL);
  g_autofree char *name = g_filename_display_basename (folder);
  FolderFeed *self = g_new0 (FolderFeed, 1);

  self->feed = feed;
  self->started = g_get_real_time ();
  self->refused = g_ptr_array_new_with_free_func (g_free);
  self->refusals = g_ptr_array_new_with_free_func (g_free);
  self->journal = sg_feed_get_journal (feed, url, name);
  sg_feed_get_news (feed)->lists_all_devices = TRUE;
  publish_report (self);

  self->watcher = sg_folder_watcher_new (folder, NULL, NULL);
  g_signal_connect_swapped (self->watcher, "inspection", G_CALLBACK (inspection_cb), self);
  g_signal_connect_swapped (self->watcher, "refused", G_CALLBACK (refused_cb), self);
  g_signal_connect_swapped (self->watcher, "listed", G_CALLBACK (listed_cb), self);
  sg_folder_watcher_start (self->watcher);

  return self;
}

static void
stop (gpointer data)
{
  FolderFeed *self = data;

  sg_folder_watcher_stop (self->watcher);
  while (sg_folder_watcher_is_busy (self->watcher))
    g_main_context_iteration (g_main_context_get_thread_default (), TRUE);

  g_object_unref (self->watcher);
  g_ptr_array_unref (self->refusals);
  g_ptr_array_unref (self->refused);
  g_free (self);
}

const SgFeedKind sg_folder_feed = { start, stop };
