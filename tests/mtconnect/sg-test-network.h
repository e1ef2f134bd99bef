/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"
#include "mtconnect/sg-client.h"

/* A Devices.xml of our own: a "Mill" with one item of every form, and a "Gauge". */
extern const char sg_test_devices[];
/* Its model, which lasts as long as the program. */
SgDeviceModel *sg_test_get_model (void);
/* An agent that serves it. Zeroes are the defaults. */
SgAgent *sg_test_agent_new (guint16 port, guint buffer_size);
/* Gives the mill's "count" each number from first to last. */
void sg_test_agent_count (SgAgent *agent, guint first, guint last);

/* A client on the thread's context, with all that it has reported. */
typedef struct
{
  SgClient *client;
  SgDeviceModel *model;
  guint n_models;
  GPtrArray *snapshots;    /* SgBatch */
  GPtrArray *batches;      /* SgBatch */
  GPtrArray *observations; /* SgObservation, of all batches */
  GArray *gaps;            /* SgGap */
  SgCursor cursor;
  SgConnectionState state;
  char *message;
  GString *failures; /* every failure's message */
} SgTestSubscriber;

/* Asserts all along that sequence numbers rise, and that none is passed over without a gap. */
SgTestSubscriber *sg_test_subscriber_new (const SgClientOptions *options);
void sg_test_subscriber_free (SgTestSubscriber *self);
void sg_test_subscriber_catch_up (SgTestSubscriber *self, SgAgent *agent);
void sg_test_subscriber_wait_for_failure (SgTestSubscriber *self, const char *words);
/* The item's values, but for unavailable ones, with commas between them. */
char *sg_test_subscriber_join (const SgTestSubscriber *self, const char *item_id);
/* Asserts that "count" had each number from first to last, once. */
void sg_test_subscriber_assert_count (const SgTestSubscriber *self, guint first, guint last);

/* A server on loopback that misbehaves to order. The script runs on a thread
 * for each request, and the connection is closed when it returns. */
typedef struct _SgTestServer SgTestServer;
typedef void (*SgTestScript) (const char *target, GIOStream *client, gpointer data);

SgTestServer *sg_test_server_new (SgTestScript script, gpointer data);
/* With a client authority, which may be NULL, it demands a certificate signed by that. */
SgTestServer *sg_test_server_new_tls (SgTestScript script,
                                      gpointer data,
                                      GTlsCertificate *certificate,
                                      GTlsDatabase *client_authority);
/* Free its clients first: it waits for its scripts. */
void sg_test_server_free (SgTestServer *self);
const char *sg_test_server_get_url (SgTestServer *self);

/* For scripts. FALSE when the client has gone. */
gboolean sg_test_send (GIOStream *client, const char *text, gssize length);
void sg_test_send_document (GIOStream *client, guint status, const char *body);
void sg_test_send_error (GIOStream *client, const char *code, const char *message);
void sg_test_wait_for_hang_up (GIOStream *client);
/* Passes on what the agent answers, up to so many bytes. */
void sg_test_relay (SgAgent *agent, const char *target, GIOStream *client, gsize max_bytes);

/* A bare connection, on which the text, unless NULL, has been sent. */
GIOStream *sg_test_connect (guint16 port, const char *text);
/* The body of a GET. status may be NULL. */
char *sg_test_get (SgAgent *agent, const char *target, guint *status);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTestSubscriber, sg_test_subscriber_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTestServer, sg_test_server_free)
