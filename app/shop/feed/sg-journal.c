/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-journal.h"

#include "base/sg-text.h"
#include "series/sg-monitor.h"
#include "shop/feed/sg-latest-rows.h"

struct _SgJournal
{
  SgFeed *feed;
  char *uuid;
  char *name;
  SgDeviceNews *news; /* belongs to the feed's news */

  /* The keys of the latest rows, in two generations. A stored row may come again from an agent. */
  GHashTable *keys;
  GHashTable *older_keys;

  SgMonitor *monitor;
  gboolean alarms_changed;
  SgDeviceState state;
  gint64 state_time;
  GHashTable *traces;
};

static GHashTable *
key_set_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

SgDeviceNews *
sg_journal_get_news (SgJournal *self)
{
  if (self->news == NULL)
    self->news = sg_news_add_device (sg_feed_get_news (self->feed), self->uuid, self->name);

  return self->news;
}

static gboolean
remember_key (SgJournal *self, const char *key)
{
  if (g_hash_table_contains (self->older_keys, key) || g_hash_table_contains (self->keys, key))
    return FALSE;

  if (g_hash_table_size (self->keys) == SG_SHOP_MAX_ROWS)
    {
      g_hash_table_unref (self->older_keys);
      self->older_keys = self->keys;
      self->keys = key_set_new ();
    }

  return g_hash_table_add (self->keys, g_strdup (key));
}

/* Takes @row. */
static void
add_row (SgJournal *self, SgShopRow *row, SgRowOrigin origin)
{
  SgRowNews news = { row, origin };

  if (sg_shop_row_get_kind (row) == SG_ROW_RESULT)
    self->alarms_changed |= sg_monitor_feed (self->monitor, sg_shop_row_get_result (row), NULL);
  else if (sg_shop_row_get_kind (row) == SG_ROW_STATE)
    self->state = sg_shop_row_get_state (row);

  g_array_append_val (sg_journal_get_news (self)->rows, news);
}

static void
restore_rows (SgJournal *self, SgHistory *history)
{
  g_autoptr (GArray) rows =
      sg_latest_rows_load (history, sg_feed_get_config (self->feed)->url, self->name);

  for (guint i = 0; i < rows->len; i++)
    {
      const SgRowNews *stored = &g_array_index (rows, SgRowNews, i);

      if (sg_shop_row_get_kind (stored->row) == SG_ROW_RESULT)
        remember_key (self, sg_shop_row_get_result (stored->row)->key);
      add_row (self, stored->row, stored->origin);
    }
}

SgJournal *
sg_journal_new (SgFeed *feed, const char *uuid, const char *name, GHashTable *frozen_limits)
{
  SgJournal *self = g_new0 (SgJournal, 1);

  self->feed = feed;
  self->uuid = g_strdup (uuid);
  self->name = g_strdup (name);
  self->keys = key_set_new ();
  self->older_keys = key_set_new ();
  self->traces =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) sg_trace_unref);
  self->monitor = sg_monitor_new ();
  sg_monitor_set_frozen (self->monitor, frozen_limits);

  if (sg_feed_get_reader (feed) != NULL)
    restore_rows (self, sg_feed_get_reader (feed));

  return self;
}

void
sg_journal_free (SgJournal *self)
{
  sg_monitor_free (self->monitor);
  g_hash_table_unref (self->traces);
  g_hash_table_unref (self->older_keys);
  g_hash_table_unref (self->keys);
  g_free (self->name);
  g_free (self->uuid);
  g_free (self);
}

void
sg_journal_rename (SgJournal *self, const char *name)
{
  sg_text_set (&self->name, name);
}

void
sg_journal_set_frozen_limits (SgJournal *self, GHashTable *frozen_limits)
{
  sg_monitor_set_frozen (self->monitor, frozen_limits);
}

static GPtrArray *
list_alerts (SgJournal *self)
{
  g_autoptr (GPtrArray) alarms = sg_monitor_list_alarms (self->monitor);
  GPtrArray *alerts = sg_drift_alert_array_new ();

  for (guint i = 0; i < alarms->len; i++)
    {
      const SgAlarm *alarm = alarms->pdata[i];
      SgDriftAlert alert = { sg_result_ref (alarm->result), g_strdup (alarm->message) };

      g_ptr_array_add (alerts, g_memdup2 (&alert, sizeof alert));
    }

  return alerts;
}

void
sg_journal_end_news (SgJournal *self)
{
  if (self->alarms_changed)
    self->news->alerts = list_alerts (self);

  self->alarms_changed = FALSE;
  self->news = NULL;
}

void
sg_journal_add_result (SgJournal *self, SgResult *result, gboolean is_live)
{
  SgHistoryBatch *batch;

  if (!remember_key (self, result->key))
    return;

  sg_text_set (&result->device, self->name);
  sg_text_set (&result->source, sg_feed_get_config (self->feed)->url);

  batch = sg_feed_get_batch (self->feed);
  if (batch != NULL)
    sg_history_batch_add_result (batch, result);
  add_row (self, sg_shop_row_new_for_result (result), is_live ? SG_ROW_LIVE : SG_ROW_BACKLOG);
}

void
sg_journal_add_inspection (SgJournal *self, const SgInspection *inspection, gboolean is_live)
{
  SgHistoryBatch *batch = sg_feed_get_batch (self->feed);

  for (guint i = 0; i < inspection->results->len; i++)
    sg_journal_add_result (self, inspection->results->pdata[i], is_live);

  for (guint i = 0; batch != NULL && i < inspection->features->len; i++)
    {
      SgMeasuredFeature *feature = inspection->features->pdata[i];

      sg_text_set (&feature->device, self->name);
      sg_history_batch_add_feature (batch, feature);
    }
}

void
sg_journal_add_state (SgJournal *self, gint64 time, SgDeviceState state)
{
  SgHistoryBatch *batch = sg_feed_get_batch (self->feed);

  /* A clock that ran ahead and is set back must not hold every later state at its wrong time. */
  if (state != SG_DEVICE_UNAVAILABLE && self->state_time > g_get_real_time ())
    self->state_time = time;

  /* The agent stamps a lost link by its own clock, which may be ahead of the adapter's. */
  time = MAX (time, self->state_time);
  if (state != SG_DEVICE_UNAVAILABLE)
    self->state_time = time;

  if (batch != NULL)
    sg_history_batch_add_state (batch, self->name, time, state);
  if (state != self->state)
    add_row (self, sg_shop_row_new_for_state (time, state), SG_ROW_BACKLOG);
}

void
sg_journal_add_gap (SgJournal *self, const SgGap *gap)
{
  add_row (self, sg_shop_row_new_for_gap (gap), SG_ROW_BACKLOG);
}

SgTrace *
sg_journal_get_trace (SgJournal *self, const char *id, guint capacity, gboolean *is_new)
{
  *is_new = !g_hash_table_contains (self->traces, id);
  if (*is_new)
    g_hash_table_insert (self->traces, g_strdup (id), sg_trace_new_bounded (capacity));

  return g_hash_table_lookup (self->traces, id);
}
