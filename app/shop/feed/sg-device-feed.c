/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-device-feed.h"

#include <glib/gi18n.h>
#include <string.h>

#include "shop/feed/sg-device-report.h"
#include "shop/feed/sg-signal-set.h"

#define SHORT_SILENCE (400 * G_TIME_SPAN_MILLISECOND)
#define LONG_SILENCE  (3 * G_TIME_SPAN_SECOND)

struct _SgDeviceFeed
{
  SgFeed *feed;
  SgJournal *journal;
  SgDeviceModel *model;
  const SgDevice *device;
  SgCurrent *current;
  SgSignalSet *signals;
  SgExtractor *extractor;
  SgResultSink *sink;
  GVariant *saved;         /* NULL when out of date */
  gint64 last_result_item; /* monotonic */
  gboolean is_live;

  SgDeviceState state;
  gboolean state_may_change;
  gint64 state_time;
  gboolean report_changed;
};

SgDeviceFeed *
sg_device_feed_new (SgFeed *feed,
                    SgDeviceModel *model,
                    const SgDevice *device,
                    SgCurrent *current,
                    GVariant *state)
{
  const SgAgentConfig *agent = sg_feed_get_config (feed);
  const SgDeviceConfig *config = sg_agent_config_lookup_device (agent, device->uuid, device->name);
  SgDeviceFeed *self = g_new0 (SgDeviceFeed, 1);
  SgDeviceNews *news;

  self->feed = feed;
  self->journal = sg_feed_get_journal (feed, device->uuid, device->name);
  self->model = sg_device_model_ref (model);
  self->device = device;
  self->current = current;
  self->signals =
      sg_signal_set_new (device, config, self->journal, sg_feed_get_reader (feed), agent->url);
  self->extractor = sg_extractor_new (device, config, current);
  self->sink = sg_extractor_get_sink (self->extractor);
  self->last_result_item = g_get_monotonic_time ();
  if (state != NULL)
    sg_extractor_restore (self->extractor, state);

  news = sg_journal_get_news (self->journal);
  news->signals = sg_signal_set_dup_signals (self->signals);
  news->model = sg_device_model_ref (model);

  return self;
}

void
sg_device_feed_free (SgDeviceFeed *self)
{
  g_clear_pointer (&self->saved, g_variant_unref);
  sg_extractor_free (self->extractor);
  sg_signal_set_free (self->signals);
  sg_device_model_unref (self->model);
  g_free (self);
}

/* The items of one line may pass through states that the machine was never in, so this waits for
 * the line to end. */
static void
settle_state (SgDeviceFeed *self)
{
  SgDeviceState state;

  if (!self->state_may_change)
    return;

  self->state_may_change = FALSE;
  state = sg_device_get_state (self->device, self->current);
  if (state == self->state)
    return;

  /* Every agent begins with all unavailable, which says nothing of the machine. */
  if (self->state != SG_DEVICE_UNKNOWN || state != SG_DEVICE_UNAVAILABLE)
    sg_journal_add_state (self->journal, self->state_time, state);
  self->state = state;
  self->report_changed = TRUE;
}

static void
pass_on_results (SgDeviceFeed *self)
{
  GPtrArray *results = self->sink->results;

  for (guint i = 0; i < results->len; i++)
    sg_journal_add_result (self->journal, results->pdata[i], self->is_live);
  g_ptr_array_set_size (results, 0);
}

static void
touch_extractor (SgDeviceFeed *self)
{
  g_clear_pointer (&self->saved, g_variant_unref);
  pass_on_results (self);
}

void
sg_device_feed_begin (SgDeviceFeed *self, const SgBatch *batch, gboolean is_live)
{
  self->sink->instance_id = batch->cursor.instance_id;
  self->sink->warning_fraction = sg_feed_get_warning_fraction (self->feed);
  self->is_live = is_live;
}

void
sg_device_feed_seed (SgDeviceFeed *self, const SgObservation *observation, const SgBatch *snapshot)
{
  sg_extractor_seed (self->extractor, observation);
  sg_signal_set_seed (self->signals, observation, snapshot->cursor.time);
  sg_current_apply (self->current, observation);
}

void
sg_device_feed_end_snapshot (SgDeviceFeed *self, const SgBatch *snapshot)
{
  self->state = SG_DEVICE_UNKNOWN;
  self->state_may_change = self->report_changed = TRUE;
  self->state_time = snapshot->cursor.time;
  touch_extractor (self);
}

void
sg_device_feed_observe (SgDeviceFeed *self, const SgObservation *observation)
{
  gboolean affects_report = sg_data_item_affects_report (observation->item);

  if (observation->time != self->state_time)
    settle_state (self);

  if (sg_extractor_feed (self->extractor, observation))
    {
      self->last_result_item = g_get_monotonic_time ();
      touch_extractor (self);
    }
  sg_signal_set_feed (self->signals, observation);
  sg_current_apply (self->current, observation);
  sg_journal_get_news (self->journal);

  self->report_changed |= affects_report;
  if (affects_report || self->state == SG_DEVICE_UNAVAILABLE
      || observation->kind == SG_VALUE_UNAVAILABLE)
    {
      self->state_may_change = TRUE;
      self->state_time = observation->time;
    }
}

static void
publish_report (SgDeviceFeed *self)
{
  SgDeviceNews *news = sg_journal_get_news (self->journal);
  SgDeviceReport *report = sg_device_report_new ();
  const char *version = sg_device_model_get_agent_version (self->model);

  sg_device_report_fill (report, self->device, self->current);
  report->agent_version = *version != '\0' ? g_strdup (version) : NULL;
  report->is_demo = self->device->is_demo;
  report->inspects = sg_extractor_is_active (self->extractor);
  for (guint i = 0; i < self->sink->warnings->len; i++)
    g_ptr_array_add (report->warnings, g_strdup (self->sink->warnings->pdata[i]));

  g_clear_pointer (&news->report, sg_device_report_free);
  news->report = report;
}

void
sg_device_feed_end (SgDeviceFeed *self)
{
  settle_state (self);
  if (self->report_changed || self->sink->warnings_changed)
    publish_report (self);
  self->report_changed = self->sink->warnings_changed = FALSE;
}

void
sg_device_feed_add_gap (SgDeviceFeed *self, const SgGap *gap)
{
  if (gap->reason != SG_GAP_ASSET)
    {
      gboolean is_restart = gap->reason == SG_GAP_RESTART || gap->reason == SG_GAP_SEQUENCE_RESET;

      /* What is under way belongs to the run of the agent that has ended. */
      self->sink->instance_id = gap->instance_id;
      sg_extractor_interrupt (self->extractor, is_restart ? SG_BREAK_RESTART : SG_BREAK_GAP);
      sg_signal_set_break (self->signals);
      touch_extractor (self);
    }

  sg_journal_add_gap (self->journal, gap);
}

static gboolean
mentions (GBytes *xml, const char *word)
{
  gsize size;
  const char *text = g_bytes_get_data (xml, &size);

  return memmem (text, size, word, strlen (word)) != NULL;
}

void
sg_device_feed_add_asset (SgDeviceFeed *self, const SgAsset *asset, gint64 time)
{
  g_autofree char *scope = g_strconcat (asset->id, " ", asset->digest, NULL);
  g_autofree char *name = g_strdup_printf (_ ("Asset “%s”"), asset->id);
  SgInspectionOptions options = { self->sink->warning_fraction, .scope = scope,
                                  .arrival_time = time };
  g_autoptr (SgInspection) inspection = NULL;
  g_autoptr (GError) error = NULL;

  /* Cutting tools and the like are none of our business. */
  if (!mentions (asset->xml, "QIFDocument") && !mentions (asset->xml, "Results"))
    return;

  inspection = sg_inspection_read_bytes (asset->xml, name, &options, &error);
  if (inspection == NULL)
    sg_result_sink_warn (self->sink, "%s", error->message);
  else
    sg_journal_add_inspection (self->journal, inspection, self->is_live);

  for (guint i = 0;
       inspection != NULL && inspection->results->len == 0 && i < inspection->warnings->len; i++)
    sg_result_sink_warn (self->sink, "%s", (const char *) inspection->warnings->pdata[i]);
}

gint64
sg_device_feed_get_deadline (SgDeviceFeed *self)
{
  SgPending pending = sg_extractor_get_pending (self->extractor);

  if (pending == SG_PENDING_NONE)
    return G_MAXINT64;
  if (pending == SG_PENDING_COMPLETE)
    return self->last_result_item;

  return self->last_result_item + (pending == SG_PENDING_LIKELY ? SHORT_SILENCE : LONG_SILENCE);
}

void
sg_device_feed_finish (SgDeviceFeed *self, SgPending least_sure)
{
  SgPending pending = sg_extractor_get_pending (self->extractor);

  if (pending == SG_PENDING_NONE || pending > least_sure)
    return;

  sg_extractor_finish (self->extractor, pending);
  touch_extractor (self);
}

GVariant *
sg_device_feed_save (SgDeviceFeed *self)
{
  if (self->saved == NULL)
    self->saved = g_variant_ref_sink (sg_extractor_save (self->extractor));

  return self->saved;
}
