/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "mtconnect/sg-batch.h"

/* A subscription to one agent, kept up until it is freed.
 *
 * It runs on the main context that is the thread's default when it is made
 * (g_main_context_push_thread_default), calls back there, and is freed there.
 * One context can carry many clients. */
typedef struct _SgClient SgClient;

/* Zero or NULL gives the default of each, but for the URL. */
typedef struct
{
  const char *url;              /* "host:5000", "https://host/Device", "http://host/current" */
  const char *ca_file;          /* PEM, trusted in place of the system's authorities */
  const char *certificate_file; /* PEM, our own */
  const char *key_file;         /* PEM, when the key is not in the certificate's file */
  SgCursor cursor;              /* to resume from; without one, all that the agent still holds */
  guint heartbeat_ms;           /* the time-outs are in proportion to it */
} SgClientOptions;

typedef enum
{
  SG_CONNECTION_CONNECTING, /* only before the first outcome */
  SG_CONNECTION_STREAMING,
  SG_CONNECTION_POLLING,
  SG_CONNECTION_FAILED, /* and trying again */
} SgConnectionState;

/* Each is optional. The arguments are lent: take a reference to keep one. */
typedef struct
{
  /* Before any observation, and again, followed by a snapshot, when it changes. */
  void (*model) (SgDeviceModel *model, gpointer user_data);

  /* The state just before the observations that follow, replacing all that was
   * known. It is no news and may be empty. It comes at the start and after a
   * restart or an overrun, not after a reconnection that lost nothing.
   *
   * Its assets are those that the agent holds and may not announce any more,
   * oldest first. Know an asset by its id and digest: it may come again. */
  void (*snapshot) (SgBatch *batch, gpointer user_data);

  /* News: each observation once, in order, announced assets already fetched. */
  void (*observations) (SgBatch *batch, gpointer user_data);

  /* Followed at once by the snapshot or batch whose cursor lies past the gap. */
  void (*gap) (const SgGap *gap, gpointer user_data);

  /* On a change. The message says what is wrong and what to do; while
   * connected it is a warning (a wrong clock, why it polls) or NULL. */
  void (*status) (SgConnectionState state, const char *message, gpointer user_data);
} SgClientCallbacks;

/* Fails only for a malformed URL. Nothing is called back before it returns. */
SgClient *sg_client_new (const SgClientOptions *options,
                         const SgClientCallbacks *callbacks,
                         gpointer user_data,
                         GError **error);
/* Nothing is called back afterwards. Not to be called from its own callbacks. */
void sg_client_free (SgClient *self);
/* Runs the thread's default context until the requests of freed clients have
 * wound up. Call it after freeing them all, before giving up the context. */
void sg_client_drain (void);

/* The one spelling of an agent's address, such as "http://host:5000/Device". */
char *sg_client_normalize_url (const char *url, GError **error);

/* Asks once for the probe. The error's message is fit to show. */
void sg_client_test_async (const SgClientOptions *options,
                           GCancellable *cancellable,
                           GAsyncReadyCallback callback,
                           gpointer user_data);
SgDeviceModel *sg_client_test_finish (GAsyncResult *result, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgClient, sg_client_free)
