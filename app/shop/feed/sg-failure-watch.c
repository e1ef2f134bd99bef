/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-failure-watch.h"

#include "history/sg-history-marks.h"
#include "mtconnect/sg-timer.h"

#define LOOK_INTERVAL (2 * G_TIME_SPAN_SECOND)

struct _SgFailureWatch
{
  SgFeed *feed;
  GHashTable *failures; /* a device's uuid → SgResult */
  GSource *timer;
};

SgFailureWatch *
sg_failure_watch_new (SgFeed *feed)
{
  SgFailureWatch *self = g_new0 (SgFailureWatch, 1);

  self->feed = feed;
  self->failures =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) sg_result_unref);
  return self;
}

void
sg_failure_watch_free (SgFailureWatch *self)
{
  sg_timer_stop (&self->timer);
  g_hash_table_unref (self->failures);
  g_free (self);
}

static gboolean
pass_on_if_acknowledged (gpointer uuid, gpointer failure, gpointer data)
{
  SgFailureWatch *self = data;
  const SgResult *result = failure;
  SgHistoryFilter filter = { .from = result->time,
                             .to = result->time + 1,
                             .device = result->device };
  g_autoptr (GHashTable) marks = sg_history_list_marks (sg_feed_get_reader (self->feed), &filter,
                                                        SG_MARK_ACKNOWLEDGEMENT, NULL);

  if (marks == NULL || !g_hash_table_contains (marks, result->key))
    return FALSE;

  sg_news_add_device (sg_feed_get_news (self->feed), uuid, result->device)->is_acknowledged = TRUE;
  return TRUE;
}

static void look (gpointer data);

static void
look_later (SgFailureWatch *self)
{
  if (g_hash_table_size (self->failures) > 0 && sg_feed_get_reader (self->feed) != NULL)
    sg_timer_start (&self->timer, LOOK_INTERVAL, look, self);
}

static void
look (gpointer data)
{
  SgFailureWatch *self = data;

  /* A failure that is not yet posted must not be covered by the acknowledgement of an older one. */
  sg_feed_commit (self->feed);
  g_hash_table_foreach_remove (self->failures, pass_on_if_acknowledged, self);
  sg_feed_commit (self->feed);
  look_later (self);
}

static void
note_device (SgFailureWatch *self, const SgDeviceNews *device)
{
  for (guint i = 0; i < device->rows->len; i++)
    {
      const SgRowNews *news = &g_array_index (device->rows, SgRowNews, i);
      SgResult *result = sg_shop_row_get_result (news->row);

      if (news->origin == SG_ROW_STORED_ACKNOWLEDGED)
        g_hash_table_remove (self->failures, device->uuid);
      else if (result != NULL && result->verdict == SG_VERDICT_FAIL)
        g_hash_table_insert (self->failures, g_strdup (device->uuid), sg_result_ref (result));
    }
}

static gboolean
is_gone (gpointer uuid, gpointer failure, gpointer data)
{
  const GPtrArray *devices = data;

  for (guint i = 0; i < devices->len; i++)
    if (g_str_equal (((const SgDeviceNews *) devices->pdata[i])->uuid, uuid))
      return FALSE;

  return TRUE;
}

void
sg_failure_watch_note (SgFailureWatch *self, const SgNews *news)
{
  gboolean was_idle = g_hash_table_size (self->failures) == 0;

  if (news->lists_all_devices)
    g_hash_table_foreach_remove (self->failures, is_gone, news->devices);
  for (guint i = 0; i < news->devices->len; i++)
    note_device (self, news->devices->pdata[i]);

  if (was_idle)
    look_later (self);
}
