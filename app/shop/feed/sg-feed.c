/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-feed.h"

#include "base/sg-text.h"
#include "history/sg-history-decisions.h"
#include "shop/feed/sg-failure-watch.h"
#include "shop/feed/sg-journal.h"

struct _SgFeed
{
  guint id;
  const SgFeedKind *kind;
  SgAgentConfig *config;
  SgShopStore *store;
  SgMailbox *mailbox;
  const SgFeedSettings *settings;
  GMainContext *context;
  GThread *thread;
  int is_quitting;
  int has_finished;

  /* The thread's own. */
  SgHistoryWriter *writer;
  GHashTable *journals; /* uuid → SgJournal */
  GHashTable *frozen_limits;
  SgFailureWatch *failure_watch;
  SgNews *news;
  SgHistoryBatch *batch;
  gint64 last_update;
};

guint
sg_feed_get_id (SgFeed *self)
{
  return self->id;
}

const SgAgentConfig *
sg_feed_get_config (SgFeed *self)
{
  return self->config;
}

double
sg_feed_get_warning_fraction (SgFeed *self)
{
  return g_atomic_int_get (&self->settings->warning_millionths) / 1e6;
}

gboolean
sg_feed_wants_observations (SgFeed *self)
{
  return g_atomic_int_get (&self->settings->wants_observations);
}

SgHistoryWriter *
sg_feed_get_writer (SgFeed *self)
{
  return self->writer;
}

SgHistory *
sg_feed_get_reader (SgFeed *self)
{
  return self->store != NULL ? sg_shop_store_get_reader (self->store) : NULL;
}

SgJournal *
sg_feed_get_journal (SgFeed *self, const char *uuid, const char *name)
{
  SgJournal *journal = g_hash_table_lookup (self->journals, uuid);

  if (journal == NULL)
    {
      journal = sg_journal_new (self, uuid, name, self->frozen_limits);
      g_hash_table_insert (self->journals, g_strdup (uuid), journal);
    }
  else
    sg_journal_rename (journal, name);

  return journal;
}

SgNews *
sg_feed_get_news (SgFeed *self)
{
  if (self->news == NULL)
    self->news = sg_news_new (self->id);

  return self->news;
}

SgHistoryBatch *
sg_feed_get_batch (SgFeed *self)
{
  if (self->batch == NULL && self->writer != NULL)
    self->batch = sg_history_batch_new (self->kind == &sg_agent_feed ? self->config->url : NULL);

  return self->batch;
}

void
sg_feed_set_connection (SgFeed *self, SgConnectionState state, const char *message)
{
  SgNews *news = sg_feed_get_news (self);

  news->has_connection = TRUE;
  news->connection = state;
  sg_text_set (&news->message, message);
}

void
sg_feed_touch (SgFeed *self)
{
  self->last_update = g_get_real_time ();
}

void
sg_feed_commit (SgFeed *self)
{
  GHashTableIter iter;
  gpointer journal;

  if (self->batch != NULL)
    sg_history_writer_push (self->writer, g_steal_pointer (&self->batch));
  if (self->news == NULL)
    return;

  g_hash_table_iter_init (&iter, self->journals);
  while (g_hash_table_iter_next (&iter, NULL, &journal))
    sg_journal_end_news (journal);

  sg_failure_watch_note (self->failure_watch, self->news);
  self->news->last_update = self->last_update;
  sg_mailbox_post (self->mailbox, g_steal_pointer (&self->news));
}

static gboolean
load_limits (gpointer data)
{
  SgFeed *self = data;
  SgHistory *reader = sg_feed_get_reader (self);
  SgSeriesDecisions decisions;
  GHashTableIter iter;
  gpointer journal;

  if (reader == NULL || !sg_history_get_decisions (reader, &decisions, NULL))
    return G_SOURCE_REMOVE;

  g_hash_table_unref (decisions.excluded);
  g_clear_pointer (&self->frozen_limits, g_hash_table_unref);
  self->frozen_limits = decisions.frozen;

  g_hash_table_iter_init (&iter, self->journals);
  while (g_hash_table_iter_next (&iter, NULL, &journal))
    sg_journal_set_frozen_limits (journal, self->frozen_limits);
  sg_feed_commit (self);

  return G_SOURCE_REMOVE;
}

static gpointer
run (gpointer data)
{
  SgFeed *self = data;
  gpointer follower;

  g_main_context_push_thread_default (self->context);
  self->journals =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) sg_journal_free);
  self->failure_watch = sg_failure_watch_new (self);
  if (self->store != NULL && sg_shop_store_open (self->store, NULL))
    self->writer = sg_shop_store_get_writer (self->store);
  load_limits (self);

  follower = self->kind->start (self);
  while (!g_atomic_int_get (&self->is_quitting))
    g_main_context_iteration (self->context, TRUE);
  self->kind->stop (follower);
  sg_feed_commit (self);

  sg_failure_watch_free (self->failure_watch);
  g_hash_table_unref (self->journals);
  g_clear_pointer (&self->frozen_limits, g_hash_table_unref);
  g_main_context_pop_thread_default (self->context);

  g_atomic_int_set (&self->has_finished, TRUE);
  sg_mailbox_post (self->mailbox, sg_news_new (0));
  return NULL;
}

SgFeed *
sg_feed_new (const SgFeedKind *kind,
             const SgAgentConfig *config,
             SgShopStore *store,
             SgMailbox *mailbox,
             const SgFeedSettings *settings)
{
  static int last_id;
  SgFeed *self = g_new0 (SgFeed, 1);

  self->id = (guint) g_atomic_int_add (&last_id, 1) + 1;
  self->kind = kind;
  self->config = sg_agent_config_copy (config);
  self->store = store;
  self->mailbox = mailbox;
  self->settings = settings;
  self->context = g_main_context_new ();
  self->thread = g_thread_new ("feed", run, self);

  return self;
}

void
sg_feed_reload_limits (SgFeed *self)
{
  g_autoptr (GSource) source = g_timeout_source_new (0);

  g_source_set_callback (source, load_limits, self, NULL);
  g_source_attach (source, self->context);
}

void
sg_feed_quit (SgFeed *self)
{
  g_atomic_int_set (&self->is_quitting, TRUE);
  g_main_context_wakeup (self->context);
}

gboolean
sg_feed_has_finished (SgFeed *self)
{
  return g_atomic_int_get (&self->has_finished);
}

void
sg_feed_wait (SgFeed *self)
{
  if (self->thread != NULL)
    g_thread_join (g_steal_pointer (&self->thread));
}

void
sg_feed_free (SgFeed *self)
{
  sg_feed_quit (self);
  sg_feed_wait (self);
  g_main_context_unref (self->context);
  sg_agent_config_free (self->config);
  g_free (self);
}
