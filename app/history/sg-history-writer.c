/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-writer.h"

#include <glib/gi18n.h>

#include "history/sg-history-batch-private.h"
#include "history/sg-history-settings.h"
#include "history/sg-spool.h"

/* Batches gather for a while, as one transaction costs far less than many. A server is shared by a
 * whole plant, so it gets fewer still. */
#define FILE_GATHER_TIME    (250 * G_TIME_SPAN_MILLISECOND)
#define SERVER_GATHER_TIME  G_TIME_SPAN_SECOND
#define GATHER_OBSERVATIONS 65536
#define LONGEST_PUSH_WAIT   (2 * G_TIME_SPAN_SECOND)
#define RETRY_TIME          (2 * G_TIME_SPAN_SECOND)
#define EXPIRY_INTERVAL     G_TIME_SPAN_HOUR

/* With neither history nor spool, about 100 MB of observations are held. After that they are
 * given up for a gap, while results and the rest are still held. */
#define MAX_HELD_OBSERVATIONS 1000000

struct _SgHistoryWriter
{
  char *location;
  SgHistoryTroubleFunc on_trouble;
  gpointer user_data;
  GThread *thread;

  GMutex lock; /* over the members from here to the next lock */
  GCond changed;
  GPtrArray *queue; /* SgHistoryBatch */
  gsize n_queued_observations;
  guint64 flushes_asked;
  guint64 flushes_done;
  gboolean stopping;
  GError *trouble;
  SgHistoryAdded added;

  GMutex store_lock;  /* over the rest */
  SgHistory *history; /* NULL until the server has been reached */
  SgSpool *spool;
  GHashTable *held; /* agent or "" → its batches that are not yet on any disk, in order */
  GError *failure;  /* why the history was last given up */
  gint64 retry_time;
  gint64 expiry_time;
};

static GPtrArray *
new_batch_array (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sg_history_batch_free);
}

static void
hold_batches (SgHistoryWriter *self, GPtrArray *queue)
{
  gsize n_batches;
  g_autofree SgHistoryBatch **batches = (SgHistoryBatch **) g_ptr_array_steal (queue, &n_batches);

  for (gsize i = 0; i < n_batches; i++)
    {
      const char *agent = batches[i]->agent != NULL ? batches[i]->agent : "";
      GPtrArray *of_agent = g_hash_table_lookup (self->held, agent);

      if (of_agent == NULL)
        {
          of_agent = new_batch_array ();
          g_hash_table_insert (self->held, g_strdup (agent), of_agent);
        }
      g_ptr_array_add (of_agent, batches[i]);
    }
}

static gboolean
write_held (SgHistoryWriter *self, SgHistory *target, SgHistoryAdded *added, GError **error)
{
  GHashTableIter iter;
  gpointer value;

  g_hash_table_iter_init (&iter, self->held);
  while (g_hash_table_iter_next (&iter, NULL, &value))
    {
      GPtrArray *batches = value;

      if (batches->len > 0 && !sg_history_write_batches (target, batches, added, error))
        return FALSE;
      g_ptr_array_set_size (batches, 0);
    }

  return TRUE;
}

static void
drop_observations (gpointer agent, gpointer value, gpointer user_data)
{
  GPtrArray *batches = value;
  gsize n_batches;
  g_autofree SgHistoryBatch **all = (SgHistoryBatch **) g_ptr_array_steal (batches, &n_batches);

  for (gsize i = 0; i < n_batches; i++)
    {
      sg_history_batch_drop_observations (all[i]);
      if (batches->len > 0 && sg_history_batch_absorb (batches->pdata[batches->len - 1], all[i]))
        sg_history_batch_free (all[i]);
      else
        g_ptr_array_add (batches, all[i]);
    }
}

static void
weigh_batches (gpointer agent, gpointer value, gpointer user_data)
{
  /* An empty batch takes as much memory as this many observations. */
  const gsize batch_weight = 16;
  const GPtrArray *batches = value;
  gsize *weight = user_data;

  for (guint i = 0; i < batches->len; i++)
    *weight += batch_weight + sg_history_batch_count_observations (batches->pdata[i]);
}

static gboolean
open_history (SgHistoryWriter *self, GError **error)
{
  if (self->history == NULL)
    self->history = sg_history_open (self->location, SG_HISTORY_READ_WRITE, error);

  return self->history != NULL;
}

static void
expire_samples (SgHistoryWriter *self)
{
  g_autoptr (GError) error = NULL;

  /* A failure here loses nothing, and the next hour tries again. */
  self->expiry_time = g_get_monotonic_time () + EXPIRY_INTERVAL;
  if (!sg_history_expire_samples (self->history, g_get_real_time (), &error))
    g_debug ("Samples were not expired: %s", error->message);
}

static gboolean
write_to_history (SgHistoryWriter *self, SgHistoryAdded *added, GError **error)
{
  gboolean tidy = g_get_monotonic_time () >= self->expiry_time;

  if (!open_history (self, error))
    return FALSE;
  if ((tidy || self->failure != NULL) && !sg_spool_drain (self->spool, self->history, added, error))
    return FALSE;
  if (!write_held (self, self->history, added, error))
    return FALSE;

  if (tidy)
    expire_samples (self);
  return TRUE;
}

/* Returns the trouble to report: why the history failed, and what becomes of the data. */
static GError *
write_elsewhere (SgHistoryWriter *self)
{
  gsize weight = 0;

  g_hash_table_foreach (self->held, weigh_batches, &weight);

  SgHistory *spool = weight > 0 ? sg_spool_open (self->spool, NULL) : NULL;

  if (weight == 0 || (spool != NULL && write_held (self, spool, NULL, NULL)))
    return g_error_new (
        self->failure->domain, self->failure->code, "%s\n%s", self->failure->message,
        _ ("What arrives is kept on this computer, and is added when the history is back."));

  if (weight > MAX_HELD_OBSERVATIONS)
    g_hash_table_foreach (self->held, drop_observations, NULL);

  return g_error_new (
      self->failure->domain, self->failure->code, "%s\n%s", self->failure->message,
      _ ("What arrives is held in memory only. If this lasts, the history will have a gap."));
}

/* Stores what is held, wherever it can. Returns the trouble, if there is any. */
static GError *
store (SgHistoryWriter *self, gboolean urgent, SgHistoryAdded *added)
{
  /* A damaged file is never written to again. */
  gboolean may_try = self->failure == NULL
                     || (self->failure->code != SG_HISTORY_ERROR_DAMAGED
                         && (urgent || g_get_monotonic_time () >= self->retry_time));

  if (may_try)
    {
      GError *error = NULL;

      write_to_history (self, added, &error);
      g_clear_error (&self->failure);
      self->failure = error;
      self->retry_time = g_get_monotonic_time () + RETRY_TIME;
    }

  return self->failure != NULL ? write_elsewhere (self) : NULL;
}

/* Takes @trouble. Only this thread changes the member, so it may read it without the lock. */
static void
report (SgHistoryWriter *self, GError *trouble, const SgHistoryAdded *added)
{
  g_autoptr (GError) earlier = self->trouble;
  gboolean differs = g_strcmp0 (earlier != NULL ? earlier->message : NULL,
                                trouble != NULL ? trouble->message : NULL)
                     != 0;

  g_mutex_lock (&self->lock);
  self->trouble = trouble;
  sg_history_added_add (&self->added, added);
  g_mutex_unlock (&self->lock);

  if (differs && self->on_trouble != NULL)
    self->on_trouble (trouble, self->user_data);
}

static gboolean
is_urgent (const SgHistoryWriter *self)
{
  return self->stopping || self->flushes_asked > self->flushes_done;
}

/* Called with the lock held. */
static void
wait_for_work (SgHistoryWriter *self, gint64 patience)
{
  gint64 deadline = g_get_monotonic_time () + patience;

  while (self->queue->len == 0 && !is_urgent (self))
    if (!g_cond_wait_until (&self->changed, &self->lock, deadline))
      return;

  deadline =
      g_get_monotonic_time ()
      + (sg_history_location_is_server (self->location) ? SERVER_GATHER_TIME : FILE_GATHER_TIME);
  while (self->n_queued_observations < GATHER_OBSERVATIONS && !is_urgent (self))
    if (!g_cond_wait_until (&self->changed, &self->lock, deadline))
      return;
}

static gpointer
run (gpointer data)
{
  SgHistoryWriter *self = data;
  gint64 patience = 0;

  for (gboolean last_round = FALSE; !last_round;)
    {
      SgHistoryAdded added = { 0 };

      g_mutex_lock (&self->lock);
      wait_for_work (self, patience);

      g_autoptr (GPtrArray) queue = self->queue;
      guint64 flushes = self->flushes_asked;
      gboolean urgent = is_urgent (self);

      last_round = self->stopping;
      self->queue = new_batch_array ();
      self->n_queued_observations = 0;
      g_cond_broadcast (&self->changed);
      g_mutex_unlock (&self->lock);

      g_mutex_lock (&self->store_lock);
      hold_batches (self, queue);
      GError *trouble = store (self, urgent, &added);
      g_mutex_unlock (&self->store_lock);

      patience = trouble != NULL ? RETRY_TIME : EXPIRY_INTERVAL;
      report (self, trouble, &added);

      g_mutex_lock (&self->lock);
      self->flushes_done = flushes;
      g_cond_broadcast (&self->changed);
      g_mutex_unlock (&self->lock);
    }

  return NULL;
}

static gboolean
can_wait_for (const GError *error)
{
  return g_error_matches (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_UNREACHABLE)
         || g_error_matches (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_LOCKED);
}

SgHistoryWriter *
sg_history_writer_new (const char *location,
                       SgHistoryTroubleFunc on_trouble,
                       gpointer user_data,
                       GError **error)
{
  g_autofree char *used =
      location != NULL ? g_strdup (location) : sg_history_location_get_default ();
  g_autoptr (GError) failure = NULL;
  g_autoptr (SgHistory) history = sg_history_open (used, SG_HISTORY_READ_WRITE, &failure);

  if (history != NULL && !sg_history_is_writable (history))
    g_set_error (&failure, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY,
                 _ ("You may read the history %s, but not add to it."),
                 sg_history_get_name (history));

  if (failure != NULL && !can_wait_for (failure))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }

  SgHistoryWriter *self = g_new0 (SgHistoryWriter, 1);

  g_mutex_init (&self->lock);
  g_mutex_init (&self->store_lock);
  g_cond_init (&self->changed);
  self->spool = sg_spool_new (used);
  self->location = g_steal_pointer (&used);
  self->on_trouble = on_trouble;
  self->user_data = user_data;
  self->queue = new_batch_array ();
  self->held =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  self->history = g_steal_pointer (&history);
  self->failure = g_steal_pointer (&failure);
  self->retry_time = g_get_monotonic_time () + RETRY_TIME;
  self->thread = g_thread_new ("history-writer", run, self);

  return self;
}

/* Only saves room, so a failure is of no account. */
static void
seal_agent (gpointer agent, gpointer batches, gpointer history)
{
  if (*(const char *) agent != '\0')
    sg_history_seal (history, agent, NULL);
}

void
sg_history_writer_free (SgHistoryWriter *self)
{
  g_mutex_lock (&self->lock);
  self->stopping = TRUE;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);
  g_thread_join (self->thread);

  if (self->failure == NULL)
    g_hash_table_foreach (self->held, seal_agent, self->history);

  g_hash_table_unref (self->held);
  g_ptr_array_unref (self->queue);
  sg_spool_free (self->spool);
  g_clear_object (&self->history);
  g_clear_error (&self->failure);
  g_clear_error (&self->trouble);
  g_cond_clear (&self->changed);
  g_mutex_clear (&self->store_lock);
  g_mutex_clear (&self->lock);
  g_free (self->location);
  g_free (self);
}

static gboolean
is_catching_up (const SgHistoryBatch *batch)
{
  const GPtrArray *sources = batch->observations;

  return sources->len > 0 && ((const SgBatch *) sources->pdata[sources->len - 1])->backlog > 0;
}

/* A backlog is fetched faster than it is stored, and is better left in its agent than in memory.
 * Called with the lock held. */
static void
wait_for_room (SgHistoryWriter *self)
{
  gint64 deadline = g_get_monotonic_time () + LONGEST_PUSH_WAIT;

  while (self->n_queued_observations >= GATHER_OBSERVATIONS && self->trouble == NULL)
    if (!g_cond_wait_until (&self->changed, &self->lock, deadline))
      return;
}

void
sg_history_writer_push (SgHistoryWriter *self, SgHistoryBatch *batch)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (batch != NULL);

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (is_catching_up (batch))
    wait_for_room (self);

  g_ptr_array_add (self->queue, batch);
  self->n_queued_observations += sg_history_batch_count_observations (batch);
  if (self->queue->len == 1 || self->n_queued_observations >= GATHER_OBSERVATIONS)
    g_cond_broadcast (&self->changed);
}

gboolean
sg_history_writer_flush (SgHistoryWriter *self, GError **error)
{
  g_return_val_if_fail (self != NULL, FALSE);

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  guint64 ticket = ++self->flushes_asked;

  g_cond_broadcast (&self->changed);
  while (self->flushes_done < ticket)
    g_cond_wait (&self->changed, &self->lock);

  if (self->trouble != NULL)
    g_propagate_error (error, g_error_copy (self->trouble));
  return self->trouble == NULL;
}

void
sg_history_writer_get_cursor (SgHistoryWriter *self,
                              const char *agent,
                              SgCursor *cursor,
                              GBytes **state)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (agent != NULL && cursor != NULL);

  g_autoptr (GError) trouble = sg_history_writer_dup_trouble (self);

  /* With many agents, each would otherwise wait for the absent server in its turn. */
  if (trouble == NULL)
    sg_history_writer_flush (self, NULL);

  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->store_lock);
  SgHistory *latest = self->failure == NULL ? self->history : sg_spool_peek (self->spool);

  if (latest != NULL && sg_history_get_cursor (latest, agent, cursor, state, NULL))
    return;

  *cursor = (SgCursor){ 0 };
  if (state != NULL)
    *state = NULL;
}

SgHistoryAdded
sg_history_writer_get_added (SgHistoryWriter *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->added;
}

GError *
sg_history_writer_dup_trouble (SgHistoryWriter *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->trouble != NULL ? g_error_copy (self->trouble) : NULL;
}
