/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-news.h"

static void
active_condition_free (gpointer data)
{
  SgActiveCondition *condition = data;

  g_free (condition->item);
  g_free (condition->code);
  g_free (condition->text);
  g_free (condition);
}

GPtrArray *
sg_active_condition_array_new (void)
{
  return g_ptr_array_new_with_free_func (active_condition_free);
}

static void
drift_alert_free (gpointer data)
{
  SgDriftAlert *alert = data;

  sg_result_unref (alert->result);
  g_free (alert->text);
  g_free (alert);
}

GPtrArray *
sg_drift_alert_array_new (void)
{
  return g_ptr_array_new_with_free_func (drift_alert_free);
}

SgSignal *
sg_signal_copy (const SgSignal *self)
{
  SgSignal copy = { g_strdup (self->id), g_strdup (self->name),      g_strdup (self->unit),
                    self->role,          sg_trace_ref (self->trace), self->last };

  return g_memdup2 (&copy, sizeof copy);
}

void
sg_signal_free (SgSignal *self)
{
  sg_trace_unref (self->trace);
  g_free (self->id);
  g_free (self->name);
  g_free (self->unit);
  g_free (self);
}

GPtrArray *
sg_signal_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sg_signal_free);
}

SgDeviceReport *
sg_device_report_new (void)
{
  SgDeviceReport *self = g_new0 (SgDeviceReport, 1);

  self->conditions = sg_active_condition_array_new ();
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
sg_device_report_free (SgDeviceReport *self)
{
  g_ptr_array_unref (self->conditions);
  g_ptr_array_unref (self->warnings);
  g_free (self->agent_version);
  g_free (self->execution);
  g_free (self->program);
  g_free (self);
}

static void
device_news_free (gpointer data)
{
  SgDeviceNews *news = data;

  g_clear_pointer (&news->report, sg_device_report_free);
  g_clear_pointer (&news->alerts, g_ptr_array_unref);
  g_clear_pointer (&news->signals, g_ptr_array_unref);
  g_clear_pointer (&news->model, sg_device_model_unref);
  g_array_unref (news->rows);
  g_free (news->uuid);
  g_free (news->name);
  g_free (news);
}

static void
row_news_clear (gpointer data)
{
  g_object_unref (((SgRowNews *) data)->row);
}

SgDeviceNews *
sg_news_add_device (SgNews *self, const char *uuid, const char *name)
{
  SgDeviceNews *news = g_new0 (SgDeviceNews, 1);

  news->uuid = g_strdup (uuid);
  news->name = g_strdup (name);
  news->rows = g_array_new (FALSE, FALSE, sizeof (SgRowNews));
  g_array_set_clear_func (news->rows, row_news_clear);
  g_ptr_array_add (self->devices, news);
  return news;
}

SgNews *
sg_news_new (guint feed)
{
  SgNews *self = g_new0 (SgNews, 1);

  self->feed = feed;
  self->devices = g_ptr_array_new_with_free_func (device_news_free);
  self->gaps = g_array_new (FALSE, FALSE, sizeof (SgGap));
  return self;
}

void
sg_news_free (SgNews *self)
{
  g_clear_pointer (&self->observations, sg_batch_unref);
  g_array_unref (self->gaps);
  g_ptr_array_unref (self->devices);
  g_free (self->message);
  g_free (self);
}
