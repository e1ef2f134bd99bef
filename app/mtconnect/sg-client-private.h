/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-asset-fetch.h"

/* Each is tried when the agent has refused the one before. */
typedef enum
{
  SG_FOLLOW_BY_STREAM,
  SG_FOLLOW_BY_POLLING,
  SG_FOLLOW_BY_SMALL_POLLS,
} SgFollowMode;

/* A client is either finding its place (sg-client-sync.c: probe, current,
 * snapshot) or following from there (sg-client-follow.c: sample). Whatever
 * goes wrong, it finds its place again. */
struct _SgClient
{
  SgClientCallbacks callbacks;
  gpointer user_data;
  SgTransport *transport;
  char *url;
  char *agent_url; /* without the device */
  SgRequest *request;
  GSource *timer;
  gint64 retry_delay;
  guint n_resyncs; /* since the last good sample */
  SgConnectionState state;
  char *message;

  SgDeviceModel *model;
  SgCursor cursor;
  SgHeader header; /* of the last current */
  gboolean has_snapshot;

  /* Finding the place */
  SgDocument *current;
  GPtrArray *held_assets;
  guint64 start;
  SgCursor oldest_served; /* where the agent has proved its firstSequence untrue */
  guint n_misses;         /* how often the buffer has moved past the start */

  /* Following */
  SgFollowMode mode;
  gint64 stream_again_at;
  char *refusal; /* the agent's reason for refusing to go on from the cursor */
  gboolean refused_as_out_of_range;
  char *poll_reason;
  guint n_documents; /* in answer to this request */
  guint n_barren_requests;
  guint64 damaged_at;
  gint64 trust_model_until;
  gboolean suspects_model;
  gboolean has_unknown_items;
  gint64 clock_error;
  SgBatch *batch; /* waiting for its assets */
  guint64 batch_end;
  gboolean batch_is_damaged;
  SgAssetFetch *fetch;
  guint n_fetch_failures;
};

void sg_client_sync (SgClient *self);
void sg_client_follow (SgClient *self);

/* Replaces the request. The path begins with a slash. */
void
sg_client_get (SgClient *self, const char *base_url, const char *path, SgRequestCallback callback);
SgDocument *sg_client_read_document (SgClient *self, GBytes *bytes);
/* Reports the failure, and finds the place again after a pause. */
void sg_client_fail (SgClient *self, const char *message);
void sg_client_fail_on_answer (SgClient *self, const SgDocument *document);
/* Finds the place again at once, unless that keeps happening. */
void sg_client_resync (SgClient *self);
void sg_client_report_connected (SgClient *self);
void sg_client_report_gap (SgClient *self, const SgGap *gap);
/* After a good sample: the next failure is treated as the first. */
void sg_client_forgive (SgClient *self);

/* The error's message is fit to show. */
SgDeviceModel *sg_client_read_probe (const SgRequest *request, GBytes *bytes, GError **error);
