/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-mailbox.h"

#define FRAME (G_TIME_SPAN_SECOND / 60)
/* In letters, rows and observations: what one frame can take in. */
#define MAX_LOAD 5000

struct _SgMailbox
{
  GSource *source;
  SgMailboxFunc deliver;
  gpointer user_data;

  GMutex mutex;
  GCond emptied;
  GPtrArray *letters;
  gsize load;
  gint64 last_delivery;
  gboolean is_unblocked;
};

static GPtrArray *
letters_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sg_news_free);
}

void
sg_mailbox_deliver_now (SgMailbox *self)
{
  g_autoptr (GPtrArray) letters = NULL;

  g_mutex_lock (&self->mutex);
  letters = self->letters;
  self->letters = letters_new ();
  self->load = 0;
  self->last_delivery = g_get_monotonic_time ();
  g_source_set_ready_time (self->source, -1);
  g_cond_broadcast (&self->emptied);
  g_mutex_unlock (&self->mutex);

  if (letters->len > 0)
    self->deliver (letters, self->user_data);
}

static gboolean
ready_cb (gpointer data)
{
  sg_mailbox_deliver_now (data);
  return G_SOURCE_CONTINUE;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  return callback (user_data);
}

SgMailbox *
sg_mailbox_new (SgMailboxFunc deliver, gpointer user_data)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  SgMailbox *self = g_new0 (SgMailbox, 1);

  self->deliver = deliver;
  self->user_data = user_data;
  self->letters = letters_new ();
  g_mutex_init (&self->mutex);
  g_cond_init (&self->emptied);

  self->source = g_source_new (&functions, sizeof (GSource));
  g_source_set_static_name (self->source, "shop news");
  g_source_set_callback (self->source, ready_cb, self, NULL);
  g_source_attach (self->source, g_main_context_get_thread_default ());

  return self;
}

void
sg_mailbox_free (SgMailbox *self)
{
  g_source_destroy (self->source);
  g_source_unref (self->source);
  g_ptr_array_unref (self->letters);
  g_cond_clear (&self->emptied);
  g_mutex_clear (&self->mutex);
  g_free (self);
}

static gsize
weigh (const SgNews *news)
{
  gsize load = 1 + (news->observations != NULL ? news->observations->n_observations : 0);

  for (guint i = 0; i < news->devices->len; i++)
    load += 1 + ((const SgDeviceNews *) news->devices->pdata[i])->rows->len;

  return load;
}

void
sg_mailbox_post (SgMailbox *self, SgNews *news)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  /* A store's thread must go on storing. */
  while (self->load > MAX_LOAD && !self->is_unblocked && news->feed != 0)
    g_cond_wait (&self->emptied, &self->mutex);

  if (self->letters->len == 0)
    g_source_set_ready_time (self->source, self->last_delivery + FRAME);
  self->load += weigh (news);
  g_ptr_array_add (self->letters, news);
}

void
sg_mailbox_unblock (SgMailbox *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  self->is_unblocked = TRUE;
  g_cond_broadcast (&self->emptied);
}
