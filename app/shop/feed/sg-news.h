/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/sg-shop-device.h"

/* What the thread of a feed tells the shop's own thread. */

typedef enum
{
  SG_ROW_BACKLOG, /* the source already held it */
  SG_ROW_LIVE,
  SG_ROW_STORED,
  SG_ROW_STORED_ACKNOWLEDGED,
} SgRowOrigin;

typedef struct
{
  SgShopRow *row;
  SgRowOrigin origin;
} SgRowNews;

/* The part of an SgDeviceStatus that comes from the device's observations. */
typedef struct
{
  char *agent_version;
  gboolean is_demo;
  gboolean inspects;
  SgDeviceState state;
  char *execution;
  char *program;
  GPtrArray *conditions;
  GPtrArray *warnings;
} SgDeviceReport;

/* What is NULL has not changed. */
typedef struct
{
  char *uuid;
  char *name;
  GArray *rows; /* SgRowNews, oldest first; never NULL */
  SgDeviceReport *report;
  GPtrArray *alerts;
  GPtrArray *signals;
  SgDeviceModel *model;     /* with the signals */
  gboolean is_acknowledged; /* every failure so far, according to the history */
} SgDeviceNews;

typedef struct
{
  guint feed; /* its id; 0 for the news of a store, which only asks to be looked at */
  gint64 last_update;

  gboolean has_connection;
  SgConnectionState connection;
  char *message;

  gboolean lists_all_devices;
  GPtrArray *devices; /* SgDeviceNews */
  GArray *gaps;       /* SgGap */
  SgBatch *observations;
} SgNews;

SgNews *sg_news_new (guint feed);
void sg_news_free (SgNews *self);
SgDeviceNews *sg_news_add_device (SgNews *self, const char *uuid, const char *name);

/* With empty arrays. */
SgDeviceReport *sg_device_report_new (void);
void sg_device_report_free (SgDeviceReport *self);

/* Empty arrays that free their members. */
GPtrArray *sg_active_condition_array_new (void);
GPtrArray *sg_drift_alert_array_new (void);
GPtrArray *sg_signal_array_new (void);

SgSignal *sg_signal_copy (const SgSignal *self);
void sg_signal_free (SgSignal *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgNews, sg_news_free)
