/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-shop-device-private.h"

#include <math.h>
#include <string.h>

#include "base/sg-text.h"
#include "shop/sg-tally.h"

struct _SgShopDevice
{
  GObject parent_instance;

  SgDeviceStatus status;
  SgTally *tally;
  gint64 count_from;
  double share;
  GListStore *rows;
  GPtrArray *new_rows; /* oldest first, until they are published */

  SgDeviceModel *model;
  GPtrArray *signals;      /* borrowed from the table */
  GHashTable *all_signals; /* id → SgSignal, also of those that it has no longer */

  gboolean has_changed;
  gboolean signals_changed;
};

enum
{
  CHANGED,
  SIGNALS_CHANGED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (SgShopDevice, sg_shop_device, G_TYPE_OBJECT)

static void
sg_shop_device_finalize (GObject *object)
{
  SgShopDevice *self = SG_SHOP_DEVICE (object);
  SgDeviceStatus *status = &self->status;

  g_hash_table_unref (self->all_signals);
  g_ptr_array_unref (self->signals);
  g_clear_pointer (&self->model, sg_device_model_unref);
  g_ptr_array_unref (self->new_rows);
  g_object_unref (self->rows);
  sg_tally_free (self->tally);

  g_ptr_array_unref (status->alerts);
  g_ptr_array_unref (status->warnings);
  g_ptr_array_unref (status->conditions);
  g_free (status->program);
  g_free (status->execution);
  g_free (status->connection_message);
  g_free (status->name);
  g_free (status->uuid);
  g_free (status->agent_version);
  g_free (status->agent_url);

  G_OBJECT_CLASS (sg_shop_device_parent_class)->finalize (object);
}

static void
sg_shop_device_class_init (SgShopDeviceClass *klass)
{
  GType type = G_TYPE_FROM_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_shop_device_finalize;

  signals[CHANGED] =
      g_signal_new ("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  signals[SIGNALS_CHANGED] = g_signal_new ("signals-changed", type, G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
}

static void
sg_shop_device_init (SgShopDevice *self)
{
  self->status.conditions = sg_active_condition_array_new ();
  self->status.warnings = g_ptr_array_new_with_free_func (g_free);
  self->status.alerts = sg_drift_alert_array_new ();
  self->share = 1;
  self->tally = sg_tally_new (&self->status);
  self->rows = g_list_store_new (SG_TYPE_SHOP_ROW);
  self->new_rows = g_ptr_array_new_with_free_func (g_object_unref);
  self->signals = g_ptr_array_new ();
  self->all_signals =
      g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify) sg_signal_free);
}

SgShopDevice *
sg_shop_device_new (const SgAgentConfig *agent, gint64 count_from)
{
  SgShopDevice *self = g_object_new (SG_TYPE_SHOP_DEVICE, NULL);

  self->status.agent_url = g_strdup (agent->url);
  self->status.name = g_strdup (strstr (agent->url, "://") + strlen ("://"));
  self->status.is_demo = agent->demo;
  sg_shop_device_count_from (self, count_from);

  return self;
}

void
sg_shop_device_restart (SgShopDevice *self, const SgAgentConfig *agent)
{
  sg_tally_free (self->tally);
  self->tally = sg_tally_new (&self->status);
  sg_tally_set_share (self->tally, self->share);
  sg_tally_count_from (self->tally, self->count_from);

  self->status.is_demo = agent->demo;
  g_ptr_array_set_size (self->status.alerts, 0);
  g_ptr_array_set_size (self->new_rows, 0);
  g_list_store_remove_all (self->rows);
  sg_shop_device_set_connection (self, SG_CONNECTION_CONNECTING, NULL);
}

void
sg_shop_device_set_connection (SgShopDevice *self, SgConnectionState state, const char *message)
{
  self->status.connection = state;
  sg_text_set (&self->status.connection_message, message);
  self->has_changed = TRUE;
}

void
sg_shop_device_set_last_update (SgShopDevice *self, gint64 time)
{
  self->status.last_update = time;
}

static void
bound_traces (SgShopDevice *self)
{
  for (guint i = 0; i < self->signals->len; i++)
    sg_trace_set_share (((SgSignal *) self->signals->pdata[i])->trace, self->share);
}

void
sg_shop_device_set_share (SgShopDevice *self, double share)
{
  if (share == self->share)
    return;

  self->share = share;
  sg_tally_set_share (self->tally, share);
  bound_traces (self);
}

/* The old value goes to the news, and is freed with it. */
#define EXCHANGE(a, b)                                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    gpointer held = (a);                                                                           \
    (a) = (b);                                                                                     \
    (b) = held;                                                                                    \
  }                                                                                                \
  G_STMT_END

static void
apply_report (SgDeviceStatus *status, SgDeviceReport *report)
{
  status->is_demo |= report->is_demo;
  status->inspects = report->inspects || status->last_part != NULL;
  status->state = report->state;
  EXCHANGE (status->agent_version, report->agent_version);
  EXCHANGE (status->execution, report->execution);
  EXCHANGE (status->program, report->program);
  EXCHANGE (status->conditions, report->conditions);
  EXCHANGE (status->warnings, report->warnings);
}

/* Plots point to signals, so each keeps its address whatever becomes of the model. */
static void
apply_signals (SgShopDevice *self, GPtrArray *fresh_signals)
{
  g_ptr_array_set_size (self->signals, 0);
  for (guint i = 0; i < fresh_signals->len; i++)
    {
      SgSignal *fresh = fresh_signals->pdata[i];
      SgSignal *signal = g_hash_table_lookup (self->all_signals, fresh->id);

      if (signal == NULL)
        {
          signal = sg_signal_copy (fresh);
          g_hash_table_insert (self->all_signals, signal->id, signal);
        }
      signal->role = fresh->role;
      EXCHANGE (signal->name, fresh->name);
      EXCHANGE (signal->unit, fresh->unit);
      EXCHANGE (signal->trace, fresh->trace);
      g_ptr_array_add (self->signals, signal);
    }

  bound_traces (self);
  self->signals_changed = TRUE;
}

static void
apply_row (SgShopDevice *self, const SgRowNews *news, GPtrArray *results, GPtrArray *failures)
{
  SgResult *result = sg_shop_row_get_result (news->row);

  g_ptr_array_add (self->new_rows, g_object_ref (news->row));
  if (result == NULL)
    return;

  self->status.inspects = TRUE;
  if (sg_tally_add (self->tally, result, news->origin == SG_ROW_LIVE)
      && news->origin == SG_ROW_LIVE)
    g_ptr_array_add (failures, sg_result_ref (result));

  if (news->origin == SG_ROW_STORED_ACKNOWLEDGED)
    g_ptr_array_unref (sg_tally_acknowledge (self->tally));
  else if (news->origin != SG_ROW_STORED)
    g_ptr_array_add (results, sg_result_ref (result));
}

void
sg_shop_device_apply (SgShopDevice *self,
                      SgDeviceNews *news,
                      GPtrArray *results,
                      GPtrArray *failures)
{
  if (self->status.uuid == NULL)
    self->status.uuid = g_strdup (news->uuid);
  if (!g_str_equal (self->status.name, news->name))
    EXCHANGE (self->status.name, news->name);

  if (news->is_acknowledged)
    g_ptr_array_unref (sg_shop_device_acknowledge (self));
  if (news->report != NULL)
    apply_report (&self->status, news->report);
  if (news->alerts != NULL)
    EXCHANGE (self->status.alerts, news->alerts);
  if (news->signals != NULL)
    {
      apply_signals (self, news->signals);
      EXCHANGE (self->model, news->model);
    }

  for (guint i = 0; i < news->rows->len; i++)
    apply_row (self, &g_array_index (news->rows, SgRowNews, i), results, failures);
  self->has_changed = TRUE;
}

GPtrArray *
sg_shop_device_acknowledge (SgShopDevice *self)
{
  self->has_changed = TRUE;
  return sg_tally_acknowledge (self->tally);
}

void
sg_shop_device_count_from (SgShopDevice *self, gint64 time)
{
  GListModel *rows = G_LIST_MODEL (self->rows);

  self->count_from = time;
  self->has_changed = TRUE;
  sg_tally_count_from (self->tally, time);

  for (guint i = g_list_model_get_n_items (rows); i-- > 0;)
    {
      g_autoptr (SgShopRow) row = g_list_model_get_item (rows, i);

      if (sg_shop_row_get_result (row) != NULL)
        sg_tally_recount (self->tally, sg_shop_row_get_result (row));
    }
}

static void
publish_rows (SgShopDevice *self)
{
  guint most = (guint) (self->share * SG_SHOP_MAX_ROWS);
  guint n_added = MIN (self->new_rows->len, most);
  guint n_old = g_list_model_get_n_items (G_LIST_MODEL (self->rows));
  guint n_kept = MIN (n_old, most - n_added);
  g_autoptr (GPtrArray) oldest_first = self->new_rows;
  g_autofree gpointer *newest_first = g_new (gpointer, n_added);

  self->new_rows = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = 0; i < n_added; i++)
    newest_first[i] = oldest_first->pdata[oldest_first->len - 1 - i];

  if (n_kept < n_old)
    g_list_store_splice (self->rows, n_kept, n_old - n_kept, NULL, 0);
  g_list_store_splice (self->rows, 0, 0, newest_first, n_added);
}

void
sg_shop_device_publish (SgShopDevice *self)
{
  if (!self->has_changed)
    return;

  self->has_changed = FALSE;
  for (guint i = 0; i < self->signals->len; i++)
    {
      SgSignal *signal = self->signals->pdata[i];

      signal->last = sg_trace_get_last (signal->trace).value;
    }

  if (self->new_rows->len > 0)
    publish_rows (self);
  if (self->signals_changed)
    g_signal_emit (self, signals[SIGNALS_CHANGED], 0);
  self->signals_changed = FALSE;
  g_signal_emit (self, signals[CHANGED], 0);
}

const SgDeviceStatus *
sg_shop_device_get_status (SgShopDevice *self)
{
  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);

  return &self->status;
}

GListModel *
sg_shop_device_get_rows (SgShopDevice *self)
{
  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);

  return G_LIST_MODEL (self->rows);
}

static gboolean
is_of_series (const SgResult *result, const SgResult *like)
{
  return result != NULL && g_strcmp0 (result->characteristic, like->characteristic) == 0
         && g_strcmp0 (result->feature, like->feature) == 0
         && g_strcmp0 (result->part, like->part) == 0 && g_strcmp0 (result->unit, like->unit) == 0;
}

GPtrArray *
sg_shop_device_dup_series (SgShopDevice *self, const SgResult *like, guint most)
{
  GPtrArray *series;
  GListModel *rows;

  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);
  g_return_val_if_fail (like != NULL, NULL);

  rows = G_LIST_MODEL (self->rows);
  series = sg_result_array_new ();
  for (guint i = 0; i < g_list_model_get_n_items (rows) && series->len < most; i++)
    {
      g_autoptr (SgShopRow) row = g_list_model_get_item (rows, i);

      if (is_of_series (sg_shop_row_get_result (row), like))
        g_ptr_array_insert (series, 0, sg_result_ref (sg_shop_row_get_result (row)));
    }

  return series;
}

GPtrArray *
sg_shop_device_get_signals (SgShopDevice *self)
{
  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);

  return self->signals;
}

SgSignal *
sg_shop_device_get_signal_for_role (SgShopDevice *self, SgSignalRole role)
{
  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);

  for (guint i = 0; i < self->signals->len; i++)
    if (((SgSignal *) self->signals->pdata[i])->role == role)
      return self->signals->pdata[i];

  return NULL;
}

SgSignal *
sg_shop_device_find_signal (SgShopDevice *self, const char *id)
{
  SgSignal *signal;

  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);
  g_return_val_if_fail (id != NULL, NULL);

  signal = g_hash_table_lookup (self->all_signals, id);
  return g_ptr_array_find (self->signals, signal, NULL) ? signal : NULL;
}

const SgDevice *
sg_shop_device_get_description (SgShopDevice *self)
{
  g_return_val_if_fail (SG_IS_SHOP_DEVICE (self), NULL);

  return self->model != NULL ? sg_device_model_find_device (self->model, self->status.uuid) : NULL;
}
