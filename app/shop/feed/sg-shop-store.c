/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-shop-store.h"

struct _SgShopStore
{
  char *location;
  SgMailbox *mailbox;

  GMutex opening; /* held for long, so only by feeds */
  GMutex mutex;
  SgHistoryWriter *writer;
  SgHistory *reader;
  char *message;
  GError *read_only; /* a role that may only read stays so; guarded by the long lock */
};

SgShopStore *
sg_shop_store_new (const char *location, SgMailbox *mailbox)
{
  SgShopStore *self = g_new0 (SgShopStore, 1);

  self->location = g_strdup (location);
  self->mailbox = mailbox;
  g_mutex_init (&self->opening);
  g_mutex_init (&self->mutex);
  return self;
}

void
sg_shop_store_free (SgShopStore *self)
{
  g_clear_object (&self->reader);
  g_clear_pointer (&self->writer, sg_history_writer_free);
  g_mutex_clear (&self->mutex);
  g_mutex_clear (&self->opening);
  g_clear_error (&self->read_only);
  g_free (self->message);
  g_free (self->location);
  g_free (self);
}

static void
trouble_cb (const GError *trouble, gpointer data)
{
  SgShopStore *self = data;

  g_mutex_lock (&self->mutex);
  g_free (self->message);
  self->message = trouble != NULL ? g_strdup (trouble->message) : NULL;
  g_mutex_unlock (&self->mutex);

  sg_mailbox_post (self->mailbox, sg_news_new (0));
}

gboolean
sg_shop_store_open (SgShopStore *self, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->opening);
  g_autoptr (GError) fault = NULL;
  SgHistoryWriter *writer;
  SgHistory *reader;

  if (self->writer != NULL)
    return TRUE;

  if (self->read_only != NULL)
    {
      g_propagate_error (error, g_error_copy (self->read_only));
      return FALSE;
    }

  trouble_cb (NULL, self);
  writer = sg_history_writer_new (self->location, trouble_cb, self, &fault);
  /* What cannot be written may still be read. */
  reader = self->reader != NULL ? self->reader
                                : sg_history_open (self->location, SG_HISTORY_READ_ONLY, NULL);

  g_mutex_lock (&self->mutex);
  self->writer = writer;
  self->reader = reader;
  g_mutex_unlock (&self->mutex);

  if (writer != NULL)
    return TRUE;

  /* That is how a plant sets up its tablets, and nothing to warn of. */
  if (g_error_matches (fault, SG_HISTORY_ERROR, SG_HISTORY_ERROR_READ_ONLY)
      && sg_history_location_is_server (self->location))
    self->read_only = g_error_copy (fault);
  else
    trouble_cb (fault, self);
  g_propagate_error (error, g_steal_pointer (&fault));
  return FALSE;
}

SgHistoryWriter *
sg_shop_store_get_writer (SgShopStore *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->writer;
}

SgHistory *
sg_shop_store_get_reader (SgShopStore *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->reader;
}

char *
sg_shop_store_dup_message (SgShopStore *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return g_strdup (self->message);
}
